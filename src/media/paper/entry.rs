//! The words of a binary tape, each with its place and its part.

use std::fmt;
use std::ops::Range;

use super::shrimp::LAST;
use crate::arch::{Address, Instruction, Word};

/// The part that a word plays on a tape.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Group,
    Number,
    /// A character of the name, which has one frame.
    Letter,
    Version,
    Origin,
    /// A word for this address, which is loaded as it is.
    Word(Address),
    /// A word that a relocator names.
    Pointer(Address),
    /// The first word of a key block.
    Key(Address),
    /// The `#7777` or `#0000` between two parts of a SHRIMP tape.
    Separator,
    Relocator,
    Checksum,
    /// An instruction that the SHRIMP loader executes.
    Terminal,
}

impl Role {
    /// Where the word is loaded.
    pub(crate) const fn address(self) -> Option<Address> {
        match self {
            Self::Word(address) | Self::Pointer(address) | Self::Key(address) => Some(address),
            _ => None,
        }
    }

    /// Whether it has the origin mark on a SHRIMP tape.
    pub(super) const fn is_marked(self) -> bool {
        self.address().is_none() && !matches!(self, Self::Letter | Self::Terminal)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Entry {
    /// Its first frame.
    pub(crate) frame: usize,
    pub(crate) role: Role,
    pub(crate) word: Word,
}

impl Entry {
    /// The line above a column of entries.
    pub(crate) const HEADING: &str = "  frame  addr  word";

    pub(crate) fn frames(&self) -> Range<usize> {
        self.frame..self.frame + if self.role == Role::Letter { 1 } else { 2 }
    }

    /// What the word is, or its disassembly.
    pub(crate) fn meaning(&self) -> String {
        let instruction = Instruction(self.word);
        let text = match self.role {
            Role::Word(address) => return instruction.disassemble(address),
            Role::Terminal => return format!("executed: {}", instruction.disassemble(LAST)),
            Role::Letter => return format!("name {:?}", char::from(self.word.bits() as u8 & 0o177)),
            Role::Group => "group",
            Role::Number => "program",
            Role::Version => "version",
            Role::Origin => "origin",
            Role::Pointer(_) => "pointer, moves with the program",
            Role::Key(_) => "key, follows the program",
            Role::Separator if self.word == Word::ZERO => "end of the relocators",
            Role::Separator => "separator",
            Role::Relocator => "relocator",
            Role::Checksum => "checksum",
        };
        text.to_owned()
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let address = self.role.address().map(|address| address.to_string()).unwrap_or_default();
        write!(f, "{:7}  {address:4}  {}  {}", self.frame, self.word, self.meaning())
    }
}
