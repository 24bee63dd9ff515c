use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

#[test]
fn the_pane_shows_pages_states_shares_and_the_hand_over() {
    let script =
        "attach tape0 @system\nload @monikor start\ntype \"SPIN\\r\"\nwait 8s\ntype \"POWER 7000\\r\"\nwait 15s\npause";
    let window = Window::showing(PaneId::Monikor, script);
    for fact in [
        "2600: MONIKOR's own",
        "page 11 of DOUBLE",
        "POWER calls DOUBLE, 0.0%",
        "COJOB waits for a key",
        "Hand-over: 12.0 µs",
    ] {
        assert!(window.shows(fact), "{fact}: {:?}", window.labels());
    }
    let share = |name: &str| -> f64 {
        let line = window
            .labels()
            .into_iter()
            .find_map(|label| Some(label.strip_prefix(&format!("{name} active, "))?.to_owned()));
        line.unwrap().trim_end_matches('%').parse().unwrap()
    };
    assert!(share("DOUBLE") > 4.0 * share("SPIN") && share("DOUBLE") + share("SPIN") > 90.0);
}
