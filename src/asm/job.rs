//! The rules for a program marked `.JOB`, whose pages a loader scatters over core.

use super::diagnostic::Fault;
use super::{Placed, Relocation};

/// Checks a job. `words` holds each word in the order of the source, and then the literals.
pub(super) fn check(words: &[Placed]) -> Vec<Fault> {
    let strays = words.iter().filter(|placed| match placed.relocation {
        Relocation::Pointer(page) => placed.word.address().page() != page,
        Relocation::Fixed => false,
    });
    let message = "this points outside the page of its label, and the pages of a job move apart";
    strays.map(|placed| Fault::error(placed.place, message)).collect()
}
