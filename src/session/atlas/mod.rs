//! Which programs lie where in core now: the user's and the bundled ones, fixed, relocated or scattered.
//!
//! The atlas is drawn from core alone, so it is right after any loader, a rewind or a restore.

mod landmark;
mod names;
mod profile;
mod search;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::sync::Arc;

use super::sources::Sources;
use crate::arch::{Address, Word};
use crate::asm::MappedWord;
use crate::machine::Core;
pub(crate) use landmark::Landmark;
pub(crate) use profile::Profile;
pub(crate) use search::Resident;

#[derive(Debug, Clone)]
pub(crate) struct Atlas {
    core: Core,
    sources: Sources,
    /// The best likeness first; of equals, the user's latest.
    residents: Vec<Resident>,
    /// By address.
    owners: Vec<Option<Owner>>,
}

/// Indices: of a resident, of its piece, and of the word in that.
#[derive(Debug, Clone, Copy)]
struct Owner {
    resident: u32,
    piece: u8,
    word: u8,
}

impl Atlas {
    pub(crate) fn survey(sources: &Sources, core: &Core) -> Self {
        let mut atlas = Self {
            core: core.clone(),
            sources: sources.clone(),
            residents: Vec::new(),
            owners: vec![None; Address::COUNT],
        };
        let mut found: Vec<_> = atlas.profiles().flat_map(|profile| search::copies(profile, core)).collect();
        found.sort_by_key(|resident| Reverse(resident.likeness));
        for resident in found {
            atlas.admit(resident);
        }
        // Variables come last, so that those of a dead program do not hide the code that has replaced them.
        for resident in 0..atlas.residents.len() {
            atlas.claim(resident, |_, _, _| true);
        }
        atlas
    }

    /// Whether a survey now would give the same.
    pub(crate) fn is_current(&self, sources: &Sources, core: &Core) -> bool {
        self.sources.is_clone_of(sources) && self.core == *core
    }

    /// The programs that can be recognised: the user's, the latest first, and then the bundled ones.
    pub(crate) fn profiles(&self) -> impl Iterator<Item = &Arc<Profile>> {
        self.sources.all().iter().chain(profile::bundled())
    }

    pub(crate) fn residents(&self) -> &[Resident] {
        &self.residents
    }

    /// The program that a word of core belongs to, and the word as it was assembled.
    pub(crate) fn owner(&self, address: Address) -> Option<(&Resident, &MappedWord)> {
        let Owner { resident, piece, word } = self.owners[address.index()]?;
        let resident = &self.residents[resident as usize];
        Some((resident, &resident.pieces()[usize::from(piece)].words[usize::from(word)]))
    }

    /// The words of one of the residents, in the order of their addresses in core.
    pub(crate) fn words_of<'a>(&'a self, resident: &'a Resident) -> impl Iterator<Item = (Address, &'a MappedWord)> {
        Address::all().filter_map(move |address| {
            self.owner(address).filter(|(owner, _)| std::ptr::eq(*owner, resident)).map(|(_, word)| (address, word))
        })
    }

    /// Where a resident lies, as in `3000-3177, 4200-4377`. Gaps within a page are passed over.
    pub(crate) fn extent(&self, resident: &Resident) -> String {
        let addresses: Vec<_> = self.words_of(resident).map(|(address, _)| address).collect();
        let joined = |one: &Address, next: &Address| one.page() == next.page() || one.offset(1) == *next;
        let written = |run: &[Address]| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        };
        addresses.chunk_by(joined).map(written).collect::<Vec<_>>().join(", ")
    }

    /// Takes in a copy, without the pages that a better likeness has explained already.
    fn admit(&mut self, mut resident: Resident) {
        let mut present = std::mem::take(&mut resident.present);
        present.retain(|index| {
            let piece = &resident.pieces()[*index];
            let places = piece.marks.iter().filter_map(|mark| resident.place(mark.address, mark.moves));
            !piece.is_code || 2 * places.filter(|at| self.owners[at.index()].is_some()).count() < piece.marks.len()
        });
        if present.iter().any(|index| resident.pieces()[*index].is_code) {
            resident.present = present;
            self.residents.push(resident);
            self.claim(self.residents.len() - 1, |resident, word, core| {
                word.word != Word::ZERO && resident.holds(word, core)
            });
        }
    }

    /// Gives a resident those of its words that are `wanted` and have no owner yet.
    fn claim(&mut self, number: usize, wanted: impl Fn(&Resident, &MappedWord, &Core) -> bool) {
        let resident = &self.residents[number];
        for &piece in &resident.present {
            for (index, word) in resident.pieces()[piece].words.iter().enumerate() {
                if let Some(at) =
                    resident.place(word.address, word.moves).filter(|_| wanted(resident, word, &self.core))
                {
                    let owner = Owner { resident: number as u32, piece: piece as u8, word: index as u8 };
                    self.owners[at.index()].get_or_insert(owner);
                }
            }
        }
    }
}
