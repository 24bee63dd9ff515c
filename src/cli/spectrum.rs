//! `bol8 spectrum`

use crate::runner::Failure;

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_args: Args) -> Result<(), Failure> {
    Err(Failure::new("this tool is not connected"))
}
