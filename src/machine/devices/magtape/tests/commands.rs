use rand::RngExt;

use super::*;
use crate::arch::Span;
use crate::media::magtape::Length;
use crate::session;
use crate::testing::{fuzz_seeds, seeded};

fn words_of(tape: &Tape) -> Vec<Vec<u16>> {
    tape.records().map(|record| record.words().map(Word::bits).collect()).collect()
}

#[test]
fn normal_mode_writes_and_reads_at_most_tw_words() {
    let mut workstation = Workstation::with_tape([]);
    workstation.script("deposit 2000 1111 2222 3333");
    let statuses = workstation.statuses_of(
        "TAD (MTWRIT); JMS MOVE; 2000; -3
         TAD (MTREW); JMS DO
         TAD (MTREAD); JMS MOVE; 3000; -2
         TAD (MTBACK); JMS DO
         TAD (MTREAD); JMS MOVE; 4000; -10
         MTRW",
    );
    assert_eq!(statuses, [0, 0o2, 0o4, 0o400, 0]);
    assert_eq!(words_of(workstation.recording()), [[0o1111, 0o2222, 0o3333]]);
    workstation.script("assert 3000-3002 1111 2222 0\nassert 4000-4003 1111 2222 3333 0\nassert ac 7773");
}

#[test]
fn the_done_flag_interrupts() {
    let mut workstation = Workstation::with_tape([record([5])]);
    workstation.statuses_of("TAD (MTFWD); MTLC; ION; JMP .\n*1\nMTSF; HLT; CLA CMA");
    workstation.script("assert 0 203\nassert ac 7777");
}

#[test]
fn spacing_reports_tape_marks_the_load_point_and_blank_tape() {
    let mut workstation = Workstation::with_tape([record([1]), Item::Mark, record([2])]);
    let program = "TAD (MTFWD); JMS DO\n".repeat(4) + &"TAD (MTBACK); JMS DO\n".repeat(4);
    assert_eq!(workstation.statuses_of(&program), [0, 0o2000, 0, 0o2010, 0, 0o2000, 0o400, 0o400]);
}

#[test]
fn writing_after_spacing_over_tape_marks_keeps_what_came_before_and_ends_the_tape() {
    let kept = [record([1]), Item::Mark, record([2]), Item::Mark];
    let mut workstation = Workstation::with_tape(kept.iter().cloned().chain([record([3]), record([4]), Item::Mark]));
    let space = "TAD (MTFWD); JMS DO\n";
    let write = "TAD (MTWRIT); JMS MOVE; 10; -1\nTAD (MTWEOF); JMS DO";
    workstation.statuses_of(&format!("{}TAD (MTREW); JMS DO\n{}{write}", space.repeat(7), space.repeat(4)));
    assert!(workstation.recording().items().take(4).eq(&kept));
    assert_eq!(words_of(workstation.recording()), [[1], [2], [0o1013]]);
    assert_eq!((workstation.recording().len(), workstation.recording().get(5)), (6, Some(&Item::Mark)));
}

#[test]
fn seven_blank_inches_are_written_and_read_past() {
    let mut workstation = Workstation::with_tape([]);
    let statuses = workstation.statuses_of(
        "TAD (MTGAP); JMS DO
         TAD (MTWRIT); JMS MOVE; 10; -1
         TAD (MTREW); JMS DO
         TAD (MTREAD); JMS MOVE; 3000; -1",
    );
    assert_eq!(statuses, [0, 0, 0o2, 0]);
    assert_eq!(workstation.recording().get(0), Some(&Item::Erased(Length::from_inches(7))));
    workstation.script("assert 3000 1000");
}

#[test]
fn a_record_reads_only_in_its_own_parity_and_bcd_has_no_zero() {
    let mut workstation = Workstation::with_tape([]);
    workstation.script("deposit 2000 0034");
    let statuses = workstation.statuses_of(
        "TAD (MTWRIT+MTBCD); JMS MOVE; 2000; -1
         TAD (MTBACK); JMS DO
         TAD (MTREAD); JMS MOVE; 3000; -1
         TAD (MTBACK); JMS DO
         TAD (MTREAD+MTBCD); JMS MOVE; 3001; -1",
    );
    assert_eq!(statuses, [0, 0o400, 0o4200, 0o400, 0]);
    workstation.script("assert 3000-3001 0 1234");
}

