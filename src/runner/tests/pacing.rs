//! The pace that the engine keeps, against a wall clock that the tests make up.

use std::path::Path;
use std::time::Duration;

use crate::runner::{Engine, Event, Pace, Request};
use crate::script;

const FRAME: Duration = Duration::from_millis(20);
const COUNTING: &str = "deposit 200 7001 5200\ngo 200\n";

fn order(engine: &mut Engine, text: &str) {
    for statement in script::parse(text, Path::new("")).unwrap() {
        engine.handle(Request::Command(statement.command));
    }
}

fn engine(text: &str) -> Engine {
    let mut engine = Engine::default();
    order(&mut engine, text);
    engine
}

/// The nanoseconds of machine time that pass in each of some frames.
fn frames(engine: &mut Engine, count: usize, length: Duration) -> Vec<u64> {
    let mut frame = || {
        let before = engine.view().machine().now();
        engine.tick(length, || true);
        (engine.view().machine().now() - before).nanos()
    };
    (0..count).map(|_| frame()).collect()
}

#[test]
fn machine_time_follows_wall_time_at_every_speed() {
    for (speed, nanos) in [("real", 200_000_000), ("0.01", 2_000_000), ("5", 1_000_000_000)] {
        let passed: u64 = frames(&mut engine(&format!("{COUNTING}speed {speed}")), 10, FRAME).iter().sum();
        assert!(passed.abs_diff(nanos) <= 1500, "{speed}: {passed}");
    }
}

#[test]
fn ten_instructions_a_second_come_evenly() {
    let steps = frames(&mut engine(&format!("{COUNTING}speed 0.000015")), 100, FRAME);
    let moments: Vec<_> = (0..).zip(steps).filter(|(_, nanos)| *nanos > 0).map(|(frame, _)| frame).collect();
    assert_eq!(moments, (0..100).step_by(5).collect::<Vec<i32>>());
}

#[test]
fn neither_a_sleep_nor_a_change_of_speed_brings_a_burst() {
    let mut engine = engine("deposit 200 5200\ngo 200");
    assert!(frames(&mut engine, 1, Duration::from_secs(3600))[0] <= 250_001_500);
    order(&mut engine, "speed 1000");
    engine.tick(FRAME, || false);
    order(&mut engine, "speed real");
    assert!(frames(&mut engine, 3, FRAME).iter().all(|nanos| nanos.abs_diff(20_000_000) <= 1500));
}

#[test]
fn a_paused_or_resting_machine_makes_no_views() {
    for text in [&format!("{COUNTING}pause"), "deposit 200 7402\ngo 200"] {
        let mut engine = engine(text);
        frames(&mut engine, 1, FRAME);
        engine.tick(FRAME, || true);
        assert!(!engine.is_active() && engine.changed_view().is_none());
    }
}

#[test]
fn a_played_script_reports_its_results_and_its_failure() {
    let mut engine = Engine::default();
    let statements = script::parse("load @stray\ngo 200\nrun\nexamine pc\nassert ac 1", Path::new("")).unwrap();
    engine.handle(Request::Play { name: "try.do".into(), statements, pace: Pace::FullSpeed });
    engine.tick(FRAME, || true);
    let failure = Err("try.do:5: AC is 0000, not 0001".into());
    assert_eq!(engine.take_events(), [Event::Line("PC: 0204".into()), Event::Played(failure)]);
}

#[test]
fn a_hurried_load_ends_at_the_chosen_speed() {
    let mut engine = engine("toggle loader\nattach reader @hello\ngo 7753");
    engine.handle(Request::Hurry);
    engine.tick(FRAME, || true);
    let view = engine.view();
    assert!(!view.hurrying && view.machine().is_running());
    assert!((1..10).contains(&view.machine().devices.teletype.paper.printed()));
}
