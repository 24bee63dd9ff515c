//! Tests of the loaders, the punch program and their demonstrations, on the simulated machine.

mod demos;
mod punch;
mod relocation;
mod shark;

use crate::arch::{Address, Page, Word};
use crate::machine::devices::paper_tape::Reel;
use crate::machine::{Input, Key, Machine, Reader, Stop};
use crate::media::paper;
use crate::media::program::Program;
use crate::{arch, software};

/// A loader or the punch program in core, and an operator.
struct Desk {
    machine: Machine,
    start: Address,
}

impl Desk {
    /// A cold machine with a bundled program at its nominal place.
    fn with(name: &str) -> Self {
        let bundled = software::named(name).unwrap();
        let start = if name == "shrimp" { bundled.address("START") } else { bundled.program().blocks[0].origin };
        Self::holding(bundled.program(), start)
    }

    /// A cold machine with a bundled program on another page.
    fn moved(name: &str, page: Page) -> Self {
        let program = software::named(name).unwrap().program().relocated(page).unwrap();
        Self::holding(&program, program.blocks[0].origin)
    }

    fn holding(program: &Program, start: Address) -> Self {
        let mut desk = Self { machine: Machine::default(), start };
        desk.deposit(program);
        desk
    }

    fn deposit(&mut self, program: &Program) {
        self.machine.apply(&Input::Deposit(program.words().collect()));
    }

    fn switches(&mut self, word: Word) {
        self.machine.apply(&Input::Switches(word));
    }

    /// Runs to a halt and gives AC, or nothing if the program waits for ever.
    fn run(&mut self) -> Option<Word> {
        let stop = self.machine.run(self.machine.now() + arch::Span::from_secs(3600));
        (stop == Stop::Halt).then_some(self.machine.processor.ac)
    }

    /// Starts the loader on a tape, which is set on its leader.
    fn read(&mut self, tape: &[u8]) -> Option<Word> {
        self.machine.apply(&Input::Mount(Reader::Teletype, Some(Reel::new("tape", tape.to_vec(), 0))));
        self.machine.apply(&Input::Go(self.start));
        self.run()
    }

    /// Sets the switches and presses CONT.
    fn answer(&mut self, word: Word) -> Option<Word> {
        self.switches(word);
        self.machine.apply(&Input::Press(Key::Cont));
        self.run()
    }

    fn holds(&self, program: &Program) -> bool {
        program.words().all(|(address, word)| self.machine.core[address] == word)
    }

    fn printed(&self) -> String {
        self.machine.devices.teletype.paper.text()
    }
}

fn tape_of(program: &Program) -> Vec<u8> {
    paper::punch(program, paper::Format::Shrimp).unwrap()
}

const GOOD: Option<Word> = Some(Word::ZERO);

#[test]
fn each_program_is_relocatable_and_within_the_papers_size() {
    for (name, origin, most) in [("sharky", 0o7600, 103), ("shark", 0o2000, 256), ("punch", 0o7400, 103)] {
        let bundled = software::named(name).unwrap();
        assert!(bundled.size() <= most, "{name} has {} words", bundled.size());
        assert!(bundled.program().is_relocatable());
        assert_eq!(bundled.program().blocks[0].origin, Address::new(origin));
    }
}

#[test]
fn the_shrimp_loader_loads_sharky_beside_itself_and_both_work() {
    let [shrimp, sharky, package] = ["shrimp", "sharky", "package"].map(|name| software::named(name).unwrap());
    let mut desk = Desk::with("shrimp");
    assert_eq!(desk.read(&sharky.tape()), GOOD);
    desk.start = Address::new(0o7600);
    assert_eq!(desk.read(&package.tape()), GOOD);
    assert_eq!(desk.answer(Word::new(0o3000)), GOOD);
    assert!(desk.holds(&package.program().relocated(Page::new(0o14)).unwrap()));
    assert!(desk.holds(shrimp.program()));
}
