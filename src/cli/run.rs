//! `bol8 run`

use std::io::{self, BufWriter, Read};
use std::path::{Path, PathBuf};

use crate::media::{file, text};
use crate::runner::{Failure, Workstation};
use crate::script::{self, Console, LARGEST_SCRIPT};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The script: a file, `-` for standard input, or `@name` for a bundled session
    script: PathBuf,
}

pub(super) fn run(Args { script: path }: Args) -> Result<(), Failure> {
    let bundled = script::bundled().find(|(name, _)| path.to_str() == Some(&format!("@{name}")));
    let text = match bundled {
        Some((_, text)) => text.to_owned(),
        None if path == Path::new("-") => text::decode(&standard_input()?),
        None => text::decode(&file::read(&path, LARGEST_SCRIPT)?),
    };
    let mut console = Console::new(BufWriter::new(io::stdout().lock()), io::stderr());
    script::run(&mut Workstation::default(), &text, path.parent().unwrap_or(Path::new("")), &mut console)
        .map_err(|error| Failure::new(format!("{}:{error}", path.display())))
}

fn standard_input() -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    io::stdin()
        .take(LARGEST_SCRIPT + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| Failure::about("standard input", cause))?;
    if bytes.len() as u64 > LARGEST_SCRIPT {
        return Err(Failure::new(format!("the script is larger than the limit of {} MiB", LARGEST_SCRIPT >> 20)));
    }
    Ok(bytes)
}
