//! The three main uses, by clicking.

use std::time::Duration;

use super::BUSY;
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

/// Flips the paddles that differ from `word`.
fn set_switches(window: &mut Window, word: u16) {
    let differing = window.view().machine().switches.register.bits() ^ word;
    (0..12).filter(|bit| differing & 0o4000 >> bit != 0).for_each(|bit| window.click(&format!("Switch {bit}")));
}

#[test]
fn the_loader_is_toggled_in_and_loads_a_tape_that_starts_itself() {
    let mut window = Window::cold();
    for (word, key) in [(0o7747, "LOAD ADD"), (0o3346, "DEP"), (0o7006, "DEP")] {
        set_switches(&mut window, word);
        window.click(key);
    }
    for mark in ["3346 at 7747: in core", "7004 at 7750: wrong, core holds 7006", "1377 at 7751: next"] {
        assert!(window.shows(mark), "{mark}");
    }
    window.click("Toggle in the rest");
    window.pass(Duration::from_secs(10));
    window.click("Go to the reader");
    window.click("Mount in the teletype reader");
    window.click(crate::software::find("hello").unwrap().title);
    set_switches(&mut window, 0o7753);
    window.click("LOAD ADD");
    window.click("START");
    window.pass(Duration::from_secs(3));
    assert!(window.shows("Reading hello") && !window.shows("HELLO FROM BOL"));
    window.click("Hurry");
    window.pass(Duration::from_secs(20));
    assert!(window.shows("HELLO FROM BOL, AMSTERDAM") && window.shows("Halted"));
    assert_eq!(window.failures(), [""; 0]);
    assert!(window.comes_to_rest());
}

#[test]
fn a_saved_session_goes_on_in_a_new_window_exactly_where_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.bol8");
    let mut first = Window::showing(PaneId::PaperTape, &format!("{BUSY}\ntype \"QUEUED\""));
    first.click("Maximise Teletype");
    first.click("File");
    first.click("Save the session… Ctrl+S");
    first.choose(&path);
    assert!(first.shows("Saved the session as"));

    let mut second = Window::cold();
    second.click("Open a spectrum or tape…");
    second.choose(&path);
    assert_eq!(second.view().desk, first.view().desk);
    second.click("Show all panes");
    assert!(second.shows("Tape in the fast reader"), "the layout is back");
    for window in [&mut first, &mut second] {
        window.script("wait 2s");
    }
    assert!(second.view().state == first.view().state);
    assert!(second.view().machine().devices.teletype.paper.text().starts_with("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
}
