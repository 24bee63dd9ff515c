//! The text in the editor, with what the assembler makes of it and where its words lie in core.

use std::collections::HashMap;
use std::sync::Arc;

use egui::text::LayoutJob;

use super::editor::Wanted;
use crate::arch::Address;
use crate::asm::{self, Assembly, Diagnostic, Kind, LineMatch, MappedWord, Mobility, Source, SourceMap};
use crate::session::atlas::{Atlas, Resident};
use crate::session::documents::Document;

pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) label: String,
    pub(super) is_document: bool,
    pub(super) text: String,
    /// The text as it was opened or saved.
    pub(super) opened: Arc<str>,
    has_file: bool,
    /// Of the present text. A source that is only being followed may be a part of a program, and has none.
    pub(super) assembly: Option<Assembly>,
    pub(super) coloured: Option<LayoutJob>,
    lines: Option<Lines>,
    pub(super) wanted: Option<Wanted>,
}

/// The first word that each line makes, in one version of the program.
pub(super) struct Lines {
    pub(super) map: Arc<SourceMap>,
    /// By the lines of the present text.
    pub(super) words: HashMap<usize, MappedWord>,
    file: usize,
    revision: LineMatch,
}

impl Lines {
    fn new(map: &Arc<SourceMap>, file: usize, text: &str) -> Self {
        let revision = LineMatch::between(map.files[file].text(), text);
        let own = map.words.iter().rev().filter(|word| word.file == file && word.kind != Kind::Literal);
        let words = own.filter_map(|word| Some((revision.forward(word.line)?, *word))).collect();
        Self { map: map.clone(), words, file, revision }
    }

    /// The line of the present text that made the word at an address.
    pub(super) fn line_of(&self, atlas: &Atlas, address: Address) -> Option<usize> {
        let (resident, word) = atlas.owner(address)?;
        let is_ours = Arc::ptr_eq(resident.profile().map(), &self.map) && word.file == self.file;
        self.revision.forward(word.line).filter(|_| is_ours)
    }
}

impl Sheet {
    pub(super) fn of_source(source: &Source) -> Self {
        let has_file = std::path::Path::new(source.name()).is_absolute();
        let name = if has_file { source.name().to_owned() } else { source.label() };
        let (label, opened) = (source.label(), source.text().clone());
        let text = opened.to_string();
        Self {
            name,
            label,
            is_document: false,
            text,
            opened,
            has_file,
            assembly: None,
            coloured: None,
            lines: None,
            wanted: None,
        }
    }

    /// Lets `sheet` hold a document as it is now.
    pub(super) fn show_document(sheet: &mut Option<Self>, document: &Document) {
        sheet.take_if(|sheet| sheet.name != document.name);
        let sheet =
            sheet.get_or_insert_with(|| Self { name: document.name.clone(), ..Self::of_source(&document.source()) });
        (sheet.opened, sheet.has_file) = (document.saved.clone(), document.has_file);
        if !sheet.is_document || *sheet.text != *document.text || document.is_touched && sheet.assembly.is_none() {
            sheet.text = document.text.to_string();
            if document.is_touched { sheet.check() } else { sheet.check_alone() }
        }
    }

    /// Assembles the text as it is now, with the files that it includes.
    pub(super) fn check(&mut self) {
        let source = Document::new(self.name.clone(), self.has_file, self.text.as_str().into()).source();
        self.adopt(Some(asm::assemble(&[source])));
    }

    /// Assembles the text without reading a file. Errors that the lack of one may have caused give no verdict.
    fn check_alone(&mut self) {
        let assembly = asm::assemble(&[Source::new(&self.name, &self.text)]);
        let may_include = self.has_file && self.text.to_ascii_uppercase().contains("INCLUDE");
        let is_doubtful = may_include && assembly.diagnostics().iter().any(Diagnostic::is_error);
        self.adopt((!is_doubtful).then_some(assembly));
    }

    fn adopt(&mut self, assembly: Option<Assembly>) {
        (self.assembly, self.coloured, self.lines, self.is_document) = (assembly, None, None, true);
    }

    pub(super) fn has_file(&self) -> bool {
        self.has_file
    }

    pub(super) fn is_job(&self) -> bool {
        self.assembly.as_ref().is_some_and(|assembly| assembly.map().mobility == Mobility::Job)
    }

    pub(super) fn diagnostics(&self) -> &[Diagnostic] {
        self.assembly.as_ref().map_or(&[], Assembly::diagnostics)
    }

    /// The diagnostics on this text, and not on a file that it includes.
    pub(super) fn own_diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics().iter().filter(|diagnostic| diagnostic.place().file == 0)
    }

    /// The lines of the version that is in core, and that copy; or else those of the present text.
    pub(super) fn locate<'a>(&mut self, atlas: &'a Atlas, pc: Address) -> Option<&'a Resident> {
        let candidates = atlas.owner(pc).map(|(resident, _)| resident).into_iter().chain(atlas.residents());
        let file_in =
            |resident: &Resident| resident.profile().map().files.iter().position(|file| file.label() == self.label);
        let found = candidates.filter_map(|resident| Some((resident, file_in(resident)?))).next();
        let version = found.map(|(resident, file)| (resident.profile().map(), file));
        let version = version.or_else(|| Some((self.assembly.as_ref()?.map(), 0)));
        self.lines.take_if(|lines| version.is_none_or(|(map, _)| !Arc::ptr_eq(map, &lines.map)));
        if self.lines.is_none() {
            self.lines = version.map(|(map, file)| Lines::new(map, file, &self.text));
        }
        found.map(|(resident, _)| resident)
    }

    pub(super) fn lines(&self) -> Option<&Lines> {
        self.lines.as_ref()
    }
}
