//! ANSI N42.42, in its forms of 2006 and 2012.

use super::one_of;
use super::xml::{Document, Element};
use crate::spectrum::calibration::kev_per_unit;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Calibration, Counts, MOST_CHANNELS, Spectrum, number};

pub(super) fn read(document: &Document, pick: Option<usize>) -> Result<Spectrum, Fault> {
    let data: Vec<_> = document.root().all("ChannelData").filter(|data| !data.text().is_empty()).collect();
    if data.is_empty() {
        return Err(Fault::new("this XML holds no spectrum: it has neither N42's ChannelData nor an EnergySpectrum"));
    }
    // A neutron counter's one channel, or a few energy windows, may come before the gamma spectrum.
    let is_long = |data: Element<'_>| data.text().split_whitespace().nth(15).is_some();
    let rank = |index: &usize| {
        let class = class(data[*index].parent());
        (!is_long(data[*index]), ["foreground", "spectrum"].iter().position(|name| *name == class).unwrap_or(2))
    };
    let usual = (0..data.len()).min_by_key(rank).unwrap_or(0);
    let labels = data.iter().map(|data| label(data.parent())).collect();
    one_of(labels, pick, usual, |index| spectrum(document, data[index]))
}

/// `foreground`, `background` and so on; `spectrum` if the file does not say.
fn class(spectrum: Element<'_>) -> String {
    let stated = spectrum.inherited("MeasurementClassCode").or_else(|| spectrum.inherited("SourceType"));
    match excerpt(stated.map(Element::text).unwrap_or_default()).to_lowercase().as_str() {
        "item" => "foreground".to_owned(),
        "" | "notspecified" | "other" => "spectrum".to_owned(),
        class => class.to_owned(),
    }
}

fn label(spectrum: Element<'_>) -> String {
    let name = ["id", "Detector", "radDetectorInformationReference"].iter().find_map(|key| spectrum.attribute(key));
    format!("{} {}", class(spectrum), excerpt(name.unwrap_or_default())).trim().to_owned()
}

fn spectrum(document: &Document, data: Element<'_>) -> Result<Spectrum, Fault> {
    let (element, counts) = (data.parent(), counts(data)?);
    let time = |names: [&str; 2]| duration(names.iter().find_map(|name| element.inherited(name))?.text());
    let mut remarks = element.all("Remark").chain(element.parent().child("Remark"));
    let source = calibration_element(document, element);
    let mut notes = Vec::new();
    if source.and_then(|source| source.child("EnergyDeviationValues")).is_some() {
        notes.push("The calibration's deviation pairs are not applied.".to_owned());
    }
    Ok(Spectrum {
        title: excerpt(remarks.find_map(|remark| remark.text().strip_prefix("Title:")).unwrap_or_default()),
        live_seconds: time(["LiveTimeDuration", "LiveTime"]),
        real_seconds: time(["RealTimeDuration", "RealTime"]),
        calibration: source.and_then(|source| calibration(source, counts.columns())),
        notes,
        ..Spectrum::new("N42", counts)
    })
}

fn counts(data: Element<'_>) -> Result<Counts, Fault> {
    let compression = data.attribute("compressionCode").or_else(|| data.attribute("Compression")).unwrap_or_default();
    if !compression.to_lowercase().starts_with("countedzero") {
        return Counts::line(data.numbers()?);
    }
    let (mut numbers, mut values) = (data.numbers()?.into_iter(), Vec::new());
    while let Some(value) = numbers.next() {
        let run = if value == 0.0 { numbers.next().map_or(Some(1), number::as_index) } else { Some(1) };
        let Some(run) = run.filter(|run| values.len() + run <= MOST_CHANNELS) else {
            let cause = format!(
                "the run of zeroes at channel {} is not a whole number within the limit of {MOST_CHANNELS} channels",
                values.len()
            );
            return Err(Fault::in_line(data.line(), cause));
        };
        values.extend(std::iter::repeat_n(value, run));
    }
    Counts::line(values)
}

/// The calibration inside the spectrum, else the one that it refers to, else the nearest around it.
fn calibration_element<'a>(document: &'a Document, spectrum: Element<'a>) -> Option<Element<'a>> {
    let of_energy = |element: &Element<'_>| match element.name() {
        "Calibration" => element.attribute("Type").is_none_or(|kind| kind.eq_ignore_ascii_case("Energy")),
        name => name == "EnergyCalibration",
    };
    let within = |element: Element<'a>| element.descendants().filter(of_energy);
    let references = spectrum.attribute("energyCalibrationReference").or_else(|| spectrum.attribute("CalibrationIDs"));
    let references: Vec<_> = references.unwrap_or_default().split_whitespace().take(16).collect();
    let is_meant = |element: &Element<'_>| element.attribute("id").is_some_and(|id| references.contains(&id));
    let only = |element| within(element).next().filter(|_| within(element).nth(1).is_none());
    within(spectrum)
        .next()
        .or_else(|| within(document.root()).find(is_meant))
        .or_else(|| only(spectrum.parent()))
        .or_else(|| only(document.root()))
}

fn calibration(element: Element<'_>, channels: usize) -> Option<Calibration> {
    let kev = kev_per_unit(element.attribute("EnergyUnits").unwrap_or_default());
    let listed = element.child("CoefficientValues").or_else(|| element.all("Coefficients").next());
    let Some(listed) = listed else {
        let edges = element.child("EnergyBoundaryValues")?.numbers().ok()?;
        return Calibration::following(&(0..).map(f64::from).zip(edges).collect::<Vec<_>>());
    };
    let mut coefficients = listed.numbers().ok()?;
    if listed.parent().attribute("Model") == Some("FullRangeFraction") {
        // A polynomial in the channel's share of the full range. Its fifth term is no power.
        coefficients = coefficients.iter().zip(0..4).map(|(c, order)| c / (channels as f64).powi(order)).collect();
    }
    Calibration::stated(&coefficients, kev)
}

/// The seconds of an ISO 8601 duration such as `PT1H2M3.5S`, or of a plain number.
fn duration(text: &str) -> Option<f64> {
    let Some(parts) = text.strip_prefix('P') else { return number::seconds(number::parse(text)?) };
    let mut total = 0.0;
    for part in parts.replace('T', "").split_inclusive(['D', 'H', 'M', 'S', 'Y']) {
        let units = [('D', 86400.0), ('H', 3600.0), ('M', 60.0), ('S', 1.0), ('Y', 365.0 * 86400.0)];
        let (digits, unit) = units.iter().find_map(|(letter, unit)| Some((part.strip_suffix(*letter)?, unit)))?;
        total += number::parse(digits)? * unit;
    }
    number::seconds(total)
}
