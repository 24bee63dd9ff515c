//! The window. Panes read a [`crate::runner::View`] and send commands; nothing here waits for the machine.

mod app;
mod autosave;
#[cfg(feature = "benchmarks")]
pub(crate) mod benchmark;
mod chooser;
mod connection;
#[cfg(test)]
mod harness;
mod help;
mod keeper;
mod launch;
mod layout;
mod log;
mod menus;
mod open;
mod panes;
mod question;
mod shell;
mod status;
#[cfg(test)]
mod tests;
mod theme;
mod tour;
mod welcome;
mod widgets;

pub(crate) use launch::run;
