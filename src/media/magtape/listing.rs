//! What is on a magnetic tape, as text and as JSON.

use std::fmt;

use serde::Serialize;

use super::{Item, Tape, library};
use crate::arch::{Address, Word};
use crate::media::counted;
use crate::media::program::Program;

/// The contents of a tape. It prints as a table, and serialises as one object.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Listing {
    format: &'static str,
    pub(crate) records: usize,
    pub(crate) marks: usize,
    pub(crate) bad_records: usize,
    pub(crate) feet: f64,
    pub(crate) entries: Vec<Entry>,
}

/// One line of a listing.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Entry {
    /// Records and tape marks are counted together, from 1. An erased stretch has the number of what follows it.
    pub(crate) record: usize,
    #[serde(flatten)]
    pub(crate) content: Content,
    pub(crate) bad: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Content {
    Program(Summary),
    /// A run of records of one length.
    Data {
        count: usize,
        characters: usize,
    },
    Mark,
    Erased {
        inches: f64,
    },
}

/// A program without its words.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Summary {
    pub(crate) name: String,
    pub(crate) group: Word,
    pub(crate) number: Word,
    pub(crate) version: Word,
    pub(crate) relocatable: bool,
    pub(crate) words: usize,
    pub(crate) regions: Vec<Region>,
    pub(crate) relocators: usize,
    pub(crate) terminal: Word,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Region {
    pub(crate) first: Address,
    pub(crate) last: Address,
}

impl From<Program> for Summary {
    fn from(program: Program) -> Self {
        let blocks = program.blocks.iter();
        Self {
            group: program.group,
            number: program.number,
            version: Word::new(program.version.bits() & !Program::RELOCATABLE),
            relocatable: program.is_relocatable(),
            words: blocks.clone().map(|block| block.words.len()).sum(),
            regions: blocks
                .map(|block| Region { first: block.origin, last: block.origin.offset(block.words.len() as i32 - 1) })
                .collect(),
            relocators: program.relocators.len(),
            terminal: program.terminal,
            name: program.name,
        }
    }
}

impl Content {
    pub(crate) fn of(item: &Item) -> Self {
        match item {
            Item::Mark => Self::Mark,
            Item::Erased(length) => Self::Erased { inches: length.inches() },
            Item::Record(record) => library::decode(record)
                .map_or(Self::Data { count: 1, characters: record.characters().len() }, |program| {
                    Self::Program(program.into())
                }),
        }
    }
}

impl Listing {
    pub(crate) fn of(tape: &Tape) -> Self {
        let (mut records, mut marks, mut bad_records, mut entries) = (0, 0, 0, Vec::<Entry>::new());
        for item in tape.items() {
            let bad = matches!(item, Item::Record(record) if record.bad);
            let entry = Entry { record: records + marks + 1, content: Content::of(item), bad };
            records += usize::from(matches!(item, Item::Record(_)));
            marks += usize::from(*item == Item::Mark);
            bad_records += usize::from(bad);
            match (entries.last_mut(), &entry.content) {
                (
                    Some(Entry { content: Content::Data { count, characters }, bad: false, .. }),
                    Content::Data { characters: next, .. },
                ) if characters == next && !bad => *count += 1,
                _ => entries.push(entry),
            }
        }
        Self { format: "magtape", records, marks, bad_records, feet: tape.length().feet(), entries }
    }

    /// The totals, in a line.
    pub(crate) fn totals(&self) -> String {
        let bad = if self.bad_records > 0 { format!(" ({} bad)", self.bad_records) } else { String::new() };
        format!("{}{bad}, {}, {:.1} ft", counted(self.records, "record"), counted(self.marks, "tape mark"), self.feet)
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_REGIONS: usize = 4;
        let Self { name, group, number, words, .. } = self;
        let kind = if self.relocatable { "relocatable" } else { "fixed" };
        let plural = if *words == 1 { ' ' } else { 's' };
        write!(f, "{name:<16} {group} {number} {kind:<11} {words:>4} word{plural} at")?;
        for Region { first, last } in self.regions.iter().take(MOST_REGIONS) {
            if first == last { write!(f, " {first}")? } else { write!(f, " {first}-{last}")? }
        }
        if self.regions.len() > MOST_REGIONS {
            write!(f, " and {} more", self.regions.len() - MOST_REGIONS)?;
        }
        Ok(())
    }
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Program(ref summary) => summary.fmt(f),
            Self::Mark => f.write_str("tape mark"),
            Self::Erased { inches } => write!(f, "{inches:.1} inches erased"),
            Self::Data { count, characters } => {
                let size = if characters % 2 == 0 {
                    counted(characters / 2, "word")
                } else {
                    counted(characters, "character")
                };
                if count == 1 {
                    write!(f, "data record of {size}")
                } else {
                    write!(f, "{count} data records of {size}")
                }
            }
        }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number =
            if matches!(self.content, Content::Erased { .. }) { String::new() } else { self.record.to_string() };
        write!(f, "{number:>5}  {}{}", self.content, if self.bad { ", BAD" } else { "" })
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Magnetic tape: {}", self.totals())?;
        self.entries.iter().try_for_each(|entry| writeln!(f, "{entry}"))
    }
}
