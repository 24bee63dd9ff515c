//! What is found on a tape.

use std::ops::Range;

use super::{Entry, Format, TapeError, Text, shrimp};
use crate::arch::{Address, Instruction, Opcode, Word};
use crate::media::program::{Block, Program};

/// What a paper tape holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Contents {
    /// At least one segment.
    Binary(Vec<Segment>),
    Text(Text),
    /// Blank tape, or a format that is not ours.
    Unknown,
}

/// A stretch of binary tape between leader and trailer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Segment {
    pub(crate) format: Format,
    /// Where it stands on the tape, without leader and trailer.
    pub(crate) frames: Range<usize>,
    /// For BIN and RIM only the blocks mean anything.
    pub(crate) program: Program,
    /// The same once more, word by word as it stands on the tape.
    pub(crate) entries: Vec<Entry>,
    /// The memory field of each block of a BIN or RIM segment.
    pub(crate) fields: Vec<u8>,
    /// An origin with no words just before a BIN checksum, which by custom is the starting address.
    pub(crate) closing_origin: Option<Address>,
    /// RIM has none, and a damaged segment may have lost it.
    pub(crate) checksum: Option<Checksum>,
    pub(crate) damage: Option<Damage>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Checksum {
    pub(crate) punched: Word,
    pub(crate) computed: Word,
}

impl Checksum {
    pub(crate) fn is_right(self) -> bool {
        self.punched == self.computed
    }
}

/// The first place where a segment breaks the rules of its format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Damage {
    pub(crate) frame: usize,
    pub(crate) cause: &'static str,
}

impl Segment {
    pub(super) fn new(format: Format, frames: Range<usize>, program: Program) -> Self {
        let (entries, fields) = (Vec::new(), Vec::new());
        Self { format, frames, program, entries, fields, closing_origin: None, checksum: None, damage: None }
    }

    /// Whether `block` is a loading interlude, which is executed and not loaded.
    pub(crate) fn is_interlude(&self, block: &Block) -> bool {
        self.format == Format::Shrimp && shrimp::is_interlude(block)
    }

    /// The memory field of the block with this index.
    pub(crate) fn field(&self, block: usize) -> u8 {
        self.fields.get(block).copied().unwrap_or(0)
    }

    /// The words that the segment loads.
    pub(crate) fn words(&self) -> impl Iterator<Item = (Address, Word)> {
        self.program.blocks.iter().filter(|block| !self.is_interlude(block)).flat_map(Block::placed)
    }

    /// What is wrong with the segment, which is number `segment` on its tape.
    pub(crate) fn fault(&self, segment: usize) -> Option<TapeError> {
        let format = self.format;
        if let Some(Damage { frame, cause }) = self.damage {
            return Some(TapeError::Damaged { segment, format, frame, cause });
        }
        let Checksum { punched, computed } = self.checksum.filter(|checksum| !checksum.is_right())?;
        Some(TapeError::Checksum { segment, format, punched, computed })
    }

    pub(crate) fn is_sound(&self) -> bool {
        self.fault(0).is_none()
    }

    /// Why a 4K machine cannot take the segment, which is number `segment` on its tape.
    pub(crate) fn misfit(&self, segment: usize) -> Option<TapeError> {
        self.fields.iter().max().filter(|field| **field > 0).map(|&field| TapeError::Field { segment, field })
    }
}

impl Contents {
    pub(crate) fn segments(&self) -> &[Segment] {
        match self {
            Self::Binary(segments) => segments,
            Self::Text(_) | Self::Unknown => &[],
        }
    }

    /// The segments, if all of them can be loaded.
    pub(crate) fn sound_segments(&self) -> Result<&[Segment], TapeError> {
        match self {
            Self::Binary(segments) => {
                let objection = |(segment, n): (&Segment, usize)| segment.fault(n).or_else(|| segment.misfit(n));
                segments.iter().zip(1..).find_map(objection).map_or(Ok(segments), Err)
            }
            Self::Text(_) => Err(TapeError::Text),
            Self::Unknown => Err(TapeError::NoProgram),
        }
    }

    /// Where the tape says that it starts, or failing that where custom does.
    pub(crate) fn start(&self) -> Option<Address> {
        let last = self.segments().last()?;
        let mut core = vec![None; Address::COUNT];
        for (address, word) in self.segments().iter().flat_map(Segment::words) {
            core[address.index()] = Some(word);
        }
        let loaded = |address: &Address| core[address.index()].is_some();
        let is_jump = |word: &Word| Instruction(*word).opcode() == Opcode::Jmp;
        let terminal_jump = || {
            let jump = Instruction(Some(last.program.terminal).filter(is_jump)?);
            let named = jump.direct_address(shrimp::LAST);
            if jump.is_indirect() { core[named.index()].map(Word::address) } else { Some(named) }
        };
        terminal_jump()
            .or_else(|| last.closing_origin.filter(loaded))
            .or_else(|| Some(Address::new(0o200)).filter(loaded))
            // DEC's loaders start by a jump in the last word of core.
            .or_else(|| core[shrimp::LAST.index()].filter(is_jump).map(|_| shrimp::LAST))
            .or_else(|| self.segments()[0].words().map(|(address, _)| address).find(|at| at.page().index() > 0))
    }
}
