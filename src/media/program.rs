//! A binary program, with the parts that appendix I of the paper gives a SHRIMP tape.

use crate::arch::{Address, Word};

/// Words for consecutive addresses.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Block {
    /// The nominal address of the first word.
    pub(crate) origin: Address,
    pub(crate) words: Vec<Word>,
}

/// What a SHRIMP tape or a library record holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Program {
    pub(crate) group: Word,
    pub(crate) number: Word,
    pub(crate) name: String,
    /// The version identifier, with [`Self::RELOCATABLE`] in it.
    pub(crate) version: Word,
    /// In a relocatable program the first block moves, and all the others are key blocks.
    pub(crate) blocks: Vec<Block>,
    /// The nominal addresses of the words in the first block that point into it.
    pub(crate) relocators: Vec<Address>,
    /// The instruction that the SHRIMP loader executes at the end of the tape.
    pub(crate) terminal: Word,
}

impl Program {
    /// The bit of the version identifier that marks a relocatable program (our choice).
    pub(crate) const RELOCATABLE: u16 = 0o4000;

    pub(crate) fn is_relocatable(&self) -> bool {
        self.version.has(Self::RELOCATABLE)
    }
}
