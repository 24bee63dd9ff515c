//! The bundled PDP-8 programs, their tapes, and readers of their tables.

mod catalogue;
pub(crate) mod display;
pub(crate) mod experiment;
pub(crate) mod library;
pub(crate) mod loaders;
pub(crate) mod monikor;
pub(crate) mod tracers;

pub(crate) use catalogue::{Bundled, Section, all, find, named};
