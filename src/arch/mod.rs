//! The vocabulary of the PDP-8: words, addresses, instructions, time and characters.

pub(crate) mod charset;
mod instruction;
mod time;
mod word;

pub(crate) use instruction::{Instruction, Iot, Opcode};
pub use time::{MachineTime, ParseSpanError, Span};
pub(crate) use word::Page;
pub use word::{Address, ParseOctalError, Word};
