//! Verbs for PAL sources.

use crate::arch::Address;
use crate::asm::Format;
use crate::machine::Reader;
use crate::runner::source::{Command as Source, Destination, Launch, Template};
use crate::runner::{Command, Failure, TapeSource};
use crate::script::Words;

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<Command>, Failure> {
    Ok(Some(Command::Source(match verb {
        "assemble" => Source::Assemble {
            sources: sources(words)?,
            to: destination(words)?,
            listing: words.take("listing").then(|| words.path()).transpose()?,
        },
        "symbols" => Source::Assemble { sources: sources(words)?, to: Destination::Nowhere, listing: None },
        "where" => Source::Where((!words.is_empty()).then(|| words.place()).transpose()?),
        "programs" => Source::ListPrograms,
        "patch" => Source::Patch(words.place()?, words.string()?),
        "edit" => Source::Edit(words.source()?),
        "new-source" if words.is_empty() => Source::New(Template::Empty),
        "new-source" => {
            Source::New(words.choice("a template", &[("program", Template::Program), ("job", Template::Job)])?)
        }
        "select-source" => Source::Raise(words.next("the name of an open source")?.to_owned()),
        "source-line" => Source::Append(words.string()?),
        "save-source" => Source::Save((!words.is_empty()).then(|| words.path()).transpose()?),
        "close-source" => Source::Close { discard: words.take("discard") },
        _ => return Ok(None),
    })))
}

/// Sources, up to the first keyword.
fn sources(words: &mut Words<'_>) -> Result<Vec<TapeSource>, Failure> {
    let is_keyword =
        |word: &str| ["to", "at", "ready", "start", "listing"].iter().any(|key| key.eq_ignore_ascii_case(word));
    std::iter::from_fn(|| words.peek().filter(|word| !is_keyword(word)).map(|_| words.source())).collect()
}

fn destination(words: &mut Words<'_>) -> Result<Destination, Failure> {
    let format = |words: &mut Words<'_>| if words.take("as") { words.parse("a format") } else { Ok(Format::Shrimp) };
    let kinds = ["core", "reader", "fast-reader", "tape"].map(|kind| (kind, kind));
    Ok(match if words.take("to") { words.choice("a destination", &kinds)? } else { "core" } {
        "reader" => Destination::Reader(Reader::Teletype, format(words)?),
        "fast-reader" => Destination::Reader(Reader::Fast, format(words)?),
        "tape" => Destination::File(words.path()?, format(words)?),
        _ => {
            let first = words.take("at").then(|| words.parse::<Address>("a page's first address")).transpose()?;
            if let Some(first) = first.filter(|first| first.page().first() != *first) {
                return Err(Failure::new(format!("{first} does not begin a page; {} does", first.page().first())));
            }
            let launch =
                [("ready", Launch::Ready), ("start", Launch::Start)].into_iter().find(|(key, _)| words.take(key));
            Destination::Core(first.map(Address::page), launch.map_or(Launch::Nothing, |(_, launch)| launch))
        }
    })
}
