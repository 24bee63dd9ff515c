//! What the window shows of the machine's work between two views.

use std::collections::VecDeque;
use std::sync::Arc;

use super::debug::Tail;
use crate::arch::{Address, MachineTime, Page, Span};
use crate::machine::{Action, LampMeter, Lamps, Machine, Observer, Processor, Step};

/// How many of the latest steps, and of the latest moves from page to page, a view carries.
const RECENT_STEPS: usize = 256;
const RECENT_MOVES: usize = 8192;

/// How often a word was used since the last view.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Activity {
    pub(crate) fetches: u16,
    pub(crate) reads: u16,
    pub(crate) writes: u16,
}

/// What only some panes need. It is empty unless the window has asked for it.
///
/// Above real speed it comes from samples, and of a wait loop only a few laps are seen.
#[derive(Debug, Clone, Default)]
pub(crate) struct Detail {
    /// By address.
    pub(crate) activity: Vec<Activity>,
    /// The latest steps, oldest first. One that only repeats the last is left out.
    pub(crate) recent: Vec<Step>,
    /// When the processor came to each new page, oldest first.
    pub(crate) page_moves: Vec<(MachineTime, Page)>,
    /// The full history, while the machine is halted or paused.
    pub(crate) history: Option<Arc<[Step]>>,
}

#[derive(Debug, Default)]
pub(super) struct Watcher {
    lamps: LampMeter,
    detail: Option<DetailMeter>,
}

#[derive(Debug)]
struct DetailMeter {
    activity: Vec<Activity>,
    recent: Tail,
    page_moves: VecDeque<(MachineTime, Page)>,
}

impl Watcher {
    pub(super) fn has_detail(&self) -> bool {
        self.detail.is_some()
    }

    /// Starts or stops the gathering of detail, and forgets what there was.
    pub(super) fn set_detail(&mut self, on: bool) {
        let activity = vec![Activity::default(); Address::COUNT];
        self.detail =
            on.then(|| DetailMeter { activity, recent: Tail::new(RECENT_STEPS), page_moves: VecDeque::new() });
    }

    /// The lamps since the last call, if any time was seen.
    pub(super) fn take_lamps(&mut self) -> Option<Lamps> {
        std::mem::take(&mut self.lamps).read()
    }

    pub(super) fn take_detail(&mut self) -> Detail {
        self.detail.as_mut().map_or_else(Detail::default, |meter| Detail {
            activity: std::mem::replace(&mut meter.activity, vec![Activity::default(); Address::COUNT]),
            recent: meter.recent.steps.iter().copied().collect(),
            page_moves: meter.page_moves.iter().copied().collect(),
            history: None,
        })
    }
}

impl Observer for Watcher {
    fn allows_skipping(&self) -> bool {
        true
    }

    fn weigh(&mut self, laps: u64) {
        self.lamps.weigh(laps);
    }

    #[inline]
    fn cycle(&mut self, processor: &Processor, length: Span) {
        self.lamps.cycle(processor, length);
    }

    #[inline]
    fn stops_after(&mut self, step: &Step, machine: &Machine) -> bool {
        if let Some(meter) = &mut self.detail {
            meter.count(step, machine);
        }
        false
    }
}

impl DetailMeter {
    fn count(&mut self, step: &Step, machine: &Machine) {
        // A jump to itself would crowd out all else.
        if self.recent.steps.back().is_none_or(|last| last.action != step.action) {
            self.recent.stops_after(step, machine);
        }
        for access in step.accesses() {
            let word = &mut self.activity[access.address.index()];
            word.reads = word.reads.saturating_add(access.reads.into());
            word.writes = word.writes.saturating_add(access.writes.into());
        }
        let Action::Instruction { at, .. } = step.action else { return };
        let word = &mut self.activity[at.index()];
        word.fetches = word.fetches.saturating_add(1);
        if self.page_moves.back().is_none_or(|(_, page)| *page != at.page()) {
            if self.page_moves.len() == RECENT_MOVES {
                self.page_moves.pop_front();
            }
            self.page_moves.push_back((step.time, at.page()));
        }
    }
}
