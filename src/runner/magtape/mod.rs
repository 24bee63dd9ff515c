//! Commands for the magnetic tape units.

mod files;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

pub(crate) use self::files::Files;
use self::files::Home;
use super::{Failure, TapeSource, Workstation};
use crate::machine::devices::magtape::{Injection, Input, Reel, Tally, TapeControl, Unit};
use crate::machine::{self, Reader};
use crate::media::file;
use crate::media::magtape::{Listing, Tape, image};
use crate::software::{self, library};

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// Mounts a blank reel with the ring in. What is written goes to `file`, which must not exist yet.
    New {
        unit: Unit,
        file: Option<PathBuf>,
        feet: u32,
    },
    /// Builds a library that can be booted, and mounts it.
    Library(Unit, Vec<library::Part>),
    /// Builds a library that can be booted, and writes its image.
    SaveLibrary(PathBuf, Vec<library::Part>),
    Ring(Unit, bool),
    Rewind(Unit),
    /// Writes a copy of the tape.
    Save(Unit, PathBuf),
    List(Unit),
    Assert(Unit, Count, u64),
    Inject(Option<Injection>),
    /// Puts the SHRIMP loader in core and the tape loader in the reader, and starts. An empty unit 0 gets the system tape.
    Boot,
}

/// Something that is counted for each reel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    Records,
    Reads,
    Writes,
    Backspaces,
    ParityErrors,
    TimingErrors,
}

impl Count {
    pub(crate) const ALL: [Self; 6] =
        [Self::Records, Self::Reads, Self::Writes, Self::Backspaces, Self::ParityErrors, Self::TimingErrors];

    /// The name in scripts.
    pub(crate) const fn name(self) -> &'static str {
        ["records", "reads", "writes", "backspaces", "parity-errors", "timing-errors"][self as usize]
    }

    fn of(self, tape: &Tape, tally: Tally) -> u64 {
        match self {
            Self::Records => tape.records().count() as u64,
            Self::Reads => tally.reads,
            Self::Writes => tally.writes,
            Self::Backspaces => tally.backspaces,
            Self::ParityErrors => tally.parity_errors,
            Self::TimingErrors => tally.timing_errors,
        }
    }
}

impl From<Command> for super::Command {
    fn from(command: Command) -> Self {
        Self::Magtape(command)
    }
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    match command {
        Command::New { file: Some(path), .. } if path.exists() => {
            let advice = "exists already; to write on it, attach it and put the ring in";
            return Err(Failure::new(format!("{} {advice}", path.display())));
        }
        Command::New { unit, file: Some(path), feet } => {
            file::write(&path, &[])?;
            change_reel(workstation, unit, Some(Reel::blank(file::label(&path), feet)), Some(Home::at(&path)))?;
        }
        Command::New { unit, file: None, feet } => {
            change_reel(workstation, unit, Some(Reel::blank("new tape", feet)), None)?;
        }
        Command::Library(unit, parts) => {
            change_reel(workstation, unit, Some(Reel::recorded("library", library::build(&parts, true)?)), None)?;
        }
        Command::SaveLibrary(path, parts) => file::write(&path, &image::write(&library::build(&parts, true)?))?,
        Command::Ring(unit, ring) => set_ring(workstation, unit, ring)?,
        Command::Rewind(unit) => {
            reel(workstation, unit)?;
            operate(workstation, Input::Rewind(unit));
        }
        Command::Save(unit, path) => save(workstation, unit, &path)?,
        Command::List(unit) => {
            let listing = Listing::of(&reel(workstation, unit)?.tape).to_string();
            listing.lines().for_each(|line| workstation.say(line));
        }
        Command::Assert(unit, count, expected) => {
            let found = count.of(&reel(workstation, unit)?.tape, control(workstation).unit(unit).tally());
            if found != expected {
                return Err(Failure::new(format!("{unit} counts {found} {}, not {expected}", count.name())));
            }
        }
        Command::Inject(injection) => operate(workstation, Input::Inject(injection)),
        Command::Boot => boot(workstation)?,
    }
    Ok(())
}

