//! Verbs for spectra.

use crate::runner::display::spectra::{Command, Export};
use crate::runner::{self, Failure};
use crate::script::Words;
use crate::spectrum::scale::Scale;
use crate::spectrum::{Axis, Channels, Cut, Reading, TableKind};

const EXPORTS: [(&str, Export); 4] =
    [("csv", Export::Csv), ("spe", Export::Spe), ("matrix", Export::Matrix), ("peaks", Export::Peaks)];

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<runner::Command>, Failure> {
    let command = match verb {
        "spectrum" if words.is_empty() => Command::Describe,
        "spectrum" => Command::Open(words.source()?, reading(words)?),
        "show-spectrum" => Command::Reload,
        "scale" => Command::Scale(words.choice("a scale", &Scale::NAMED)?),
        "cut" => Command::Cut(Cut {
            onto: words.choice("an axis", &[("x", Axis::X), ("y", Axis::Y)])?,
            slice: words.take("at").then(|| channels(words)).transpose()?,
            marked_only: words.take("marked"),
        }),
        "region" if words.take("remove") => Command::RemoveRegion(channels(words)?),
        "region" => Command::AddRegion(channels(words)?),
        "regions" if words.take("assert") => peaks(words)?,
        "regions" => Command::ListRegions,
        "fit" => Command::Fit(channels(words)?),
        "energy" => Command::Known(channels(words)?, (!words.take("unknown")).then(|| kev(words)).transpose()?),
        "calibrate" if words.is_empty() => Command::Calibrate(Some(1)),
        "calibrate" => {
            Command::Calibrate(words.choice("a kind", &[("linear", Some(1)), ("quadratic", Some(2)), ("off", None)])?)
        }
        "export" => Command::Export(words.choice("a kind", &EXPORTS)?, words.path()?),
        _ => return Ok(None),
    };
    Ok(Some(command.into()))
}

fn channels(words: &mut Words<'_>) -> Result<Channels, Failure> {
    words.parse("a range of channels")
}

fn kev(words: &mut Words<'_>) -> Result<f64, Failure> {
    words.number("an energy in keV", 0.0..=1e9)
}

fn reading(words: &mut Words<'_>) -> Result<Reading, Failure> {
    let mut number =
        |keyword| words.take(keyword).then(|| words.number("a number", 1..=usize::from(u16::MAX))).transpose();
    let (pick, pick_y) = (number("pick")?, number("and")?);
    Ok(Reading {
        pick,
        pick_y,
        kind: words.take("as").then(|| words.choice("a kind of table", &TableKind::NAMED)).transpose()?,
    })
}

fn peaks(words: &mut Words<'_>) -> Result<Command, Failure> {
    let mut places = Vec::new();
    while !words.take("within") {
        places.push(words.number("a peak's place, or `within`,", 0.0..=1e9)?);
    }
    Ok(Command::AssertPeaks(places, words.number("a tolerance", 0.0..=1e9)?))
}
