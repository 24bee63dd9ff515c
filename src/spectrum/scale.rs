//! Fitting a spectrum into the display's 4096 words of 12 bits.

use std::num::NonZeroU32;

use serde::{Deserialize, Serialize};

use super::Counts;
use crate::arch::{Address, Word};

const TALLEST: f64 = 4095.0;
/// A channel that is this many times as full as all its neighbours is noise or an overflow bin.
const SPIKE: f64 = 3.0;

/// How a count becomes a height.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Scale {
    Linear,
    #[default]
    Root,
    Log,
}

impl Scale {
    pub(crate) const NAMED: [(&str, Self); 3] = [("linear", Self::Linear), ("sqrt", Self::Root), ("log", Self::Log)];
}

/// Which channels are summed into which word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Binning {
    /// The words in a line of the display. A one-parameter spectrum is one line of 4096.
    line: NonZeroU32,
    /// The columns and the rows that go into one word.
    across: NonZeroU32,
    down: NonZeroU32,
}

impl Binning {
    /// The finest that fits a spectrum into lines of `line` words. Only a matrix is folded into lines.
    pub(crate) fn new(counts: &Counts, line: usize) -> Self {
        let line = if counts.is_matrix() { line.clamp(1, Address::COUNT) } else { Address::COUNT };
        let sizes = [line, counts.columns().div_ceil(line), counts.rows().div_ceil(Address::COUNT / line)];
        let [line, across, down] = sizes.map(|size| NonZeroU32::new(size as u32).unwrap_or(NonZeroU32::MIN));
        Self { line, across, down }
    }

    /// The words in a line of the display.
    pub(crate) fn line(self) -> usize {
        self.line.get() as usize
    }

    /// How many columns and how many rows go into one word.
    pub(crate) fn bin(self) -> (usize, usize) {
        (self.across.get() as usize, self.down.get() as usize)
    }

    /// The word that a channel goes into.
    pub(crate) fn word(self, column: usize, row: usize) -> Address {
        let ((across, down), line) = (self.bin(), self.line());
        Address::new((row / down).wrapping_mul(line).wrapping_add(column / across) as u16)
    }

    /// The column and row of the first channel that goes into a word. It may lie outside the spectrum.
    pub(crate) fn first_channel(self, word: Address) -> (usize, usize) {
        let ((across, down), line) = (self.bin(), self.line());
        (word.index() % line * across, word.index() / line * down)
    }

    /// The sum of the counts in a word, unless no channel goes into it.
    pub(crate) fn count(self, counts: &Counts, word: Address) -> Option<f64> {
        let ((x, y), (across, down)) = (self.first_channel(word), self.bin());
        let rows = counts.values().chunks(counts.columns()).skip(y).take(down);
        rows.flat_map(|row| row.iter().skip(x).take(across)).copied().reduce(|sum, count| sum + count)
    }

    fn sums(self, counts: &Counts, value: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; Address::COUNT];
        for cell in 0..counts.values().len() {
            sums[self.word(cell % counts.columns(), cell / counts.columns()).index()] += value(cell);
        }
        sums
    }

    /// The 4096 heights. Negative counts show as zero, and a spike is cut off at the top.
    pub(crate) fn heights(self, counts: &Counts, scale: Scale) -> Vec<Word> {
        let sums = self.sums(counts, |cell| counts.values()[cell]);
        let largest = |sums: &[f64]| sums.iter().copied().fold(0.0, f64::max);
        let sound = largest(&self.sums(counts, |cell| despiked(counts.values(), counts.columns(), cell)));
        let top = if sound > 0.0 { sound } else { largest(&sums) };
        // Rates and normalised spectra have no unit count; their logarithm covers four decades.
        let whole = sums.iter().all(|sum| sum.fract() == 0.0);
        let unit = if whole { 1.0 } else { top / 1e4 };
        let height = |sum: f64| match scale {
            // Counts that fit are stored as they are, so that a program's sums are true.
            Scale::Linear if whole && top <= TALLEST => sum,
            Scale::Linear => TALLEST * sum / top,
            Scale::Root => TALLEST * (sum / top).sqrt(),
            Scale::Log => TALLEST * libm::log1p(sum / unit) / libm::log1p(top / unit),
        };
        // A word that holds anything is not empty, or a chain would skip it.
        let word = |sum: f64| if sum > 0.0 { height(sum).round().clamp(1.0, TALLEST) as u16 } else { 0 };
        sums.into_iter().map(|sum| Word::new(word(sum))).collect()
    }
}

/// The count of a cell, or that of its fullest neighbour if the cell is a spike.
pub(crate) fn despiked(values: &[f64], columns: usize, cell: usize) -> f64 {
    let (x, y) = (cell % columns, cell / columns);
    let rows = y.saturating_sub(1)..(y + 2).min(values.len() / columns);
    let around = rows.flat_map(|y| (x.saturating_sub(1)..(x + 2).min(columns)).map(move |x| y * columns + x));
    let neighbour = around.filter(|other| *other != cell).map(|other| values[other]).fold(0.0, f64::max);
    if values[cell] > SPIKE * neighbour { neighbour } else { values[cell] }
}
