//! `bol8 software`

use std::fmt::Write;
use std::path::PathBuf;

use crate::asm::Format;
use crate::media::file;
use crate::runner::Failure;
use crate::software::{self, Bundled};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A bundled program; without -o, says what it does and how it starts
    name: Option<String>,
    /// The tape to punch
    #[arg(short, long, value_name = "TAPE", requires = "name")]
    output: Option<PathBuf>,
    /// The tape's format: shrimp (the default), bin or rim
    #[arg(long, requires = "output")]
    format: Option<Format>,
    /// Print the program's PAL source
    #[arg(long, requires = "name", conflicts_with = "output")]
    source: bool,
}

pub(super) fn run(Args { name, output, format, source }: Args) -> Result<(), Failure> {
    let Some(name) = name else { return super::print(&table()) };
    let program = software::named(&name).map_err(Failure::new)?;
    match output {
        Some(path) => Ok(file::write(&path, &program.assembly().tape(format.unwrap_or_default())?)?),
        None if source => super::print(program.text),
        None => super::print(&description(program)),
    }
}

/// A line for each program, with its size in decimal.
fn table() -> String {
    let width = software::all().iter().map(|program| program.name.len()).max().unwrap_or_default();
    software::all().iter().fold(String::new(), |mut table, program| {
        writeln!(table, "{:width$}  {:4} words  {}", program.name, program.size(), program.summary).ok();
        table
    })
}

fn description(program: &Bundled) -> String {
    let Bundled { title, summary, start, .. } = program;
    format!("{title}: {summary}\nSize: {} words, {}\nStart: {start}\n", program.size(), program.map().mobility)
}
