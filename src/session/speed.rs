//! How fast machine time passes in the window.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Speed {
    /// Seconds of machine time in a second. At 0.00001 a few instructions are done.
    Times(f64),
    Unlimited,
}

impl Speed {
    pub(crate) const REAL: Self = Self::Times(1.0);
    const SLOWEST: f64 = 1e-6;
    const FASTEST: f64 = 1e4;

    /// The ratio to real speed, unless there is no limit.
    pub(crate) fn ratio(self) -> Option<f64> {
        match self {
            Self::Times(ratio) if ratio.is_nan() => Some(1.0),
            Self::Times(ratio) => Some(ratio.clamp(Self::SLOWEST, Self::FASTEST)),
            Self::Unlimited => None,
        }
    }
}

impl Default for Speed {
    fn default() -> Self {
        Self::REAL
    }
}

impl FromStr for Speed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match (text, text.parse()) {
            ("real", _) => Ok(Self::REAL),
            ("unlimited", _) => Ok(Self::Unlimited),
            (_, Ok(ratio)) if (Self::SLOWEST..=Self::FASTEST).contains(&ratio) => Ok(Self::Times(ratio)),
            _ => Err(format!("`{text}` is no speed: give real, unlimited, or a ratio from 0.000001 to 10000")),
        }
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unlimited => f.write_str("unlimited"),
            _ if *self == Self::REAL => f.write_str("real"),
            Self::Times(ratio) => write!(f, "{ratio}"),
        }
    }
}
