//! Commands for the display, its tube and its pen.

pub(crate) mod phosphor;
pub(crate) mod picture;
pub(crate) mod report;
pub(crate) mod spectra;
pub(crate) mod study;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;
use std::path::PathBuf;

use self::study::Origin;
use super::{Failure, Workstation};
use crate::arch::Address;
use crate::machine;
use crate::machine::devices::display::{Cell, Display, Functions, Input, Layout, Setting};
use crate::media::file;
use crate::session::tube::View;
use crate::spectrum::Channels;

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// What needs no checking.
    Operate(Input),
    /// Sets the layout, and folds an open matrix anew to fit it.
    Layout(Layout),
    Pen {
        over: Aim,
        erase: bool,
    },
    Knob(Knob),
    SavePicture(PathBuf),
    Describe,
    Examine(Address, Address),
    AssertWord(Address, Cell),
    AssertRefresh(RangeInclusive<f64>),
    AssertMarks(RangeInclusive<usize>),
    Spectra(spectra::Command),
}

/// What the pen passes over.
#[derive(Debug, Clone)]
pub(crate) enum Aim {
    Words(Vec<Address>),
    /// Channels of a one-parameter spectrum.
    Channels(Channels),
    /// A line through these columns and lines of the layout, with the words next above and below it.
    Stroke(Vec<[usize; 2]>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Knob {
    View(View),
    /// Turn and tilt.
    Angles([f32; 2]),
    Zoom(f32, Option<Address>),
    Gain(Option<f32>),
    Flicker(bool),
    Aperture(f32),
}

impl Command {
    pub(crate) fn set(setting: Setting) -> Self {
        match setting {
            Setting::Layout(layout) => Self::Layout(layout),
            _ => Self::Operate(Input::Set(setting)),
        }
    }

    pub(crate) fn clear_marks() -> Self {
        Self::Operate(Input::Flag {
            first: Address::new(0),
            last: Address::new(0o7777),
            bits: Functions::PEN,
            on: false,
        })
    }
}

impl From<Command> for super::Command {
    fn from(command: Command) -> Self {
        Self::Display(command)
    }
}

impl From<Knob> for super::Command {
    fn from(knob: Knob) -> Self {
        Command::Knob(knob).into()
    }
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    let display = workstation.display().clone();
    let marks = display.memory().marked_runs().into_iter().flatten().count();
    let rate = || display.sweep().refresh_rate();
    match command {
        Command::Operate(input) => workstation.operate(input),
        Command::Layout(layout) => workstation.fold(layout),
        Command::Pen { over, erase } => {
            workstation.operate(Input::Pen { over: workstation.words(over)?.into(), erase })
        }
        Command::Knob(knob) => workstation.turn(knob),
        Command::SavePicture(path) => {
            file::write(&path, &phosphor::photograph(&display, workstation.desk.tube.view(display.control().layout))?)?;
            workstation.notice(format!("Saved the picture as {}", path.display()));
        }
        Command::Describe => {
            let (control, points) = (display.control(), display.sweep().points.len());
            let (word, layout) = (control.word(), control.layout);
            workstation
                .say(format!("DISPLAY: control {word}, {layout}, {points} points, {:.1} Hz, {marks} marked", rate()));
        }
        Command::Examine(first, last) => {
            first.through(last).for_each(|at| workstation.say(format!("{at}: {}", written(display.memory()[at]))));
        }
        Command::AssertWord(at, cell) if display.memory()[at] != cell => {
            return Err(Failure::new(format!(
                "display word {at} is {}, not {}",
                written(display.memory()[at]),
                written(cell)
            )));
        }
        Command::AssertRefresh(range) if !range.contains(&rate()) => {
            return Err(Failure::new(format!(
                "the refresh rate is {:.1} Hz, not {} to {}",
                rate(),
                range.start(),
                range.end()
            )));
        }
        Command::AssertMarks(range) if !range.contains(&marks) => {
            return Err(Failure::new(format!("{marks} words are marked, not {} to {}", range.start(), range.end())));
        }
        Command::AssertWord(..) | Command::AssertRefresh(_) | Command::AssertMarks(_) => {}
        Command::Spectra(command) => spectra::execute(workstation, command)?,
    }
    Ok(())
}

fn written(cell: Cell) -> String {
    format!("{} {}", cell.y, cell.functions.word())
}

impl Workstation {
    fn display(&self) -> &Display {
        &self.machine().devices.display
    }

    fn operate(&mut self, input: Input) {
        self.input(machine::Input::Display(input));
    }

    fn words(&self, aim: Aim) -> Result<Vec<Address>, Failure> {
        match aim {
            Aim::Words(words) => Ok(words),
            Aim::Channels(channels) => {
                let is_line = |origin: &Origin| !origin.spectrum.counts.is_matrix();
                let origin = Origin::of(self.state()).filter(is_line);
                let origin = origin.ok_or_else(|| Failure::new("no one-parameter spectrum is on the display"))?;
                spectra::check_channels(channels, origin.spectrum.counts.columns())?;
                Ok(channels.range().flat_map(|channel| origin.words(channel, 0)).collect())
            }
            Aim::Stroke(corners) => stroke(&corners, self.display().control().layout),
        }
    }

    fn turn(&mut self, knob: Knob) {
        let layout = self.display().control().layout;
        let tube = &mut self.desk.tube;
        let mut view = tube.view(layout);
        match knob {
            Knob::View(whole) => view = whole,
            Knob::Angles(angles) => [view.turn, view.tilt] = angles,
            Knob::Zoom(zoom, centre) => {
                view.zoom = zoom;
                view.centre = centre.map_or(view.centre, |word| picture::place(layout, word));
            }
            Knob::Gain(gain) => view.gain = gain,
            Knob::Flicker(on) => tube.flicker = on,
            Knob::Aperture(aperture) => tube.set_aperture(aperture),
        }
        tube.set_view(layout, view);
    }
}

fn stroke(corners: &[[usize; 2]], layout: Layout) -> Result<Vec<Address>, Failure> {
    if let Some([x, y]) = corners.iter().find(|[x, y]| *x >= layout.columns() || *y >= layout.lines()) {
        return Err(Failure::new(format!("column {x} of line {y} lies outside the layout {layout}")));
    }
    let (mut words, mut passed) = (Vec::new(), [false; Address::COUNT]);
    for (from, to) in corners.iter().take(1).chain(corners).zip(corners) {
        let steps = from[0].abs_diff(to[0]).max(from[1].abs_diff(to[1])).max(1);
        for step in 0..=steps {
            let [x, y] = [0, 1].map(|n| (from[n] * (steps - step) + to[n] * step + steps / 2) / steps);
            let seen = (y.saturating_sub(1)..layout.lines().min(y + 2)).map(|line| line * layout.columns() + x);
            words.extend(
                seen.filter(|word| !std::mem::replace(&mut passed[*word], true)).map(|word| Address::new(word as u16)),
            );
        }
    }
    Ok(words)
}
