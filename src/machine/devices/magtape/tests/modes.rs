use super::*;
use crate::arch::Span;

/// Starts a read of `count` words to `address`.
fn read(mode: &str, address: &str, count: &str) -> String {
    format!("TAD ({address}); MTLA; TAD ({count}); MTLW; TAD (MTREAD+{mode}); MTLC\n")
}

const FLAG: &str = "MTSW; JMP .-1\n";

#[test]
fn scatter_mode_reads_one_record_into_separate_regions() {
    let mut workstation = Workstation::with_tape([record(1..=6)]);
    let program = read("MTSCAT", "2000", "-2")
        + FLAG
        + "TAD (5000); MTLA; TAD (-1); MTLW\n"
        + FLAG
        + "TAD (3000); MTLA; TAD (-10); MTLW; JMS END";
    assert_eq!(workstation.statuses_of(&program), [0]);
    workstation.script("assert 2000-2002 1 2 0\nassert 5000-5001 3 0\nassert 3000-3003 4 5 6 0");
    let landings = workstation.machine().devices.magtape.landings().iter();
    let landed: Vec<_> = landings.map(|landing| (landing.first.bits(), landing.last.bits())).collect();
    assert_eq!(landed, [(0o2000, 0o2001), (0o5000, 0o5000), (0o3000, 0o3002)]);
}

#[test]
fn word_mode_raises_a_flag_for_every_word_and_can_hold_the_address() {
    for (mode, core) in [("MTWORD", "1 2 3 4"), ("MTWORD+MTHOLD", "4 0 0 0")] {
        let mut workstation = Workstation::with_tape([record(1..=4)]);
        let sum = "NEXT, MTSF; JMP .-1; MTSW; JMP OVER; ISZ 100; TAD I (2000); MTCW; JMP NEXT\nOVER, DCA 101; JMS END";
        assert_eq!(workstation.statuses_of(&(read(mode, "2000", "0") + sum)), [0]);
        let seen = if mode == "MTWORD" { 4 } else { 1 + 2 + 3 + 4 };
        workstation.script(&format!("assert 2000-2003 {core}\nassert 100-101 4 {seen:o}"));
    }
}

#[test]
fn word_mode_takes_at_most_tw_words() {
    let mut workstation = Workstation::with_tape([record(1..=4)]);
    let program = read("MTWORD", "2000", "-2") + FLAG + "MTCW\n" + FLAG + "MTCW; JMS END";
    assert_eq!(workstation.statuses_of(&program), [0o4]);
    workstation.script("assert 2000-2002 1 2 0");
}

#[test]
fn the_mode_changes_within_a_record() {
    // The first word is looked at alone. It gives the length of a scattered block, and the rest is read normally.
    let mut workstation = Workstation::with_tape([record([0o7776, 2, 3, 4, 5, 6])]);
    let program = read("MTWORD+MTHOLD", "100", "0")
        + FLAG
        + "TAD (MTSCAT); MTLC; TAD (2000); MTLA; TAD 100; MTLW\n"
        + FLAG
        + "MTLC; TAD (3000); MTLA; TAD (-2); MTLW; JMS END";
    assert_eq!(workstation.statuses_of(&program), [0o4]);
    workstation.script("assert 100 7776\nassert 2000-2002 2 3 0\nassert 3000-3002 4 5 0");
}

#[test]
fn the_timing_error_comes_at_120_microseconds_and_stops_the_transfer() {
    const WORD: Span = Span::from_nanos(119_904);
    for (mode, count) in [("MTSCAT", "-1"), ("MTWORD", "0")] {
        let mut outcomes = Vec::new();
        for idle in 64..76 {
            let mut workstation = Workstation::with_tape([record(1..=2)]);
            let dawdle = "NOP\n".repeat(idle);
            let reload = "TAD (3000); MTLA; HLT; MTLW; MTLC; JMS END";
            workstation.start_tape_program(&format!("{}HLT\n{FLAG}{dawdle}{reload}", read(mode, "2000", count)));
            workstation.script("run");
            // From `MTLC`: the start, a gap of 417 characters, and the first word.
            let flag = workstation.machine().now() - Span::CYCLE + Span::from_nanos(5_000_000 + 417 * 59_952) + WORD;
            workstation.script("press cont\nrun");
            let delay = workstation.machine().now() - flag;
            workstation.script("press cont\nrun");
            let (status, second) = if delay < WORD { (0, 2) } else { (0o4100, 0) };
            assert_eq!((workstation.statuses(), workstation.word(0o3000).bits()), (vec![status], second), "{delay}");
            outcomes.push(delay < WORD);
        }
        assert!(outcomes.contains(&true) && outcomes.contains(&false), "{outcomes:?}");
    }
}

#[test]
fn an_injected_fault_strikes_once() {
    for (fault, status, core) in [("parity after 1", 0o4200, "1 0 0"), ("late", 0o4100, "1 2 0")] {
        let mut workstation = Workstation::with_tape([record(1..=3)]);
        workstation.script(&format!("tape-fault {fault}"));
        let program = read("MTSCAT", "2000", "-2") + "MTSF; JMP .-1; TAD (-10); MTLW; JMS END; TAD (MTBACK); JMS DO";
        assert_eq!(workstation.statuses_of(&program), [status, 0o400]);
        workstation.script(&format!("assert 2000-2002 {core}"));
        assert_eq!(workstation.statuses_of(&program), [0, 0o400]);
        workstation.script("assert 2000-2002 1 2 3");
    }
}
