//! Builds a library tape from paper tapes, PAL sources, bundled programs and other libraries.

use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};

use super::{LOADER, SYSTEM, system_tape};
use crate::asm::{self, Source};
use crate::media::file::{self, FileError};
use crate::media::magtape::Tape;
use crate::media::magtape::image::{self, ImageError};
use crate::media::magtape::library::{self, RecordError};
use crate::media::paper::{self, Contents, Format, Segment, TapeError};
use crate::media::program::{Block, Program};

/// Where one or more programs for a library come from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Part {
    /// A binary paper tape, a PAL source or a library tape. The content decides.
    File(PathBuf),
    /// A bundled program, or all of the system tape.
    Bundled(String),
}

impl Part {
    /// Takes `@name` for a bundled program, and anything else for a path.
    pub(crate) fn named(path: PathBuf) -> Self {
        match path.to_str().and_then(|text| text.strip_prefix('@')) {
            Some(name) => Self::Bundled(name.to_owned()),
            None => Self::File(path),
        }
    }

    fn programs(&self) -> Result<Vec<Program>, Cause> {
        match self {
            Self::Bundled(name) if name.eq_ignore_ascii_case(SYSTEM) => from_library(&system_tape()),
            Self::Bundled(name) => from_assembly(crate::software::find(name).ok_or(Cause::NotBundled)?.assembly()),
            Self::File(path) => from_file(path),
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Bundled(name) => write!(f, "@{name}"),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{part} cannot go into a library: {cause}")]
pub(crate) struct BuildError {
    part: Part,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Paper(#[from] TapeError),
    #[error(transparent)]
    Image(#[from] ImageError),
    #[error(transparent)]
    Record(#[from] RecordError),
    #[error("it does not assemble\n{0}")]
    Assembly(#[from] asm::Error),
    #[error("no bundled program has that name; `bol8 software` lists them")]
    NotBundled,
    #[error("it has a loading interlude, which works only from paper tape")]
    Interlude,
    #[error("its record {0} is bad, or is no library record")]
    ForeignRecord(usize),
    #[error("the name {name} is taken already, by {owner}")]
    NameTaken { name: String, owner: String },
}

/// A library of the programs in `parts`, in their order. If it is `bootable`, the library loader comes first.
pub(crate) fn build(parts: &[Part], bootable: bool) -> Result<Tape, BuildError> {
    let loader = Part::Bundled(LOADER.to_owned());
    let (mut records, mut owners) = (Vec::new(), HashMap::new());
    for part in bootable.then_some(&loader).into_iter().chain(parts) {
        let failed = |cause| BuildError { part: part.clone(), cause };
        for program in part.programs().map_err(failed)? {
            let record = library::encode(&program).map_err(|error| failed(error.into()))?;
            let name = library::record_name(&program.name);
            match owners.insert(name.clone(), (part, record.clone())) {
                None => records.push(record),
                // The same program twice, such as the loader at the head of another library, is kept once.
                Some((_, earlier)) if earlier == record => {}
                Some((owner, _)) => return Err(failed(Cause::NameTaken { name, owner: owner.to_string() })),
            }
        }
    }
    Ok(library::tape(records))
}

fn from_file(path: &Path) -> Result<Vec<Program>, Cause> {
    let bytes = file::read(path, image::LARGEST)?;
    if image::is_image(&bytes) {
        return from_library(&image::read(&bytes)?);
    }
    if bytes.len() as u64 > paper::LARGEST_TAPE {
        return Err(FileError::TooLarge { path: path.to_owned(), limit: paper::LARGEST_TAPE }.into());
    }
    let mut programs = match paper::inspect(&bytes) {
        Contents::Text(_) => from_assembly(&asm::assemble(&[Source::read(path)?]))?,
        contents => from_paper(contents.sound_segments()?)?,
    };
    for program in programs.iter_mut().filter(|program| program.name.trim().is_empty()) {
        program.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(programs)
}

fn from_assembly(assembly: &asm::Assembly) -> Result<Vec<Program>, Cause> {
    match assembly.loadable()? {
        [program] => Ok(vec![program.clone()]),
        _ => Err(Cause::Interlude),
    }
}

/// Each SHRIMP segment is a program. The segments of a BIN or RIM tape make one together.
fn from_paper(segments: &[Segment]) -> Result<Vec<Program>, Cause> {
    if segments.iter().any(|segment| segment.format != Format::Shrimp) {
        return Ok(vec![Program::fixed(Block::gather(segments.iter().flat_map(Segment::words)))]);
    }
    let resumed = segments.windows(2).any(|pair| pair[0].program.name == pair[1].program.name);
    if resumed || segments.iter().any(|segment| segment.program.blocks.iter().any(|block| segment.is_interlude(block)))
    {
        return Err(Cause::Interlude);
    }
    Ok(segments.iter().map(|segment| segment.program.clone()).collect())
}

fn from_library(tape: &Tape) -> Result<Vec<Program>, Cause> {
    let program =
        |(record, number)| library::decode(record).filter(|_| !record.bad).ok_or(Cause::ForeignRecord(number));
    tape.records().zip(1..).map(program).collect()
}
