//! Commands for the detector and the X-8.

use super::{Failure, Workstation};

#[derive(Debug, Clone)]
pub(crate) enum Command {}

pub(super) fn execute(_workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    match command {}
}
