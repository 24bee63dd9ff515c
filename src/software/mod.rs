//! The bundled PDP-8 programs, their tapes, and readers of their tables.

mod catalogue;
pub(crate) mod experiment;
pub(crate) mod library;
#[cfg(test)]
mod loaders;
pub(crate) mod monikor;
#[cfg(test)]
mod tracers;

pub(crate) use catalogue::{Bundled, Section, all, find, named};
