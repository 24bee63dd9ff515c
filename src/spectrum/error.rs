//! Why a file could not be read.

use std::fmt;

use crate::media::file::FileError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ReadError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{name}{fault}")]
    Content { name: String, fault: Fault },
}

/// What is wrong in a file, and where. It prints as the rest of a message that begins with the file's name.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    place: Place,
    cause: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Place {
    Whole,
    /// Counted from 1.
    Line(usize),
    /// Counted from 0.
    Byte(usize),
}

impl Fault {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { place: Place::Whole, cause: cause.into() }
    }

    pub(super) fn in_line(line: usize, cause: impl Into<String>) -> Self {
        Self { place: Place::Line(line), cause: cause.into() }
    }

    pub(super) fn at_byte(byte: usize, cause: impl Into<String>) -> Self {
        Self { place: Place::Byte(byte), cause: cause.into() }
    }

    pub(super) fn not_a_number(line: usize, word: &str) -> Self {
        Self::in_line(line, format!("`{}` is not a number", excerpt(word)))
    }

    pub(super) fn of_file(self, name: &str) -> ReadError {
        ReadError::Content { name: name.to_owned(), fault: self }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Place::Whole => write!(f, ": {}", self.cause),
            Place::Line(line) => write!(f, ": line {line}: {}", self.cause),
            Place::Byte(byte) => write!(f, ": byte {byte}: {}", self.cause),
        }
    }
}

/// Text from a file, made fit for one line of a message or a label.
pub(super) fn excerpt(text: &str) -> String {
    let printable: String = text.trim().chars().take(100).map(|c| if c.is_control() { ' ' } else { c }).collect();
    printable.trim().to_owned()
}
