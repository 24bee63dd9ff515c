//! The processor at full speed, for the stretches in which nobody watches and no device is due.
//!
//! It is threaded code: a table gives a small function for each of the 4096 words, and each function ends by
//! calling the next. An optimised build turns those calls into jumps, with the registers in the host's
//! registers and the clock as one countdown. Nothing is decoded ahead, so code may change itself freely.
//! MA and MB are not kept. A test holds all this equal to `cycles`.

use super::cycles::{IOT_TIME, auto_indexes};
use super::devices::Devices;
use super::processor::Interrupts;
use super::{Machine, operate};
use crate::arch::{Address, Instruction, Iot, MachineTime, Span, Word};

const CYCLE: i64 = Span::CYCLE.nanos() as i64;
const IOT: i64 = IOT_TIME.nanos() as i64;
/// A chain of calls lasts no longer, which bounds the stack where calls stay calls.
const LONGEST_CHAIN: Span = Span::from_micros(1500);

type Words = [Word; Address::COUNT];

/// Takes core, the track, the instruction's address, link and AC, the nanoseconds left, and the instruction.
type Handler = fn(&mut Words, &mut Track<'_>, usize, u32, i64, usize);

/// What a chain seldom needs, and where it leaves its registers.
struct Track<'a> {
    devices: &'a mut Devices,
    switches: Word,
    interrupts: Interrupts,
    /// When the last ION ended.
    enabled_at: MachineTime,
    /// The moment at which the countdown reaches zero.
    end: MachineTime,
    pc: usize,
    link_ac: u32,
    /// AC while a device has it.
    ac: Word,
    left: i64,
    /// The instruction at the PC is one for `cycles`.
    stumbled: bool,
}

impl Track<'_> {
    #[inline(always)]
    fn now(&self, left: i64) -> MachineTime {
        MachineTime::from_nanos(self.end.nanos().wrapping_sub(left as u64))
    }

    #[inline(always)]
    fn leave(&mut self, pc: usize, link_ac: u32, left: i64) {
        (self.pc, self.link_ac, self.left) = (pc, link_ac, left);
    }
}

impl Machine {
    /// Runs whole instructions until `until` or a device's deadline has been reached.
    ///
    /// Returns false if it stopped sooner, before an instruction that it leaves to `cycles`.
    pub(super) fn sprint(&mut self, until: MachineTime) -> bool {
        let (core, processor) = (&mut *self.core.0, &mut self.processor);
        let mut track = Track {
            devices: &mut self.devices,
            switches: self.switches.register,
            interrupts: processor.interrupts,
            enabled_at: MachineTime::NEVER,
            end: self.now,
            pc: processor.pc.index(),
            link_ac: processor.link_ac(),
            ac: Word::ZERO,
            left: 0,
            stumbled: false,
        };
        loop {
            let (now, horizon) = (track.now(track.left), until.min(track.devices.deadline()));
            if track.enabled_at == now {
                track.interrupts = Interrupts::Delayed;
            }
            if now >= horizon || track.stumbled {
                self.now = now;
                break;
            }
            track.end = horizon.min(now + LONGEST_CHAIN);
            let (pc, link_ac, left) = (track.pc, track.link_ac, (track.end - now).nanos() as i64);
            match track.interrupts {
                Interrupts::On if track.devices.interrupt() => {
                    (core[0], track.interrupts) = (Word::new(pc as u16), Interrupts::Off);
                    next(core, &mut track, 1, link_ac, left - CYCLE);
                }
                Interrupts::Delayed => enable(core, &mut track, pc, link_ac, left),
                _ => next(core, &mut track, pc, link_ac, left),
            }
        }
        processor.interrupts = track.interrupts;
        processor.pc = Address::new(track.pc as u16);
        processor.set_link_ac(track.link_ac);
        !track.stumbled
    }
}

/// Goes on to the instruction at `pc`, if time is left.
#[inline(always)]
fn next(core: &mut Words, track: &mut Track<'_>, pc: usize, link_ac: u32, left: i64) {
    if left <= 0 {
        std::hint::cold_path();
        return track.leave(pc, link_ac, left);
    }
    let pc = pc & 0o7777;
    let word = core[pc].address().index();
    HANDLERS[word](core, track, pc, link_ac, left, word);
}

