//! SIMH's `.tap` image.
//!
//! A record is a 32-bit little-endian length, the characters, a pad byte if the length is odd, and the
//! length again. Bit 31 of the length marks a bad record. The other markers are the constants below.

use super::{Item, Length, Record, Tape};

/// The largest image that is read. A full reel is about 16 MiB.
pub(crate) const LARGEST: u64 = 64 << 20;
/// The most records and tape marks in an image. A full reel has room for about 38,000.
const MOST_ITEMS: usize = 1_000_000;

const MARK: u32 = 0;
const ERASED: u32 = 0xFFFF_FFFE;
/// Two erased bytes and the first half of an [`ERASED`] marker: what a record written over a gap may leave.
const HALF_ERASED: u32 = 0xFFFE_FFFF;
const END_OF_MEDIUM: u32 = 0xFFFF_FFFF;
const BAD: u32 = 1 << 31;
const LONGEST_RECORD: u32 = 0x00FF_FFFF;

/// Where and how an image is damaged. Records and tape marks are counted together, from 1.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("record {record}, at byte offset {offset}: {damage}")]
pub(crate) struct ImageError {
    pub(crate) record: usize,
    pub(crate) offset: usize,
    pub(crate) damage: Damage,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Damage {
    #[error("the file ends inside the record's length")]
    CutLength,
    #[error("{0:#010x} is neither a record length nor a marker of a .tap image")]
    NoLength(u32),
    #[error("its length is {length} characters, but the file ends after {left} more bytes")]
    CutRecord { length: usize, left: usize },
    #[error("the length after it is not the {0} characters given before it")]
    LengthsDiffer(usize),
    #[error("an image may hold at most {MOST_ITEMS} records and tape marks")]
    TooManyItems,
}

fn marker_at(bytes: &[u8], offset: usize) -> Option<u32> {
    bytes.get(offset..)?.first_chunk().copied().map(u32::from_le_bytes)
}

/// Reads the item at the head of `bytes`, and says how many bytes it takes. None is the end of the medium.
fn first_item(bytes: &[u8]) -> Result<Option<(Item, usize)>, Damage> {
    if bytes.is_empty() {
        return Ok(None);
    }
    let erased = |size: usize| (Item::Erased(Length::from_characters(size as u64)), size);
    Ok(Some(match marker_at(bytes, 0).ok_or(Damage::CutLength)? {
        END_OF_MEDIUM => return Ok(None),
        MARK => (Item::Mark, 4),
        ERASED => erased(4 * bytes.chunks(4).take_while(|marker| *marker == ERASED.to_le_bytes()).count()),
        HALF_ERASED => erased(2),
        marker if marker & !BAD > LONGEST_RECORD => return Err(Damage::NoLength(marker)),
        marker => {
            let length = (marker & !BAD) as usize;
            if bytes.len() < length + 8 {
                return Err(Damage::CutRecord { length, left: bytes.len() - 4 });
            }
            // Some programs leave out the pad byte.
            let trailer = [4 + length.next_multiple_of(2), 4 + length]
                .into_iter()
                .find(|&offset| marker_at(bytes, offset) == Some(marker))
                .ok_or(Damage::LengthsDiffer(length))?;
            let mut record = Record::new(bytes[4..4 + length].to_vec());
            record.bad = marker & BAD != 0;
            (Item::Record(record), trailer + 4)
        }
    }))
}

/// Reads an image. An empty file is a blank tape.
pub(crate) fn read(bytes: &[u8]) -> Result<Tape, ImageError> {
    let (mut tape, mut offset, mut record) = (Tape::default(), 0, 1);
    while let Some((item, size)) =
        first_item(&bytes[offset..]).map_err(|damage| ImageError { record, offset, damage })?
    {
        if !matches!(item, Item::Erased(_)) {
            if record > MOST_ITEMS {
                return Err(ImageError { record, offset, damage: Damage::TooManyItems });
            }
            record += 1;
        }
        tape.push(item);
        offset += size;
    }
    Ok(tape)
}

/// Whether a file is a magnetic tape, perhaps a damaged one: its first record is whole.
///
/// Zero bytes are tape marks here but blank tape on paper, so they alone decide nothing.
pub(crate) fn is_image(bytes: &[u8]) -> bool {
    let mut rest = bytes;
    while let Ok(Some((item, size))) = first_item(rest) {
        if matches!(item, Item::Record(_)) {
            return true;
        }
        rest = &rest[size..];
    }
    false
}

pub(crate) fn write(tape: &Tape) -> Vec<u8> {
    let mut bytes = Vec::new();
    // Only a tampered session could hold more erased tape than an image may.
    let mut erasable = LARGEST;
    for item in tape.items() {
        match item {
            Item::Mark => bytes.extend(MARK.to_le_bytes()),
            Item::Erased(length) => {
                let size = length.characters().min(erasable);
                erasable -= size;
                bytes.extend(ERASED.to_le_bytes().repeat(size.div_ceil(4) as usize));
            }
            Item::Record(record) => {
                let characters = record.characters();
                let marker = characters.len() as u32 | if record.bad { BAD } else { 0 };
                bytes.extend(marker.to_le_bytes());
                bytes.extend(characters);
                bytes.resize(bytes.len() + characters.len() % 2, 0);
                bytes.extend(marker.to_le_bytes());
            }
        }
    }
    bytes
}
