//! The X-8's check on the stability of each unit.
//!
//! It knows nothing of the reaction. It takes the strongest line in a unit's first events as its reference,
//! and looks for that line in each later batch.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::machine::devices::detector::{Event, Unit};

const BATCH: usize = 256;
/// A line is an interval of energy, this part of its energy wide, that holds an eighth of a batch.
const LINE_WIDTH: f64 = 0.015;
const LINE_EVENTS: usize = BATCH / 8;
/// The farthest that a line is followed, as a part of its energy.
const FARTHEST: f64 = 0.25;
/// A unit is silent when it has missed this many times its mean interval. Chance does that once in 10¹³.
const SILENCE: u64 = 30;
/// How many events a unit must have had for its mean interval to be known.
const ACQUAINTANCE: u64 = 50;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
struct History {
    events: u64,
    /// The count of all units' events at this unit's last one.
    last_seen: u64,
    reported_silent: bool,
    /// The energies of the batch that is being gathered.
    batch: Arc<Vec<u16>>,
    /// Where the strongest line was first seen, and where it was last reported.
    line: Option<(f64, f64)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Watch {
    events: u64,
    units: Arc<Vec<History>>,
}

impl Watch {
    /// Takes in the events of one record, and returns what there is to report.
    pub(super) fn see(&mut self, events: impl Iterator<Item = Event>) -> Vec<String> {
        let units = Arc::make_mut(&mut self.units);
        units.resize_with(Unit::COUNT, History::default);
        let mut reports = Vec::new();
        for event in events {
            self.events = self.events.saturating_add(1);
            let history = &mut units[event.unit().index()];
            (history.events, history.last_seen) = (history.events.saturating_add(1), self.events);
            history.reported_silent = false;
            if let Some(percent) = history.drift_after(event.energy()) {
                reports.push(format!("UNIT {} DRIFT {percent:+}%", event.unit()));
            }
        }
        for (unit, history) in Unit::all().zip(units) {
            let missed = self.events.saturating_sub(history.last_seen).saturating_mul(history.events);
            if history.events >= ACQUAINTANCE && missed / SILENCE > history.last_seen && !history.reported_silent {
                history.reported_silent = true;
                reports.push(format!("UNIT {unit} SILENT"));
            }
        }
        reports
    }
}

impl History {
    /// Adds an event. If that ends a batch in which the line has moved, gives its whole shift in per cent.
    fn drift_after(&mut self, energy: u16) -> Option<i32> {
        let batch = Arc::make_mut(&mut self.batch);
        batch.push(energy);
        if batch.len() < BATCH {
            return None;
        }
        let mut batch = std::mem::take(batch);
        batch.sort_unstable();
        let lines = batch.iter().map(|energy| around(&batch, f64::from(*energy)));
        let line = lines.max_by_key(|line| line.len()).filter(|line| line.len() >= LINE_EVENTS)?;
        let place = line.iter().map(|energy| f64::from(*energy)).sum::<f64>() / line.len() as f64;
        let (first, reported) = self.line.get_or_insert((place, place));
        let shift = place / *first - 1.0;
        let has_moved = 2 * around(&batch, *reported).len() < line.len() && shift.abs() < FARTHEST;
        has_moved.then(|| {
            *reported = place;
            libm::round(100.0 * shift) as i32
        })
    }
}

/// Those of the sorted `energies` that lie within a line's width around `middle`.
fn around(energies: &[u16], middle: f64) -> &[u16] {
    let below = |part: f64| energies.partition_point(|energy| f64::from(*energy) < middle * (1.0 + part));
    energies.get(below(-LINE_WIDTH / 2.0)..below(LINE_WIDTH / 2.0)).unwrap_or_default()
}
