//! The three main uses, by clicking.

use std::time::Duration;

use super::BUSY;
use crate::runner::display::picture::Picture;
use crate::spectrum::{examples, export};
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

/// Opens a spectrum, turns the view, and strokes the highest point.
fn mark_the_highest_peak(path: &std::path::Path) -> Window {
    let mut window = Window::cold();
    window.click("Open a spectrum or tape…");
    window.choose(path);
    window.click("Isometric");
    (0..2).for_each(|_| window.settle());
    let (glass, display) = (window.target("display.tube").unwrap(), &window.view().machine().devices.display);
    let view = window.view().desk.tube.view(display.control().layout);
    let picture = Picture::new(display, view, glass.size().into());
    let top = picture.dots.iter().max_by_key(|dot| display.memory()[dot.address].y).unwrap().address;
    let feet = [-8, 8].map(|side| picture.dots.iter().find(|dot| dot.address == top.offset(side)).unwrap());
    feet.into_iter().for_each(|dot| window.click_at(glass.min + dot.spot.into()));
    assert!(view.tilt > 0.0 && window.shows("Channel "));
    window.click("Fit peaks");
    window
}

#[test]
fn a_spectrum_is_opened_turned_and_marked() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, export::spe(&examples::named("gamma").unwrap(), &[])).unwrap();
    assert!(mark_the_highest_peak(file.path()).shows("661.6"));
}

#[test]
#[ignore = "needs ../shared"]
fn the_shared_kelp_spectrum_is_opened_turned_and_marked() {
    assert!(mark_the_highest_peak(&crate::testing::shared().join("spectra/hpge_kelp.Spe")).shows("1460.8"));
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
