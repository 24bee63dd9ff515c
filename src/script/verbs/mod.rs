//! The verbs, with a module for each part of the workstation.

mod debug;
mod display;
mod experiment;
mod magtape;
mod monikor;
mod operating;
mod paper;
mod source;
mod spectra;
mod window;

use std::path::Path;

use super::Words;
use crate::arch::{Address, Word};
use crate::machine::{Input, Key};
use crate::runner::{Command, Failure};
use crate::software;

type Parser = fn(&str, &mut Words<'_>) -> Result<Option<Command>, Failure>;

const PARSERS: [Parser; 10] = [
    operating::parse,
    debug::parse,
    display::parse,
    experiment::parse,
    magtape::parse,
    monikor::parse,
    paper::parse,
    source::parse,
    spectra::parse,
    window::parse,
];

pub(super) fn parse(words: &mut Words<'_>) -> Result<Vec<Command>, Failure> {
    let verb = words.next("a command")?.to_lowercase();
    if verb == "toggle" {
        return parse_toggle(words);
    }
    if verb == "boot" && words.take("experiment") {
        let statements = super::parse(software::experiment::LIVE, Path::new(""))?;
        return Ok(statements.into_iter().map(|statement| statement.command).collect());
    }
    for parser in PARSERS {
        if let Some(command) = parser(&verb, words)? {
            return Ok(vec![command]);
        }
    }
    Err(Failure::new(format!("unknown command `{}`", verb.chars().take(40).collect::<String>().escape_debug())))
}

fn parse_toggle(words: &mut Words<'_>) -> Result<Vec<Command>, Failure> {
    if words.take("loader") {
        let loader = software::find("shrimp").ok_or_else(|| Failure::new("the SHRIMP loader is not bundled"))?;
        return Ok(loader.program().blocks.iter().flat_map(|block| toggle(block.origin, &block.words)).collect());
    }
    Ok(toggle(words.word()?.address(), &words.words()?))
}

/// The moves on the panel that store `words` from `first` on.
pub(crate) fn toggle(first: Address, words: &[Word]) -> Vec<Command> {
    let moves = std::iter::once((first.word(), Key::LoadAdd)).chain(words.iter().map(|word| (*word, Key::Dep)));
    moves.flat_map(|(word, key)| [Input::Switches(word).into(), Input::Press(key).into()]).collect()
}
