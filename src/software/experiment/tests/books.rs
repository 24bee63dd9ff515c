//! The books balance, whatever happens.

use super::*;
use crate::machine::devices::magtape::Unit;

const BALANCED: &str = "books assert balanced\nx8 assert tape\nx8 assert display\nflow assert none";

#[test]
fn the_books_balance_after_a_run() {
    let mut station = running("tape1 new", "RECORD");
    station.script(&format!("wait 5s\n{STOP}{BALANCED}"));
    let books = station.books();
    assert!(books.accepted > 2500 && books.lost > 0 && books.skipped == 0, "{books}");
    assert_eq!(books.produced, books.lost + books.accepted);
    assert_eq!((books.on_tape, books.counted), (Some(books.accepted), books.accepted));
    assert!(station.paper().contains(&format!("X-8: {} EVENTS", books.accepted)));
}

#[test]
fn the_books_balance_under_overload_with_any_number_of_buffers() {
    let mut station = monikor("tape1 new\ndetector rate 20000");
    for buffers in ["1", "2", "10", "77"] {
        station.begin_run(&format!("RECORD {buffers}"));
        station.script(&format!("wait 1s\n{STOP}{BALANCED}"));
        let books = station.books();
        assert!(books.lost > 10 * books.accepted && books.accepted > 500, "{books}");
    }
}

#[test]
fn the_books_balance_at_the_end_of_a_tape() {
    let mut station = running("tape1 new feet 10\ndetector rate 5000", "RECORD 10");
    station.script(&format!("expect \"TAPE 1 IS FULL\"\nexpect \" EVENTS\"\nwait 1s\n{BALANCED}"));
    assert!(station.books().on_tape > Some(4000));
}

#[test]
fn the_live_experiment_goes_on_without_a_tape_that_is_full_or_missing() {
    for (setting, message) in [("tape1 new feet 5", "TAPE 1 IS FULL"), ("", "TAPE 1 IS ABSENT")] {
        let mut station = monikor(setting);
        station
            .script(&format!("type \"LIVE\\r\"\nexpect \"{message}\"\nexpect \" EVENTS\"\nwait 4s\nflow assert LIVE"));
        station.script(&format!("{STOP}books assert balanced\nx8 assert display\nflow assert none"));
        let books = station.books();
        assert!(books.run.bits() == 2 && books.on_tape.is_none() && books.counted > 2000, "{books}");
    }
}

#[test]
fn the_books_balance_across_a_save_and_restore() {
    let folder = tempfile::tempdir().unwrap();
    let mut unbroken = running("tape1 new\ndetector rate 3000", "RECORD");
    unbroken.try_script_in(folder.path(), "wait 1234ms\nsave run.bol8").unwrap();
    assert!(unbroken.books().accepted > unbroken.books().counted, "events are under way");
    let mut restored = Workstation::default();
    restored.try_script_in(folder.path(), "restore run.bol8").unwrap();
    for station in [&mut unbroken, &mut restored] {
        station.script(&format!("wait 1s\n{STOP}{BALANCED}"));
    }
    assert_eq!(restored.books(), unbroken.books());
    assert!(restored.machine() == unbroken.machine());
}

#[test]
fn the_books_count_the_records_that_a_window_skips() {
    let mut station = running("tape1 new", "SAMPLE 4");
    station.script(&format!("wait 5s\n{STOP}{BALANCED}"));
    let books = station.books();
    assert_eq!(books.on_tape, Some(books.accepted - books.skipped));
    assert!((books.skipped as f64 / books.accepted as f64 - 0.75).abs() < 0.03, "{books}");
}

#[test]
fn books_that_do_not_balance_are_found_out() {
    let mut station = running("tape1 new", "RECORD");
    assert!(station.failure_of("books assert balanced").contains("still under way"));
    station.script(&format!("wait 1s\n{STOP}deposit 167 3"));
    assert!(station.failure_of("books assert balanced").contains("accepted and 1 skipped, but"));
    assert_eq!(station.failure_of("books assert skipped 2 to 5"), "1: skipped is 1, not 2 to 5");
    assert_eq!(monikor("").failure_of("books assert balanced"), "1: there has been no run");
}

/// `cargo test --lib recording_sustains -- --nocapture` prints the figure.
#[test]
fn recording_sustains_most_of_what_the_tape_can_take() {
    // The start, a gap, 127 words and the check character, by the transport's data.
    const RECORD_SECONDS: f64 = 0.005 + 0.75 / 30.0 + (254.0 + 4.0) / (556.0 * 30.0);
    let mut station = running("tape1 new\ndetector rate 5000", "RECORD");
    station.gate(1.0, "GATE");
    let counts = |station: &Workstation| {
        let devices = &station.machine().devices;
        let from_x8 = devices.link.log().words_sent(crate::machine::devices::link::Side::X8);
        (station.books().on_tape.unwrap(), devices.magtape.unit(Unit::One).tally().writes, from_x8)
    };
    let before = counts(&station);
    let answer = station.script("type \"JOBS\\r\"\nwait 20s");
    let after = counts(&station);
    assert!(answer.contains("DETECT"), "COJOB answers: {answer}");
    assert!(after.2 - before.2 > 5 * 4096, "the X-8 keeps sending pictures");
    let (rate, most) = ((after.0 - before.0) as f64 / 20.0, 42.0 / RECORD_SECONDS);
    println!("{rate:.0} events a second in {} records: {:.1}% of {most:.0}", after.1 - before.1, 100.0 * rate / most);
    assert!(rate > 0.7 * most);
}
