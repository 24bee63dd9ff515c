//! `bol8 asm`

use std::fs;
use std::path::{Path, PathBuf};

use crate::asm::{self, Format, Source};
use crate::media::file;
use crate::runner::Failure;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The PAL sources, which make one program
    #[arg(value_name = "SOURCE", required = true)]
    sources: Vec<PathBuf>,
    /// The tape to write
    #[arg(short, long, value_name = "TAPE")]
    output: PathBuf,
    /// The tape's format: shrimp, bin or rim
    #[arg(long, default_value = "shrimp")]
    format: Format,
    /// Also write a listing, with the symbols and the free words on each page
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
    /// Also write the source map, as JSON
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
}

pub(super) fn run(Args { sources, output, format, listing, map }: Args) -> Result<(), Failure> {
    let sources = sources.iter().map(|path| Source::read(path)).collect::<Result<Vec<_>, _>>()?;
    let assembly = asm::assemble(&sources);
    let outputs: Vec<_> = [Some(&output), listing.as_ref(), map.as_ref()].into_iter().flatten().collect();
    for (index, path) in outputs.iter().enumerate() {
        assembly.protect_sources(path)?;
        if outputs[..index].iter().any(|earlier| is_same_file(earlier, path)) {
            return Err(Failure::about(path.display(), "the tape, the listing and the map each need their own file"));
        }
    }
    // A listing shows the errors in their places, so it is written in any case.
    if let Some(path) = listing {
        file::write(&path, assembly.listing().as_bytes())?;
    }
    let tape = assembly.tape(format)?;
    if !assembly.diagnostics().is_empty() {
        eprintln!("{}", assembly.report());
    }
    if let Some(path) = map {
        file::write(&path, assembly.map_as_json()?.as_bytes())?;
    }
    Ok(file::write(&output, &tape)?)
}

/// A device such as `/dev/null` can take several outputs.
fn is_same_file(one: &Path, other: &Path) -> bool {
    one == other && fs::metadata(one).ok().is_none_or(|found| found.is_file())
}
