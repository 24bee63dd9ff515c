//! Library tapes: the system tape, and those that users build.

mod build;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub(crate) use self::build::{Part, build};
use super::Bundled;
use crate::media::magtape::{Record, Tape, library};

/// The name of the system tape wherever a file may be named, after its `@`.
pub(crate) const SYSTEM: &str = "system";
/// The catalogue's name for the library loader, which the tape loader expects as the first record.
const LOADER: &str = "library";

/// The library loader, then MONIKOR and the jobs, so that searches for them are short, then the other bundled programs.
pub(crate) fn system_tape() -> Tape {
    static TAPE: LazyLock<Tape> = LazyLock::new(|| {
        let mut programs: Vec<_> = super::all().iter().filter(|bundled| is_on_system_tape(bundled)).collect();
        programs.sort_by_key(|bundled| {
            let (group, number) = (bundled.program().group.bits(), bundled.program().number);
            (bundled.name != LOADER, !matches!(group, 4 | 5), group, number)
        });
        library::tape(programs.into_iter().map(record_of))
    });
    TAPE.clone()
}

/// Two kinds of program exist on paper only: those with a loading interlude, and jobs 70 to 77 of group 4, which are
/// there for MONIKOR to ask for.
pub(crate) fn is_on_system_tape(bundled: &Bundled) -> bool {
    let program = bundled.program();
    let asked_for = program.group.bits() == 4 && matches!(program.number.bits(), 0o70..=0o77);
    !asked_for && matches!(bundled.assembly().loadable(), Ok([_])) && library::encode(program).is_ok()
}

fn record_of(bundled: &Bundled) -> Record {
    library::encode(bundled.program()).unwrap_or_else(|error| panic!("{} has no record: {error}", bundled.name))
}

/// A library tape that can be booted: the library loader, then `programs`.
#[cfg(test)]
pub(crate) fn tape_of(programs: &[crate::media::program::Program]) -> Tape {
    let records = programs.iter().map(|program| library::encode(program).unwrap());
    library::tape(super::find(LOADER).map(record_of).into_iter().chain(records))
}
