//! Examining, checking and changing words.

use super::{Failure, Place, What, Workstation};
use crate::arch::{Address, Span, Word};
use crate::machine::Input;
use crate::session::breakpoints::Cell;

impl Workstation {
    pub(super) fn deposit(&mut self, place: &Place, words: &[Word]) -> Result<(), Failure> {
        let first = self.address(place)?;
        if first.index() + words.len() > Address::COUNT {
            return Err(Failure::new(format!("{} words from {first} on go past 7777", words.len())));
        }
        self.input(Input::Deposit(first.through(Address::new(0o7777)).zip(words.iter().copied()).collect()));
        Ok(())
    }

    pub(super) fn examine(&mut self, what: &What) -> Result<(), Failure> {
        if *what == What::Time {
            self.say(format!("TIME: {} ns", self.machine().now().nanos()));
        }
        for cell in self.cells(what)? {
            self.say(format!("{cell}: {}", written(cell, cell.read(self.machine()))));
        }
        Ok(())
    }

    pub(super) fn assert(&self, what: &What, values: &[Place]) -> Result<(), Failure> {
        let cells = self.cells(what)?;
        if values.len() != 1 && values.len() != cells.len() {
            return Err(Failure::new(format!("{} values were given for {} words", values.len(), cells.len())));
        }
        for (cell, wanted) in cells.into_iter().zip(values.iter().cycle()) {
            let (found, wanted) = (cell.read(self.machine()), self.address(wanted)?.word());
            if found != wanted {
                return Err(Failure::new(format!("{cell} is {}, not {}", written(cell, found), written(cell, wanted))));
            }
        }
        Ok(())
    }

    pub(super) fn assert_time(&self, wanted: Span) -> Result<(), Failure> {
        let (found, wanted) = (self.machine().now().nanos(), wanted.nanos());
        if found == wanted { Ok(()) } else { Err(Failure::new(format!("TIME is {found} ns, not {wanted} ns"))) }
    }

    pub(super) fn assert_running(&self, wanted: bool) -> Result<(), Failure> {
        let (running, pc) = (self.machine().is_running(), self.machine().processor.pc);
        let state = if running { "running" } else { "halted" };
        if running == wanted { Ok(()) } else { Err(Failure::new(format!("the machine is {state}, with PC {pc}"))) }
    }

    /// The first and last address of a range.
    pub(super) fn range(&self, first: &Place, last: &Place) -> Result<(Address, Address), Failure> {
        let (first, last) = (self.address(first)?, self.address(last)?);
        if first <= last {
            Ok((first, last))
        } else {
            Err(Failure::new(format!("the range {first}-{last} runs backwards")))
        }
    }

    pub(super) fn cells(&self, what: &What) -> Result<Vec<Cell>, Failure> {
        Ok(match what {
            What::Core(first, last) => {
                let (first, last) = self.range(first, last)?;
                first.through(last).map(Cell::Core).collect()
            }
            What::Register(cell) => vec![*cell],
            What::Time => Vec::new(),
        })
    }
}

fn written(cell: Cell, value: Word) -> String {
    if cell == Cell::Link { format!("{:o}", value.bits()) } else { value.to_string() }
}
