//! The quick ways to run give what the definition in `cycles` gives.

use rand::RngExt;

use super::random::wild_machine;
use crate::arch::{Address, MachineTime, Span};
use crate::machine::{Input, Key, LampMeter, Machine, Observer, Stop};
use crate::runner::Workstation;
use crate::testing::{fuzz_seeds, seeded};

/// Makes the machine do every cycle.
struct Pedant;

impl Observer for Pedant {}

/// Runs to `end` in calls of `run`, and presses CONT at every halt.
fn finish(mut machine: Machine, end: MachineTime, mut run: impl FnMut(&mut Machine, MachineTime) -> Stop) -> Machine {
    while machine.now() < end {
        if run(&mut machine, end) == Stop::Halt {
            machine.apply(&Input::Press(Key::Cont));
        }
    }
    machine
}

#[track_caller]
fn assert_all_ways_agree(machine: &Machine, span: Span, seed: u64) -> Machine {
    let (end, mut rng) = (machine.now() + span, seeded(seed));
    let definition = finish(machine.clone(), end, |machine, end| machine.run_observed(end, &mut Pedant));
    let fast = finish(machine.clone(), end, Machine::run);
    let watched = finish(machine.clone(), end, |machine, end| machine.run_observed(end, &mut LampMeter::default()));
    let sliced = finish(machine.clone(), end, |machine, end| {
        let longest = 1 << rng.random_range(8..27);
        machine.run(end.min(machine.now() + Span::from_nanos(rng.random_range(1..longest))))
    });
    for (way, result) in [("at full speed", fast), ("with lamps", watched), ("in slices", sliced)] {
        assert_eq!((result.now(), result.processor), (definition.now(), definition.processor), "seed {seed}, {way}");
        assert!(result == definition, "seed {seed}, {way}");
    }
    definition
}

#[test]
fn random_cores_run_alike_in_every_way_against_all_devices() {
    for seed in fuzz_seeds(60) {
        let mut rng = seeded(seed);
        let mut machine = wild_machine(&mut rng);
        // A random program soon falls into a small loop, so it is put somewhere else again and again.
        for micros in [300; 12].into_iter().chain([105_000]).chain([300; 12]) {
            machine.apply(&Input::SetPc(Address::new(rng.random())));
            machine = assert_all_ways_agree(&machine, Span::from_micros(micros), seed);
        }
    }
}

#[test]
fn wait_loops_of_any_shape_are_skipped_exactly() {
    let loops = [
        "WAIT, KSF; JMP WAIT",
        "WAIT, TSF; SKP; NOP; CLA; RSF; KSF; JMP WAIT",
        "WAIT, JMS ASK; JMP WAIT; JMP DONE\nASK, 0; KSF; JMP I ASK; ISZ ASK; JMP I ASK",
        "WAIT, CML; RAL; KSF; JMP WAIT",
        "ION\nWAIT, TAD 20; SNA CLA; JMP WAIT",
    ];
    for (seed, body) in (0..).zip(loops) {
        let mut workstation = Workstation::default();
        workstation.load_pal(&format!("*1\nISZ 20; JMP I 0\n*200\n{body}\nDONE, ISZ 21; KCC; DCA 20; JMP 200\n"));
        workstation.script("go 200\nrun 1ms");
        assert!(workstation.machine().clone().wait_loop().is_some(), "{body}");
        workstation.script("type \"ABC\"");
        assert_all_ways_agree(workstation.machine(), Span::from_millis(350), seed);
        workstation.script("run 10min\nassert 21 3");
    }
}

#[test]
fn a_loop_that_counts_is_not_skipped() {
    let workstation = Workstation::after("deposit 200 2020 5200 2021 5200\ngo 200\nrun 1s");
    assert_eq!(workstation.word(0o21).bits(), 54);
    assert!(workstation.machine().clone().wait_loop().is_none());
}
