//! Readers of MONIKOR's tables. Core may hold anything, so nothing in it is trusted.

mod tables;
#[cfg(test)]
mod tests;
mod timing;

use std::sync::LazyLock;

pub(crate) use self::tables::{Job, Owner, State, Tables, name_at};
pub(crate) use self::timing::{Runner, Turn, handovers, turns};
use super::Bundled;
use crate::arch::{Address, Word};
use crate::asm::Kind;
use crate::machine::{Core, Machine};

fn program() -> &'static Bundled {
    static PROGRAM: LazyLock<&Bundled> = LazyLock::new(|| super::find("monikor").expect("MONIKOR is bundled"));
    &PROGRAM
}

/// Whether core holds MONIKOR, though the operator may have patched it.
pub(crate) fn is_resident(core: &Core) -> bool {
    static SAMPLE: LazyLock<Vec<(Address, Word)>> = LazyLock::new(|| {
        let code = program().map().words.iter().filter(|word| word.kind == Kind::Instruction);
        code.step_by(8).map(|word| (word.address, word.word)).collect()
    });
    10 * SAMPLE.iter().filter(|(at, word)| core[*at] != *word).count() < SAMPLE.len()
}

/// Whether MONIKOR is there to read what is typed.
pub(crate) fn is_listening(machine: &Machine) -> bool {
    machine.is_running() && is_resident(&machine.core)
}
