//! One Datamec 2020: its reel, where the head is, and how the tape moves.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Status;
use crate::arch::{MachineTime, Span};
use crate::media::magtape::{Item, Length, Tape};

/// One character at 30 inches a second and 556 to the inch.
pub(super) const CHARACTER_TIME: Span = Span::from_nanos(59_952);
/// The same length of tape at 160 inches a second.
const REWIND_CHARACTER_TIME: Span = Span::from_nanos(11_241);
/// What a command loses in bringing the tape up to speed.
const START_TIME: Span = Span::from_millis(5);
/// The tape beyond the end-of-tape marker.
const TRAILER: Length = Length::from_feet(25);

/// Which of the two transports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Zero,
    One,
}

impl Unit {
    pub(crate) const BOTH: [Self; 2] = [Self::Zero, Self::One];

    pub(crate) fn index(self) -> usize {
        self as usize
    }
}

/// Writes the unit's name in scripts: `tape0` or `tape1`.
impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "tape{}", self.index())
    }
}

/// A reel of tape.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reel {
    pub(crate) label: String,
    pub(crate) tape: Tape,
    /// From the load point to the end-of-tape marker.
    pub(crate) length: Length,
    /// Whether the write ring is in.
    pub(crate) ring: bool,
    /// Whether the machine has written on it.
    pub(crate) written: bool,
}

impl Reel {
    pub(crate) const FULL_FEET: u32 = 2400;

    /// A full-size reel with no ring. It is longer if the recording needs that.
    pub(crate) fn recorded(label: impl Into<String>, tape: Tape) -> Self {
        let length = Length::from_feet(Self::FULL_FEET).max(tape.length() - TRAILER);
        Self { label: label.into(), tape, length, ring: false, written: false }
    }

    /// A blank reel with the ring in.
    pub(crate) fn blank(label: impl Into<String>, feet: u32) -> Self {
        Self { label: label.into(), tape: Tape::default(), length: Length::from_feet(feet), ring: true, written: false }
    }

    /// From the load point to the end of the tape, beyond the marker.
    pub(crate) fn whole_length(&self) -> Length {
        self.length + TRAILER
    }
}

/// What a transport has done since its reel was mounted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) reads: u64,
    pub(crate) writes: u64,
    pub(crate) backspaces: u64,
    pub(crate) parity_errors: u64,
    pub(crate) timing_errors: u64,
}

/// A run of the tape at a steady speed.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Motion {
    from: Length,
    to: Length,
    /// When the tape is up to speed.
    since: MachineTime,
    rewinding: bool,
}

impl Motion {
    fn pace(self) -> Span {
        if self.rewinding { REWIND_CHARACTER_TIME } else { CHARACTER_TIME }
    }

    fn end(self) -> MachineTime {
        self.since + self.pace() * (self.from.max(self.to) - self.from.min(self.to)).characters()
    }

