//! Finds wait loops of any shape: code that comes back to the very same state while no device changes.

use super::processor::Next;
use super::{Machine, Processor};
use crate::arch::{Address, Instruction, Iot, Opcode, Span, Word};

/// The most instructions in a lap, and the most words that a lap may change and change back.
const LONGEST_LAP: usize = 200;
const MOST_CHANGES: usize = 6;

impl Machine {
    /// The time of one lap, if the processor is in a wait loop. It tries a lap and undoes it.
    pub(super) fn wait_loop(&mut self) -> Option<Span> {
        let (processor, began) = (self.processor, self.now);
        let mut changed = Vec::new();
        let lap = self.try_lap(&processor, &mut changed).then(|| self.now - began);
        for (address, word) in changed {
            self.core[address] = word;
        }
        (self.processor, self.now) = (processor, began);
        lap
    }

    /// Runs until the state of `start` returns. `changed` gets the first content of each word that differed.
    fn try_lap(&mut self, start: &Processor, changed: &mut Vec<(Address, Word)>) -> bool {
        let essence = |p: &Processor| (p.pc, p.ac, p.link, p.interrupts, p.next);
        let mut instructions = 0;
        while instructions < LONGEST_LAP && changed.len() <= MOST_CHANGES && self.is_running() {
            let address = match self.processor.next {
                Next::Fetch if self.takes_interrupt() => Address::new(0),
                Next::Fetch if !self.is_harmless(self.core[self.processor.pc]) => return false,
                Next::Fetch => self.processor.pc,
                Next::Defer { pointer, .. } => pointer,
                Next::Execute { operand, .. } => operand,
            };
            let before = self.core[address];
            instructions += usize::from(self.cycle(&mut ()).is_some());
            if self.core[address] != before && changed.iter().all(|(known, _)| *known != address) {
                changed.push((address, before));
            }
            if essence(&self.processor) == essence(start) && changed.iter().all(|(at, word)| self.core[*at] == *word) {
                return self.is_running();
            }
        }
        false
    }

    /// Whether an instruction touches only the registers and core.
    fn is_harmless(&self, word: Word) -> bool {
        let instruction = Instruction(word);
        instruction.needs().is_none() && (instruction.opcode() != Opcode::Iot || self.devices.only_asks(Iot(word)))
    }
}
