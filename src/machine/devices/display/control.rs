//! The control register.
//!
//! | Bits | Meaning |
//! |---|---|
//! | 4000 | run |
//! | 2000 | interline |
//! | 1000 | chaining |
//! | 0400 | the pen is in signal mode, not in mark mode |
//! | 0030 | layout: 1×4096, 16×256, 32×128, 64×64 |
//! | 0007 | intensity |

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::arch::{Address, Word};

const RUN: u16 = 0o4000;
const INTERLINE: u16 = 0o2000;
const CHAINING: u16 = 0o1000;
const SIGNAL: u16 = 0o0400;

/// How the 4096 words are folded into lines.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Layout {
    #[default]
    Lines1,
    Lines16,
    Lines32,
    Lines64,
}

impl Layout {
    pub(crate) const ALL: [Self; 4] = [Self::Lines1, Self::Lines16, Self::Lines32, Self::Lines64];

    pub(crate) const fn lines(self) -> usize {
        [1, 16, 32, 64][self as usize]
    }

    /// The number of points in a line.
    pub(crate) const fn columns(self) -> usize {
        Address::COUNT / self.lines()
    }

    /// The column and the line of a word.
    pub(crate) const fn place(self, address: Address) -> (usize, usize) {
        (address.index() % self.columns(), address.index() / self.columns())
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.lines(), self.columns())
    }
}

/// One of the eight grades of brightness. Grade 0 is dim, not dark.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "u8")]
pub(crate) struct Intensity(u8);

impl Intensity {
    pub(crate) const BRIGHTEST: u8 = 7;

    pub(crate) const fn grade(self) -> u8 {
        self.0
    }
}

/// Keeps the low three bits.
impl From<u8> for Intensity {
    fn from(grade: u8) -> Self {
        Self(grade & Self::BRIGHTEST)
    }
}

impl Default for Intensity {
    fn default() -> Self {
        Self(4)
    }
}

/// What a hit of the pen does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum PenMode {
    /// It sets the word's pen bit.
    #[default]
    Mark,
    /// It raises the flag and gives the program the address.
    Signal,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Control {
    pub(crate) running: bool,
    pub(crate) interline: bool,
    pub(crate) chaining: bool,
    pub(crate) pen: PenMode,
    pub(crate) layout: Layout,
    pub(crate) intensity: Intensity,
}

/// A new value for one field of the control register.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Setting {
    Running(bool),
    Interline(bool),
    Chaining(bool),
    Pen(PenMode),
    Layout(Layout),
    Intensity(Intensity),
}

impl Control {
    pub(crate) fn from_word(word: Word) -> Self {
        Self {
            running: word.has(RUN),
            interline: word.has(INTERLINE),
            chaining: word.has(CHAINING),
            pen: if word.has(SIGNAL) { PenMode::Signal } else { PenMode::Mark },
            layout: Layout::ALL[usize::from(word.bits() >> 3 & 3)],
            intensity: Intensity::from(word.bits() as u8),
        }
    }

    pub(crate) fn word(self) -> Word {
        let switches = [
            (self.running, RUN),
            (self.interline, INTERLINE),
            (self.chaining, CHAINING),
            (self.pen == PenMode::Signal, SIGNAL),
        ];
        let switches: u16 = switches.into_iter().filter_map(|(on, bit)| on.then_some(bit)).sum();
        Word::new(switches | (self.layout as u16) << 3 | u16::from(self.intensity.0))
    }

    pub(super) fn with(mut self, setting: Setting) -> Self {
        match setting {
            Setting::Running(on) => self.running = on,
            Setting::Interline(on) => self.interline = on,
            Setting::Chaining(on) => self.chaining = on,
            Setting::Pen(mode) => self.pen = mode,
            Setting::Layout(layout) => self.layout = layout,
            Setting::Intensity(intensity) => self.intensity = intensity,
        }
        self
    }
}