    fn place(self, now: MachineTime) -> Length {
        let run = Length::from_characters((now - self.since).nanos() / self.pace().nanos());
        if self.to < self.from { (self.from - run).max(self.to) } else { (self.from + run).min(self.to) }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Transport {
    reel: Option<Reel>,
    /// How many reels have been mounted, which tells this reel from the ones before it.
    mounts: u64,
    /// A program has unloaded the reel, and the operator has not loaded it again.
    unloaded: bool,
    /// The index of the item that lies ahead of the head once the tape has stopped.
    next: usize,
    motion: Option<Motion>,
    pub(super) tally: Tally,
}

impl Transport {
    pub(crate) fn reel(&self) -> Option<&Reel> {
        self.reel.as_ref()
    }

    pub(crate) fn mounts(&self) -> u64 {
        self.mounts
    }

    pub(crate) fn tally(&self) -> Tally {
        self.tally
    }

    /// The index of the item that lies ahead of the head once the tape has stopped.
    pub(crate) fn next_item(&self) -> usize {
        self.next
    }

    /// Whether it has a reel, and is not unloaded.
    pub(crate) fn is_on_line(&self) -> bool {
        self.reel.is_some() && !self.unloaded
    }

    pub(crate) fn is_moving(&self) -> bool {
        self.motion.is_some()
    }

    pub(crate) fn is_reversing(&self) -> bool {
        self.motion.is_some_and(|motion| motion.to < motion.from)
    }

    pub(crate) fn is_rewinding(&self) -> bool {
        self.rewind_end().is_some()
    }

    /// How far the head is from the load point.
    pub(crate) fn place(&self, now: MachineTime) -> Length {
        self.motion.map_or_else(|| self.resting_place(), |motion| motion.place(now))
    }

    /// The bits of the status that belong to the unit. They change only when the tape starts or stops.
    pub(crate) fn status(&self) -> Status {
        let Some(reel) = &self.reel else { return Status::NOT_READY };
        let ready = !self.unloaded && !self.is_rewinding();
        Status::NOT_READY.when(!ready)
            | Status::WRITE_LOCK.when(!reel.ring)
            | Status::LOAD_POINT.when(ready && self.next == 0 && !self.is_moving())
            | Status::END_OF_TAPE.when(self.resting_place() >= reel.length)
    }

    fn resting_place(&self) -> Length {
        self.reel.as_ref().map_or(Length::ZERO, |reel| reel.tape.start_of(self.next))
    }

    pub(super) fn rewind_end(&self) -> Option<MachineTime> {
        self.motion.filter(|motion| motion.rewinding).map(Motion::end)
    }

    pub(super) fn can_write(&self) -> bool {
        self.reel.as_ref().is_some_and(|reel| reel.ring && self.resting_place() < reel.whole_length())
    }

    pub(super) fn change_reel(&mut self, reel: Option<Reel>) {
        *self = Self { reel, mounts: self.mounts.wrapping_add(1), ..Self::default() };
    }

    pub(super) fn set_ring(&mut self, ring: bool) {
        if let Some(reel) = &mut self.reel {
            reel.ring = ring;
        }
    }

    /// Starts a rewind, after which the unit is on line or not.
    pub(super) fn rewind(&mut self, unload: bool, now: MachineTime) {
        let from = self.place(now);
        if from > Length::ZERO && !self.is_rewinding() {
            self.motion = Some(Motion { from, to: Length::ZERO, since: now + START_TIME, rewinding: true });
        }
        (self.next, self.unloaded) = (0, unload);
    }

    /// Starts the tape toward `to`, and says when it gets there.
    fn run_to(&mut self, to: Length, now: MachineTime) -> MachineTime {
        let motion = Motion { from: self.resting_place(), to, since: now + START_TIME, rewinding: false };
        self.motion = Some(motion);
        motion.end()
    }

    /// Starts the tape over a stretch that lies ahead, and says when the head is past it.
    pub(super) fn run_over(&mut self, stretch: Length, now: MachineTime) -> MachineTime {
        self.run_to(self.resting_place() + stretch, now)
    }

    /// When the head, going forward, has passed `length` more tape than it had when it started at `now`.
    pub(super) fn time_after(length: Length, now: MachineTime) -> MachineTime {
        now + START_TIME + CHARACTER_TIME * length.characters()
    }

    /// Starts the tape over the next record or tape mark, if there is one, and says when the head is past it.
    pub(super) fn space_forward(&mut self, now: MachineTime) -> Option<(Item, MachineTime)> {
        let tape = &self.reel.as_ref()?.tape;
        let index = (self.next..tape.len()).find(|&index| !matches!(tape.get(index), Some(Item::Erased(_))))?;
        let (item, to) = (tape.get(index)?.clone(), tape.start_of(index + 1));
        let end = self.run_to(to, now);
        self.next = index + 1;
        Some((item, end))
    }

    /// Starts the tape back over a record or tape mark, or to the load point. Says whether it is a tape mark, and
    /// when the head is before it.
    pub(super) fn space_backward(&mut self, now: MachineTime) -> (bool, MachineTime) {
        let Some(Reel { tape, .. }) = &self.reel else { return (false, now) };
        let is_recorded = |index: &usize| !matches!(tape.get(*index), Some(Item::Erased(_)));
        let index = (0..self.next.min(tape.len())).rfind(is_recorded);
        let is_mark = index.and_then(|index| tape.get(index)) == Some(&Item::Mark);
        let end = self.run_to(tape.start_of(index.unwrap_or(0)), now);
        self.next = index.unwrap_or(0);
        (is_mark, end)
    }

    /// Puts an item on the tape at the head, and the head after it.
    pub(super) fn write(&mut self, item: Item) {
        if let Some(reel) = &mut self.reel {
            reel.tape.write(self.next, item);
            reel.written = true;
            self.next = reel.tape.len();
        }
    }

    pub(super) fn stop(&mut self) {
        self.motion = None;
    }
}
