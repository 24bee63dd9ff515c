//! The full counts behind the picture on the display, with their regions and fits.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::arch::Address;
use crate::machine::devices::display::{Cell, Functions, Memory};
use crate::machine::devices::link::{Shown, Subject};
use crate::session::State;
use crate::session::analysis::{Analysis, Notes};
use crate::software::experiment::{Showing, showing};
use crate::spectrum::scale::Binning;
use crate::spectrum::{Axis, Calibration, Channels, Counts, Cut, FitError, Peak, Spectrum};

/// A scribble can make hundreds of regions. Only so many are fitted.
pub(crate) const MOST_REGIONS: usize = 64;

/// The counts that the display shows: the experiment's, the open file's, or else its own words.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub(crate) spectrum: Arc<Spectrum>,
    pub(crate) name: String,
    pub(crate) is_file: bool,
    binning: Binning,
    /// How many words in a row show the same channel.
    spread: usize,
}

/// A one-parameter spectrum to plot: the origin's own, or a cut through its matrix.
#[derive(Debug, Clone)]
pub(crate) struct Study {
    pub(crate) origin: Origin,
    pub(crate) cut: Option<Cut>,
    /// With the calibration that holds.
    pub(crate) line: Spectrum,
    /// The key of `notes` in the [`Analysis`].
    pub(super) about: String,
    pub(crate) notes: Notes,
    /// In the order of their channels.
    pub(crate) regions: Vec<Region>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Region {
    pub(crate) channels: Channels,
    pub(crate) fit: Result<Peak, FitError>,
}

impl Origin {
    pub(crate) fn of(state: &State) -> Option<Self> {
        let devices = &state.machine.devices;
        match (showing(&state.machine), devices.link.shown(), &state.analysis.opened) {
            (Some(Showing::Bands), ..) => Some(Self::from_x8(&devices.link.drum().histogram(Subject::Matrix))),
            (Some(Showing::Spectrum), Some(shown), _) => Some(Self::from_x8(shown)),
            (.., Some(file)) => Some(Self {
                spectrum: file.spectrum.clone(),
                name: file.name.clone(),
                is_file: true,
                binning: file.binning,
                spread: 1,
            }),
            _ => {
                let (cells, layout) = (devices.display.memory().cells(), devices.display.control().layout);
                let counts = Counts::from_fn(layout.columns(), layout.lines(), |word| cells[word].count().into());
                (counts.total() > 0.0).then(|| Self::computed("The display's memory", counts, None))
            }
        }
    }

    fn from_x8(shown: &Shown) -> Self {
        let (columns, rows) = (shown.columns.min(Address::COUNT), shown.rows.min(64));
        let counts = Counts::from_fn(columns, rows, |cell| shown.counts.get(cell).map_or(0.0, |count| (*count).into()));
        Self::computed(&shown.title, counts, shown.kev_per_channel.and_then(|kev| vec![0.0, kev].try_into().ok()))
    }

    fn computed(title: &str, counts: Counts, calibration: Option<Calibration>) -> Self {
        let (binning, spread) = (Binning::new(&counts, counts.columns()), Address::COUNT / counts.values().len());
        let spectrum = Spectrum { title: title.to_owned(), calibration, ..Spectrum::new("histogram", counts) };
        Self { spectrum: Arc::new(spectrum), name: title.to_owned(), is_file: false, binning, spread: spread.max(1) }
    }

    /// The words that show a channel.
    pub(crate) fn words(&self, column: usize, row: usize) -> impl Iterator<Item = Address> + use<> {
        let first = self.binning.word(column, row).index() * self.spread;
        (first..first + self.spread).map(|word| Address::new(word as u16))
    }

    /// The columns and the rows that a word shows, unless it lies outside the spectrum.
    pub(crate) fn channels(&self, word: Address) -> Option<[Channels; 2]> {
        let ((x, y), (across, down)) = (self.binning.first_channel(self.unspread(word)), self.binning.bin());
        let counts = &self.spectrum.counts;
        let range = |first: usize, width: usize, all: usize| {
            (first < all).then(|| Channels { first, last: all.min(first + width) - 1 })
        };
        Some([range(x, across, counts.columns())?, range(y, down, counts.rows())?])
    }

    /// The sum of the channels that a word shows.
    pub(crate) fn count(&self, word: Address) -> Option<f64> {
        self.binning.count(&self.spectrum.counts, self.unspread(word))
    }

    fn unspread(&self, word: Address) -> Address {
        Address::new((word.index() / self.spread) as u16)
    }

