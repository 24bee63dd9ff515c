use std::time::Duration;

use egui::{Key, Modifiers};

use crate::arch::Address;
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

fn word(window: &Window, address: u16) -> u16 {
    window.view().machine().core[Address::new(address)].bits()
}

#[test]
fn four_digits_and_a_letter_work_the_panel() {
    let mut window = Window::cold();
    window.press(Modifiers::NONE, Key::F3);
    window.type_text("020");
    assert_eq!(window.view().machine().switches.register.bits(), 0, "three digits move nothing");
    window.type_text("0l7001d7402d0200ls");
    window.pass(Duration::from_millis(100));
    assert_eq!((word(&window, 0o200), word(&window, 0o201)), (0o7001, 0o7402));
    assert!(window.shows("PC 0202 MA 0201 MB 7402 L 0 AC 0001"));
    assert_eq!(window.view().machine().devices.teletype.queued_keys(), 0);
    assert!(window.comes_to_rest());
}

#[test]
fn sing_step_shows_each_cycle_of_an_indirect_instruction() {
    let mut window = Window::showing(PaneId::Panel, "deposit 10 277\ndeposit 200 1410\ndeposit 300 1234\nset pc 200");
    window.click("SING STEP");
    for (state, registers) in [(0, "MA 0200 MB 1410"), (2, "MA 0010 MB 0300"), (1, "MA 0300 MB 1234")] {
        window.click("CONT");
        window.pass(Duration::from_millis(50));
        assert!(window.shows(registers), "{registers}");
        assert_eq!(window.view().lamps.states[state], 1.0);
    }
}

#[test]
fn a_wrong_word_is_flagged_and_the_button_mends_it() {
    let mut window = Window::showing(PaneId::Panel, "toggle 7747 3346 7005 1377");
    assert!(window.shows("7004 at 7750: wrong, core holds 7005") && window.shows("1000 at 7752: next"));
    window.click("Toggle in the rest");
    window.pass(Duration::from_millis(500));
    assert_eq!((word(&window, 0o7750), word(&window, 0o7776)), (0o7004, 0), "it goes at a pace that can be watched");
    window.finish_playing();
    assert_eq!(window.labels().iter().filter(|label| label.ends_with(": in core")).count(), 24);
}

#[test]
fn the_card_can_be_put_away_by_click_and_by_script() {
    let mut window = Window::cold();
    window.click("LOADER");
    assert!(!window.shows("3346 at 7747"));
    window.script("loader-card on");
    assert!(window.shows("3346 at 7747"));
}
