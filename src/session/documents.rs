//! The sources that are open in the editor. They are saved with the session, so an edit outlives the window.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::asm::Source;
use crate::media::file;

/// A text in the editor.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Document {
    /// The full path of its file, or a plain name if it has none. No two documents share one.
    pub(crate) name: String,
    pub(crate) has_file: bool,
    pub(crate) text: Arc<str>,
    /// The text as it was opened, or last saved.
    pub(crate) saved: Arc<str>,
    /// Whether the user has opened or changed it since the last restore. Only then are its includes read unasked.
    #[serde(skip)]
    pub(crate) is_touched: bool,
}

impl Document {
    pub(crate) fn new(name: String, has_file: bool, text: Arc<str>) -> Self {
        Self { name, has_file, saved: text.clone(), text, is_touched: true }
    }

    pub(crate) fn is_unsaved(&self) -> bool {
        self.text != self.saved
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.has_file.then(|| Path::new(&self.name))
    }

    /// Its name without a folder.
    pub(crate) fn label(&self) -> String {
        file::label(Path::new(&self.name))
    }

    pub(crate) fn source(&self) -> Source {
        self.path().map_or_else(|| Source::new(&self.name, &self.text), |path| Source::in_file(path, &self.text))
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Documents {
    open: Vec<Document>,
    /// The name of the one that commands act on.
    front: String,
    /// Goes up whenever one is brought to the front, even if it was there already.
    #[serde(default)]
    raised: u64,
}

impl Documents {
    pub(crate) fn all(&self) -> &[Document] {
        &self.open
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Document> {
        self.open.iter().find(|document| document.name == name)
    }

    pub(crate) fn front(&self) -> Option<&Document> {
        self.get(&self.front).or(self.open.last())
    }

    pub(crate) fn raised(&self) -> u64 {
        self.raised
    }

    /// Puts `document` in the place of the one called `name`, or else after the others, and brings it to the front.
    pub(crate) fn put(&mut self, name: &str, document: Document) {
        (self.front, self.raised) = (document.name.clone(), self.raised.wrapping_add(1));
        match self.open.iter_mut().find(|known| known.name == name) {
            Some(known) => *known = document,
            None => self.open.push(document),
        }
    }

    pub(crate) fn close(&mut self, name: &str) {
        self.open.retain(|document| document.name != name);
    }

    /// `stem.pal`, or with a number after the stem if that is taken.
    pub(crate) fn unused_name(&self, stem: &str) -> String {
        let numbered = (2..self.open.len() + 2).map(|number| format!("{stem}-{number}.pal"));
        std::iter::once(format!("{stem}.pal")).chain(numbered).find(|name| self.get(name).is_none()).unwrap_or_default()
    }

    /// Takes over the unsaved edits of the session that this one replaces. Where both have some, both are kept.
    pub(crate) fn keep_unsaved(&mut self, replaced: &Self) {
        for document in replaced.open.iter().filter(|document| document.is_unsaved()) {
            if self.open.iter().any(|known| known.text == document.text && known.is_unsaved()) {
                continue;
            }
            if let Some(own) = self.get(&document.name).filter(|own| own.is_unsaved()).cloned() {
                let name = self.unused_name(&format!("{}-restored", own.source().stem()));
                self.open.push(Document { name, has_file: false, ..own });
            }
            self.put(&document.name, document.clone());
        }
    }
}
