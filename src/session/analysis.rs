//! The open spectrum, and what the user has noted on it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::spectrum::scale::{Binning, Scale};
use crate::spectrum::{Calibration, Channels, Cut, Reading, Spectrum};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Analysis {
    pub(crate) opened: Option<Opened>,
    pub(crate) scale: Scale,
    pub(crate) cut: Cut,
    /// By what they are about: the file or one of the machine's histograms, along one axis.
    notes: BTreeMap<String, Notes>,
}

/// A spectrum that has been put on the display, with its full counts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Opened {
    pub(crate) spectrum: Arc<Spectrum>,
    pub(crate) name: String,
    /// It is read again only when the user picks another column or spectrum.
    pub(crate) path: Option<String>,
    pub(crate) reading: Reading,
    pub(crate) binning: Binning,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Notes {
    /// Regions that were given by their channels. The pen's come on top.
    pub(crate) regions: Vec<Channels>,
    /// The true energy in keV of the peak in a region.
    pub(crate) known: Vec<(Channels, f64)>,
    /// The user's own, which goes before the file's.
    pub(crate) calibration: Option<Calibration>,
}

#[derive(Debug, Clone)]
pub(crate) enum Input {
    /// Takes the place of the last file, and of the notes on that.
    Open(Opened),
    Rebin(Binning),
    Scale(Scale),
    Cut(Cut),
    Note(String, Notes),
}

impl Analysis {
    /// How the keys of the notes on the open file begin.
    pub(crate) const FILE: &str = "file";

    pub(crate) fn notes(&self, about: &str) -> Notes {
        self.notes.get(about).cloned().unwrap_or_default()
    }

    pub(crate) fn has_notes_on_file(&self) -> bool {
        self.notes.keys().any(|about| about.starts_with(Self::FILE))
    }

    /// Equality that does not compare the counts one by one, and so may miss.
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        let file = |analysis: &Self| analysis.opened.as_ref().map(|file| (Arc::as_ptr(&file.spectrum), file.binning));
        file(self) == file(other) && (self.scale, self.cut, &self.notes) == (other.scale, other.cut, &other.notes)
    }

    pub(super) fn apply(&mut self, input: &Input) {
        match input {
            Input::Open(opened) => {
                (self.opened, self.cut) = (Some(opened.clone()), Cut::default());
                self.notes.retain(|about, _| !about.starts_with(Self::FILE));
            }
            Input::Rebin(binning) => self.opened.iter_mut().for_each(|opened| opened.binning = *binning),
            Input::Scale(scale) => self.scale = *scale,
            Input::Cut(cut) => self.cut = *cut,
            Input::Note(about, notes) => drop(self.notes.insert(about.clone(), notes.clone())),
        }
    }
}
