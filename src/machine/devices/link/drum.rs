//! The histograms on the X-8's drum.

use std::sync::{Arc, LazyLock};

use imbl::Vector;
use serde::{Deserialize, Serialize};

use super::sentence::Subject;
use crate::arch::Word;
use crate::machine::devices::detector::{Event, Unit};

const MATRIX_SIDE: usize = 64;
const CHANNELS: usize = 1024;
/// How many ΔE channels make one channel of an energy spectrum.
const CHANNEL_WIDTH: u16 = 12;
const DISPLAY_WORDS: usize = 4096;
/// The largest count in a drum word of 27 bits, one of which is the sign.
const FULL: u32 = (1 << 26) - 1;

/// Two 2-dimensional histograms of the present run. Each is empty until it has a count.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Drum {
    events: u64,
    /// ΔE against E, of every event.
    matrix: Vector<u32>,
    /// Unit against energy, of the events that the latest gate has let through.
    spectra: Vector<u32>,
    /// The number of that gate, or 0 while there has been none.
    gate: u8,
}

/// A histogram as it stood on the drum at one moment.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shown {
    pub(crate) title: String,
    pub(crate) columns: usize,
    pub(crate) rows: usize,
    pub(crate) counts: Arc<[u32]>,
    /// For an energy spectrum. The middle of channel 0 is zero.
    pub(crate) kev_per_channel: Option<f64>,
}

impl Drum {
    /// How many events have been counted.
    pub(crate) fn events(&self) -> u64 {
        self.events
    }

    pub(super) fn count(&mut self, event: Event) {
        self.events = self.events.saturating_add(1);
        add_one(&mut self.matrix, MATRIX_SIDE * MATRIX_SIDE, event.cell());
        if event.gate() != self.gate {
            (self.gate, self.spectra) = (event.gate(), Vector::new());
        }
        let channel = usize::from((event.energy() + CHANNEL_WIDTH / 2) / CHANNEL_WIDTH);
        if channel < CHANNELS && !event.is_outside_gate() {
            add_one(&mut self.spectra, Unit::COUNT * CHANNELS, event.unit().index() * CHANNELS + channel);
        }
    }

    pub(crate) fn histogram(&self, subject: Subject) -> Shown {
        let cell = |cells: &Vector<u32>, index| cells.get(index).map_or(0, |count: &u32| FULL.min(*count));
        let units = match subject {
            Subject::Matrix => {
                let counts = self.matrix.iter().map(|count| FULL.min(*count)).chain(std::iter::repeat(0));
                let counts = counts.take(MATRIX_SIDE * MATRIX_SIDE).collect();
                let title = format!("X-8: {subject}");
                return Shown { title, columns: MATRIX_SIDE, rows: MATRIX_SIDE, counts, kev_per_channel: None };
            }
            Subject::Unit(unit) => vec![unit],
            Subject::Ring(one) => Unit::all().filter(|unit| unit.ring() == one.ring()).collect(),
        };
        let sum = |channel| units.iter().map(|unit| cell(&self.spectra, unit.index() * CHANNELS + channel)).sum();
        Shown {
            title: format!("X-8: {subject}{}", if self.gate == 0 { "" } else { ", gated" }),
            columns: CHANNELS,
            rows: 1,
            counts: (0..CHANNELS).map(sum).collect(),
            kev_per_channel: Some(Event::DELTA_E_KEV * f64::from(CHANNEL_WIDTH)),
        }
    }
}

fn add_one(cells: &mut Vector<u32>, size: usize, index: usize) {
    // Histograms share their empty parts, so that clearing one costs next to nothing.
    static ZEROS: LazyLock<Vector<u32>> = LazyLock::new(|| std::iter::repeat_n(0, Unit::COUNT * CHANNELS).collect());
    if cells.is_empty() {
        *cells = ZEROS.take(size);
    }
    if let Some(count) = cells.get_mut(index) {
        *count = count.saturating_add(1).min(FULL);
    }
}

impl Shown {
    /// The 4096 heights for the display.
    ///
    /// A matrix keeps its counts, cut off at 7777, because the PDP-8 goes on adding to them. A spectrum is
    /// halved until it fits, and each of its channels is four points wide.
    pub(super) fn heights(&self) -> impl Iterator<Item = Word> {
        let highest = self.counts.iter().max().filter(|_| self.rows == 1).map_or(0, |count| *count);
        let halvings = (u32::BITS - highest.leading_zeros()).saturating_sub(12);
        (0..DISPLAY_WORDS).map(move |point| {
            let count = self.counts.get(point * self.counts.len() / DISPLAY_WORDS).map_or(0, |count| count >> halvings);
            Word::new(count.min(0o7777) as u16)
        })
    }
}
