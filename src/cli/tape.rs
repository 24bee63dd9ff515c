//! `bol8 tape`

use std::path::PathBuf;

use crate::asm::Format;
use crate::runner::paper::{self, Survey};
use crate::runner::{Failure, TapeSource};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A paper tape, a .tap image, or `@name` for a bundled tape
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also print each word of a paper tape with its disassembly, or the text of a text tape
    #[arg(long)]
    words: bool,
    /// Convert the paper tape, and write it to this file
    #[arg(short, long, value_name = "TAPE", conflicts_with_all = ["json", "words"])]
    output: Option<PathBuf>,
    /// The new tape's format: shrimp, bin or rim. By default the ending of TAPE says, or else it is shrimp
    #[arg(long, requires = "output")]
    format: Option<Format>,
}

pub(super) fn run(Args { file, json, words, output, format }: Args) -> Result<(), Failure> {
    let name = file.display().to_string();
    let survey = Survey::of(&match name.strip_prefix('@') {
        Some(bundled) if !file.exists() => TapeSource::Bundled(bundled.to_lowercase()),
        _ => TapeSource::File(file),
    })?;
    if let Some(path) = output {
        let format = format.or_else(|| path.extension()?.to_str()?.parse().ok()).unwrap_or_default();
        if let Some(loss) = paper::convert(&survey, &name, format, &path)? {
            eprintln!("{loss}");
        }
        return Ok(());
    }
    super::print(&if json { format!("{:#}\n", survey.json(words)?) } else { survey.text(words) })?;
    survey.fault().map_or(Ok(()), |fault| Err(Failure::about(name, fault)))
}
