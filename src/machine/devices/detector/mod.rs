//! The BOL detector: 64 ΔE–E telescopes with one pair of converters, which store events by data break.
//!
//! The paper says only that the PDP-8 is interfaced to the experiment, so all of this interface is our choice.
//!
//! | IOT | Name | Does |
//! |---|---|---|
//! | 6421 | `DTSF` | Skips if the flag is up: a block has ended |
//! | 6422 | `DTCF` | Clears the flag |
//! | 6424 | `DTGO` | Opens a block at the address in AC, and clears AC |
//! | 6431 | `DTON` | Begins a run: the beam comes on, and the scalers start from zero |
//! | 6432 | `DTOF` | Ends the run, and an open block with it |
//! | 6434 | `DTRS` | ORs into AC the number of words in the block, and 4000 if a list has been played to its end |
//!
//! An event is three words: unit, ΔE, E. A block ends with its 42nd event, or after 250 ms. A particle that
//! comes while no block is open, or within 40 µs of the last event, is lost in dead time and counted.
//! A list of events waits instead, and loses nothing.

mod event;
mod physics;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use rand::SeedableRng;
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

pub(crate) use self::event::{Event, Unit};
use super::{Bus, Device};
use crate::arch::{Address, Iot, MachineTime, Span, Word};

const BLOCK_WORDS: u16 = 126;
const BLOCK_TIME: Span = Span::from_millis(250);
const CONVERSION: Span = Span::from_micros(40);
/// How long a drifting gain takes to reach its new value.
const DRIFT_TIME: Span = Span::from_secs(5);
const LIST_ENDED: u16 = 0o4000;

/// What is wrong with a unit.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Fault {
    /// It sees nothing.
    Dead,
    /// Its gain slides by so many per cent, and stays there.
    Drift { percent: f64, since: MachineTime },
}

/// Recorded events that take the place of the beam.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct EventList {
    pub(crate) name: String,
    pub(crate) events: Arc<[Event]>,
}

/// Where a run's events come from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Source {
    Beam,
    List(EventList),
}

/// The counts of the present or the last run.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Scalers {
    pub(crate) produced: u64,
    pub(crate) lost: u64,
    pub(crate) accepted: u64,
}

/// The block that is being filled.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Block {
    first: Address,
    ends: MachineTime,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Detector {
    rate: u32,
    seed: u64,
    chance: Pcg32,
    faults: BTreeMap<Unit, Fault>,
    list: Option<EventList>,
    /// The source that was chosen during this run, for the next.
    next_source: Option<Source>,
    /// How many events of the list this run has taken.
    played: usize,
    running: bool,
    next_particle: MachineTime,
    converting_until: MachineTime,
    block: Option<Block>,
    words_stored: u16,
    flag: bool,
    scalers: Scalers,
}

/// What the operator does to the device.
#[derive(Debug, Clone)]
pub(crate) enum Input {
    /// Events a second, up to [`Detector::HIGHEST_RATE`].
    Rate(u32),
    /// Starts the generator anew.
    Seed(u64),
    Drift {
        unit: Unit,
        percent: f64,
    },
    Kill(Unit),
    Mend(Unit),
    /// Chooses the source. A run that is under way keeps its own.
    Source(Source),
}

impl Default for Detector {
    fn default() -> Self {
        const SEED: u64 = 1968;
        Self {
            rate: 600,
            seed: SEED,
            chance: Pcg32::seed_from_u64(SEED),
            faults: BTreeMap::new(),
            list: None,
            next_source: None,
            played: 0,
            running: false,
            next_particle: MachineTime::NEVER,
            converting_until: MachineTime::ZERO,
            block: None,
            words_stored: 0,
            flag: false,
            scalers: Scalers::default(),
        }
    }
}

impl Detector {
    pub(crate) const HIGHEST_RATE: u32 = 100_000;
    /// In per cent, either way.
    pub(crate) const WIDEST_DRIFT: f64 = 20.0;

    pub(crate) fn apply(&mut self, input: &Input, now: MachineTime) {
        match *input {
            Input::Rate(rate) => self.rate = rate,
            Input::Seed(seed) => (self.seed, self.chance) = (seed, Pcg32::seed_from_u64(seed)),
            Input::Drift { unit, percent } => drop(self.faults.insert(unit, Fault::Drift { percent, since: now })),
            Input::Kill(unit) => drop(self.faults.insert(unit, Fault::Dead)),
            Input::Mend(unit) => drop(self.faults.remove(&unit)),
            Input::Source(ref source) => self.next_source = Some(source.clone()),
        }
        if !self.running {
            self.change_source();
        }
        self.await_particle(now);
    }

    /// Events a second.
    pub(crate) fn rate(&self) -> u32 {
        self.rate.min(Self::HIGHEST_RATE)
    }

    pub(crate) fn is_running(&self) -> bool {
        self.running
    }

    pub(crate) fn scalers(&self) -> Scalers {
        self.scalers
    }

    pub(crate) fn fault(&self, unit: Unit) -> Option<Fault> {
        self.faults.get(&unit).copied()
    }

