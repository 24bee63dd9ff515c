//! One-parameter spectra out of a matrix.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Channels, Counts};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Axis {
    /// Along a row.
    #[default]
    X,
    Y,
}

impl Axis {
    pub(crate) const fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }

    /// The number of channels along it.
    pub(crate) fn length(self, counts: &Counts) -> usize {
        match self {
            Self::X => counts.columns(),
            Self::Y => counts.rows(),
        }
    }
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// Which cells of a matrix are summed, and onto which axis. The default is the projection on X.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Cut {
    pub(crate) onto: Axis,
    /// The channels of the other axis that a slice takes. A projection takes them all.
    pub(crate) slice: Option<Channels>,
    /// Whether only the cells that the pen has marked count.
    pub(crate) marked_only: bool,
}

impl Cut {
    /// The cells that are summed into a channel, each as its column and row.
    pub(crate) fn cells(self, counts: &Counts, channel: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let across = self.onto.other().length(counts);
        let taken = self.slice.map_or(0..across, |slice| slice.first..slice.last.saturating_add(1).min(across));
        taken.map(move |other| if self.onto == Axis::X { (channel, other) } else { (other, channel) })
    }

    /// The sums. `is_marked` is asked about a cell's column and row.
    pub(crate) fn of(self, counts: &Counts, is_marked: impl Fn(usize, usize) -> bool) -> Counts {
        Counts::from_fn(self.onto.length(counts), 1, |channel| {
            let taken = self.cells(counts, channel).filter(|(x, y)| !self.marked_only || is_marked(*x, *y));
            taken.fold(0.0, |sum, (x, y)| sum + counts.values()[y * counts.columns() + x])
        })
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.slice {
            Some(slice) => write!(f, "slice along {} at {} {slice}", self.onto, self.onto.other())?,
            None => write!(f, "projection on {}", self.onto)?,
        }
        f.write_str(if self.marked_only { ", marked cells only" } else { "" })
    }
}
