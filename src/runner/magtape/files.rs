//! The host files behind the mounted tapes.
//!
//! A file is replaced in one step, only after the machine has written on its tape, and only if it is still as it
//! was when it was last read or written here.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::machine::devices::magtape::{TapeControl, Transport, Unit};
use crate::media::file;
use crate::media::magtape::{Tape, image};
use crate::runner::Failure;

/// What the host knows of the mounted tapes. A saved session has none of it, and a restore resets it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Files([Option<Kept>; 2]);

/// The last state of a reel that a file holds.
#[derive(Debug, Clone)]
struct Kept {
    /// Tells the reel from others that the unit has had.
    mounts: u64,
    tape: Tape,
    /// The file that follows the reel. A copy made with `save` does not.
    home: Option<Home>,
}

#[derive(Debug, Clone)]
pub(super) struct Home {
    path: PathBuf,
    /// The file's size and time of change, if it exists.
    stamp: Option<(u64, Option<SystemTime>)>,
}

impl Home {
    /// The file as it is now.
    pub(super) fn at(path: &Path) -> Self {
        Self { path: path.to_owned(), stamp: fs::metadata(path).ok().map(|meta| (meta.len(), meta.modified().ok())) }
    }

    fn rewrite(self, tape: &Tape) -> Result<Self, Failure> {
        if Self::at(&self.path).stamp.is_some_and(|stamp| Some(stamp) != self.stamp) {
            return Err(Failure::new(format!("{} has been changed since it was mounted", self.path.display())));
        }
        file::write(&self.path, &image::write(tape))?;
        Ok(Self::at(&self.path))
    }
}

impl Files {
    fn kept(&self, unit: Unit, transport: &Transport) -> Option<&Kept> {
        self.0[unit.index()].as_ref().filter(|kept| kept.mounts == transport.mounts())
    }

    /// The file that follows the reel on `unit`.
    pub(crate) fn path(&self, unit: Unit, control: &TapeControl) -> Option<&Path> {
        Some(&self.kept(unit, control.unit(unit))?.home.as_ref()?.path)
    }

    /// Whether the machine has written something on the reel that no file holds or is going to get.
    pub(crate) fn is_unsaved(&self, unit: Unit, control: &TapeControl) -> bool {
        let transport = control.unit(unit);
        let is_safe =
            |tape: &Tape| self.kept(unit, transport).is_some_and(|kept| kept.home.is_some() || kept.tape == *tape);
        transport.reel().is_some_and(|reel| reel.written && !is_safe(&reel.tape))
    }

    /// Notes that a file holds the reel as it is now.
    pub(super) fn keep(&mut self, unit: Unit, control: &TapeControl, home: Option<Home>) {
        let transport = control.unit(unit);
        self.0[unit.index()] =
            transport.reel().map(|reel| Kept { mounts: transport.mounts(), tape: reel.tape.clone(), home });
    }

    /// Brings the file of `unit` up to date. After a failure the reel has no file any more, so it is told once.
    pub(super) fn flush(&mut self, unit: Unit, control: &TapeControl) -> Result<(), Failure> {
        let transport = control.unit(unit);
        if let Some(kept) = &mut self.0[unit.index()]
            && let Some(reel) = transport.reel()
            && kept.mounts == transport.mounts()
            && reel.written
            && kept.tape != reel.tape
            && let Some(home) = kept.home.take()
        {
            let advice = |cause| Failure::new(format!("{cause}; the file is left as it is, so save {unit} elsewhere"));
            kept.home = Some(home.rewrite(&reel.tape).map_err(advice)?);
            kept.tape = reel.tape.clone();
        }
        Ok(())
    }
}
