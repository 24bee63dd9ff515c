//! The value of an expression, and how it changes when the program is moved.
//!
//! A loader moves a program by whole pages. So a value is a word plus, for each part of the program
//! that moves by itself, some number of times the distance that this part is moved. A loader can
//! mend only a word that holds that distance once.

use super::Relocation;
use crate::arch::{Page, Word};

const PAGE_BITS: u16 = 0o7600;

/// The operators, which all bind equally and from left to right.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    Or,
}

impl Operator {
    pub(super) fn written(character: char) -> Option<Self> {
        Some(match character {
            '+' => Self::Add,
            '-' | '−' | '–' => Self::Subtract,
            '^' | '↑' => Self::Multiply,
            '%' => Self::Divide,
            '&' => Self::And,
            '!' => Self::Or,
            _ => return None,
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Motion {
    Fixed,
    /// For each moving part, how many times its distance is added. They are not all zero.
    Linear([i8; Page::COUNT]),
    /// No sum of distances, for the reason given.
    Tangled(&'static str),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Value {
    /// The value when the program stands at its nominal place.
    pub(super) word: Word,
    motion: Motion,
    /// Whether an error, which has been reported, went into it.
    pub(super) faulty: bool,
    /// Whether it was written as an instruction.
    pub(super) is_instruction: bool,
}

impl Value {
    pub(super) const ZERO: Self = Self::fixed(Word::ZERO);
    pub(super) const FAULTY: Self = Self { faulty: true, ..Self::ZERO };

    pub(super) const fn fixed(word: Word) -> Self {
        Self { word, motion: Motion::Fixed, faulty: false, is_instruction: false }
    }

    pub(super) const fn instruction(word: Word) -> Self {
        Self { is_instruction: true, ..Self::fixed(word) }
    }

    /// An address in the moving part that is known by the page `part`.
    pub(super) fn moving(word: Word, part: Page) -> Self {
        let mut times = [0; Page::COUNT];
        times[part.index()] = 1;
        Self { motion: Motion::Linear(times), ..Self::fixed(word) }
    }

    pub(super) fn is_fixed(self) -> bool {
        self.motion == Motion::Fixed
    }

    /// What a loader must do to this value, or why no loader can.
    pub(super) fn relocation(self) -> Result<Relocation, &'static str> {
        let times = match self.motion {
            _ if self.faulty => return Ok(Relocation::Fixed),
            Motion::Fixed => return Ok(Relocation::Fixed),
            Motion::Tangled(why) => return Err(why),
            Motion::Linear(times) => times,
        };
        let mut parts = Page::all().zip(times).filter(|(_, times)| *times != 0);
        match (parts.next(), parts.next()) {
            (Some((part, 1)), None) => Ok(Relocation::Pointer(part)),
            (Some((_, times)), None) if times < 0 => {
                Err("it is a negated address, and a loader can only add the distance moved; \
                 keep the address itself and negate it with CIA")
            }
            _ if times.iter().all(|times| *times >= 0) => {
                Err("it is a sum of addresses, and a loader adds the distance moved only once")
            }
            _ => Err("it is a distance between pages, and the pages of a job move apart"),
        }
    }

    /// A division by zero gives zero.
    pub(super) fn apply(self, operator: Operator, other: Self) -> Self {
        let (left, right) = (self.word.bits(), other.word.bits());
        let bits = match operator {
            Operator::Add => left + right,
            Operator::Subtract => left.wrapping_sub(right),
            Operator::Multiply => left.wrapping_mul(right),
            Operator::Divide => left.checked_div(right).unwrap_or(0),
            Operator::And => left & right,
            Operator::Or => left | right,
        };
        Self {
            word: Word::new(bits),
            motion: self.motion_with(operator, other),
            faulty: self.faulty || other.faulty,
            is_instruction: self.is_instruction,
        }
    }

    fn motion_with(self, operator: Operator, other: Self) -> Motion {
        use Motion::{Fixed, Linear, Tangled};
        // Where only one side moves: that side, and the page bits of the other.
        let (moving, page_bits) = match (self.motion, other.motion) {
            (Fixed, Fixed) => return Fixed,
            (Tangled(why), _) | (_, Tangled(why)) => return Tangled(why),
            (moving, Fixed) => (moving, Some(other.word.bits() & PAGE_BITS)),
            (Fixed, moving) => (moving, Some(self.word.bits() & PAGE_BITS)),
            (moving @ Linear(_), Linear(_)) => (moving, None),
        };
        match (operator, page_bits) {
            (Operator::Add, _) => self.motion.plus(other.motion, 1),
            (Operator::Subtract, _) => self.motion.plus(other.motion, -1),
            (Operator::And, Some(0)) | (Operator::Or, Some(PAGE_BITS)) => Fixed,
            (Operator::And, Some(PAGE_BITS)) | (Operator::Or, Some(0)) => moving,
            (Operator::And, _) => Tangled("`&` keeps only some of the page bits of an address"),
            (Operator::Or, _) => Tangled("bits are set among the page bits of an address"),
            (Operator::Multiply | Operator::Divide, _) => Tangled("an address is multiplied or divided"),
        }
    }
}

impl Motion {
    fn plus(self, other: Self, sign: i8) -> Self {
        let times = |motion| if let Self::Linear(times) = motion { times } else { [0; Page::COUNT] };
        let mut sum = times(self);
        for (sum, times) in sum.iter_mut().zip(times(other)) {
            match times.checked_mul(sign).and_then(|times| sum.checked_add(times)) {
                Some(total) => *sum = total,
                None => return Self::Tangled("it is a sum of many addresses"),
            }
        }
        if sum == [0; Page::COUNT] { Self::Fixed } else { Self::Linear(sum) }
    }
}