/// AND, TAD, ISZ, DCA, JMS or JMP. `TOP` is the opcode with the indirect and the page bit.
fn refer<const TOP: u16>(
    core: &mut Words,
    track: &mut Track<'_>,
    at: usize,
    mut link_ac: u32,
    mut left: i64,
    word: usize,
) {
    let mut address = word & 0o177 | if TOP & 1 != 0 { at & 0o7600 } else { 0 };
    if TOP & 2 != 0 {
        if auto_indexes(Address::new(address as u16)) {
            core[address] = core[address].offset(1);
        }
        address = core[address].address().index();
        left -= CYCLE;
    }
    let (mut pc, operand) = (at + 1, &mut core[address]);
    match TOP >> 2 {
        0 => link_ac &= 0o10000 | operand.bits() as u32,
        1 => link_ac = (link_ac + operand.bits() as u32) & 0o17777,
        2 => {
            *operand = operand.offset(1);
            if operand.bits() == 0 {
                std::hint::cold_path();
                pc += 1;
            }
        }
        3 => (*operand, link_ac) = (Word::new(link_ac as u16), link_ac & 0o10000),
        4 => (*operand, pc) = (Word::new(pc as u16), address + 1),
        _ => return next(core, track, address, link_ac, left - CYCLE),
    }
    next(core, track, pc, link_ac, left - 2 * CYCLE);
}

/// Operate group 1, by its low eight bits.
fn group1<const BITS: u16>(core: &mut Words, track: &mut Track<'_>, at: usize, link_ac: u32, left: i64, _: usize) {
    next(core, track, at + 1, operate::group1(BITS, link_ac), left - CYCLE);
}

/// Operate group 2 without HLT, by its low eight bits less the last two.
fn group2<const BITS: u16>(core: &mut Words, track: &mut Track<'_>, at: usize, link_ac: u32, left: i64, _: usize) {
    let pc = at + 1 + operate::skips(BITS << 2, link_ac) as usize;
    let switches = if BITS & 1 != 0 { track.switches.bits() as u32 } else { 0 };
    next(core, track, pc, operate::clear(BITS << 2, link_ac) | switches, left - CYCLE);
}

/// An IOT to a device, which may bring a deadline or an interrupt into the chain's time.
fn transfer(core: &mut Words, track: &mut Track<'_>, at: usize, link_ac: u32, left: i64, word: usize) {
    let (left, iot) = (left - IOT, Iot(Word::new(word as u16)));
    let now = track.now(left);
    track.ac = Word::new(link_ac as u16);
    let pc = at + 1 + track.devices.iot(iot, &mut track.ac, now) as usize;
    let link_ac = link_ac & 0o10000 | track.ac.bits() as u32;
    if track.devices.deadline() < track.end || (track.interrupts == Interrupts::On && track.devices.interrupt()) {
        return track.leave(pc, link_ac, left);
    }
    next(core, track, pc, link_ac, left);
}

fn ion(core: &mut Words, track: &mut Track<'_>, at: usize, link_ac: u32, left: i64, _: usize) {
    enable(core, track, at + 1, link_ac, left - IOT);
}

/// Switches the interrupt on just after an ION. If one is waiting, time is left for one instruction only.
#[inline(always)]
fn enable(core: &mut Words, track: &mut Track<'_>, pc: usize, link_ac: u32, mut left: i64) {
    (track.interrupts, track.enabled_at) = (Interrupts::On, track.now(left));
    if left > 0 && track.devices.interrupt() {
        (track.end, left) = (track.now(left - 1), 1);
    }
    next(core, track, pc, link_ac, left);
}

fn iof(core: &mut Words, track: &mut Track<'_>, at: usize, link_ac: u32, left: i64, _: usize) {
    track.interrupts = Interrupts::Off;
    next(core, track, at + 1, link_ac, left - IOT);
}

/// A halt, group 3, or an instruction that this machine lacks.
fn stumble(_: &mut Words, track: &mut Track<'_>, at: usize, link_ac: u32, left: i64, _: usize) {
    track.stumbled = true;
    track.leave(at, link_ac, left);
}

/// Rows of eight instances of a handler, for the constants from 0 up.
macro_rules! instances {
    ($handler:ident: $($row:literal)+) => { [$(instances!(@ $handler, $row: 0 1 2 3 4 5 6 7)),+].as_flattened() };
    (@ $handler:ident, $row:literal: $($n:literal)+) => { [$($handler::<{ $row << 3 | $n }> as Handler),+] };
}

const fn handler(word: usize) -> Handler {
    const REFER: &[Handler] = instances!(refer: 0 1 2);
    #[rustfmt::skip]
    const GROUP1: &[Handler] = instances!(group1:
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
    const GROUP2: &[Handler] = instances!(group2: 0 1 2 3 4 5 6 7);
    match word {
        _ if Instruction(Word::new(word as u16)).needs().is_some() => stumble,
        ..=0o5777 => REFER[word >> 7],
        0o6001 => ion,
        0o6002 => iof,
        0o6010..0o7000 => transfer,
        0o7000..0o7400 => GROUP1[word & 0o377],
        0o7400.. if word & 0o3 == 0 => GROUP2[word >> 2 & 0o77],
        _ => stumble,
    }
}

static HANDLERS: [Handler; Address::COUNT] = {
    let (mut handlers, mut word) = ([stumble as Handler; Address::COUNT], 0);
    while word < Address::COUNT {
        handlers[word] = handler(word);
        word += 1;
    }
    handlers
};
