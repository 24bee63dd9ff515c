//! Keys, switches and lamps.

use std::path::Path;

use crate::arch::Span;
use crate::machine::{LampMeter, Lamps, MajorState};
use crate::runner::Workstation;

#[test]
fn dep_and_exam_walk_through_core() {
    Workstation::after(
        "set ac 7777\nswitches 7777\npress load-add\nswitches 1234\npress dep\n\
         assert 7777 1234\nassert ma 7777\nassert mb 1234\nassert pc 0\nassert ac 0\n\
         switches 7777\npress load-add\npress exam\nassert ac 1234\nassert mb 1234\nassert pc 0\nassert time 0",
    );
}

#[test]
fn start_clears_and_cont_does_not() {
    let mut workstation = Workstation::after("deposit 200 7061 6046 6041 5202 7402 6041 7402 7402\ngo 200\nrun");
    workstation.script("set ac 5\nset link 1\npress cont\nrun\nassert pc 210\nassert ac 5\nassert link 1");
    workstation.script("switches 205\npress load-add\npress start\nrun\nassert pc 207\nassert ac 0\nassert link 0");
}

#[test]
fn sing_step_shows_each_cycle_with_its_own_ma_and_mb() {
    let mut workstation = Workstation::after(
        "deposit 10 277\ndeposit 300 4321\ndeposit 200 1410\nsing-step on\nswitches 200\npress load-add",
    );
    for (key, state, ma, mb) in [
        ("start", MajorState::Fetch, "200", "1410"),
        ("cont", MajorState::Defer, "10", "300"),
        ("cont", MajorState::Execute, "300", "4321"),
    ] {
        workstation.script(&format!("press {key}\nrun\nassert halted\nassert ma {ma}\nassert mb {mb}"));
        let lamps = Lamps::steady(workstation.machine());
        assert_eq!((lamps.states[state as usize], lamps.states.iter().sum(), lamps.opcodes[1]), (1.0, 1.0, 1.0));
    }
    workstation.script("assert ac 4321\nassert time 4500 ns");
}

#[test]
fn sing_inst_does_one_instruction_for_each_key() {
    Workstation::after(
        "deposit 200 2410 7001\nsing-inst on\ngo 200\nrun\nassert pc 201\npress cont\nrun\nassert time 6us",
    );
}

#[test]
fn a_running_machine_ignores_the_keys_that_would_spoil_it_and_says_so() {
    let script =
        "deposit 200 5200\ngo 200\nswitches 7402\npress dep\nrun 1ms\nassert running\npress stop\nassert 200 5200";
    let (_, notices) = Workstation::default().try_script_in(Path::new(""), script).unwrap();
    assert!(notices.contains("DEP does nothing while the machine runs"), "{notices}");
}

#[test]
fn lamps_show_the_share_of_time_in_a_skipped_wait_loop_too() {
    let mut machine = Workstation::after("deposit 200 6031 5200\ngo 200").machine().clone();
    let mut meter = LampMeter::default();
    machine.run_observed(machine.now() + Span::from_secs(100), &mut meter);
    let lamps = meter.read().unwrap();
    let (iot, jump, pause) = (3.75 / 5.25, 1.5 / 5.25, 2.25 / 5.25);
    for (lamp, share) in [(lamps.opcodes[6], iot), (lamps.ma[11], jump), (lamps.pause, pause), (lamps.run, 1.0)] {
        assert!((lamp - share).abs() < 1e-4, "{lamp} should be {share}");
    }
}
