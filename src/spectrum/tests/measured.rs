//! Other people's measurements, against the values that an independent reader found in them.

use std::path::Path;

use super::*;
use crate::testing::{folder_from, shared};

/// Checks the rows of `expected.tsv` whose files are, or are not, beside it. Returns how many.
fn check_rows(folder: &Path, are_beside: bool) -> usize {
    let table = std::fs::read_to_string(shared().join("spectra/expected.tsv")).unwrap();
    let rows = table.lines().skip(1).map(|row| row.split('\t').collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| (row[9] != "none stated") == are_beside).collect();
    for row in &rows {
        let spectrum = Spectrum::open(&folder.join(row[0]), Reading::default()).unwrap();
        let agrees = |found: Option<f64>, cell: &str| match (found, cell.parse::<f64>()) {
            (Some(found), Ok(expected)) => (found - expected).abs() <= 2e-7 * expected.abs() + 1e-12,
            (found, expected) => found.is_none() && expected.is_err(),
        };
        let (counts, (index, highest)) = (&spectrum.counts, spectrum.counts.highest());
        let figures =
            [counts.values().len() as f64, counts.total(), index as f64, highest].map(|figure| Some(figure.round()));
        for (found, cell) in figures.into_iter().chain([spectrum.live_seconds, spectrum.real_seconds]).zip(&row[1..]) {
            assert!(agrees(found, cell), "{}: {found:?} is not {cell}", row[0]);
        }
        for (found, stated) in [&spectrum.calibration, &spectrum.calibration_y].into_iter().zip(row[7].split(' ')) {
            let found = found.as_ref().map(Calibration::coefficients);
            for (order, cell) in stated.trim_start_matches(['x', 'y', ':']).split(',').enumerate() {
                let found = found.map(|all| all.get(order).copied().unwrap_or_default());
                assert!(agrees(found, cell), "{}: coefficient {found:?} is not {cell}", row[0]);
            }
        }
    }
    rows.len()
}

#[test]
#[ignore = "needs ../shared"]
fn every_shared_file_gives_its_row() {
    assert_eq!(check_rows(&shared().join("spectra"), true), 16);
}

#[test]
#[ignore = "needs ../shared"]
fn both_shared_peaks_come_out_right() {
    let peaks = [
        ("hpge_kelp.Spe", "3845-3875", [3860.076, 5.221, 184_226.0]),
        ("hpge_pottery.Spe", "7270-7315", [7292.489, 9.958, 8297.0]),
    ];
    for (file, channels, expected) in peaks {
        let spectrum = Spectrum::open(&shared().join("spectra").join(file), Reading::default()).unwrap();
        let Peak { centroid, fwhm, area, .. } = Peak::fit(spectrum.counts.values(), channels.parse().unwrap()).unwrap();
        // The table has its widths from 2.355 σ, and we from 2.35482 σ.
        let found = [centroid.value, fwhm.value * 2.355 / 2.35482, area.value];
        assert!((0..3).all(|n| (found[n] - expected[n]).abs() < [0.0005, 0.0005, 0.5][n]), "{file}: {found:?}");
    }
}

mod fetched {
    use super::*;

    #[test]
    #[ignore = "needs BOL8_SPECTRA and ../shared"]
    fn every_file_without_a_licence_gives_its_row() {
        assert_eq!(check_rows(&folder_from("BOL8_SPECTRA"), false), 3);
    }
}
