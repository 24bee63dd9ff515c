//! The Nuclear Data ND-160 M unit: a memory that displays itself, with a lightpen.
//!
//! Section 8 of the paper states: 4096 words of 18 bits, 12 for Y and 6 function bits, which the program reads and
//! writes; an autonomous run; four layouts; a three-bit intensity register; brightened points and lines; interline;
//! chaining by a jump bit; a pen with a mark mode and a signal mode. The IOTs, the places of the bits and the time
//! for a point are our choice.
//!
//! | Code | Pulse 1 | Pulse 2 | Pulse 4 |
//! |---|---|---|---|
//! | 36 | OR Y into AC | AC to Y; clear AC | advance the address |
//! | 37 | OR the function bits into AC | AC to the function bits; clear AC | advance the address |
//! | 40 | AC to the address; clear AC | skip if the word's pen bit is set | AC to the control register; clear AC |
//! | 41 | skip on the pen flag | OR the hit's address into AC; clear the flag | OR the control register into AC |
//!
//! The run takes nothing from the processor and changes no state, so it has no deadlines: [`Sweep`] works out the
//! beam's path when somebody looks.

mod control;
mod memory;
mod pen;
mod sweep;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use control::{Control, Intensity, Layout, PenMode, Setting};
pub(crate) use memory::{Cell, Functions, Memory};
use pen::Signal;
pub(crate) use sweep::{POINT_TIME, Point, Sweep};

use super::{Bus, Device};
use crate::arch::{Address, Iot, MachineTime, Word};

const Y: u8 = 0o36;
const FUNCTIONS: u8 = 0o37;
const REGISTERS: u8 = 0o40;
const PEN: u8 = 0o41;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Display {
    memory: Memory,
    /// The word that the program reads or writes next. The beam has an address register of its own.
    address: Address,
    control: Control,
    signal: Signal,
}

/// What the operator does to the device.
#[derive(Debug, Clone)]
pub(crate) enum Input {
    /// Changes one field of the control register.
    Set(Setting),
    /// Fills the memory with these heights, then zeros, and clears all function bits.
    Load(Arc<[Word]>),
    /// Replaces the heights, but leaves the function bits and the addresses in jump words.
    Rescale(Arc<[Word]>),
    /// Stores one word.
    Store(Address, Cell),
    /// Sets or clears function bits in a range of words, lit or not.
    Flag { first: Address, last: Address, bits: Functions, on: bool },
    /// Passes the pen over these points, in this order. It sees only those that the beam lights.
    ///
    /// With `erase`, a hit in mark mode clears the pen bit.
    Pen { over: Arc<[Address]>, erase: bool },
}

impl Display {
    pub(crate) fn memory(&self) -> &Memory {
        &self.memory
    }

    pub(crate) fn control(&self) -> Control {
        self.control
    }

    /// What the beam draws.
    pub(crate) fn sweep(&self) -> Sweep {
        Sweep::trace(&self.memory, self.control)
    }

    pub(crate) fn apply(&mut self, input: &Input, _now: MachineTime) {
        match input {
            Input::Set(setting) => self.load_control(self.control.with(*setting)),
            Input::Load(heights) => {
                self.memory = Memory::default();
                self.memory.set_heights(heights);
                self.signal.clear();
            }
            Input::Rescale(heights) => self.memory.set_heights(heights),
            Input::Store(address, cell) => self.memory[*address] = *cell,
            Input::Flag { first, last, bits, on } => {
                first.through(*last).for_each(|address| self.memory[address].functions.set(*bits, *on));
            }
            Input::Pen { over, erase } => self.pass_pen(over, *erase),
        }
    }

    fn pass_pen(&mut self, over: &[Address], erase: bool) {
        let mut lit = [false; Address::COUNT];
        for point in self.sweep().points {
            lit[point.address.index()] = true;
        }
        for &address in over.iter().filter(|address| lit[address.index()]) {
            match self.control.pen {
                PenMode::Mark => self.memory[address].functions.set(Functions::PEN, !erase),
                PenMode::Signal => self.signal.hit(address),
            }
        }
    }

    fn load_control(&mut self, control: Control) {
        self.control = control;
        if control.pen == PenMode::Mark {
            self.signal.clear();
        }
    }

    /// Codes 36 and 37, which differ only in the part of the word that they reach.
    fn transfer(&mut self, iot: Iot, ac: &mut Word) {
        let height = iot.device() == Y;
        if iot.pulse(1) {
            let cell = self.memory[self.address];
            *ac = *ac | if height { cell.y } else { cell.functions.word() };
        }
        if iot.pulse(2) {
            let (cell, word) = (&mut self.memory[self.address], std::mem::take(ac));
            if height {
                cell.y = word;
            } else {
                cell.functions = Functions::from_word(word);
            }
        }
        if iot.pulse(4) {
            self.address = self.address.offset(1);
        }
    }

    fn registers(&mut self, iot: Iot, ac: &mut Word) -> bool {
        if iot.pulse(1) {
            self.address = std::mem::take(ac).address();
        }
        if iot.pulse(4) {
            self.load_control(Control::from_word(std::mem::take(ac)));
        }
        iot.pulse(2) && self.memory[self.address].functions.has(Functions::PEN)
    }

    fn pen(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let skip = iot.pulse(1) && self.signal.flag;
        if iot.pulse(2) {
            *ac = *ac | self.signal.take(now).word();
        }
        if iot.pulse(4) {
            *ac = *ac | self.control.word();
        }
        skip
    }
}

impl Device for Display {
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        match iot.device() {
            Y | FUNCTIONS => {
                self.transfer(iot, ac);
                false
            }
            REGISTERS => self.registers(iot, ac),
            PEN => self.pen(iot, ac, now),
            _ => false,
        }
    }

    fn only_asks(&self, iot: Iot) -> bool {
        match iot.device() {
            Y | FUNCTIONS => !iot.pulse(2 | 4),
            REGISTERS => !iot.pulse(1 | 4),
            _ => !(iot.pulse(2) && self.signal.flag),
        }
    }

    fn deadline(&self) -> MachineTime {
        self.signal.deadline()
    }

    fn wake(&mut self, _: &mut Bus<'_>) {
        self.signal.raise_next();
    }

    fn interrupts(&self) -> bool {
        self.signal.flag
    }

    /// The unit has its own controls, so the picture stays.
    fn start_key(&mut self, _: MachineTime) {
        self.signal.clear();
    }
}
