//! What is on a paper tape, as text and as JSON.

use std::fmt::{self, Write};

use serde_json::{Value, json};

use super::shrimp::LAST;
use super::{Checksum, Contents, Entry, Format, Role, Segment, TapeError, frames, inspect};
use crate::arch::{Address, Instruction, Word};
use crate::media::counted;
use crate::media::program::{Block, Program};

/// A line of facts names at most so many blocks, keys or relocators.
const MOST_NAMED: usize = 24;

/// A tape with its contents. It prints as a summary, and with `{:#}` also word by word.
#[derive(Debug, Clone)]
pub(crate) struct Listing {
    pub(crate) frames: Vec<u8>,
    pub(crate) contents: Contents,
    pub(crate) start: Option<Address>,
}

impl Listing {
    pub(crate) fn of(frames: Vec<u8>) -> Self {
        let contents = inspect(&frames);
        Self { start: contents.start(), frames, contents }
    }

    /// The format, if all segments have the same.
    fn format(&self) -> Option<Format> {
        let (first, others) = self.contents.segments().split_first()?;
        others.iter().all(|segment| segment.format == first.format).then_some(first.format)
    }

    fn is_blank(&self) -> bool {
        self.frames.iter().all(|frame| matches!(*frame, frames::BLANK | frames::LEADER))
    }

    /// What kind of tape it is, in a few words.
    pub(crate) fn kind(&self) -> String {
        match &self.contents {
            Contents::Binary(_) => self.format().map_or("mixed formats".to_owned(), |format| format.to_string()),
            Contents::Text(text) => text.coding.description().to_owned(),
            Contents::Unknown => if self.is_blank() { "blank" } else { "unknown format" }.to_owned(),
        }
    }

    /// Its length, and where it starts.
    pub(crate) fn totals(&self) -> String {
        let mut totals = counted(self.frames.len(), "frame");
        match &self.contents {
            Contents::Binary(segments) => {
                let words = segments.iter().flat_map(Segment::words).count();
                _ = write!(totals, ", {}, {}", counted(segments.len(), "segment"), counted(words, "word"));
            }
            Contents::Text(text) => _ = write!(totals, ", {}", counted(text.text.lines().count(), "line")),
            Contents::Unknown => {}
        }
        totals + &self.start.map(|start| format!("; likely start {start}")).unwrap_or_default()
    }

    /// The first thing that is wrong with the tape itself.
    pub(crate) fn fault(&self) -> Option<TapeError> {
        if self.contents == Contents::Unknown && !self.is_blank() {
            return Some(TapeError::NoProgram);
        }
        self.contents.segments().iter().zip(1..).find_map(|(segment, number)| segment.fault(number))
    }

    /// The listing as one object. With `words`, a block has its words and a text tape its text.
    pub(crate) fn json(&self, words: bool) -> Value {
        let format = match &self.contents {
            Contents::Binary(_) => self.format().map_or("mixed", Format::keyword),
            Contents::Text(_) => "text",
            Contents::Unknown if self.is_blank() => "blank",
            Contents::Unknown => "unknown",
        };
        let segments = self.contents.segments().iter().zip(1..).map(|(segment, number)| segment.json(number, words));
        let mut object = json!({
            "format": format,
            "frames": self.frames.len(),
            "start": self.start,
            "fault": self.fault().map(|fault| fault.to_string()),
            "segments": segments.collect::<Vec<_>>(),
        });
        if let Contents::Text(text) = &self.contents {
            object["coding"] = json!(text.coding.description());
            object["lines"] = json!(text.text.lines().count());
            if words {
                object["text"] = json!(text.text);
            }
        }
        object
    }
}

impl Segment {
    /// Its number, format and place, in a line.
    pub(crate) fn heading(&self, number: usize) -> String {
        let last = self.frames.end.saturating_sub(1);
        format!("Segment {number}: {}, frames {}-{last}", self.format, self.frames.start)
    }

