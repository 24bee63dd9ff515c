//! Two computed spectra, for a user who has no file. They are formulas with counting noise, not measurements.

use std::f64::consts::TAU;

use libm::{cos, exp, log, pow};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::{Calibration, Counts, Spectrum};

/// The names by which scripts ask for them, after an `@`.
pub(crate) const NAMES: [&str; 2] = ["gamma", "matrix"];

const KEV_A_CHANNEL: f64 = 0.5;
const ELECTRON_KEV: f64 = 511.0;
/// The energy in keV and the area of each line: americium-241, barium-133, annihilation, caesium-137 and cobalt-60.
const LINES: [(f64, f64); 9] = [
    (59.541, 30e3),
    (276.399, 12e3),
    (302.851, 27e3),
    (356.013, 80e3),
    (383.849, 11e3),
    (511.0, 9e3),
    (661.657, 150e3),
    (1173.228, 90e3),
    (1332.492, 80e3),
];

pub(crate) fn named(name: &str) -> Option<Spectrum> {
    let mut random = Pcg32::seed_from_u64(1968);
    let (title, spectrum) = match name {
        "gamma" => {
            let counts =
                Counts::from_fn(4096, 1, |channel| counted(gamma(channel as f64 * KEV_A_CHANNEL), &mut random));
            let calibration = Calibration::stated(&[0.0, KEV_A_CHANNEL], 1.0);
            (
                "Computed gamma spectrum: Am-241, Ba-133, Cs-137, Co-60",
                Spectrum { calibration, ..Spectrum::new("computed", counts) },
            )
        }
        "matrix" => {
            let cell = |cell: usize| counted(coincidences((cell % 64) as f64, (cell / 64) as f64), &mut random);
            (
                "Computed matrix: coincidences of two gamma rays",
                Spectrum::new("computed", Counts::from_fn(64, 64, cell)),
            )
        }
        _ => return None,
    };
    Some(Spectrum { title: title.to_owned(), notes: vec!["Computed, not measured.".to_owned()], ..spectrum })
}

fn bell(x: f64, centre: f64, sigma: f64) -> f64 {
    exp(-pow((x - centre) / sigma, 2.0) / 2.0) / (sigma * TAU.sqrt())
}

/// Falls from 1 to 0 around `edge`.
fn below(x: f64, edge: f64, softness: f64) -> f64 {
    1.0 / (1.0 + exp((x - edge) / softness))
}

/// The mean count in the channel at an energy: for each line its peak, Compton continuum and backscatter.
fn gamma(kev: f64) -> f64 {
    let response = |(line, area): &(f64, f64)| {
        let sigma = 1.2 + 0.09 * line.sqrt();
        let edge = line / (1.0 + ELECTRON_KEV / (2.0 * line));
        let compton =
            (0.8 + 0.7 * pow(kev.min(edge) / edge, 4.0)) * below(kev, edge, 3.0 * sigma) * line / 700.0 / edge;
        let between = 0.06 * below(kev, line - 2.0 * sigma, 2.0 * sigma) / line;
        area * (bell(kev, *line, sigma) + compton + between + 0.05 * bell(kev, line - edge, 18.0))
    };
    LINES.iter().map(response).sum::<f64>() * KEV_A_CHANNEL * (1.0 - below(kev, 25.0, 2.0))
}

/// The mean count of a cell: either of two scintillators sees one ray of a cascade while the other sees the second.
fn coincidences(x: f64, y: f64) -> f64 {
    let response = |channel: f64, line: f64| {
        let compton = below(channel, 0.72 * line, 1.5) * (1.0 - below(channel, 3.0, 0.8)) / line;
        bell(channel, line, 0.3 * line.sqrt()) + 1.7 * compton
    };
    let cascade =
        |first: f64, second: f64| response(x, first) * response(y, second) + response(x, second) * response(y, first);
    40e3 * cascade(22.0, 50.0) + 9e3 * cascade(22.0, 22.0)
}

/// A count with the Poisson scatter of its mean. Above 30 the scatter is taken as normal.
fn counted(mean: f64, random: &mut Pcg32) -> f64 {
    let mut uniform = || 1.0 - random.random::<f64>();
    if mean > 30.0 {
        return (mean + (-2.0 * mean * log(uniform())).sqrt() * cos(TAU * uniform())).round().max(0.0);
    }
    let arrivals = std::iter::successors(Some(0.0), |time| Some(time - log(uniform())));
    arrivals.skip(1).take_while(|time| *time < mean).count() as f64
}
