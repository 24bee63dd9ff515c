//! A long source, from text to tape.

use std::fmt::Write;
use std::time::Instant;

use crate::asm::{Format, Source, assemble};

const LINES: usize = 10_000;

pub(super) fn long_source() {
    // Core has room for a word on two lines in five. The others define symbols, or are comments.
    let mut text = String::new();
    for group in 0..LINES / 5 {
        let (next, page) = (group + 1, if group % 60 == 59 { "; PAGE" } else { "" });
        let field = if group % 1000 == 999 { "; .SEGMENT; *200" } else { "" };
        _ = writeln!(
            text,
            "/ Step {group} of a long program\nK{group}=L{next}&77+3\nL{group},\tTAD (K{group}&3)\t/ a literal"
        );
        _ = writeln!(text, "\n\tJMP L{group}{page}{field}");
    }
    let text = text.replace(&format!("L{}&", LINES / 5), "0&");
    let time = |_| {
        let began = Instant::now();
        assemble(&[Source::new("long.pal", &text)]).tape(Format::Shrimp).expect("the source should assemble");
        began.elapsed()
    };
    let times: Vec<_> = (0..20).map(time).collect();
    println!(
        "{} lines: {:.1?} the first time, {:.1?} at best",
        text.lines().count(),
        times[0],
        times.iter().min().unwrap_or(&times[0])
    );
}
