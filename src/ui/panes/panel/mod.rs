//! The front panel, with the card of the SHRIMP loader beside it.

mod card;
mod face;
mod filaments;
mod keyboard;
mod loader;
mod switches;
#[cfg(test)]
mod tests;

use egui::{Align2, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use super::Pane;
use crate::machine::{Input, Switches};
use crate::session::settings::{LOADER_CARD, READ_OUTS};
use crate::ui::shell::{Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{Tip, paint};
use face::{Face, PLAN};
use filaments::Filaments;
use keyboard::Keyboard;
use switches::Row;

/// The card's width beside the panel, and its height below it, on the panel's plan.
const CARD_BESIDE: f32 = 178.0;
const CARD_BELOW: f32 = 104.0;

#[derive(Default)]
pub(super) struct PanelPane {
    /// As the operator left them, which may be ahead of the view.
    switches: Switches,
    filaments: Filaments,
    keyboard: Keyboard,
    wants_focus: bool,
}

impl Pane for PanelPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let view = shell.view;
        if shell.is_current() {
            self.switches = view.machine().switches;
        }
        let [octal, with_card] = [READ_OUTS, LOADER_CARD].map(|key| shell.setting(key).unwrap_or(true));
        let (rect, card) = arrange(ui.max_rect(), with_card);
        let face = Face::new(ui.painter().clone(), rect);
        face.paint_cabinet();
        face.paint_lamps(self.filaments.follow(ui, &view.lamps));
        if octal {
            face.paint_read_outs(view.machine());
        }
        let glass = self.glass(ui, shell, &face);

        let held = self.keyboard.held(ui).or(view.playing.as_ref().and_then(|playing| playing.key));
        let mut row = Row { face: &face, switches: self.switches, held, inputs: Vec::new(), focused: false };
        row.ui(ui, shell, octal);
        let mut inputs = row.inputs;
        if std::mem::take(&mut self.wants_focus)
            || ui.rect_contains_pointer(rect) && ui.input(|i| i.pointer.any_click())
        {
            glass.request_focus();
        }
        if glass.has_focus() || row.focused {
            inputs.extend(self.keyboard.inputs(ui, self.switches));
            face.paint_prompt(&self.keyboard.prompt());
        } else {
            self.keyboard.forget_digits();
            face.paint_subtitle();
        }
        for input in inputs {
            self.foresee(&input);
            shell.send(input);
        }

        option(ui, shell, &face, 0, ("OCTAL", "Show the registers as octal numbers"), READ_OUTS, octal);
        option(ui, shell, &face, 1, ("LOADER", "Show the words of the SHRIMP loader"), LOADER_CARD, with_card);
        if let Some(rect) = card {
            shell.target("panel.loader", rect);
            card::ui(ui, shell, rect, face.scale);
        }
    }

    fn receive(&mut self, errand: Errand, _: &mut Shell<'_>) {
        self.wants_focus = matches!(errand, Errand::Focus);
    }
}

impl PanelPane {
    /// The glass explains its lamps, and holds the keyboard for the whole panel.
    fn glass(&self, ui: &Ui, shell: &mut Shell<'_>, face: &Face) -> egui::Response {
        let response = ui.interact(face.glass(), ui.make_persistent_id("glass"), Sense::click());
        shell.target("panel.lamps", response.rect);
        let processor = &shell.view.machine().processor;
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(format!(
                "PC {} MA {} MB {} L {} AC {}",
                processor.pc,
                processor.ma,
                processor.mb,
                u8::from(processor.link),
                processor.ac
            )),
            ..WidgetInfo::labeled(Role::Button, true, "Panel lamps")
        });
        match response.hover_pos().and_then(|point| face.explain(point)) {
            Some(text) => response.on_hover_text_at_pointer(text),
            None => response,
        }
    }

    fn foresee(&mut self, input: &Input) {
        match *input {
            Input::Switches(word) => self.switches.register = word,
            Input::FieldSwitches(fields) => self.switches.fields = fields,
            Input::SingStep(on) => self.switches.sing_step = on,
            Input::SingInst(on) => self.switches.sing_inst = on,
            _ => {}
        }
    }
}

/// The places of the panel and the card, whichever way round leaves the panel larger.
fn arrange(room: Rect, with_card: bool) -> (Rect, Option<Rect>) {
    let scale_with = |extra| (room.size() / (PLAN + extra)).min_elem();
    let (beside, below) = (vec2(CARD_BESIDE, 0.0), vec2(0.0, CARD_BELOW));
    let extra = match with_card {
        false => vec2(0.0, 0.0),
        true if scale_with(beside) >= scale_with(below) => beside,
        true => below,
    };
    let scale = scale_with(extra);
    let whole = Rect::from_center_size(room.center(), (PLAN + extra) * scale);
    let panel = Rect::from_min_size(whole.min, PLAN * scale);
    let gap = theme::GAP * scale;
    let card =
        if extra.x > 0.0 { whole.with_min_x(panel.right() + gap) } else { whole.with_min_y(panel.bottom() + gap) };
    (panel, with_card.then_some(card))
}

/// A choice of ours that the real panel lacks, in its top band.
fn option(ui: &Ui, shell: &mut Shell<'_>, face: &Face, place: u8, (name, tip): (&str, &str), key: &str, on: bool) {
    let rect = face.area(PLAN.x - 122.0 + 56.0 * f32::from(place), 4.0, 54.0, 16.0);
    let response = ui.interact(rect, ui.make_persistent_id(key), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, on, name));
    let lamp = pos2(rect.left() + 7.0 * face.scale, rect.center().y);
    paint::lamp(&face.painter, lamp, 2.6 * face.scale, theme::LAMP, f32::from(u8::from(on)));
    let font = theme::sans(9.0 * face.scale);
    face.painter.text(lamp + vec2(7.0 * face.scale, 0.0), Align2::LEFT_CENTER, name, font, theme::LEGEND);
    paint::focus_ring(&face.painter, &response);
    if response.tip(tip).clicked() {
        shell.set_setting(key, &!on);
    }
}
