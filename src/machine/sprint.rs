//! The processor at full speed, for the stretches in which nobody watches and no device is due.
//!
//! It keeps the registers in locals and the clock as one countdown, and does not keep MA and MB.
//! A test holds it equal to `cycles`.

use super::cycles::{IOT_TIME, auto_indexes};
use super::processor::Interrupts;
use super::{Machine, operate};
use crate::arch::{Address, Instruction, Iot, MachineTime, Span, Word};

const CYCLE: i64 = Span::CYCLE.nanos() as i64;

/// Why the tight loop ended.
enum Exit {
    TimeUp,
    /// The instruction at the PC is an IOT, a halt, or something else that is rare.
    Special(Word),
}

impl Machine {
    /// Runs whole instructions until `until` or a device's deadline has been reached.
    ///
    /// Returns false if it stopped sooner, before an instruction that it leaves to `cycles`.
    pub(super) fn sprint(&mut self, until: MachineTime) -> bool {
        loop {
            let mut horizon = until.min(self.devices.deadline());
            if self.now >= horizon {
                return true;
            }
            let interrupts = self.processor.interrupts;
            match interrupts {
                Interrupts::On if self.devices.interrupt() => {
                    self.now += Span::CYCLE;
                    self.enter_interrupt();
                    continue;
                }
                Interrupts::Delayed => {
                    self.processor.interrupts = Interrupts::On;
                    if self.devices.interrupt() {
                        horizon = self.now + Span::from_nanos(1);
                    }
                }
                _ => {}
            }
            let began = self.now;
            let Exit::Special(word) = self.tight_loop(horizon) else { continue };
            if word.bits() >= 0o7000 || Instruction(word).needs().is_some() {
                if self.now == began {
                    self.processor.interrupts = interrupts;
                }
                return false;
            }
            self.now += IOT_TIME;
            self.processor.skip();
            self.transfer(Iot(word));
        }
    }

    #[inline(always)]
    fn tight_loop(&mut self, horizon: MachineTime) -> Exit {
        let core = &mut *self.core.0;
        let mut pc = self.processor.pc.index();
        let mut link_ac = self.processor.link_ac();
        let allowed = (horizon - self.now).nanos() as i64;
        let mut left = allowed;

        let exit = loop {
            let word = core[pc & 0o7777];
            let bits = word.bits() as usize;
            let here = pc & 0o7600 | bits & 0o177;
            let zero = bits & 0o177;
            pc += 1;

            macro_rules! indirect {
                ($pointer:expr) => {{
                    let pointer = $pointer;
                    left -= CYCLE;
                    if auto_indexes(Address::new(pointer as u16)) {
                        core[pointer] = core[pointer].offset(1);
                    }
                    core[pointer].address().index()
                }};
            }
            macro_rules! execute {
                (and $at:expr) => {{ link_ac &= 0o10000 | core[$at].bits() as u32 }};
                (tad $at:expr) => {{ link_ac = (link_ac + core[$at].bits() as u32) & 0o17777 }};
                (isz $at:expr) => {{
                    core[$at] = core[$at].offset(1);
                    if core[$at].bits() == 0 {
                        std::hint::cold_path();
                        pc += 1;
                    }
                }};
                (dca $at:expr) => {{
                    core[$at] = Word::new(link_ac as u16);
                    link_ac &= 0o10000;
                }};
                (jms $at:expr) => {{
                    core[$at] = Word::new(pc as u16);
                    pc = $at + 1;
                }};
            }
            macro_rules! refer {
                ($operation:ident $address:expr) => {{
                    let at = $address;
                    left -= 2 * CYCLE;
                    execute!($operation at)
                }};
            }
            macro_rules! jump {
                ($address:expr) => {{
                    pc = $address;
                    left -= CYCLE;
                }};
            }

            match bits >> 7 & 0o37 {
                0o00 => refer!(and zero),
                0o01 => refer!(and here),
                0o02 => refer!(and indirect!(zero)),
                0o03 => refer!(and indirect!(here)),
                0o04 => refer!(tad zero),
                0o05 => refer!(tad here),
                0o06 => refer!(tad indirect!(zero)),
                0o07 => refer!(tad indirect!(here)),
                0o10 => refer!(isz zero),
                0o11 => refer!(isz here),
                0o12 => refer!(isz indirect!(zero)),
                0o13 => refer!(isz indirect!(here)),
                0o14 => refer!(dca zero),
                0o15 => refer!(dca here),
                0o16 => refer!(dca indirect!(zero)),
                0o17 => refer!(dca indirect!(here)),
                0o20 => refer!(jms zero),
                0o21 => refer!(jms here),
                0o22 => refer!(jms indirect!(zero)),
                0o23 => refer!(jms indirect!(here)),
                0o24 => jump!(zero),
                0o25 => jump!(here),
                0o26 => jump!(indirect!(zero)),
                0o27 => jump!(indirect!(here)),
                0o34 | 0o35 if PLAIN_GROUP1 >> (bits & 0o17) & 1 != 0 => {
                    link_ac = operate::group1(bits as u16, link_ac);
                    left -= CYCLE;
                }
                0o36 | 0o37 if bits & 0o7 == 0 => {
                    if operate::skips(bits as u16, link_ac) {
                        pc += 1;
                    }
                    link_ac = operate::clear(bits as u16, link_ac);
                    left -= CYCLE;
                }
                _ => {
                    pc -= 1;
                    break Exit::Special(word);
                }
            }
            if left <= 0 {
                break Exit::TimeUp;
            }
        };

        self.processor.pc = Address::new(pc as u16);
        self.processor.set_link_ac(link_ac);
        self.now = MachineTime::from_nanos(self.now.nanos() + (allowed - left) as u64);
        exit
    }
}

/// Bit n is set if a group 1 instruction that ends in the four bits n needs no later machine.
const PLAIN_GROUP1: u32 = {
    let (mut plain, mut ending) = (0, 0);
    while ending < 16 {
        if Instruction(Word::new(0o7000 | ending)).needs().is_none() {
            plain |= 1 << ending;
        }
        ending += 1;
    }
    plain
};
