//! What is on a tape, frame by frame.

mod frames;
#[cfg(test)]
mod tests;

use egui::{Label, Popup, RichText, ScrollArea, Ui, UiBuilder};

use self::frames::Frames;
use super::{Pane, PaneId};
use crate::asm::Format;
use crate::machine::Machine;
use crate::media::paper::{Contents, Listing};
use crate::runner::paper::{Command, Subject, Survey};
use crate::runner::{self, Failure};
use crate::ui::panes::debugger::{ROW, TYPE};
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Icon, IconButton, Tip};

#[derive(Default)]
pub(super) struct InspectorPane {
    surveyed: Option<Surveyed>,
}

struct Surveyed {
    subject: Subject,
    stamp: (usize, usize),
    found: Result<Finding, Failure>,
}

enum Finding {
    Binary(Listing, Frames),
    /// A text tape, a magnetic tape, or an unknown one.
    Lines(Vec<String>),
}

/// Changes when another tape is mounted, or more is punched.
fn stamp(subject: &Subject, machine: &Machine) -> (usize, usize) {
    let reel = subject.reader().and_then(|reader| machine.devices.reader(reader).reel());
    let punched = subject.punch().map_or(0, |punch| machine.devices.punch(punch).frames().len());
    reel.map_or((0, punched), |reel| (reel.frames.as_ptr().addr(), reel.frames.len()))
}

fn finding(survey: Survey) -> Finding {
    match survey {
        Survey::Paper(listing) if matches!(listing.contents, Contents::Binary(_)) => {
            let frames = Frames::new(&listing);
            Finding::Binary(listing, frames)
        }
        other => Finding::Lines(other.text(true).lines().map(|line| line.chars().take(200).collect()).collect()),
    }
}

fn open() -> Action {
    Action::open_file("Inspect a tape", |path| runner::Command::from(Command::Show(Subject::File(path))))
}

impl Pane for InspectorPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let (subject, machine) = (&shell.view.desk.inspected, shell.view.machine());
        let stamp = stamp(subject, machine);
        self.surveyed.take_if(|last| (&last.subject, last.stamp) != (subject, stamp));
        let survey = || Surveyed { subject: subject.clone(), stamp, found: subject.survey(machine).map(finding) };
        let found = &mut self.surveyed.get_or_insert_with(survey).found;
        widgets::toolbar(ui, |ui| controls(ui, shell, subject, matches!(found, Ok(Finding::Binary(..)))));
        match found {
            Err(cause) => widgets::empty(
                ui,
                "No tape to inspect",
                &format!("Here {cause}. Mount one, open a file, or take one from the shelf."),
                |ui| {
                    if ui.button("Go to the shelf").tip("The bundled programs").clicked() {
                        shell.act(Action::Show(PaneId::Shelf));
                    }
                },
            ),
            Ok(Finding::Lines(lines)) => {
                widgets::well().show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    ScrollArea::both().auto_shrink(false).show_rows(ui, ROW, lines.len(), |ui, rows| {
                        lines[rows].iter().for_each(|line| {
                            _ = ui.add(
                                Label::new(RichText::new(line).font(theme::mono(TYPE)).line_height(Some(ROW))).extend(),
                            )
                        });
                    });
                });
            }
            Ok(Finding::Binary(listing, frames)) => {
                frames.strip(ui, listing);
                let (left, right) = ui.available_rect_before_wrap().split_left_right_at_fraction(0.46);
                shell.target("inspector.facts", left);
                ui.scope_builder(UiBuilder::new().max_rect(left.shrink2(egui::vec2(2.0, 0.0))), |ui| {
                    facts(ui, listing)
                });
                ui.scope_builder(UiBuilder::new().max_rect(right), |ui| frames.list(ui));
            }
        }
    }

    fn receive(&mut self, errand: Errand, shell: &mut Shell<'_>) {
        if let Errand::Open(source) = errand {
            shell.send(Command::Show(source.into()));
        }
    }
}

fn controls(ui: &mut Ui, shell: &mut Shell<'_>, subject: &Subject, is_binary: bool) {
    if ui
        .add(IconButton::new(Icon::Open, "Inspect a file", "A paper or magnetic tape of yours").text("File…"))
        .clicked()
    {
        shell.act(open());
    }
    for (unit, label) in Subject::UNITS.into_iter().zip(["Reader", "Fast reader", "Punch", "Fast punch"]) {
        if ui.selectable_label(unit == *subject, label).tip("Inspects the tape in this unit").clicked() {
            shell.send(Command::Show(unit));
        }
    }
    ui.separator();
    let convert =
        ui.add_enabled(is_binary, egui::Button::new("Convert…")).tip("Punches it anew in any of the three formats");
    Popup::menu(&convert).show(|ui| {
        for format in Format::ALL {
            if ui.button(format!("To {format}…")).clicked() {
                let (name, subject) = (format!("{}.{}", subject.label(), format.keyword()), subject.clone());
                shell.act(Action::save_file("Convert the tape", &name, move |path| {
                    runner::Command::from(Command::Convert(subject, format, path))
                }));
            }
        }
    });
    subject.source().iter().for_each(|source| _ = ui.add(Label::new(RichText::new(source.label()).weak()).truncate()));
}

fn facts(ui: &mut Ui, listing: &Listing) {
    ScrollArea::vertical().id_salt("facts").auto_shrink(false).show(ui, |ui| {
        ui.add(Label::new(RichText::new(format!("{}: {}", listing.kind(), listing.totals())).strong()).wrap());
        match listing.fault() {
            Some(fault) => _ = ui.add(Label::new(RichText::new(fault.to_string()).color(theme::ERROR)).wrap()),
            None => _ = widgets::badge(ui, "Sound", theme::GOOD),
        }
        for (segment, number) in listing.contents.segments().iter().zip(1..=100) {
            ui.add_space(2.0);
            widgets::caption(ui, &segment.heading(number));
            for (name, value) in segment.facts(number) {
                ui.horizontal_top(|ui| {
                    let (place, _) = ui.allocate_exact_size(egui::vec2(70.0, ROW), egui::Sense::hover());
                    ui.painter().text(
                        place.left_top(),
                        egui::Align2::LEFT_TOP,
                        name,
                        theme::sans(12.0),
                        theme::TEXT_WEAK,
                    );
                    ui.add(Label::new(RichText::new(value).monospace()).wrap());
                });
            }
        }
    });
}
