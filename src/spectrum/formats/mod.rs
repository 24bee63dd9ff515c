//! A reader for each kind of file. The content decides which one is used.

mod amptek;
mod chn;
mod mama;
mod n42;
mod radiacode;
mod radware;
mod spe;
mod tka;
mod xml;

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::error::Fault;
use super::{Counts, LARGEST_FILE, ReadError, Spectrum, table};
use crate::media::{file, text};

/// The user's answers to what a file leaves open. The default lets the reader choose.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Reading {
    /// Which of a file's spectra, or which column of a table, counted from 1. In an event list it is X.
    pub(crate) pick: Option<usize>,
    /// The column of an event list that is Y.
    pub(crate) pick_y: Option<usize>,
    pub(crate) kind: Option<TableKind>,
}

/// What a table of numbers stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub(crate) enum TableKind {
    /// A row is a channel
    Spectrum,
    /// A row is an event
    Events,
    /// A row is a row of a matrix
    Grid,
}

impl TableKind {
    pub(crate) const NAMED: [(&str, Self); 3] =
        [("spectrum", Self::Spectrum), ("events", Self::Events), ("grid", Self::Grid)];
}

impl Spectrum {
    pub(crate) fn open(path: &Path, reading: Reading) -> Result<Self, ReadError> {
        Self::read(&path.display().to_string(), &file::read(path, LARGEST_FILE)?, reading)
    }

    /// Reads the bytes of a file. Its name is for messages, and tells a `.TKA` file from a table.
    pub(crate) fn read(name: &str, bytes: &[u8], reading: Reading) -> Result<Self, ReadError> {
        let spectrum = by_content(name, bytes, reading).map_err(|fault| fault.of_file(name))?;
        match reading.pick {
            Some(pick) if pick != spectrum.picked => {
                Err(Fault::new(format!("there is no spectrum {pick}: the file holds one")).of_file(name))
            }
            _ => Ok(spectrum),
        }
    }
}

fn by_content(name: &str, bytes: &[u8], reading: Reading) -> Result<Spectrum, Fault> {
    if chn::recognises(bytes) {
        return chn::read(bytes);
    }
    if let Some(order) = radware::byte_order(bytes) {
        return radware::read(bytes, order);
    }
    let text = as_text(bytes)?;
    if amptek::recognises(&text) {
        amptek::read(&text)
    } else if text.trim_start().starts_with('<') && text.contains("</") {
        let document = xml::Document::parse(&text)?;
        if radiacode::recognises(&document) {
            radiacode::read(&document, reading.pick)
        } else {
            n42::read(&document, reading.pick)
        }
    } else if spe::recognises(&text) {
        spe::read(&text)
    } else if mama::recognises(&text) {
        mama::read(&text)
    } else if name.to_lowercase().ends_with(".tka") && reading.kind.is_none() {
        tka::read(&text)
    } else {
        table::read(&text, reading)
    }
}

/// Decodes a file, unless it is empty or binary.
pub(super) fn as_text(bytes: &[u8]) -> Result<String, Fault> {
    let text = text::decode(bytes);
    let head = || text.chars().take(4096);
    if head().filter(|c| c.is_control() && !c.is_whitespace()).count() * 20 > head().count() {
        return Err(Fault::new(
            "this is a binary file, but neither an ORTEC .Chn nor a RadWare .spe; export it as N42, .Spe or CSV",
        ));
    }
    if text.trim().is_empty() { Err(Fault::new("the file is empty")) } else { Ok(text) }
}

/// Counts that begin at channel `first`, with empty channels before them.
fn from_channel(first: usize, values: Vec<f64>) -> Result<Counts, Fault> {
    Counts::check_size(first + values.len(), 1)?;
    Counts::line(std::iter::repeat_n(0.0, if values.is_empty() { 0 } else { first }).chain(values).collect())
}

/// Reads one of a file's spectra: the one that the user picks, or else the `usual` one, counted from 0.
fn one_of(
    labels: Vec<String>,
    pick: Option<usize>,
    usual: usize,
    read: impl FnOnce(usize) -> Result<Spectrum, Fault>,
) -> Result<Spectrum, Fault> {
    let (picked, count) = (pick.unwrap_or(usual + 1), labels.len());
    if !(1..=count).contains(&picked) {
        return Err(Fault::new(format!("there is no spectrum {picked}: the file holds {count}")));
    }
    let mut spectrum = read(picked - 1)?;
    spectrum.picked = picked;
    if count > 1 {
        spectrum
            .notes
            .push(format!("The file holds {count} spectra; this is number {picked}, {}.", labels[picked - 1]));
        spectrum.choices = (1..).zip(labels).collect();
    }
    Ok(spectrum)
}

/// The `N` bytes at an offset, or a fault that names what the file lacks.
fn field<const N: usize>(bytes: &[u8], offset: usize, what: &str) -> Result<[u8; N], Fault> {
    let found = bytes.get(offset..).and_then(<[u8]>::first_chunk).copied();
    found.ok_or_else(|| Fault::at_byte(bytes.len(), format!("the file ends before {what}")))
}

/// `count` words of four bytes from an offset on.
fn channel_words(bytes: &[u8], offset: usize, count: usize) -> Result<&[[u8; 4]], Fault> {
    let (words, _) = bytes.get(offset..).unwrap_or_default().as_chunks();
    let short = || Fault::at_byte(bytes.len(), format!("the file ends after {} of its {count} channels", words.len()));
    words.get(..count).ok_or_else(short)
}
