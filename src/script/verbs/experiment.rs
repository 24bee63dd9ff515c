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
    ("source", |words| {
        Ok(if words.take("beam") {
            Command::Detector(Input::Source(Source::Beam))
        } else {
            Command::Source(words.path()?)
        })
    }),
];

const X8_CHECKS: [(&str, Action); 3] = [
    ("turns", |words| Ok(Command::AssertTurns(one_or_more(words, Words::string)?))),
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

fn books_check(words: &mut Words<'_>) -> Result<Command, Failure> {
    let counts = Count::ALL.map(|count| (count.name(), Some(count)));
    let Some(count) = words.choice("a check", &[&[("balanced", None)], &counts[..]].concat())? else {
        return Ok(Command::AssertBalanced);
    };
    let least = words.number("a count", 0..=u64::MAX)?;
    let most = if words.take("to") { words.number("a count", least..=u64::MAX)? } else { least };
    Ok(Command::AssertCount(count, least..=most))
}

fn flow_check(words: &mut Words<'_>) -> Result<Command, Failure> {
    if words.take("none") {
        return Ok(Command::AssertProcesses(Vec::new()));
    }
    one_or_more(words, |words| Ok(words.next("a protocol's name, or `none`,")?.to_uppercase()))
        .map(Command::AssertProcesses)
}

fn one_or_more<'a>(
    words: &mut Words<'a>,
    take: impl Fn(&mut Words<'a>) -> Result<String, Failure>,
) -> Result<Vec<String>, Failure> {
    let mut taken = vec![take(words)?];
    while !words.is_empty() {
        taken.push(take(words)?);
    }
    Ok(taken)
}
