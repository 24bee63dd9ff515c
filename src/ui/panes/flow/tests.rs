use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

#[test]
fn the_experiment_is_started_drawn_and_ended_from_the_pane() {
    let mut window = Window::showing(PaneId::Flow, "");
    window.click("Start the experiment");
    window.finish_playing();
    assert!(window.shows("LIVE: DETECT > TAPE1") && window.shows("EL-X8: "));
    window.click("End run");
    window.script("expect \" EVENTS\"\nwait 1s\nbooks assert balanced\nflow assert none");
}
