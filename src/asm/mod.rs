//! The PAL assembler.
