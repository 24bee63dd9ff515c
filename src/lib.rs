//! A simulator of the PDP-8 workstation of the BOL nuclear experiment.

// Much of what the machine can show is read only by the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod arch;
pub mod asm;
mod machine;
mod media;
mod software;
mod spectrum;
#[cfg(feature = "gui")]
mod ui;

pub use arch::{Address, MachineTime, ParseOctalError, ParseSpanError, Span, Word};