    /// The channels along an axis that the pen's marks cover.
    fn marked(&self, memory: &Memory, axis: Axis) -> Vec<Channels> {
        let along = |word: usize| Some(self.channels(Address::new(word as u16))?[usize::from(axis == Axis::Y)]);
        if !self.spectrum.counts.is_matrix() {
            let region = |words: RangeInclusive<usize>| {
                Some(Channels { first: along(*words.start())?.first, last: words.rev().find_map(along)?.last })
            };
            return stretches(memory).into_iter().filter_map(region).collect();
        }
        let mut ranges: Vec<_> = memory.marked_runs().into_iter().flatten().filter_map(along).collect();
        ranges.sort_by_key(|range| range.first);
        let joined = ranges.chunk_by(|one, next| next.first <= one.last + 1);
        joined.map(|run| Channels { first: run[0].first, last: run[run.len() - 1].last }).collect()
    }
}

/// The stretches of a line that the marks stand for.
///
/// A lone mark reaches to the end of the next marks. A stroke that has passed under a peak takes the peak in.
fn stretches(memory: &Memory) -> Vec<RangeInclusive<usize>> {
    let height = |word: usize| Cell::count(memory.cells()[word]);
    let mut stretches: Vec<RangeInclusive<usize>> = Vec::new();
    for run in memory.marked_runs() {
        let joins = |last: &&mut RangeInclusive<usize>| {
            let (gap, foot) = (last.end() + 1..*run.start(), height(*last.end()).min(height(*run.start())));
            let marked = last.end() - last.start() + run.end() - run.start() + 2;
            last.start() == last.end()
                || gap.len() <= 2
                || gap.len() <= marked && gap.into_iter().all(|word| height(word) > foot)
        };
        match stretches.last_mut().filter(joins) {
            Some(last) => *last = *last.start()..=*run.end(),
            None => stretches.push(run),
        }
    }
    stretches
}

impl Study {
    pub(crate) fn of(state: &State) -> Option<Self> {
        let (origin, memory) = (Origin::of(state)?, state.machine.devices.display.memory());
        let whole = &origin.spectrum;
        let cut = whole.counts.is_matrix().then_some(state.analysis.cut);
        let axis = cut.unwrap_or_default().onto;
        let kind = if origin.is_file { Analysis::FILE } else { &whole.size() };
        let about = format!("{kind} {axis}");
        let notes = state.analysis.notes(&about);

        let stated = if axis == Axis::X { &whole.calibration } else { &whole.calibration_y };
        let calibration = notes.calibration.clone().or_else(|| stated.clone());
        let mut line = Spectrum { calibration, calibration_y: None, ..(**whole).clone() };
        if let Some(cut) = cut {
            let is_marked = |x, y| origin.words(x, y).any(|word| memory[word].functions.has(Functions::PEN));
            (line.counts, line.title) = (cut.of(&whole.counts, is_marked), format!("{}, {cut}", origin.name));
        }

        // Marks that choose the cells of a cut are no regions as well.
        let mut ranges = if cut.is_some_and(|cut| cut.marked_only) { Vec::new() } else { origin.marked(memory, axis) };
        ranges.retain(|range| !notes.regions.contains(range));
        ranges = notes.regions.iter().copied().chain(ranges).take(MOST_REGIONS).collect();
        ranges.sort_by_key(|range| (range.first, range.last));
        let fitted = |channels| Region { channels, fit: Peak::fit(line.counts.values(), channels) };
        let regions = ranges.into_iter().map(fitted).collect();
        Some(Self { origin, cut, line, about, notes, regions })
    }

    pub(crate) fn peaks(&self) -> impl Iterator<Item = &Peak> {
        self.regions.iter().filter_map(|region| region.fit.as_ref().ok())
    }

    /// The energy that the user has given for the peak in a region.
    pub(crate) fn known(&self, region: Channels) -> Option<f64> {
        self.notes.known.iter().find(|(channels, _)| *channels == region).map(|(_, kev)| *kev)
    }

    /// The words whose marks fall in a region.
    pub(super) fn marks_in(&self, region: Channels, memory: &Memory) -> Vec<Address> {
        let axis = usize::from(self.cut.is_some_and(|cut| cut.onto == Axis::Y));
        let marks = memory.marked_runs().into_iter().flatten().map(|word| Address::new(word as u16));
        marks
            .filter(|word| self.origin.channels(*word).is_some_and(|at| region.range().contains(&at[axis].first)))
            .collect()
    }
}
