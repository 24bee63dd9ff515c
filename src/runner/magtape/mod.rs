//! Commands for the magnetic tape units.

use super::{Failure, Workstation};

#[derive(Debug, Clone)]
pub(crate) enum Command {}

pub(super) fn execute(_workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    match command {}
}

/// The host files behind the mounted tapes. A saved session has none, and a restore resets this.
#[derive(Debug, Clone, Default)]
pub(crate) struct Files {}

pub(super) fn attach(_workstation: &mut Workstation, _unit: usize, _source: &super::TapeSource) -> Result<(), Failure> {
    Err(Failure::new("no tape unit is connected"))
}

pub(super) fn detach(_workstation: &mut Workstation, _unit: usize) -> Result<(), Failure> {
    Ok(())
}

/// Writes what has been recorded back to the host files.
pub(super) fn flush(_workstation: &mut Workstation) -> Result<(), Failure> {
    Ok(())
}
