//! Everything that the window, a script or a test can ask for.

use std::path::PathBuf;
use std::sync::Arc;

use super::{debug, display, experiment, magtape, monikor, paper, source};
use crate::arch::{Address, Span, Word};
use crate::machine::{self, Punch, Reader};
use crate::session::Speed;
use crate::session::breakpoints::Cell;

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// Switches, keys, typing and the like, which need no checking.
    Input(machine::Input),
    Go(Place),
    Deposit(Place, Vec<Word>),
    Examine(What),
    /// One value for all the words, or one for each. A value may be a label's address.
    Assert(What, Vec<Place>),
    AssertTime(Span),
    AssertRunning(bool),

    /// Mounts a tape, or names the file that a punch writes. A `raw` tape is read as it is, from its first frame.
    Attach {
        unit: Unit,
        source: TapeSource,
        raw: bool,
    },
    Detach(Unit),
    /// Puts a binary tape straight into core, and perhaps starts it where the tape says.
    Load {
        source: TapeSource,
        start: bool,
    },
    SavePunched(Punch, PathBuf),
    SavePaper(PathBuf),

    /// Runs until a halt, or for so long at most.
    Run(Option<Span>),
    Wait(Span),
    Expect {
        text: Vec<u8>,
        within: Span,
    },
    Speed(Speed),
    Pause(bool),

    Save(PathBuf),
    Restore(PathBuf),
    /// Starts afresh with a cold machine. The desk stays.
    ColdStart,
    /// Brings back the session that the last restore, cold start or changed future put aside.
    Undo,

    /// Sets an entry of the desk's map for the window, or removes it.
    Setting(String, Option<Arc<str>>),
    /// Brings a pane to the front.
    ShowPane(String),
    Tour {
        title: String,
        summary: String,
    },
    TourStep {
        target: String,
        text: String,
    },

    Debug(debug::Command),
    Display(display::Command),
    Experiment(experiment::Command),
    Magtape(magtape::Command),
    Monikor(monikor::Command),
    Paper(paper::Command),
    Source(source::Command),
}

impl From<machine::Input> for Command {
    fn from(input: machine::Input) -> Self {
        Self::Input(input)
    }
}

/// A command, with the line of the script that it came from.
#[derive(Debug, Clone)]
pub(crate) struct Statement {
    pub(crate) line: usize,
    pub(crate) command: Command,
}

/// An address, or a label of a program in core.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Place {
    Address(Address),
    Label(String),
}

impl From<Address> for Place {
    fn from(address: Address) -> Self {
        Self::Address(address)
    }
}

/// What can be examined.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum What {
    /// From the first to the last, both included.
    Core(Place, Place),
    Register(Cell),
    Time,
}

/// Where a tape can be attached.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Reader(Reader),
    Punch(Punch),
    /// Magnetic tape unit 0 or 1.
    Tape(usize),
}

/// Where a tape comes from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum TapeSource {
    File(PathBuf),
    /// `@name` in a script.
    Bundled(String),
    Bytes {
        name: String,
        bytes: Arc<[u8]>,
    },
}

/// Why a command failed, in words for the user. Any error converts to one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Failure(String);

impl Failure {
    pub(crate) fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }

    /// A failure that is about a named file or tape.
    pub(crate) fn about(name: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self(format!("{name}: {cause}"))
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}
