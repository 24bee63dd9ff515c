//! Verbs for looking at tapes and converting them.

use crate::runner::paper::{Command as Paper, Subject};
use crate::runner::{Command, Failure};
use crate::script::Words;

pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<Command>, Failure> {
    Ok(Some(Command::Paper(match verb {
        "inspect" => Paper::Inspect { subject: subject(words)?, words: words.take("words") },
        "show-tape" => Paper::Show(subject(words)?),
        "convert" => Paper::Convert(subject(words)?, words.parse("a format")?, words.path()?),
        _ => return Ok(None),
    })))
}

/// A paper tape unit, a path, or `@name`.
fn subject(words: &mut Words<'_>) -> Result<Subject, Failure> {
    let unit = Subject::UNITS.into_iter().find(|unit| words.take(&unit.label()));
    unit.map_or_else(|| words.source().map(Subject::from), Ok)
}
