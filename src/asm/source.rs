//! Source files, the places in them, and where `INCLUDE` finds more.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

use super::Error;
use crate::arch::charset;
use crate::media::paper::{self, Contents};
use crate::media::{file, text};

/// Every bundled PAL file.
pub(crate) static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/pal");

/// The largest source file: about a hundred times the largest program that fits in core.
const LARGEST_SOURCE: u64 = 16 << 20;
const MOST_FILES: usize = 256;

/// A PAL source text, and the name by which messages call it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    name: String,
    text: Arc<str>,
    /// Where `INCLUDE` looks first.
    #[serde(skip)]
    folder: Option<PathBuf>,
}

impl Source {
    /// A source that is in no file. It can include only the bundled files.
    #[must_use]
    pub fn new(name: &str, text: &str) -> Self {
        let text = if text.contains('\r') { text::decode(text.as_bytes()).into() } else { text.into() };
        Self { name: name.to_owned(), text, folder: None }
    }

    /// Reads a file in any usual encoding, or the image of a paper tape with text on it.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is larger than 16 MiB, or is a binary tape.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let bytes = file::read(path, LARGEST_SOURCE).map_err(Error::new)?;
        Ok(Self { folder: path.parent().map(Path::to_owned), ..Self::from_bytes(&path.to_string_lossy(), &bytes)? })
    }

    /// The contents of a file in any usual encoding, or of a paper tape with text on it.
    pub(crate) fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let binary = || Error::new(format!("{name} is a binary tape, not a PAL source"));
        Ok(Self::new(name, &decode(bytes).ok_or_else(binary)?))
    }

    /// A text that stands for the file at `path`, whatever that holds now.
    pub(crate) fn in_file(path: &Path, text: &str) -> Self {
        Self { folder: path.parent().map(Path::to_owned), ..Self::new(&path.to_string_lossy(), text) }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &Arc<str> {
        &self.text
    }

    /// The file's name without its folder.
    pub(crate) fn label(&self) -> String {
        file::label(Path::new(&self.name))
    }

    /// The file's name without folder and extension.
    pub(crate) fn stem(&self) -> String {
        Path::new(&self.name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// Decodes host text, or a teletype's: with bit 200 set or parity in it, and with leader and rubouts.
pub(super) fn decode(bytes: &[u8]) -> Option<String> {
    match paper::inspect(bytes) {
        Contents::Text(text) => Some(text.text),
        Contents::Binary(_) => None,
        // Too short to be recognised, or no text at all; then the errors will say so.
        Contents::Unknown if bytes.iter().all(|byte| !(1..charset::MARK).contains(byte)) => {
            Some(text::decode(&bytes.iter().filter_map(|code| charset::transcribed(*code)).collect::<Vec<_>>()))
        }
        Contents::Unknown => Some(text::decode(bytes)),
    }
}

/// A stretch of one line of one of an assembly's files.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place {
    /// An index into the assembly's files.
    pub(crate) file: usize,
    /// Counted from 1.
    pub(crate) line: usize,
    /// Byte offsets into the file's text.
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Place {
    pub(crate) fn bytes(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What an `INCLUDE` asks for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Wanted {
    /// A file of an `include` folder, or a bundled one.
    Library(String),
    /// A path from the folder of the including file.
    Path(String),
}

/// The sources that were given, followed by those that they include. Each is read once for all passes.
pub(super) struct Files {
    sources: Vec<Source>,
    given: usize,
    found: HashMap<(usize, Wanted), Result<usize, String>>,
}

impl Files {
    pub(super) fn new(sources: &[Source]) -> Self {
        Self { sources: sources.to_vec(), given: sources.len(), found: HashMap::new() }
    }

    pub(super) fn given(&self) -> Range<usize> {
        0..self.given
    }

    pub(super) fn get(&self, file: usize) -> &Source {
        &self.sources[file]
    }

    pub(super) fn into_sources(self) -> Vec<Source> {
        self.sources
    }

    /// The file that `wanted` means when it is included from the file `from`.
    pub(super) fn include(&mut self, from: usize, wanted: Wanted) -> Result<usize, String> {
        let key = (from, wanted);
        if let Some(found) = self.found.get(&key) {
            return found.clone();
        }
        let found = find(&self.sources[from], &key.1).and_then(|source| self.add(source));
        self.found.insert(key, found.clone());
        found
    }

    /// The same text is the same file, by whatever path it was reached.
    fn add(&mut self, source: Source) -> Result<usize, String> {
        if let Some(known) = self.sources.iter().position(|known| known.text == source.text) {
            return Ok(known);
        }
        if self.sources.len() >= self.given + MOST_FILES {
            return Err(format!("more than {MOST_FILES} files are included"));
        }
        self.sources.push(source);
        Ok(self.sources.len() - 1)
    }
}

fn find(from: &Source, wanted: &Wanted) -> Result<Source, String> {
    let read = |path: &Path| Source::read(path).map_err(|error| error.to_string());
    match (wanted, &from.folder) {
        (Wanted::Path(path), Some(folder)) if folder.join(path).is_file() => read(&folder.join(path)),
        (Wanted::Path(path), Some(folder)) => Err(format!("there is no file {}", folder.join(path).display())),
        (Wanted::Path(path), None) => Err(format!("this source is in no folder, so `{path}` cannot be beside it")),
        (Wanted::Library(name), folder) => {
            let within = format!("include/{name}.pal");
            let mut nearby = folder.iter().flat_map(|folder| [folder.join(&within), folder.join("..").join(&within)]);
            match nearby.find(|path| path.is_file()) {
                Some(path) => read(&path),
                None => BUNDLED
                    .get_file(&within)
                    .and_then(include_dir::File::contents_utf8)
                    .map(|text| Source::new(&within, text))
                    .ok_or_else(|| format!("there is no {within}, beside this source or among the bundled files")),
            }
        }
    }
}
