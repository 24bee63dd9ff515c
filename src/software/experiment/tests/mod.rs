//! The experiment, from the front panel to the drum.

mod books;
mod gate;
mod sources;
mod window;
mod x8;

use super::*;
use crate::machine;
use crate::machine::devices::display;
use crate::machine::devices::link::{Shown, Subject};
use crate::runner::Workstation;

/// Ends the run, and waits for the X-8's total.
const STOP: &str = "type \"STOP\\r\"\nexpect \" EVENTS\"\nwait 1s\n";

/// MONIKOR, waiting for a command, after `setting`.
fn monikor(setting: &str) -> Workstation {
    Workstation::after(&format!("boot\nexpect \"*\"\ntype \"MONIKOR\\r\"\nexpect \"LOADED\"\nwait 3s\n{setting}"))
}

/// A run of `protocol` that has just begun, after `setting`.
fn running(setting: &str, protocol: &str) -> Workstation {
    let mut station = monikor(setting);
    station.begin_run(protocol);
    station
}

impl Workstation {
    fn command(&mut self, line: &str) {
        self.script(&format!("type \"{line}\\r\""));
    }

    /// Lets time pass until `holds`, for a minute at most.
    #[track_caller]
    fn wait_until(&mut self, holds: impl Fn(&Machine) -> bool) {
        for _ in 0..6000 {
            if holds(self.machine()) {
                return;
            }
            self.script("wait 10ms");
        }
        panic!("waited in vain\n{}\n{}", self.script("flow\nbooks\nx8"), self.paper());
    }

    #[track_caller]
    fn begin_run(&mut self, protocol: &str) {
        let last = self.books().run;
        self.command(protocol);
        self.wait_until(|machine| machine.core[process::WRUN] != last && machine.devices.detector.is_running());
    }

    fn books(&self) -> Books {
        Books::read(self.machine())
    }

    fn paper(&self) -> String {
        self.machine().devices.teletype.paper.text()
    }

    fn histogram(&self, subject: Subject) -> Shown {
        self.machine().devices.link.drum().histogram(subject)
    }

    /// Marks the band of a singly charged particle of `mass` nucleons, by the range law of silicon.
    fn stroke_band(&mut self, mass: f64) {
        let absorbed = 300.0 * mass.powf(0.76) / 12.5;
        let row = |column: u16| {
            let left = f64::from(column) * 0.48;
            (((left.powf(1.76) + absorbed).powf(1.0 / 1.76) - left) / 0.16) as u16
        };
        let cells = (0..64).flat_map(|x| (row(x + 1) - 1..=row(x) + 1).map(move |y| Address::new(64 * y + x)));
        self.input(machine::Input::Display(display::Input::Pen { over: cells.collect(), erase: false }));
    }

    /// Gates on a band, and waits for the spectrum.
    #[track_caller]
    fn gate(&mut self, mass: f64, command: &str) {
        self.wait_until(|machine| showing(machine) == Some(Showing::Bands));
        self.stroke_band(mass);
        self.command(command);
        self.wait_until(|machine| showing(machine) == Some(Showing::Spectrum));
    }
}

#[test]
fn the_live_script_boots_a_cold_machine_into_three_bands_that_lie_apart() {
    let station = Workstation::after(LIVE);
    let machine = station.machine();
    assert_eq!(showing(machine), Some(Showing::Bands));
    assert!(machine.is_running() && machine.devices.detector.is_running());
    assert!(station.books().on_tape > Some(5000));
    let memory = machine.devices.display.memory();
    for column in 4..16 {
        let lit: Vec<_> = (0..64).map(|row| memory[Address::new(64 * row + column)].y.bits() > 1).collect();
        let bands = lit.windows(2).filter(|pair| pair == &[false, true]).count();
        assert_eq!(bands, 3, "column {column}: {lit:?}");
    }
}

#[test]
fn a_core_full_of_any_words_is_read_without_a_panic() {
    use rand::RngExt;
    let (mut chance, mut machine) = (crate::testing::seeded(8), Machine::default());
    let mut found = 0;
    for _ in 0..50 {
        Address::all().for_each(|at| machine.core[at] = crate::arch::Word::new(chance.random()));
        for first in crate::arch::Page::all().map(|page| page.first()) {
            machine.core[first.offset(0o17)] = crate::arch::Word::new(0o2711);
            machine.core[first.offset(0o30)] = first.offset(chance.random_range(0..128)).word();
            machine.core[first.offset(0o34)] = first.offset(chance.random_range(0o35..0o60)).word();
        }
        found += processes(&machine.core).iter().filter(|process| !process.to_string().is_empty()).count();
        assert_eq!(Books::read(&machine).on_tape, None);
    }
    assert!(found > 100);
}
