//! The computer and its peripherals.

pub(crate) mod devices;
mod memory;

pub(crate) use memory::Core;
