//! A punch, and the tape that comes out of it.

use egui::{Button, Ui};

use super::{Pair, deck};
use crate::machine::Input;
use crate::machine::devices::paper_tape::TapePunch;
use crate::media::file;
use crate::runner::{Command, TapeSource};
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::widgets::{Icon, IconButton, PunchedTape, Tip};

pub(super) fn ui(ui: &mut Ui, shell: &mut Shell<'_>, pair: &Pair) {
    let view = shell.view;
    let punch = view.machine().devices.punch(pair.punch);
    let frames = punch.frames();
    let path = view.punch_files.iter().find(|(which, _)| *which == pair.punch).map(|(_, path)| file::label(path));
    let state = match (frames.len(), path) {
        (0, None) => String::new(),
        (count, None) => format!("{count} frames"),
        (count, Some(name)) => format!("{name}: {count} frames"),
    };
    let (name, tip) = (format!("{} punch", pair.name), format!("Punches {} frames a second", pair.rates.1));
    deck::heading(ui, (&name, &tip), punch.is_on(), &state, |ui| buttons(ui, shell, pair, punch));

    let rect = deck::bed(ui);
    let anchor = rect.right() - rect.width() * 0.12;
    // Blank tape waits to the right of the head.
    let blank = if punch.is_on() { rect.width() as usize } else { 0 };
    let tape = PunchedTape { rect, length: frames.len() + blank, position: frames.len() as f64, anchor };
    if tape.length > 0 {
        tape.paint(ui.painter(), |frame| frames.get(frame).copied().unwrap_or(0));
    } else {
        let advice = ["Switch it on to punch all that is printed.", "Switch it on before a program punches."];
        deck::advise(ui, rect.with_max_x(anchor - 3.0 * tape.pitch()), advice[pair.punch as usize]);
    }
    deck::head(ui, &tape, false);
}

fn buttons(ui: &mut Ui, shell: &mut Shell<'_>, pair: &Pair, punch: &TapePunch) {
    let (name, on, which) = (format!("{} punch", pair.name.to_lowercase()), punch.is_on(), pair.punch);
    let (verb, tip) = match on {
        true => ("Switch off", "Stops punching; the tape stays, to be saved"),
        false => ("Switch on", "Begins a new tape"),
    };
    if ui.add(Button::new(verb)).accessible_name(format!("{verb} the {name}")).tip(tip).clicked() {
        let switch = Command::from(Input::PunchOn(which, !on));
        if on || punch.frames().is_empty() {
            shell.send(switch);
        } else {
            let text = format!(
                "The {} frames in the punch are thrown away, unless you save them first.",
                punch.frames().len()
            );
            shell.act(Action::confirm("Begin a new tape?", &text, "Begin a new tape", switch));
        }
    }
    if punch.frames().is_empty() {
        return;
    }
    let mut button = |icon, verb: &str, tip| {
        ui.add(IconButton::new(icon, &format!("{verb} the {name}'s tape"), tip).flat()).clicked()
    };
    if button(Icon::Save, "Save", "Writes the frames to a file") {
        shell.act(Action::save_file("Save the punched tape", "punched.ptp", move |path| {
            Command::SavePunched(which, path)
        }));
    }
    if button(Icon::Search, "Inspect", "Shows what the tape holds, frame by frame") {
        let source = TapeSource::Bytes { name, bytes: punch.frames().iter().copied().collect() };
        shell.act(Action::Hand(PaneId::Inspector, Errand::Open(source)));
    }
}
