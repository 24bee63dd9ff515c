//! An instruction that is known by its neighbours, so that a breakpoint can wait for it on any page.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::search::on_page;
use crate::arch::{Address, Instruction, Opcode, Word};
use crate::asm::{Kind, MappedWord, SourceMap};
use crate::machine::Core;

const MARKS: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Landmark {
    nominal: Address,
    line: u32,
    /// The nearest instructions on its page, by nominal address.
    marks: [Option<(Address, Word)>; MARKS],
}

impl Landmark {
    /// The landmark for a word of `map`, if its page has instructions to know it by.
    pub(crate) fn new(map: &SourceMap, word: &MappedWord) -> Option<Self> {
        let on_its_page =
            |other: &&MappedWord| other.segment == word.segment && other.address.page() == word.address.page();
        let code: Vec<_> = map.words.iter().filter(on_its_page).filter(|word| word.kind == Kind::Instruction).collect();
        let changes = |by: &MappedWord, address| {
            let instruction = Instruction(by.word);
            matches!(instruction.opcode(), Opcode::Isz | Opcode::Dca | Opcode::Jms)
                && !instruction.is_indirect()
                && instruction.direct_address(by.address) == address
        };
        let mut steady: Vec<_> =
            code.iter().filter(|mark| !mark.pointer && !code.iter().any(|by| changes(by, mark.address))).collect();
        steady.sort_by_key(|mark| mark.address.bits().abs_diff(word.address.bits()));
        let marks = std::array::from_fn(|index| steady.get(index).map(|mark| (mark.address, mark.word)));
        (!steady.is_empty()).then_some(Self { nominal: word.address, line: word.line as u32, marks })
    }

    pub(crate) fn nominal(&self) -> Address {
        self.nominal
    }

    /// Whether this instruction stands at `address`. Of a full set of marks, one may have been patched.
    #[inline]
    pub(crate) fn is_at(&self, address: Address, core: &Core) -> bool {
        let page = address.page();
        on_page(page, self.nominal) == address && {
            let wrong = self.marks.iter().flatten().filter(|(at, word)| core[on_page(page, *at)] != *word);
            wrong.count() <= usize::from(self.marks[MARKS - 1].is_some())
        }
    }
}

impl fmt::Display for Landmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)
    }
}
