//! Events that come from a tape or a list in the place of the beam.

use std::path::Path;

use super::*;
use crate::machine::devices::detector::Unit;

const TO_THE_END: &str = "expect \" EVENTS\"\nwait 1s\nflow assert none";

/// Plays a source to its end, and returns the notice of its choice.
fn play(station: &mut Workstation, folder: &Path, file: &str) -> String {
    let (_, notice) = station.try_script_in(folder, &format!("detector source {file}")).unwrap();
    station.command("RECORD");
    station.script(&format!("{TO_THE_END}\nbooks assert balanced\nbooks assert lost 0\nx8 assert display"));
    notice
}

#[test]
fn replaying_the_tape_gives_the_histograms_of_the_live_run() {
    let histograms = |station: &Workstation| {
        let subjects = Unit::all().map(Subject::Unit).chain([Subject::Matrix]);
        subjects.map(|subject| station.histogram(subject)).collect::<Vec<_>>()
    };
    let mut station = running("tape1 new", "RECORD");
    station.script(&format!("wait 4s\n{STOP}"));
    let live = histograms(&station);
    station.begin_run("WATCH");
    station.script(&format!("expect \"WATCH\"\n{STOP}"));
    assert!(histograms(&station) != live);
    station.script(&format!("tape-fault parity after 3000\ntype \"REPLAY\\r\"\n{TO_THE_END}\nx8 assert display"));
    station.script("tape1 assert parity-errors 1");
    assert!(histograms(&station) == live);
}

#[test]
fn an_earlier_run_s_tape_as_the_source_waits_for_the_machine() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = running("tape1 new", "RECORD");
    first.try_script_in(folder.path(), &format!("wait 3s\n{STOP}tape1 save run.tap")).unwrap();
    let mut second = monikor("tape1 new\ndetector rate 100000");
    play(&mut second, folder.path(), "run.tap");
    assert_eq!(second.books().accepted, first.books().accepted);
    assert_eq!(second.histogram(Subject::Matrix), first.histogram(Subject::Matrix));
}

#[test]
fn a_list_waits_for_the_next_run_and_its_values_past_twelve_bits_are_left_out() {
    let folder = tempfile::tempdir().unwrap();
    let rows: Vec<(usize, usize)> = (0..1000).map(|n| (n * 2311 % 4200, n * 977 % 4096)).collect();
    let text: String = rows.iter().map(|(x, y)| format!("{x} {y}\n")).collect();
    std::fs::write(folder.path().join("list.txt"), text).unwrap();
    let mut expected = vec![0; 4096];
    rows.iter().filter(|(x, _)| *x < 4096).for_each(|(x, y)| expected[y / 64 * 64 + x / 64] += 1);
    let kept: u32 = expected.iter().sum();

    let mut station = running("tape1 new", "WATCH");
    let (_, notice) = station.try_script_in(folder.path(), "detector source list.txt\nwait 3s").unwrap();
    assert!(kept < 1000 && notice.contains(&format!("{kept} events")) && notice.contains("left out"), "{notice}");
    station.script(&format!("flow assert WATCH\ntype \"RECORD\\r\"\nexpect \" EVENTS\"\n{TO_THE_END}"));
    assert_eq!(*station.histogram(Subject::Matrix).counts, expected);
    station.script("books assert balanced\nbooks assert lost 0\ndetector source beam");
    station.begin_run("WATCH");
    station.script("wait 3s\nflow assert WATCH\nbooks assert accepted 1500 to 2000");
}

#[test]
fn a_file_without_events_is_refused_and_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut station = Workstation::after("attach tape0 @system");
    station.try_script_in(folder.path(), "tape0 save system.tap").unwrap();
    std::fs::write(folder.path().join("letter.txt"), "Dear reader,\n").unwrap();
    for (file, cause) in [("system.tap", "no events"), ("letter.txt", "letter.txt"), ("absent", "cannot read")] {
        let failure = station.try_script_in(folder.path(), &format!("detector source {file}")).unwrap_err();
        assert!(failure.contains(cause), "{failure}");
        assert!(station.machine().devices.detector.list().is_none());
    }
}

#[test]
fn replaying_a_tape_that_is_not_window_s_fails_and_leaves_nothing_behind() {
    let mut station = monikor("attach tape1 @system");
    station.script(&format!("type \"REPLAY\\r\"\nexpect \"TAPE 1 IS BAD\"\n{TO_THE_END}\nbooks assert counted 0"));
}

mod fetched {
    use super::*;
    use crate::testing::{folder_from, shared};

    #[test]
    #[ignore = "needs BOL8_SPECTRA and ../shared"]
    fn the_sodium_22_list_goes_through_the_pdp_8() {
        const FILE: &str = "coinc_na22_events.txt";
        let table = std::fs::read_to_string(shared().join("spectra/expected.tsv")).unwrap();
        let row = table.lines().find(|row| row.starts_with(FILE)).unwrap();
        let expected: Vec<usize> = row.split('\t').skip(1).take(4).map(|cell| cell.parse().unwrap()).collect();
        let mut station = monikor("tape1 new\ndetector rate 25000");
        play(&mut station, &folder_from("BOL8_SPECTRA"), FILE);
        let counts = station.histogram(Subject::Matrix).counts;
        let (highest, count) = counts.iter().enumerate().max_by_key(|(_, count)| **count).unwrap();
        assert_eq!([counts.len(), counts.iter().sum::<u32>() as usize, highest, *count as usize], *expected);
    }
}
