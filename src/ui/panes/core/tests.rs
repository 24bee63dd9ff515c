use egui::{Key, Modifiers, vec2};

use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

#[test]
fn a_word_is_found_by_its_label_and_changed_in_octal_or_pal() {
    let mut window = Window::showing(PaneId::Core, "load @stray");
    window.click("Go to");
    window.type_text("store");
    window.press(Modifiers::NONE, Key::Enter);
    for (line, typed, word) in [("0240: 3410 DCA I INDEX", "dca last", "3246"), ("0240: 3246 DCA LAST", "7000", "7000")]
    {
        window.click(line);
        window.type_text(typed);
        window.press(Modifiers::NONE, Key::Enter);
        window.script(&format!("assert 240 {word}"));
    }
    window.click("Breakpoint at 0240");
    window.script("go 200\nrun\nassert pc 240");
}

#[test]
fn a_click_on_the_map_goes_to_that_word() {
    let mut window = Window::showing(PaneId::Core, "deposit 4040 7402");
    let map = window.target("core.map").unwrap();
    window.click_at(map.lerp_inside(vec2(32.5, 32.5) / 64.0));
    assert!(window.shows("4040: 7402 HLT"));
}
