//! The records, tape marks and erased stretches of one tape, and where each lies.

use std::ops::Range;
use std::sync::Arc;

use imbl::Vector;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

use super::Length;
use crate::arch::Word;

/// The sense of the seventh track.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Parity {
    /// Odd.
    Binary,
    /// Even.
    Bcd,
}

/// The characters between two gaps.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Record {
    characters: Arc<ByteBuf>,
    /// Unknown for a record from an image, which reads well in either parity.
    pub(crate) parity: Option<Parity>,
    /// Whether every reading of it ends in a parity error.
    pub(crate) bad: bool,
}

impl Record {
    pub(crate) fn new(characters: Vec<u8>) -> Self {
        Self { characters: Arc::new(ByteBuf::from(characters)), parity: None, bad: false }
    }

    pub(crate) fn from_words(words: impl IntoIterator<Item = Word>) -> Self {
        Self::new(words.into_iter().flat_map(Word::halves).collect())
    }

    pub(crate) fn characters(&self) -> &[u8] {
        &self.characters
    }

    /// The number of words. An odd last character counts as one.
    pub(crate) fn word_count(&self) -> usize {
        self.characters.len().div_ceil(2)
    }

    pub(crate) fn word(&self, index: usize) -> Option<Word> {
        self.characters.chunks(2).nth(index).map(join)
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = Word> + '_ {
        self.characters.chunks(2).map(join)
    }
}

fn join(pair: &[u8]) -> Word {
    Word::from_halves(pair[0], pair.get(1).copied().unwrap_or(0))
}

/// One thing on a tape.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Item {
    Record(Record),
    Mark,
    Erased(Length),
}

impl Item {
    /// The tape that it takes, with the gap before it.
    pub(crate) fn length(&self) -> Length {
        let framed = |characters: usize| Length::GAP + Length::from_characters(characters as u64) + Length::CHECK;
        match self {
            Self::Record(record) => framed(record.characters.len()),
            Self::Mark => framed(1),
            Self::Erased(length) => *length,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Placed {
    item: Item,
    end: Length,
}

/// What is recorded on a reel, from the load point on. Clones share their records.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Tape {
    items: Vector<Placed>,
}

impl Tape {
    /// The number of items.
    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn get(&self, index: usize) -> Option<&Item> {
        self.items.get(index).map(|placed| &placed.item)
    }

    pub(crate) fn items(&self) -> impl DoubleEndedIterator<Item = &Item> {
        self.items.iter().map(|placed| &placed.item)
    }

    pub(crate) fn records(&self) -> impl Iterator<Item = &Record> {
        self.items().filter_map(|item| if let Item::Record(record) = item { Some(record) } else { None })
    }

    /// From the load point to the end of the last item.
    pub(crate) fn length(&self) -> Length {
        self.items.back().map_or(Length::ZERO, |placed| placed.end)
    }

    /// Where the gap before an item begins; for an index past the last item, where the recording ends.
    pub(crate) fn start_of(&self, index: usize) -> Length {
        index.min(self.len()).checked_sub(1).map_or(Length::ZERO, |before| self.items[before].end)
    }

    /// The stretch that holds an item, without the gap before it.
    pub(crate) fn extent_of(&self, index: usize) -> Range<Length> {
        let gap =
            if matches!(self.get(index), Some(Item::Record(_) | Item::Mark)) { Length::GAP } else { Length::ZERO };
        self.start_of(index) + gap..self.start_of(index.saturating_add(1))
    }

    /// The index of the first item that ends beyond `place`, or the number of items.
    pub(crate) fn index_at(&self, place: Length) -> usize {
        let (Ok(index) | Err(index)) = self.items.binary_search_by(|placed| {
            if placed.end <= place { std::cmp::Ordering::Less } else { std::cmp::Ordering::Greater }
        });
        index
    }

    /// Adds an item at the end. Erased stretches that meet become one.
    pub(crate) fn push(&mut self, item: Item) {
        let end = self.length() + item.length();
        match (self.items.back_mut(), &item) {
            (Some(Placed { item: Item::Erased(length), end: old_end }), Item::Erased(more)) => {
                (*length, *old_end) = (*length + *more, end);
            }
            _ => self.items.push_back(Placed { item, end }),
        }
    }

    /// Writes an item in place of the one at `index`. All that lay beyond is gone.
    pub(crate) fn write(&mut self, index: usize, item: Item) {
        if index < self.len() {
            self.items.truncate(index);
        }
        self.push(item);
    }
}

impl FromIterator<Item> for Tape {
    fn from_iter<I: IntoIterator<Item = Item>>(items: I) -> Self {
        let mut tape = Self::default();
        items.into_iter().for_each(|item| tape.push(item));
        tape
    }
}

/// A saved tape is the list of its items; their places follow from it.
impl Serialize for Tape {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.items())
    }
}

impl<'de> Deserialize<'de> for Tape {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<Item>::deserialize(deserializer).map(Self::from_iter)
    }
}
