//! Random programs on bol8 and on SIMH's `pdp8`.

use std::collections::HashMap;
use std::fmt::Write;
use std::process::{Command, Stdio};

use rand::RngExt;

use crate::arch::{Address, Instruction, MachineTime, Opcode, Word};
use crate::machine::{Input, Machine, Observer, Step};
use crate::testing::seeded;

const PROGRAMS: u64 = 300;
const MOST_INSTRUCTIONS: usize = 5000;

/// Whether a word means the same on the 1965 machine and on SIMH's 8/E, and lets the program go on.
fn is_defined(word: Word) -> bool {
    let (instruction, bits) = (Instruction(word), word.bits());
    let rotates_both_ways = bits < 0o7400 && bits & 0o14 == 0o14;
    let halts = bits >= 0o7400 && bits & 0o3 == 0o2;
    match instruction.opcode() {
        Opcode::Iot => matches!(bits, 0o6001 | 0o6002),
        Opcode::Opr => instruction.needs().is_none() && !rotates_both_ways && !halts,
        _ => true,
    }
}

/// Counts instructions, and stops before a word that the program has made undefined.
#[derive(Default)]
struct Counter(usize);

impl Observer for Counter {
    fn stops_before(&mut self, machine: &Machine) -> bool {
        self.0 == MOST_INSTRUCTIONS || !is_defined(machine.core[machine.processor.pc])
    }

    fn stops_after(&mut self, _: &Step, _: &Machine) -> bool {
        self.0 += 1;
        false
    }
}

#[test]
#[ignore = "needs SIMH's pdp8"]
fn random_programs_end_in_the_same_state_as_on_simh() {
    let (folder, mut total) = (tempfile::tempdir().unwrap(), 0);
    for seed in 0..PROGRAMS {
        let mut rng = seeded(seed);
        let switches = Word::new(rng.random());
        let mut any = || Word::new(if rng.random_ratio(1, 3) { 0o7000 | rng.random::<u16>() } else { rng.random() });
        let words: Vec<_> =
            Address::all().zip(std::iter::repeat_with(&mut any).filter(|word| is_defined(*word))).collect();

        let mut machine = Machine::default();
        for input in [Input::Deposit(words.clone().into()), Input::Switches(switches), Input::Go(Address::new(0o200))] {
            machine.apply(&input);
        }
        let (mut fast, mut counter) = (machine.clone(), Counter::default());
        machine.run_observed(MachineTime::NEVER, &mut counter);
        fast.run(machine.now());
        total += counter.0;

        let mut script = String::from("set cpu 4k\nset cpu noidle\n");
        words.iter().for_each(|(address, word)| writeln!(script, "d {address} {word}").unwrap());
        writeln!(script, "d sr {switches}\nd pc 200\nstep {}\ne pc\ne ac\ne l\ne 0-7777\nquit", counter.0).unwrap();
        let path = folder.path().join("program.simh");
        std::fs::write(&path, script).unwrap();
        let output = Command::new("pdp8").arg(&path).stdin(Stdio::null()).output().expect("SIMH's pdp8 should run");
        let text = String::from_utf8_lossy(&output.stdout);
        let theirs: HashMap<_, _> = text
            .lines()
            .filter_map(|line| line.split_once(":\t"))
            .map(|(name, value)| (name.to_owned(), u16::from_str_radix(value.trim(), 8).unwrap()))
            .collect();

        let processor = fast.processor;
        let registers = [("PC", processor.pc.bits()), ("AC", processor.ac.bits()), ("L", processor.link.into())];
        let core = Address::all().map(|address| (format!("{:o}", address.bits()), fast.core[address].bits()));
        for (name, ours) in registers.map(|(name, value)| (name.to_owned(), value)).into_iter().chain(core) {
            assert_eq!(theirs.get(&name), Some(&ours), "seed {seed}, {name} after {} instructions", counter.0);
        }
    }
    assert!(total > 100_000, "only {total} instructions were compared");
}
