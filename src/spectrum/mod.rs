//! Measured spectra: reading them, fitting them to the display, fitting their peaks, and writing them out.

mod calibration;
mod cut;
mod data;
mod error;
mod events;
pub(crate) mod examples;
pub(crate) mod export;
mod formats;
mod number;
mod peak;
pub(crate) mod scale;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use calibration::Calibration;
pub(crate) use cut::{Axis, Cut};
pub(crate) use data::{Channels, Counts, Spectrum};
pub(crate) use error::ReadError;
pub(crate) use events::EventList;
pub(crate) use formats::{Reading, TableKind};
pub(crate) use peak::{Estimate, FitError, Peak};

/// The largest spectrum file or event list, in bytes.
pub(crate) const LARGEST_FILE: u64 = 128 << 20;
/// The most channels along one axis.
pub(crate) const MOST_CHANNELS: usize = 1 << 20;
/// The most cells of a matrix: 2048 by 2048, or 4096 by 1024.
pub(crate) const MOST_CELLS: usize = 1 << 22;
