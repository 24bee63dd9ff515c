//! From the pen's marks to the levels of the nucleus.

use super::*;
use crate::machine::devices::detector::Unit;

/// The proton's energy in MeV from carbon-12 (d,p) at 26 MeV, found by bisection on the balance of energy.
fn proton_energy(excitation: f64, degrees: f64) -> f64 {
    let (proton, deuteron, beam, q) = (938.272, 1875.613, 26.0, 2.722 - excitation);
    let residue: f64 = 12109.482 + excitation;
    let momentum = |energy: f64, mass: f64| (energy * energy + 2.0 * energy * mass).sqrt();
    let (mut low, mut high) = (5.0, 40.0);
    while high - low > 1e-6 {
        let energy = f64::midpoint(low, high);
        let (before, after) = (momentum(beam, deuteron), momentum(energy, proton));
        let recoil = (before - after * degrees.to_radians().cos()).hypot(after * degrees.to_radians().sin());
        *if energy + recoil.hypot(residue) - residue < beam + q { &mut low } else { &mut high } = energy;
    }
    low
}

/// The counts between two energies, and their mean energy.
fn between(spectrum: &Shown, low: f64, high: f64) -> (f64, f64) {
    let width = spectrum.kev_per_channel.unwrap() / 1000.0;
    let channels = (0..).map(|n| f64::from(n) * width).zip(spectrum.counts.iter().map(|count| f64::from(*count)));
    let inside = channels.filter(|(energy, _)| (low..high).contains(energy));
    let (counts, moment) = inside.fold((0.0, 0.0), |(sum, moment), (energy, n)| (sum + n, moment + n * energy));
    (counts, moment / counts)
}

#[test]
fn the_levels_of_carbon_13_lie_where_kinematics_puts_them() {
    let mut station = running("detector rate 4000", "WATCH");
    station.gate(1.0, "GATE 13");
    station.script(&format!("wait 15s\n{STOP}wait 1s"));
    let spectrum = station.machine().devices.link.shown().unwrap();
    assert_eq!(spectrum.title, "X-8: the spectrum of unit 13 at 30°, gated");
    for excitation in [0.0, 3.089] {
        let expected = proton_energy(excitation, 30.0);
        let (counts, found) = between(spectrum, expected - 0.3, expected + 0.3);
        assert!(counts > 15.0 && (found - expected).abs() < 0.025, "{counts} counts at {found} MeV, not {expected}");
    }
    let between_levels = between(spectrum, proton_energy(2.7, 30.0), proton_energy(0.4, 30.0));
    assert_eq!(between_levels.0, 0.0);
    let memory = station.machine().devices.display.memory();
    for (channel, count) in (0..).zip(spectrum.counts.iter()) {
        assert_eq!(u32::from(memory[Address::new(4 * channel)].y.bits()), *count, "the display has it too");
    }
}

#[test]
fn each_band_gives_its_own_particle() {
    let mut station = running("detector rate 2000", "WATCH");
    // The fastest proton, deuteron and triton at 20 degrees.
    for (mass, fastest) in [(1.0, proton_energy(0.0, 20.0)), (2.0, 25.47), (3.0, 12.95)] {
        station.gate(mass, "GATE");
        station.script("wait 3s");
        let spectrum = station.histogram(Subject::Ring(Unit::default()));
        assert!(between(&spectrum, fastest - 0.3, fastest + 0.3).0 > 10.0, "mass {mass}");
        assert_eq!(between(&spectrum, fastest + 0.3, 40.0).0, 0.0, "mass {mass}");
        station.command("BANDS");
    }
}

#[test]
fn a_gate_needs_marks_on_the_matrix() {
    let mut station = running("", "WATCH");
    station.script("type \"GATE\\r\"\nexpect \"FIRST STROKE A BAND\"");
    station.gate(1.0, "GATE");
    station.script("type \"GATE\\r\"\nexpect \"FIRST STROKE A BAND\"");
    assert_eq!(processes(&station.machine().core)[0].window.as_deref(), Some("GATE"), "the gate stays");
    station.script("type \"BANDS\\r\"\nwait 5s\ntype \"GATE\\r\"\nexpect \"FIRST STROKE A BAND\"");
    assert_eq!(processes(&station.machine().core)[0].window, None, "an unmarked matrix takes it away");
}

#[test]
fn sift_keeps_only_the_events_inside_the_gate() {
    let mut station = running("tape1 new", "WATCH");
    station.gate(3.0, "GATE");
    station.begin_run("SIFT");
    station.script(&format!("expect \" EVENTS\"\nwait 4s\n{STOP}books assert balanced\nx8 assert tape"));
    let books = station.books();
    assert!(books.counted > 100 && books.skipped > 3 * books.counted, "{books}");
    let (events, _) = events_on(last_run(station.machine()).unwrap());
    assert!(events.iter().all(|event| !event.is_outside_gate() && event.energy() < 13_200 * 2 / 5));
}

#[test]
fn another_picture_on_the_display_is_left_alone() {
    let mut station = running("tape1 new", "WATCH");
    for (command, picture, next_run) in [("SHOW", Showing::Spectrum, "RECORD"), ("BANDS", Showing::Bands, "WATCH")] {
        station.command(command);
        station.wait_until(|machine| showing(machine) == Some(picture));
        station.script("wait 1500ms");
        station.input(machine::Input::Display(display::Input::Load([crate::arch::Word::new(5); 9].into())));
        let picture = station.machine().devices.display.memory().clone();
        station.begin_run(next_run);
        station.script("wait 3s");
        assert!(showing(station.machine()).is_none() && *station.machine().devices.display.memory() == picture);
    }
}
