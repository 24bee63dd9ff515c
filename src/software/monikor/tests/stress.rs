//! Random jobs, random typing and random tape errors.

use std::fmt::Write;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_pcg::Pcg64;

use super::*;
use crate::arch::MachineTime;
use crate::testing::{fuzz_seeds, seeded};

const LEAVES: usize = 12;
/// With a buffer each and the largest leaf, so many protocols can never hold each other up for good.
const PROTOCOLS: usize = 5;
const SECONDS: u64 = 600;

/// A job, and what it adds to its argument.
type Made = (Program, u16);

/// Adds a constant on each of its pages, and now and then lets the others run for a while.
fn leaf(number: usize, random: &mut Pcg64) -> Made {
    let (mut body, mut sum) = ("DCA I (V)\n".to_owned(), 0_u16);
    for page in 0..random.random_range(1..=4) {
        let (term, turns) = (random.random_range(0..0o10000), random.random_range(1..0o4000));
        if page > 0 {
            _ = writeln!(body, "JMP I (P{page})\nPAGE\nP{page},");
        }
        _ = writeln!(
            body,
            "TAD (-{turns:o}); DCA I (N); JMS I (PASS); ISZ I (N); JMP .-2\nTAD I (V); TAD ({term:o}); DCA I (V)"
        );
        sum = sum.wrapping_add(term);
    }
    (job(&format!("L{number}"), &format!("{body}TAD V; EXIT\nV, 0\nN, 0")), sum)
}

/// Keeps its argument in a buffer while it calls some leaves, and prints that with the result.
fn protocol(number: usize, leaves: &[Made], random: &mut Pcg64) -> Made {
    let mut body = "DCA V; GETPA; DCA B; TAD V; DCA I B\n".to_owned();
    let (mut names, mut sum) = (String::new(), 0_u16);
    for call in 0..random.random_range(1..=4) {
        let (leaf, term) = leaves.choose(random).unwrap();
        _ = writeln!(body, "TAD V; CALL; N{call}; JMP END; DCA V");
        _ = writeln!(names, "N{call}, TEXT /{}/", leaf.name);
        sum = sum.wrapping_add(*term);
    }
    let page = if random.random() { "PAGE" } else { "" };
    let ending = format!(
        "TAD I B; DCA A; TAD (M); PRINT\nEND, TAD B; PUTPA; EXIT\nB, 0\nM, F\nA, 0\nV, 0\n{page}\nF, TEXT /=P{number} # #/"
    );
    (job(&format!("P{number}"), &format!("{body}{ending}\n{names}")), sum)
}

/// Returns how many results were printed, and how many tape errors were met.
fn stress(seed: u64) -> (usize, u64) {
    let random = &mut seeded(seed);
    let leaves: Vec<_> = (0..LEAVES).map(|number| leaf(number, random)).collect();
    let protocols: Vec<_> = (0..PROTOCOLS).map(|number| protocol(number, &leaves, random)).collect();
    let mut jobs: Vec<_> = leaves.iter().chain(&protocols).map(|(job, _)| job.clone()).collect();
    jobs.shuffle(random);
    let (mut station, mut attached) = (with_library(&jobs), 0);
    while station.machine().now() < MachineTime::ZERO + crate::arch::Span::from_secs(SECONDS) {
        let line = match random.random_range(0..20) {
            0 => ["JOBS", "PAGES", "EXAM 200", "NO", "", "X9", "P1 99", "!?"].choose(random).unwrap().to_string(),
            1..=4 => {
                let fault = ["parity", "late"].choose(random).unwrap();
                station.script(&format!("tape-fault {fault} after {}", random.random_range(0..3000)));
                continue;
            }
            _ => {
                attached += 1;
                format!("P{} {:o}", random.random_range(0..PROTOCOLS), random.random_range(0..0o10000))
            }
        };
        // An operator sees the last key come back before typing on.
        station.script(&format!("type \"{line}\\r\""));
        while station.machine().devices.teletype.queued_keys() > 0
            || station.tables().jobs[0].state != State::Waiting("a key".into())
        {
            station.script("wait 100ms");
            assert!(
                station.machine().now().secs_f64() < 2.0 * SECONDS as f64,
                "seed {seed}: {}",
                station.script("monikor")
            );
        }
        station.script(&format!("wait {}ms", random.random_range(0..1500)));
    }
    station.script("wait 2min");
    station.is_at_peace();

    let paper = station.machine().devices.teletype.paper.text();
    let results: Vec<_> = paper.lines().filter_map(|line| line.strip_prefix("=P")).collect();
    for result in &results {
        let numbers: Vec<_> = result.split(' ').map(|number| u16::from_str_radix(number, 8).unwrap()).collect();
        assert_eq!(
            numbers[1].wrapping_add(protocols[usize::from(numbers[0])].1) & 0o7777,
            numbers[2],
            "seed {seed}: {result}"
        );
    }
    assert_eq!(results.len() + paper.matches(" IS BUSY").count(), attached, "seed {seed}:\n{paper}");
    let tally = station.machine().devices.magtape.unit(Unit::Zero).tally();
    (results.len(), tally.parity_errors + tally.timing_errors)
}

#[test]
fn an_hour_of_random_jobs_typing_and_tape_errors_ends_with_every_result_right() {
    let outcomes: Vec<_> = fuzz_seeds(3600 / SECONDS).map(stress).collect();
    println!("results and tape errors by seed: {outcomes:?}");
    assert!(outcomes.iter().all(|(results, errors)| *results > 40 && *errors > 0), "{outcomes:?}");
}
