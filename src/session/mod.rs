//! What a session consists of, its file, and its past.
//!
//! Saving, rewinding and replaying are one mechanism: a [`State`], and [`Input`]s stamped with machine time.

pub(crate) mod analysis;
pub(crate) mod atlas;
pub(crate) mod breakpoints;
pub(crate) mod documents;
pub(crate) mod file;
pub(crate) mod settings;
pub(crate) mod sources;
mod speed;
mod subject;
mod timeline;
pub(crate) mod tube;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::arch::Span;
use crate::machine::{self, Machine};
pub(crate) use speed::Speed;
pub(crate) use subject::Subject;
pub(crate) use timeline::Timeline;

/// All that goes back in time together. It is cheap to clone.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct State {
    pub(crate) machine: Machine,
    #[serde(default)]
    pub(crate) analysis: analysis::Analysis,
}

/// The one way, besides time passing, in which a [`State`] changes.
#[derive(Debug, Clone)]
pub(crate) enum Input {
    Machine(machine::Input),
    Analysis(analysis::Input),
}

impl From<machine::Input> for Input {
    fn from(input: machine::Input) -> Self {
        Self::Machine(input)
    }
}

impl From<analysis::Input> for Input {
    fn from(input: analysis::Input) -> Self {
        Self::Analysis(input)
    }
}

impl State {
    fn apply(&mut self, input: &Input) {
        match input {
            Input::Machine(input) => self.machine.apply(input),
            Input::Analysis(input) => self.analysis.apply(input),
        }
    }
}

/// The user's tools and settings: saved with the session, but left alone by a rewind. It is cheap to clone.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Desk {
    pub(crate) breakpoints: breakpoints::Breakpoints,
    pub(crate) sources: sources::Sources,
    pub(crate) documents: documents::Documents,
    pub(crate) tube: tube::Tube,
    /// The tape in the inspector pane.
    pub(crate) inspected: Subject,
    pub(crate) speed: Speed,
    pub(crate) paused: bool,
    /// What the window keeps of its layout and panes.
    pub(crate) window: BTreeMap<String, std::sync::Arc<str>>,
    /// How much of the teletype's transcript `expect` has used up.
    pub(crate) matched: u64,
    /// By how much the last timed run overshot to finish an instruction. The next one is that much shorter.
    pub(crate) overshoot: Span,
}

/// What a `.bol8` file holds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Session {
    pub(crate) state: State,
    pub(crate) desk: Desk,
}
