//! The processor, the panel and DEC's peripherals, driven as an operator drives them.

mod archive;
mod equivalence;
mod instructions;
mod panel;
mod peripherals;
pub(crate) mod random;
mod simh;
