//! The processor at full speed.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::host::Watched;
use super::{timed, timed_in};
use crate::arch::Address;
use crate::asm::{Format, Source, assemble};
use crate::runner::Workstation;

/// Each halts by itself, with a result in 0020.
const WORKLOADS: [(&str, &str); 5] = [
    ("counting loop", include_str!("workloads/count.pal")),
    ("multiplication", include_str!("workloads/multiply.pal")),
    ("self-modifying", include_str!("workloads/modify.pal")),
    ("printer interrupts", include_str!("workloads/printer.pal")),
    ("interrupt storm", include_str!("workloads/storm.pal")),
];
const ROUNDS: usize = 9;

pub(super) fn against_simh() {
    let folder = tempfile::tempdir().expect("there should be a folder for drafts");
    let folder = folder.path();
    let start_up = (0..ROUNDS).map(|_| simh(folder, "").0).min().unwrap_or_default();
    println!("medians of {ROUNDS} rounds; SIMH's start-up of {start_up:.0?} is left out");
    println!(
        "{:20} {:>9} {:>9} {:>6} {:>9} {:>6} {:>11}",
        "workload", "SIMH", "bol8", "ratio", "window", "ratio", "real speed"
    );
    for (name, source) in WORKLOADS {
        let tape = assemble(&[Source::new(name, source)]).tape(Format::Bin).expect("the workload should assemble");
        fs::write(folder.join("work.bin"), tape).expect("the tape should be written");
        let script = "load work.bin\ngo 200\nrun 10h\nassert halted";
        let (mut rounds, mut machine_time) = (Vec::new(), 0.0);
        for _ in 0..ROUNDS {
            // SIMH counts its printer's time in instructions: this is about a tenth of a second.
            let (theirs, printed) = simh(folder, "d tto time 40000\nload work.bin\ngo 200\ne 20");
            let mut workstation = Workstation::default();
            let ours = timed_in(folder, &mut workstation, script);
            let result = workstation.machine().core[Address::new(0o20)];
            assert!(printed.contains(&format!("20:\t{result}")), "{name}: bol8 has {result}, and SIMH says {printed}");
            machine_time = workstation.machine().now().secs_f64();

            let began = Instant::now();
            Watched::after(folder, script);
            let [theirs, ours, window] =
                [theirs.saturating_sub(start_up), ours, began.elapsed()].map(|it| it.as_secs_f64());
            // A shared host changes its speed, so only times of one round are divided.
            rounds.push([theirs, ours, window, theirs / ours, theirs / window]);
        }
        let [theirs, ours, window, ratio, window_ratio] = std::array::from_fn(|column| {
            rounds.sort_by(|one, other| one[column].total_cmp(&other[column]));
            rounds[ROUNDS / 2][column]
        });
        let real = machine_time / ours;
        println!("{name:20} {theirs:8.3}s {ours:8.3}s {ratio:6.2} {window:8.3}s {window_ratio:6.2} {real:10.0}x");
    }
}

/// Runs commands in SIMH, and returns how long that took and what it printed.
fn simh(folder: &Path, commands: &str) -> (Duration, String) {
    fs::write(folder.join("work.simh"), format!("set cpu 4k\nset cpu noidle\n{commands}\nquit\n")).expect("a draft");
    let began = Instant::now();
    let output = Command::new("pdp8").arg("work.simh").current_dir(folder).stdin(Stdio::null()).output();
    (began.elapsed(), String::from_utf8_lossy(&output.expect("SIMH's pdp8 should be installed").stdout).into_owned())
}

pub(super) fn paper_tape() {
    let folder = tempfile::tempdir().expect("there should be a folder for drafts");
    let source = format!("*200\n{}", "1234\n".repeat(3000));
    let tape = assemble(&[Source::new("long", &source)]).tape(Format::Shrimp).expect("the words should assemble");
    fs::write(folder.path().join("long"), tape).expect("the tape should be written");
    let mut workstation = Workstation::default();
    timed(&mut workstation, "toggle loader");
    let time =
        timed_in(folder.path(), &mut workstation, "attach reader long\ngo 7753\nrun\nassert ac 0\nassert 6067 1234");
    println!("a tape that takes {} through the SHRIMP loader: {time:.1?}", workstation.machine().now());
}
