//! Verbs for the detector, WINDOW and the X-8.

use crate::machine::devices::detector::{Detector, Input, Source};
use crate::runner::experiment::{Command, Count};
use crate::runner::{self, Failure};
use crate::script::Words;

type Action = fn(&mut Words<'_>) -> Result<Command, Failure>;

const DETECTOR: [(&str, Action); 6] = [
    ("rate", |words| Ok(Command::Detector(Input::Rate(words.number("a rate", 0..=Detector::HIGHEST_RATE)?)))),
    ("seed", |words| Ok(Command::Detector(Input::Seed(words.number("a seed", 0..=u64::MAX)?)))),
    ("drift", |words| {
        let (unit, widest) = (words.parse("a unit")?, Detector::WIDEST_DRIFT);
        Ok(Command::Detector(Input::Drift { unit, percent: words.number("a drift in per cent", -widest..=widest)? }))
    }),
    ("kill", |words| Ok(Command::Detector(Input::Kill(words.parse("a unit")?)))),
    ("mend", |words| Ok(Command::Detector(Input::Mend(words.parse("a unit")?)))),
    ("source", source),
];

const X8_CHECKS: [(&str, Action); 3] = [
    ("turns", |words| Ok(Command::AssertTurns(words.rest(Words::string)?))),
    ("tape", |_| Ok(Command::AssertMatrixOnTape)),
    ("display", |_| Ok(Command::AssertMatrixOnDisplay)),
];

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<runner::Command>, Failure> {
    let command = match verb {
        "detector" => words.choice("an action", &DETECTOR)?(words)?,
        "books" if words.take("assert") => books_check(words)?,
        "books" => Command::ListBooks,
        "flow" if words.take("assert") => flow_check(words)?,
        "flow" => Command::ListProcesses,
        "x8" if words.take("assert") => words.choice("a check", &X8_CHECKS)?(words)?,
        "x8" => Command::ListConversation,
        _ => return Ok(None),
    };
    Ok(Some(command.into()))
}

fn source(words: &mut Words<'_>) -> Result<Command, Failure> {
    if words.take("beam") {
        return Ok(Command::Detector(Input::Source(Source::Beam)));
    }
    let path = words.path()?;
    if !words.take("columns") {
        return Ok(Command::Source(path));
    }
    let mut column = || words.number("a column", 1..=usize::from(u16::MAX));
    Ok(Command::SourceColumns(path, column()?, column()?))
}

fn books_check(words: &mut Words<'_>) -> Result<Command, Failure> {
    let counts = Count::ALL.map(|count| (count.name(), Some(count)));
    let Some(count) = words.choice("a check", &[&[("balanced", None)], &counts[..]].concat())? else {
        return Ok(Command::AssertBalanced);
    };
    Ok(Command::AssertCount(count, words.between("a count", 0..=u64::MAX)?))
}

fn flow_check(words: &mut Words<'_>) -> Result<Command, Failure> {
    if words.take("none") {
        return Ok(Command::AssertProcesses(Vec::new()));
    }
    words.rest(|words| Ok(words.next("a protocol's name, or `none`,")?.to_uppercase())).map(Command::AssertProcesses)
}
