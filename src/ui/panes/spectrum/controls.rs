//! The row of controls above the plot.

use egui::{Button, DragValue, Label, Popup, RichText, Ui};

use super::plot::Window;
use crate::runner::display::report;
use crate::runner::display::spectra::{Command, Export};
use crate::runner::display::study::Study;
use crate::runner::{self, TapeSource};
use crate::session::analysis::Opened;
use crate::session::settings::{ENERGY_AXIS, LOG_AXIS};
use crate::spectrum::{Axis, Channels, Cut, Reading, TableKind};
use crate::ui::shell::{Action, Shell};
use crate::ui::widgets::{self, Tip};

pub(super) fn bar(ui: &mut Ui, shell: &mut Shell<'_>, study: &Study, window: &mut Window) {
    let axes = [
        (LOG_AXIS, true, "Log", "Plots the logarithm of the counts"),
        (ENERGY_AXIS, study.line.calibration.is_some(), "keV", "Marks the axis in energies, if there is a calibration"),
    ];
    for (key, is_possible, label, tip) in axes {
        let on = is_possible && shell.setting(key).unwrap_or(true);
        if ui.add_enabled(is_possible, Button::selectable(on, label)).tip(tip).clicked() {
            shell.set_setting(key, &!on);
        }
    }
    if ui.button("Whole").tip("Shows all the channels. The wheel zooms, and the right button slides").clicked() {
        window.zoom_to(None);
    }
    ui.separator();
    let calibrate = ui.button("Calibrate…").tip("From two or more peaks whose true energies you have filled in below");
    shell.target("spectrum.calibrate", calibrate.rect);
    Popup::menu(&calibrate).show(|ui| calibration(ui, shell, study));
    Popup::menu(&ui.button("Export…").tip("Writes the counts or the fits for other programs"))
        .show(|ui| exports(ui, shell, study));
    Popup::menu(&ui.button("About…").tip("What the file says, what was assumed, and other ways to read it")).show(
        |ui| {
            ui.set_max_width(460.0);
            let facts = report::description(&study.origin.spectrum);
            facts
                .into_iter()
                .filter(|fact| !fact.starts_with("Pick "))
                .for_each(|fact| _ = ui.add(Label::new(fact).wrap()));
            shell
                .view
                .state
                .analysis
                .opened
                .iter()
                .filter(|_| study.origin.is_file)
                .for_each(|file| readings(ui, shell, file));
        },
    );
    ui.separator();
    match study.cut {
        Some(cut) => matrix(ui, shell, study, cut),
        None => drop(ui.add(Label::new(RichText::new(&study.origin.name).weak()).truncate())),
    }
}

fn calibration(ui: &mut Ui, shell: &mut Shell<'_>, study: &Study) {
    ui.label(study.line.calibration.as_ref().map_or("There is no calibration.".to_owned(), ToString::to_string));
    for (degree, label) in [(1, "A straight line"), (2, "A parabola")] {
        let tip = format!("Needs the true energies of {} peaks or more", degree + 1);
        if ui.add_enabled(study.notes.known.len() > degree, Button::new(label)).tip(&tip).clicked() {
            shell.send(Command::Calibrate(Some(degree)));
        }
    }
    let back = ui.add_enabled(study.notes.calibration.is_some(), Button::new("Take mine away"));
    if back.tip("Goes back to the calibration that the file states, if any").clicked() {
        shell.send(Command::Calibrate(None));
    }
}

fn exports(ui: &mut Ui, shell: &mut Shell<'_>, study: &Study) {
    let kinds = [
        (Export::Csv, "The counts as CSV", "spectrum.csv"),
        (Export::Spe, "The counts as ORTEC .Spe", "spectrum.Spe"),
        (Export::Peaks, "The fits as CSV", "peaks.csv"),
        (Export::Matrix, "The whole matrix as CSV", "matrix.csv"),
    ];
    for (kind, label, name) in kinds.into_iter().filter(|(kind, ..)| *kind != Export::Matrix || study.cut.is_some()) {
        if ui.button(label).tip("Asks for a file to write").clicked() {
            shell.act(Action::save_file(label, name, move |path| runner::Command::from(Command::Export(kind, path))));
        }
    }
}

/// The file's other spectra or columns, and what else a table could stand for.
fn readings(ui: &mut Ui, shell: &mut Shell<'_>, file: &Opened) {
    let (Some(path), spectrum) = (&file.path, &file.spectrum) else { return };
    let mut offer = |ui: &mut Ui, is_chosen, label: &str, reading| {
        if ui.selectable_label(is_chosen, label).tip("Reads the file again in this way").clicked() {
            shell.send(Command::Open(TapeSource::File(path.into()), reading));
        }
    };
    let is_events = spectrum.format == "event list";
    if !spectrum.choices.is_empty() {
        widgets::caption(ui, "Take instead");
    }
    egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| {
        for (number, label) in spectrum.choices.iter().take(256) {
            ui.horizontal(|ui| {
                offer(ui, *number == spectrum.picked, label, Reading { pick: Some(*number), ..file.reading });
                if is_events {
                    offer(
                        ui,
                        file.reading.pick_y == Some(*number),
                        "as Y",
                        Reading { pick_y: Some(*number), ..file.reading },
                    );
                }
            });
        }
    });
    if is_events || ["table", "grid", "list of cells"].iter().any(|kind| spectrum.format.contains(kind)) {
        ui.horizontal(|ui| {
            ui.label("Read the table as");
            for (name, kind) in TableKind::NAMED {
                offer(ui, file.reading.kind == Some(kind), name, Reading { kind: Some(kind), ..Reading::default() });
            }
        });
    }
}

fn matrix(ui: &mut Ui, shell: &mut Shell<'_>, study: &Study, before: Cut) {
    let mut cut = before;
    for axis in [Axis::X, Axis::Y] {
        if ui.selectable_label(cut.onto == axis, format!("On {axis}")).tip("Sums the matrix onto this axis").clicked() {
            cut = Cut { onto: axis, slice: None, ..cut };
        }
    }
    ui.toggle_value(&mut cut.marked_only, "Marked").tip("Sums only the cells that the pen has marked");
    let last = cut.onto.other().length(&study.origin.spectrum.counts) - 1;
    if ui.selectable_label(cut.slice.is_some(), "Slice").tip("Sums only some channels of the other axis").clicked() {
        cut.slice = cut.slice.is_none().then(|| Channels::between(last / 2, last / 2));
    }
    if let Some(Channels { first, last: end }) = &mut cut.slice {
        ui.add(DragValue::new(first).range(0..=last).speed(0.2))
            .accessible_name("First of the slice")
            .tip("The slice's first channel");
        ui.add(DragValue::new(end).range(*first..=last).speed(0.2))
            .accessible_name("Last of the slice")
            .tip("The slice's last channel");
    }
    if cut != before {
        shell.send(Command::Cut(cut));
    }
}