    /// The list that takes the place of the beam, and how many of its events have been played.
    pub(crate) fn list(&self) -> Option<(&EventList, usize)> {
        self.list.as_ref().map(|list| (list, self.played))
    }

    /// The source that waits for the next run.
    pub(crate) fn next_source(&self) -> Option<&Source> {
        self.next_source.as_ref()
    }

    fn change_source(&mut self) {
        match self.next_source.take() {
            Some(Source::Beam) => self.list = None,
            Some(Source::List(list)) => (self.list, self.played) = (Some(list), 0),
            None => {}
        }
    }

    fn list_has_ended(&self) -> bool {
        self.list().is_some_and(|(list, played)| played >= list.events.len())
    }

    /// Settles when the first particle after `moment` comes.
    fn await_particle(&mut self, moment: MachineTime) {
        let rate = f64::from(self.rate());
        self.next_particle = if !self.running || self.rate == 0 {
            MachineTime::NEVER
        } else if self.list.is_none() {
            moment + Span::from_secs_f64(physics::interval(&mut self.chance, rate)).max(Span::from_nanos(1))
        } else if self.block.is_some() && !self.list_has_ended() {
            moment + Span::from_secs_f64(1.0 / rate).max(CONVERSION)
        } else {
            MachineTime::NEVER
        };
    }

    /// The event that the beam makes at `moment`, unless it is missed.
    fn detect(&mut self, moment: MachineTime) -> Option<Event> {
        let unit = physics::unit_hit(&mut self.chance);
        let gain = match self.fault(unit) {
            None => 1.0,
            Some(Fault::Dead) => return None,
            Some(Fault::Drift { percent, since }) => {
                1.0 + percent / 100.0 * ((moment - since).secs_f64() / DRIFT_TIME.secs_f64()).min(1.0)
            }
        };
        count(&mut self.scalers.produced);
        if self.block.is_none() || moment < self.converting_until {
            count(&mut self.scalers.lost);
            return None;
        }
        self.converting_until = moment + CONVERSION;
        Some(physics::measure(&mut self.chance, unit, gain))
    }

    /// The next event of the list, if there is a block to take it.
    fn play(&mut self) -> Option<Event> {
        let event = *self.block.and(self.list.as_ref())?.events.get(self.played)?;
        self.played += 1;
        count(&mut self.scalers.produced);
        Some(event)
    }

    fn store(&mut self, event: Event, bus: &mut Bus<'_>) {
        let Some(block) = self.block else { return };
        for word in <[Word; Event::WORDS]>::from(event) {
            bus.write(block.first.offset(self.words_stored.into()), word);
            self.words_stored = self.words_stored.saturating_add(1);
        }
        count(&mut self.scalers.accepted);
        if self.words_stored >= BLOCK_WORDS || self.list_has_ended() {
            self.end_block();
        }
    }

    fn end_block(&mut self) {
        self.flag |= self.block.take().is_some();
    }

    fn end_run(&mut self) {
        self.end_block();
        (self.running, self.next_particle) = (false, MachineTime::NEVER);
    }

    fn block_iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let skip = iot.pulse(1) && self.flag;
        self.flag &= !iot.pulse(2);
        if iot.pulse(4) {
            self.block = Some(Block { first: std::mem::take(ac).address(), ends: now + BLOCK_TIME });
            self.words_stored = 0;
            if self.next_particle == MachineTime::NEVER {
                self.await_particle(now);
            }
        }
        skip
    }

    fn run_iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) {
        if iot.pulse(1) {
            self.change_source();
            (self.running, self.played, self.scalers) = (true, 0, Scalers::default());
            self.await_particle(now);
        }
        if iot.pulse(2) {
            self.end_run();
        }
        if iot.pulse(4) {
            *ac = *ac | Word::new(self.words_stored | if self.list_has_ended() { LIST_ENDED } else { 0 });
        }
    }
}

fn count(scaler: &mut u64) {
    *scaler = scaler.saturating_add(1);
}

impl Device for Detector {
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        if iot.device() == 0o42 {
            return self.block_iot(iot, ac, now);
        }
        self.run_iot(iot, ac, now);
        false
    }

    fn only_asks(&self, iot: Iot) -> bool {
        matches!((iot.device(), iot.pulses()), (_, 0) | (0o42, 1) | (0o43, 4))
    }

    fn deadline(&self) -> MachineTime {
        self.block.map_or(self.next_particle, |block| block.ends.min(self.next_particle))
    }

    fn wake(&mut self, bus: &mut Bus<'_>) {
        let moment = self.next_particle;
        if self.block.is_some_and(|block| block.ends <= moment) {
            return self.end_block();
        }
        if let Some(event) = if self.list.is_some() { self.play() } else { self.detect(moment) } {
            self.store(event, bus);
        }
        // A wake is never this late, unless a saved file says so: the beam does not make up for that.
        self.await_particle(moment.max(bus.now() - BLOCK_TIME));
    }

    fn interrupts(&self) -> bool {
        self.flag
    }

    fn start_key(&mut self, _: MachineTime) {
        self.end_run();
        self.flag = false;
    }
}
