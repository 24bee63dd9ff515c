//! Paper tapes on their way between host files and the machine.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::{Failure, TapeSource, Unit, Workstation, magtape};
use crate::machine::devices::paper_tape::Reel;
use crate::machine::{Input, Punch};
use crate::media::{self, file, paper};
use crate::software;

/// The host file that each punch writes, and how many frames it holds. A saved session has none.
pub(super) type PunchFiles = HashMap<Punch, (PathBuf, usize)>;

impl TapeSource {
    /// A short name for the tape.
    pub(crate) fn label(&self) -> String {
        match self {
            Self::File(path) => file::label(path),
            Self::Bundled(name) | Self::Bytes { name, .. } => name.clone(),
        }
    }

    /// The frames of a paper tape.
    pub(crate) fn read_paper(&self) -> Result<Vec<u8>, Failure> {
        match self {
            Self::File(path) => Ok(file::read(path, paper::LARGEST_TAPE)?),
            Self::Bytes { bytes, .. } => Ok(bytes.to_vec()),
            Self::Bundled(name) => match software::find(name) {
                Some(program) => Ok(program.tape().to_vec()),
                None => Err(Failure::new(format!("no bundled program is called `{name}`; `bol8 software` lists them"))),
            },
        }
    }
}

impl Workstation {
    pub(super) fn attach(&mut self, unit: Unit, source: &TapeSource, raw: bool) -> Result<(), Failure> {
        match (unit, source) {
            (Unit::Tape(unit), _) => magtape::attach(self, unit, source)?,
            (Unit::Reader(reader), _) => {
                let bytes = source.read_paper()?;
                let (frames, position) = if raw { (bytes, 0) } else { media::paper::for_reader(&bytes, reader.lead()) };
                self.input(Input::Mount(reader, Some(Reel::new(source.label(), frames, position))));
            }
            (Unit::Punch(punch), TapeSource::File(path)) => {
                self.flush_punches()?;
                file::write(path, &[])?;
                self.input(Input::PunchOn(punch, true));
                self.punch_files.insert(punch, (path.clone(), 0));
            }
            (Unit::Punch(_), _) => return Err(Failure::new("a punch needs a file to write")),
        }
        Ok(())
    }

    pub(super) fn detach(&mut self, unit: Unit) -> Result<(), Failure> {
        match unit {
            Unit::Tape(unit) => magtape::detach(self, unit)?,
            Unit::Reader(reader) => self.input(Input::Mount(reader, None)),
            Unit::Punch(punch) => {
                self.switch_punch(punch, false)?;
            }
        }
        Ok(())
    }

    /// Switches a punch, after its file has got all that was punched for it.
    pub(super) fn switch_punch(&mut self, punch: Punch, on: bool) -> Result<(), Failure> {
        self.flush_punches()?;
        self.punch_files.remove(&punch);
        self.input(Input::PunchOn(punch, on));
        Ok(())
    }

    pub(super) fn load(&mut self, source: &TapeSource, start: bool) -> Result<(), Failure> {
        let about = |cause: &dyn std::fmt::Display| Failure::about(source.label(), cause);
        let image = paper::load(&source.read_paper()?).map_err(|cause| about(&cause))?;
        let unknown = || about(&"the tape does not say where it starts; load it, and give the address to `go`");
        let start = if start { Some(image.start.ok_or_else(unknown)?) } else { None };
        self.input(Input::Deposit(image.words.into()));
        if let Some(address) = start {
            self.input(Input::Go(address));
        }
        Ok(())
    }

    pub(super) fn flush_punches(&mut self) -> Result<(), Failure> {
        for (punch, (path, written)) in &mut self.punch_files {
            let frames = self.timeline.state().machine.devices.punch(*punch).frames();
            if frames.len() != *written {
                write_frames(path, frames)?;
                *written = frames.len();
            }
        }
        Ok(())
    }

    pub(super) fn save_punched(&self, punch: Punch, path: &Path) -> Result<(), Failure> {
        match self.machine().devices.punch(punch).frames() {
            frames if frames.is_empty() => Err(Failure::new("that punch has punched nothing")),
            frames => write_frames(path, frames),
        }
    }

    pub(super) fn save_paper(&self, path: &Path) -> Result<(), Failure> {
        Ok(file::write(path, self.machine().devices.teletype.paper.text().as_bytes())?)
    }
}

fn write_frames(path: &Path, frames: &imbl::Vector<u8>) -> Result<(), Failure> {
    Ok(file::write(path, &frames.iter().copied().collect::<Vec<_>>())?)
}
