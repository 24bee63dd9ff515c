//! The processor's registers.

use serde::{Deserialize, Serialize};

use crate::arch::{Address, Word};

/// The kinds of memory cycle.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum MajorState {
    Fetch,
    Execute,
    Defer,
    Break,
}

/// The memory cycle just done, as the panel shows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Cycle {
    pub(crate) state: MajorState,
    /// The instruction that the cycle belongs to. A data break belongs to none.
    pub(crate) instruction: Option<Word>,
}

/// The cycle that comes next. Only SING STEP leaves the processor within an instruction.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Next {
    #[default]
    Fetch,
    Defer {
        instruction: Word,
        pointer: Address,
    },
    Execute {
        instruction: Word,
        pointer: Option<Address>,
        operand: Address,
    },
}

/// The state of the program interrupt.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Interrupts {
    #[default]
    Off,
    /// ION has been given, and acts after one more instruction.
    Delayed,
    On,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Processor {
    pub(crate) pc: Address,
    pub(crate) ac: Word,
    pub(crate) link: bool,
    pub(crate) ma: Address,
    pub(crate) mb: Word,
    pub(super) running: bool,
    pub(super) interrupts: Interrupts,
    pub(super) last: Option<Cycle>,
    pub(super) next: Next,
}

impl Processor {
    /// Whether the ION lamp is lit.
    #[inline]
    pub(crate) fn ion(&self) -> bool {
        self.interrupts != Interrupts::Off
    }

    /// The link and the accumulator as one 13-bit number.
    #[inline(always)]
    pub(super) fn link_ac(&self) -> u32 {
        (self.link as u32) << 12 | self.ac.bits() as u32
    }

    #[inline(always)]
    pub(super) fn set_link_ac(&mut self, link_ac: u32) {
        self.link = link_ac & 0o10000 != 0;
        self.ac = Word::new(link_ac as u16);
    }

    #[inline(always)]
    pub(super) fn skip(&mut self) {
        self.pc = self.pc.offset(1);
    }
}
