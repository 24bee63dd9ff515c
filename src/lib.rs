//! A simulator of the PDP-8 workstation of the BOL nuclear experiment.

// Much of what the machine can show is read only by the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod arch;
pub mod asm;
mod cli;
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
pub use machine::Key;
pub use media::paper::TapeError;

/// The `bol8` program: does what the process's arguments ask for.
#[must_use]
pub fn main() -> std::process::ExitCode {
    cli::main()
}
