//! A Gaussian on a straight line, fitted by least squares.
//!
//! The curve is evaluated at each channel, and a count `y` has the error √max(y, 1). The errors of the results come
//! from the covariance matrix, and are not scaled by χ².

use std::f64::consts::TAU;
use std::fmt;

use levenberg_marquardt::{LeastSquaresProblem, LevenbergMarquardt};
use nalgebra::{DVector, Dyn, OMatrix, Owned, U5, Vector5};

use super::Channels;

/// 2 √(2 ln 2).
const FWHM_IN_SIGMAS: f64 = 2.354_820_045_030_949;
const PARAMETERS: usize = 5;
const WIDEST_REGION: usize = 16384;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum FitError {
    #[error("channels {0} are not all in the spectrum, whose last is {1}")]
    Outside(Channels, usize),
    #[error("channels {0} are too few for a fit, which needs 6")]
    TooNarrow(Channels),
    #[error("channels {0} are more than the {WIDEST_REGION} that a fit takes")]
    TooWide(Channels),
    #[error("channels {0} hold no peak that a Gaussian on a line fits")]
    NoPeak(Channels),
}

/// A value with its standard error.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

/// Shows the error to two digits, and the value to the same place.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = (1.0 - self.error.log10().floor()).clamp(0.0, 6.0) as usize;
        write!(f, "{:.decimals$} ± {:.decimals$}", self.value, self.error)
    }
}

/// A fitted peak, in channels and counts.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Peak {
    pub(crate) channels: Channels,
    pub(crate) centroid: Estimate,
    pub(crate) fwhm: Estimate,
    /// Of the Gaussian alone.
    pub(crate) area: Estimate,
    /// χ² for each degree of freedom.
    pub(crate) reduced_chi_square: f64,
    curve: Curve,
}

/// Area, centroid, σ, and the line's height and slope. Channels count from the middle of the region.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Curve(Vector5<f64>);

impl Curve {
    /// The Gaussian of area 1, and the distance from its centroid in σ.
    fn bell(self, x: f64) -> (f64, f64) {
        let (sigma, distance) = (self.0[2], (x - self.0[1]) / self.0[2]);
        (libm::exp(-distance * distance / 2.0) / (sigma.abs() * TAU.sqrt()), distance)
    }

    fn line(self, x: f64) -> f64 {
        self.0[3] + self.0[4] * x
    }

    fn at(self, x: f64) -> f64 {
        self.0[0] * self.bell(x).0 + self.line(x)
    }

    fn gradient(self, x: f64) -> [f64; PARAMETERS] {
        let (bell, distance) = self.bell(x);
        let steepness = self.0[0] * bell / self.0[2];
        [bell, steepness * distance, steepness * (distance * distance - 1.0), 1.0, x]
    }
}

struct Problem<'a> {
    counts: &'a [f64],
    curve: Curve,
}

impl Problem<'_> {
    /// Each channel's place, count and weight.
    fn points(&self) -> impl Iterator<Item = (f64, f64, f64)> {
        let middle = (self.counts.len() - 1) as f64 / 2.0;
        self.counts.iter().enumerate().map(move |(index, y)| (index as f64 - middle, *y, y.max(1.0).sqrt().recip()))
    }
}

impl LeastSquaresProblem<f64, Dyn, U5> for Problem<'_> {
    type ResidualStorage = Owned<f64, Dyn>;
    type JacobianStorage = Owned<f64, Dyn, U5>;
    type ParameterStorage = Owned<f64, U5>;

    fn set_params(&mut self, parameters: &Vector5<f64>) {
        self.curve = Curve(*parameters);
    }

    fn params(&self) -> Vector5<f64> {
        self.curve.0
    }

    fn residuals(&self) -> Option<DVector<f64>> {
        Some(DVector::from_vec(self.points().map(|(x, y, weight)| (self.curve.at(x) - y) * weight).collect()))
    }

    fn jacobian(&self) -> Option<OMatrix<f64, Dyn, U5>> {
        let rows = self.points().flat_map(|(x, _, weight)| self.curve.gradient(x).map(|slope| slope * weight));
        Some(OMatrix::<f64, Dyn, U5>::from_row_iterator(self.counts.len(), rows))
    }
}

