//! The listing: each line with its words, then literals, symbols and the room left on each page.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::map::MappedWord;
use super::{Diagnostic, Kind, Place, SourceMap};
use crate::arch::{Address, Page, Word};

const SYMBOLS_IN_A_ROW: usize = 5;

pub(super) struct Listing<'a> {
    pub(super) map: &'a SourceMap,
    pub(super) values: &'a [(Place, Word)],
    pub(super) diagnostics: &'a [Diagnostic],
}

/// What stands beside and below one line of the source.
#[derive(Default)]
struct Notes<'a> {
    words: Vec<&'a MappedWord>,
    value: Option<Word>,
    diagnostics: Vec<&'a Diagnostic>,
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sources(f)?;
        self.literals(f)?;
        self.symbols(f)?;
        self.pages(f)
    }
}

/// An address and its word, with an apostrophe if a relocating loader changes the word.
fn cell(word: &MappedWord) -> String {
    format!("{:<6}{}{}", in_field(word.field, word.address), word.word, if word.pointer { '\'' } else { ' ' })
}

/// An address, which outside field 0 has a fifth digit.
fn in_field(field: u8, address: Address) -> String {
    if field == 0 { address.to_string() } else { format!("{field}{address}") }
}

/// Writes a row. The source begins at a tab stop, so its own tabs keep their columns.
fn row(f: &mut fmt::Formatter<'_>, number: impl fmt::Display, cell: &str, text: &str) -> fmt::Result {
    writeln!(f, "{}", format!("{number:>7}  {cell:<15}{text}").trim_end())
}

impl Listing<'_> {
    fn sources(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut notes: BTreeMap<(usize, usize), Notes> = BTreeMap::new();
        for word in self.map.words.iter().filter(|word| word.kind != Kind::Literal) {
            notes.entry((word.file, word.line)).or_default().words.push(word);
        }
        for (place, value) in self.values {
            notes.entry((place.file, place.line)).or_default().value = Some(*value);
        }
        for diagnostic in self.diagnostics {
            notes.entry((diagnostic.place().file, diagnostic.line())).or_default().diagnostics.push(diagnostic);
        }
        for (file, source) in self.map.files.iter().enumerate() {
            writeln!(f, "{}\n", source.name())?;
            for (line, text) in (1..).zip(source.text().lines()) {
                let Notes { words, value, diagnostics } = notes.remove(&(file, line)).unwrap_or_default();
                let first = words.first().map(|word| cell(word)).or(value.map(|value| format!("      {value}")));
                row(f, line, &first.unwrap_or_default(), text)?;
                words.iter().skip(1).try_for_each(|word| row(f, "", &cell(word), ""))?;
                for diagnostic in diagnostics {
                    let level = if diagnostic.is_error() { "error" } else { "warning" };
                    writeln!(f, "******* {level} at column {}: {}", diagnostic.column(), diagnostic.message())?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }

    fn literals(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literals: Vec<_> = self.map.words.iter().filter(|word| word.kind == Kind::Literal).collect();
        if literals.is_empty() {
            return Ok(());
        }
        writeln!(f, "Literals and links, with the line of the first use\n")?;
        literals.iter().try_for_each(|word| row(f, word.line, &cell(word), ""))?;
        writeln!(f)
    }

    fn symbols(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "Symbols\n")?;
        for symbols in self.map.symbols.chunks(SYMBOLS_IN_A_ROW) {
            let cells = symbols.iter().map(|symbol| {
                format!("  {:<8} {}{}", symbol.name, symbol.value, if symbol.moves { '\'' } else { ' ' })
            });
            writeln!(f, "{}", cells.collect::<String>().trim_end())?;
        }
        writeln!(f)
    }

    fn pages(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pages: BTreeMap<(u8, Page), BTreeSet<Address>> = BTreeMap::new();
        for word in &self.map.words {
            pages.entry((word.field, word.address.page())).or_default().insert(word.address);
        }
        writeln!(f, "Free words on each page in use (decimal)\n")?;
        for ((field, page), used) in pages {
            let (page, used) = (in_field(field, page.first()), used.len());
            writeln!(f, "  {page:<6}{used:>3} used  {:>3} free", Page::WORDS - used)?;
        }
        Ok(())
    }
}
