//! The window. Panes read a [`crate::runner::View`] and send commands; nothing here waits for the machine.

mod app;
mod chooser;
mod connection;
#[cfg(test)]
mod harness;
mod launch;
mod layout;
mod log;
mod panes;
mod question;
mod shell;
mod theme;
mod widgets;

pub(crate) use launch::run;
