//! Breakpoints, steps and the history.

use crate::machine::Action;
use crate::runner::Workstation;
use crate::runner::debug::HISTORY_LENGTH;

/// 0200 calls 0210 three times, which calls 0220, which counts in 0020.
const NESTED: &str = "deposit 200 4210 2021 5200 7402\ndeposit 210 0 7001 4220 5610\ndeposit 220 0 2020 5620\n\
                      deposit 21 7775\n";

fn nested(script: &str) -> Workstation {
    Workstation::after(&format!("{NESTED}{script}"))
}

#[test]
fn a_breakpoint_stops_before_its_instruction_and_lets_go_again() {
    nested(
        "break 221\ngo 200\nrun\nassert pc 221\nassert 20 0\nrun\nassert 20 1\ndisable 1\nrun\nassert halted\nassert 20 3",
    );
    nested("break 200\ngo 200\nrun\nassert time 0");
    nested("break instruction 5400 mask 7400\ngo 200\nrun\nassert pc 222");
}

#[test]
fn a_watched_word_stops_the_machine_after_the_access() {
    nested("break write 20 if 20 == 2 and ac >= 2\ngo 200\nrun\nassert pc 222\nassert 20 2");
    nested("break read 210\ngo 200\nrun\nassert pc 201");
    nested("break read 300-377\ngo 200\nrun\nassert halted");
}

#[test]
fn breakpoints_are_listed_as_they_are_written() {
    let mut workstation = nested("break write 20-21 if link != 0\nbreak 200\ndisable 2");
    assert_eq!(
        workstation.script("breakpoints"),
        "1: break write 0020-0021 if LINK != 0000\n2: break 0200 (disabled)\n"
    );
    assert_eq!(workstation.failure_of("unbreak 3"), "1: there is no breakpoint 3");
}

#[test]
fn steps_go_into_over_and_out() {
    nested("set pc 200\nstep-into\nassert pc 211\nassert halted\nstep-into 2\nassert pc 221\nstep-out\nassert pc 213");
    nested("set pc 200\nstep-over\nassert pc 201\nassert 20 1\nstep-over 3\nassert 20 2");
    nested("set pc 200\nstep-into\nstep-out\nassert pc 201\nassert 20 1");
}

#[test]
fn the_debugger_changes_nothing_that_a_program_can_see() {
    let plain = Workstation::after("load @stray\ngo 200\nrun");
    let script = "load @stray\ngo 200\nbreak write 10\nrun\nstep-over 9\nrun\nstep-back 5\nhistory\nunbreak all\nrun";
    assert!(Workstation::after(script).state() == plain.state());
}

#[test]
fn stepping_back_undoes_each_instruction() {
    let mut workstation = nested("go 200");
    let states: Vec<_> = (0..20).map(|_| (workstation.state().clone(), workstation.script("step-into")).0).collect();
    for state in states.iter().rev() {
        workstation.script("step-back");
        assert!(workstation.state() == state);
    }
    assert!(workstation.failure_of("step-back").contains("does not reach back"));
}

#[test]
fn running_back_finds_earlier_and_earlier_writes_and_breakpoints() {
    nested("go 200\nrun\nwait 1h\nrun-back write 20\nassert pc 221\nassert 20 2\nrun-back write 20\nassert 20 1");
    nested("go 200\nrun\nbreak 211 if ac == 1\nrun-back\nassert pc 211\nassert 20 1");
    assert!(nested("go 200\nrun").failure_of("run-back write 30").contains("has written 0030"));
}

#[test]
fn a_changed_past_has_its_own_future_and_undo_brings_back_the_other() {
    nested("go 200\nrun\nrun-back write 20\ndeposit 20 100\nrun\nassert 20 101\nundo\nassert 20 3\nassert halted");
}

#[test]
fn the_history_holds_65536_instructions_with_the_interrupts_among_them() {
    let workstation = Workstation::after("deposit 1 6046 6001 5400\ndeposit 200 6046 6001 5202\ngo 200\nrun 5050ms");
    let history = workstation.history(HISTORY_LENGTH);
    let count = |wanted: fn(&Action) -> bool| history.iter().filter(|step| wanted(&step.action)).count();
    assert_eq!(count(|action| matches!(action, Action::Instruction { .. })), HISTORY_LENGTH);
    assert_eq!(count(|action| matches!(action, Action::Interrupt { .. })), 1);
    assert!(history.is_sorted_by_key(|step| step.time));
}

#[test]
fn the_history_is_filtered_and_exported() {
    let (mut workstation, folder) = (nested("go 200\nrun"), tempfile::tempdir().unwrap());
    let lines = workstation.script("history 2 with \"isz 0020\"");
    assert_eq!(
        lines.lines().last().unwrap(),
        "0:00:00.000049  0221          2020  ISZ 0020          0020=0003  0 0003"
    );
    assert_eq!(lines.lines().count(), 2);
    workstation.try_script_in(folder.path(), "save-history trace.txt").unwrap();
    assert_eq!(std::fs::read_to_string(folder.path().join("trace.txt")).unwrap().lines().count(), 1 + 24);
}
