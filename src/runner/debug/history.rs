//! The history of instructions. It costs nothing until it is asked for, and is then made by replay.

use std::collections::VecDeque;
use std::fmt;

use crate::arch::{Address, Span};
use crate::machine::{Action, Machine, Observer, Step};
use crate::runner::Workstation;
use crate::session::atlas::Atlas;

/// How many instructions the history holds. Interrupts and data breaks come on top.
pub(crate) const HISTORY_LENGTH: usize = 65_536;
/// Data breaks go on while the processor is halted, so they need a limit of their own.
const MOST_STEPS: usize = 4 * HISTORY_LENGTH;

/// Keeps the last steps that it has seen.
#[derive(Debug, Clone)]
pub(in crate::runner) struct Tail {
    pub(in crate::runner) steps: VecDeque<Step>,
    length: usize,
}

impl Tail {
    pub(in crate::runner) fn new(length: usize) -> Self {
        Self { steps: VecDeque::new(), length }
    }
}

impl Observer for Tail {
    #[inline]
    fn stops_after(&mut self, step: &Step, _: &Machine) -> bool {
        if self.steps.len() == self.length {
            self.steps.pop_front();
        }
        self.steps.push_back(*step);
        false
    }
}

impl Workstation {
    /// The steps from the `instructions`-th last instruction on, oldest first.
    pub(crate) fn history(&self, instructions: usize) -> Vec<Step> {
        let (mut newest_first, mut wanted) = (Vec::new(), instructions);
        let likely_enough = Span::from_micros(6) * instructions as u64;
        self.timeline.look_back(
            likely_enough,
            || Tail::new(MOST_STEPS),
            |tail| {
                for step in tail.steps.into_iter().rev() {
                    if wanted == 0 || newest_first.len() == MOST_STEPS {
                        return true;
                    }
                    wanted -= usize::from(matches!(step.action, Action::Instruction { .. }));
                    newest_first.push(step);
                }
                wanted == 0
            },
        );
        newest_first.reverse();
        newest_first
    }

    pub(super) fn history_lines(&self, count: usize, filter: &str) -> Vec<String> {
        let atlas = self.atlas();
        let history = self.history(if filter.is_empty() { count.min(HISTORY_LENGTH) } else { HISTORY_LENGTH });
        let filter = filter.to_uppercase();
        let lines = history.iter().rev().map(|step| TraceLine::new(step, &atlas).to_string());
        let mut lines: Vec<_> = lines.filter(|line| line.to_uppercase().contains(&filter)).take(count).collect();
        lines.reverse();
        lines
    }
}

/// A step in words, column by column.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct TraceLine {
    pub(crate) time: String,
    pub(crate) address: String,
    pub(crate) label: String,
    pub(crate) word: String,
    pub(crate) text: String,
    pub(crate) operand: String,
    pub(crate) registers: String,
}

impl TraceLine {
    pub(crate) const HEADING: &str = "TIME            ADDR  LABEL   WORD  INSTRUCTION       OPERAND    L AC";

    pub(crate) fn new(step: &Step, atlas: &Atlas) -> Self {
        let (at, word, text, operand) = match step.action {
            Action::Instruction { at, instruction, operand, .. } => {
                (Some(at), instruction.0.to_string(), atlas.disassemble(at, instruction.0), operand)
            }
            Action::Interrupt { from } => {
                (None, String::new(), "interrupt".into(), Some((Address::new(0), from.word())))
            }
            Action::Break(moved) => {
                let text = if moved.into_core { "data break in" } else { "data break out" };
                (None, String::new(), text.into(), Some((moved.address, moved.word)))
            }
        };
        Self {
            time: step.time.to_string(),
            address: at.map(|at| at.to_string()).unwrap_or_default(),
            label: at.and_then(|at| atlas.label(at)).unwrap_or_default().to_owned(),
            word,
            text,
            operand: operand.map(|(address, word)| format!("{address}={word}")).unwrap_or_default(),
            registers: format!("{} {}{}", u8::from(step.link), step.ac, if step.ion { " ION" } else { "" }),
        }
    }
}

impl fmt::Display for TraceLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { time, address, label, word, text, operand, registers } = self;
        write!(f, "{time:14}  {address:4}  {label:6}  {word:4}  {text:16}  {operand:9}  {registers}")
    }
}
