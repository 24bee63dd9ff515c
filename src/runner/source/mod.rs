//! Commands for PAL sources: assembling and editing them, and finding them in core.

mod assembling;
mod editing;
mod lines;
mod patching;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use super::{Failure, Place, TapeSource, Workstation};
use crate::arch::{Address, Page};
use crate::asm::{Format, Source};
use crate::machine::Reader;
use crate::session::atlas::Atlas;
use crate::software;
pub(crate) use editing::LARGEST_DOCUMENT;

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// Assembles sources as one program, or with none the editor's front document. The debugger knows it from then on.
    Assemble {
        sources: Vec<TapeSource>,
        to: Destination,
        listing: Option<PathBuf>,
    },
    /// Says which source line made the word at an address, or at the PC.
    Where(Option<Place>),
    ListPrograms,
    /// Stores the word that a statement of PAL makes.
    Patch(Place, String),

    /// Opens a source in the editor.
    Edit(TapeSource),
    New(Template),
    /// Brings an open document to the front.
    Raise(String),
    /// Sets the text of a document. If there is none of that name, it begins as a copy of `opened`.
    Change {
        name: String,
        text: Arc<str>,
        opened: Arc<str>,
    },
    /// Adds a line to the front document.
    Append(String),
    /// Saves the front document, in its own file or another.
    Save(Option<PathBuf>),
    Close {
        discard: bool,
    },
}

impl From<Command> for super::Command {
    fn from(command: Command) -> Self {
        Self::Source(command)
    }
}

/// Where an assembled program goes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Destination {
    /// At its own addresses, or relocated to a page.
    Core(Option<Page>, Launch),
    Reader(Reader, Format),
    File(PathBuf, Format),
    /// It reaches core in some other way.
    Nowhere,
}

/// What the machine does with a program that has been put in core.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Launch {
    Nothing,
    /// It halts, with the PC at the program's start.
    Ready,
    Start,
}

/// What a new document begins with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Template {
    Empty,
    Program,
    Job,
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    match command {
        Command::Assemble { sources, to, listing } => workstation.assemble(&sources, &to, listing.as_deref()),
        Command::Where(place) => {
            let pc = workstation.machine().processor.pc;
            let address = place.map_or(Ok(pc), |place| workstation.address(&place))?;
            workstation.say(whereabouts(&workstation.atlas(), address));
            Ok(())
        }
        Command::ListPrograms => {
            let atlas = workstation.atlas();
            let mut residents: Vec<_> = atlas.residents().iter().collect();
            residents.sort_by_key(|resident| atlas.words_of(resident).last().map(|(address, _)| address));
            for resident in residents {
                workstation.say(format!("{}: {}", resident.profile().title(), atlas.extent(resident)));
            }
            Ok(())
        }
        Command::Patch(place, text) => {
            let word = workstation.atlas().assemble_word(workstation.address(&place)?, &text)?;
            workstation.deposit(&place, &[word])
        }
        Command::Edit(source) => workstation.edit(&source),
        Command::New(template) => workstation.new_document(template),
        Command::Raise(name) => workstation.raise(&name),
        Command::Change { name, text, opened } => {
            workstation.change(name, text, opened);
            Ok(())
        }
        Command::Append(line) => workstation.append(&line),
        Command::Save(path) => workstation.save_document(path.as_deref()),
        Command::Close { discard } => workstation.close_document(discard),
    }
}

impl Workstation {
    pub(crate) fn atlas(&self) -> Atlas {
        Atlas::survey(&self.desk.sources, &self.machine().core)
    }
}

fn whereabouts(atlas: &Atlas, address: Address) -> String {
    let position = atlas.position(address).map(|position| format!(" {position}")).unwrap_or_default();
    match atlas.source_line(address) {
        Some((place, text)) => format!("{address}:{position} at {place}: {text}"),
        None => format!("{address}:{position} in no known program"),
    }
}

fn read(source: &TapeSource) -> Result<Source, Failure> {
    Ok(match source {
        TapeSource::File(path) => Source::read(path)?,
        TapeSource::Bundled(name) => software::named(name).map_err(Failure::new)?.source(),
        TapeSource::Bytes { name, bytes } => Source::from_bytes(name, bytes)?,
    })
}
