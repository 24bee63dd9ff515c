use egui::{Key, Modifiers, vec2};

use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

const STRAY: &str = "load @stray\ngo 200\nrun";

fn pc(window: &Window) -> u16 {
    window.view().machine().processor.pc.bits()
}

#[test]
fn the_history_is_filtered_and_exported() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::showing(PaneId::Trace, "deposit 200 7001 4210 7402\ndeposit 210 0 5610\ngo 200\nrun");
    assert!(window.shows("IAC") && window.shows("HLT"));
    window.click("Find in the history");
    window.type_text("jms");
    window.click("Filter");
    assert!(window.shows("JMS 0210") && !window.shows("IAC"));
    window.click("Export the history");
    window.choose(&folder.path().join("trace.txt"));
    assert_eq!(std::fs::read_to_string(folder.path().join("trace.txt")).unwrap().lines().count(), 2);
}

#[test]
fn a_typed_breakpoint_is_run_back_to_and_the_buttons_and_keys_step() {
    let mut window = Window::showing(PaneId::Trace, STRAY);
    window.click("Breakpoints");
    window.click("New breakpoint");
    window.type_text("store if ac == 121");
    window.press(Modifiers::NONE, Key::Enter);
    window.press(Modifiers::NONE, Key::Escape);
    window.click("Run back");
    assert_eq!(pc(&window), 0o240);
    window.click("Step back");
    assert_eq!(pc(&window), 0o237);
    window.press(Modifiers::NONE, Key::F7);
    window.press(Modifiers::NONE, Key::F11);
    window.click("Step into");
    window.click("Step out");
    assert_eq!(pc(&window), 0o202);
}

#[test]
fn dragging_the_time_line_takes_the_paper_back_and_forth() {
    let mut window = Window::showing(PaneId::Trace, STRAY);
    let (line, paper) =
        (window.node("Time line").rect(), |window: &Window| window.view().machine().devices.teletype.paper.text());
    window.drag(&[line.right_center() - vec2(4.0, 0.0), line.center()]);
    assert_eq!(paper(&window).trim(), "BOL READY");
    window.drag(&[line.center(), line.right_center()]);
    assert!(paper(&window).contains("QOL READY") && !window.view().is_in_the_past());
}

#[test]
fn a_long_history_shows_its_end_and_a_search_finds_what_is_far_back() {
    let mut window = Window::showing(PaneId::Trace, "deposit 200 7100 2020 5201 7402\ngo 200\nrun 30us");
    window.script("run");
    assert!(window.shows("HLT") && !window.shows("0:00:00.000000  0200"));
    window.click("Find in the history");
    window.type_text("cll");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.shows("0:00:00.000000  0200") && !window.shows("HLT"));
}
