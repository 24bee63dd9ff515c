//! ORTEC and IAEA text: sections that each open with a line `$NAME:`.

use super::from_channel;
use crate::spectrum::calibration::kev_per_unit;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Calibration, Counts, MOST_CHANNELS, Spectrum, number};

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(|line| opens(line, "DATA") || opens(line, "SPEC_ID"))
}

fn heading(line: &str) -> Option<&str> {
    Some(line.trim().strip_prefix('$')?.strip_suffix(':')?.trim())
}

fn opens(line: &str, name: &str) -> bool {
    heading(line).is_some_and(|heading| heading.eq_ignore_ascii_case(name))
}

/// The numbered lines of a section that are not blank.
fn section<'a>(text: &'a str, name: &str) -> impl Iterator<Item = (usize, &'a str)> {
    let body = number::numbered(text).skip_while(move |(_, line)| !opens(line, name)).skip(1);
    body.take_while(|(_, line)| !line.trim_start().starts_with('$')).filter(|(_, line)| !line.trim().is_empty())
}

/// A short section as one line.
fn joined(text: &str, name: &str) -> String {
    section(text, name).take(64).map(|(_, line)| line).collect::<Vec<_>>().join(" ")
}

pub(super) fn read(text: &str) -> Result<Spectrum, Fault> {
    let mut notes = Vec::new();
    let counts = counts(text, &mut notes)?;
    if text.lines().filter(|line| opens(line, "DATA")).count() > 1 {
        notes.push("The file has more than one $DATA section; the first was read.".to_owned());
    }
    let times = number::leading(&joined(text, "MEAS_TIM"));
    Ok(Spectrum {
        title: excerpt(&joined(text, "SPEC_ID")),
        started: Some(excerpt(&joined(text, "DATE_MEA"))).filter(|date| !date.is_empty()),
        live_seconds: times.first().copied().and_then(number::seconds),
        real_seconds: times.get(1).copied().and_then(number::seconds),
        calibration: calibration(text),
        notes,
        ..Spectrum::new("ORTEC/IAEA .Spe", counts)
    })
}

fn counts(text: &str, notes: &mut Vec<String>) -> Result<Counts, Fault> {
    let mut lines = section(text, "DATA");
    let (line, range) = lines.next().ok_or_else(|| Fault::new("there is no $DATA section with counts"))?;
    let ends: Option<Vec<usize>> = number::leading(range).into_iter().map(number::as_index).collect();
    let (first, last) = match ends.as_deref() {
        Some(&[first, last]) if first <= last => (first, last),
        _ => {
            let cause =
                format!("`{}` is not a first and a last channel, within the limit of {MOST_CHANNELS}", excerpt(range));
            return Err(Fault::in_line(line, cause));
        }
    };
    Counts::check_size(last + 1, 1)?;
    let values = number::all(lines, MOST_CHANNELS)?;
    let (found, stated) = (values.len(), last - first + 1);
    // Some programs write the number of channels where the last channel belongs.
    if found < stated && found != last {
        return Err(Fault::in_line(line, format!("$DATA announces {stated} channels, but only {found} follow")));
    }
    if found != stated {
        notes.push(format!("$DATA announces {stated} channels; the {found} that follow were read."));
    }
    from_channel(first, values)
}

fn calibration(text: &str) -> Option<Calibration> {
    let polynomial = || {
        let section = joined(text, "MCA_CAL");
        let numbers = number::leading(&section);
        let (count, coefficients) = numbers.split_first()?;
        Calibration::stated(coefficients.get(..*count as usize).unwrap_or(coefficients), kev_per_unit(&section))
    };
    let line = || Calibration::stated(&number::leading(&joined(text, "ENER_FIT")), 1.0);
    let points = |name| {
        let numbers = number::leading(&joined(text, name));
        let points: Vec<_> = numbers.get(1..)?.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect();
        Calibration::following(&points)
    };
    polynomial().or_else(line).or_else(|| points("ENER_DATA_X")).or_else(|| points("ENER_DATA"))
}
