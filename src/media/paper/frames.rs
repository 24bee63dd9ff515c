//! The frames from which all three binary formats are made.

use crate::arch::Word;

/// Leader and trailer: only the eighth channel is punched.
pub(crate) const LEADER: u8 = 0o200;
/// Tape with nothing but feed holes.
pub(super) const BLANK: u8 = 0;
/// The seventh channel, which marks an origin in a word's first frame: the paper's `#`.
pub(super) const ORIGIN: u8 = 0o100;

/// A word on tape: two frames of six bits, the high half first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Punched {
    pub(super) word: Word,
    /// Whether it has the origin mark.
    pub(super) marked: bool,
}

impl Punched {
    pub(super) const fn marked(word: Word) -> Self {
        Self { word, marked: true }
    }

    pub(super) const fn plain(word: Word) -> Self {
        Self { word, marked: false }
    }

    /// The word that starts at frame `at`, if two such frames stand there.
    pub(super) fn read(tape: &[u8], at: usize) -> Option<Self> {
        match *tape.get(at..at + 2)? {
            [high @ ..LEADER, low @ ..ORIGIN] => {
                Some(Self { word: Word::from_halves(high, low), marked: high >= ORIGIN })
            }
            _ => None,
        }
    }

    pub(super) const fn frames(self) -> [u8; 2] {
        let [high, low] = self.word.halves();
        [if self.marked { high | ORIGIN } else { high }, low]
    }
}

/// How many frames equal to `frame` stand in a row from `at` on.
pub(super) fn run_of(frame: u8, tape: &[u8], at: usize) -> usize {
    tape.iter().skip(at).take_while(|other| **other == frame).count()
}
