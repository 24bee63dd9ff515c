//! A way to watch the machine that the program cannot notice.

use super::devices::DataBreak;
use super::{Machine, Processor};
use crate::arch::{Address, Instruction, MachineTime, Opcode, Span, Word};

/// One instruction, interrupt or data break.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step {
    /// When it began. For an instruction taken in single cycles, when its last cycle began.
    pub(crate) time: MachineTime,
    pub(crate) action: Action,
    /// The registers after it.
    pub(crate) pc: Address,
    pub(crate) ac: Word,
    pub(crate) link: bool,
    pub(crate) ion: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Instruction {
        at: Address,
        instruction: Instruction,
        /// The word through which an indirect instruction went.
        pointer: Option<Address>,
        /// The operand's address, and its content afterwards. A jump has none.
        operand: Option<(Address, Word)>,
    },
    /// The entry to the interrupt routine, which leaves `from` in address 0.
    Interrupt {
        from: Address,
    },
    Break(DataBreak),
}

/// A use of a word other than its fetch as an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Access {
    pub(crate) address: Address,
    pub(crate) reads: bool,
    pub(crate) writes: bool,
}

impl Step {
    /// The pointer and the operand that the step read or wrote.
    #[inline]
    pub(crate) fn accesses(&self) -> impl Iterator<Item = Access> {
        let access = |address, reads, writes| Access { address, reads, writes };
        let both = match self.action {
            Action::Instruction { instruction, pointer, operand, .. } => {
                let opcode = instruction.opcode();
                let reads = matches!(opcode, Opcode::And | Opcode::Tad | Opcode::Isz);
                let writes = matches!(opcode, Opcode::Isz | Opcode::Dca | Opcode::Jms);
                [
                    pointer.map(|address| access(address, true, super::cycles::auto_indexes(address))),
                    operand.map(|(address, _)| access(address, reads, writes)),
                ]
            }
            Action::Interrupt { .. } => [Some(access(Address::new(0), false, true)), None],
            Action::Break(word) => [Some(access(word.address, !word.into_core, word.into_core)), None],
        };
        both.into_iter().flatten()
    }
}

/// Watches [`Machine::run_observed`].
pub(crate) trait Observer {
    /// Whether one lap of a wait loop may stand for many, so that the rest is skipped.
    fn allows_skipping(&self) -> bool {
        false
    }

    /// What follows stands for this many laps of a wait loop; 1 ends that.
    fn weigh(&mut self, _laps: u64) {}

    /// Whether to stop before the instruction at the PC is fetched.
    fn stops_before(&mut self, _machine: &Machine) -> bool {
        false
    }

    /// A memory cycle, or a time in which the machine stood halted, left these registers.
    fn cycle(&mut self, _processor: &Processor, _length: Span) {}

    /// Sees a step, and says whether to stop. The data breaks that follow the step are still done and seen.
    fn stops_after(&mut self, _step: &Step, _machine: &Machine) -> bool {
        false
    }
}

/// Nobody watches.
impl Observer for () {
    fn allows_skipping(&self) -> bool {
        true
    }
}

/// Keeps every step.
impl Observer for Vec<Step> {
    fn stops_after(&mut self, step: &Step, _: &Machine) -> bool {
        self.push(*step);
        false
    }
}

/// Two observers at once; either may be absent.
pub(crate) struct Pair<'a, A, B>(pub(crate) Option<&'a mut A>, pub(crate) Option<&'a mut B>);

impl<A: Observer, B: Observer> Observer for Pair<'_, A, B> {
    fn allows_skipping(&self) -> bool {
        self.0.as_ref().is_none_or(|a| a.allows_skipping()) && self.1.as_ref().is_none_or(|b| b.allows_skipping())
    }

    fn weigh(&mut self, laps: u64) {
        self.0.iter_mut().for_each(|a| a.weigh(laps));
        self.1.iter_mut().for_each(|b| b.weigh(laps));
    }

    #[inline]
    fn stops_before(&mut self, machine: &Machine) -> bool {
        self.0.as_mut().is_some_and(|a| a.stops_before(machine))
            | self.1.as_mut().is_some_and(|b| b.stops_before(machine))
    }

    #[inline]
    fn cycle(&mut self, processor: &Processor, length: Span) {
        if let Some(a) = &mut self.0 {
            a.cycle(processor, length);
        }
        if let Some(b) = &mut self.1 {
            b.cycle(processor, length);
        }
    }

    #[inline]
    fn stops_after(&mut self, step: &Step, machine: &Machine) -> bool {
        self.0.as_mut().is_some_and(|a| a.stops_after(step, machine))
            | self.1.as_mut().is_some_and(|b| b.stops_after(step, machine))
    }
}
