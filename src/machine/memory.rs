//! Core memory.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use crate::arch::{Address, Word};

/// The 4096 words.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Vec<Word>", try_from = "Vec<Word>")]
pub(crate) struct Core(pub(super) Box<[Word; Address::COUNT]>);

impl Core {
    pub(crate) fn words(&self) -> &[Word; Address::COUNT] {
        &self.0
    }
}

impl Default for Core {
    fn default() -> Self {
        Self(Box::new([Word::ZERO; Address::COUNT]))
    }
}

impl Index<Address> for Core {
    type Output = Word;

    #[inline(always)]
    fn index(&self, address: Address) -> &Word {
        &self.0[address.index()]
    }
}

impl IndexMut<Address> for Core {
    #[inline(always)]
    fn index_mut(&mut self, address: Address) -> &mut Word {
        &mut self.0[address.index()]
    }
}

impl From<Core> for Vec<Word> {
    fn from(core: Core) -> Self {
        core.0.to_vec()
    }
}

impl TryFrom<Vec<Word>> for Core {
    type Error = &'static str;

    fn try_from(words: Vec<Word>) -> Result<Self, Self::Error> {
        words.try_into().map(Self).map_err(|_| "core does not have 4096 words")
    }
}
