//! Tours, taken by clicking.

use std::path::Path;
use std::time::Duration;

use egui::{Key, Modifiers};

use super::Plan;
use crate::ui::harness::Window;
use crate::ui::shell::Action;

const ECHO: &str = r#"
tour "Echo" "A test"
deposit 200 6031 5200 6036 6046 7604 5200
step panel.start "Start it."
switches 0200
press load-add
press start
step teletype "Let it wait."
wait 1s
step teletype "Type."
type "HI"
expect "HI"
assert 1000 0
step core "Look."
"#;

fn guided(script: &str) -> Window {
    let mut window = Window::cold();
    window.act(Action::Guide(Plan::parse("test", script, Path::new("")).unwrap().unwrap().into()));
    catch_up(&mut window);
    window
}

fn catch_up(window: &mut Window) {
    window.finish_playing();
    while window.view().playing.is_some() {
        window.finish_playing();
    }
}

fn at_the_panel(window: &mut Window, keys: &str) {
    window.press(Modifiers::NONE, Key::F3);
    window.type_text(keys);
}

#[test]
fn a_step_waits_for_the_user_and_notices_each_move() {
    let mut window = guided(ECHO);
    assert!(window.shows("Your move: set the switches to 0200"));
    window.click("Switch 4");
    assert!(window.shows("Your move: press LOAD ADD"));
    at_the_panel(&mut window, "ls");
    catch_up(&mut window);
    window.pass(Duration::from_secs(5));
    assert_eq!(window.view().machine().now().nanos() / 1_000_000, 1000, "START ran the next step, and then time stood");
    window.click("Go on");
    window.click("Teletype paper");
    window.type_text("h");
    window.pass(Duration::from_secs(1));
    assert!(window.shows("Your move: type  I") && window.view().machine().devices.teletype.paper.text() == "H");
    window.type_text("i");
    catch_up(&mut window);
    window.click("Go on");
    window.click("Go on");
    window.click("Finish");
    assert!(window.view().moving && !window.shows("Leave the tour"));
}

#[test]
fn after_a_wrong_move_the_step_is_done_again_from_a_sound_machine() {
    let mut window = guided(ECHO);
    at_the_panel(&mut window, "0201l7402d");
    window.click("Do it for me");
    catch_up(&mut window);
    assert_eq!(window.view().machine().core.words()[0o201].bits(), 0o5200);
    assert!(window.shows("Step 2 of 4") && window.view().machine().is_running());
    window.click("Previous step");
    catch_up(&mut window);
    assert!(window.shows("Step 1 of 4") && !window.view().machine().is_running());
}

#[test]
fn a_step_that_fails_says_so_and_can_be_skipped() {
    let mut window = guided("step panel \"One.\"\ngo 200\nassert ac 1\nstep panel \"Two.\"");
    window.click("Do it for me");
    catch_up(&mut window);
    assert!(window.shows("not where the tour expects it: test:3:"));
    window.click("Skip this step");
    assert!(window.shows("Two."));
}

#[test]
fn every_session_is_a_tour_whose_targets_are_documented() {
    let manual = include_str!("../../../docs/tours.md");
    assert_eq!(Plan::bundled().len(), crate::script::bundled().count());
    for plan in Plan::bundled() {
        assert!(!plan.summary.is_empty(), "{}", plan.name);
        for step in &plan.steps {
            assert!(manual.contains(&format!("`{}`", step.target)), "{}: {}", plan.name, step.target);
        }
    }
}

/// Has the tour do every step, and holds that each one's control is on show before or after.
fn take(plan: &Plan) {
    let mut window = Window::cold();
    window.click("Tours");
    window.click(&plan.title);
    catch_up(&mut window);
    for (index, step) in plan.steps.iter().enumerate() {
        let heading = format!("Step {} of", index + 1);
        let mut pointed = false;
        for _ in 0..2 {
            pointed |= window.target(&step.target).is_some();
            if window.shows(&heading) && !window.shows("That was the tour") {
                window.press(Modifiers::NONE, Key::F1);
                window.act(crate::runner::Request::Hurry);
                catch_up(&mut window);
            }
            let failure = window.labels().into_iter().find(|label| label.contains("the tour expects"));
            assert_eq!(failure, None);
        }
        assert!(pointed, "{}: {} does not show in step {}", plan.name, step.target, index + 1);
    }
    assert!(window.shows("That was the tour"), "{}", plan.name);
    assert_eq!(window.failures(), [""; 0], "{}", plan.name);
}

#[test]
fn every_tour_can_be_taken_from_the_menu_to_its_end() {
    std::thread::scope(|scope| {
        for share in Plan::bundled().chunks(4) {
            scope.spawn(|| share.iter().for_each(|plan| take(plan)));
        }
    });
}

#[test]
fn any_stroke_of_the_pen_will_do() {
    let mut window =
        guided("display run on\nstep display \"One.\"\npen 100\ndisplay assert marks 1\nstep display \"Two.\"");
    let glass = window.target("display.tube").unwrap();
    window.drag(&[0.3, 0.6].map(|x| glass.lerp_inside(egui::vec2(x, 0.91))));
    catch_up(&mut window);
    assert!(window.shows("Two.") && !window.view().machine().devices.display.memory().marked_runs().is_empty());
}
