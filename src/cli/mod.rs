//! The command line.

mod asm;
mod library;
mod run;
mod software;
mod spectrum;
mod tape;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::runner::Failure;

/// The PDP-8 workstation of the BOL nuclear experiment (IKO, Amsterdam, 1968)
#[derive(Parser)]
#[command(name = "bol8", version, args_conflicts_with_subcommands = true)]
struct Cli {
    /// A saved session, script, tape, spectrum or PAL source to open in the window
    file: Option<PathBuf>,
    #[command(subcommand)]
    tool: Option<Tool>,
}

#[derive(Subcommand)]
enum Tool {
    /// Run a script on a cold machine, with no window, at full speed
    Run(run::Args),
    /// Assemble PAL sources into a paper tape
    Asm(asm::Args),
    /// Say what is on a paper or magnetic tape
    Tape(tape::Args),
    /// Build a library on magnetic tape
    Library(library::Args),
    /// Read a spectrum, and fit a peak
    Spectrum(spectrum::Args),
    /// List the bundled PDP-8 programs, or punch one
    Software(software::Args),
}

/// Does what the process's arguments ask for.
pub(crate) fn main() -> ExitCode {
    let cli = Cli::parse();
    let result = match cli.tool {
        Some(Tool::Run(args)) => run::run(args),
        Some(Tool::Asm(args)) => asm::run(args),
        Some(Tool::Tape(args)) => tape::run(args),
        Some(Tool::Library(args)) => library::run(args),
        Some(Tool::Spectrum(args)) => spectrum::run(args),
        Some(Tool::Software(args)) => software::run(args),
        None => open_window(cli.file),
    };
    result.map_or_else(
        |failure| {
            eprintln!("{failure}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Writes to standard output. A reader that has had enough, such as `head`, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Failure::about("cannot write the output", cause))
        }
        _ => Ok(()),
    }
}

#[cfg(feature = "gui")]
fn open_window(file: Option<PathBuf>) -> Result<(), Failure> {
    crate::ui::run(file).map_err(Failure::new)
}

#[cfg(not(feature = "gui"))]
fn open_window(_: Option<PathBuf>) -> Result<(), Failure> {
    Err(Failure::new("this bol8 was built without its window (the `gui` feature); `bol8 --help` lists what it can do"))
}
