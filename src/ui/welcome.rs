//! The slim strip that offers a newcomer the first things to do.

use egui::{Align, Label, Layout, RichText, Ui};

use super::keeper::Keeper;
use super::shell::{Action, Shell};
use super::tour::Plan;
use super::widgets::{self, Icon, IconButton, Tip};
use super::{menus, theme};
use crate::runner::Command;
use crate::session::settings::WELCOME;

pub(super) fn strip(ui: &mut Ui, shell: &mut Shell<'_>, keeper: &Keeper) {
    let ground = ui.available_rect_before_wrap().expand2(egui::vec2(4.0, 2.0));
    ui.painter().rect_filled(ground, theme::RADIUS, theme::STRIP);
    ui.add_space(theme::GAP);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if ui
            .add(IconButton::new(Icon::Close, "Close the welcome strip", "The View menu brings it back").flat())
            .clicked()
        {
            shell.set_setting(WELCOME, &false);
        }
        if let Some(save) = keeper.earlier.first() {
            let tip = format!("Goes on with the session that was saved {}", save.age());
            if ui.button("Resume last session").tip(&tip).clicked() {
                shell.send(Command::Restore(save.path.clone()));
            }
        }
        if ui.button("Open a spectrum or tape…").tip("Or drop a file on the window (Ctrl+O)").clicked() {
            shell.act(menus::open_any());
        }
        if let Some(plan) = Plan::named("shrimp")
            && ui.button("Toggle in the loader").tip(&plan.summary).clicked()
        {
            shell.act(Action::Tour(plan.name.clone()));
        }
        if let Some(plan) = Plan::named("experiment")
            && ui.add(widgets::primary_button("Pick out a particle")).tip(&plan.summary).clicked()
        {
            shell.act(Action::Tour(plan.name.clone()));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.shrink_clip_rect(ui.max_rect());
            ui.label(RichText::new("Amsterdam, 1968.").color(theme::ACCENT));
            let text = match shell.view.machine().devices.detector.is_running() {
                true => "This PDP-8 is recording nuclear reactions.",
                false => "You are at the PDP-8 of the BOL experiment.",
            };
            ui.add(Label::new(text).truncate());
        });
    });
}
