//! The dialog that builds a library tape.

use egui::{Button, Context, Id, Label, Modal, Popup, RichText, ScrollArea, Ui};

use super::{records, unit};
use crate::machine::devices::magtape::Unit;
use crate::media::file;
use crate::media::magtape::{Listing, Tape};
use crate::runner::magtape::Command;
use crate::runner::{self, TapeSource};
use crate::software::library::{self, Part};
use crate::software::{self, Section};
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Icon, IconButton, Tip};

#[derive(Default)]
pub(super) struct Builder {
    pub(super) is_open: bool,
    parts: Vec<Part>,
    /// The tape that the parts make and its totals, or why they make none. It is built anew after each change.
    preview: Option<Result<(Tape, String), String>>,
}

impl Builder {
    pub(super) fn add(&mut self, part: Part) {
        if !self.parts.contains(&part) {
            self.parts.push(part);
        }
        self.preview = None;
    }

    pub(super) fn show(&mut self, context: &Context, shell: &mut Shell<'_>) {
        if !self.is_open {
            self.preview = None;
            return;
        }
        let modal = Modal::new(Id::unique("library builder")).frame(widgets::dialog()).show(context, |ui| {
            ui.set_width(640.0_f32.min(context.content_rect().width() - 60.0).max(1.0));
            ui.heading("Build a library tape");
            ui.weak("Each program becomes one record. The library loader comes first, so that the tape can be booted.");
            ui.add_space(theme::GAP);
            widgets::toolbar(ui, |ui| self.sources(ui, shell));
            widgets::toolbar(ui, |ui| self.chosen(ui));
            let is_sound = self.preview(ui);
            ui.add_space(theme::GAP);
            widgets::toolbar(ui, |ui| self.finish(ui, shell, is_sound));
        });
        self.is_open &= !modal.should_close();
    }

    fn sources(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let tip = "A PAL source, a SHRIMP, BIN or RIM tape, or another library";
        if ui.add(IconButton::new(Icon::Open, "Add a file…", tip).named()).clicked() {
            let hand_back = |path| Action::Hand(PaneId::Magtape, Errand::Open(TapeSource::File(path)));
            shell.act(Action::open_file("Add to the library", hand_back));
        }
        let bundled = ui.add(IconButton::new(Icon::Plus, "Add a bundled program", "One of them, or all").named());
        Popup::menu(&bundled).show(|ui| {
            if ui.button("All of the system tape").tip("Every bundled program that can do without paper").clicked() {
                self.add(Part::Bundled(library::SYSTEM.to_owned()));
            }
            for section in Section::ALL {
                ui.menu_button(section.title(), |ui| {
                    for program in software::all().iter().filter(|program| program.section == section) {
                        if ui.button(program.title).tip(program.summary).clicked() {
                            self.add(Part::Bundled(program.name.to_owned()));
                        }
                    }
                });
            }
        });
    }

    fn chosen(&mut self, ui: &mut Ui) {
        let count = self.parts.len();
        if count == 0 {
            ui.weak("Nothing has been added yet.");
        }
        self.parts.retain(|part| {
            let short = if let Part::File(path) = part { file::label(path) } else { part.to_string() };
            let name = format!("Leave out {part}");
            !ui.add(IconButton::new(Icon::Close, &name, &name).text(&short)).clicked()
        });
        if self.parts.len() != count {
            self.preview = None;
        }
    }

    /// Lists the tape, and says whether there is one.
    fn preview(&mut self, ui: &mut Ui) -> bool {
        let preview = self.preview.get_or_insert_with(|| {
            let tape = library::build(&self.parts, true).map_err(|error| error.to_string())?;
            let totals = Listing::of(&tape).totals();
            Ok((tape, totals))
        });
        widgets::well().show(ui, |ui| {
            (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, records::ROW);
            ui.set_height(220.0);
            let area = ScrollArea::vertical().auto_shrink(false);
            match preview {
                Ok((tape, _)) => area.show_rows(ui, records::ROW, tape.len(), |ui, rows| {
                    for (index, item) in rows.filter_map(|index| Some((index, tape.get(index)?))) {
                        records::line(ui, item, index + 1, false);
                    }
                }),
                Err(cause) => area.show(ui, |ui| {
                    ui.add(Label::new(RichText::new(&*cause).monospace().color(theme::ERROR)).wrap());
                }),
            };
        });
        ui.weak(preview.as_ref().map_or("Mend that program and add it again, or leave it out.", |(_, totals)| totals));
        preview.is_ok() && !self.parts.is_empty()
    }

    fn finish(&mut self, ui: &mut Ui, shell: &mut Shell<'_>, is_sound: bool) {
        for unit in Unit::BOTH {
            let text = format!("Mount on {}", unit::name(unit));
            let button = if unit == Unit::Zero { widgets::primary_button(&text) } else { Button::new(text) };
            if ui.add_enabled(is_sound, button).tip("The machine boots and loads programs from tape 0").clicked() {
                let mount = runner::Command::from(Command::Library(unit, self.parts.clone()));
                shell.act(unit::replacing(shell, unit, mount));
                self.is_open = false;
            }
        }
        if ui.add_enabled(is_sound, Button::new("Save the library…")).tip("Write it to a .tap image").clicked() {
            let parts = self.parts.clone();
            let save = |path| runner::Command::from(Command::SaveLibrary(path, parts));
            shell.act(Action::save_file("Save the library", "library.tap", save));
        }
        self.is_open &= !ui.button("Close").tip("The list is kept for next time (Escape)").clicked();
    }
}
