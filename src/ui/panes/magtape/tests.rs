use std::time::Duration;

use super::reel::Pack;
use super::*;
use crate::machine::devices::magtape::Transport;
use crate::media::magtape::{Length, image, library};
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

fn transport(window: &Window, unit: Unit) -> &Transport {
    window.view().machine().devices.magtape.unit(unit)
}

#[test]
fn a_reel_turns_once_for_each_circumference_and_its_pack_grows() {
    let pack = |inches| Pack(Length::from_inches(inches));
    // The hub is 16.08 inches round.
    assert!((pack(4).angle() - std::f32::consts::FRAC_PI_2).abs() < 0.02);
    assert!(pack(0).share() < 0.5 && (0.9..0.97).contains(&pack(2425 * 12).share()));
}

#[test]
fn the_buttons_mount_boot_rewind_and_take_off() {
    let mut window = Window::showing(PaneId::Magtape, "");
    window.click("System tape");
    window.click("Boot");
    window.script("expect \"*\"");
    assert!(window.shows("Tape 0 stands still") && window.shows("read into 6600-7577"));
    window.click("Records on tape 0");
    assert!(window.shows("LIBRARY          0001 0005 relocatable"));
    window.press(egui::Modifiers::NONE, egui::Key::Escape);
    window.click("Rewind tape 0");
    window.pass(Duration::from_millis(200));
    assert!(window.shows("Tape 0 is at its load point"));
    window.click("Write ring of tape 0");
    assert!(transport(&window, Unit::Zero).reel().unwrap().ring);
    window.click("Take off tape 0");
    window.script("press stop\nwait 5s");
    assert!(window.shows("Tape 0 has no reel") && window.comes_to_rest());
}

#[test]
fn an_injected_fault_shows_and_the_program_recovers() {
    let mut window = Window::showing(PaneId::Magtape, "tape1 new");
    window.click("Fault");
    window.click("A late interrupt");
    window.script("load @scatter-read start\nexpect \"TIMING\"");
    assert!(window.shows("Timing error"));
    window.script("run");
    assert!(window.shows("1 error") && window.shows("read into 2000-2177, 4000-4177, 6000-6177"));
}

#[test]
fn a_written_tape_is_not_taken_off_unasked_until_it_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.tap");
    let mut window = Window::showing(PaneId::Magtape, "tape1 new\nload @scatter-read start\nrun");
    window.click("Take off tape 1");
    window.click("Cancel");
    window.click("Save tape 1");
    window.choose(&path);
    window.click("Take off tape 1");
    assert!(transport(&window, Unit::One).reel().is_none());

    window.act(Action::Hand(PaneId::Magtape, Errand::Open(TapeSource::File(path))));
    window.click("Mount on tape 0");
    assert_eq!(transport(&window, Unit::Zero).reel().map(|reel| (reel.tape.len(), reel.ring)), Some((1, false)));
}

#[test]
fn a_library_is_built_saved_and_mounted() {
    let folder = tempfile::tempdir().unwrap();
    let [good, wrong, saved] = ["mine.pal", "wrong.pal", "mine.tap"].map(|name| folder.path().join(name));
    std::fs::write(&good, "*200\nHLT\n$\n").unwrap();
    std::fs::write(&wrong, "*200\nTAD NOWHERE\n$\n").unwrap();
    let mut window = Window::showing(PaneId::Magtape, "");
    window.click("Library…");
    for path in [&good, &wrong] {
        window.click("Add a file…");
        window.choose(path);
    }
    assert!(window.shows("does not assemble"));
    window.click(&format!("Leave out {}", wrong.display()));
    window.click("Save the library…");
    window.choose(&saved);
    window.click("Mount on tape 0");
    let mounted = &transport(&window, Unit::Zero).reel().unwrap().tape;
    assert_eq!(mounted.records().filter_map(library::name_in).collect::<Vec<_>>(), ["LIBRARY", "MINE"]);
    assert_eq!(std::fs::read(saved).unwrap(), image::write(mounted));
}
