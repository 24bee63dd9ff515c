//! All that the window knows of the workstation at one moment.

use std::path::PathBuf;

use super::{Detail, magtape};
use crate::arch::MachineTime;
use crate::machine::{Lamps, Machine, Punch};
use crate::session::{Desk, State};

#[derive(Debug, Clone, Default)]
pub(crate) struct View {
    pub(crate) state: State,
    pub(crate) desk: Desk,
    /// The lamps since the last view.
    pub(crate) lamps: Lamps,
    pub(crate) detail: Detail,
    /// Whether machine time is passing, so that another view will follow by itself.
    pub(crate) moving: bool,
    /// Where and why the debugger holds the machine.
    pub(crate) held: Option<String>,
    /// Seconds of machine time in the last second, as measured.
    pub(crate) measured_speed: f64,
    pub(crate) hurrying: bool,
    pub(crate) playing: Option<Playing>,
    /// The earliest and the latest moment of the time line.
    pub(crate) reach: (MachineTime, MachineTime),
    /// Goes up when another session has taken the place of this one.
    pub(crate) generation: u64,
    pub(crate) can_undo: bool,
    /// How many requests have been dealt with, so that a pane can tell when its own is in the view.
    pub(crate) requests_done: u64,
    pub(crate) punch_files: Vec<(Punch, PathBuf)>,
    pub(crate) magtape_files: magtape::Files,
}

/// The script that is being played.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Playing {
    pub(crate) name: String,
    pub(crate) done: usize,
    pub(crate) total: usize,
    /// The panel key that it is holding.
    pub(crate) key: Option<crate::machine::Key>,
}

impl View {
    pub(crate) fn machine(&self) -> &Machine {
        &self.state.machine
    }

    /// Whether the user or the debugger has stopped the clock. `Command::Pause(false)` lets it go.
    pub(crate) fn is_paused(&self) -> bool {
        self.desk.paused || self.held.is_some()
    }

    /// Whether running would go over a stretch that has been rewound.
    pub(crate) fn is_in_the_past(&self) -> bool {
        self.machine().now() < self.reach.1
    }
}
