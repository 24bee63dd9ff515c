//! The XML of Radiacode's and BecqMoni's programs.

use super::one_of;
use super::xml::{Document, Element};
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Calibration, Counts, Spectrum, number};

const FOREGROUND: &str = "EnergySpectrum";
const BACKGROUND: &str = "BackgroundEnergySpectrum";

fn spectra(document: &Document) -> impl Iterator<Item = Element<'_>> {
    let is_spectrum = |element: &Element<'_>| [FOREGROUND, BACKGROUND].contains(&element.name());
    document.root().descendants().filter(is_spectrum).filter(|element| element.child("Spectrum").is_some())
}

pub(super) fn recognises(document: &Document) -> bool {
    spectra(document).next().is_some()
}

pub(super) fn read(document: &Document, pick: Option<usize>) -> Result<Spectrum, Fault> {
    let spectra: Vec<_> = spectra(document).collect();
    let label = |element: &Element<'_>| {
        let class = if element.name() == FOREGROUND { "foreground" } else { "background" };
        format!("{class} {}", title(*element)).trim().to_owned()
    };
    let usual = spectra.iter().position(|element| element.name() == FOREGROUND).unwrap_or(0);
    one_of(spectra.iter().map(label).collect(), pick, usual, |index| spectrum(spectra[index]))
}

fn title(element: Element<'_>) -> String {
    excerpt(element.child("SpectrumName").map(Element::text).unwrap_or_default())
}

fn spectrum(element: Element<'_>) -> Result<Spectrum, Fault> {
    let value = |at: Element<'_>| number::parse(at.text()).ok_or_else(|| Fault::not_a_number(at.line(), at.text()));
    let values = element.all("DataPoint").map(value).collect::<Result<_, _>>()?;
    let coefficients = element.child("EnergyCalibration").into_iter().flat_map(|parent| parent.all("Coefficient"));
    let time = |name| number::seconds(number::parse(element.child(name)?.text())?);
    Ok(Spectrum {
        title: title(element),
        live_seconds: time("LiveTime"),
        real_seconds: time("MeasurementTime"),
        calibration: Calibration::stated(&coefficients.map(value).collect::<Result<Vec<_>, _>>()?, 1.0),
        ..Spectrum::new("Radiacode XML", Counts::line(values)?)
    })
}
