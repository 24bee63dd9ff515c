//! The debugger: breakpoints, stepping, history and going back in time. The program notices none of it.

mod backwards;
mod history;
mod stepping;

use std::path::PathBuf;

use super::{Failure, Place, What, Workstation};
use crate::arch::{MachineTime, Span, Word};
use crate::media::file;
use crate::session::breakpoints::{Breakpoints, Condition, Relation, Trigger};
pub(super) use history::Tail;
pub(crate) use history::{HISTORY_LENGTH, TraceLine};
pub(crate) use stepping::StepKind;
pub(super) use stepping::{Debugger, Stepper};

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// Adds a breakpoint that stops if all the comparisons hold.
    Break(Watch, Vec<(What, Relation, Word)>),
    /// Removes a breakpoint by its number, or all of them.
    Unbreak(Option<u32>),
    Enable(u32, bool),
    ListBreakpoints,
    Step(StepKind, u32),
    StepBack(u32),
    /// Goes back to just before the last write of a word.
    BackToWrite(Place),
    BackToBreakpoint,
    Rewind(Span),
    Seek(MachineTime),
    /// Gives the last `count` lines of the history that hold `filter`, as results or in a file.
    History {
        count: usize,
        filter: String,
        file: Option<PathBuf>,
    },
}

/// A breakpoint's trigger, with labels still to be looked up.
#[derive(Debug, Clone)]
pub(crate) enum Watch {
    Address(Place),
    /// A line of a source, by the name of its file, wherever its program is loaded.
    Line(String, usize),
    /// One that the window has worked out.
    Known(Trigger),
    Instruction {
        pattern: Word,
        mask: Word,
    },
    Read(Place, Place),
    Write(Place, Place),
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    let unknown = |number| Failure::new(format!("there is no breakpoint {number}"));
    let breakpoints = &mut workstation.desk.breakpoints;
    match command {
        Command::Break(watch, comparisons) => add_breakpoint(workstation, &watch, &comparisons)?,
        Command::Unbreak(None) => *breakpoints = Breakpoints::default(),
        Command::Unbreak(Some(number)) => {
            breakpoints.get_mut(number).ok_or_else(|| unknown(number))?;
            breakpoints.remove(number);
        }
        Command::Enable(number, on) => breakpoints.get_mut(number).ok_or_else(|| unknown(number))?.enabled = on,
        Command::ListBreakpoints => {
            for breakpoint in breakpoints.clone().all() {
                let state = if breakpoint.enabled { "" } else { " (disabled)" };
                workstation.say(format!("{}: break {breakpoint}{state}", breakpoint.number));
            }
        }
        Command::Step(kind, count) => workstation.step(kind, count),
        Command::StepBack(count) => workstation.step_back(count)?,
        Command::BackToWrite(place) => workstation.back_to_write(workstation.address(&place)?)?,
        Command::BackToBreakpoint => workstation.back_to_breakpoint()?,
        Command::Rewind(span) => workstation.rewind(span)?,
        Command::Seek(time) => workstation.seek(time)?,
        Command::History { count, filter, file } => {
            let lines = workstation.history_lines(count, &filter);
            match file {
                Some(path) => file::write(&path, format!("{}\n{}\n", TraceLine::HEADING, lines.join("\n")).as_bytes())?,
                None => lines.into_iter().for_each(|line| workstation.say(line)),
            }
        }
    }
    Ok(())
}

fn add_breakpoint(
    workstation: &mut Workstation,
    watch: &Watch,
    comparisons: &[(What, Relation, Word)],
) -> Result<(), Failure> {
    let trigger = match watch {
        Watch::Address(place) => Trigger::Address(workstation.address(place)?),
        Watch::Known(trigger) => *trigger,
        Watch::Line(file, line) => workstation.trigger_at_line(file, *line)?,
        Watch::Instruction { pattern, mask } => Trigger::Instruction { pattern: *pattern, mask: *mask },
        Watch::Read(first, last) => {
            workstation.range(first, last).map(|(first, last)| Trigger::Read { first, last })?
        }
        Watch::Write(first, last) => {
            workstation.range(first, last).map(|(first, last)| Trigger::Write { first, last })?
        }
    };
    let condition = |(what, relation, value): &(What, Relation, Word)| match workstation.cells(what)?[..] {
        [cell] => Ok(Condition { cell, relation: *relation, value: *value }),
        _ => Err(Failure::new("a condition compares one register or one word")),
    };
    let conditions = comparisons.iter().map(condition).collect::<Result<_, _>>()?;
    workstation.desk.breakpoints.add(trigger, conditions);
    Ok(())
}
