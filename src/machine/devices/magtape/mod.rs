//! The scatter-read tape control, with two Datamec 2020 transports.
//!
//! From the paper (section 2, appendix III): the registers TA and TW, transfer by data break, reading in normal,
//! scatter and word mode with a change of mode within a record, the timing error, and the commands. The codes and
//! bits are our choice; `docs/devices/magtape.md` has them all.
//!
//! | Code | Pulse 1 | Pulse 2 | Pulse 4 |
//! |---|---|---|---|
//! | 31 | skip on either flag | clear the done flag | read the status |
//! | 32 | load TA | load TW, clear the word flag | load the command, and go |
//! | 35 | skip on the word flag | clear the word flag | read TW |
//!
//! The tape runs at 30 inches a second with 556 characters to the inch, so a word comes every 120 µs. That is the
//! time a program has to answer the word flag.

mod operation;
mod registers;
#[cfg(test)]
mod tests;
mod transport;

use std::mem;

use serde::{Deserialize, Serialize};

use self::operation::Operation;
pub(crate) use self::registers::{CommandWord, Function, Mode, Status};
pub(crate) use self::transport::{Reel, Tally, Transport, Unit};
use super::{Bus, Device};
use crate::arch::{Address, Iot, MachineTime, Word};

const FLAGS: u8 = 0o31;
const REGISTERS: u8 = 0o32;
const WORDS: u8 = 0o35;

/// A mishap that the operator can arrange for a read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fault {
    /// A speck of dust: one character has the wrong parity, this time only.
    Parity,
    /// The word flag reaches the program too late, which ends in a timing error.
    Late,
}

/// A fault that waits to strike, once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Injection {
    pub(crate) fault: Fault,
    /// How many more words are read into core first.
    pub(crate) after: u32,
}

/// A region of core that a record was read into.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Landing {
    pub(crate) first: Address,
    pub(crate) last: Address,
}

/// What the operator does to the device. Taking a unit away from a command ends that command as refused.
#[derive(Debug, Clone)]
pub(crate) enum Input {
    Mount(Unit, Reel),
    Unmount(Unit),
    /// Puts the write ring in, or takes it out.
    Ring(Unit, bool),
    /// Rewinds, and puts an unloaded unit on line again.
    Rewind(Unit),
    /// Arranges a fault, or calls it off.
    Inject(Option<Injection>),
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct TapeControl {
    units: [Transport; 2],
    /// TA.
    address: Address,
    /// TW: minus the number of words still to move.
    count: Word,
    /// TW has counted up to zero, and has not been loaded since.
    exhausted: bool,
    command: CommandWord,
    /// The bits of the status that the last command left.
    outcome: Status,
    done: bool,
    word_flag: bool,
    operation: Option<Operation>,
    injection: Option<Injection>,
    landings: Vec<Landing>,
}

impl TapeControl {
    pub(crate) fn unit(&self, unit: Unit) -> &Transport {
        &self.units[unit.index()]
    }

    /// TA.
    pub(crate) fn address(&self) -> Address {
        self.address
    }

    /// TW.
    pub(crate) fn count(&self) -> Word {
        self.count
    }

    pub(crate) fn command(&self) -> CommandWord {
        self.command
    }

    pub(crate) fn status(&self) -> Status {
        let failed = self.outcome.has(Status::PARITY | Status::TIMING | Status::REFUSED);
        self.outcome
            | Status::ERROR.when(failed)
            | Status::BUSY.when(self.operation.is_some())
            | self.unit(self.command.unit()).status()
    }

    /// What `unit` is doing for the control, if anything.
    pub(crate) fn work_of(&self, unit: Unit) -> Option<Function> {
        (self.operation.is_some() && self.command.unit() == unit).then(|| self.command.function())
    }

    pub(crate) fn injection(&self) -> Option<Injection> {
        self.injection
    }

    /// Where the latest record went, in the order of reading.
    pub(crate) fn landings(&self) -> &[Landing] {
        &self.landings
    }

    pub(crate) fn apply(&mut self, input: &Input, now: MachineTime) {
        match *input {
            Input::Mount(unit, ref reel) => self.seize(unit).change_reel(Some(reel.clone())),
            Input::Unmount(unit) => self.seize(unit).change_reel(None),
            Input::Ring(unit, false) if self.work_of(unit).is_some_and(Function::writes) => {
                self.seize(unit).set_ring(false);
            }
            Input::Ring(unit, ring) => self.units[unit.index()].set_ring(ring),
            Input::Rewind(unit) => self.seize(unit).rewind(false, now),
            Input::Inject(injection) => self.injection = injection,
        }
    }

    /// Takes a unit away from the command that is using it. A record half written is not kept.
    fn seize(&mut self, unit: Unit) -> &mut Transport {
        if self.work_of(unit).is_some() {
            (self.operation, self.word_flag) = (None, false);
            self.finish(Status::REFUSED);
        }
        &mut self.units[unit.index()]
    }

    fn selected_mut(&mut self) -> &mut Transport {
        &mut self.units[self.command.unit().index()]
    }

    fn load_command(&mut self, command: CommandWord, now: MachineTime) {
        match (command.function(), self.operation.is_some()) {
            (Function::Select, busy) => {
                self.command = if busy { self.command.in_mode_of(command) } else { command };
                self.word_flag &= command.mode() != Mode::Normal;
            }
            (_, true) => self.outcome |= Status::REFUSED,
            (_, false) => {
                (self.command, self.outcome) = (command, Status::CLEAR);
                (self.done, self.word_flag, self.exhausted) = (false, false, false);
                self.operation = Some(self.begin(now));
            }
        }
    }
}

impl Device for TapeControl {
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let mut skip = false;
        for pulse in [1, 2, 4].into_iter().filter(|&pulse| iot.pulse(pulse)) {
            match (iot.device(), pulse) {
                (FLAGS, 1) => skip = self.interrupts(),
                (FLAGS, 2) => self.done = false,
                (FLAGS, _) => *ac = *ac | self.status().word(),
                (REGISTERS, 1) => self.address = mem::take(ac).address(),
                (REGISTERS, 2) => (self.count, self.exhausted, self.word_flag) = (mem::take(ac), false, false),
                (REGISTERS, _) => self.load_command(CommandWord(mem::take(ac)), now),
                (WORDS, 1) => skip = self.word_flag,
                (WORDS, 2) => self.word_flag = false,
                (WORDS, _) => *ac = *ac | self.count,
                _ => {}
            }
        }
        skip
    }

    fn only_asks(&self, iot: Iot) -> bool {
        iot.device() != REGISTERS && !iot.pulse(2)
    }

    fn deadline(&self) -> MachineTime {
        let rewinds = self.units.iter().filter_map(Transport::rewind_end);
        rewinds.chain(self.operation.as_ref().map(|operation| operation.due)).min().unwrap_or(MachineTime::NEVER)
    }

    fn wake(&mut self, bus: &mut Bus<'_>) {
        let now = bus.now();
        for unit in self.units.iter_mut().filter(|unit| unit.rewind_end().is_some_and(|end| end <= now)) {
            unit.stop();
        }
        if let Some(operation) = self.operation.take_if(|operation| operation.due <= now) {
            self.operation = self.advance(operation, bus);
        }
    }

    fn interrupts(&self) -> bool {
        self.done || self.word_flag
    }

    fn start_key(&mut self, _: MachineTime) {
        self.seize(self.command.unit());
        (self.done, self.word_flag, self.outcome) = (false, false, Status::CLEAR);
    }
}
