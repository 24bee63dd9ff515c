//! Twelve-bit words, addresses and pages. All of them read and print in octal.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

const MASK: u16 = 0o7777;

/// Text that is not an octal number from 0 to 7777.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not an octal number from 0 to 7777")]
pub struct ParseOctalError(String);

macro_rules! twelve_bits {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[serde(from = "u16")]
        pub struct $name(u16);

        impl $name {
            /// Keeps the low twelve bits of `bits`.
            #[inline(always)]
            #[must_use]
            pub const fn new(bits: u16) -> Self {
                Self(bits & MASK)
            }

            /// The twelve bits.
            #[inline(always)]
            #[must_use]
            pub const fn bits(self) -> u16 {
                self.0
            }

            /// Adds `n`, which may be negative, modulo 4096.
            #[inline(always)]
            #[must_use]
            pub(crate) const fn offset(self, n: i32) -> Self {
                Self::new(self.0.wrapping_add(n as u16))
            }
        }

        impl From<u16> for $name {
            fn from(bits: u16) -> Self {
                Self::new(bits)
            }
        }

        impl FromStr for $name {
            type Err = ParseOctalError;

            fn from_str(text: &str) -> Result<Self, ParseOctalError> {
                match u16::from_str_radix(text, 8) {
                    Ok(bits) if bits <= MASK && !text.starts_with('+') => Ok(Self(bits)),
                    _ => Err(ParseOctalError(text.to_owned())),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{:04o}", self.0)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}

twelve_bits! {
    /// A twelve-bit word.
    Word
}

twelve_bits! {
    /// The place of a word within a 4096-word memory.
    Address
}

impl Word {
    pub(crate) const ZERO: Self = Self(0);

    /// Joins two six-bit halves, as they stand on paper and magnetic tape.
    pub(crate) const fn from_halves(high: u8, low: u8) -> Self {
        Self((high as u16 & 0o77) << 6 | low as u16 & 0o77)
    }

    /// The two six-bit halves, high one first.
    pub(crate) const fn halves(self) -> [u8; 2] {
        [(self.0 >> 6) as u8, (self.0 & 0o77) as u8]
    }

    /// The two's complement.
    pub(crate) const fn negated(self) -> Self {
        Self::new(self.0.wrapping_neg())
    }

    /// Whether any bit of `mask` is set.
    pub(crate) const fn has(self, mask: u16) -> bool {
        self.0 & mask != 0
    }

    /// The word taken as a pointer.
    #[inline(always)]
    pub(crate) const fn address(self) -> Address {
        Address(self.0)
    }
}

impl std::ops::BitOr for Word {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Addition modulo 4096.
impl std::ops::Add for Word {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.0 + other.0)
    }
}

impl Address {
    /// How many addresses there are.
    pub(crate) const COUNT: usize = 4096;

    /// Every address, in rising order.
    pub(crate) fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..=MASK).map(Self)
    }

    /// The addresses from this one to `last`, both included.
    pub(crate) fn through(self, last: Self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.0..=last.0).map(Self)
    }

    /// The address as an index below [`Self::COUNT`].
    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        (self.0 & MASK) as usize
    }

    pub(crate) const fn page(self) -> Page {
        Page((self.0 >> 7) as u8)
    }

    /// The address as a pointer word.
    #[inline(always)]
    pub(crate) const fn word(self) -> Word {
        Word(self.0)
    }
}

/// One of the 32 pages of 128 words.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Page(u8);

impl Page {
    pub(crate) const COUNT: usize = 32;
    pub(crate) const WORDS: usize = 128;

    /// Keeps the low five bits of `number`.
    pub(crate) const fn new(number: u8) -> Self {
        Self(number & 0o37)
    }

    pub(crate) fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..=0o37).map(Self)
    }

    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) const fn first(self) -> Address {
        Address((self.0 as u16) << 7)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn octal_text_is_read_strictly() {
        assert_eq!("7747".parse(), Ok(Word::new(0o7747)));
        assert_eq!("00200".parse(), Ok(Address::new(0o200)));
        for bad in ["", "8", "10000", "+1", "-1", "0x10"] {
            assert!(bad.parse::<Word>().is_err(), "{bad}");
        }
    }

    #[test]
    fn arithmetic_wraps_at_twelve_bits() {
        assert_eq!(Address::new(0).offset(-1), Address::new(0o7777));
        assert_eq!(Word::new(0o7777) + Word::new(2), Word::new(1));
        assert_eq!(Word::new(1).negated(), Word::new(0o7777));
    }
}
