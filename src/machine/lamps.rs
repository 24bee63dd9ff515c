//! How bright the panel's lamps are: the share of time for which each bit was set.

use super::{Machine, MajorState, Observer, Processor};
use crate::arch::{Instruction, Opcode, Span};

/// The brightness of every lamp, from 0 to 1. In a register, index 0 is the leftmost bit.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Lamps {
    pub(crate) pc: [f32; 12],
    pub(crate) ma: [f32; 12],
    pub(crate) mb: [f32; 12],
    pub(crate) ac: [f32; 12],
    pub(crate) link: f32,
    /// In the order of [`Opcode::ALL`].
    pub(crate) opcodes: [f32; 8],
    /// FETCH, EXECUTE, DEFER and BREAK.
    pub(crate) states: [f32; 4],
    pub(crate) ion: f32,
    pub(crate) pause: f32,
    pub(crate) run: f32,
}

impl Lamps {
    /// The lamps of a machine whose clock stands still.
    pub(crate) fn steady(machine: &Machine) -> Self {
        let mut meter = LampMeter::default();
        meter.cycle(&machine.processor, Span::CYCLE);
        meter.read().unwrap_or_default()
    }
}

/// Adds up the time that each value spent in each register.
///
/// It counts by six-bit halves, so that a cycle costs a few additions and not one for each lamp.
#[derive(Debug, Clone)]
pub(crate) struct LampMeter {
    /// Nanoseconds by the value of the high and the low half of PC, MA, MB and AC.
    halves: [[u64; 64]; 8],
    /// Nanoseconds by link, ION and RUN, as bits 0, 1 and 2.
    flags: [u64; 8],
    opcodes: [u64; 8],
    states: [u64; 4],
    pause: u64,
    weight: u64,
}

impl Default for LampMeter {
    fn default() -> Self {
        Self { halves: [[0; 64]; 8], flags: [0; 8], opcodes: [0; 8], states: [0; 4], pause: 0, weight: 1 }
    }
}

impl LampMeter {
    /// The lamps over the time seen, if any was.
    pub(crate) fn read(&self) -> Option<Lamps> {
        let total: u64 = self.flags.iter().sum();
        let share = |nanos: u64| (nanos as f64 / total as f64) as f32;
        let bit_share = |times: &[u64], bit: usize| {
            share(times.iter().enumerate().filter(|(value, _)| value >> bit & 1 != 0).map(|(_, nanos)| nanos).sum())
        };
        let register = |n: usize| std::array::from_fn(|lamp| bit_share(&self.halves[2 * n + lamp / 6], 5 - lamp % 6));
        (total > 0).then(|| Lamps {
            pc: register(0),
            ma: register(1),
            mb: register(2),
            ac: register(3),
            link: bit_share(&self.flags, 0),
            opcodes: self.opcodes.map(share),
            states: self.states.map(share),
            ion: bit_share(&self.flags, 1),
            pause: share(self.pause),
            run: bit_share(&self.flags, 2),
        })
    }
}

impl Observer for LampMeter {
    fn allows_skipping(&self) -> bool {
        true
    }

    fn weigh(&mut self, laps: u64) {
        self.weight = laps;
    }

    #[inline]
    fn cycle(&mut self, processor: &Processor, length: Span) {
        let nanos = length.nanos() * self.weight;
        let registers = [processor.pc.bits(), processor.ma.bits(), processor.mb.bits(), processor.ac.bits()];
        let mut n = 0;
        while n < 4 {
            self.halves[2 * n][(registers[n] >> 6 & 0o77) as usize] += nanos;
            self.halves[2 * n + 1][(registers[n] & 0o77) as usize] += nanos;
            n += 1;
        }
        self.flags[processor.link as usize | (processor.ion() as usize) << 1 | (processor.running as usize) << 2] +=
            nanos;
        let Some(cycle) = processor.last else { return };
        self.states[cycle.state as usize] += nanos;
        let Some(word) = cycle.instruction else { return };
        let opcode = Instruction(word).opcode();
        self.opcodes[opcode as usize] += nanos;
        if opcode == Opcode::Iot && cycle.state == MajorState::Fetch && processor.running {
            self.pause += (length - Span::CYCLE).nanos() * self.weight;
        }
    }
}
