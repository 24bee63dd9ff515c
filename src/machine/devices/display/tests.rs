use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;

const NOW: MachineTime = MachineTime::ZERO;

fn running(control: u16) -> Display {
    let mut display = Display::default();
    display.load_control(Control::from_word(Word::new(0o4000 | control)));
    display
}

fn store(display: &mut Display, address: u16, y: u16, functions: Functions) {
    display.apply(&Input::Store(Address::new(address), Cell { y: Word::new(y), functions }), NOW);
}

fn pass_pen(display: &mut Display, over: &[u16], erase: bool) {
    display.apply(&Input::Pen { over: over.iter().map(|bits| Address::new(*bits)).collect(), erase }, NOW);
}

fn lit(display: &Display) -> Vec<usize> {
    display.sweep().points.iter().map(|point| point.address.index()).collect()
}

#[test]
fn the_control_register_reads_back_what_was_loaded() {
    for bits in 0..0o10000 {
        assert_eq!(Control::from_word(Word::new(bits)).word(), Word::new(bits & 0o7437));
    }
}

#[test]
fn the_run_needs_no_deadline_and_interline_doubles_its_rate() {
    let (plain, interlined) = (running(0), running(0o2000));
    assert_eq!(plain.deadline(), MachineTime::NEVER);
    assert_eq!(plain.sweep().period, POINT_TIME * 4096);
    assert_eq!(interlined.sweep().refresh_rate(), 2.0 * plain.sweep().refresh_rate());
    assert_eq!(lit(&interlined)[2046..2050], [4092, 4094, 1, 3]);
    assert_eq!(Display::default().sweep().refresh_rate(), 0.0);
}

#[test]
fn a_chain_that_loops_shows_only_the_loop() {
    let mut display = running(0o1000);
    store(&mut display, 5, 100, Functions::JUMP);
    store(&mut display, 103, 100, Functions::JUMP);
    assert_eq!(lit(&display), [100, 101, 102]);
    assert_eq!(display.sweep().period, POINT_TIME * 4);
    display.apply(&Input::Set(Setting::Interline(true)), NOW);
    assert_eq!(lit(&display), [100, 102, 101]);
    store(&mut display, 100, 100, Functions::JUMP);
    assert_eq!(lit(&display), [0; 0]);
}

#[test]
fn any_memory_gives_a_sweep_that_lights_no_point_twice() {
    let mut random = Pcg32::seed_from_u64(160);
    for _ in 0..40 {
        let mut display = running(random.random());
        for _ in 0..random.random_range(1..300) {
            store(&mut display, random.random(), random.random(), Functions::from_word(Word::new(random.random())));
        }
        let mut points = lit(&display);
        points.sort_unstable();
        assert!(points.windows(2).all(|pair| pair[0] < pair[1]));
        assert!(display.sweep().refresh_rate() > 0.0);
    }
}

#[test]
fn the_pen_sees_neither_dark_nor_chained_out_points_nor_a_stopped_display() {
    let mut display = running(0o1000);
    store(&mut display, 2, 0, Functions::DARK);
    store(&mut display, 4, 7, Functions::JUMP);
    pass_pen(&mut display, &[0, 1, 2, 3, 4, 5, 6, 7, 8], false);
    assert_eq!(display.memory.marked_runs(), [0..=1, 3..=3, 7..=8]);
    pass_pen(&mut display, &[3, 8], true);
    display.apply(&Input::Set(Setting::Running(false)), NOW);
    pass_pen(&mut display, &[9], false);
    assert_eq!(display.memory.marked_runs(), [0..=1, 7..=7]);
}

#[test]
fn a_stroke_in_signal_mode_gives_each_point_once_and_changes_no_word() {
    let mut display = running(0o400);
    pass_pen(&mut display, &[9, 9, 3, 4, 3], false);
    let mut hits = Vec::new();
    while display.interrupts() {
        hits.push(display.signal.take(NOW).index());
        assert!(!display.interrupts());
        if display.deadline() == NOW + POINT_TIME {
            display.signal.raise_next();
        }
    }
    assert_eq!(hits, [9, 3, 4]);
    assert_eq!(display.memory, Memory::default());
}

#[test]
fn a_saved_display_comes_back_whole_and_a_short_memory_is_refused() {
    let mut display = running(0o3435);
    store(&mut display, 0o7777, 0o7654, Functions::from_word(Word::new(0o5500)));
    pass_pen(&mut display, &[1, 2], false);
    let saved = serde_json::to_string(&display).unwrap();
    assert_eq!(serde_json::from_str::<Display>(&saved).unwrap(), display);
    assert!(serde_json::from_str::<Memory>("[1, 2]").is_err());
}
