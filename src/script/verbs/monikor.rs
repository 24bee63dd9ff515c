//! Verbs for MONIKOR's tables.

use crate::arch::Page;
use crate::runner::monikor::{Command, Condition};
use crate::runner::{self, Failure};
use crate::script::Words;

type Check = fn(&mut Words<'_>) -> Result<Command, Failure>;

const CHECKS: [(&str, Check); 4] = [
    ("job", |words| {
        Ok(Command::AssertJob(words.next("a job's name")?.to_uppercase(), words.choice("a state", &Condition::NAMED)?))
    }),
    ("free", |words| Ok(Command::AssertFree(words.between("a number of pages", 0..=Page::COUNT)?))),
    ("buffers", |words| Ok(Command::AssertBuffers(words.between("a number of pages", 0..=Page::COUNT)?))),
    ("hand-over", |words| Ok(Command::AssertHandover(words.span()?))),
];

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<runner::Command>, Failure> {
    Ok(match verb {
        "monikor" if words.take("assert") => Some(words.choice("a check", &CHECKS)?(words)?),
        "monikor" => Some(Command::List),
        _ => None,
    }
    .map(runner::Command::Monikor))
}
