//! PAL programs that put the tape control through its paces.

mod commands;
mod modes;
mod simh;

use super::*;
use crate::machine;
use crate::media::magtape::{Item, Record, Tape};
use crate::runner::Workstation;

/// `DO` gives the command in AC, waits for its end, and logs the status from 1000 on.
/// `MOVE` first loads TA and TW from the two words after the call.
const ROUTINES: &str = "
        INCLUDE MAGTAPE
*10
LOG,    777
*20
DO,     0
        MTLC
        JMS END
        JMP I DO
END,    0
        MTSF
        JMP .-1
        MTCF MTRS
        DCA I LOG
        JMP I END
MOVE,   0
        DCA ORDER
        TAD I MOVE
        MTLA
        ISZ MOVE
        TAD I MOVE
        MTLW
        ISZ MOVE
        TAD ORDER
        JMS DO
        JMP I MOVE
ORDER,  0
*200
";

fn record(words: impl IntoIterator<Item = u16>) -> Item {
    Item::Record(Record::from_words(words.into_iter().map(Word::new)))
}

impl Workstation {
    /// A machine with `items` on unit 0, and the ring in.
    fn with_tape(items: impl IntoIterator<Item = Item>) -> Self {
        let mut workstation = Self::default();
        let reel = Reel { ring: true, ..Reel::recorded("test", items.into_iter().collect()) };
        workstation.input(machine::Input::Magtape(Input::Mount(Unit::Zero, reel)));
        workstation
    }

    fn start_tape_program(&mut self, program: &str) {
        self.load_pal(&format!("{ROUTINES}{program}\nHLT\n$"));
        self.script("go 200");
    }

    /// Runs a program to its halt, and gives the statuses that it logged.
    fn statuses_of(&mut self, program: &str) -> Vec<u16> {
        self.start_tape_program(program);
        self.script("run 10min\nassert halted");
        self.statuses()
    }

    fn statuses(&self) -> Vec<u16> {
        (0o1000..=self.word(0o10).bits()).map(|address| self.word(address).bits()).collect()
    }

    fn transport(&self) -> &Transport {
        self.machine().devices.magtape.unit(Unit::Zero)
    }

    fn recording(&self) -> &Tape {
        &self.transport().reel().unwrap().tape
    }
}
