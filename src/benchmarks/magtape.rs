//! What a magnetic tape costs as it gets longer.

use std::hint::black_box;
use std::time::Instant;

use super::timed_in;
use crate::runner::Workstation;

/// Gives unit 1 the command in 0216, for 128 words at a time, until a tape mark, an error or the end of the tape.
const LOOP: &str = "deposit 200 7200 1214 6321 1215 6322 1216 6324 6311 5207 6316 0217 7650 5200 7402 1000 7600";
const CLONES: u32 = 1000;

pub(super) fn by_length() {
    let costs = [240, 2400].map(|feet| {
        let folder = tempfile::tempdir().expect("a temporary folder should be made");
        let mut workstation = Workstation::default();
        let mut cost = |script: &str| timed_in(folder.path(), &mut workstation, script).as_secs_f64() * 1e3;
        let write = cost(&format!("tape1 new a.tap feet {feet}\n{LOOP} 4002 7000\ngo 200\nrun"));
        let mount = cost("attach tape1 a.tap\ntape1 list");
        let read = cost(&format!("{LOOP} 4001 7000\ngo 200\nrun"));
        let save = cost("save a.bol8\nrestore a.bol8");
        let began = Instant::now();
        (0..CLONES).for_each(|_| drop(black_box(workstation.state().clone())));
        [write, mount, read, save, began.elapsed().as_secs_f64() * 1e3]
    });
    println!("{:<28}{:>12}{:>12}{:>8}", "records of 128 words", "240 ft", "2400 ft", "ratio");
    let work = ["write to a file", "mount and list", "read to the end", "save and restore", "1000 clones of the state"];
    for ((work, short), long) in work.into_iter().zip(costs[0]).zip(costs[1]) {
        println!("{work:<28}{short:>9.1} ms{long:>9.1} ms{:>8.1}", long / short);
    }
}
