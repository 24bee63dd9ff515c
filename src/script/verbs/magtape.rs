//! Verbs for the magnetic tape units.

use crate::machine::devices::magtape::{Fault, Injection, Reel, Unit};
use crate::runner::magtape::{Command, Count};
use crate::runner::{self, Failure, TapeSource};
use crate::script::Words;
use crate::software::library::Part;

type Action = fn(Unit, &mut Words<'_>) -> Result<Command, Failure>;

const ACTIONS: [(&str, Action); 7] = [
    ("new", new),
    ("library", |unit, words| Ok(Command::Library(unit, parts(words)?))),
    ("ring", |unit, words| Ok(Command::Ring(unit, words.on_off()?))),
    ("rewind", |unit, _| Ok(Command::Rewind(unit))),
    ("save", |unit, words| Ok(Command::Save(unit, words.path()?))),
    ("list", |unit, _| Ok(Command::List(unit))),
    ("assert", assertion),
];

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<runner::Command>, Failure> {
    let command = match verb {
        "tape0" => words.choice("an action", &ACTIONS)?(Unit::Zero, words)?,
        "tape1" => words.choice("an action", &ACTIONS)?(Unit::One, words)?,
        "tape-fault" => Command::Inject(injection(words)?),
        "save-library" => Command::SaveLibrary(words.path()?, parts(words)?),
        "boot" => Command::Boot,
        _ => return Ok(None),
    };
    Ok(Some(command.into()))
}

fn new(unit: Unit, words: &mut Words<'_>) -> Result<Command, Failure> {
    let has_file = words.peek().is_some_and(|word| !word.eq_ignore_ascii_case("feet"));
    let file = has_file.then(|| words.path()).transpose()?;
    let feet = if words.take("feet") { words.number("a length", 1..=Reel::FULL_FEET)? } else { Reel::FULL_FEET };
    Ok(Command::New { unit, file, feet })
}

fn parts(words: &mut Words<'_>) -> Result<Vec<Part>, Failure> {
    let mut parts = Vec::new();
    while parts.is_empty() || !words.is_empty() {
        parts.push(match words.source()? {
            TapeSource::File(path) => Part::File(path),
            source => Part::Bundled(source.label()),
        });
    }
    Ok(parts)
}

fn assertion(unit: Unit, words: &mut Words<'_>) -> Result<Command, Failure> {
    let count = words.choice("a count", &Count::ALL.map(|count| (count.name(), count)))?;
    Ok(Command::Assert(unit, count, words.number("a number", 0..=u64::from(u32::MAX))?))
}

fn injection(words: &mut Words<'_>) -> Result<Option<Injection>, Failure> {
    let faults = [("parity", Some(Fault::Parity)), ("late", Some(Fault::Late)), ("off", None)];
    let Some(fault) = words.choice("a fault", &faults)? else { return Ok(None) };
    let after = if words.take("after") { words.number("a number of words", 0..=u32::MAX)? } else { 0 };
    Ok(Some(Injection { fault, after }))
}
