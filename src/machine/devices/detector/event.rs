//! Detection units, and the three words of an event.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::arch::Word;

/// One of the 64 telescopes. Its number is octal: the first digit is its ring, the second its place in the ring.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "u8")]
pub(crate) struct Unit(u8);

impl Unit {
    pub(crate) const COUNT: usize = 64;
    pub(crate) const RINGS: usize = 8;
    /// The angle of each ring to the beam, in degrees.
    pub(crate) const RING_ANGLES: [f64; Self::RINGS] = [20.0, 30.0, 40.0, 50.0, 60.0, 75.0, 90.0, 120.0];

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..=0o77).map(Self)
    }

    /// Keeps the low three bits of `ring` and of `place`.
    pub(crate) fn in_ring(ring: usize, place: u8) -> Self {
        Self((ring as u8 & 7) << 3 | place & 7)
    }

    pub(crate) fn index(self) -> usize {
        usize::from(self.0)
    }

    pub(crate) fn ring(self) -> usize {
        self.index() >> 3
    }

    pub(crate) fn degrees(self) -> f64 {
        Self::RING_ANGLES[self.ring()]
    }
}

/// Keeps the low six bits.
impl From<u8> for Unit {
    fn from(number: u8) -> Self {
        Self(number & 0o77)
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = text.parse::<Word>().ok().map(Word::bits).filter(|number| *number <= 0o77);
        number
            .map(|number| Self(number as u8))
            .ok_or_else(|| format!("`{text}` is not a unit: they are 00 to 77, octal"))
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02o}", self.0)
    }
}

/// One particle, as the converters give it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "[Word; 3]", into = "[Word; 3]")]
pub(crate) struct Event {
    /// The unit in the low six bits. The high six are zero until a window routine writes its verdict there.
    pub(crate) label: Word,
    pub(crate) delta_e: Word,
    pub(crate) e: Word,
}

impl Event {
    pub(crate) const WORDS: usize = 3;
    /// The width of a ΔE channel. An E channel is three times as wide.
    pub(crate) const DELTA_E_KEV: f64 = 2.5;
    const E_WEIGHT: u16 = 3;

    pub(crate) fn new(unit: Unit, delta_e: Word, e: Word) -> Self {
        Self { label: Word::new(unit.0.into()), delta_e, e }
    }

    /// Converts two signals in MeV, each to its nearest channel.
    pub(super) fn digitised(unit: Unit, delta_e: f64, e: f64) -> Self {
        let channel = |mev: f64| Word::new(((mev * 1000.0 / Self::DELTA_E_KEV + 0.5) as u16).min(0o7777));
        Self::new(unit, channel(delta_e), channel(e / f64::from(Self::E_WEIGHT)))
    }

    pub(crate) fn unit(self) -> Unit {
        Unit::from(self.label.halves()[1])
    }

    /// The number of the gate that judged the event, or 0.
    pub(crate) fn gate(self) -> u8 {
        self.label.halves()[0] & 0o37
    }

    /// Whether a gate has found the event to lie outside it.
    pub(crate) fn is_outside_gate(self) -> bool {
        self.label.has(0o4000)
    }

    /// The particle's whole energy, in ΔE channels.
    pub(crate) fn energy(self) -> u16 {
        self.delta_e.bits() + Self::E_WEIGHT * self.e.bits()
    }

    /// The event's place in a 64×64 matrix with E along the rows.
    pub(crate) fn cell(self) -> usize {
        usize::from(self.delta_e.bits() & 0o7700 | self.e.bits() >> 6)
    }
}

impl From<[Word; 3]> for Event {
    fn from([label, delta_e, e]: [Word; 3]) -> Self {
        Self { label, delta_e, e }
    }
}

impl From<Event> for [Word; 3] {
    fn from(event: Event) -> Self {
        [event.label, event.delta_e, event.e]
    }
}
