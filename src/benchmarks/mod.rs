//! The benchmarks that need the crate's insides. Each prints its figures.

mod assembler;
mod events;
mod host;
mod live;
mod magtape;
mod speed;

use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::{Duration, Instant};

use crate::runner::Workstation;
use crate::script::{self, Console};

const ALL: &[(&str, fn())] = &[
    ("simh", speed::against_simh),
    ("paper", speed::paper_tape),
    ("assembler", assembler::long_source),
    #[cfg(feature = "gui")]
    ("frame", crate::ui::benchmark::frame),
    ("magtape", magtape::by_length),
    ("boot", live::boot),
    ("rewind", live::rewind),
    ("pace", live::pace),
    ("day", live::day),
    ("events", events::event_list),
];

/// Runs the benchmarks that the arguments name, or all. Each has a process to itself, for its peak of memory.
#[must_use]
pub fn main() -> ExitCode {
    let names: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let chosen: Vec<_> = ALL.iter().filter(|(name, _)| names.is_empty() || names.iter().any(|n| n == name)).collect();
    if chosen.len() < names.len() {
        eprintln!("the benchmarks are: {}", ALL.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" "));
        return ExitCode::FAILURE;
    }
    if let [(name, benchmark)] = chosen[..] {
        println!("\n== {name}");
        benchmark();
        return ExitCode::SUCCESS;
    }
    let own = std::env::current_exe().expect("the benchmark should know its own file");
    let failed = chosen.iter().filter(|(name, _)| !Command::new(&own).arg(name).status().is_ok_and(|s| s.success()));
    if failed.count() == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Runs a script with its files in `folder`, and returns how long that took.
fn timed_in(folder: &Path, workstation: &mut Workstation, script: &str) -> Duration {
    let began = Instant::now();
    let mut console = Console::new(std::io::sink(), std::io::sink());
    script::run(workstation, script, folder, &mut console).unwrap_or_else(|failure| panic!("line {failure}"));
    began.elapsed()
}

fn timed(workstation: &mut Workstation, script: &str) -> Duration {
    timed_in(Path::new(""), workstation, script)
}
