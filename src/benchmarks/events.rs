//! An event list through the PDP-8, at one size and at ten times that.

use std::fmt::Write;

use super::host::peak_memory;
use super::{timed, timed_in};
use crate::runner::Workstation;
use crate::software::experiment::LIVE;

pub(super) fn event_list() {
    let folder = tempfile::tempdir().expect("there should be a folder for drafts");
    let [small, large] = [100_000_usize, 1_000_000].map(|events| {
        let mut text = String::new();
        (0..events).for_each(|n| _ = writeln!(text, "{} {}", n * 2311 % 4093, n * 977 % 4091));
        std::fs::write(folder.path().join("list.txt"), text).expect("the list should be written");
        let mut workstation = Workstation::default();
        timed(&mut workstation, LIVE);
        let reading = timed_in(folder.path(), &mut workstation, "detector source list.txt");
        let script = format!("detector rate 25000\ntype \"WATCH\\r\"\nexpect \" {events} EVENTS\" within 1h");
        let playing = timed(&mut workstation, &script);
        println!("{events} events: read in {reading:.1?}, played in {playing:.1?}; peak memory {}", peak_memory());
        (reading + playing).as_secs_f64()
    });
    println!("ten times the events cost {:.1} times as much", large / small);
}
