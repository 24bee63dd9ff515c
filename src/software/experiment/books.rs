//! The books of a run: what the detector, the windows, the tape and the X-8 have each counted by themselves.

use std::fmt;

use super::process::{WRUN, WSKIP};
use crate::arch::Word;
use crate::machine::Machine;
use crate::machine::devices::detector::Event;
use crate::machine::devices::link::Record;
use crate::machine::devices::magtape::Unit;
use crate::media::magtape::{self, Item};

/// The counts of the detector's present or last run. Until it has ended, some events are still in buffers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Books {
    pub(crate) run: Word,
    pub(crate) produced: u64,
    /// In dead time.
    pub(crate) lost: u64,
    pub(crate) accepted: u64,
    /// By window routines.
    pub(crate) skipped: u64,
    /// `None` if no mounted tape ends with this run.
    pub(crate) on_tape: Option<u64>,
    /// By the X-8.
    pub(crate) counted: u64,
}

impl Books {
    /// Takes time in proportion to the records of the run.
    pub(crate) fn read(machine: &Machine) -> Self {
        let scalers = machine.devices.detector.scalers();
        let skipped_words = (0..3).rev().fold(0, |sum, n| sum << 12 | u64::from(machine.core[WSKIP.offset(n)].bits()));
        let events = |record: &magtape::Record| match record.word(0) {
            Some(first) if !first.has(0o7600) => ((record.word_count() - 1) / Event::WORDS) as u64,
            _ => 0,
        };
        Self {
            run: machine.core[WRUN],
            produced: scalers.produced,
            lost: scalers.lost,
            accepted: scalers.accepted,
            skipped: skipped_words / Event::WORDS as u64,
            on_tape: last_run(machine).map(|records| records.into_iter().map(events).sum()),
            counted: machine.devices.link.drum().events(),
        }
    }

    /// The first sum that does not come out.
    pub(crate) fn discrepancy(&self) -> Option<String> {
        let Self { produced, lost, accepted, skipped, .. } = *self;
        if lost.checked_add(accepted) != Some(produced) {
            return Some(format!("{produced} events were produced, but {lost} lost and {accepted} accepted"));
        }
        let outputs = [(self.on_tape, "are on tape"), (Some(self.counted), "were counted by the X-8")];
        outputs.into_iter().find_map(|(count, place)| {
            let count = count.filter(|count| count.checked_add(skipped) != Some(accepted))?;
            Some(format!("{accepted} events were accepted and {skipped} skipped, but {count} {place}"))
        })
    }
}

impl fmt::Display for Books {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { run, produced, lost, accepted, skipped, counted, .. } = self;
        write!(f, "RUN {}: produced {produced}, lost {lost}, accepted {accepted}, skipped {skipped}", run.bits())?;
        self.on_tape.map_or(Ok(()), |count| write!(f, ", on tape {count}"))?;
        write!(f, ", counted {counted}")
    }
}

/// The records of the detector's last run, last first, if a tape that the machine has written ends with it.
pub(crate) fn last_run(machine: &Machine) -> Option<Vec<&magtape::Record>> {
    let header = Record::Opening(&[Record::RUN, machine.core[WRUN]]).words();
    let reels = Unit::BOTH.into_iter().rev().filter_map(|unit| machine.devices.magtape.unit(unit).reel());
    reels.filter(|reel| reel.written).find_map(|reel| {
        let mut records = Vec::new();
        for item in reel.tape.items().rev() {
            match item {
                Item::Record(record) if record.words().take(2).eq(header[..2].iter().copied()) => {
                    return record.words().eq(header.iter().copied()).then_some(records);
                }
                Item::Record(record) => records.push(record),
                _ => {}
            }
        }
        None
    })
}

/// The events in the records of a tape, and how many records are bad or not WINDOW's.
pub(crate) fn events_on<'a>(records: impl IntoIterator<Item = &'a magtape::Record>) -> (Vec<Event>, usize) {
    let (mut events, mut foreign) = (Vec::new(), 0);
    for record in records {
        match Record::read(&record.words().collect::<Vec<_>>()).filter(|_| !record.bad) {
            Some(record) => events.extend(record.events()),
            None => foreign += 1,
        }
    }
    (events, foreign)
}
