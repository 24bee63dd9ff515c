//! Verbs for the debugger.

use crate::arch::{MachineTime, Word};
use crate::runner::debug::{Command as Debug, HISTORY_LENGTH, StepKind, Watch};
use crate::runner::{Command, Failure};
use crate::script::Words;
use crate::session::breakpoints::Relation;

const SHORT_HISTORY: usize = 20;

pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<Command>, Failure> {
    Ok(Some(Command::Debug(match verb {
        "break" => breakpoint(words)?,
        "unbreak" => Debug::Unbreak(if words.take("all") { None } else { Some(breakpoint_number(words)?) }),
        "enable" | "disable" => Debug::Enable(breakpoint_number(words)?, verb == "enable"),
        "breakpoints" => Debug::ListBreakpoints,
        "step-into" => Debug::Step(StepKind::Into, count(words)?),
        "step-over" => Debug::Step(StepKind::Over, count(words)?),
        "step-out" => Debug::Step(StepKind::Out, count(words)?),
        "step-back" => Debug::StepBack(count(words)?),
        "run-back" if words.take("write") => Debug::BackToWrite(words.place()?),
        "run-back" => Debug::BackToBreakpoint,
        "rewind" => Debug::Rewind(words.span()?),
        "seek" => Debug::Seek(MachineTime::ZERO + words.span()?),
        "history" => {
            let has_count = words.peek().is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()));
            let count = if has_count { words.number("a count", 1..=HISTORY_LENGTH)? } else { SHORT_HISTORY };
            Debug::History { count, filter: filter(words)?, file: None }
        }
        "save-history" => Debug::History { count: usize::MAX, file: Some(words.path()?), filter: filter(words)? },
        _ => return Ok(None),
    })))
}

fn breakpoint(words: &mut Words<'_>) -> Result<Debug, Failure> {
    let watch = if words.take("read") {
        words.range().map(|(first, last)| Watch::Read(first, last))?
    } else if words.take("write") {
        words.range().map(|(first, last)| Watch::Write(first, last))?
    } else if words.take("line") {
        let line = words.number("a line's number", 1..=u32::MAX)? as usize;
        Watch::Line(if words.take("of") { words.next("a source's name")? } else { "" }.to_owned(), line)
    } else if words.take("instruction") {
        Watch::Instruction {
            pattern: words.word()?,
            mask: if words.take("mask") { words.word()? } else { Word::new(0o7777) },
        }
    } else {
        Watch::Address(words.place()?)
    };
    let relations = Relation::ALL.map(|relation| (relation.symbol(), relation));
    let mut comparisons = Vec::new();
    while words.take(if comparisons.is_empty() { "if" } else { "and" }) {
        comparisons.push((words.what()?, words.choice("a comparison", &relations)?, words.word()?));
    }
    Ok(Debug::Break(watch, comparisons))
}

fn breakpoint_number(words: &mut Words<'_>) -> Result<u32, Failure> {
    words.number("a breakpoint's number", 1..=u32::MAX)
}

fn count(words: &mut Words<'_>) -> Result<u32, Failure> {
    if words.is_empty() { Ok(1) } else { words.number("a count", 1..=HISTORY_LENGTH as u32) }
}

fn filter(words: &mut Words<'_>) -> Result<String, Failure> {
    if words.take("with") { words.string() } else { Ok(String::new()) }
}
