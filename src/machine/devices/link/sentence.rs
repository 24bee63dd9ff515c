//! What the sentences mean to the programs on both sides. All of it is our choice.
//!
//! The first word of an introductory sentence names a task. A data sentence is one record of WINDOW.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::conversation::Introduction;
use crate::arch::Word;
use crate::machine::devices::detector::{Event, Unit};

/// A histogram that the physicist can ask for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Subject {
    /// ΔE against E, of all units together.
    Matrix,
    /// The energy spectrum of one unit.
    Unit(Unit),
    /// The energy spectrum of the ring in which this unit lies.
    Ring(Unit),
}

impl Subject {
    /// 00 to 77 is a unit, and 100 to 107 a ring. Any other word means the first ring.
    pub(crate) fn spectrum(word: Word) -> Self {
        match word.halves() {
            [0, unit] => Self::Unit(unit.into()),
            [1, ring @ 0..8] => Self::Ring(Unit::in_ring(ring.into(), 0)),
            _ => Self::Ring(Unit::default()),
        }
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Matrix => write!(f, "the ΔE–E matrix"),
            Self::Unit(unit) => write!(f, "the spectrum of unit {unit} at {}°", unit.degrees()),
            Self::Ring(unit) => write!(f, "the spectrum of ring {} at {}°", unit.ring(), unit.degrees()),
        }
    }
}

/// An introductory sentence of the PDP-8.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Request {
    /// Task 1: histogram the events in my file.
    Sort,
    /// Tasks 2 and 3: send me a histogram.
    Show(Subject),
    Unknown(Word),
}

impl Request {
    pub(super) fn read(words: &Introduction) -> Self {
        match words[0].bits() {
            1 => Self::Sort,
            2 => Self::Show(Subject::Matrix),
            3 => Self::Show(Subject::spectrum(words[1])),
            _ => Self::Unknown(words[0]),
        }
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sort => write!(f, "histogram my file"),
            Self::Show(subject) => write!(f, "show {subject}"),
            Self::Unknown(task) => write!(f, "task {task}"),
        }
    }
}

/// An introductory sentence of the X-8.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Answer {
    /// Task 1: print these characters, 18 at most.
    Print(String),
    /// Task 2: put my file on the display.
    Picture,
}

impl Answer {
    const PRINT: Word = Word::new(1);
    const PICTURE: Word = Word::new(2);

    fn character(code: u8) -> char {
        char::from(if code < 0o40 { code | 0o100 } else { code })
    }

    pub(super) fn read(words: &Introduction) -> Self {
        let codes = words[1..].iter().flat_map(|word| word.halves()).take_while(|code| *code != 0);
        if words[0] == Self::PRINT { Self::Print(codes.map(Self::character).collect()) } else { Self::Picture }
    }

    pub(super) fn words(&self) -> Introduction {
        let Self::Print(text) = self else {
            return std::array::from_fn(|place| if place == 0 { Self::PICTURE } else { Word::ZERO });
        };
        let mut codes = text.bytes();
        let mut code = || codes.next().unwrap_or(0);
        std::array::from_fn(|place| if place == 0 { Self::PRINT } else { Word::from_halves(code(), code()) })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Print(text) => write!(f, "print \"{text}\""),
            Self::Picture => write!(f, "display my file"),
        }
    }
}

/// A record of WINDOW. Its first word holds its kind, and the number of words that follow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Record<'a> {
    Events(&'a [Word]),
    /// Heights for the display.
    Values(&'a [Word]),
    /// A header that opens a quantum of information: what it is, and its particulars.
    Opening(&'a [Word]),
    /// The header that closes the innermost open quantum.
    Closing(&'a [Word]),
}

impl<'a> Record<'a> {
    /// The most words that follow the first.
    pub(super) const BODY: usize = 0o177;
    /// What a header is of.
    pub(crate) const RUN: Word = Word::new(1);
    pub(super) const PICTURE: Word = Word::new(3);

    /// Reads a record, unless its first word belies it.
    pub(crate) fn read(words: &'a [Word]) -> Option<Self> {
        let (first, body) = words.split_first()?;
        let record = match first.bits() & 0o7600 {
            0 if body.len() % Event::WORDS == 0 => Self::Events(body),
            0o1000 => Self::Values(body),
            0o4000 => Self::Opening(body),
            0o6000 => Self::Closing(body),
            _ => return None,
        };
        (usize::from(first.bits()) & Self::BODY == body.len()).then_some(record)
    }

    pub(crate) fn words(self) -> Vec<Word> {
        let (kind, body) = match self {
            Self::Events(body) => (0, body),
            Self::Values(body) => (0o1000, body),
            Self::Opening(body) => (0o4000, body),
            Self::Closing(body) => (0o6000, body),
        };
        [&[Word::new(kind | body.len() as u16)], body].concat()
    }

    pub(crate) fn opens_run(self) -> bool {
        matches!(self, Self::Opening([Self::RUN, ..]))
    }

    pub(crate) fn events(self) -> impl ExactSizeIterator<Item = Event> + use<'a> {
        let body = if let Self::Events(body) = self { body } else { &[] };
        body.as_chunks().0.iter().map(|words| Event::from(*words))
    }
}
