//! The ring, the queues and the interrupts.

use super::*;
use crate::arch::Span;
use crate::machine::Action;

/// Counts its turns in the word at its argument, for ever.
const COUNT: &str = "DCA P\nL, ISZ I P; NOP; JMS PASS; JMP L\nP, 0";

#[test]
fn active_jobs_take_turns_and_hand_over_within_15_microseconds() {
    let far = "DCA I (P); JMP I (L)\nPAGE\nL, ISZ I P; NOP; JMS I (PASS); JMP L\nP, 0";
    let mut station = with_library(&[job("A", COUNT), job("B", COUNT), job("C", far)]);
    station.script("type \"A 160\\r\"\nwait 2s\ntype \"B 161\\r\"\nwait 2s\ntype \"C 162\\r\"\nwait 3s\ndeposit 160 0 0 0\nwait 50ms");
    let turns = [0o160, 0o161, 0o162].map(|word| station.word(word).bits());
    assert!(turns[0] > 800 && turns.iter().all(|count| count.abs_diff(turns[0]) <= 1), "{turns:?}");
    let spans: std::collections::BTreeSet<_> = handovers(&station.tables(), &station.history(1000)).collect();
    // From its first page; from another page; and past the place where MONIKOR looks for ended waits.
    assert_eq!(spans, [9000, 10_500, 12_000].map(Span::from_nanos).into());
}

#[test]
fn a_waiting_job_gets_no_instruction_and_costs_the_others_nothing() {
    let sleeper = |name| job(name, "CLA; TAD (S); WAIT; EXIT\nS, 0");
    let mut station = with_library(&[job("A", COUNT), sleeper("X"), sleeper("Y")]);
    let turns = |station: &mut Workstation, line: &str| {
        station.script(&format!("type \"{line}\\r\"\nwait 3s\ndeposit 160 0\nwait 45ms"));
        station.word(0o160).bits()
    };
    let alone = turns(&mut station, "A 160");
    assert!([turns(&mut station, "X"), turns(&mut station, "Y")].iter().all(|count| count.abs_diff(alone) <= 1));
    let own = station.tables().named("A").unwrap().pages[0];
    let is_elsewhere = |at: Address| at.page() != own && at.page().index() != 0;
    assert!(
        !station
            .history(5000)
            .iter()
            .any(|step| matches!(step.action, Action::Instruction { at, .. } if is_elsewhere(at)))
    );
}

#[test]
fn callers_of_a_busy_job_are_served_in_the_order_of_their_coming() {
    let server = "DCA N; TAD (COMMON); WAIT; TAD (M); PRINT; EXIT\nM, F\nN, 0\nF, TEXT /SERVED %/";
    let client = |name| job(name, "CALL; W; HLT; EXIT\nW, TEXT /SERVER/");
    let mut station = with_library(&[job("SERVER", server), client("P"), client("Q"), client("R"), client("S")]);
    for line in ["R 1", "P 2", "S 3", "Q 4"] {
        station.script(&format!("type \"{line}\\r\"\nwait 4s"));
    }
    assert_eq!(station.tables().named("R").unwrap().state, State::Calling("SERVER".into()));
    assert_eq!(station.tables().named("Q").unwrap().state, State::Waiting("SERVER".into()));
    station.ask("P", "P IS BUSY");
    station.ask("DEP 160 4", "SERVED 1\\r\\nSERVED 2\\r\\nSERVED 3\\r\\nSERVED 4");
    station.is_at_peace();
}

#[test]
fn no_wake_up_is_lost_wherever_the_interrupt_falls() {
    // DELSI stands in for a device. The job dawdles a little longer after each setting of the flag, and ends only
    // if every one of 2000 signals has come through.
    let body = "INCLUDE delsi
        CLA; TAD (SERVE); HOOK; TAD (-3720); DCA N
        L, TAD N; AND (37); CMA; DCA D; DSSD
        ISZ D; JMP .-1
        TAD (S); WAIT; ISZ N; JMP L
        TAD (SERVE); UNHOOK; TAD S; DCA N; TAD (M); PRINT; EXIT
        SERVE, 0; DSSF; JMP I SERVE; DSCF; ISZ S; WAKE
        S, 0
        D, 0
        M, F
        N, 0
        F, TEXT /% LEFT OVER/";
    let mut station = with_library(&[job("DEVICE", body), job("A", COUNT)]);
    station.ask("DEVICE", "0 LEFT OVER");
    station.script("type \"A 160\\r\"\nwait 3s");
    station.ask("DEVICE\\rJOBS", "0 LEFT OVER");
}