/// Mounts a tape with no ring. A bundled program comes as a library of its own.
pub(super) fn attach(workstation: &mut Workstation, unit: usize, source: &TapeSource) -> Result<(), Failure> {
    let read = |bytes: &[u8]| {
        let fault = if image::is_image(bytes) { "is damaged" } else { "is damaged, or is no .tap image" };
        image::read(bytes).map_err(|cause| Failure::about(format!("{} {fault}", source.label()), cause))
    };
    let (tape, home) = match source {
        TapeSource::File(path) => {
            // The file may be one that a unit is writing.
            flush(workstation)?;
            let home = Home::at(path);
            (read(&file::read(path, image::LARGEST)?)?, Some(home))
        }
        TapeSource::Bytes { bytes, .. } => (read(bytes)?, None),
        TapeSource::Bundled(name) if name == library::SYSTEM => (library::system_tape(), None),
        TapeSource::Bundled(name) => (library::build(&[library::Part::Bundled(name.clone())], true)?, None),
    };
    change_reel(workstation, numbered(unit)?, Some(Reel::recorded(source.label(), tape)), home)
}

pub(super) fn detach(workstation: &mut Workstation, unit: usize) -> Result<(), Failure> {
    change_reel(workstation, numbered(unit)?, None, None)
}

/// Writes what has been recorded back to the host files. Looking at the past takes nothing out of them.
pub(super) fn flush(workstation: &mut Workstation) -> Result<(), Failure> {
    let timeline = &workstation.timeline;
    let in_the_past = workstation.machine().now() < timeline.reach().1;
    let latest = if in_the_past { timeline.latest() } else { timeline.state().clone() };
    let [zero, one] = Unit::BOTH.map(|unit| workstation.magtape_files.flush(unit, &latest.machine.devices.magtape));
    zero.and(one)
}

fn numbered(unit: usize) -> Result<Unit, Failure> {
    Unit::BOTH.get(unit).copied().ok_or_else(|| Failure::new(format!("there is no tape unit {unit}")))
}

fn control(workstation: &Workstation) -> &TapeControl {
    &workstation.machine().devices.magtape
}

fn reel(workstation: &Workstation, unit: Unit) -> Result<&Reel, Failure> {
    control(workstation).unit(unit).reel().ok_or_else(|| Failure::new(format!("there is no tape on {unit}")))
}

fn operate(workstation: &mut Workstation, input: Input) {
    workstation.input(machine::Input::Magtape(input));
}

fn change_reel(
    workstation: &mut Workstation,
    unit: Unit,
    reel: Option<Reel>,
    home: Option<Home>,
) -> Result<(), Failure> {
    flush(workstation)?;
    if workstation.magtape_files.is_unsaved(unit, control(workstation)) {
        workstation.put_aside(workstation.state().clone());
        workstation.notice(format!("what was written on {unit} is in no file; `undo` brings the tape back"));
    }
    operate(workstation, reel.map_or(Input::Unmount(unit), |reel| Input::Mount(unit, reel)));
    workstation.magtape_files.keep(unit, &workstation.timeline.state().machine.devices.magtape, home);
    Ok(())
}

fn set_ring(workstation: &mut Workstation, unit: Unit, ring: bool) -> Result<(), Failure> {
    reel(workstation, unit)?;
    if let Some(path) = workstation.magtape_files.path(unit, control(workstation))
        && ring
        && path.metadata().is_ok_and(|meta| meta.permissions().readonly())
    {
        return Err(Failure::new(format!("{} is read-only, so its reel takes no ring", path.display())));
    }
    operate(workstation, Input::Ring(unit, ring));
    Ok(())
}

fn save(workstation: &mut Workstation, unit: Unit, path: &Path) -> Result<(), Failure> {
    file::write(path, &image::write(&reel(workstation, unit)?.tape))?;
    let (control, files) = (&workstation.timeline.state().machine.devices.magtape, &mut workstation.magtape_files);
    match files.path(unit, control) {
        None => files.keep(unit, control, None),
        Some(own) if own.canonicalize().ok() == path.canonicalize().ok() => {
            files.keep(unit, control, Some(Home::at(path)));
        }
        Some(_) => {}
    }
    Ok(())
}

fn boot(workstation: &mut Workstation) -> Result<(), Failure> {
    let bundled = |name: &str| TapeSource::Bundled(name.to_owned());
    let shrimp = software::find("shrimp").ok_or_else(|| Failure::new("the SHRIMP loader is not bundled"))?;
    if reel(workstation, Unit::Zero).is_err() {
        attach(workstation, 0, &bundled(library::SYSTEM))?;
    } else {
        operate(workstation, Input::Rewind(Unit::Zero));
    }
    workstation.input(machine::Input::DiscardKeys);
    workstation.input(machine::Input::Deposit(shrimp.program().words().collect()));
    workstation.attach(super::Unit::Reader(Reader::Teletype), &bundled("tape-loader"), false)?;
    workstation.input(machine::Input::Go(shrimp.address("START")));
    Ok(())
}
