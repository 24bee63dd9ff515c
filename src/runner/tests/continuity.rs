//! However a run is sliced, saved, restored or rewound, it comes to the same state.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::RngExt;

use crate::arch::{Address, MachineTime, Span};
use crate::machine::tests::random::wild_core;
use crate::machine::{Input, Key};
use crate::runner::{Command, Workstation, debug};
use crate::session::{State, file};
use crate::testing::seeded;

/// Workstations with devices in mid-operation, and for how many milliseconds each stays busy.
const SCENES: [(&str, u64); 4] = [
    ("toggle loader\nattach reader @hello\npunch on\ngo 7753\nrun 11s", 6000),
    ("boot\nexpect \"*\"\ntype \"STRAY\\r\"\nrun 500ms", 3000),
    ("load @stray\npunch on\ngo 200\ntype \"UNREAD\"", 2500),
    (include_str!("../../../assets/live.do"), 400),
];

/// One of the scenes, or else a random core that works all the devices.
fn scene(seed: u64) -> (Workstation, Span) {
    if let Some((script, millis)) = SCENES.get(seed as usize % (2 * SCENES.len())) {
        return (Workstation::after(script), Span::from_millis(*millis));
    }
    let mut rng = seeded(seed);
    let mut workstation = Workstation::after(
        "attach reader @hello\nattach fast-reader @stray\npunch on\nfast-punch on\n\
         attach tape0 @system\ntape1 new\ntype \"SOME KEYS\"",
    );
    workstation.input(wild_core(&mut rng));
    workstation.input(Input::Go(Address::new(rng.random())));
    (workstation, Span::from_millis(300))
}

fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1968),
        failure_persistence: None,
        max_shrink_iters: 20,
        ..Config::default()
    }
}

fn wait(workstation: &mut Workstation, span: Span) {
    workstation.execute(Command::Wait(span)).unwrap();
}

fn seek(workstation: &mut Workstation, time: MachineTime) {
    workstation.execute(Command::Debug(debug::Command::Seek(time))).unwrap();
}

/// A share of `whole`, in thousandths, cut so as to fall within instructions.
fn share(whole: Span, thousandths: u64) -> Span {
    Span::from_nanos(whole.nanos() / 1000 * thousandths / 4 + thousandths % 7 * 333)
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn save_restore_and_run_equals_an_unbroken_run(seed in 0..1000u64, cuts in prop::collection::vec(0..1000u64, 1..5)) {
        let (mut unbroken, length) = scene(seed);
        let mut broken = Workstation::default();
        broken.replace(unbroken.session());
        for cut in &cuts {
            wait(&mut broken, share(length, *cut));
            let saved = file::encode(&broken.session()).unwrap();
            broken = Workstation::default();
            broken.replace(file::decode(&saved).unwrap());
        }
        wait(&mut broken, length);
        wait(&mut unbroken, cuts.iter().fold(length, |sum, cut| sum + share(length, *cut)));
        prop_assert!(broken.session() == unbroken.session());
    }

    #[test]
    fn going_back_and_forward_reproduces_every_state(seed in 0..1000u64, cuts in prop::collection::vec(1..1000u64, 2..6)) {
        let (mut workstation, length) = scene(seed);
        let mut passed: Vec<State> = Vec::new();
        for cut in &cuts {
            wait(&mut workstation, share(length, *cut));
            workstation.input([Input::Keys([0o301].into()), Input::Press(Key::Cont)][*cut as usize % 2].clone());
            passed.push(workstation.state().clone());
        }
        for state in passed.iter().rev() {
            seek(&mut workstation, state.machine.now());
            prop_assert!(workstation.state() == state);
        }
        for state in &passed[1..] {
            let span = state.machine.now() - workstation.machine().now();
            workstation.desk.overshoot = Span::ZERO;
            wait(&mut workstation, span);
            prop_assert!(workstation.state() == state);
        }
    }
}

#[test]
fn the_time_line_reaches_back_ten_minutes_however_long_the_run() {
    let mut workstation = Workstation::after("deposit 200 6046 6041 5201 2020 5200 5200\ngo 200\nrun 50min");
    let then = workstation.state().clone();
    workstation.script("run 10min\nrewind 10min");
    assert!(*workstation.state() == then);
    assert!(workstation.failure_of("rewind 30min").contains("reaches back only"));
}
