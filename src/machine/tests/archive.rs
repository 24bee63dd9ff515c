//! DEC's own programs, from David Gesswein's readings of the tapes, in the folder that `BOL8_TAPES` names.

use crate::arch::Span;
use crate::machine::{Action, Machine, Observer, Step};
use crate::runner::Workstation;
use crate::testing::folder_from;

/// Runs a script among the tapes, and returns what it printed and noticed.
#[track_caller]
fn on_tapes(workstation: &mut Workstation, script: &str) -> (String, String) {
    workstation.try_script_in(&folder_from("BOL8_TAPES"), script).unwrap()
}

/// A machine that has read `tape` through DEC's BIN loader.
#[track_caller]
fn through_bin_loader(tape: &str, segments: usize) -> Workstation {
    let mut workstation = Workstation::default();
    let segment = "run\nassert pc 7701\nassert ac 0\n";
    let rest = format!("press cont\n{segment}").repeat(segments - 1);
    let script = format!("load dec-08-lbaa-pm.rim\nattach reader {tape}\nswitches 7777\ngo 7777\n{segment}{rest}");
    on_tapes(&mut workstation, &script);
    workstation
}

fn loaded(tape: &str) -> Workstation {
    if tape.ends_with(".bin") {
        return through_bin_loader(tape, 1);
    }
    let mut workstation = Workstation::default();
    on_tapes(&mut workstation, &format!("load {tape}"));
    workstation
}

/// Counts the instructions outside the loops that wait for the printer.
#[derive(Default)]
struct Work(u64);

impl Observer for Work {
    fn stops_after(&mut self, step: &Step, machine: &Machine) -> bool {
        let waits = machine.devices.teletype.prints_at().is_some();
        self.0 += u64::from(matches!(step.action, Action::Instruction { .. }) && !waits);
        false
    }
}

#[test]
#[ignore = "needs DEC's tapes"]
fn the_diagnostics_pass_again_and_again() {
    for (tape, start, switches, passed, instructions) in [
        ("maindec-08-d04b-pb.bin", "200", "4000", "04", 4.0e6),
        ("maindec-08-d05b-pb.bin", "200", "4000", "05", 4.55e6),
        ("maindec-08-d07b-pb.bin", "37", "4000", "07", 1.22e6),
        ("maindec-08-d1b1-pm.rim", "200", "4000", "11", 10.3e6),
        ("maindec-08-d1b2-pm.rim", "7400", "4000", "11", 10.3e6),
        // SIMH counts 62.5 K, of which 4 K wait for its printer.
        ("maindec-8i-d02b-pb.bin", "201", "0", "\\007", 58.5e3),
    ] {
        let mut workstation = loaded(tape);
        let pass = format!("expect \"{passed}\" within 10min\n");
        workstation.script(&format!("switches {switches}\ngo {start}\n{pass}{pass}"));
        let (mut machine, mut work) = (workstation.machine().clone(), Work::default());
        workstation.script(&format!("{pass}assert running"));
        machine.run_observed(workstation.machine().now(), &mut work);
        assert!((work.0 as f64 / instructions - 1.0).abs() < 0.03, "{tape}: {} instructions in a pass", work.0);
    }
}

#[test]
#[ignore = "needs DEC's tapes"]
fn the_instruction_test_passes_again_and_again() {
    let pass = "expect \"ADD OK\" within 60min\nexpect \"ROT\" within 60min\nexpect \"2B\" within 60min\n";
    loaded("maindec-08-d02b-pb.bin").script(&format!("switches 4400\ngo 200\n{pass}{pass}assert running"));
}

#[test]
#[ignore = "needs DEC's tapes"]
fn the_teletype_test_accepts_the_timing_of_printer_and_reader() {
    let mut workstation = loaded("maindec-08-d2pe-pb.bin");
    workstation
        .script("detach reader\nswitches 1\ngo 200\nrun\nassert pc 233\nswitches 0\npress cont\nrun\nassert pc 275");

    let mut workstation = loaded("maindec-08-d2pe-pb.bin");
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("count"), (0..=255).cycle().take(20_000).collect::<Vec<u8>>()).unwrap();
    let script = "attach reader count raw\nswitches 0\ngo 200\nrun\nassert pc 233\npress cont\nrun\nassert pc 275";
    workstation.try_script_in(folder.path(), script).unwrap();
}

