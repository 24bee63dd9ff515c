//! The processor, one memory cycle at a time. This is the definition; `sprint` is a quicker equal.
//!
//! | Work | Time (DEC's 1965 instruction card) |
//! |---|---|
//! | Fetch, which completes an operate or a direct JMP | 1.5 µs |
//! | Fetch of an IOT | 3.75 µs |
//! | Defer, execute, interrupt entry, data break | 1.5 µs each |

use super::processor::{Cycle, Interrupts, Next};
use super::{Action, Machine, MajorState, Observer, operate};
use crate::arch::{Address, Instruction, Iot, Opcode, Span, Word};

pub(super) const IOT_TIME: Span = Span::from_nanos(3750);
/// An interrupt is a JMS to address 0 that was never fetched.
const JMS_ZERO: Word = Word::new(0o4000);

/// Whether a pointer at `address` is incremented before it is used.
#[inline(always)]
pub(super) const fn auto_indexes(address: Address) -> bool {
    address.bits() & 0o7770 == 0o10
}

impl Machine {
    /// Whether the next cycle enters the interrupt routine.
    #[inline]
    pub(super) fn takes_interrupt(&self) -> bool {
        self.processor.interrupts == Interrupts::On && self.processor.next == Next::Fetch && self.devices.interrupt()
    }

    /// Does cycles until an instruction or an interrupt entry is complete.
    #[inline]
    pub(super) fn instruction(&mut self, observer: &mut impl Observer) -> Action {
        loop {
            if let Some(action) = self.cycle(observer) {
                return action;
            }
        }
    }

    /// Does the next memory cycle, and returns what it completes.
    #[inline]
    pub(super) fn cycle(&mut self, observer: &mut impl Observer) -> Option<Action> {
        let began = self.now;
        self.now += Span::CYCLE;
        let action = match self.processor.next {
            Next::Fetch if self.takes_interrupt() => Some(self.enter_interrupt()),
            Next::Fetch => self.fetch(),
            Next::Defer { instruction, pointer } => self.defer(instruction, pointer),
            Next::Execute { instruction, pointer, operand } => Some(self.execute(instruction, pointer, operand)),
        };
        observer.cycle(&self.processor, self.now - began);
        action
    }

    /// Puts a finished cycle on the panel.
    #[inline]
    pub(super) fn show(&mut self, state: MajorState, instruction: Option<Word>, address: Address) {
        self.processor.last = Some(Cycle { state, instruction });
        self.processor.ma = address;
        self.processor.mb = self.core[address];
    }

    #[inline]
    fn enter_interrupt(&mut self) -> Action {
        let (from, zero) = (self.processor.pc, Address::new(0));
        self.core[zero] = from.word();
        self.processor.pc = Address::new(1);
        self.processor.interrupts = Interrupts::Off;
        self.show(MajorState::Execute, Some(JMS_ZERO), zero);
        Action::Interrupt { from }
    }

    #[inline]
    fn fetch(&mut self) -> Option<Action> {
        let at = self.processor.pc;
        let word = self.core[at];
        let instruction = Instruction(word);
        self.show(MajorState::Fetch, Some(word), at);
        self.processor.pc = at.offset(1);
        if self.processor.interrupts == Interrupts::Delayed {
            self.processor.interrupts = Interrupts::On;
        }
        let address = instruction.direct_address(at);
        match instruction.opcode() {
            Opcode::Iot => {
                self.now += IOT_TIME - Span::CYCLE;
                self.notice_lack(instruction, at);
                self.transfer(Iot(word));
            }
            Opcode::Opr => {
                self.notice_lack(instruction, at);
                self.operate(word.bits());
            }
            _ if instruction.is_indirect() => {
                self.processor.next = Next::Defer { instruction: word, pointer: address };
                return None;
            }
            Opcode::Jmp => self.processor.pc = address,
            _ => {
                self.processor.next = Next::Execute { instruction: word, pointer: None, operand: address };
                return None;
            }
        }
        Some(Action::Instruction { at, instruction, pointer: None, operand: None })
    }

    #[inline]
    fn defer(&mut self, word: Word, pointer: Address) -> Option<Action> {
        if auto_indexes(pointer) {
            self.core[pointer] = self.core[pointer].offset(1);
        }
        self.show(MajorState::Defer, Some(word), pointer);
        let (instruction, operand) = (Instruction(word), self.core[pointer].address());
        if instruction.opcode() != Opcode::Jmp {
            self.processor.next = Next::Execute { instruction: word, pointer: Some(pointer), operand };
            return None;
        }
        let at = std::mem::replace(&mut self.processor.pc, operand).offset(-1);
        self.processor.next = Next::Fetch;
        Some(Action::Instruction { at, instruction, pointer: Some(pointer), operand: None })
    }

    #[inline]
    fn execute(&mut self, word: Word, pointer: Option<Address>, operand: Address) -> Action {
        let (processor, cell) = (&mut self.processor, &mut self.core[operand]);
        let (instruction, at) = (Instruction(word), processor.pc.offset(-1));
        match instruction.opcode() {
            Opcode::And => processor.ac = Word::new(processor.ac.bits() & cell.bits()),
            Opcode::Tad => processor.set_link_ac(processor.link_ac() + u32::from(cell.bits())),
            Opcode::Isz => {
                *cell = cell.offset(1);
                if *cell == Word::ZERO {
                    processor.skip();
                }
            }
            Opcode::Dca => *cell = std::mem::take(&mut processor.ac),
            Opcode::Jms => *cell = std::mem::replace(&mut processor.pc, operand.offset(1)).word(),
            // These have no execute cycle.
            Opcode::Jmp | Opcode::Iot | Opcode::Opr => {}
        }
        processor.next = Next::Fetch;
        self.show(MajorState::Execute, Some(word), operand);
        Action::Instruction { at, instruction, pointer, operand: Some((operand, self.core[operand])) }
    }

    #[inline]
    fn operate(&mut self, instruction: u16) {
        let processor = &mut self.processor;
        let link_ac = processor.link_ac();
        if instruction < 0o7400 {
            return processor.set_link_ac(operate::group1(instruction, link_ac));
        }
        processor.set_link_ac(operate::clear(instruction, link_ac));
        // Without an EAE, CLA is all that group 3 does.
        if instruction & 1 == 0 {
            if operate::skips(instruction, link_ac) {
                processor.skip();
            }
            if instruction & 0o4 != 0 {
                processor.ac = processor.ac | self.switches.register;
            }
            if instruction & 0o2 != 0 {
                processor.running = false;
            }
        }
    }

    /// Carries out an IOT whose time has passed.
    #[inline]
    fn transfer(&mut self, iot: Iot) {
        let processor = &mut self.processor;
        if iot.device() != 0 {
            if self.devices.iot(iot, &mut processor.ac, self.now) {
                processor.skip();
            }
        } else if iot.pulse(2) {
            processor.interrupts = Interrupts::Off;
        } else if iot.pulse(1) {
            processor.interrupts = Interrupts::Delayed;
        }
    }

    /// Tells the operator, once for each missing option, that the program uses it.
    #[inline]
    fn notice_lack(&mut self, instruction: Instruction, at: Address) {
        if let Some(needs) = instruction.needs()
            && !self.lacks_noticed.iter().any(|noticed| noticed == needs)
        {
            self.lacks_noticed.push(needs.to_owned());
            let word = instruction.0;
            self.outbox.notices.push(format!("instruction {word} at {at} needs {needs}; this is a 4K PDP-8 of 1965"));
        }
    }
}
