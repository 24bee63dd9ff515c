//! Amptek `.mca`: sections that each open with a line `<<NAME>>`.

use crate::spectrum::calibration::kev_per_unit;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Calibration, Counts, MOST_CHANNELS, Spectrum, number};

const HEADER: &str = "<<PMCA SPECTRUM>>";

pub(super) fn recognises(text: &str) -> bool {
    text.lines().take(20).any(|line| line.trim() == HEADER)
}

fn section<'a>(text: &'a str, heading: &str) -> impl Iterator<Item = (usize, &'a str)> {
    let body = number::numbered(text).skip_while(move |(_, line)| line.trim() != heading).skip(1);
    body.take_while(|(_, line)| !line.trim_start().starts_with("<<"))
}

/// The value in a line `KEY - value`.
fn entry<'a>(text: &'a str, heading: &str, key: &str) -> Option<&'a str> {
    section(text, heading).find_map(|(_, line)| Some(line.trim().strip_prefix(key)?.trim().strip_prefix('-')?.trim()))
}

pub(super) fn read(text: &str) -> Result<Spectrum, Fault> {
    let values = number::all(section(text, "<<DATA>>"), MOST_CHANNELS)?;
    if values.is_empty() {
        return Err(Fault::new("there is no <<DATA>> section with counts"));
    }
    if !text.contains("<<END>>") {
        let cause = format!("the file ends after {} channels, without <<END>>", values.len());
        return Err(Fault::in_line(text.lines().count(), cause));
    }
    let time = |key| number::seconds(number::parse(entry(text, HEADER, key)?)?);
    Ok(Spectrum {
        title: excerpt(entry(text, HEADER, "DESCRIPTION").unwrap_or_default()),
        started: entry(text, HEADER, "START_TIME").map(excerpt).filter(|date| !date.is_empty()),
        live_seconds: time("LIVE_TIME"),
        real_seconds: time("REAL_TIME"),
        calibration: calibration(text),
        ..Spectrum::new("Amptek .mca", Counts::line(values)?)
    })
}

fn calibration(text: &str) -> Option<Calibration> {
    let heading = "<<CALIBRATION>>";
    let kev = kev_per_unit(entry(text, heading, "LABEL").unwrap_or_default());
    let point = |(_, line)| match number::leading(line)[..] {
        [channel, energy] => Some((channel, energy * kev)),
        _ => None,
    };
    Calibration::through(&section(text, heading).filter_map(point).take(1000).collect::<Vec<_>>(), 1).ok()
}
