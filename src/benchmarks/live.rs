//! The live experiment: its start, its pace, its memory, and going back in it.

use std::path::Path;
use std::time::{Duration, Instant};

use super::host::{Watched, emulation_time, peak_memory};
use super::timed;
use crate::runner::Workstation;
use crate::runner::debug::HISTORY_LENGTH;
use crate::software::experiment::LIVE;

pub(super) fn boot() {
    let began = Instant::now();
    let (view, _) = Watched::after(Path::new(""), LIVE).next_view();
    println!("from a cold machine to the running experiment, {}: {:.0?}", view.machine().now(), began.elapsed());
}

pub(super) fn rewind() {
    // A loop that counts cannot be skipped, and so is the most work to replay.
    for (name, script) in
        [("live experiment", LIVE), ("busy processor", "deposit 200 2020 5200 2021 5200 5200\ngo 200")]
    {
        let mut workstation = Workstation::default();
        timed(&mut workstation, script);
        timed(&mut workstation, "run 1h");
        let (earliest, latest) = workstation.reach();
        let began = Instant::now();
        let steps = workstation.history(HISTORY_LENGTH).len();
        println!(
            "{name}: reach {:.0} s; history of {steps} steps in {:.0?}",
            (latest - earliest).secs_f64(),
            began.elapsed()
        );
        let moments = (0..=200).map(|n| earliest.nanos() + (latest - earliest).nanos() / 200 * n);
        let jumps: Vec<_> = moments.map(|nanos| timed(&mut workstation, &format!("seek {nanos}ns"))).collect();
        let (mean, longest) = (jumps.iter().sum::<Duration>() / 201, jumps.into_iter().max().unwrap_or_default());
        let back = timed(&mut workstation, "step-back");
        println!("  201 jumps: mean {mean:.1?}, longest {longest:.1?}; a step back: {back:.1?}");
    }
    println!("peak memory: {}", peak_memory());
}

pub(super) fn pace() {
    let watched = Watched::after(Path::new(""), LIVE);
    watched.watch(Duration::from_secs(1));
    let ((first, began), used) = (watched.next_view(), emulation_time());
    watched.watch(Duration::from_secs(60));
    let (last, ended) = watched.next_view();
    let (wall, machine) = ((ended - began).as_secs_f64(), (last.machine().now() - first.machine().now()).secs_f64());
    println!("{machine:.4} s of machine time in {wall:.4} s: {:+.4}%", (machine / wall - 1.0) * 100.0);
    if let Some((before, after)) = used.zip(emulation_time()) {
        println!("the emulation thread took {:.2}% of a core", (after - before).as_secs_f64() / wall * 100.0);
    }
}

pub(super) fn day() {
    let mut workstation = Workstation::default();
    timed(&mut workstation, LIVE);
    for quarter in 1..=4 {
        let time = timed(&mut workstation, "run 6h\nassert running");
        println!("after {:2} h: peak memory {}; these six hours took {time:.1?}", 6 * quarter, peak_memory());
    }
}
