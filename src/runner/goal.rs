//! Commands that let time pass, carried out in as many slices as the caller likes.

use super::debug::{Debugger, Stepper};
use super::{Failure, Workstation};
use crate::arch::{MachineTime, Span};
use crate::machine::{Observer, Pair, Stop};

#[derive(Debug)]
pub(super) struct Goal {
    aim: Aim,
    length: Span,
    end: MachineTime,
}

#[derive(Debug)]
pub(super) enum Aim {
    /// A halt, or else the end of the time.
    Halt,
    /// A halt, or else a failure.
    CertainHalt,
    Time,
    /// `searched` is how much of the transcript is known not to hold the start of the text.
    Text {
        text: Vec<u8>,
        searched: u64,
    },
    Step(Stepper),
}

impl Aim {
    pub(super) const LONGEST_RUN: Span = Span::from_secs(3600);
}

/// Output is collected at least this often.
const LONGEST_SLICE: Span = Span::from_secs(10);
/// Less than a character takes, so no character both sets out and arrives within it.
const EXPECT_SLICE: Span = Span::from_millis(90);

impl Workstation {
    /// Whether a command is still letting time pass.
    pub(crate) fn is_busy(&self) -> bool {
        self.goal.is_some()
    }

    pub(super) fn is_stepping(&self) -> bool {
        matches!(self.goal, Some(Goal { aim: Aim::Step(_), .. }))
    }

    pub(super) fn aim(&mut self, aim: Aim, length: Span) {
        let end = self.machine().now() - self.desk.overshoot + length;
        self.held = None;
        self.goal = Some(Goal { aim, length, end });
    }

    pub(super) fn pause(&mut self, paused: bool) {
        self.desk.paused = paused;
        if self.is_stepping() {
            self.goal = None;
        }
        if !paused {
            self.held = None;
        }
    }

    /// Lets time pass towards the goal, for one slice that ends at `limit` or sooner.
    pub(crate) fn pursue(&mut self, limit: MachineTime, watcher: Option<&mut impl Observer>) -> Result<(), Failure> {
        let Some(mut goal) = self.goal.take() else { return Ok(()) };
        if !self.is_reached(&mut goal)? {
            let (machine, mut until) = (self.machine(), goal.end.min(limit));
            if !machine.is_at_rest() {
                until = until.min(machine.now() + LONGEST_SLICE);
            }
            if let Aim::Text { .. } = goal.aim {
                until = until.min(machine.devices.teletype.prints_at().unwrap_or(machine.now() + EXPECT_SLICE));
            }
            let stepper = if let Aim::Step(stepper) = &mut goal.aim { Some(stepper) } else { None };
            self.run_slice(until, stepper, watcher);
            if !self.is_reached(&mut goal)? {
                self.goal = Some(goal);
            }
        }
        Ok(())
    }

    /// Lets time pass with no goal, up to `until`, a halt or a breakpoint.
    pub(super) fn free_run(&mut self, until: MachineTime, watcher: Option<&mut impl Observer>) {
        self.desk.overshoot = Span::ZERO;
        self.run_slice(until, None, watcher);
    }

    fn run_slice(&mut self, until: MachineTime, stepper: Option<&mut Stepper>, watcher: Option<&mut impl Observer>) {
        let debugging = stepper.is_some() || self.desk.breakpoints.any_enabled();
        let mut debugger = Debugger::new(&self.desk.breakpoints, stepper, self.stopped_at);
        let stop = if debugging {
            self.timeline.run(until, Some(&mut Pair(Some(&mut debugger), watcher)))
        } else {
            self.timeline.run(until, watcher)
        };
        let reason = debugger.reason();
        self.collect_output();
        if stop == Stop::Observer {
            self.hold(reason);
        }
    }

    /// Holds the machine for the debugger, and tells the user where if there is a special `reason`.
    pub(super) fn hold(&mut self, reason: Option<String>) {
        let (pc, now) = (self.machine().processor.pc, self.machine().now());
        self.stopped_at = Some(now);
        self.held = Some(reason.as_ref().map_or(format!("stopped at {pc}"), |why| format!("stopped at {pc}: {why}")));
        if let (Some(_), Some(text)) = (reason, self.held.clone()) {
            self.notice(text);
        }
    }

    fn is_reached(&mut self, goal: &mut Goal) -> Result<bool, Failure> {
        let machine = self.machine();
        let (now, pc, halted) = (machine.now(), machine.processor.pc, !machine.is_running());
        let printing = machine.devices.teletype.prints_at().is_some();
        let (late, length) = (now >= goal.end, goal.length);
        let stopped = self.held.is_some();
        let reached = match &mut goal.aim {
            Aim::Time => late || stopped,
            Aim::Halt => late || stopped || halted,
            Aim::CertainHalt if late && !halted => {
                return Err(Failure::new(format!("no halt within {length}; PC is {pc}")));
            }
            Aim::CertainHalt => stopped || halted,
            Aim::Step(stepper) => {
                let halt_again = stepper.began_halted;
                let over = late || stopped || halted;
                if over {
                    self.finish_step(halt_again);
                }
                over
            }
            Aim::Text { text, searched } => {
                let found = self.find_printed(text, searched);
                let why = match &self.held {
                    _ if found => None,
                    Some(held) => Some(format!("before the debugger {held}")),
                    None if halted && !printing => Some(format!("before the machine halted with PC {pc}")),
                    None => late.then(|| format!("within {length}")),
                };
                if let Some(why) = why {
                    return Err(self.not_printed(text, &why));
                }
                found
            }
        };
        if reached {
            self.desk.overshoot = now - goal.end;
        }
        Ok(reached)
    }

    /// Looks for `text` after the last match, and uses up the transcript through it.
    fn find_printed(&mut self, text: &[u8], searched: &mut u64) -> bool {
        let paper = &self.machine().devices.teletype.paper;
        let (fresh, printed) = (paper.transcript_from(self.desk.matched.max(*searched)), paper.printed());
        let Some(end) = (text.len()..=fresh.len()).find(|end| fresh[..*end].ends_with(text)) else {
            *searched = printed.saturating_sub(text.len() as u64);
            return false;
        };
        self.desk.matched = printed - (fresh.len() - end) as u64;
        true
    }

    fn not_printed(&self, text: &[u8], why: &str) -> Failure {
        let paper = &self.machine().devices.teletype.paper;
        let tail = paper.transcript_from(self.desk.matched.max(paper.printed().saturating_sub(60)));
        let instead =
            if tail.is_empty() { String::new() } else { format!("; the paper ends \"{}\"", tail.escape_ascii()) };
        Failure::new(format!("\"{}\" was not printed {why}{instead}", text.escape_ascii()))
    }
}
