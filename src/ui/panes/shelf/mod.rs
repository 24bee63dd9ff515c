//! The shelf of bundled programs.

use egui::{Align2, Label, Rect, RichText, Role, ScrollArea, Sense, Ui, UiBuilder, WidgetInfo, vec2};

use super::{Pane, PaneId};
use crate::asm::{Format, Mobility};
use crate::machine::{Input, Reader};
use crate::media::counted;
use crate::runner::paper::{self, Subject};
use crate::runner::{Command, TapeSource, Unit};
use crate::software::{self, Bundled, Section, library, monikor};
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, PunchedTape, Tip, paint};

#[derive(Default)]
pub(super) struct ShelfPane {
    /// The program whose card shows, with its tape.
    chosen: Option<(&'static Bundled, Vec<u8>)>,
}

impl Pane for ShelfPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let room = ui.available_rect_before_wrap();
        let (list, card) = room.split_left_right_at_x(room.right() - (room.width() * 0.42).min(460.0));
        let (chosen, tape) = self.chosen.get_or_insert_with(|| (&software::all()[0], software::all()[0].tape()));
        ui.scope_builder(UiBuilder::new().max_rect(list), |ui| {
            widgets::well().show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    for section in Section::ALL {
                        ui.add_space(theme::GAP);
                        widgets::caption(ui, section.title());
                        for program in software::all().iter().filter(|program| program.section == section) {
                            if entry(ui, program, program.name == chosen.name) {
                                (*chosen, *tape) = (program, program.tape());
                            }
                        }
                    }
                });
            });
        });
        ui.scope_builder(
            UiBuilder::new().max_rect(card.with_min_x((card.left() + 2.0 * theme::GAP).min(card.right()))),
            |ui| {
                ScrollArea::vertical().id_salt("card").show(ui, |ui| describe(ui, shell, chosen, tape));
            },
        );
    }
}

/// One line of the shelf. Returns whether it was clicked.
fn entry(ui: &mut Ui, program: &Bundled, is_chosen: bool) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), theme::CONTROL), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::ListItem, true, is_chosen, program.title));
    if ui.is_rect_visible(rect) {
        ui.painter().rect_filled(rect, theme::RADIUS, theme::ACCENT.gamma_multiply(if is_chosen { 0.2 } else { 0.0 }));
        ui.painter().text(
            rect.left_center() + vec2(6.0, 0.0),
            Align2::LEFT_CENTER,
            program.title,
            theme::mono(12.0),
            theme::TEXT_STRONG,
        );
        let mut job =
            egui::text::LayoutJob::simple_singleline(program.summary.to_owned(), theme::sans(12.0), theme::TEXT_WEAK);
        job.wrap = egui::text::TextWrapping::truncate_at_width(rect.width() - 130.0);
        let summary = ui.fonts_mut(|fonts| fonts.layout_job(job));
        ui.painter().galley(rect.left_center() + vec2(120.0, -summary.size().y / 2.0), summary, theme::TEXT_WEAK);
        paint::focus_ring(ui.painter(), &response);
    }
    response.tip(&format!("{}.\nStart: {}", program.summary, program.start)).clicked()
}

fn describe(ui: &mut Ui, shell: &mut Shell<'_>, program: &'static Bundled, tape: &[u8]) {
    ui.heading(program.title);
    let (first, rest) = program.summary.split_at(1);
    ui.add(Label::new(format!("{}{rest}.", first.to_uppercase())).wrap());
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 56.0), Sense::hover());
    let strip = PunchedTape {
        rect: Rect::shrink2(rect, vec2(0.0, 3.0)),
        length: tape.len(),
        position: 18.0,
        anchor: rect.left(),
    };
    strip.paint(ui.painter(), |frame| tape[frame]);
    let (size, seconds) = (counted(program.size(), "word"), tape.len() / 10);
    ui.add(
        Label::new(
            RichText::new(format!("{size}, {}; {seconds} s in the teletype's reader", program.map().mobility)).weak(),
        )
        .wrap(),
    );
    ui.add_space(theme::GAP);
    widgets::caption(ui, "Start");
    ui.add(Label::new(program.start).wrap());
    ui.add_space(theme::GAP);

    let source = TapeSource::Bundled(program.name.to_owned());
    let then = |command: Command, pane| {
        Action::All(vec![command.into(), Command::Pause(false).into(), Action::Hand(pane, Errand::Focus)])
    };
    let mount = Command::Attach { unit: Unit::Reader(Reader::Teletype), source: source.clone(), raw: false };
    let is_job = program.map().mobility == Mobility::Job;
    let load = Command::Load { source: source.clone(), start: false };
    widgets::toolbar(ui, |ui| {
        if is_job {
            let can_attach = monikor::is_listening(shell.view.machine()) && library::is_on_system_tape(program);
            let tip = "Types its name to MONIKOR, which must be running with the system tape on unit 0";
            if ui.add_enabled(can_attach, widgets::primary_button("Attach it")).tip(tip).clicked() {
                shell.act(then(Input::line(&program.program().name).into(), PaneId::Teletype));
            }
        } else if let Some(entry) = program.entry()
            && ui
                .add(widgets::primary_button("Load and start"))
                .tip(&format!("Puts it straight into core, and starts at {entry}"))
                .clicked()
        {
            shell.send(load.clone());
            shell.act(then(Command::Go(entry.into()), PaneId::Teletype));
        }
        if !is_job && ui.button("Load").tip("Puts it straight into core, and starts nothing").clicked() {
            shell.send(load);
        }
        if ui.button("Put in the reader").tip("Mounts its tape in the teletype's reader").clicked() {
            shell.act(Action::All(vec![mount.into(), Action::Show(PaneId::PaperTape)]));
        }
    });
    widgets::toolbar(ui, |ui| {
        for (label, tip, pane) in [
            ("Read the source", "Opens a copy in the editor", PaneId::Source),
            ("Inspect", "Shows the tape frame by frame", PaneId::Inspector),
        ] {
            if ui.button(label).tip(tip).clicked() {
                shell.act(Action::Hand(pane, Errand::Open(source.clone())));
            }
        }
        if ui.button("Save the tape…").tip("Writes its SHRIMP tape to a file").clicked() {
            let save = |path| {
                Command::from(paper::Command::Convert(Subject::Bundled(program.name.to_owned()), Format::Shrimp, path))
            };
            shell.act(Action::save_file("Save the tape", &format!("{}.shrimp", program.name), save));
        }
    });
}
