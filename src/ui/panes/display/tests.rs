use egui::{Key, Modifiers, Pos2, vec2};

use super::*;
use crate::arch::Address;
use crate::machine::devices::display::Layout;
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

fn marks(window: &Window) -> Vec<usize> {
    window.view().machine().devices.display.memory().marked_runs().into_iter().flatten().collect()
}

fn view(window: &Window) -> View {
    window.view().desk.tube.view(window.view().machine().devices.display.control().layout)
}

/// Where a word shows, once the view has come to rest.
fn point(window: &mut Window, word: u16) -> Pos2 {
    (0..2).for_each(|_| window.settle());
    let glass = window.target("display.tube").unwrap();
    let picture = Picture::new(&window.view().machine().devices.display, view(window), glass.size().into());
    glass.min + picture.dots.iter().find(|dot| dot.address == Address::new(word)).unwrap().spot.into()
}

#[test]
fn a_click_marks_the_known_point_at_several_angles_in_each_layout() {
    let mut window = Window::showing(PaneId::Display, "display run on\ndisplay deposit 5252 6000");
    for layout in Layout::ALL {
        for angles in ["0 90", "35 35", "0 0", "-60 20", "80 65"] {
            window.script(&format!("pen clear\ndisplay layout {layout}\nview angles {angles}"));
            let at = point(&mut window, 0o5252);
            window.click_at(at);
            assert_eq!(marks(&window), [0o5252], "{layout} at {angles}");
        }
    }
}

#[test]
fn in_the_side_view_a_point_stands_at_its_address_and_height() {
    let mut window = Window::showing(PaneId::Display, "display run on\ndisplay deposit 6000 4000\nview gain 1");
    let glass = window.target("display.tube").unwrap();
    window.click_at(glass.center() + vec2(0.9 * glass.width() / 4.0, 2.0));
    assert_eq!(marks(&window), [0o6000]);
    assert!(window.shows("Channel 3072: 2048 counts"));
    window.click_at(glass.center());
    assert_eq!(marks(&window), [0o6000], "the pen sees nothing where nothing is lit");
}

#[test]
fn one_quick_stroke_skips_no_point_and_another_unmarks() {
    let mut window = Window::showing(PaneId::Display, "display run on");
    let [first, middle, last] = [1000, 2000, 3000].map(|word| point(&mut window, word));
    window.drag(&[first, last]);
    let marked = marks(&window);
    assert!(marked[0] <= 1000 && marked.len() > 2000 && marked.len() == marked[marked.len() - 1] - marked[0] + 1);
    window.click("Unmark");
    window.drag(&[first, middle]);
    assert!(marks(&window)[0] > 2000);
    window.click("Clear marks");
    assert!(marks(&window).is_empty() && window.comes_to_rest());
}

#[test]
fn dragging_turns_the_view_and_the_presets_set_it() {
    let mut window = Window::showing(PaneId::Display, "spectrum @matrix");
    window.click("Top");
    window.click("Turn");
    let middle = window.target("display.tube").unwrap().center();
    window.drag(&[middle, middle + vec2(10.0, -10.0), middle + vec2(60.0, -100.0)]);
    let turned = view(&window);
    assert!(
        (15.0..25.0).contains(&turned.turn) && (50.0..60.0).contains(&turned.tilt) && marks(&window).is_empty(),
        "{turned:?}"
    );
    window.click("Side");
    assert_eq!(view(&window).tilt, 0.0);
}

#[test]
fn the_keyboard_works_the_pen() {
    let mut window = Window::showing(PaneId::Display, "spectrum @gamma");
    window.node("Display tube").focus();
    window.settle();
    for key in [Key::ArrowRight, Key::Space, Key::ArrowRight, Key::Space, Key::PageUp] {
        window.press(Modifiers::NONE, key);
    }
    assert_eq!((marks(&window), view(&window).zoom), (vec![2049, 2050], 2.0));
}

#[test]
fn a_band_is_stroked_and_gated_in_the_live_experiment() {
    let mut window = Window::showing(PaneId::Display, "boot experiment");
    let band = [(0, 38), (5, 26), (12, 18), (26, 11), (60, 6)].map(|(x, y)| point(&mut window, 64 * y + x));
    window.drag(&band);
    window.click("Gate on the marks");
    window.script("wait 3s");
    assert!(window.shows("X-8: the spectrum of ring 0 at 20°, gated"));
    window.click("Back to the bands");
    window.script("wait 3s");
    assert!(window.shows("64x64"));
}
