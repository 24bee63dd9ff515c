//! A binary program, with the parts that appendix I of the paper gives a SHRIMP tape.

use crate::arch::{Address, Page, Word};

/// Words for consecutive addresses.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Block {
    /// The nominal address of the first word.
    pub(crate) origin: Address,
    pub(crate) words: Vec<Word>,
}

impl Block {
    /// The block's words with their addresses, which wrap past 7777.
    pub(crate) fn placed(&self) -> impl Iterator<Item = (Address, Word)> {
        (0..).map(|n| self.origin.offset(n)).zip(self.words.iter().copied())
    }

    /// The address of the last word, if there is one.
    pub(crate) fn last(&self) -> Option<Address> {
        self.words.len().checked_sub(1).map(|n| self.origin.offset(n as i32))
    }

    /// Gathers words into as few blocks as keep their order.
    pub(crate) fn gather(words: impl IntoIterator<Item = (Address, Word)>) -> Vec<Self> {
        let mut blocks: Vec<Self> = Vec::new();
        for (origin, word) in words {
            match blocks.last_mut() {
                Some(block) if block.origin.index() + block.words.len() == origin.index() => block.words.push(word),
                _ => blocks.push(Self { origin, words: vec![word] }),
            }
        }
        blocks
    }
}

/// Why a program cannot be moved to a page.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum RelocationError {
    #[error("the program is fixed, not relocatable")]
    Fixed,
    #[error("its {words} words do not fit at {origin}: addresses 0000 and 7777 are excluded from loading")]
    NoRoom { origin: Address, words: usize },
    #[error("the relocator {0} is outside the relocatable block")]
    StrayRelocator(Address),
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

    /// The usual terminal instruction.
    pub(crate) const HALT: Word = Word::new(0o7402);

    /// A fixed program with no name, which ends in a halt.
    pub(crate) fn fixed(blocks: Vec<Block>) -> Self {
        Self {
            group: Word::ZERO,
            number: Word::ZERO,
            name: String::new(),
            version: Word::ZERO,
            blocks,
            relocators: Vec::new(),
            terminal: Self::HALT,
        }
    }

    pub(crate) fn is_relocatable(&self) -> bool {
        self.version.has(Self::RELOCATABLE)
    }

    /// Every word with its nominal address, in the order of loading.
    pub(crate) fn words(&self) -> impl Iterator<Item = (Address, Word)> {
        self.blocks.iter().flat_map(Block::placed)
    }

    /// The program as it stands when its first origin is on `page`: what SHARKY makes of it.
    ///
    /// The result is relocatable again, with `page` as its nominal place.
    pub(crate) fn relocated(&self, page: Page) -> Result<Self, RelocationError> {
        let mut moved = self.clone();
        let (body, keys) =
            moved.blocks.split_first_mut().filter(|_| self.is_relocatable()).ok_or(RelocationError::Fixed)?;
        let nominal = body.origin;
        let shift = page.first().word() + nominal.page().first().word().negated();
        let shifted = |address: Address| (address.word() + shift).address();

        body.origin = shifted(nominal);
        if body.origin.index() == 0 || body.origin.index() + body.words.len() >= Address::COUNT {
            return Err(RelocationError::NoRoom { origin: body.origin, words: body.words.len() });
        }
        for relocator in &mut moved.relocators {
            let index = relocator.index().checked_sub(nominal.index());
            let word = index.and_then(|n| body.words.get_mut(n)).ok_or(RelocationError::StrayRelocator(*relocator))?;
            *word = *word + shift;
            *relocator = shifted(*relocator);
        }
        for key in keys.iter_mut().filter_map(|block| block.words.first_mut()) {
            *key = *key + shift;
        }
        Ok(moved)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn package(origin: u16, pointer: u16) -> Program {
        let block = |origin, words: &[u16]| Block {
            origin: Address::new(origin),
            words: words.iter().copied().map(Word::new).collect(),
        };
        Program {
            version: Word::new(Program::RELOCATABLE),
            relocators: vec![Address::new(origin + 1)],
            ..Program::fixed(vec![block(origin, &[0o0410, pointer]), block(0o20, &[pointer, 0o0410])])
        }
    }

    #[test]
    fn relocation_moves_the_first_block_its_pointers_and_the_keys() {
        assert_eq!(package(0o0410, 0o0411).relocated(Page::new(0o20)), Ok(package(0o4010, 0o4011)));
        assert_eq!(package(0o4010, 0o4011).relocated(Page::new(2)), Ok(package(0o0410, 0o0411)));
    }

    #[test]
    fn relocation_refuses_what_cannot_be_loaded() {
        let no_room = |origin, page| matches!(package(origin, 0).relocated(page), Err(RelocationError::NoRoom { .. }));
        assert!(no_room(0o200, Page::new(0)));
        assert!(no_room(0o376, Page::new(0o37)));
        assert!(!no_room(0o375, Page::new(0o37)));
        let fixed = Program { version: Word::ZERO, ..package(0o200, 0) };
        assert_eq!(fixed.relocated(Page::new(2)), Err(RelocationError::Fixed));
    }
}
