//! Spectra and fits in words.

use crate::spectrum::{Calibration, Peak, Spectrum, export};

/// What is known of a spectrum, a fact a line.
pub(crate) fn description(spectrum: &Spectrum) -> Vec<String> {
    let (counts, mut lines) = (&spectrum.counts, Vec::new());
    let mut fact = |name: &str, value: Option<String>| lines.extend(value.map(|value| format!("{name}: {value}")));
    let (highest, count) = counts.highest();
    let place = match counts.is_matrix() {
        true => format!("X {}, Y {}", highest % counts.columns(), highest / counts.columns()),
        false => format!("channel {highest}"),
    };
    fact("Format", Some(spectrum.format.clone()));
    fact("Title", Some(spectrum.title.clone()).filter(|title| !title.is_empty()));
    fact("Size", Some(spectrum.size()));
    fact("Counts", Some(format!("{}, at most {} in {place}", amount(counts.total()), amount(count))));
    fact("Live time", spectrum.live_seconds.map(|time| format!("{time} s")));
    fact("Real time", spectrum.real_seconds.map(|time| format!("{time} s")));
    fact("Calibration", spectrum.calibration.as_ref().map(Calibration::to_string));
    fact("Calibration of Y", spectrum.calibration_y.as_ref().map(Calibration::to_string));
    spectrum.notes.iter().for_each(|note| fact("Note", Some(note.clone())));
    for (number, label) in spectrum.choices.iter().filter(|(number, _)| *number != spectrum.picked).take(20) {
        fact(&format!("Pick {number}"), Some(label.clone()));
    }
    lines
}

/// A count: whole if it is, else to the seven digits that instruments store.
pub(crate) fn amount(count: f64) -> String {
    if count.fract() == 0.0 { count.to_string() } else { (count as f32).to_string() }
}

pub(crate) fn peak(peak: &Peak, calibration: Option<&Calibration>) -> String {
    let Peak { channels, centroid, fwhm, area, reduced_chi_square, .. } = peak;
    let energies = calibration.map(|calibration| export::in_kev(peak, calibration));
    let energies = energies.map(|[energy, width]| format!("; {energy} keV, FWHM {width} keV")).unwrap_or_default();
    format!("Peak {channels}: centroid {centroid}, FWHM {fwhm}, area {area}, chi2/n {reduced_chi_square:.2}{energies}")
}
