//! A source map, arranged for recognising its program in core.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};

use crate::arch::{Address, Page, Word};
use crate::asm::{Kind, MappedSymbol, MappedWord, SourceMap};
use crate::software;

static BUNDLED: LazyLock<Vec<Arc<Profile>>> =
    LazyLock::new(|| software::all().iter().map(|program| Arc::new(program.map().clone().into())).collect());

/// The profiles of the bundled programs.
pub(super) fn bundled() -> &'static [Arc<Profile>] {
    &BUNDLED
}

/// Only the map is saved; the rest is made from it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(from = "Arc<SourceMap>", into = "Arc<SourceMap>")]
pub(crate) struct Profile {
    map: Arc<SourceMap>,
    title: String,
    /// For each segment of the tape, its pieces in the order of their pages.
    pub(super) segments: Vec<Vec<Piece>>,
    /// The indices of the symbols that have each value.
    by_value: HashMap<Word, Vec<usize>>,
}

/// The words of one page that move, or that do not.
#[derive(Debug, Clone)]
pub(super) struct Piece {
    pub(super) page: Page,
    pub(super) moves: bool,
    pub(super) words: Vec<MappedWord>,
    /// The words by which it is recognised: those that a running program is least likely to change.
    pub(super) marks: Vec<MappedWord>,
    /// Whether its marks can be relied on. A page of variables may hold anything.
    pub(super) is_code: bool,
}

impl From<Arc<SourceMap>> for Profile {
    fn from(map: Arc<SourceMap>) -> Self {
        let mut segments = BTreeMap::<usize, BTreeMap<Address, MappedWord>>::new();
        for word in map.words.iter().filter(|word| word.field == 0) {
            segments.entry(word.segment).or_default().insert(word.address, *word);
        }
        let mut by_value = HashMap::<Word, Vec<usize>>::new();
        for (index, symbol) in map.symbols.iter().enumerate() {
            by_value.entry(symbol.value).or_default().push(index);
        }
        Self { title: map.title(), segments: segments.values().map(pieces).collect(), by_value, map }
    }
}

fn pieces(words: &BTreeMap<Address, MappedWord>) -> Vec<Piece> {
    let is_instruction = |word: &MappedWord| word.kind == Kind::Instruction;
    let all_in_octal = !words.values().any(is_instruction);
    let mut pages = BTreeMap::<(Page, bool), Vec<MappedWord>>::new();
    for word in words.values() {
        pages.entry((word.address.page(), word.moves)).or_default().push(*word);
    }
    let piece = |((page, moves), words): ((Page, bool), Vec<MappedWord>)| {
        let has_code = words.iter().any(is_instruction);
        let is_mark = |word: &MappedWord| word.word != Word::ZERO && (word.kind != Kind::Data || !has_code);
        let marks: Vec<_> = words.iter().copied().filter(is_mark).collect();
        Piece { page, moves, is_code: !marks.is_empty() && (has_code || all_in_octal), words, marks }
    };
    pages.into_iter().map(piece).collect()
}

impl From<Profile> for Arc<SourceMap> {
    fn from(profile: Profile) -> Self {
        profile.map
    }
}

impl PartialEq for Profile {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map
    }
}

impl Profile {
    pub(crate) fn map(&self) -> &Arc<SourceMap> {
        &self.map
    }

    /// The name of its first file, without folder and extension.
    pub(crate) fn title(&self) -> &str {
        &self.title
    }

    pub(super) fn symbols_for(&self, value: Word) -> impl Iterator<Item = &MappedSymbol> {
        self.by_value.get(&value).into_iter().flatten().map(|index| &self.map.symbols[*index])
    }

    /// The name of a word: the nearest label above it, since an overlay may give its address another one too.
    pub(super) fn label_of(&self, word: &MappedWord) -> Option<&MappedSymbol> {
        let nearness = |symbol: &&MappedSymbol| {
            let above = symbol.label && symbol.file == word.file && symbol.line <= word.line;
            (above.then_some(symbol.line), symbol.label)
        };
        self.symbols_for(word.address.word()).filter(|symbol| symbol.is_place()).max_by_key(nearness)
    }
}
