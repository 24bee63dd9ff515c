//! A spectrum as it was measured.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::error::Fault;
use super::number::LARGEST;
use super::{Calibration, MOST_CELLS, MOST_CHANNELS};

/// The contents of the channels, row after row. A one-parameter spectrum has one row. There is at least one channel.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub(crate) struct Counts {
    values: Arc<[f64]>,
    columns: usize,
}

#[derive(Deserialize)]
struct Unchecked {
    values: Vec<f64>,
    columns: usize,
}

impl TryFrom<Unchecked> for Counts {
    type Error = String;

    fn try_from(Unchecked { values, columns }: Unchecked) -> Result<Self, String> {
        Self::matrix(values, columns).map_err(|fault| format!("the spectrum{fault}"))
    }
}

impl Counts {
    pub(super) fn line(values: Vec<f64>) -> Result<Self, Fault> {
        let columns = values.len();
        Self::matrix(values, columns)
    }

    pub(super) fn matrix(values: Vec<f64>, columns: usize) -> Result<Self, Fault> {
        if values.is_empty() || !values.len().is_multiple_of(columns) {
            return Err(Fault::new(if values.is_empty() { "there are no counts" } else { "the rows are unequal" }));
        }
        Self::check_size(columns, values.len() / columns)?;
        match values.iter().position(|value| value.is_nan() || value.abs() > LARGEST) {
            Some(channel) => {
                Err(Fault::new(format!("channel {channel} holds {:e}, which is no count", values[channel])))
            }
            None => Ok(Self { values: values.into(), columns }),
        }
    }

    /// Counts that the program works out itself, and that need no checking.
    pub(crate) fn from_fn(columns: usize, rows: usize, count: impl FnMut(usize) -> f64) -> Self {
        let columns = columns.max(1);
        Self { values: (0..columns * rows.max(1)).map(count).collect(), columns }
    }

    /// Refuses a size past the limits, before anything of that size is made.
    pub(super) fn check_size(columns: usize, rows: usize) -> Result<(), Fault> {
        if columns.max(rows) > MOST_CHANNELS {
            Err(Fault::new(format!("{} channels are more than the limit of {MOST_CHANNELS}", columns.max(rows))))
        } else if columns.saturating_mul(rows) > MOST_CELLS {
            Err(Fault::new(format!("{columns} by {rows} cells are more than the limit of {MOST_CELLS}")))
        } else {
            Ok(())
        }
    }

    pub(crate) fn values(&self) -> &[f64] {
        &self.values
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    pub(crate) fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    pub(crate) fn is_matrix(&self) -> bool {
        self.rows() > 1
    }

    pub(crate) fn total(&self) -> f64 {
        self.values.iter().sum()
    }

    /// The first of the fullest channels, and its count.
    pub(crate) fn highest(&self) -> (usize, f64) {
        let higher = |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
        self.values.iter().copied().enumerate().fold((0, f64::MIN), higher)
    }
}

/// The counts, and all else that a file tells of them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Spectrum {
    pub(crate) counts: Counts,
    /// The kind of file.
    pub(crate) format: String,
    pub(crate) title: String,
    /// The date and time of the measurement, in the words of a `.Spe` file.
    pub(crate) started: Option<String>,
    pub(crate) live_seconds: Option<f64>,
    pub(crate) real_seconds: Option<f64>,
    pub(crate) calibration: Option<Calibration>,
    /// The calibration of a matrix's rows.
    pub(crate) calibration_y: Option<Calibration>,
    /// What the reader had to assume, or left out.
    pub(crate) notes: Vec<String>,
    /// The spectra or columns of the file, each with the number that picks it. Empty if there is no choice.
    pub(crate) choices: Vec<(usize, String)>,
    /// The number of this one among them.
    pub(crate) picked: usize,
}

impl Spectrum {
    pub(crate) fn new(format: &str, counts: Counts) -> Self {
        Self {
            counts,
            format: format.to_owned(),
            title: String::new(),
            started: None,
            live_seconds: None,
            real_seconds: None,
            calibration: None,
            calibration_y: None,
            notes: Vec::new(),
            choices: Vec::new(),
            picked: 1,
        }
    }

    /// As in `8192 channels` or `125 by 125 channels`.
    pub(crate) fn size(&self) -> String {
        match (self.counts.columns(), self.counts.rows()) {
            (columns, 1) => format!("{columns} channels"),
            (columns, rows) => format!("{columns} by {rows} channels"),
        }
    }
}

/// A range of channels with both ends included, written `LO-HI`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Channels {
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl Channels {
    /// From the lower of the two to the higher.
    pub(crate) fn between(one: usize, other: usize) -> Self {
        Self { first: one.min(other), last: one.max(other) }
    }

    pub(crate) fn range(self) -> std::ops::RangeInclusive<usize> {
        self.first..=self.last
    }
}

impl FromStr for Channels {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        match (first.trim().parse(), last.trim().parse()) {
            (Ok(first), Ok(last)) if first <= last => Ok(Self { first, last }),
            (Ok(_), Ok(_)) => Err(format!("the channels {text} run backwards")),
            _ => Err(format!("`{text}` is not a range of channels, such as 3845-3875")),
        }
    }
}

impl fmt::Display for Channels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.first, self.last)
    }
}
