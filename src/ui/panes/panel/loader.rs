//! How far the operator has come with toggling in the SHRIMP loader.

use crate::arch::{Address, Word};
use crate::machine::{Input, Key, Machine};
use crate::runner::Command;
use crate::{script, software};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Right,
    /// The operator has been past it, and core holds this instead.
    Wrong(Word),
    ToDo,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub(super) address: Address,
    pub(super) word: Word,
    pub(super) mark: Mark,
}

pub(super) struct Progress {
    pub(super) entries: Vec<Entry>,
    /// The word to be toggled in next.
    pub(super) next: Option<Entry>,
    pub(super) start: Address,
}

impl Progress {
    pub(super) fn of(machine: &Machine) -> Option<Self> {
        let loader = software::find("shrimp")?;
        let words: Vec<_> = loader.program().words().collect();
        let right: Vec<_> = words.iter().filter(|(at, word)| machine.core[*at] == *word).map(|(at, _)| *at).collect();
        let (pc, span) = (machine.processor.pc, words.first()?.0..=words.last()?.0.offset(1));
        let at_work = Some(pc).filter(|pc| !machine.is_running() && span.contains(pc));
        // One right word may be another program's, by chance.
        let reached = at_work.max(right.last().copied().filter(|_| right.len() > 1));
        let entry = |&(address, word): &(Address, Word)| {
            let mark = match machine.core[address] {
                found if found == word => Mark::Right,
                found if Some(address) < reached || right.len() + 1 == words.len() && found != Word::ZERO => {
                    Mark::Wrong(found)
                }
                _ => Mark::ToDo,
            };
            Entry { address, word, mark }
        };
        let entries: Vec<_> = words.iter().map(entry).collect();
        let mut missing = entries.iter().filter(|entry| entry.mark != Mark::Right);
        let next = missing.clone().find(|entry| Some(entry.address) == at_work).or(missing.next()).copied();
        Some(Self { entries, next, start: loader.address("START") })
    }

    /// What to do next, in a few words.
    pub(super) fn advice(&self, machine: &Machine, has_tape: bool) -> String {
        let wrong = self.entries.iter().find_map(|entry| match entry.mark {
            Mark::Wrong(found) if entry.address != machine.processor.pc => Some((entry.address, found)),
            _ => None,
        });
        match (self.next, wrong) {
            (None, _) if machine.is_running() => "The loader is in core.".into(),
            (None, _) if has_tape => format!("Set {}, LOAD ADD, START.", self.start),
            (None, _) => "Done. Now it needs a tape.".into(),
            _ if machine.is_running() => "To toggle it in, press STOP.".into(),
            (_, Some((address, found))) => format!("{address} holds {found}: do it again."),
            (Some(next), _) if next.address == machine.processor.pc => format!("Set {}, then lift DEP.", next.word),
            (Some(next), _) => format!("Set {}, press LOAD ADD.", next.address),
        }
    }

    /// The moves on the panel that put in every word that is not right.
    pub(super) fn remaining_moves(&self, machine: &Machine) -> Vec<Command> {
        let stop = machine.is_running().then(|| Input::Press(Key::Stop).into());
        let runs = self.entries.split(|entry| entry.mark == Mark::Right).filter(|run| !run.is_empty());
        let toggled =
            |run: &[Entry]| script::toggle(run[0].address, &run.iter().map(|entry| entry.word).collect::<Vec<_>>());
        stop.into_iter().chain(runs.flat_map(toggled)).collect()
    }

    pub(super) fn starting_moves(&self) -> Vec<Command> {
        [Input::Switches(self.start.word()), Input::Press(Key::LoadAdd), Input::Press(Key::Start)]
            .map(Into::into)
            .into()
    }
}
