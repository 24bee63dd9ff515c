//! The recent past, as checkpoints and the inputs between them. Any moment in it is reached by replay.
//!
//! After a rewind the future is kept, and running replays it. The first new input gives it up.

use std::collections::VecDeque;

use super::{Input, State};
use crate::arch::{MachineTime, Span};
use crate::machine::{Observer, Stop};

/// A checkpoint is taken after this much time in which something moved.
const SPACING: Span = Span::from_secs(1);
/// The newest checkpoints are all kept; of the older ones every fifth. Together they reach back 660 s.
const DENSE: usize = 10;
const THINNING: u64 = 5;
const SPARSE: usize = 131;

#[derive(Debug, Clone)]
struct Checkpoint {
    serial: u64,
    state: State,
    /// How many inputs, of all that were ever logged, had been applied.
    applied: usize,
}

#[derive(Debug, Clone)]
pub(crate) struct Timeline {
    present: Checkpoint,
    /// Never empty; the oldest first.
    checkpoints: VecDeque<Checkpoint>,
    log: Log,
    /// The latest moment that has been reached.
    frontier: MachineTime,
    worked_since_checkpoint: Span,
}

#[derive(Debug, Clone, Default)]
struct Log {
    inputs: VecDeque<(MachineTime, Input)>,
    /// How many inputs have been dropped from the front.
    forgotten: usize,
}

impl Checkpoint {
    fn now(&self) -> MachineTime {
        self.state.machine.now()
    }

    /// Applies the logged inputs that are due, and returns when the next one is.
    fn catch_up(&mut self, log: &Log) -> MachineTime {
        while let Some((time, input)) = log.inputs.get(self.applied - log.forgotten) {
            if *time > self.now() {
                return *time;
            }
            self.state.apply(input);
            self.applied += 1;
        }
        MachineTime::NEVER
    }

    /// Runs, with the logged inputs, up to `until`, a halt or the observer's word.
    fn run(&mut self, log: &Log, until: MachineTime, mut observer: Option<&mut impl Observer>) -> Stop {
        let mut next_input = self.catch_up(log);
        while self.now() < until {
            let (machine, end) = (&mut self.state.machine, until.min(next_input));
            let stop = match &mut observer {
                Some(observer) => machine.run_observed(end, *observer),
                None => machine.run(end),
            };
            next_input = self.catch_up(log);
            if stop != Stop::Time {
                return stop;
            }
        }
        Stop::Time
    }

    /// Runs through halts, up to `until`.
    fn replay(&mut self, log: &Log, until: MachineTime, mut observer: Option<&mut impl Observer>) {
        while self.run(log, until, observer.as_deref_mut()) != Stop::Time {}
        self.state.machine.take_notices();
    }
}

impl Timeline {
    pub(crate) fn new(state: State) -> Self {
        let present = Checkpoint { serial: 0, state, applied: 0 };
        let (frontier, checkpoints) = (present.now(), [present.clone()].into());
        Self { present, checkpoints, log: Log::default(), frontier, worked_since_checkpoint: Span::ZERO }
    }

    /// The present.
    pub(crate) fn state(&self) -> &State {
        &self.present.state
    }

    /// The earliest and the latest moment that [`Self::seek`] can reach.
    pub(crate) fn reach(&self) -> (MachineTime, MachineTime) {
        (self.checkpoints[0].now(), self.frontier)
    }

    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        self.present.state.machine.take_notices()
    }

    /// Applies an input now, and gives up any future.
    pub(crate) fn apply(&mut self, input: Input) {
        let (now, applied) = (self.present.now(), self.present.applied);
        if now < self.frontier {
            self.log.inputs.truncate(applied - self.log.forgotten);
            self.checkpoints.retain(|checkpoint| checkpoint.now() <= now);
            self.frontier = now;
            self.worked_since_checkpoint = SPACING;
        }
        self.log.inputs.push_back((now, input));
        self.present.catch_up(&self.log);
    }

    /// Runs up to `until`, a halt or the observer's word; at full speed if there is no observer.
    pub(crate) fn run(&mut self, until: MachineTime, mut observer: Option<&mut impl Observer>) -> Stop {
        while self.present.now() < until {
            let began = self.present.now();
            let at_rest = self.state().machine.is_at_rest() && began >= self.frontier;
            let end = if at_rest { until } else { until.min(began + SPACING) };
            let stop = self.present.run(&self.log, end, observer.as_deref_mut());
            let now = self.present.now();
            if !at_rest {
                self.worked_since_checkpoint = self.worked_since_checkpoint + (now - began.max(self.frontier));
            }
            self.frontier = self.frontier.max(now);
            if self.worked_since_checkpoint >= SPACING && now == self.frontier {
                self.take_checkpoint();
            }
            if stop != Stop::Time {
                return stop;
            }
        }
        Stop::Time
    }

    fn take_checkpoint(&mut self) {
        self.worked_since_checkpoint = Span::ZERO;
        self.present.serial = self.checkpoints.back().map_or(0, |last| last.serial + 1);
        self.checkpoints.push_back(self.present.clone());
        if let Some(aged) = self.checkpoints.len().checked_sub(DENSE + 1)
            && !self.checkpoints[aged].serial.is_multiple_of(THINNING)
        {
            self.checkpoints.remove(aged);
        }
        if self.checkpoints.len() > DENSE + SPARSE {
            self.checkpoints.pop_front();
            let needed_from = self.checkpoints[0].applied;
            self.log.inputs.drain(..needed_from - self.log.forgotten);
            self.log.forgotten = needed_from;
        }
    }

    /// Goes to the end of the instruction that was under way at `time`, as far as that is within reach.
    pub(crate) fn seek(&mut self, time: MachineTime) {
        self.present = self.moment(time);
    }

    /// The state at the latest moment reached.
    pub(crate) fn latest(&self) -> State {
        self.moment(self.frontier).state
    }

    fn moment(&self, time: MachineTime) -> Checkpoint {
        let time = time.min(self.frontier);
        let later = self.checkpoints.partition_point(|checkpoint| checkpoint.now() <= time);
        let mut moment = self.checkpoints[later.saturating_sub(1)].clone();
        moment.replay(&self.log, time, None::<&mut ()>);
        moment
    }

    /// Shows an observer the past, in stretches from the present backwards, until `found` says enough.
    ///
    /// Each stretch is replayed forwards to a new observer. The first is only `first_stretch` long.
    pub(crate) fn look_back<O: Observer>(
        &self,
        first_stretch: Span,
        new_observer: impl Fn() -> O,
        mut found: impl FnMut(O) -> bool,
    ) {
        let mut end = self.present.now();
        let recent = self.moment(end - first_stretch);
        for start in std::iter::once(&recent).chain(self.checkpoints.iter().rev()) {
            if start.now() < end {
                let mut observer = new_observer();
                start.clone().replay(&self.log, end, Some(&mut observer));
                end = start.now();
                if found(observer) {
                    return;
                }
            }
        }
    }
}
