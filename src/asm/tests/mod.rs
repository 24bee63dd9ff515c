//! Tests of the assembler.

mod archive;
mod faults;
mod files;
mod fuzz;
mod language;
mod palbart;
pub(crate) mod random;
mod relocation;

use super::{Assembly, Source, assemble, assembled};

/// The words that `text` makes, in the order of loading.
#[track_caller]
fn words(text: &str) -> Vec<u16> {
    assembled(text).map().words.iter().map(|mapped| mapped.word.bits()).collect()
}

/// What the assembly leaves in core: each address with its word, in rising order.
fn image(assembly: &Assembly) -> Vec<(u16, u16)> {
    let words = assembly.map().words.iter().map(|mapped| (mapped.address.bits(), mapped.word.bits()));
    words.collect::<std::collections::BTreeMap<_, _>>().into_iter().collect()
}

/// Holds that `text` gives just one diagnostic, and that `LINE:COLUMN: level: message` has `expected` in it.
#[track_caller]
fn diagnosed(text: &str, expected: &str) {
    let assembly = assemble(&[Source::new("test.pal", text)]);
    assert_eq!(assembly.diagnostics().len(), 1, "{text:?} gave\n{}", assembly.report());
    assert!(assembly.report().contains(expected), "{text:?} gave\n{}", assembly.report());
}
