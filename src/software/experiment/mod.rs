//! Readers of what WINDOW and the experiment's jobs keep in core, on tape and in the display.

mod books;
mod process;
#[cfg(test)]
mod tests;

pub(crate) use self::books::{Books, events_on, last_run};
pub(crate) use self::process::{Buffer, Channel, Content, Ending, Process, processes};
use crate::arch::Address;
use crate::machine::Machine;

/// The script that boots a cold machine into the running experiment.
pub(crate) const LIVE: &str = include_str!("../../../assets/live.do");

/// The function bit with which the jobs sign their pictures.
const SIGNATURE: u16 = 0o100;

/// A picture of the experiment.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Showing {
    /// The ΔE–E matrix, 64 by 64, with E along the lines.
    Bands,
    /// The spectrum that the X-8 last sent.
    Spectrum,
}

/// What the experiment has on the display, unless something else has taken its place.
pub(crate) fn showing(machine: &Machine) -> Option<Showing> {
    let is_signed = |word| machine.devices.display.memory()[Address::new(word)].functions.word().has(SIGNATURE);
    [(0, Showing::Bands), (1, Showing::Spectrum)].into_iter().find(|(word, _)| is_signed(*word)).map(|(_, what)| what)
}
