//! What section 5 of the paper says of WINDOW.

use super::*;
use crate::arch::Word;
use crate::machine::devices::link::Record;
use crate::machine::devices::magtape::Unit;
use crate::media::magtape::Tape;

fn tape(station: &Workstation, unit: Unit) -> &Tape {
    &station.machine().devices.magtape.unit(unit).reel().unwrap().tape
}

/// The most buffers that the run holds at once in a second.
fn most_buffers(station: &mut Workstation) -> usize {
    let mut taken = || {
        station.script("wait 2ms");
        let run = processes(&station.machine().core).remove(0);
        run.buffers - run.free
    };
    (0..500).map(|_| taken()).max().unwrap()
}

#[test]
fn records_and_nested_headers_take_a_page_at_most() {
    let mut station = running("tape1 new\ndetector rate 2000", "RECORD");
    station.script(&format!("wait 13s\n{STOP}"));
    let (mut open, mut headers) = (Vec::new(), Vec::new());
    for record in tape(&station, Unit::One).records() {
        let words: Vec<Word> = record.words().collect();
        assert!(words.len() <= 128);
        match Record::read(&words).unwrap() {
            Record::Opening(what) => open.push(what.to_vec()),
            Record::Closing(what) => {
                assert_eq!(open.pop().unwrap(), what);
                headers.push([what[0].bits(), what[1].bits()]);
            }
            _ => assert_eq!(open.len(), 2, "events lie in a batch in a run"),
        }
    }
    assert_eq!((open.len(), headers), (0, vec![[2, 0], [2, 1], [1, 1]]));
}

#[test]
fn a_buffer_is_taken_only_when_it_is_needed() {
    let mut station = running("tape1 new\ndetector rate 200", "RECORD 6");
    station.script("wait 1s");
    assert_eq!(most_buffers(&mut station), 2, "one being filled, one being written");
    station.script("detector rate 5000");
    assert_eq!(most_buffers(&mut station), 6);
}

#[test]
fn two_processes_run_at_once() {
    let mut station = running("tape1 new", "RECORD");
    station.script(&format!("wait 4s\n{STOP}"));
    station.script("type \"COPY\\r\"\nexpect \"TAPE 0 IS LOCKED\"\nwait 2s\nflow assert none");
    station.begin_run("WATCH");
    station.script("tape0 new\ntype \"COPY\\r\"\nwait 3s\nflow assert WATCH COPY");
    station.wait_until(|machine| processes(&machine.core).len() == 1);
    let words = |unit| tape(&station, unit).records().map(|record| record.characters()).collect::<Vec<_>>();
    assert!(words(Unit::Zero).len() > 50 && words(Unit::Zero) == words(Unit::One));
    station.script(&format!("attach tape0 @system\n{STOP}books assert balanced\nx8 assert display"));
}

#[test]
fn a_new_run_ends_the_one_under_way_and_both_stay_on_the_tape() {
    let mut station = running("tape1 new", "LIVE");
    station.begin_run("RECORD");
    station.script(&format!("expect \" EVENTS\"\nflow assert RECORD\n{STOP}books assert balanced"));
    let opens_run = |record: &&crate::media::magtape::Record| {
        Record::read(&record.words().collect::<Vec<_>>()).is_some_and(Record::opens_run)
    };
    assert_eq!(tape(&station, Unit::One).records().filter(opens_run).count(), 2);
    station.script("type \"STOP\\r\"\nexpect \"NO RUN IS UNDER WAY\"");
}

#[test]
fn typing_a_channel_s_name_does_no_harm() {
    let mut station = monikor("tape1 new");
    for name in ["WINDOW", "DETECT", "TAPE0", "TAPE1", "TOX8", "PLOT", "SCREEN", "FROMX8", "VIEW", "LINK"] {
        station.script(&format!("type \"{name}\\r\"\nwait 5s\nflow assert none"));
    }
    station.begin_run("RECORD");
    station.script(&format!("wait 1s\n{STOP}books assert balanced"));
}

#[test]
fn the_protocol_of_the_manual_records_one_unit() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("third.pal"),
        crate::testing::first_program(include_str!("../../../../docs/window.md")),
    )
    .unwrap();
    let mut station = monikor("tape1 new");
    station.try_script_in(folder.path(), "assemble third.pal to reader\nwait 90s\nflow assert THIRD").unwrap();
    station.script(&format!("{STOP}books assert balanced"));
    let (events, _) = events_on(last_run(station.machine()).unwrap());
    assert!(events.len() > 100 && events.iter().all(|event| event.unit().index() == 3));
}
