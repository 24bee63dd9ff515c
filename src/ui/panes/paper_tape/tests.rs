use egui::vec2;

use crate::machine::{Punch, Reader};
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

fn position(window: &Window) -> usize {
    window.view().machine().devices.reader(Reader::Fast).reel().unwrap().position
}

#[test]
fn a_tape_is_moved_by_hand_rewound_and_taken_out() {
    let mut window = Window::showing(PaneId::PaperTape, "attach fast-reader @hello");
    let (leader, middle) = (position(&window), window.node("Tape in the fast reader").rect().center());
    window.drag(&[middle, middle - vec2(50.0, 0.0), middle - vec2(100.0, 0.0)]);
    assert!(position(&window) > leader + 10);
    window.click("Rewind the fast reader");
    assert_eq!(position(&window), leader);
    window.click("Empty the fast reader");
    assert!(window.view().machine().devices.reader(Reader::Fast).reel().is_none());
}

#[test]
fn a_tape_file_is_loaded_and_started_in_two_steps() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("tape"), crate::software::find("hello").unwrap().tape()).unwrap();
    let mut window = Window::showing(PaneId::PaperTape, "");
    window.click("Load and start a tape…");
    window.choose(&folder.path().join("tape"));
    window.script("expect \"HELLO\"");
    assert!(window.shows("HELLO"));
}

#[test]
fn a_punched_tape_is_saved_and_not_thrown_away_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::showing(PaneId::PaperTape, "");
    window.click("Switch on the teletype punch");
    window.script("deposit 200 1203 6046 7402 301\ngo 200\nwait 1s");
    window.click("Switch off the teletype punch");
    window.click("Switch on the teletype punch");
    window.click("Cancel");
    assert_eq!(window.view().machine().devices.punch(Punch::Teletype).frames().len(), 1);
    window.click("Save the teletype punch's tape");
    window.choose(&folder.path().join("tape"));
    assert_eq!(std::fs::read(folder.path().join("tape")).unwrap(), [0o301]);
}
