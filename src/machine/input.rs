//! All that the operator can do to the machine.

use std::sync::Arc;

use super::Machine;
use super::devices::paper_tape::Reel;
use super::devices::{detector, display, magtape};
use super::processor::{Interrupts, Next};
use crate::arch::charset::key_code;
use crate::arch::{Address, Word};

/// A key of the front panel that springs back.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// Clears AC, the link, ION and the device flags, and runs from the PC.
    Start,
    /// Copies the switches to the PC.
    LoadAdd,
    /// Stores the switches at the PC, and advances it.
    Dep,
    /// Shows the word at the PC, and advances it.
    Exam,
    /// Runs on, clearing nothing.
    Cont,
    /// Halts after the present instruction.
    Stop,
}

impl Key {
    pub(crate) const ALL: [Self; 6] = [Self::Start, Self::LoadAdd, Self::Dep, Self::Exam, Self::Cont, Self::Stop];

    /// The name in scripts.
    pub(crate) const fn name(self) -> &'static str {
        ["start", "load-add", "dep", "exam", "cont", "stop"][self as usize]
    }

    /// The legend on the panel.
    pub(crate) const fn legend(self) -> &'static str {
        ["START", "LOAD ADD", "DEP", "EXAM", "CONT", "STOP"][self as usize]
    }
}

/// One of the two paper tape readers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Reader {
    Teletype,
    Fast,
}

impl Reader {
    /// How many blank frames an operator leaves before a text. Programs such as PAL III spend a frame on finding
    /// out whether the fast reader holds a tape.
    pub(crate) const fn lead(self) -> usize {
        match self {
            Self::Teletype => 0,
            Self::Fast => 4,
        }
    }
}

/// One of the two paper tape punches.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Punch {
    Teletype,
    Fast,
}

#[derive(Debug, Clone)]
pub(crate) enum Input {
    Switches(Word),
    FieldSwitches(u8),
    SingStep(bool),
    SingInst(bool),
    Press(Key),
    /// Sets the PC and starts, whether or not the machine was running.
    Go(Address),
    /// Stores words directly.
    Deposit(Arc<[(Address, Word)]>),
    SetAc(Word),
    SetLink(bool),
    SetPc(Address),
    /// Queues key codes at the teletype.
    Keys(Arc<[u8]>),
    DiscardKeys,
    /// Leaves a blank roll in the teletype.
    TearOffPaper,
    Mount(Reader, Option<Reel>),
    MoveTape(Reader, usize),
    ReaderOn(Reader, bool),
    /// Switches a punch on with new tape, or off.
    PunchOn(Punch, bool),
    Display(display::Input),
    Magtape(magtape::Input),
    Detector(detector::Input),
}

impl Input {
    /// A command typed at the teletype, with its RETURN.
    pub(crate) fn line(text: &str) -> Self {
        Self::Keys(text.chars().chain(['\r']).filter_map(key_code).collect())
    }
}

impl Machine {
    /// Applies an input now. It takes no machine time.
    pub(crate) fn apply(&mut self, input: &Input) {
        let (devices, now) = (&mut self.devices, self.now);
        match input {
            Input::Switches(word) => self.switches.register = *word,
            Input::FieldSwitches(fields) => self.switches.fields = fields & 0o77,
            Input::SingStep(on) => self.switches.sing_step = *on,
            Input::SingInst(on) => self.switches.sing_inst = *on,
            Input::Press(key) => self.press(*key),
            Input::Go(address) => {
                self.processor.pc = *address;
                self.start();
            }
            Input::Deposit(words) => words.iter().for_each(|(address, word)| self.core[*address] = *word),
            Input::SetAc(word) => self.processor.ac = *word,
            Input::SetLink(link) => self.processor.link = *link,
            Input::SetPc(address) => (self.processor.pc, self.processor.next) = (*address, Next::Fetch),
            Input::Keys(keys) => devices.teletype.type_keys(keys, now),
            Input::DiscardKeys => devices.teletype.discard_keys(now),
            Input::TearOffPaper => devices.teletype.paper.tear_off(),
            Input::Mount(reader, reel) => devices.reader_mut(*reader).mount(reel.clone(), now),
            Input::MoveTape(reader, frame) => devices.reader_mut(*reader).move_to(*frame, now),
            Input::ReaderOn(reader, on) => devices.reader_mut(*reader).switch(*on, now),
            Input::PunchOn(punch, on) => devices.punch_mut(*punch).switch(*on),
            Input::Display(input) => devices.display.apply(input, now),
            Input::Magtape(input) => devices.magtape.apply(input, now),
            Input::Detector(input) => devices.detector.apply(input, now),
        }
        self.devices.teletype.arm_keyboard(now);
        self.devices.survey();
        self.serve_devices(&mut ());
    }

    fn press(&mut self, key: Key) {
        let (processor, switches) = (&mut self.processor, self.switches.register);
        match key {
            Key::Stop => processor.running = false,
            Key::Cont => processor.running = true,
            _ if processor.running => {
                self.outbox
                    .notices
                    .push(format!("{} does nothing while the machine runs: press STOP first", key.legend()));
            }
            Key::Start => self.start(),
            Key::LoadAdd => (processor.pc, processor.next) = (switches.address(), Next::Fetch),
            Key::Dep | Key::Exam => {
                let at = processor.pc;
                if key == Key::Dep {
                    self.core[at] = switches;
                }
                (processor.ma, processor.mb) = (at, self.core[at]);
                processor.ac = if key == Key::Dep { Word::ZERO } else { processor.mb };
                (processor.pc, processor.next, processor.last) = (at.offset(1), Next::Fetch, None);
            }
        }
    }

    fn start(&mut self) {
        let processor = &mut self.processor;
        processor.set_link_ac(0);
        (processor.interrupts, processor.next, processor.running) = (Interrupts::Off, Next::Fetch, true);
        self.lacks_noticed.clear();
        self.devices.start_key(self.now);
    }
}