impl Peak {
    /// Fits some channels of a spectrum.
    pub(crate) fn fit(spectrum: &[f64], channels: Channels) -> Result<Self, FitError> {
        let outside = FitError::Outside(channels, spectrum.len().saturating_sub(1));
        let counts = spectrum.get(channels.range()).ok_or(outside)?;
        if counts.len() <= PARAMETERS {
            return Err(FitError::TooNarrow(channels));
        } else if counts.len() > WIDEST_REGION {
            return Err(FitError::TooWide(channels));
        }
        // A narrow and a broad first guess, so that neither one noisy channel nor a wide region misleads the search.
        let mut smoothings = vec![0, counts.len() / 16];
        smoothings.dedup();
        let fits = smoothings.into_iter().filter_map(|reach| Self::refine(counts, channels, guess(counts, reach)?));
        fits.min_by(|a, b| a.reduced_chi_square.total_cmp(&b.reduced_chi_square)).ok_or(FitError::NoPeak(channels))
    }

    fn refine(counts: &[f64], channels: Channels, curve: Curve) -> Option<Self> {
        let solver = LevenbergMarquardt::new().with_tol(1e-10).with_patience(20);
        let (problem, report) = solver.minimize(Problem { counts, curve });
        let (curve, jacobian) = (problem.curve, problem.jacobian()?);
        let covariance = jacobian.tr_mul(&jacobian).try_inverse()?;
        let estimate = |index: usize, value: f64, unit: f64| Estimate {
            value: value * unit,
            error: covariance[(index, index)].sqrt() * unit,
        };
        let peak = Self {
            channels,
            area: estimate(0, curve.0[0], 1.0),
            centroid: estimate(1, curve.0[1] + middle(channels), 1.0),
            fwhm: estimate(2, curve.0[2].abs(), FWHM_IN_SIGMAS),
            reduced_chi_square: 2.0 * report.objective_function / (counts.len() - PARAMETERS) as f64,
            curve,
        };
        let width = counts.len() as f64;
        let is_peak = peak.area.value > peak.area.error
            && curve.0[1].abs() < width / 2.0
            && peak.centroid.error < width
            && peak.fwhm.error.is_finite()
            && (0.5..2.0 * width).contains(&peak.fwhm.value);
        (report.termination.was_successful() && is_peak).then_some(peak)
    }

    /// The fitted curve at a channel.
    pub(crate) fn curve(&self, channel: f64) -> f64 {
        self.curve.at(channel - middle(self.channels))
    }

    /// The line under the peak at a channel.
    pub(crate) fn background(&self, channel: f64) -> f64 {
        self.curve.line(channel - middle(self.channels))
    }
}

fn middle(channels: Channels) -> f64 {
    (channels.first + channels.last) as f64 / 2.0
}

/// A line through both ends, and the tallest bump over it after averaging `reach` channels to either side.
fn guess(counts: &[f64], reach: usize) -> Option<Curve> {
    let mean = |counts: &[f64]| counts.iter().sum::<f64>() / counts.len() as f64;
    let (length, edge) = (counts.len(), (counts.len() / 10).max(1));
    let (left, right) = (mean(&counts[..edge]), mean(&counts[length - edge..]));
    let (level, slope) = ((left + right) / 2.0, (right - left) / (length - edge) as f64);
    let place = |index: usize| index as f64 - (length - 1) as f64 / 2.0;
    let net: Vec<f64> = counts.iter().enumerate().map(|(index, y)| y - level - slope * place(index)).collect();
    let smooth: Vec<f64> =
        (0..length).map(|at| mean(&net[at.saturating_sub(reach)..length.min(at + reach + 1)])).collect();
    let (top, height) = smooth.iter().copied().enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let is_high = |value: &&f64| **value > height / 2.0;
    let width =
        smooth[top..].iter().take_while(is_high).count() + smooth[..top].iter().rev().take_while(is_high).count();
    let sigma = (width as f64).max(1.5) / FWHM_IN_SIGMAS;
    (height > 0.0).then(|| Curve(Vector5::new(height * sigma * TAU.sqrt(), place(top), sigma, level, slope)))
}