    /// What there is to say of the segment, which is number `number` on its tape, as names and values.
    pub(crate) fn facts(&self, number: usize) -> Vec<(&'static str, String)> {
        let program = &self.program;
        let is_shrimp = self.format == Format::Shrimp && !self.entries.is_empty();
        let mut facts = Vec::new();
        if is_shrimp {
            let kind = if program.is_relocatable() { "relocatable" } else { "fixed" };
            facts.push(("Name", program.name.clone()));
            facts.push(("Identifiers", format!("group {}, program {}", program.group, program.number)));
            facts.push(("Version", format!("{}, {kind}", self.version())));
        }
        facts.push(("Blocks", some_of(self.loaded_blocks().map(|(field, block)| region(field, block)))));
        facts.push(("Keys", some_of(self.keys().map(|(address, value)| format!("{address}={value}")))));
        facts.push(("Relocators", some_of(program.relocators.iter().map(Address::to_string))));
        let checksum = |checksum @ Checksum { punched, computed }| match checksum.is_right() {
            true => format!("{punched}, right"),
            false => format!("{punched}, WRONG: the contents give {computed}"),
        };
        facts.extend(self.checksum.map(|sum| ("Checksum", checksum(sum))));
        let executed = self.entries.iter().filter(|entry| entry.role == Role::Terminal);
        facts.push(("Executes", some_of(executed.map(|entry| Instruction(entry.word).disassemble(LAST)))));
        facts.extend(self.damage.map(|damage| ("Damage", format!("at frame {}: {}", damage.frame, damage.cause))));
        facts.extend(self.misfit(number).map(|misfit| ("Note", misfit.to_string())));
        facts.retain(|(_, value)| !value.is_empty());
        facts
    }

    /// The entries worth a line: on a RIM tape each word's origin goes without saying.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| self.format != Format::Rim || entry.role != Role::Origin)
    }

    fn version(&self) -> Word {
        Word::new(self.program.version.bits() & !Program::RELOCATABLE)
    }

    fn loaded_blocks(&self) -> impl Iterator<Item = (u8, &Block)> {
        let blocks = self.program.blocks.iter().enumerate().map(|(index, block)| (self.field(index), block));
        blocks.filter(|(_, block)| !block.words.is_empty() && !self.is_interlude(block))
    }

    fn keys(&self) -> impl Iterator<Item = (Address, Word)> {
        let key = |entry: &Entry| if let Role::Key(address) = entry.role { Some((address, entry.word)) } else { None };
        self.entries.iter().filter_map(key)
    }

    fn json(&self, number: usize, words: bool) -> Value {
        let block = |(field, block): (u8, &Block)| {
            let mut object = json!({ "field": field, "first": block.origin, "last": block.last() });
            if words {
                object["words"] = json!(block.words);
            }
            object
        };
        let checksum =
            |sum: Checksum| json!({ "punched": sum.punched, "computed": sum.computed, "ok": sum.is_right() });
        let mut object = json!({
            "format": self.format.keyword(),
            "first_frame": self.frames.start,
            "frames": self.frames.len(),
            "words": self.words().count(),
            "blocks": self.loaded_blocks().map(block).collect::<Vec<_>>(),
            "checksum": self.checksum.map(checksum),
            "fault": self.fault(number).map(|fault| fault.to_string()),
        });
        if self.format == Format::Shrimp {
            let program = &self.program;
            let keys = self.keys().map(|(address, value)| json!({ "address": address, "value": value }));
            object["name"] = json!(program.name);
            object["group"] = json!(program.group);
            object["number"] = json!(program.number);
            object["version"] = json!(self.version());
            object["relocatable"] = json!(program.is_relocatable());
            object["keys"] = keys.collect();
            object["relocators"] = json!(program.relocators);
            object["terminal"] = json!(program.terminal);
        }
        object
    }
}

fn region(field: u8, block: &Block) -> String {
    let field = if field == 0 { String::new() } else { format!("{field}:") };
    let last = block.last().filter(|last| *last != block.origin).map(|last| format!("-{last}"));
    format!("{field}{}{}", block.origin, last.unwrap_or_default())
}

fn some_of(mut items: impl Iterator<Item = String>) -> String {
    let named = items.by_ref().take(MOST_NAMED).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Paper tape: {}, {}", self.kind(), self.totals())?;
        for (segment, number) in self.contents.segments().iter().zip(1..) {
            writeln!(f, "{}", segment.heading(number))?;
            segment.facts(number).iter().try_for_each(|(name, value)| writeln!(f, "  {name:12} {value}"))?;
            if f.alternate() {
                writeln!(f, "{}", Entry::HEADING)?;
                segment.listed().try_for_each(|entry| writeln!(f, "{entry}"))?;
            }
        }
        match &self.contents {
            Contents::Text(text) if f.alternate() => text.text.lines().try_for_each(|line| writeln!(f, "{line}")),
            _ => Ok(()),
        }
    }
}
