//! Letting time pass.
//!
//! The unit of work is an instruction or interrupt entry, followed by whatever the devices have due. A run
//! ends only between units, so no device is ever overdue when the operator acts.

use super::devices::Bus;
use super::devices::teletype::Attention;
use super::processor::Next;
use super::{Action, Machine, MajorState, Observer, Step};
use crate::arch::{MachineTime, Span};

/// Why a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The time was reached, or passed by the rest of an instruction.
    Time,
    /// The processor has just halted. A further run lets the devices go on.
    Halt,
    Observer,
}

/// No instruction takes longer.
const LONGEST_INSTRUCTION: Span = Span::from_nanos(4500);
/// A wait loop is looked for only if the next deadline is this far off. Each miss doubles the time to the next look.
const WORTH_A_LOOK: Span = Span::from_micros(300);
const FIRST_LOOK: Span = Span::from_micros(60);
const RAREST_LOOK: Span = Span::from_millis(200);

impl Machine {
    /// Runs at full speed until the clock reaches `until` or the processor halts.
    pub(crate) fn run(&mut self, until: MachineTime) -> Stop {
        let plain = self.is_running() && !self.halts_at_once();
        if plain && self.processor.next == Next::Fetch {
            // The last instruction is done cycle by cycle, which leaves MA and MB right.
            let end = until - LONGEST_INSTRUCTION;
            let mut patience = FIRST_LOOK;
            while self.now < end && self.is_running() {
                let look = self.now + patience;
                while self.now < end.min(look) && self.is_running() {
                    if !self.sprint(end.min(look)) {
                        self.instruction(&mut ());
                    }
                    self.serve_devices(&mut ());
                }
                patience = match self.laps_to_skip(end) {
                    Some((lap, laps)) => {
                        self.now += lap * laps;
                        FIRST_LOOK
                    }
                    None => (patience * 2).min(RAREST_LOOK),
                };
            }
            if !self.is_running() {
                return Stop::Halt;
            }
        }
        self.run_observed(until, &mut ())
    }

    /// Runs cycle by cycle until the clock reaches `until`, the processor halts or the observer says stop.
    pub(crate) fn run_observed(&mut self, until: MachineTime, observer: &mut impl Observer) -> Stop {
        if !self.is_running() {
            return self.stand(until, observer);
        }
        let mut patience = FIRST_LOOK;
        let mut look = self.now + patience;
        while self.now < until {
            if self.now >= look {
                let laps = observer.allows_skipping().then(|| self.laps_to_skip(until - LONGEST_INSTRUCTION));
                patience = match laps.flatten() {
                    Some((lap, laps)) if self.skip_observed(lap, laps, observer) => return Stop::Observer,
                    Some(_) => FIRST_LOOK,
                    None => (patience * 2).min(RAREST_LOOK),
                };
                look = self.now + patience;
            }
            if let Some(stop) = self.unit(observer) {
                return stop;
            }
        }
        Stop::Time
    }

    fn halts_at_once(&self) -> bool {
        self.switches.sing_step || self.switches.sing_inst
    }

    #[inline]
    fn unit(&mut self, observer: &mut impl Observer) -> Option<Stop> {
        if self.processor.next == Next::Fetch && !self.takes_interrupt() && observer.stops_before(self) {
            return Some(Stop::Observer);
        }
        let time = self.now;
        let action = if self.switches.sing_step { self.cycle(observer) } else { Some(self.instruction(observer)) };
        if self.halts_at_once() {
            self.processor.running = false;
        }
        let stops = action.is_some_and(|action| self.report(time, action, observer));
        if stops | self.serve_devices(observer) {
            Some(Stop::Observer)
        } else {
            (!self.is_running()).then_some(Stop::Halt)
        }
    }

    #[inline]
    fn report(&self, time: MachineTime, action: Action, observer: &mut impl Observer) -> bool {
        let processor = &self.processor;
        let step =
            Step { time, action, pc: processor.pc, ac: processor.ac, link: processor.link, ion: processor.ion() };
        observer.stops_after(&step, self)
    }

    /// Lets the devices go on while the processor is halted.
    fn stand(&mut self, until: MachineTime, observer: &mut impl Observer) -> Stop {
        while self.now < until {
            let next = until.min(self.devices.deadline()).max(self.now);
            observer.cycle(&self.processor, next - self.now);
            self.now = next;
            if self.serve_devices(observer) {
                return Stop::Observer;
            }
        }
        Stop::Time
    }

    /// The length of a lap, and how many laps end before both `end` and the next deadline.
    fn laps_to_skip(&mut self, end: MachineTime) -> Option<(Span, u64)> {
        let free = end.min(self.devices.deadline()) - self.now;
        let lap = (free >= WORTH_A_LOOK).then(|| self.wait_loop())??;
        Some((lap, (free.nanos() - 1) / lap.nanos())).filter(|(_, laps)| *laps >= 2)
    }

    /// Shows the observer one lap as it is and one for all the others. Returns whether it said stop.
    fn skip_observed(&mut self, lap: Span, laps: u64, observer: &mut impl Observer) -> bool {
        for weight in [1, laps - 1] {
            // What the first lap showed may have changed the observer's mind.
            if !observer.allows_skipping() {
                return false;
            }
            observer.weigh(weight);
            let end = self.now + lap;
            while self.now < end {
                if self.unit(observer).is_some() {
                    observer.weigh(1);
                    return true;
                }
            }
        }
        observer.weigh(1);
        self.now += lap * (laps - 2);
        false
    }

    /// Wakes the devices that are due. Returns whether the observer said stop at a data break.
    #[inline]
    pub(super) fn serve_devices(&mut self, observer: &mut impl Observer) -> bool {
        let mut stops = false;
        while self.devices.deadline() <= self.now {
            stops |= self.serve_device(observer);
        }
        stops
    }

    fn serve_device(&mut self, observer: &mut impl Observer) -> bool {
        let attention = self.devices.teletype.has_key_due(self.now).then(|| self.attention());
        let mut breaks = std::mem::take(&mut self.outbox.breaks);
        let notices = &mut self.outbox.notices;
        self.devices
            .wake_earliest(&mut Bus { now: self.now, core: &mut self.core, breaks: &mut breaks, notices }, attention);
        let mut stops = false;
        for word in breaks.drain(..) {
            let time = self.now;
            self.now += Span::CYCLE;
            self.show(MajorState::Break, None, word.address);
            observer.cycle(&self.processor, Span::CYCLE);
            stops |= self.report(time, Action::Break(word), observer);
        }
        self.outbox.breaks = breaks;
        stops
    }

    fn attention(&mut self) -> Attention {
        if !self.is_running() || !self.processor.ion() && !self.devices.teletype.was_read_by_interrupt() {
            Attention::Polling
        } else if self.wait_loop().is_some() {
            Attention::Waiting
        } else {
            Attention::Busy
        }
    }
}
