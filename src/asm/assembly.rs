//! The result of assembling.

use std::collections::HashSet;
use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::diagnostic::Fault;
use super::map::{MappedSymbol, MappedWord};
use super::pass::{MOST_FAULTS, Output};
use super::symbols::{Name, Role, Symbol};
use super::tape_directive::LONGEST_NAME;
use super::{Diagnostic, Place, Source, SourceMap, listing};
use crate::arch::Word;
use crate::media::paper::{self, Format};
use crate::media::program::Program;

/// Why a source cannot be read, or a tape cannot be punched.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

/// An assembled program with its listing, and the errors and warnings that its sources gave.
#[derive(Debug, Clone)]
pub struct Assembly {
    /// One for each segment, so at least one.
    programs: Vec<Program>,
    /// The memory field of each.
    fields: Vec<u8>,
    map: Arc<SourceMap>,
    values: Vec<(Place, Word)>,
    diagnostics: Vec<Diagnostic>,
    /// Whether there were more faults than are kept.
    cut_short: bool,
}

impl Assembly {
    pub(super) fn new(output: Output, files: Vec<Source>) -> Self {
        let Output { mobility, finished, segment, symbols, mut faults, addressed, values } = output;
        let name = files.first().map(Source::stem).unwrap_or_default().to_ascii_uppercase();
        let name: String = name.chars().filter(|character| matches!(character, ' '..='_')).take(LONGEST_NAME).collect();
        let (mut programs, mut fields, mut words) = (Vec::new(), Vec::new(), Vec::new());
        let mut segments: Vec<_> = finished.into_iter().filter(|segment| !segment.is_empty()).collect();
        if segments.is_empty() || !segment.is_empty() {
            segments.push(segment);
        }
        for segment in segments {
            let field = segment.field;
            let (program, placed) = segment.finish(mobility, &name, &mut faults);
            words.extend(placed.iter().map(|placed| MappedWord::new(field, programs.len(), placed)));
            programs.push(program);
            fields.push(field);
        }
        let cut_short = faults.len() > MOST_FAULTS;
        faults.sort_by_key(|fault| !fault.is_error);
        faults.truncate(MOST_FAULTS);
        faults.sort_by_key(|fault: &Fault| fault.place);
        let diagnostics = faults.into_iter().map(|fault| Diagnostic::new(fault, &files)).collect();
        let symbols = symbols.sorted().into_iter().filter_map(|symbol| mapped(symbol, &files, &addressed)).collect();
        Self {
            programs,
            fields,
            map: Arc::new(SourceMap { files, mobility, words, symbols }),
            values,
            diagnostics,
            cut_short,
        }
    }

    /// The errors and warnings, in the order of the sources. There are at most a thousand.
    #[must_use]
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any of the diagnostics is an error.
    #[must_use]
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The sources with their addresses and words, then the literals, the symbols and the free words on each page.
    #[must_use]
    pub fn listing(&self) -> String {
        listing::Listing { map: &self.map, values: &self.values, diagnostics: &self.diagnostics }.to_string()
    }

    /// The source map as JSON: the sources, each word with its file and line, and the symbols.
    pub(crate) fn map_as_json(&self) -> Result<String, Error> {
        serde_json::to_string_pretty(&self.map).map_err(Error::new)
    }

    /// The frames of the program's paper tape, with leader and trailer.
    ///
    /// # Errors
    ///
    /// If the sources have errors or make no words, or if the format cannot hold the program.
    pub fn tape(&self, format: Format) -> Result<Vec<u8>, Error> {
        if format == Format::Bin && self.needs_fields() && !self.has_errors() {
            return Ok(paper::punch_fields(&self.fields.iter().copied().zip(&self.programs).collect::<Vec<_>>()));
        }
        let mut frames = Vec::new();
        for program in self.loadable()? {
            frames.extend(paper::punch(program, format).map_err(Error::new)?);
        }
        Ok(frames)
    }

    /// The program of each segment, if there are no errors and there is something to load.
    pub(crate) fn loadable(&self) -> Result<&[Program], Error> {
        if self.has_errors() {
            Err(Error(self.report()))
        } else if self.map.words.is_empty() {
            Err(Error::new("the source makes no words, so there is nothing to load"))
        } else if self.needs_fields() {
            Err(Error::new("the program needs more than this machine's 4K, and only a BIN tape can hold its fields"))
        } else {
            Ok(&self.programs)
        }
    }

    /// Refuses `path` as a file to write if it is one of the sources, or of the files that they include.
    pub(crate) fn protect_sources(&self, path: &Path) -> Result<(), Error> {
        let Ok(target) = path.canonicalize() else { return Ok(()) };
        let is_target = |source: &Source| Path::new(source.name()).canonicalize().is_ok_and(|found| found == target);
        if self.map.files.iter().any(is_target) {
            return Err(Error(format!("{} is a source of this program, and would be overwritten", path.display())));
        }
        Ok(())
    }

    fn needs_fields(&self) -> bool {
        self.fields.iter().any(|field| *field != 0)
    }

    /// The program, or its first segment.
    pub(crate) fn program(&self) -> &Program {
        &self.programs[0]
    }

    pub(crate) fn map(&self) -> &Arc<SourceMap> {
        &self.map
    }

    /// The nominal value of one of the source's own symbols.
    pub(crate) fn symbol(&self, name: &str) -> Option<Word> {
        self.map.symbol(name).map(|symbol| symbol.value)
    }

    /// How many words the tape loads, with its keys and with the gaps in a moving block.
    pub(crate) fn size(&self) -> usize {
        self.programs.iter().flat_map(|program| &program.blocks).map(|block| block.words.len()).sum()
    }

    /// All the diagnostics, as the command line shows them.
    pub(crate) fn report(&self) -> String {
        let mut parts: Vec<_> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        if self.cut_short {
            parts.push(format!("there are more faults than these {MOST_FAULTS}"));
        }
        parts.join("\n")
    }
}

fn mapped(symbol: Symbol, files: &[Source], addressed: &HashSet<Name>) -> Option<MappedSymbol> {
    let place = symbol.place?;
    let name = files[place.file].text()[place.bytes()].to_ascii_uppercase();
    Some(MappedSymbol {
        addressed: addressed.contains(&Name::new(&name)),
        name,
        value: symbol.value.word,
        label: symbol.role == Role::Label,
        instruction: symbol.value.is_instruction,
        moves: !symbol.value.is_fixed(),
        file: place.file,
        line: place.line,
    })
}