#[test]
fn what_cannot_be_done_is_refused() {
    let mut workstation = Workstation::with_tape([record([1])]);
    workstation.script("tape0 ring off");
    let program = ["MTWRIT", "MTWEOF", "MTGAP", "17", "MTREAD+MTU1"].map(|order| format!("TAD ({order}); JMS DO\n"));
    let while_busy = "TAD (MTFWD); MTLC; TAD (MTREW); JMS DO";
    assert_eq!(
        workstation.statuses_of(&(program.concat() + while_busy)),
        [0o4460, 0o4460, 0o4460, 0o4460, 0o4042, 0o4060]
    );
    assert_eq!(words_of(workstation.recording()), [[1]]);
}

#[test]
fn an_unloaded_unit_waits_for_the_operator() {
    let mut workstation = Workstation::with_tape([record([1])]);
    let space = "TAD (MTFWD); JMS DO\n";
    assert_eq!(workstation.statuses_of(&format!("{space}TAD (MTUNL); JMS DO\n{space}")), [0, 0o2, 0o4042]);
    workstation.script("tape0 rewind");
    assert_eq!(workstation.statuses_of(space), [0]);
}

#[test]
fn writing_ends_25_feet_after_the_end_of_tape_marker() {
    let mut workstation = Workstation::after("tape0 new feet 2");
    let statuses = workstation.statuses_of("TAD (MTGAP); JMS DO; MTRS; SMA CLA; JMP 200");
    // The marker is at 24 inches and the end at 324.
    assert_eq!(statuses, [vec![0; 3], vec![0o1000; 44], vec![0o5040]].concat());
}

#[test]
fn the_tape_moves_at_30_inches_a_second_and_rewinds_at_160() {
    let near = |span: Span, millis: f64| (span.secs_f64() * 1e3 - millis).abs() < 0.1;
    let mut workstation = Workstation::with_tape([]);
    workstation.statuses_of("TAD (MTWRIT); JMS MOVE; 0; 0");
    let (inches, written) = (0.75 + (8192.0 + 4.0) / 556.0, workstation.machine().now());
    assert!(near(written - MachineTime::ZERO, 5.0 + inches / 0.03), "{written}");

    workstation.statuses_of("TAD (MTREW); JMS DO\nMTRS; AND (MSBOT); SNA CLA; JMP .-3");
    assert!(near(workstation.machine().now() - written, 5.0 + inches / 0.16));
}

#[test]
fn a_record_half_written_is_not_kept() {
    for mishap in ["press stop\npress start", "tape0 ring off", "tape0 rewind"] {
        let mut workstation = Workstation::with_tape([record([1])]);
        workstation.start_tape_program("TAD (MTWRIT); JMS MOVE; 0; 0");
        workstation.script(&format!("run 200ms\n{mishap}\nwait 2s"));
        assert_eq!(words_of(workstation.recording()), [[1]], "{mishap}");
    }
}

#[test]
fn a_session_saved_within_a_record_goes_on_as_the_unbroken_run() {
    let mut unbroken = Workstation::with_tape([record(1..=500)]);
    unbroken.start_tape_program("TAD (MTREAD); JMS MOVE; 2000; -1000\nTAD (MTWRIT); JMS MOVE; 2000; -1000");
    let mut broken = Workstation::default();
    broken.replace(unbroken.session());
    for _ in 0..30 {
        broken.script("wait 7ms");
        broken.replace(session::file::decode(&session::file::encode(&broken.session()).unwrap()).unwrap());
    }
    unbroken.script("wait 210ms\nassert halted\ntape0 assert records 2");
    assert_eq!(broken.machine(), unbroken.machine());
}

#[test]
fn random_iots_and_operators_never_upset_the_control() {
    let mut bad = Record::new(Vec::new());
    bad.bad = true;
    let odd = Item::Record(Record::new(vec![0xFF; 7]));
    let mut workstation = Workstation::with_tape([record(0..40), Item::Record(bad), odd, Item::Mark]);
    workstation.script("tape1 new feet 1");
    let mut moved = 0;
    for mut random in fuzz_seeds(1500).map(seeded) {
        let iot = [0o6310, 0o6320, 0o6320, 0o6350][random.random_range(0..4)] + random.random_range(1..8);
        let ac = random.random_range(0..4096) & [0o7777, 0o4367][random.random_range(0..2)];
        let wait = random.random_range(0..40_000);
        let operator = ["tape0 rewind", "tape1 new feet 1", "tape-fault late", "tape-fault parity after 2"]
            .get(random.random_range(0..60))
            .unwrap_or(&"");
        workstation.script(&format!(
            "deposit 200 {iot:o} 7402\nset pc 200\nset ac {ac:o}\npress cont\nwait 6us\npress stop\nwait {wait}us\n{operator}"
        ));
        let transport = workstation.transport();
        assert!(transport.next_item() <= workstation.recording().len());
        moved += usize::from(transport.is_moving());
    }
    assert!(moved > 50, "the tape moved in only {moved} rounds");
}
