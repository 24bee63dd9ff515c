//! The source map: which line made each word, and what each symbol stands for.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::symbols::Name;
use super::{Place, Source};
use crate::arch::{Address, Page, Word};

/// How a word was written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    /// It begins with the name of an instruction.
    Instruction,
    Data,
    /// A literal or a link. Its place is that of its first use.
    Literal,
}

/// What a relocating loader does to a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relocation {
    Fixed,
    /// It moves with a label. In a job this is the label's page; other programs move as one part, page 0.
    Pointer(Page),
}

/// One assembled word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Placed {
    pub(crate) address: Address,
    pub(crate) word: Word,
    pub(crate) kind: Kind,
    pub(crate) relocation: Relocation,
    /// Whether it stands in the moving block of a relocatable program.
    pub(crate) moves: bool,
    pub(crate) place: Place,
}

/// How a loader may move a program.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Mobility {
    #[default]
    Fixed,
    /// As a whole, by a number of pages.
    Relocatable,
    /// Each page by itself.
    Job,
}

impl fmt::Display for Mobility {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["fixed", "relocatable", "a job for MONIKOR"][*self as usize])
    }
}

/// A word of the map.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct MappedWord {
    /// The memory field, which is 0 in every program for this machine.
    pub(crate) field: u8,
    /// The part of the tape that loads it, counted from 0. A later one may overlay an earlier one.
    pub(crate) segment: usize,
    pub(crate) address: Address,
    pub(crate) word: Word,
    pub(crate) kind: Kind,
    /// Whether a relocating loader changes the word.
    pub(crate) pointer: bool,
    /// Whether a relocating loader changes its address.
    pub(crate) moves: bool,
    /// An index into [`SourceMap::files`].
    pub(crate) file: usize,
    /// Counted from 1.
    pub(crate) line: usize,
}

impl MappedWord {
    pub(super) fn new(
        field: u8,
        segment: usize,
        &Placed { address, word, kind, relocation, moves, place }: &Placed,
    ) -> Self {
        let pointer = relocation != Relocation::Fixed;
        Self { field, segment, address, word, kind, pointer, moves, file: place.file, line: place.line }
    }
}

/// A symbol that the source defines.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct MappedSymbol {
    /// In full, and in upper case.
    pub(crate) name: String,
    pub(crate) value: Word,
    /// Whether it is defined with a comma.
    pub(crate) label: bool,
    /// Whether it is by itself the address of some instruction.
    pub(crate) addressed: bool,
    /// Whether it stands for an instruction, as the name of an IOT does.
    pub(crate) instruction: bool,
    /// Whether a relocating loader changes what it stands for.
    pub(crate) moves: bool,
    pub(crate) file: usize,
    pub(crate) line: usize,
}

impl MappedSymbol {
    /// Whether it names a word of core, and not just a number.
    pub(crate) fn is_place(&self) -> bool {
        self.label || self.addressed
    }
}

/// All that a debugger needs to show a program as its source. Addresses are nominal.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SourceMap {
    /// The sources that were given, then those that they include.
    pub(crate) files: Vec<Source>,
    pub(crate) mobility: Mobility,
    /// In the order of loading.
    pub(crate) words: Vec<MappedWord>,
    /// In the order of their names.
    pub(crate) symbols: Vec<MappedSymbol>,
}

impl SourceMap {
    /// The name of the first source, without folder and extension.
    pub(crate) fn title(&self) -> String {
        self.files.first().map(Source::stem).unwrap_or_default()
    }

    /// A line of one of the files, without its end. A damaged saved map may name one that is not there.
    pub(crate) fn line(&self, file: usize, line: usize) -> Option<&str> {
        self.files.get(file)?.text().lines().nth(line.checked_sub(1)?)
    }

    pub(crate) fn symbol(&self, name: &str) -> Option<&MappedSymbol> {
        let name = Name::new(name);
        self.symbols.iter().find(|symbol| Name::new(&symbol.name) == name)
    }
}
