//! The beam's path through the memory.

use super::{Control, Functions, Memory};
use crate::arch::{Address, Span, Word};

/// The time that the beam spends on a word. Our choice: a full memory is drawn 16 times a second.
pub(crate) const POINT_TIME: Span = Span::from_micros(15);

/// A point that the beam lights.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Point {
    pub(crate) address: Address,
    pub(crate) y: Word,
    pub(crate) marked: bool,
    /// Brightened by its own bit or with its line.
    pub(crate) bright: bool,
    /// When it flashes, from the start of the picture.
    pub(crate) at: Span,
}

/// The picture that the beam draws over and over.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Sweep {
    /// In the order of their flashes.
    pub(crate) points: Vec<Point>,
    /// The time between two flashes of one point. It is zero if the display is stopped.
    pub(crate) period: Span,
    /// How often the beam crosses the screen in that time: twice with interline.
    fields: usize,
}

impl Sweep {
    pub(super) fn trace(memory: &Memory, control: Control) -> Self {
        if !control.running {
            return Self::default();
        }
        let mut bright_lines = vec![false; control.layout.lines()];
        for address in Address::all().filter(|address| memory[*address].functions.has(Functions::LINE)) {
            bright_lines[control.layout.place(address).1] = true;
        }
        let path = closed_path(memory, control.chaining);
        let mut sweep = Self { fields: if control.interline { 2 } else { 1 }, ..Self::default() };
        for field in 0..sweep.fields {
            for &address in &path {
                let cell = memory[address];
                let jumps = control.chaining && cell.functions.has(Functions::JUMP);
                // A jump is taken in both fields, so that a chain does not depend on interline.
                if !jumps && address.index() % sweep.fields != field {
                    continue;
                }
                if !jumps && !cell.functions.has(Functions::DARK) {
                    sweep.points.push(Point {
                        address,
                        y: cell.y,
                        marked: cell.functions.has(Functions::PEN),
                        bright: cell.functions.has(Functions::BRIGHT) || bright_lines[control.layout.place(address).1],
                        at: sweep.period,
                    });
                }
                sweep.period = sweep.period + POINT_TIME;
            }
        }
        sweep
    }

    /// How many times a second the beam crosses the screen.
    pub(crate) fn refresh_rate(&self) -> f64 {
        if self.period == Span::ZERO { 0.0 } else { self.fields as f64 / self.period.secs_f64() }
    }
}

/// The round that the beam settles into when it sets out from word 0. Words that only lead there flash once, and are
/// left out.
fn closed_path(memory: &Memory, chaining: bool) -> Vec<Address> {
    let mut visited_at = [None; Address::COUNT];
    let mut path = Vec::with_capacity(Address::COUNT);
    let mut address = Address::default();
    loop {
        if let Some(step) = visited_at[address.index()] {
            return path.split_off(usize::from(step));
        }
        visited_at[address.index()] = Some(path.len() as u16);
        path.push(address);
        let cell = memory[address];
        address = if chaining && cell.functions.has(Functions::JUMP) { cell.y.address() } else { address.offset(1) };
    }
}
