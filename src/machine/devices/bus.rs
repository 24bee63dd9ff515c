//! What a peripheral sees of the computer, and what the computer asks of a peripheral.

use crate::arch::{Address, Iot, MachineTime, Word};
use crate::machine::Core;

/// A peripheral.
///
/// A device is deterministic, and changes only in these calls and through the operator's inputs.
/// It is cloned for every view and checkpoint, so bulky data belongs behind an `Arc` or in an
/// `imbl::Vector`. Its serde form is part of the saved session, and whatever a file holds for it
/// must not make it panic or hang.
pub(crate) trait Device {
    /// Carries out the pulses of an IOT with one of the device's codes, at the end of that instruction.
    ///
    /// Returns whether the next instruction is skipped.
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool;

    /// Whether `iot` would change nothing in the device, and give the same answer until the next deadline.
    ///
    /// A loop of such IOTs is a wait loop, which the processor skips.
    fn only_asks(&self, iot: Iot) -> bool;

    /// When the device next has something to do by itself, or [`MachineTime::NEVER`].
    fn deadline(&self) -> MachineTime;

    /// Does what was due at the deadline, and moves the deadline on.
    ///
    /// It is called between instructions, so up to a few cycles late. A device that keeps a steady
    /// pace counts from its deadline, not from [`Bus::now`].
    fn wake(&mut self, bus: &mut Bus<'_>);

    /// Whether a flag is up that asks for a program interrupt.
    fn interrupts(&self) -> bool;

    /// The START key: clears the flags.
    fn start_key(&mut self, now: MachineTime);
}

/// One word that a device moved by data break.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct DataBreak {
    pub(crate) address: Address,
    pub(crate) word: Word,
    pub(crate) into_core: bool,
}

/// A woken device's way to core, and to the operator.
pub(crate) struct Bus<'a> {
    pub(in crate::machine) now: MachineTime,
    pub(in crate::machine) core: &'a mut Core,
    pub(in crate::machine) breaks: &'a mut Vec<DataBreak>,
    pub(in crate::machine) notices: &'a mut Vec<String>,
}

impl Bus<'_> {
    pub(crate) fn now(&self) -> MachineTime {
        self.now
    }

    /// Takes a word from core by data break, which costs the processor one cycle.
    pub(crate) fn read(&mut self, address: Address) -> Word {
        let word = self.core[address];
        self.breaks.push(DataBreak { address, word, into_core: false });
        word
    }

    /// Stores a word by data break, which costs the processor one cycle.
    pub(crate) fn write(&mut self, address: Address, word: Word) {
        self.core[address] = word;
        self.breaks.push(DataBreak { address, word, into_core: true });
    }

    /// Tells the operator something, in the status bar or on standard error.
    pub(crate) fn notice(&mut self, text: impl Into<String>) {
        self.notices.push(text.into());
    }
}
