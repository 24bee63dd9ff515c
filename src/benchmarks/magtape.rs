//! What a magnetic tape costs as it gets longer.

use std::hint::black_box;
use std::time::Instant;

use super::timed_in;
use crate::runner::Workstation;

/// Gives unit 1 a command, for 128 words at a time, until a tape mark, an error or the end of the tape.
fn program(command: &str) -> String {
    format!(
        "INCLUDE magtape\n*200\nNEXT, TAD (1000); MTLA; TAD (-200); MTLW; TAD (MTU1+{command}); MTLC
        MTSF; JMP .-1; MTCF MTRS; AND (MSERR+MSMARK+MSEOT); SNA CLA; JMP NEXT; HLT"
    )
}
const ROUNDS: usize = 5;
const CLONES: u32 = 1000;

pub(super) fn by_length() {
    let once = |feet: u32| {
        let folder = tempfile::tempdir().expect("a temporary folder should be made");
        let mut workstation = Workstation::default();
        for command in ["MTWRIT", "MTREAD"] {
            std::fs::write(folder.path().join(command), program(command)).expect("the source should be written");
        }
        let mut cost = |script: &str| timed_in(folder.path(), &mut workstation, script).as_secs_f64() * 1e3;
        let write = cost(&format!("tape1 new a.tap feet {feet}\nassemble MTWRIT start\nrun"));
        let mount = cost("attach tape1 a.tap\ntape1 list");
        let read = cost("assemble MTREAD start\nrun");
        let save = cost("save a.bol8\nrestore a.bol8");
        let began = Instant::now();
        (0..CLONES).for_each(|_| drop(black_box(workstation.state().clone())));
        [write, mount, read, save, began.elapsed().as_secs_f64() * 1e3]
    };
    let least = |best: [f64; 5], next: [f64; 5]| std::array::from_fn(|n| best[n].min(next[n]));
    let costs = [240, 2400].map(|feet| (0..ROUNDS).map(|_| once(feet)).fold([f64::MAX; 5], least));
    println!("{:<28}{:>12}{:>12}{:>8}", "records of 128 words", "240 ft", "2400 ft", "ratio");
    let work = ["write to a file", "mount and list", "read to the end", "save and restore", "1000 clones of the state"];
    for ((work, short), long) in work.into_iter().zip(costs[0]).zip(costs[1]) {
        println!("{work:<28}{short:>9.1} ms{long:>9.1} ms{:>8.1}", long / short);
    }
}
