//! A simulator of the PDP-8 workstation of the BOL nuclear experiment.
//!
//! A [`Workstation`] is the whole installation without its window, and [`asm`] makes tapes for it.
//!
//! ```
//! use bol8::asm::{Format, Source, assemble};
//! use bol8::{Address, Span, Workstation};
//!
//! let echo = Source::new("echo.pal", "*200\nGO, KSF; JMP GO; KRB; TLS; JMP GO\n");
//! let mut workstation = Workstation::new();
//! workstation.load(&assemble(&[echo]).tape(Format::Bin)?)?;
//! workstation.go(Address::new(0o200));
//! workstation.type_text("bol")?;
//! workstation.run(Span::from_secs(1));
//! assert_eq!(workstation.take_output(), "BOL");
//!
//! let mut copy = Workstation::restore(&workstation.save()?)?;
//! copy.script("examine 200")?;
//! assert_eq!(copy.take_output(), "0200: 6031\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Much of what the machine can show is read only by the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod arch;
pub mod asm;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod cli;
mod facade;
mod machine;
mod media;
mod runner;
mod script;
mod session;
mod software;
mod spectrum;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui")]
mod ui;

pub use arch::{Address, MachineTime, ParseOctalError, ParseSpanError, Span, Word};
pub use facade::{Error, Workstation};
pub use machine::Key;

/// The `bol8` program: does what the process's arguments ask for.
#[must_use]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
