//! Distance along a magnetic tape.

use std::fmt;
use std::ops::{Add, Sub};

use serde::{Deserialize, Serialize};

/// A length of tape, counted in the room that one character takes at 556 to the inch.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Length(u64);

impl Length {
    const PER_INCH: u64 = 556;

    pub(crate) const ZERO: Self = Self(0);
    /// The gap before every record and tape mark: three quarters of an inch.
    pub(crate) const GAP: Self = Self(Self::PER_INCH * 3 / 4);
    /// From a record's last character to its check character.
    pub(crate) const CHECK: Self = Self(4);

    pub(crate) const fn from_characters(characters: u64) -> Self {
        Self(characters)
    }

    pub(crate) const fn from_inches(inches: u32) -> Self {
        Self(inches as u64 * Self::PER_INCH)
    }

    pub(crate) const fn from_feet(feet: u32) -> Self {
        Self(feet as u64 * 12 * Self::PER_INCH)
    }

    pub(crate) const fn characters(self) -> u64 {
        self.0
    }

    pub(crate) fn inches(self) -> f64 {
        self.0 as f64 / Self::PER_INCH as f64
    }

    pub(crate) fn feet(self) -> f64 {
        self.inches() / 12.0
    }
}

impl Add for Length {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// Zero if `other` is the longer of the two.
impl Sub for Length {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1} ft", self.feet())
    }
}
