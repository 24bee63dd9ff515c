//! Commands for the detector, WINDOW and the X-8.

mod checks;
mod source;

use std::ops::RangeInclusive;
use std::path::PathBuf;

pub(crate) use self::checks::Count;
use super::{Failure, Workstation};
use crate::machine;
use crate::machine::devices::detector::{Input, Source};
use crate::software::experiment::{Books, processes};
use crate::spectrum::Reading;

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// The rate, the seed, a unit's fault, or the beam as the source.
    Detector(Input),
    /// Makes an event list or a magnetic tape image the source. The content decides.
    Source(PathBuf),
    /// As `Source`, with the columns of X and Y, counted from 1.
    SourceColumns(PathBuf, usize, usize),

    ListBooks,
    AssertBalanced,
    AssertCount(Count, RangeInclusive<u64>),
    ListProcesses,
    /// These protocols, and no others, have a process under way.
    AssertProcesses(Vec<String>),
    ListConversation,
    /// The log has turns that contain these texts, in this order.
    AssertTurns(Vec<String>),
    AssertMatrixOnTape,
    AssertMatrixOnDisplay,
}

/// The operator's usual commands to the experiment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Record,
    Watch,
    Replay,
    Stop,
    Gate,
    Show,
    Bands,
}

impl Order {
    /// The job's name.
    pub(crate) const fn name(self) -> &'static str {
        ["RECORD", "WATCH", "REPLAY", "STOP", "GATE", "SHOW", "BANDS"][self as usize]
    }

    /// What the job does, for a tooltip.
    pub(crate) fn description(self) -> String {
        let does = match self {
            Self::Record => "begins a new run, onto tape 1, the X-8 and the display",
            Self::Watch => "begins a new run, onto the X-8 and the display only",
            Self::Replay => "plays tape 1 to the X-8 and the display",
            Self::Stop => "ends the run; the records under way still reach their outputs",
            Self::Gate => "makes a gate of the pen's marks, and shows the energy spectrum of the events inside it",
            Self::Show => "asks the X-8 for the energy spectrum of the innermost ring",
            Self::Bands => "asks the X-8 for the ΔE–E matrix",
        };
        format!("Types {} to MONIKOR, which {does}.", self.name())
    }
}

impl From<Command> for super::Command {
    fn from(command: Command) -> Self {
        Self::Experiment(command)
    }
}

impl From<Order> for super::Command {
    fn from(order: Order) -> Self {
        machine::Input::line(order.name()).into()
    }
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    let machine = workstation.machine();
    match command {
        Command::Detector(input) => operate(workstation, input),
        Command::Source(path) => source::choose(workstation, &path, Reading::default())?,
        Command::SourceColumns(path, x, y) => {
            source::choose(workstation, &path, Reading { pick: Some(x), pick_y: Some(y), ..Reading::default() })?;
        }
        Command::ListBooks => workstation.say(Books::read(machine).to_string()),
        Command::AssertBalanced => checks::balanced(machine)?,
        Command::AssertCount(count, range) => checks::count(machine, count, &range)?,
        Command::ListProcesses => processes(&machine.core).iter().for_each(|one| workstation.say(one.to_string())),
        Command::AssertProcesses(names) => checks::under_way(machine, names)?,
        Command::ListConversation => checks::conversation(machine).into_iter().for_each(|turn| workstation.say(turn)),
        Command::AssertTurns(texts) => checks::turns(machine, &texts)?,
        Command::AssertMatrixOnTape => checks::matrix_on_tape(machine)?,
        Command::AssertMatrixOnDisplay => checks::matrix_on_display(machine)?,
    }
    Ok(())
}

fn operate(workstation: &mut Workstation, input: Input) {
    if matches!(input, Input::Source(Source::Beam)) && workstation.machine().devices.detector.is_running() {
        workstation.notice("the next run takes the beam");
    }
    workstation.input(machine::Input::Detector(input));
}
