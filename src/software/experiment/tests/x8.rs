//! The jobs and the X-8 in conversation.

use super::*;
use crate::machine::devices::link::Happening;

#[test]
fn the_x8_reports_a_drift_and_a_dead_unit_and_nothing_else() {
    let mut station = running("detector rate 2000", "WATCH");
    assert!(!station.script("wait 10s").contains("X-8"));
    station.script("detector drift 03 5\nexpect \"X-8: UNIT 03 DRIFT +5%\" within 30s");
    station.script("detector kill 25\nexpect \"X-8: UNIT 25 SILENT\" within 10s");
    let paper = station.paper();
    assert!(paper.lines().filter(|line| line.contains("X-8")).all(|line| line.contains("03") || line.contains("25")));
}

#[test]
fn files_go_both_ways_at_once_and_the_x8_s_opening_queues() {
    let mut station = running("", "WATCH");
    station.script(&format!(
        "type \"SHOW 101\\r\"\nwait 10s\nx8 assert turns \"ring 1\" \"X-8 sends\" \"PDP-8 sends\"\n{STOP}"
    ));
    station.script(
        r#"x8 assert turns "X-8 queues" "PDP-8 closes the conversation" "X-8 opens a" "EVENTS" "X-8 closes the""#,
    );
    let link = &station.machine().devices.link;
    assert!(!link.log().turns().iter().any(|turn| matches!(turn.what, Happening::Refused(_))));
    assert_eq!(link.conversation().opener(), None);
}

#[test]
fn the_x8_sends_a_histogram_when_no_run_is_under_way() {
    let mut station = running("", "WATCH");
    station.script(&format!("wait 2s\n{STOP}type \"SHOW 3\\r\"\nwait 10s"));
    assert_eq!(showing(station.machine()), Some(Showing::Spectrum));
    station.script("type \"BANDS\\r\"\nwait 6s\nx8 assert display");
    station.script("type \"SHOW 110\\r\"\nexpect \"UNITS ARE 0-77, RINGS 100-107\"");
}
