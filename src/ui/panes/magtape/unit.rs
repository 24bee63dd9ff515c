//! One unit: the operator's buttons, its deck, and what is on its tape.

use egui::{Align, Button, Label, Layout, Popup, Rect, Response, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use super::{deck, records};
use crate::machine::devices::magtape::{Function, Reel, Status, Unit};
use crate::runner::magtape::Command;
use crate::runner::{self, TapeSource, View};
use crate::software::library::SYSTEM;
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Icon, IconButton, Tip};

/// The length of the reel with which to try out the end of a tape.
const SHORT_FEET: u32 = 50;

pub(super) fn name(unit: Unit) -> String {
    format!("tape {}", unit.index())
}

pub(super) fn attach(unit: Unit, source: TapeSource) -> runner::Command {
    runner::Command::Attach { unit: runner::Unit::Tape(unit.index()), source, raw: false }
}

fn system_tape(unit: Unit) -> runner::Command {
    attach(unit, TapeSource::Bundled(SYSTEM.to_owned()))
}

fn new_tape(unit: Unit, feet: u32) -> runner::Command {
    Command::New { unit, file: None, feet }.into()
}

fn save(unit: Unit, reel: &Reel) -> Action {
    let name = format!("{}.tap", reel.label.trim_end_matches(".tap").replace([' ', '/', '\\'], "-"));
    Action::save_file("Save the tape", &name, move |path| runner::Command::from(Command::Save(unit, path)))
}

/// An action that takes the reel off `unit`. It asks first if no file holds what was written.
pub(super) fn replacing(shell: &Shell<'_>, unit: Unit, action: impl Into<Action>) -> Action {
    if shell.view.magtape_files.is_unsaved(unit, &shell.view.machine().devices.magtape) {
        let text = format!("What the machine has written on {} has not been saved to a file.", name(unit));
        Action::confirm("Take the reel off?", &text, "Take it off", action)
    } else {
        action.into()
    }
}

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, unit: Unit, is_roomy: bool) {
    let view = shell.view;
    let reel = view.machine().devices.magtape.unit(unit).reel();
    ui.spacing_mut().item_spacing.y = 3.0;
    let row = vec2(ui.available_width(), theme::CONTROL);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        buttons(ui, shell, unit, reel);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| title(ui, view, unit, reel));
    });

    let strip = if is_roomy { 24.0 } else { 13.0 };
    let room = (ui.available_size() - vec2(0.0, strip + 3.0)).max(vec2(1.0, 1.0));
    let tallest = (room.x * deck::TALL.y / deck::TALL.x).min(if is_roomy { room.y * 0.7 } else { room.y });
    let (rect, response) = ui.allocate_exact_size(vec2(room.x, tallest), Sense::hover());
    let state = state(view, unit);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &state));
    let hub = deck::paint(ui, rect, view, unit);
    response.tip(&state);
    if reel.is_none() {
        let (text, tip, command) = match unit {
            Unit::Zero => ("System tape", "Mount the tape with all the bundled programs", system_tape(unit)),
            Unit::One => ("New tape", "Mount a blank tape, with its ring in", new_tape(unit, Reel::FULL_FEET)),
        };
        let place = Rect::from_center_size(hub + vec2(0.0, rect.height() * 0.31), vec2(86.0, theme::CONTROL));
        if ui.place(place, Button::new(text)).tip(tip).clicked() {
            shell.send(command);
        }
    }
    records::strip(ui, shell, unit, strip);
    if is_roomy && reel.is_some() {
        widgets::well().show(ui, |ui| records::list(ui, shell, unit));
    }
}

