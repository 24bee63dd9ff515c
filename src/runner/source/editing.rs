//! Opening, changing, saving and closing the editor's documents. Nothing here gives up an edit unasked.

use std::path::Path;
use std::sync::Arc;

use super::{Template, read};
use crate::asm::Source;
use crate::media::file;
use crate::runner::{Command, Failure, TapeSource, Workstation};
use crate::session::documents::Document;

/// In bytes: several times the source of a program that fills core. The assembler itself takes more.
pub(crate) const LARGEST_DOCUMENT: usize = 1 << 20;
const MOST_DOCUMENTS: usize = 64;

impl Template {
    const fn text(self) -> &'static str {
        match self {
            Self::Empty => "",
            Self::Program => include_str!("../../../assets/pal/templates/program.pal"),
            Self::Job => include_str!("../../../assets/pal/templates/job.pal"),
        }
    }
}

impl Workstation {
    pub(super) fn front_document(&self) -> Result<Document, Failure> {
        self.desk.documents.front().cloned().ok_or_else(|| Failure::new("no source is open in the editor"))
    }

    /// Opens a source, or reads it afresh. One with unsaved edits is only brought to the front.
    pub(super) fn edit(&mut self, origin: &TapeSource) -> Result<(), Failure> {
        let path = if let TapeSource::File(path) = origin { full_name(path) } else { None };
        let source = read(origin)?;
        if source.text().len() > LARGEST_DOCUMENT {
            let cause = format!("the editor takes at most {} MiB; `assemble` takes more", LARGEST_DOCUMENT >> 20);
            return Err(Failure::about(source.label(), cause));
        }
        let fresh =
            Document::new(path.clone().unwrap_or_else(|| source.label()), path.is_some(), source.text().clone());
        match self.desk.documents.get(&fresh.name).filter(|open| open.is_unsaved()).cloned() {
            Some(open) => {
                self.notice(format!("{} is open already, and keeps its unsaved edits", open.label()));
                self.show_document(open)
            }
            None => self.show_document(fresh),
        }
    }

    pub(super) fn new_document(&mut self, template: Template) -> Result<(), Failure> {
        self.show_document(Document::new(self.desk.documents.unused_name("untitled"), false, template.text().into()))
    }

    pub(super) fn raise(&mut self, name: &str) -> Result<(), Failure> {
        let open = self.desk.documents.all();
        let found = self.desk.documents.get(name).or_else(|| open.iter().find(|document| document.label() == name));
        self.show_document(found.cloned().ok_or_else(|| Failure::new(format!("no open source is called `{name}`")))?)
    }

    fn show_document(&mut self, document: Document) -> Result<(), Failure> {
        let documents = &mut self.desk.documents;
        if documents.get(&document.name).is_none() && documents.all().len() >= MOST_DOCUMENTS {
            return Err(Failure::new(format!(
                "{MOST_DOCUMENTS} sources are open, which is the limit: close one first"
            )));
        }
        documents.put(&document.name.clone(), document);
        self.begin(Command::ShowPane("source".to_owned()))
    }

    pub(super) fn change(&mut self, name: String, text: Arc<str>, opened: Arc<str>) {
        let known = self.desk.documents.get(&name).cloned();
        let document = known.unwrap_or_else(|| Document::new(name.clone(), Path::new(&name).is_absolute(), opened));
        self.desk.documents.put(&name, Document { text, is_touched: true, ..document });
    }

    pub(super) fn append(&mut self, line: &str) -> Result<(), Failure> {
        let Document { name, text, saved, .. } = self.front_document()?;
        if text.len() + line.len() >= LARGEST_DOCUMENT {
            return Err(Failure::new(format!("the editor takes at most {} MiB", LARGEST_DOCUMENT >> 20)));
        }
        let ending = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
        self.change(name, format!("{text}{ending}{line}\n").into(), saved);
        Ok(())
    }

    pub(super) fn save_document(&mut self, elsewhere: Option<&Path>) -> Result<(), Failure> {
        let document = self.front_document()?;
        let no_file = || Failure::new(format!("{} has no file yet: give one to save it in", document.name));
        let path = elsewhere.or(document.path()).ok_or_else(no_file)?;
        let refused = |cause| Failure::about(format!("{} is not saved", path.display()), cause);
        let name = full_name(path).ok_or_else(|| refused("its path is not valid Unicode"))?;
        if name != document.name && self.desk.documents.get(&name).is_some_and(Document::is_unsaved) {
            return Err(refused("that file is open too, with unsaved edits of its own"));
        }
        let on_disk = path.is_file().then(|| file::read(path, file::LARGEST_FILE).ok()).flatten();
        let is_changed = |bytes: &Vec<u8>| {
            !Source::from_bytes(&name, bytes)
                .is_ok_and(|found| [&document.saved, &document.text].contains(&found.text()))
        };
        if elsewhere.is_none() && on_disk.as_ref().is_some_and(is_changed) {
            return Err(refused(
                "another program has changed it since it was opened; use Save as, to overwrite it or to keep both",
            ));
        }
        let has_crlf = on_disk.is_some_and(|bytes| bytes.windows(2).any(|pair| pair == b"\r\n"));
        file::write(path, document.text.replace('\n', if has_crlf { "\r\n" } else { "\n" }).as_bytes())?;
        self.notice(format!("Saved {name}"));
        if name != document.name {
            self.desk.documents.close(&name);
        }
        self.desk.documents.put(&document.name, Document::new(name, true, document.text.clone()));
        Ok(())
    }

    pub(super) fn close_document(&mut self, discard: bool) -> Result<(), Failure> {
        let document = self.front_document()?;
        if document.is_unsaved() && !discard {
            return Err(Failure::new(format!("{} has unsaved edits: save them, or add `discard`", document.label())));
        }
        self.desk.documents.close(&document.name);
        Ok(())
    }
}

/// The name by which a file is known in the editor, however its path was written.
fn full_name(path: &Path) -> Option<String> {
    let path = std::path::absolute(path).ok()?;
    let resolved = path.parent().and_then(|folder| folder.canonicalize().ok()).zip(path.file_name());
    resolved.map_or_else(|| path.clone(), |(folder, file)| folder.join(file)).into_os_string().into_string().ok()
}
