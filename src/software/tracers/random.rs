//! Seeded random programs that end in a halt. They use addresses below [`END`].

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

pub(super) const END: u16 = 0o1000;

/// What a program does besides computing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Habits {
    /// It switches the interrupt on and off, and raises no flag.
    Quiet,
    /// It uses the words that CHASER borrows, and leaves a flag up.
    Awkward,
}

const PHRASES: [&str; 16] = [
    "AND V",
    "TAD V",
    "DCA V",
    "ISZ V; CMA",
    "TAD I P",
    "DCA I P",
    "DCA I 10",
    "TAD I 11",
    "ISZ I P; CML",
    "TAD .-1",
    "JMS SUB; N",
    "JMS I (FAR)",
    "CLA; TAD (TAD V); DCA .+1; HLT",
    "JMP .+2; HLT",
    "JMP I .+1; .+1",
    "TAD (N)",
];
const OPERATES: [&str; 8] = ["CLA IAC", "CLL RAL", "RTR", "CIA", "CML", "SMA SZA; RAR", "SZL; IAC", "SNA CLA; CMA"];
const QUIET: [&str; 3] = ["ION", "IOF", "ION; ION"];
const AWKWARD: [&str; 8] =
    ["DCA 0", "TAD 0", "DCA 1", "ISZ 1; RAL", "TAD I (4)", "DCA 4", "IOF", "JMP .+2; 0; ISZ .-1; RAR"];

fn phrases(rng: &mut Pcg64, habits: Habits, count: usize) -> String {
    let special: &[&str] = if habits == Habits::Quiet { &QUIET } else { &AWKWARD };
    let mut text = String::new();
    for _ in 0..count {
        let phrase = [&PHRASES[..], &PHRASES, &OPERATES, special].choose(rng).unwrap().choose(rng).unwrap();
        let variable = format!(" {}", ["V0", "V1", "50", "51"].choose(rng).unwrap());
        let number = format!("{:o}", rng.random_range(0..0o10000));
        text += &phrase
            .replace(" V", &variable)
            .replace("; N", &format!("; {number}"))
            .replace("(N", &format!("({number}"));
        text += "\n";
    }
    text
}

pub(super) fn program(rng: &mut Pcg64, habits: Habits) -> String {
    // The fast punch raises its flag within a message's time, and nothing clears it.
    let opening = if habits == Habits::Awkward { "PLS" } else { "NOP" };
    let [before, within, after] = [8, 6, 6].map(|count| phrases(rng, habits, count));
    let data: Vec<_> = (0..4).map(|_| format!("{:o}", rng.random_range(0..0o10000))).collect();
    let (zero, own) = (data[..2].join("; "), data[2..].join("; "));
    format!(
        "*10; 577; 177
         *50; {zero}
         *200; {opening}
         {before}
         LOOP, {within}
         ISZ LAPS; JMP LOOP
         {after}
         IOF; HLT
         SUB, 0; TAD I SUB; ISZ SUB; JMP I SUB
         LAPS, -3
         P, V1
         V1=.+1
         V0, {own}
         *400
         FAR, 0; JMP I FAR"
    )
}