/// From right to left.
fn buttons(ui: &mut Ui, shell: &mut Shell<'_>, unit: Unit, reel: Option<&Reel>) {
    let is_wide = ui.available_width() > 560.0;
    let button = |ui: &mut Ui, icon, verb: &str, name: String, tip: &str, state: Option<bool>| -> Response {
        let button = IconButton::new(icon, &name, tip).flat();
        let button = if is_wide { button.text(verb) } else { button };
        ui.add(state.into_iter().fold(button, IconButton::selected))
    };
    let tape = name(unit);
    ui.add_enabled_ui(reel.is_some(), |ui| {
        if button(ui, Icon::Eject, "Take off", format!("Take off {tape}"), "Leave the unit empty", None).clicked() {
            shell.act(replacing(shell, unit, runner::Command::Detach(runner::Unit::Tape(unit.index()))));
        }
        let tip = "Write a copy of the tape to a .tap image";
        if let (true, Some(reel)) = (button(ui, Icon::Save, "Save", format!("Save {tape}"), tip, None).clicked(), reel)
        {
            shell.act(save(unit, reel));
        }
        let tip = "Go back to the load point. It also puts an unloaded unit on line.";
        if button(ui, Icon::Rewind, "Rewind", format!("Rewind {tape}"), tip, None).clicked() {
            shell.send(Command::Rewind(unit));
        }
        let ring = reel.is_some_and(|reel| reel.ring);
        let tip = "With the ring in, the machine can write on the tape, and on the file that it came from";
        if button(ui, Icon::Pen, "Ring", format!("Write ring of {tape}"), tip, Some(ring)).clicked() {
            shell.send(Command::Ring(unit, !ring));
        }
    });
    let mount =
        button(ui, Icon::Open, "Mount", format!("Mount {tape}"), "An image, the system tape or a new tape", None);
    Popup::menu(&mount).show(|ui| mount_menu(ui, shell, unit));
}

fn mount_menu(ui: &mut Ui, shell: &mut Shell<'_>, unit: Unit) {
    let feet = Reel::FULL_FEET;
    let image = Action::open_file("Mount a magnetic tape", move |path| attach(unit, TapeSource::File(path)));
    let in_file = Action::save_file("Name the new tape's file", "new.tap", move |path| {
        runner::Command::from(Command::New { unit, file: Some(path), feet })
    });
    for (text, tip, action) in [
        ("A .tap image…", "It is mounted with no ring, so it cannot be written", image),
        ("The system tape", "The library loader and all the bundled programs", system_tape(unit).into()),
        ("A new tape", "A blank reel of 2400 feet, with its ring in", new_tape(unit, feet).into()),
        ("A new tape in a file…", "A blank reel whose records go to a new .tap image as they are written", in_file),
        ("A short new tape", "A blank reel of 50 feet, which soon comes to its end", new_tape(unit, SHORT_FEET).into()),
    ] {
        if ui.button(text).tip(tip).clicked() {
            shell.act(replacing(shell, unit, action));
        }
    }
}

fn title(ui: &mut Ui, view: &View, unit: Unit, reel: Option<&Reel>) {
    let control = &view.machine().devices.magtape;
    ui.spacing_mut().item_spacing.x = 5.0;
    widgets::badge(ui, &unit.index().to_string(), theme::LEGEND).tip(&format!("Scripts call this unit {unit}"));
    let Some(reel) = reel else {
        ui.add(Label::new(RichText::new("No tape").weak()).truncate());
        return;
    };
    let (mark, tip) = match view.magtape_files.path(unit, control) {
        Some(path) => ("", path.display().to_string()),
        None if view.magtape_files.is_unsaved(unit, control) => ("*", "What was written is in no tape file".to_owned()),
        None => ("", "This reel has no file of its own".to_owned()),
    };
    ui.add(Label::new(format!("{}{mark}", reel.label)).truncate()).tip(&tip);
}

/// What the deck shows, in words.
fn state(view: &View, unit: Unit) -> String {
    let control = &view.machine().devices.magtape;
    let transport = control.unit(unit);
    let Some(reel) = transport.reel() else { return format!("Tape {} has no reel", unit.index()) };
    let doing = match control.work_of(unit) {
        _ if transport.is_rewinding() => "is rewinding",
        _ if !transport.is_on_line() => "is unloaded; Rewind puts it on line",
        Some(Function::Read) => "is reading",
        Some(work) if work.writes() => "is writing",
        Some(_) => "is spacing",
        None if transport.status().has(Status::LOAD_POINT) => "is at its load point",
        None => "stands still",
    };
    let (place, tally) = (transport.place(view.machine().now()), transport.tally());
    format!(
        "Tape {} {doing}: {place} of {}\nReads {}, writes {}, backspaces {}\nParity errors {}, timing errors {}",
        unit.index(),
        reel.length,
        tally.reads,
        tally.writes,
        tally.backspaces,
        tally.parity_errors,
        tally.timing_errors
    )
}
