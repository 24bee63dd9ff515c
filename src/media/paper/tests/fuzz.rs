//! Seeded random tapes, sound and unsound.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;

fn random_program(rng: &mut Pcg32) -> Program {
    let mut word = |limit: u16| if rng.random_ratio(1, 3) { 0 } else { rng.random_range(0..limit) };
    let blocks = (0..=word(4))
        .map(|_| {
            let (origin, length) = (1 + word(0o7700), 1 + word(30));
            block(origin, &(0..length).map(|_| word(0o10000)).collect::<Vec<_>>())
        })
        .collect();
    Program {
        group: word(0o10000).into(),
        number: word(0o10000).into(),
        name: "SOME NAME"[..word(9).into()].into(),
        version: word(0o10000).into(),
        blocks,
        relocators: (0..word(5)).map(|_| (1 + word(0o7777)).into()).collect(),
        terminal: word(0o10000).into(),
    }
}

fn core_of(words: &[(Address, Word)]) -> std::collections::BTreeMap<Address, Word> {
    words.iter().copied().collect()
}

#[test]
fn what_is_punched_reads_back_in_every_format() {
    let mut rng = Pcg32::seed_from_u64(1);
    for _ in 0..1500 {
        let program = random_program(&mut rng);
        let mut tape = punch(&program, Format::Shrimp).unwrap();
        assert_eq!(inspect(&tape).segments()[0].program, program);
        for format in [Format::Bin, Format::Rim, Format::Shrimp] {
            tape = convert(&tape, format).unwrap();
            assert_eq!(inspect(&tape).segments()[0].format, format, "{program:?}");
            assert_eq!(core_of(&load(&tape).unwrap().words), core_of(&words_of(&program)), "{format} {program:?}");
        }
    }
}

#[test]
fn no_tape_makes_the_readers_panic() {
    let mut rng = Pcg32::seed_from_u64(2);
    for round in 0..4000 {
        let mut tape = punch(&random_program(&mut rng), Format::ALL[round % 3]).unwrap();
        for _ in 0..rng.random_range(1..12) {
            let at = rng.random_range(0..=tape.len());
            let frame = [0, LEADER, RUBOUT, 0o177, 0o77, 0o100, 0o310, rng.random()][rng.random_range(0..8)];
            let end = tape.len().min(at + rng.random_range(0..40));
            match rng.random_range(0..4) {
                0 => tape.insert(at, frame),
                1 => tape[at..end].fill(frame),
                2 => drop(tape.drain(at..end)),
                _ => drop(tape.drain(..at.min(30))),
            }
        }
        let (frames, first) = for_reader(&tape, 4);
        assert!(first <= frames.len());
        assert!(inspect(&tape).segments().iter().all(|segment| segment.frames.end <= tape.len()));
        assert_eq!(load(&tape).is_ok(), convert(&tape, Format::Bin).is_ok());
    }
}
