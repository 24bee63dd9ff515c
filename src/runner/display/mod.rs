//! Commands for the display and spectra.

pub(crate) mod report;

use super::{Failure, Workstation};

#[derive(Debug, Clone)]
pub(crate) enum Command {}

pub(super) fn execute(_workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    match command {}
}
