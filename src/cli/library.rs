//! `bol8 library`

use std::path::PathBuf;

use crate::media::file;
use crate::media::magtape::{Listing, image};
use crate::runner::Failure;
use crate::software::library::{self, Part};

#[derive(clap::Args)]
pub(super) struct Args {
    /// Binary paper tapes, PAL sources, library tapes, `@name` for a bundled program, or `@system` for all of them
    #[arg(required = true, value_name = "PROGRAM")]
    programs: Vec<PathBuf>,
    /// The .tap image to write; without it the library is only listed
    #[arg(short, long, value_name = "TAPE")]
    output: Option<PathBuf>,
    /// Leave out the library loader, which otherwise comes first so that the tape can be booted
    #[arg(long)]
    no_loader: bool,
}

pub(super) fn run(Args { programs, output, no_loader }: Args) -> Result<(), Failure> {
    let tape = library::build(&programs.into_iter().map(Part::named).collect::<Vec<_>>(), !no_loader)?;
    if let Some(path) = output {
        file::write(&path, &image::write(&tape))?;
    }
    super::print(&Listing::of(&tape).to_string())
}
