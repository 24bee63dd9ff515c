//! A tape to look at, wherever it is.

use crate::machine::{Machine, Punch, Reader};
use crate::media::magtape::{self, image};
use crate::media::paper::{self, Contents, TapeError};
use crate::media::{counted, file};
use crate::runner::{Failure, TapeSource};
use crate::session::Subject;
use crate::software::library;

impl From<TapeSource> for Subject {
    fn from(source: TapeSource) -> Self {
        match source {
            TapeSource::File(path) => Self::File(path),
            TapeSource::Bundled(name) => Self::Bundled(name),
            TapeSource::Bytes { name, bytes } => Self::Bytes { name, bytes },
        }
    }
}

impl Subject {
    /// The machine's own paper tape units.
    pub(crate) const UNITS: [Self; 4] = [Self::Reader, Self::FastReader, Self::Punch, Self::FastPunch];

    /// A unit's name in scripts, or a short name for the tape.
    pub(crate) fn label(&self) -> String {
        match self {
            Self::Reader => "reader",
            Self::FastReader => "fast-reader",
            Self::Punch => "punch",
            Self::FastPunch => "fast-punch",
            Self::File(path) => return file::label(path),
            Self::Bundled(name) | Self::Bytes { name, .. } => name,
        }
        .to_owned()
    }

    /// The tape, unless it is in one of the machine's units.
    pub(crate) fn source(&self) -> Option<TapeSource> {
        match self {
            Self::File(path) => Some(TapeSource::File(path.clone())),
            Self::Bundled(name) => Some(TapeSource::Bundled(name.clone())),
            Self::Bytes { name, bytes } => Some(TapeSource::Bytes { name: name.clone(), bytes: bytes.clone() }),
            _ => None,
        }
    }

    pub(crate) const fn reader(&self) -> Option<Reader> {
        match self {
            Self::Reader => Some(Reader::Teletype),
            Self::FastReader => Some(Reader::Fast),
            _ => None,
        }
    }

    pub(crate) const fn punch(&self) -> Option<Punch> {
        match self {
            Self::Punch => Some(Punch::Teletype),
            Self::FastPunch => Some(Punch::Fast),
            _ => None,
        }
    }

    pub(crate) fn survey(&self, machine: &Machine) -> Result<Survey, Failure> {
        if let Some(source) = self.source() {
            return Survey::of(&source);
        }
        let read = self.reader().and_then(|reader| machine.devices.reader(reader).reel());
        let punched = self.punch().map(|punch| machine.devices.punch(punch).frames());
        let frames = match (read, punched.filter(|frames| !frames.is_empty())) {
            (Some(reel), _) => reel.frames.to_vec(),
            (_, Some(frames)) => frames.iter().copied().collect(),
            _ => return Err(Failure::new(format!("there is no tape in the {}", self.label().replace('-', " ")))),
        };
        Ok(Survey::Paper(paper::Listing::of(frames)))
    }
}

/// What is on a tape of either kind.
#[derive(Debug, Clone)]
pub(crate) enum Survey {
    Paper(paper::Listing),
    Magnetic(magtape::Listing),
}

impl Survey {
    /// The content decides the kind of tape. The ending `.tap` counts only where the content says nothing.
    pub(crate) fn of(source: &TapeSource) -> Result<Self, Failure> {
        let bytes = match source {
            TapeSource::Bundled(name) if name == library::SYSTEM => {
                return Ok(Self::Magnetic(magtape::Listing::of(&library::system_tape())));
            }
            TapeSource::File(path) => file::read(path, image::LARGEST)?,
            _ => source.read_paper()?,
        };
        let name = source.label();
        let magnetic = |bytes: &[u8]| match image::read(bytes) {
            Ok(tape) => Ok(Self::Magnetic(magtape::Listing::of(&tape))),
            Err(cause) => Err(Failure::about(format!("{name} is a damaged .tap image"), cause)),
        };
        let named_tap = name.to_lowercase().ends_with(".tap");
        let too_long = bytes.len() as u64 > paper::LARGEST_TAPE;
        if image::is_image(&bytes) || named_tap && too_long {
            return magnetic(&bytes);
        }
        if too_long {
            let limit = paper::LARGEST_TAPE >> 20;
            return Err(Failure::about(
                name,
                format!("no .tap image, and past the limit of {limit} MiB for paper tape"),
            ));
        }
        let listing = paper::Listing::of(bytes);
        // An image whose first record is damaged opens with a length, whose high bytes are zero.
        let opens_with_length = matches!(listing.frames[..], [low, high, 0, 0, ..] if (low, high) != (0, 0));
        let is_paper = match &listing.contents {
            Contents::Binary(segments) if segments.iter().any(paper::Segment::is_sound) => true,
            Contents::Binary(_) | Contents::Text(_) => !opens_with_length,
            Contents::Unknown => false,
        };
        if named_tap && !is_paper { magnetic(&listing.frames) } else { Ok(Self::Paper(listing)) }
    }

    /// The summary, and with `words` each word of a paper tape.
    pub(crate) fn text(&self, words: bool) -> String {
        match self {
            Self::Paper(listing) if words => format!("{listing:#}"),
            Self::Paper(listing) => listing.to_string(),
            Self::Magnetic(listing) => listing.to_string(),
        }
    }

    pub(crate) fn json(&self, words: bool) -> Result<serde_json::Value, Failure> {
        match self {
            Self::Paper(listing) => Ok(listing.json(words)),
            Self::Magnetic(listing) => Ok(serde_json::to_value(listing)?),
        }
    }

    /// Why the tape cannot be trusted.
    pub(crate) fn fault(&self) -> Option<String> {
        match self {
            Self::Paper(listing) => listing.fault().as_ref().map(TapeError::to_string),
            Self::Magnetic(listing) => {
                let first = listing.entries.iter().find(|entry| entry.bad)?.record;
                Some(format!("{}, the first at number {first}", counted(listing.bad_records, "bad record")))
            }
        }
    }
}
