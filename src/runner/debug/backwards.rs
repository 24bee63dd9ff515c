//! Going back in time.

use crate::arch::{Address, MachineTime, Span};
use crate::machine::{Action, Machine, Observer, Step};
use crate::runner::{Failure, Workstation};
use crate::session::breakpoints::{Breakpoints, Trigger};

use super::HISTORY_LENGTH;

/// Remembers the last moment just before one of some breakpoints was hit.
struct LastHit<'a> {
    breakpoints: &'a Breakpoints,
    /// When the last instruction began, or `None` if the processor has halted since.
    unit_began: Option<MachineTime>,
    /// The moment, and the number of the breakpoint.
    found: Option<(MachineTime, u32)>,
}

impl Observer for LastHit<'_> {
    // Once there is a hit, a later lap of a wait loop could hold a later one.
    fn allows_skipping(&self) -> bool {
        self.found.is_none()
    }

    #[inline]
    fn stops_before(&mut self, machine: &Machine) -> bool {
        if let Some(breakpoint) = self.breakpoints.hit_before(machine) {
            self.found = Some((machine.now(), breakpoint.number));
        }
        false
    }

    #[inline]
    fn stops_after(&mut self, step: &Step, machine: &Machine) -> bool {
        let is_break = matches!(step.action, Action::Break(_));
        if !is_break {
            self.unit_began = Some(step.time);
        }
        if let Some(breakpoint) = self.breakpoints.hit_after(step, machine) {
            // A data break belongs to the instruction before it, unless the processor stands halted.
            let began = self.unit_began.filter(|_| machine.is_running() || !is_break);
            self.found = Some((began.unwrap_or(step.time - Span::from_nanos(1)), breakpoint.number));
        }
        false
    }
}

impl Workstation {
    pub(super) fn seek(&mut self, time: MachineTime) -> Result<(), Failure> {
        let (earliest, latest) = self.reach();
        if !(earliest..=latest).contains(&time) {
            return Err(Failure::new(format!(
                "{time} is out of reach: the time line runs from {earliest} to {latest}"
            )));
        }
        self.go_to(time, None);
        Ok(())
    }

    pub(super) fn rewind(&mut self, span: Span) -> Result<(), Failure> {
        let from = self.machine().now() - self.desk.overshoot;
        match from - self.reach().0 {
            past if span > past => {
                Err(Failure::new(format!("the time line reaches back only {:.6} s", past.secs_f64())))
            }
            _ => self.seek(from - span),
        }
    }

    pub(super) fn step_back(&mut self, count: u32) -> Result<(), Failure> {
        let count = count as usize;
        let history = self.history(count.min(HISTORY_LENGTH));
        let mut units = history.iter().rev().filter(|step| !matches!(step.action, Action::Break(_)));
        let too_far = || Failure::new("the history does not reach back that far");
        self.go_to(units.nth(count.saturating_sub(1)).ok_or_else(too_far)?.time, None);
        Ok(())
    }

    pub(super) fn back_to_write(&mut self, address: Address) -> Result<(), Failure> {
        let mut watch = Breakpoints::default();
        watch.add(Trigger::Write { first: address, last: address }, Vec::new());
        let (time, _) = self.last_hit(&watch, &format!("no instruction or data break has written {address}"))?;
        self.go_to(time, Some(format!("just before the last write of {address}")));
        Ok(())
    }

    pub(super) fn back_to_breakpoint(&mut self) -> Result<(), Failure> {
        let (time, number) = self.last_hit(&self.desk.breakpoints, "no breakpoint has been passed")?;
        self.go_to(time, Some(format!("breakpoint {number}")));
        Ok(())
    }

    fn last_hit(&self, breakpoints: &Breakpoints, none: &str) -> Result<(MachineTime, u32), Failure> {
        let mut last = None;
        if breakpoints.any_enabled() {
            let observer = || LastHit { breakpoints, unit_began: None, found: None };
            self.timeline.look_back(Span::from_millis(10), observer, |seen| {
                last = seen.found;
                last.is_some()
            });
        }
        last.ok_or_else(|| Failure::new(format!("{none} since {}, where the time line begins", self.reach().0)))
    }

    fn go_to(&mut self, time: MachineTime, reason: Option<String>) {
        self.timeline.seek(time);
        self.desk.overshoot = self.machine().now() - time;
        self.goal = None;
        self.jumped();
        self.hold(reason);
    }
}
