//! From channels to energies.

use std::fmt;

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

use super::number::LARGEST;

const MOST_COEFFICIENTS: usize = 12;

/// The energy in keV as a polynomial in the channel, lowest order first. It is not constant.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Vec<f64>")]
pub(crate) struct Calibration(Vec<f64>);

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CalibrationError {
    #[error("this calibration needs {0} peaks of known energy, in different channels")]
    TooFewPeaks(usize),
    #[error("the energies do not rise with the channels")]
    NotRising,
}

impl TryFrom<Vec<f64>> for Calibration {
    type Error = &'static str;

    fn try_from(coefficients: Vec<f64>) -> Result<Self, Self::Error> {
        let sound = coefficients.len() <= MOST_COEFFICIENTS && coefficients.iter().all(|c| c.abs() <= LARGEST);
        let slopes = coefficients.iter().skip(1).any(|c| *c != 0.0);
        if sound && slopes { Ok(Self(coefficients)) } else { Err("these coefficients are no calibration") }
    }
}

impl Calibration {
    /// The calibration that a file states, in units of `kev`. `0 0 0` and `0 1 0` stand for none.
    pub(super) fn stated(coefficients: &[f64], kev: f64) -> Option<Self> {
        let identity = matches!(coefficients, [0.0, 1.0, rest @ ..] if rest.iter().all(|c| *c == 0.0));
        Self::try_from(coefficients.iter().map(|c| c * kev).collect::<Vec<_>>()).ok().filter(|_| !identity)
    }

    /// The polynomial of a degree that passes closest to some pairs of channel and energy.
    pub(crate) fn through(points: &[(f64, f64)], degree: usize) -> Result<Self, CalibrationError> {
        let mut sorted = points.to_vec();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        sorted.dedup_by_key(|point| point.0);
        if sorted.len() <= degree {
            return Err(CalibrationError::TooFewPeaks(degree + 1));
        }
        if sorted.windows(2).any(|pair| pair[1].1 < pair[0].1) || sorted[0].1 == sorted[sorted.len() - 1].1 {
            return Err(CalibrationError::NotRising);
        }
        // Channels are scaled to about 1, or their powers would swamp each other.
        let unit = sorted[sorted.len() - 1].0.abs().max(1.0);
        let powers = DMatrix::from_fn(points.len(), degree + 1, |row, order| (points[row].0 / unit).powi(order as i32));
        let energies = DVector::from_iterator(points.len(), points.iter().map(|point| point.1));
        let (q, r) = powers.qr().unpack();
        let solution =
            r.solve_upper_triangular(&q.tr_mul(&energies)).ok_or(CalibrationError::TooFewPeaks(degree + 1))?;
        let coefficients: Vec<f64> = solution.iter().zip(0..).map(|(c, order)| c / unit.powi(order)).collect();
        Self::try_from(coefficients).map_err(|_| CalibrationError::NotRising)
    }

    /// The lowest polynomial, up to a cubic, that follows a list of every channel's energy as far as that is rounded.
    pub(super) fn following(points: &[(f64, f64)]) -> Option<Self> {
        let points: Vec<_> = points.iter().copied().step_by(points.len() / 2048 + 1).collect();
        let miss = |fit: &Self| points.iter().map(|(channel, kev)| (fit.energy(*channel) - kev).powi(2)).sum::<f64>();
        let mut best = Self::through(&points, 1).ok()?;
        let exact = points.len() as f64 * (1e-6 * best.slope(0.0)).powi(2);
        for higher in (2..=3).filter_map(|degree| Self::through(&points, degree).ok()) {
            if points.len() > 8 && miss(&best) > exact && miss(&higher) < miss(&best) / 2.0 {
                best = higher;
            }
        }
        let is_identity = points.iter().all(|(channel, kev)| channel == kev);
        (!is_identity).then_some(best)
    }

    pub(crate) fn coefficients(&self) -> &[f64] {
        &self.0
    }

    /// In keV.
    pub(crate) fn energy(&self, channel: f64) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, c| sum * channel + c)
    }

    /// The width of a channel in keV.
    pub(crate) fn slope(&self, channel: f64) -> f64 {
        self.0.iter().enumerate().skip(1).rev().fold(0.0, |sum, (order, c)| sum * channel + order as f64 * c)
    }

    /// Where an energy lies, if the calibration rises on the way there from the channel `near`.
    pub(crate) fn channel(&self, kev: f64, near: f64) -> Option<f64> {
        let step = |channel: f64| channel - (self.energy(channel) - kev) / self.slope(channel);
        let channel = (0..12).fold(near, |channel, _| step(channel));
        ((step(channel) - channel).abs() < 1e-3 && self.slope(channel) > 0.0).then_some(channel)
    }
}

impl fmt::Display for Calibration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "keV = {:.4}", self.0[0])?;
        for (order, c) in self.0.iter().enumerate().skip(1).filter(|(_, c)| **c != 0.0) {
            let sign = if *c < 0.0 { '-' } else { '+' };
            match order {
                1 => write!(f, " {sign} {:.6} ch", c.abs())?,
                _ => write!(f, " {sign} {:.4e} ch^{order}", c.abs())?,
            }
        }
        Ok(())
    }
}

/// How many keV the unit is that a text names. It is 1 if the text names none.
pub(super) fn kev_per_unit(text: &str) -> f64 {
    let text = text.to_lowercase();
    let unit = |word| match word {
        "mev" => Some(1000.0),
        "kev" => Some(1.0),
        "ev" => Some(0.001),
        _ => None,
    };
    text.split(|c: char| !c.is_alphabetic()).find_map(unit).unwrap_or(1.0)
}
