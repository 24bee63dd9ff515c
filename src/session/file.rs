//! The `.bol8` file. docs/sessions.md gives the format.
//!
//! The content is the serde form of [`Session`], by field name. A field may be added if it has a default.
//! Any other change needs a new version and a migration, and `tests/saved/` keeps a file of each version.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::DeflateDecoder;
use flate2::write::DeflateEncoder;

use super::Session;
use crate::arch::{MachineTime, Span};

const MAGIC: &[u8; 8] = b"BOL8\r\n\x1a\n";
const VERSION: u32 = 1;
/// The most that a session may unpack to. Two full magnetic tapes take under a third of it.
pub(crate) const LARGEST_SESSION: u64 = 256 << 20;
/// A century, which keeps every sum of times far from overflow.
const LATEST_TIME: MachineTime = MachineTime::from_nanos(Span::from_secs(100 * 365 * 86_400).nanos());

#[derive(Debug, thiserror::Error)]
pub(crate) enum SessionError {
    #[error("it is not a saved bol8 session")]
    Foreign,
    #[error("it was saved by a newer bol8 (format {0}; this one reads up to {VERSION})")]
    Newer(u32),
    #[error("it is damaged: {0}")]
    Damaged(String),
    #[error("it unpacks to {} MiB, and the limit is {} MiB", .0 >> 20, LARGEST_SESSION >> 20)]
    TooLarge(u64),
}

/// Whether a file claims to be a saved session.
pub(crate) fn is_session(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

pub(crate) fn encode(session: &Session) -> Result<Vec<u8>, SessionError> {
    let mut content = Vec::new();
    ciborium::into_writer(session, &mut content).map_err(damaged)?;
    pack(&content)
}

pub(crate) fn pack(content: &[u8]) -> Result<Vec<u8>, SessionError> {
    let length = content.len() as u64;
    if length > LARGEST_SESSION {
        return Err(SessionError::TooLarge(length));
    }
    let mut encoder = DeflateEncoder::new(length.to_le_bytes().to_vec(), Compression::fast());
    encoder.write_all(content).map_err(damaged)?;
    let body = encoder.finish().map_err(damaged)?;
    Ok([MAGIC, &VERSION.to_le_bytes()[..], &crc32fast::hash(&body).to_le_bytes(), &body].concat())
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Session, SessionError> {
    let mut session: Session = ciborium::from_reader(unpack(bytes)?.as_slice()).map_err(damaged)?;
    let machine = &mut session.state.machine;
    machine.devices.survey();
    if machine.now() > LATEST_TIME || machine.is_overdue() {
        return Err(damaged("its clock does not agree with its devices"));
    }
    Ok(session)
}

pub(crate) fn unpack(bytes: &[u8]) -> Result<Vec<u8>, SessionError> {
    let cut_short = || damaged("the file is cut short");
    let rest = bytes.strip_prefix(MAGIC).ok_or(SessionError::Foreign)?;
    let (version, rest) = rest.split_first_chunk().ok_or_else(cut_short)?;
    match u32::from_le_bytes(*version) {
        0 => return Err(damaged("it has no format version")),
        VERSION => {}
        newer => return Err(SessionError::Newer(newer)),
    }
    let (checksum, body) = rest.split_first_chunk().ok_or_else(cut_short)?;
    if u32::from_le_bytes(*checksum) != crc32fast::hash(body) {
        return Err(damaged("its checksum is wrong"));
    }
    let (length, packed) = body.split_first_chunk().ok_or_else(cut_short)?;
    let length = u64::from_le_bytes(*length);
    if length > LARGEST_SESSION {
        return Err(SessionError::TooLarge(length));
    }
    let mut content = Vec::new();
    DeflateDecoder::new(packed).take(length + 1).read_to_end(&mut content).map_err(damaged)?;
    if content.len() as u64 == length { Ok(content) } else { Err(damaged("it does not unpack to its stated length")) }
}

fn damaged(cause: impl ToString) -> SessionError {
    SessionError::Damaged(cause.to_string())
}
