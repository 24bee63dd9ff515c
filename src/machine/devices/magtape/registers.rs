//! The command register and the status register. Their bits are our choice.

use std::ops::{BitOr, BitOrAssign};

use serde::{Deserialize, Serialize};

use super::Unit;
use crate::arch::Word;
use crate::media::magtape::Parity;

/// What a command asks of a transport.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Function {
    /// Starts nothing: selects a unit, or changes the mode of a read.
    Select,
    Read,
    Write,
    WriteMark,
    SpaceForward,
    SpaceBackward,
    WriteBlank,
    Rewind,
    Unload,
    Unknown,
}

impl Function {
    pub(crate) fn writes(self) -> bool {
        matches!(self, Self::Write | Self::WriteMark | Self::WriteBlank)
    }
}

/// When a read raises the word flag.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Never.
    Normal,
    /// When the word count runs out.
    Scatter,
    /// After every word.
    Word,
}

/// The word that `MTLC` loads.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct CommandWord(pub(crate) Word);

impl CommandWord {
    const FUNCTION: u16 = 0o17;
    const SCATTER: u16 = 0o20;
    const WORD: u16 = 0o40;
    const HOLD: u16 = 0o100;
    const BCD: u16 = 0o200;
    const UNIT: u16 = 0o4000;

    pub(crate) fn function(self) -> Function {
        match self.0.bits() & Self::FUNCTION {
            0 => Function::Select,
            1 => Function::Read,
            2 => Function::Write,
            3 => Function::WriteMark,
            4 => Function::SpaceForward,
            5 => Function::SpaceBackward,
            6 => Function::WriteBlank,
            7 => Function::Rewind,
            0o10 => Function::Unload,
            _ => Function::Unknown,
        }
    }

    pub(crate) fn mode(self) -> Mode {
        match (self.0.has(Self::WORD), self.0.has(Self::SCATTER)) {
            (true, _) => Mode::Word,
            (false, true) => Mode::Scatter,
            (false, false) => Mode::Normal,
        }
    }

    /// Whether the address advance is suppressed.
    pub(crate) fn holds_address(self) -> bool {
        self.0.has(Self::HOLD)
    }

    pub(crate) fn parity(self) -> Parity {
        if self.0.has(Self::BCD) { Parity::Bcd } else { Parity::Binary }
    }

    pub(crate) fn unit(self) -> Unit {
        if self.0.has(Self::UNIT) { Unit::One } else { Unit::Zero }
    }

    /// This command, in the mode and with the address advance of `other`.
    pub(super) fn in_mode_of(self, other: Self) -> Self {
        const MODE: u16 = CommandWord::SCATTER | CommandWord::WORD | CommandWord::HOLD;
        Self(Word::new(self.0.bits() & !MODE | other.0.bits() & MODE))
    }
}

/// The word that `MTRS` reads.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Status(Word);

impl Status {
    pub(crate) const CLEAR: Self = Self::bit(0);
    /// Any of [`Self::PARITY`], [`Self::TIMING`] and [`Self::REFUSED`].
    pub(crate) const ERROR: Self = Self::bit(0o4000);
    /// There was no record: a tape mark, or blank tape.
    pub(crate) const MARK: Self = Self::bit(0o2000);
    pub(crate) const END_OF_TAPE: Self = Self::bit(0o1000);
    pub(crate) const LOAD_POINT: Self = Self::bit(0o400);
    pub(crate) const PARITY: Self = Self::bit(0o200);
    pub(crate) const TIMING: Self = Self::bit(0o100);
    pub(crate) const REFUSED: Self = Self::bit(0o40);
    pub(crate) const WRITE_LOCK: Self = Self::bit(0o20);
    pub(crate) const BLANK: Self = Self::bit(0o10);
    /// The record had more words than were taken.
    pub(crate) const LONG: Self = Self::bit(0o4);
    pub(crate) const NOT_READY: Self = Self::bit(0o2);
    pub(crate) const BUSY: Self = Self::bit(0o1);

    const fn bit(bit: u16) -> Self {
        Self(Word::new(bit))
    }

    /// These bits if `condition` holds, else none.
    pub(super) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::CLEAR }
    }

    /// Whether any of `bits` is set.
    pub(crate) fn has(self, bits: Self) -> bool {
        self.0.has(bits.0.bits())
    }

    pub(crate) fn word(self) -> Word {
        self.0
    }
}

impl BitOr for Status {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Status {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}
