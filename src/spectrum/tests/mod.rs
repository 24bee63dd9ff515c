mod formats;
mod fuzz;
mod measured;
mod tables;

use super::scale::{Binning, Scale};
use super::*;

#[track_caller]
fn read(name: &str, bytes: impl AsRef<[u8]>) -> Spectrum {
    Spectrum::read(name, bytes.as_ref(), Reading::default()).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    Spectrum::read(name, bytes.as_ref(), Reading::default()).map(|spectrum| spectrum.size()).unwrap_err().to_string()
}

fn coefficients(spectrum: &Spectrum) -> &[f64] {
    spectrum.calibration.as_ref().map_or(&[], Calibration::coefficients)
}

/// A Gaussian of area 10000 and σ 4 at channel 100.25, on a slope.
fn peak(channel: usize) -> f64 {
    let x = channel as f64;
    200.0 - 0.5 * x + 1e4 * (-(x - 100.25).powi(2) / 32.0).exp() / (4.0 * std::f64::consts::TAU.sqrt())
}

#[test]
fn a_fit_gives_back_the_curve_and_the_errors_that_counting_allows() {
    let counts: Vec<_> = (0..200).map(peak).collect();
    let fit = Peak::fit(&counts, Channels::between(70, 130)).unwrap();
    for (found, expected) in [(fit.centroid, 100.25), (fit.fwhm, 9.41928), (fit.area, 1e4)] {
        assert!((found.value - expected).abs() < 1e-4, "{found}");
    }
    assert!((0.04..0.06).contains(&fit.centroid.error) && (100.0..140.0).contains(&fit.area.error), "{fit:?}");
    let failure = |first, last| Peak::fit(&counts, Channels::between(first, last)).unwrap_err().to_string();
    assert!(
        failure(0, 40).contains("no peak") && failure(98, 102).contains("too few") && failure(190, 200).contains("199")
    );
}

#[test]
fn one_noise_channel_does_not_spoil_a_scale() {
    let counts =
        Counts::from_fn(8192, 1, |channel| if channel == 8191 { 1e9 } else { (100.0 * peak(channel % 200)).round() });
    for (_, scale) in Scale::NAMED {
        let heights = Binning::new(&counts, 4096).heights(&counts, scale);
        assert_eq!((heights[50].bits(), heights[4095].bits()), (4095, 4095), "{scale:?}");
        assert!(heights[10] < heights[47] && heights[47] < heights[50]);
    }
}

#[test]
fn a_title_stays_text_in_a_spreadsheet() {
    for title in ["=1+1", " @SUM(A1)", "-2;=3", "+a\n=b"] {
        let spectrum = Spectrum { title: title.into(), ..Spectrum::new("test", Counts::from_fn(200, 1, peak)) };
        let fit = Peak::fit(spectrum.counts.values(), Channels::between(70, 130)).unwrap();
        for table in [export::table(&spectrum), export::peaks(&spectrum, [&fit].into_iter())] {
            let text = String::from_utf8(table).unwrap();
            assert!(
                !text
                    .split([',', ';', '\n'])
                    .any(|cell| cell.trim_start_matches('"').starts_with(['=', '+', '-', '@'])),
                "{title}"
            );
        }
    }
}

#[test]
fn the_bundled_spectra_say_that_they_are_computed() {
    assert!(examples::NAMES.iter().all(|name| examples::named(name).unwrap().title.starts_with("Computed")));
}
