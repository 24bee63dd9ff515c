//! The display's own memory: 4096 words of 18 bits.

use std::ops::{BitOr, Index, IndexMut, RangeInclusive};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::arch::{Address, Word};

/// The six function bits of a word. In the accumulator they stand in the high half, so the pen bit is the sign.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Functions(u8);

impl Functions {
    /// Set by the pen in mark mode.
    pub(crate) const PEN: Self = Self(0o40);
    /// With chaining on, the word is no point: its Y is the address of the next word.
    pub(crate) const JUMP: Self = Self(0o20);
    /// Brightens the point.
    pub(crate) const BRIGHT: Self = Self(0o10);
    /// Brightens the line of the layout that the word lies in.
    pub(crate) const LINE: Self = Self(0o04);
    /// Keeps the beam off.
    pub(crate) const DARK: Self = Self(0o02);

    pub(crate) const fn from_word(word: Word) -> Self {
        Self(word.halves()[0])
    }

    pub(crate) const fn word(self) -> Word {
        Word::from_halves(self.0, 0)
    }

    /// Whether any of `bits` is set.
    pub(crate) const fn has(self, bits: Self) -> bool {
        self.0 & bits.0 != 0
    }

    pub(super) fn set(&mut self, bits: Self, on: bool) {
        self.0 = if on { self.0 | bits.0 } else { self.0 & !bits.0 };
    }
}

impl BitOr for Functions {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// One word of the display memory.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Cell {
    pub(crate) y: Word,
    pub(crate) functions: Functions,
}

impl Cell {
    /// The word as data: a jump word holds an address, and counts as empty.
    pub(crate) fn count(self) -> u16 {
        if self.functions.has(Functions::JUMP) { 0 } else { self.y.bits() }
    }
}

/// The 4096 words. A saved word is its function bits times 4096, plus Y.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Vec<u32>", try_from = "Vec<u32>")]
pub(crate) struct Memory(Arc<[Cell; Address::COUNT]>);

impl Memory {
    pub(crate) fn cells(&self) -> &[Cell; Address::COUNT] {
        &self.0
    }

    /// Each run of neighbouring words whose pen bits are set, in rising order.
    pub(crate) fn marked_runs(&self) -> Vec<RangeInclusive<usize>> {
        let mut runs: Vec<RangeInclusive<usize>> = Vec::new();
        for (index, _) in self.0.iter().enumerate().filter(|(_, cell)| cell.functions.has(Functions::PEN)) {
            match runs.last_mut() {
                Some(run) if run.end() + 1 == index => *run = *run.start()..=index,
                _ => runs.push(index..=index),
            }
        }
        runs
    }

    /// Sets Y in all but the jump words; past the end of `heights` it is zero.
    pub(super) fn set_heights(&mut self, heights: &[Word]) {
        for (index, cell) in Arc::make_mut(&mut self.0).iter_mut().enumerate() {
            if !cell.functions.has(Functions::JUMP) {
                cell.y = heights.get(index).copied().unwrap_or_default();
            }
        }
    }
}

impl Default for Memory {
    fn default() -> Self {
        Self(Arc::new([Cell::default(); Address::COUNT]))
    }
}

impl Index<Address> for Memory {
    type Output = Cell;

    fn index(&self, address: Address) -> &Cell {
        &self.0[address.index()]
    }
}

impl IndexMut<Address> for Memory {
    fn index_mut(&mut self, address: Address) -> &mut Cell {
        &mut Arc::make_mut(&mut self.0)[address.index()]
    }
}

impl From<Memory> for Vec<u32> {
    fn from(memory: Memory) -> Self {
        memory.0.iter().map(|cell| u32::from(cell.functions.0) << 12 | u32::from(cell.y.bits())).collect()
    }
}

impl TryFrom<Vec<u32>> for Memory {
    type Error = &'static str;

    fn try_from(words: Vec<u32>) -> Result<Self, Self::Error> {
        let cell = |bits: &u32| Cell { y: Word::new(*bits as u16), functions: Functions((bits >> 12 & 0o77) as u8) };
        let cells: Arc<[Cell]> = words.iter().map(cell).collect();
        cells.try_into().map(Self).map_err(|_| "the display memory does not have 4096 words")
    }
}
