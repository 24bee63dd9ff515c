//! The texts of the Help menu.

use super::shell::{Action, Question};

/// A dialog sets lines with a tab as a table.
const KEYS: &str = "\
Ctrl+O, Ctrl+S\tOpen a file; save the session
F1\tThis list; in a tour, do the step
F2\tType at the teletype, which then takes the Ctrl keys too
F3\tWork the panel: four octal digits set the switches
L  D  E  S  C  H\tOn the panel: LOAD ADD, DEP, EXAM, START, CONT, STOP
T  I\tOn the panel: SING STEP, SING INST
F4\tPause, or resume
F5, Shift+F5\tIn the source pane: run it; put its tape in the reader
F6\tHurry a load, a paste or a script
F7, Shift+F7\tStep back; run back to a breakpoint
F9\tIn the source pane: set or remove a breakpoint
F10, Shift+F10, F11\tStep over, out of, and into
F12\tMaximise a pane, or show them all
Shift+F12\tFull screen
Tab, Shift+Tab\tGo to the next control; Shift+Tab leaves the teletype
Space, Enter\tPress that control";

const ABOUT: &str = "\
In 1968 the BOL group of the nuclear physics institute IKO, in Amsterdam, described how a PDP-8 with 4096 words \
of core took the data of 64 detectors, recorded it on tape, showed it under a lightpen, and talked to an EL-X8.

bol8 models that hardware. The loaders, the MONIKOR supervisor and its jobs are PDP-8 programs, reconstructed \
from the group's paper \"Recent hardware and software developments for PDP-8\", and they run on the simulated machine.

The Tours menu takes you through it all.";

pub(super) fn keys() -> Action {
    Action::Ask(Question::statement("The window's keys", KEYS))
}

pub(super) fn about() -> Action {
    Action::Ask(Question::statement(concat!("bol8 ", env!("CARGO_PKG_VERSION")), ABOUT))
}
