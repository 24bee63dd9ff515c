//! Paper tapes: SHRIMP, BIN, RIM and text. A file holds one byte for each frame.
//!
//! The content alone decides what a tape is. `docs/paper-tape.md` describes the formats.

mod contents;
mod dec;
mod entry;
mod frames;
mod listing;
mod scan;
mod shrimp;
#[cfg(test)]
mod tests;
mod text;

use std::fmt;
use std::str::FromStr;

pub(crate) use contents::{Checksum, Contents, Damage, Segment};
pub(crate) use entry::{Entry, Role};
pub(crate) use frames::LEADER;
pub(crate) use listing::Listing;
pub(crate) use text::{Coding, Text};

use super::program::{Block, Program};
use crate::arch::{Address, Word};

/// The largest paper tape file, in bytes. A full roll has 120,000 frames.
pub(crate) const LARGEST_TAPE: u64 = 4 << 20;

/// How many frames of leader and of trailer are punched.
const LEADER_FRAMES: usize = 24;

/// A format for binary programs on paper tape.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// IKO's format, with identifiers, relocators and a terminal instruction.
    #[default]
    Shrimp,
    /// DEC's binary format, with a checksum.
    Bin,
    /// DEC's read-in mode format: an address before every word.
    Rim,
}

impl Format {
    pub(crate) const ALL: [Self; 3] = [Self::Shrimp, Self::Bin, Self::Rim];

    /// The name in lower case, as in commands and file names.
    pub(crate) const fn keyword(self) -> &'static str {
        match self {
            Self::Shrimp => "shrimp",
            Self::Bin => "bin",
            Self::Rim => "rim",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.keyword().to_ascii_uppercase())
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|format| format.keyword().eq_ignore_ascii_case(text));
        known.ok_or_else(|| format!("`{text}` is not a tape format; the formats are shrimp, bin and rim"))
    }
}

/// Why a paper tape cannot be loaded or punched. Segments count from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum TapeError {
    #[error("this is text, not a binary tape: assemble it, or attach it to a reader")]
    Text,
    #[error("there is no SHRIMP, BIN or RIM program on this tape")]
    NoProgram,
    #[error("wrong checksum in segment {segment} ({format}): the tape says {punched}, its contents give {computed}")]
    Checksum { segment: usize, format: Format, punched: Word, computed: Word },
    #[error("segment {segment} ({format}) is damaged at frame {frame}: {cause}")]
    Damaged { segment: usize, format: Format, frame: usize, cause: &'static str },
    #[error("segment {segment} loads into field {field}, so it needs a machine with {}K; this one has 4K", 4 * (field + 1))]
    Field { segment: usize, field: u8 },
    #[error("a SHRIMP tape cannot load address {0}, which its loader uses; choose BIN or RIM, or move that word")]
    Excluded(Address),
    #[error("a program's name cannot hold {0:?}, which the teletype does not print")]
    Name(char),
}

/// What a binary tape puts into core.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Image {
    /// In the order of loading, so of two words for one address the later one counts.
    pub(crate) words: Vec<(Address, Word)>,
    /// Where the tape says, or suggests, that the program starts.
    pub(crate) start: Option<Address>,
}

/// Punches a program between leader and trailer. BIN and RIM hold only its words, at their nominal addresses.
pub(crate) fn punch(program: &Program, format: Format) -> Result<Vec<u8>, TapeError> {
    let body = match format {
        Format::Shrimp => shrimp::punch(program)?,
        Format::Bin => dec::punch_bin(program),
        Format::Rim => dec::punch_rim(program),
    };
    Ok(with_leader(&body))
}

/// Punches a BIN tape for a larger PDP-8, with each program in its memory field.
pub(crate) fn punch_fields(programs: &[(u8, &Program)]) -> Vec<u8> {
    with_leader(&dec::punch_bin_fields(programs))
}

fn with_leader(body: &[u8]) -> Vec<u8> {
    [&[LEADER; LEADER_FRAMES], body, &[LEADER; LEADER_FRAMES]].concat()
}

/// Says what is on a tape, sound or not.
pub(crate) fn inspect(bytes: &[u8]) -> Contents {
    if let Some(text) = text::from_host(bytes) {
        return Contents::Text(text);
    }
    match scan::segments(bytes) {
        segments if segments.is_empty() => text::from_tape(bytes).map_or(Contents::Unknown, Contents::Text),
        segments => Contents::Binary(segments),
    }
}

/// The words of every segment of a sound binary tape.
pub(crate) fn load(bytes: &[u8]) -> Result<Image, TapeError> {
    let contents = inspect(bytes);
    let words = contents.sound_segments()?.iter().flat_map(Segment::words).collect();
    Ok(Image { words, start: contents.start() })
}

/// Punches a sound binary tape anew. Every segment stays a segment, so that overlays stay apart.
pub(crate) fn convert(bytes: &[u8], format: Format) -> Result<Vec<u8>, TapeError> {
    let contents = inspect(bytes);
    let mut tape = Vec::new();
    for segment in contents.sound_segments()? {
        tape.extend(if segment.format == format {
            with_leader(&bytes[segment.frames.clone()])
        } else {
            punch(&Program::fixed(Block::gather(segment.words())), format)?
        });
    }
    Ok(tape)
}

/// The frames that a file gives in a reader, and the frame on which an operator would set the tape.
///
/// Host text becomes the tape that a teletype would have punched. Any other file is a tape already.
/// A text is set up to `lead` blank frames before its first character.
pub(crate) fn for_reader(bytes: &[u8], lead: usize) -> (Vec<u8>, usize) {
    match inspect(bytes) {
        Contents::Text(Text { coding: Coding::Host, text, .. }) => (text::punch(&text), LEADER_FRAMES - lead),
        Contents::Text(Text { frames, .. }) => {
            let blanks = bytes[..frames.start].iter().rev().take(lead).take_while(|frame| **frame & 0o177 == 0);
            (bytes.to_vec(), frames.start - blanks.count())
        }
        Contents::Binary(segments) => {
            let first = segments.first().map_or(0, |segment| segment.frames.start);
            let leader = bytes[..first].iter().rev().take(LEADER_FRAMES).take_while(|frame| **frame == LEADER);
            (bytes.to_vec(), first - leader.count())
        }
        Contents::Unknown => (bytes.to_vec(), 0),
    }
}
