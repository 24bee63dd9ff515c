//! Lists with a row for each event, of which two columns are its parameters.

use super::{Counts, ReadError, Reading, Spectrum, formats, table};
use crate::arch::Word;

/// The range of a 12-bit converter.
const FULL_SCALE: f64 = 4096.0;
const SIDE: usize = 64;
/// A parameter's range is the power of two that holds this share of it. The rest is taken for overflow.
const HELD: f64 = 0.95;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct EventList {
    /// X and Y as 12-bit numbers, in the order of the file.
    pub(crate) events: Vec<[Word; 2]>,
    /// How many rows were out of range or incomplete.
    pub(crate) left_out: usize,
    /// Which columns were taken, how they were scaled, and what was left out.
    pub(crate) notes: Vec<String>,
    pub(super) choices: Vec<(usize, String)>,
    pub(super) picked: usize,
}

impl EventList {
    /// Reads the bytes of a file. Its name is for messages.
    pub(crate) fn read(name: &str, bytes: &[u8], reading: Reading) -> Result<Self, ReadError> {
        formats::as_text(bytes).and_then(|text| table::read_events(&text, reading)).map_err(|fault| fault.of_file(name))
    }

    /// Brings two columns to 12 bits. NaN stands for an empty cell.
    pub(super) fn new(x: &[f64], y: &[f64], [x_label, y_label]: [String; 2]) -> Self {
        let (x_range, y_range) = (range(x), range(y));
        let word = |value: f64, range: f64| {
            (0.0..range).contains(&value).then(|| Word::new((value * FULL_SCALE / range) as u16))
        };
        let events: Vec<_> =
            x.iter().zip(y).filter_map(|(x, y)| Some([word(*x, x_range)?, word(*y, y_range)?])).collect();
        let left_out = x.len() - events.len();
        let mut notes = vec![format!(
            "Read as a list of events: X is {x_label}, from 0 to {x_range}, and Y is {y_label}, from 0 to {y_range}."
        )];
        if left_out > 0 {
            notes.push(format!("{left_out} of the {} events lie outside that, and were left out.", x.len()));
        }
        Self { events, left_out, notes, choices: Vec::new(), picked: 1 }
    }

    /// The events counted in 64 by 64 cells.
    pub(crate) fn histogram(self) -> Spectrum {
        let mut cells = vec![0.0; SIDE * SIDE];
        for [x, y] in &self.events {
            cells[usize::from(y.bits()) / SIDE * SIDE + usize::from(x.bits()) / SIDE] += 1.0;
        }
        let spectrum = Spectrum::new("event list", Counts::from_fn(SIDE, SIDE, |cell| cells[cell]));
        Spectrum { notes: self.notes, choices: self.choices, picked: self.picked, ..spectrum }
    }
}

/// The first value that is out of a parameter's range.
fn range(values: &[f64]) -> f64 {
    let mut sorted: Vec<f64> = values.iter().copied().filter(|value| *value >= 0.0).collect();
    if sorted.is_empty() {
        return FULL_SCALE;
    }
    let rank = ((sorted.len() as f64 * HELD) as usize).min(sorted.len() - 1);
    let held = *sorted.select_nth_unstable_by(rank, f64::total_cmp).1;
    let whole = sorted.iter().all(|value| value.fract() == 0.0);
    // Whole numbers that fill a fair part of 12 bits are a converter's own channels.
    if whole && (FULL_SCALE / 4.0..FULL_SCALE).contains(&held) {
        return FULL_SCALE;
    }
    let smallest = if whole { SIDE as f64 } else { 2f64.powi(-40) };
    std::iter::successors(Some(smallest), |range| Some(range * 2.0)).find(|range| *range > held).unwrap_or(FULL_SCALE)
}
