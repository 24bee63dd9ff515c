use std::time::Duration;

use egui::{Event, Key, Modifiers, OutputCommand, vec2};

use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

/// Stores each key from 1000 on, and echoes it.
const ECHO: &str = "deposit 10 777\ndeposit 200 6031 5200 6036 6046 3410 6041 5205 5200\ngo 200\nspeed unlimited";

fn received(window: &Window) -> Vec<u16> {
    let words = window.view().machine().core.words()[0o1000..].iter();
    words.map(|word| word.bits()).take_while(|code| *code != 0).collect()
}

#[test]
fn control_keys_reach_the_program_and_not_the_window() {
    let mut window = Window::showing(PaneId::Teletype, ECHO);
    window.type_text("a");
    window.harness.event(Event::Copy);
    for key in [Key::Escape, Key::Backspace, Key::Enter, Key::Tab] {
        window.press(Modifiers::NONE, key);
    }
    for key in [Key::O, Key::S, Key::Q] {
        window.press(Modifiers::CTRL | Modifiers::COMMAND, key);
    }
    window.pass(Duration::from_secs(3));
    let mut codes = received(&window);
    codes.sort_unstable();
    assert_eq!(codes, [0o203, 0o211, 0o215, 0o217, 0o221, 0o223, 0o301, 0o375, 0o377]);
    assert!(!window.shows("Open a file"));
}

#[test]
fn pasted_text_arrives_whole_or_is_refused_whole() {
    let mut window = Window::showing(PaneId::Teletype, ECHO);
    window.click("Teletype paper");
    window.harness.event(Event::Paste("5 µs".into()));
    window.harness.event(Event::Paste("type 1\n".repeat(40)));
    window.settle();
    window.script("wait 120s");
    assert_eq!(received(&window).len(), 7 * 40);
    assert!(matches!(&window.failures()[..], [failure] if failure.contains("U+00B5")));
}

#[test]
fn the_paper_is_selected_copied_saved_and_torn_off() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::showing(PaneId::Teletype, &format!("{ECHO}\ntype \"ONE\\r\\nTWO\"\nwait 5s\npress stop"));
    let paper = window.node("Teletype paper").rect();
    window.drag(&[paper.center_bottom() - vec2(0.0, 6.0), paper.center_bottom(), paper.left_bottom()]);
    window.harness.event(Event::Copy);
    window.harness.step();
    assert_eq!(window.harness.output().platform_output.commands, [OutputCommand::CopyText("TWO".into())]);

    window.click("Save the paper");
    window.choose(&folder.path().join("paper"));
    assert_eq!(std::fs::read_to_string(folder.path().join("paper")).unwrap().trim_end(), "ONE\nTWO");
    window.click("Tear off the paper");
    assert!(window.shows("ONE\nTWO"), "it asks first");
    window.click("Tear off");
    assert!(!window.shows("TWO"));
}

#[test]
fn the_bell_shows_and_dies_away() {
    let mut window = Window::showing(PaneId::Teletype, "deposit 200 1203 6046 7402 207\ngo 200\nwait 1s");
    assert!(window.shows("Bell ringing"));
    assert!(window.comes_to_rest() && !window.shows("Bell ringing"));
}
