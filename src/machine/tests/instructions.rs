//! What each instruction does, and how long it takes.

use std::path::Path;

use crate::runner::Workstation;

/// Runs PAL from 0200 to its halt.
#[track_caller]
fn ran(pal: &str) -> Workstation {
    let mut workstation = Workstation::default();
    workstation.load_pal(&format!("*200\n{pal}\n"));
    workstation.script("go 200\nrun 1s\nassert halted");
    workstation
}

#[test]
fn instructions_take_the_times_of_the_1965_card() {
    for (instruction, nanos) in [
        ("NOP", 1500),
        ("JMP .+1", 1500),
        ("AND 20", 3000),
        ("TAD 20", 3000),
        ("ISZ 20", 3000),
        ("DCA 20", 3000),
        ("JMS .+1; 0", 3000),
        ("KSF", 3750),
        ("TAD I 20", 4500),
        ("TAD I 10", 4500),
        ("JMP I .+1; .+1", 3000),
    ] {
        let halt = 1500;
        assert_eq!(ran(&format!("{instruction}; HLT")).machine().now().nanos(), nanos + halt, "{instruction}");
    }
}

#[test]
fn memory_references_do_their_work() {
    ran("TAD (7777; TAD (2; HLT").script("assert ac 1\nassert link 1");
    ran("CML; TAD (7777; TAD (2; HLT").script("assert ac 1\nassert link 0");
    ran("CML; TAD (1234; AND (707; HLT").script("assert ac 204\nassert link 1");
    ran("CMA; DCA 20; ISZ 20; HLT; ISZ 20; HLT").script("assert 20 1\nassert pc 206");
    ran("JMS 210\n*210\n0; HLT").script("assert 210 201\nassert pc 212");
}

#[test]
fn only_10_to_17_index_themselves_and_only_when_used_indirectly() {
    ran("TAD I 7; TAD I 10; TAD I 17; TAD I 20; TAD 11; HLT").script("assert 7-20 0 1 0 0 0 0 0 0 1 0");
    // From page zero the current-page bit reaches them too.
    Workstation::after("deposit 100 1610 7402\ngo 100\nrun\nassert 10 1");
}

#[test]
fn the_pc_wraps_and_the_last_word_of_a_page_still_refers_to_that_page() {
    Workstation::after(
        "deposit 7777 1200\ndeposit 7600 1234\ndeposit 0 7402\ngo 7777\nrun\nassert ac 1234\nassert pc 1",
    );
}

#[test]
fn group_one_complements_before_it_rotates() {
    ran("CLL CMA RTL; HLT").script("assert ac 7775\nassert link 1");
    ran("CLA CLL CML RTR; HLT").script("assert ac 2000\nassert link 0");
    ran("CMA IAC; HLT").script("assert ac 0\nassert link 1");
    ran("TAD (1234; 7002; HLT").script("assert ac 1234");
}

#[test]
fn undefined_operates_satisfy_the_programs_that_probe_them() {
    assert_ne!(ran("7354; HLT").machine().processor.ac.bits(), 0o3776);
    ran("7351; HLT").script("assert link 1");
}

#[test]
fn group_three_only_clears() {
    ran("CMA; 7521; HLT").script("assert ac 7777");
    ran("CMA; 7721; HLT").script("assert ac 0");
}

#[test]
fn ion_acts_after_one_more_instruction_and_the_entry_takes_one_cycle() {
    let mut workstation = ran("TLS; TSF; JMP .-1; HLT; ION; IAC; IAC; HLT\n*1\nHLT");
    let before = workstation.machine().now();
    workstation.script("press cont\nrun\nassert ac 1\nassert 0 206\nassert pc 2");
    assert_eq!((workstation.machine().now() - before).nanos(), 3750 + 3 * 1500);
    assert!(!workstation.machine().processor.ion());
    ran("TLS; TSF; JMP .-1; ION; IOF; IAC; HLT").script("assert ac 1\nassert 0 0");
}

#[test]
fn delsi_lets_exactly_one_instruction_run() {
    for traced in ["IAC", "TAD I 20", "KSF"] {
        let pal = format!("ION; 6304; JMP I .+1; 300\n*300\n{traced}; HLT\n*1\n6301; HLT; 6302; 6301; HLT");
        ran(&pal).script("assert 0 301\nassert pc 6");
    }
}

#[test]
fn a_missing_option_is_noticed_once_and_stops_nothing() {
    let script = "deposit 200 7421 7421 6211 7002 6777 7001 7402\ngo 200\nrun\nassert ac 1\nassert pc 207";
    let (_, notices) = Workstation::default().try_script_in(Path::new(""), script).unwrap();
    let lines: Vec<_> = notices.lines().collect();
    assert_eq!(lines.len(), 3, "{notices}");
    assert!(lines[0].contains("7421 at 0200 needs an EAE"), "{notices}");
    assert!(lines[1].contains("6211 at 0202 needs memory fields"), "{notices}");
    assert!(lines[2].contains("7002 at 0203 needs a PDP-8/E"), "{notices}");
}
