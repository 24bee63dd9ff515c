//! The PAL assembler: all of PAL III, the usual parts of PAL8, and pseudo-ops for SHRIMP tapes.
//!
//! ```
//! use bol8::asm::{Source, Format, assemble};
//!
//! let assembly = assemble(&[Source::new("echo.pal", "*200\nGO, KSF; JMP GO; KRB; TLS; JMP GO\n")]);
//! assert!(assembly.diagnostics().is_empty());
//! assert!(assembly.listing().contains("6031"));
//! let tape: Vec<u8> = assembly.tape(Format::Bin)?;
//! # Ok::<(), bol8::asm::Error>(())
//! ```

mod assembly;
mod conditional;
mod cursor;
mod diagnostic;
mod directive;
mod expression;
mod job;
mod layout;
mod listing;
mod literals;
mod map;
mod pass;
mod permanent;
mod revision;
mod source;
mod symbols;
mod tape_directive;
#[cfg(test)]
pub(crate) mod tests;
mod tokens;
mod value;

pub use assembly::{Assembly, Error};
pub use diagnostic::Diagnostic;
pub(crate) use map::{Kind, MappedSymbol, MappedWord, Mobility, Placed, Relocation, SourceMap};
pub(crate) use revision::LineMatch;
pub use source::Source;
pub(crate) use source::{BUNDLED, Place};
pub(crate) use tokens::{Token, tokens};

pub use crate::media::paper::Format;

/// Assembles `sources`, in their order, as one program.
///
/// What is wrong with them is in [`Assembly::diagnostics`].
#[must_use]
pub fn assemble(sources: &[Source]) -> Assembly {
    let mut files = source::Files::new(sources);
    let output = pass::run_until_settled(&mut files);
    Assembly::new(output, files.into_sources())
}

/// Assembles a test's program, which must have no errors.
#[cfg(test)]
#[track_caller]
pub(crate) fn assembled(text: &str) -> Assembly {
    let assembly = assemble(&[Source::new("test.pal", text)]);
    assert!(!assembly.has_errors(), "{}", assembly.report());
    assembly
}
