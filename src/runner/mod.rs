//! Commands in, views out.
//!
//! A [`Workstation`] carries out [`Command`]s and has no idea of wall time. An [`Engine`] paces one for the
//! window, and an [`Emulator`] gives the engine a thread.

mod command;
pub(crate) mod debug;
pub(crate) mod display;
mod emulator;
mod engine;
pub(crate) mod experiment;
mod goal;
mod inspect;
pub(crate) mod magtape;
pub(crate) mod monikor;
pub(crate) mod paper;
mod saving;
pub(crate) mod source;
mod tapes;
#[cfg(test)]
mod tests;
mod view;
mod watcher;
mod workstation;

pub(crate) use command::{Command, Failure, Place, Statement, TapeSource, Unit, What};
pub(crate) use emulator::Emulator;
pub(crate) use engine::{Engine, Event, Pace, Request};
pub(crate) use view::{Playing, View};
pub(crate) use watcher::Detail;
pub(crate) use workstation::{Output, Workstation};
