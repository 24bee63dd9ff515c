//! Spectra and fits as files for other programs.

use std::fmt::Write;

use super::{Calibration, Channels, Estimate, Peak, Spectrum};

/// A fit's centroid and FWHM in keV.
pub(crate) fn in_kev(peak: &Peak, calibration: &Calibration) -> [Estimate; 2] {
    let slope = calibration.slope(peak.centroid.value).abs();
    [
        Estimate { value: calibration.energy(peak.centroid.value), error: peak.centroid.error * slope },
        Estimate { value: peak.fwhm.value * slope, error: peak.fwhm.error * slope },
    ]
}

/// Text that a spreadsheet will not take for a formula.
fn inert(text: &str) -> String {
    let text = text.trim_start();
    // With another list separator than ours, a spreadsheet begins a new cell after a semicolon or a tab.
    let text = text.replace([';', '\t', '\r', '\n'], " ");
    if text.starts_with(['=', '+', '-', '@', '"']) { format!("'{text}") } else { text }
}

fn csv(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row).expect("writing to memory cannot fail");
    }
    writer.into_inner().expect("writing to memory cannot fail")
}

fn row<const N: usize>(cells: [&str; N]) -> Vec<String> {
    cells.map(str::to_owned).into()
}

/// A table with a heading: a row for each channel, or for each cell of a matrix.
pub(crate) fn table(spectrum: &Spectrum) -> Vec<u8> {
    let times = [("Live time (s)", spectrum.live_seconds), ("Real time (s)", spectrum.real_seconds)];
    let mut heading = vec![row(["Title", &inert(&spectrum.title)])];
    heading.extend(times.iter().filter_map(|(name, time)| Some(row([name, &(*time)?.to_string()]))));
    let (columns, is_matrix) = (spectrum.counts.columns(), spectrum.counts.is_matrix());
    heading.push(match &spectrum.calibration {
        _ if is_matrix => row(["X", "Y", "Counts"]),
        Some(_) => row(["Channel", "Energy (keV)", "Counts"]),
        None => row(["Channel", "Counts"]),
    });
    let channels = spectrum.counts.values().iter().enumerate().map(|(index, count)| match &spectrum.calibration {
        _ if is_matrix => vec![(index % columns).to_string(), (index / columns).to_string(), count.to_string()],
        Some(calibration) => {
            vec![index.to_string(), format!("{:.6}", calibration.energy(index as f64)), count.to_string()]
        }
        None => vec![index.to_string(), count.to_string()],
    });
    csv(heading.into_iter().chain(channels))
}

/// A table with a row for each fitted peak.
pub(crate) fn peaks<'a>(spectrum: &Spectrum, peaks: impl Iterator<Item = &'a Peak>) -> Vec<u8> {
    let mut titles = row(["Spectrum", "First channel", "Last channel", "Reduced chi-square"]);
    for name in ["Centroid", "FWHM", "Net area", "Energy (keV)", "FWHM (keV)"] {
        titles.extend([name.to_owned(), format!("{name} error")]);
    }
    let rows = peaks.map(|peak| {
        let Channels { first, last } = peak.channels;
        let mut cells = vec![inert(&spectrum.title), first.to_string(), last.to_string()];
        cells.push(format!("{:.3}", peak.reduced_chi_square));
        let energies = spectrum.calibration.iter().flat_map(|calibration| in_kev(peak, calibration));
        for Estimate { value, error } in [peak.centroid, peak.fwhm, peak.area].into_iter().chain(energies) {
            cells.extend([format!("{value:.4}"), format!("{error:.4}")]);
        }
        cells.resize(titles.len(), String::new());
        cells
    });
    csv(std::iter::once(titles.clone()).chain(rows))
}

/// ORTEC's text format, for a one-parameter spectrum.
pub(crate) fn spe(spectrum: &Spectrum, regions: &[Channels]) -> Vec<u8> {
    // A line that opens with `$` would begin a section.
    let line = |text: &str| text.replace(char::is_control, " ").trim_start_matches(['$', ' ']).to_owned();
    let mut text = format!("$SPEC_ID:\n{}\n$SPEC_REM:\nAP# bol8\n", line(&spectrum.title));
    if let Some(started) = &spectrum.started {
        let _ = writeln!(text, "$DATE_MEA:\n{}", line(started));
    }
    let [live, real] = [spectrum.live_seconds, spectrum.real_seconds].map(Option::unwrap_or_default);
    let _ = writeln!(text, "$MEAS_TIM:\n{live} {real}\n$DATA:\n0 {}", spectrum.counts.values().len() - 1);
    for count in spectrum.counts.values() {
        let _ = writeln!(text, "{count:8}");
    }
    let _ = writeln!(text, "$ROI:\n{}", regions.len());
    for Channels { first, last } in regions {
        let _ = writeln!(text, "{first} {last}");
    }
    if let Some(calibration) = &spectrum.calibration {
        let mut terms: Vec<_> = calibration.coefficients().iter().map(|c| format!("{c:E}")).collect();
        terms.resize(terms.len().max(3), "0E0".to_owned());
        let _ =
            writeln!(text, "$ENER_FIT:\n{}\n$MCA_CAL:\n{}\n{} keV", terms[..2].join(" "), terms.len(), terms.join(" "));
    }
    text.replace('\n', "\r\n").into_bytes()
}
