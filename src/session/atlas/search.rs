//! Finds the copies of one program in core, by its instructions. No loader has to say what it did.

use std::sync::Arc;

use super::profile::{Piece, Profile};
use crate::arch::{Address, Page, Word};
use crate::asm::{MappedWord, Mobility};
use crate::machine::Core;

const WITHIN_PAGE: u16 = 0o177;
/// So many matching words are no coincidence, even if the rest of the program has been overwritten.
const CONVINCING: usize = 16;

/// One copy of a program, or of one segment of it.
#[derive(Debug, Clone)]
pub(crate) struct Resident {
    pub(super) profile: Arc<Profile>,
    segment: usize,
    /// Where each nominal page of its moving words lies.
    pages: [Option<Page>; Page::COUNT],
    /// The indices of the pieces that are there.
    pub(super) present: Vec<usize>,
    /// How many of its words are as they were loaded, not counting zeros: in thousandths, and in all.
    pub(super) likeness: (usize, usize),
    /// How many of its keys no longer lead to it.
    pub(super) lost_keys: usize,
}

impl Resident {
    pub(crate) fn profile(&self) -> &Arc<Profile> {
        &self.profile
    }

    pub(super) fn pieces(&self) -> &[Piece] {
        &self.profile.segments[self.segment]
    }

    /// Where a nominal address lies in core.
    pub(crate) fn place(&self, nominal: Address, moves: bool) -> Option<Address> {
        if moves { self.pages[nominal.page().index()].map(|page| on_page(page, nominal)) } else { Some(nominal) }
    }

    /// What one of its symbols stands for in this copy.
    pub(crate) fn address_of(&self, symbol: &str) -> Option<Address> {
        self.profile.map().symbol(symbol).and_then(|symbol| self.place(symbol.value.address(), symbol.moves))
    }

    /// Whether core has `word` as a loader would have left it. A pointer may point into any page.
    pub(super) fn holds(&self, word: &MappedWord, core: &Core) -> bool {
        self.place(word.address, word.moves).is_some_and(|address| {
            let loaded = self.place(word.word.address(), word.pointer);
            loaded.map_or_else(|| resembles(word, address, core), |loaded| core[address] == loaded.word())
        })
    }

    /// Keeps the pieces that are in core, and gives the copy if they are enough.
    fn confirmed(mut self, core: &Core) -> Option<Self> {
        let (mut present, mut code_marks, mut found_marks) = (Vec::new(), 0, 0);
        for (index, piece) in self.pieces().iter().enumerate().filter(|(_, piece)| piece.is_code) {
            code_marks += piece.marks.len();
            if let Some(matching) = fit(piece, |mark| self.holds(mark, core)) {
                found_marks += matching;
                present.push(index);
            }
        }
        if found_marks > 0 && is_most(found_marks, code_marks) {
            present.extend((0..self.pieces().len()).filter(|index| !self.pieces()[*index].is_code));
        } else if found_marks < CONVINCING {
            return None;
        }
        // Constants count here, since they may be all that tells two programs apart.
        let words = || self.pieces().iter().flat_map(|piece| &piece.words).filter(|word| word.word != Word::ZERO);
        let held = words().filter(|word| self.holds(word, core)).count();
        let lost_keys = words().filter(|word| word.pointer && !word.moves && !self.holds(word, core)).count();
        let likeness = (1000 * held / words().count().max(1), held);
        (self.present, self.likeness, self.lost_keys) = (present, likeness, lost_keys);
        Some(self)
    }

    /// Finds a job's other pages: through the pointers that the loader has relocated, or else by their looks.
    fn gather_pages(&mut self, first: &Piece, core: &Core) {
        let profile = self.profile.clone();
        let moving = || profile.segments[self.segment].iter().filter(|piece| piece.moves);
        let mut unread = vec![first];
        while let Some(piece) = unread.pop() {
            for pointer in piece.words.iter().filter(|word| word.pointer) {
                let nominal = pointer.word.address().page();
                let at = self.place(pointer.address, true).filter(|at| resembles(pointer, *at, core));
                let Some(page) = at.map(|at| core[at].address().page()) else { continue };
                let target = moving().find(|piece| piece.page == nominal);
                let is_new = self.pages[nominal.index()].is_none() && !self.pages.contains(&Some(page));
                if is_new && target.is_none_or(|piece| !piece.is_code || fit_on(page, piece, core).is_some()) {
                    self.pages[nominal.index()] = Some(page);
                    unread.extend(target);
                }
            }
        }
        for piece in moving().filter(|piece| piece.is_code) {
            if self.pages[piece.page.index()].is_none() {
                let free = Page::all().filter(|page| !self.pages.contains(&Some(*page)));
                let best = free.filter_map(|page| Some((fit_on(page, piece, core)?, page))).max();
                self.pages[piece.page.index()] = best.map(|(_, page)| page);
            }
        }
    }
}

/// Every copy of the program that is in core.
pub(super) fn copies(profile: &Arc<Profile>, core: &Core) -> Vec<Resident> {
    let mut found = Vec::new();
    for (segment, pieces) in profile.segments.iter().enumerate() {
        let with = |pages| Resident {
            profile: profile.clone(),
            segment,
            pages,
            present: Vec::new(),
            likeness: (0, 0),
            lost_keys: 0,
        };
        let shifted = |by: usize| with(std::array::from_fn(|page| Some(Page::new((page + by) as u8))));
        match (profile.map().mobility, pieces.iter().find(|piece| piece.moves && piece.is_code)) {
            (Mobility::Job, Some(first)) => {
                for page in Page::all().filter(|page| fit_on(*page, first, core).is_some()) {
                    let mut job = with(std::array::from_fn(|nominal| (nominal == first.page.index()).then_some(page)));
                    job.gather_pages(first, core);
                    found.extend(job.confirmed(core));
                }
            }
            (Mobility::Relocatable, Some(_)) => {
                found.extend((0..Page::COUNT).filter_map(|by| shifted(by).confirmed(core)));
            }
            _ => found.extend(shifted(0).confirmed(core)),
        }
    }
    found
}

/// The address with the same place on another page.
pub(super) fn on_page(page: Page, address: Address) -> Address {
    page.first().offset((address.bits() & WITHIN_PAGE).into())
}

/// Whether the word at `address` is `word`, relocated in any way.
fn resembles(word: &MappedWord, address: Address, core: &Core) -> bool {
    (core[address].bits() ^ word.word.bits()) & if word.pointer { WITHIN_PAGE } else { 0o7777 } == 0
}

fn fit_on(page: Page, piece: &Piece, core: &Core) -> Option<usize> {
    fit(piece, |mark| resembles(mark, on_page(page, mark.address), core))
}

/// How many marks match, if most do. Programs change their own instructions, and users patch them.
fn fit(piece: &Piece, matches: impl Fn(&MappedWord) -> bool) -> Option<usize> {
    let (all, mut wrong) = (piece.marks.len(), 0);
    for mark in &piece.marks {
        wrong += usize::from(!matches(mark));
        if !is_most(all - wrong, all) {
            return None;
        }
    }
    Some(all - wrong)
}

fn is_most(some: usize, all: usize) -> bool {
    3 * some >= 2 * all
}
