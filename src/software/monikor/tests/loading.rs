//! Storage, and the loaders.

use super::*;
use crate::machine::Reader;
use crate::machine::devices::paper_tape;
use crate::media::paper::{self, Format};

const HELLO: &str = "CLA; TAD (M); PRINT; EXIT\nM, .+1; TEXT /HERE/";

/// A job of so many pages, which runs through all of them, and prints how many they were.
fn long(name: &str, pages: usize, ending: &str) -> Program {
    let hops: String = (1..pages).map(|page| format!("JMP I (P{page})\nPAGE\nP{page}, IAC\n")).collect();
    job(name, &format!("CLA IAC\n{hops}DCA N; TAD (M); PRINT\n{ending}\nEXIT\nM, F\nN, 0\nF, TEXT /% PAGES/"))
}

impl Workstation {
    pub(super) fn mount(&mut self, tape: Vec<u8>) {
        self.input(Input::Mount(Reader::Teletype, Some(paper_tape::Reel::new("job", tape, 0))));
    }
}

#[test]
fn a_job_of_any_size_is_scattered_and_runs() {
    for pages in [1, 2, 3, 7, 19] {
        let mut station = with_library(&[job("SMALL", HELLO), long("LONG", pages, "")]);
        station.ask("SMALL", "HERE");
        station.ask("LONG", &format!("{pages} PAGES"));
        let tables = station.tables();
        assert!(tables.named("LONG").is_some_and(|job| job.pages.len() == pages && job.is_scattered() == (pages > 1)));
        station.is_at_peace();
    }
}

#[test]
fn an_idle_job_is_thrown_out_and_comes_back_but_a_protected_one_stays() {
    let mut station =
        with_library(&[long("KEPT", 4, "IAC; DCA I (KEEP)"), long("A", 9, ""), long("B", 9, ""), long("HUGE", 17, "")]);
    station.ask("KEPT", "4 PAGES");
    for (name, other) in [("A", "B"), ("B", "A"), ("A", "B")] {
        station.ask(name, "9 PAGES");
        station.script(&format!("monikor assert job {other} absent\nmonikor assert job kept protected"));
    }
    station.ask("HUGE", "NO ROOM FOR HUGE");
    station.ask("KEPT", "4 PAGES");
}

#[test]
fn getpa_waits_for_a_page_and_putpa_ends_the_wait() {
    // HOARD takes every page that is left, and gives one back when word 160 is signalled.
    let hoard =
        "CLA; TAD (-22); DCA N\nL, GETPA; DCA P; ISZ N; JMP L\nTAD (COMMON); WAIT; TAD P; PUTPA; EXIT\nN, 0\nP, 0";
    let late = "CLA; TAD (COMMON+1); WAIT; GETPA; PUTPA; TAD (M); PRINT; EXIT\nM, .+1; TEXT /GOT ONE/";
    let mut station = with_library(&[job("LATE", late), job("HOARD", hoard)]);
    station.script("type \"LATE\\r\"\nwait 3s\ntype \"HOARD\\r\"\nwait 3s\nmonikor assert buffers 18");
    station.ask("DEP 161 1", "0161");
    assert_eq!(station.tables().named("LATE").unwrap().state, State::Waiting("1 page".into()));
    station.ask("DEP 160 1", "GOT ONE");
}

#[test]
fn a_missing_job_is_asked_for_and_no_makes_the_call_fail() {
    let caller = "CLA; CALL; N; JMP F; EXIT\nF, TAD (M); PRINT; EXIT\nM, .+1; TEXT /FAILED/\nN, TEXT /PAPER/";
    let mut station = with_library(&[job("CALLER", caller)]);
    station.ask("CALLER", "GIVE TAPE PAPER");
    station.ask("NO", "FAILED");
    station.ask("CALLER", "GIVE TAPE PAPER");
    station.mount(paper::punch(&job("PAPER", HELLO), Format::Shrimp).unwrap());
    station.script("expect \"HERE\\r\\n\"\nwait 1s");
    station.is_at_peace();
}

#[test]
fn a_bad_paper_tape_gets_a_message_and_leaks_no_page() {
    let good = paper::punch(&long("TWO", 2, ""), Format::Shrimp).unwrap();
    let mut flipped = good.clone();
    flipped[201] ^= 1;
    let torn = [&good[..300], &[paper::LEADER; 9]].concat();
    let mut station = with_library(&[]);
    for tape in [flipped, torn, crate::software::find("hello").unwrap().tape()] {
        station.mount(tape);
        station.script("expect \"CANNOT LOAD\" within 2min\nwait 1min\nmonikor assert free 20");
        station.script("type \"\\r\"\nwait 5s");
        station.ask("PAGES", "20 FREE");
    }
    station.mount(good);
    station.script("expect \"2 PAGES\" within 2min");
}

#[test]
fn a_tape_error_is_read_again_and_a_record_that_is_no_job_is_refused() {
    let plain = crate::software::find("hello").unwrap().program().clone();
    let mut station = with_library(&[long("THREE", 3, ""), job("SMALL", HELLO), plain]);
    station.script("tape-fault parity after 600");
    station.ask("THREE", "3 PAGES");
    station.script("tape0 assert parity-errors 1\ntape-fault late");
    station.ask("SMALL", "HERE");
    station.ask("HELLO", "CANNOT LOAD HELLO");
    station.is_at_peace();
}

#[test]
fn scatter_reading_never_comes_too_late_under_the_experiment_at_overload() {
    let mut station = Workstation::after("boot experiment\ndetector rate 50000");
    for (line, answer) in [("HELP", "SIDE"), ("SPIN 1", "SPIN ENDS"), ("SIDE", "GIVE TAPE"), ("NO", "")].repeat(3) {
        station.ask(line, answer);
    }
    station.script("tape0 assert timing-errors 0\ntape1 assert timing-errors 0\nflow assert LIVE");
}