#[test]
#[ignore = "needs DEC's tapes"]
fn the_bin_loader_gives_the_same_core_as_load_from_either_reader() {
    let slow = through_bin_loader("maindec-08-didfc-a-pb-mod.bin", 7);
    let (mut direct, mut fast) = (Workstation::default(), Workstation::default());
    on_tapes(&mut direct, "load maindec-08-didfc-a-pb-mod.bin");
    let rest = "press cont\nrun\nassert ac 0\n".repeat(6);
    let script = "load dec-08-lbaa-pm.raw\nattach fast-reader maindec-08-didfc-a-pb-mod.bin\nswitches 3777\ngo 7777";
    on_tapes(&mut fast, &format!("{script}\nrun\nassert pc 7701\n{rest}"));
    let below_loader = |workstation: &Workstation| workstation.machine().core.words()[..0o7600].to_vec();
    assert!(below_loader(&slow) == below_loader(&direct) && below_loader(&fast) == below_loader(&direct));
}

fn focal() -> Workstation {
    let mut workstation = through_bin_loader("dec-08-ajae-pb.bin", 2);
    workstation.script(
        "detach reader\ngo 200\nexpect \"'FOCAL,1969' ON A PDP-8 COMPUTER.\"\n\
         expect \"SHALL I RETAIN LOG, EXP, ATN ?:\"\ntype \"YES\\r\"\nexpect \"*\"",
    );
    workstation
}

#[test]
#[ignore = "needs DEC's tapes"]
fn focal_knows_the_machine_and_calculates() {
    focal().script("type \"TYPE 2+2\\r\"\nexpect \"=    4.0000\"\ntype \"type fsqt(2)\\r\"\nexpect \"=    1.4142\"");
}

#[test]
#[ignore = "needs DEC's tapes"]
fn every_character_of_four_kilobytes_pasted_into_focal_arrives() {
    let mut workstation = focal();
    let lines: String = (1..=300).map(|n| format!("SET A=A+{n}; TYPE FSQT(A),!\\r")).collect();
    assert!(lines.len() > 4096);
    let printed = workstation.script(&format!("type \"{lines}TYPE %8.0,A,!\\r\"\nexpect \"=    45150\" within 60min"));
    assert!(!printed.contains('?'), "{printed}");
    assert_eq!(printed.matches("; TYPE FSQT(A),!").count(), 300);
}

#[test]
#[ignore = "needs DEC's tapes"]
fn ctrl_c_stops_a_long_listing_at_once() {
    let mut workstation = focal();
    workstation.script("type \"FOR I=1,9999; TYPE I,!\\rTYPE 7\\r\"\nexpect \"=    9.0000\"");
    let before = workstation.machine().now();
    workstation.script("type \"\\003\"\nexpect \"?01.00\"");
    assert!(workstation.machine().now() - before < Span::from_secs(3));
}

#[test]
#[ignore = "needs DEC's tapes"]
fn a_tape_without_trailer_runs_silently() {
    assert_eq!(loaded("maindec-08-d1l1-pm.rim").script("switches 100\ngo 5\nrun 60s\nassert running"), "");
}

#[test]
#[ignore = "needs DEC's tapes"]
fn tapes_for_other_machines_and_text_tapes_say_what_they_are() {
    let mut workstation = Workstation::default();
    for (tape, cause) in
        [("dec-08-aj1e-pb.bin", "8K"), ("dec-08-asb2-pa-ascii.raw", "text"), ("dec-08-ehhd1-a-pa.raw", "text")]
    {
        let failure = workstation.try_script_in(&folder_from("BOL8_TAPES"), &format!("load {tape}")).unwrap_err();
        assert!(failure.contains(cause), "{failure}");
        workstation.script("assert 0-7777 0");
    }
    let script = "load maindec-8e-d0ab-pb.bin\nswitches 7777\ngo 200\nrun 10s\npress cont\nrun 10s";
    let (_, notices) = on_tapes(&mut workstation, script);
    assert!(notices.starts_with("notice: instruction 7002 at 2571 needs a PDP-8/E"), "{notices}");
}
