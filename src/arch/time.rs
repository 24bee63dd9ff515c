//! Machine time: one integer clock that counts nanoseconds from the cold start.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A moment on the machine's clock.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct MachineTime(u64);

/// A length of machine time. It is written `40us`, `5ms`, `2s` or `10min`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Span(u64);

impl MachineTime {
    /// The cold start.
    pub(crate) const ZERO: Self = Self(0);
    /// Later than any deadline. Sums saturate here.
    pub(crate) const NEVER: Self = Self(u64::MAX);

    #[inline(always)]
    pub(crate) const fn from_nanos(nanos: u64) -> Self {
        Self(nanos)
    }

    /// Nanoseconds since the cold start.
    #[inline(always)]
    #[must_use]
    pub const fn nanos(self) -> u64 {
        self.0
    }

    pub(crate) fn secs_f64(self) -> f64 {
        Span(self.0).secs_f64()
    }
}

impl Span {
    pub(crate) const ZERO: Self = Self(0);
    /// One memory cycle.
    pub(crate) const CYCLE: Self = Self(1500);

    /// A span of so many nanoseconds.
    #[inline(always)]
    #[must_use]
    pub const fn from_nanos(nanos: u64) -> Self {
        Self(nanos)
    }

    /// A span of so many microseconds.
    #[must_use]
    pub const fn from_micros(micros: u64) -> Self {
        Self(micros.saturating_mul(1000))
    }

    /// A span of so many milliseconds.
    #[must_use]
    pub const fn from_millis(millis: u64) -> Self {
        Self(millis.saturating_mul(1_000_000))
    }

    /// A span of so many seconds.
    #[must_use]
    pub const fn from_secs(secs: u64) -> Self {
        Self(secs.saturating_mul(1_000_000_000))
    }

    /// Rounds to the nanosecond; negative values and NaN give zero.
    pub(crate) fn from_secs_f64(secs: f64) -> Self {
        Self((secs * 1e9).round() as u64)
    }

    /// The length in nanoseconds.
    #[inline(always)]
    #[must_use]
    pub const fn nanos(self) -> u64 {
        self.0
    }

    pub(crate) fn secs_f64(self) -> f64 {
        self.0 as f64 / 1e9
    }
}

impl Add<Span> for MachineTime {
    type Output = Self;

    #[inline]
    fn add(self, span: Span) -> Self {
        Self(self.0.saturating_add(span.0))
    }
}

impl AddAssign<Span> for MachineTime {
    #[inline]
    fn add_assign(&mut self, span: Span) {
        *self = *self + span;
    }
}

/// Stops at the cold start.
impl Sub<Span> for MachineTime {
    type Output = Self;

    fn sub(self, span: Span) -> Self {
        Self(self.0.saturating_sub(span.0))
    }
}

/// Zero if `earlier` is the later of the two.
impl Sub for MachineTime {
    type Output = Span;

    #[inline]
    fn sub(self, earlier: Self) -> Span {
        Span(self.0.saturating_sub(earlier.0))
    }
}

impl Add for Span {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// Zero if `other` is the longer of the two.
impl Sub for Span {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Span {
    type Output = Self;

    fn mul(self, times: u64) -> Self {
        Self(self.0.saturating_mul(times))
    }
}

/// The units of a written span, longest first.
const UNITS: [(&str, u64); 6] = [
    ("h", 3_600_000_000_000),
    ("min", 60_000_000_000),
    ("s", 1_000_000_000),
    ("ms", 1_000_000),
    ("us", 1000),
    ("ns", 1),
];

/// Text that is not a duration.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a duration such as 40us, 5ms, 2s or 10min, of at most 1000h")]
pub struct ParseSpanError(String);

impl FromStr for Span {
    type Err = ParseSpanError;

    fn from_str(text: &str) -> Result<Self, ParseSpanError> {
        const LONGEST: f64 = 1000.0 * 3.6e12;
        let read = || {
            let (number, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.')?);
            let unit = unit.to_lowercase().replace(['µ', 'μ'], "u");
            let (_, scale) = UNITS.iter().find(|(name, _)| *name == unit)?;
            let nanos = number.parse::<f64>().ok()? * *scale as f64;
            (nanos <= LONGEST).then(|| Self(nanos.round() as u64))
        };
        read().ok_or_else(|| ParseSpanError(text.to_owned()))
    }
}

/// Writes the span in the longest unit that holds it exactly.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = |(_, scale): &(&str, u64)| self.0 >= *scale && self.0.is_multiple_of(*scale);
        let (name, scale) = UNITS.into_iter().find(exact).unwrap_or(("ns", 1));
        write!(f, "{}{name}", self.0 / scale)
    }
}

/// Writes hours, minutes and seconds to the microsecond: `0:01:02.000345`.
impl fmt::Display for MachineTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (secs, micros) = (self.0 / 1_000_000_000, self.0 / 1000 % 1_000_000);
        write!(f, "{}:{:02}:{:02}.{micros:06}", secs / 3600, secs / 60 % 60, secs % 60)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_are_read_in_every_unit() {
        for (text, nanos) in [("4500ns", 4500), ("1.5us", 1500), ("5ms", 5_000_000), ("10min", 600_000_000_000)] {
            assert_eq!(text.parse(), Ok(Span(nanos)));
        }
        for bad in ["", "5", "ms", "-1s", "1e3s", "2 s", "1001h", "1..2s"] {
            assert!(bad.parse::<Span>().is_err(), "{bad}");
        }
        assert_eq!(Span::from_secs(90).to_string(), "90s");
    }
}
