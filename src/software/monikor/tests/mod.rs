//! MONIKOR on the simulated machine.

mod loading;
mod rules;
mod stress;
mod time;

use super::*;
use crate::asm::{Source, assemble};
use crate::machine::Input;
use crate::machine::devices::magtape::{self, Reel, Unit};
use crate::media::program::Program;
use crate::runner::Workstation;
use crate::software::library;

/// A job from its name and the lines after its header.
#[track_caller]
fn job(name: &str, body: &str) -> Program {
    crate::asm::assembled(&format!(".NAME \"{name}\"\nINCLUDE job\n{body}\n")).program().clone()
}

/// MONIKOR at its prompt, with a library of `jobs` on unit 0.
fn with_library(jobs: &[Program]) -> Workstation {
    let mut station = Workstation::default();
    station.input(Input::Magtape(magtape::Input::Mount(Unit::Zero, Reel::recorded("jobs", library::tape_of(jobs)))));
    station.script("load @monikor start\nexpect \"MONIKOR READY\\r\\n\"\nwait 1ms");
    station
}

impl Workstation {
    fn tables(&self) -> Tables {
        Tables::read(&self.machine().core).expect("MONIKOR is in core")
    }

    /// Types a line, and waits for `answer` and the end of its line.
    #[track_caller]
    fn ask(&mut self, line: &str, answer: &str) {
        self.script(&format!("type \"{line}\\r\"\nexpect \"{answer}\"\nexpect \"\\n\"\nwait 20ms"));
    }

    /// Holds that no job is busy, and that only idle jobs have pages.
    #[track_caller]
    fn is_at_peace(&self) {
        let tables = self.tables();
        assert_eq!(tables.count(|owner| matches!(owner, Owner::Buffer(_) | Owner::Loading)), 0, "{tables:?}");
        assert!(tables.jobs[2..].iter().all(|job| job.state == State::Idle), "{:?}", tables.jobs);
        let owned: usize = tables.jobs.iter().map(|job| job.pages.len()).sum();
        assert_eq!(owned + tables.count(|owner| *owner == Owner::Free), 20);
    }
}

#[test]
fn the_system_takes_twelve_pages_and_twenty_are_free() {
    assert!(program().program().words().all(|(address, _)| address.page().index() < 12));
    let mut station = with_library(&[]);
    assert_eq!(station.tables().pages[..], [[Owner::System; 12].as_slice(), &[Owner::Free; 20]].concat());
    station.ask("PAGES", "20 FREE");
}

#[test]
fn cojob_examines_and_changes_words_and_survives_mistakes() {
    let mut station = with_library(&[]);
    station.ask("DEP 7000 1234", "7000 1234");
    station.ask("EXAM 7000", "7000 1234");
    for line in ["EXAM 8", "DEP 7000", "EXAM 17777", "NOSUCH", "AVERYLONGNAME 1"] {
        station.ask(line, "? TRY HELP");
    }
    station.script("type \"DEP 7000 1\\177\"\nexpect \"?\"\nwait 1s\nassert 7000 1234");
    station.is_at_peace();
}

#[test]
fn the_job_of_the_guide_runs_from_the_reader_and_again_by_its_name() {
    let guide = include_str!("../../../../docs/jobs.md");
    let mut station = with_library(&[]);
    let tape =
        assemble(&[Source::new("square.pal", crate::testing::first_program(guide))]).tape(crate::asm::Format::Shrimp);
    station.mount(tape.unwrap());
    station.script("expect \"12 SQUARED IS 144\"");
    station.ask("SQUARE 11", "9 SQUARED IS 81");
    station.is_at_peace();
}

#[test]
fn any_words_in_the_tables_are_read_without_a_panic() {
    use rand::RngExt;
    let (mut machine, random) = (with_library(&[]).machine().clone(), &mut crate::testing::seeded(7));
    let data: Vec<_> = program().map().words.iter().filter(|word| word.kind != Kind::Instruction).collect();
    for _ in 0..200 {
        let places = data.iter().map(|word| word.address).chain(Address::all().skip(0o3000));
        places.for_each(|at| machine.core[at] = Word::new(random.random::<u16>() & [0o7777, 0o7604][at.index() % 2]));
        assert!(Tables::read(&machine.core).is_some_and(|tables| tables.jobs.len() >= 4));
    }
}
