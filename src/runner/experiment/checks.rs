//! What scripts can assert about a run.

use std::ops::RangeInclusive;

use crate::arch::Address;
use crate::machine::Machine;
use crate::machine::devices::link::Subject;
use crate::runner::Failure;
use crate::software::experiment::{Books, Showing, events_on, last_run, processes, showing};

const NOT_ON_TAPE: &str = "no mounted tape ends with the detector's last run";

/// A line of the books.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Count {
    Produced,
    Lost,
    Accepted,
    Skipped,
    OnTape,
    Counted,
}

impl Count {
    pub(crate) const ALL: [Self; 6] =
        [Self::Produced, Self::Lost, Self::Accepted, Self::Skipped, Self::OnTape, Self::Counted];

    /// The name in scripts.
    pub(crate) const fn name(self) -> &'static str {
        ["produced", "lost", "accepted", "skipped", "on-tape", "counted"][self as usize]
    }
}

pub(super) fn balanced(machine: &Machine) -> Result<(), Failure> {
    let books = Books::read(machine);
    if machine.devices.detector.is_running() {
        return Err(Failure::new("the run is still under way, with events in its buffers; type STOP first"));
    }
    if books.run.bits() == 0 {
        return Err(Failure::new("there has been no run"));
    }
    books.discrepancy().map_or(Ok(()), |sum| Err(Failure::new(sum)))
}

pub(super) fn count(machine: &Machine, count: Count, range: &RangeInclusive<u64>) -> Result<(), Failure> {
    let Books { produced, lost, accepted, skipped, on_tape, counted, .. } = Books::read(machine);
    let found = [Some(produced), Some(lost), Some(accepted), Some(skipped), on_tape, Some(counted)][count as usize];
    let found = found.ok_or_else(|| Failure::new(NOT_ON_TAPE))?;
    let (least, most) = (range.start(), range.end());
    let wanted = if least == most { least.to_string() } else { format!("{least} to {most}") };
    range
        .contains(&found)
        .then_some(())
        .ok_or_else(|| Failure::new(format!("{} is {found}, not {wanted}", count.name())))
}

pub(super) fn under_way(machine: &Machine, mut wanted: Vec<String>) -> Result<(), Failure> {
    let mut found: Vec<_> = processes(&machine.core).into_iter().map(|process| process.name).collect();
    found.sort();
    wanted.sort();
    let listed = |names: &[String]| if names.is_empty() { "none".to_owned() } else { names.join(" ") };
    let differ = || Failure::new(format!("the processes under way are {}, not {}", listed(&found), listed(&wanted)));
    (found == wanted).then_some(()).ok_or_else(differ)
}

/// The latest turns, a line for each.
pub(super) fn conversation(machine: &Machine) -> Vec<String> {
    let turns = machine.devices.link.log().turns().iter();
    turns.map(|turn| format!("{:9.3} s  {} {turn}", turn.at.secs_f64(), turn.side)).collect()
}

pub(super) fn turns(machine: &Machine, texts: &[String]) -> Result<(), Failure> {
    let mut rest = conversation(machine).into_iter();
    match texts.iter().position(|text| !rest.any(|turn| turn.contains(text))) {
        None => Ok(()),
        Some(0) => Err(Failure::new(format!("no recent turn holds \"{}\"", texts[0]))),
        Some(n) => Err(Failure::new(format!("no turn after \"{}\" holds \"{}\"", texts[n - 1], texts[n]))),
    }
}

pub(super) fn matrix_on_tape(machine: &Machine) -> Result<(), Failure> {
    let (events, _) = events_on(last_run(machine).ok_or_else(|| Failure::new(NOT_ON_TAPE))?);
    let mut cells = vec![0; Address::COUNT];
    events.iter().for_each(|event| cells[event.cell()] += 1);
    matrix_is(machine, cells, u32::MAX, "on tape")
}

pub(super) fn matrix_on_display(machine: &Machine) -> Result<(), Failure> {
    if showing(machine) != Some(Showing::Bands) {
        return Err(Failure::new("the matrix is not on the display"));
    }
    let memory = machine.devices.display.memory();
    matrix_is(machine, Address::all().map(|word| memory[word].y.bits().into()).collect(), 0o7777, "on the display")
}

/// Compares the drum's matrix, cut off at `full`, with `cells`.
fn matrix_is(machine: &Machine, cells: Vec<u32>, full: u32, place: &str) -> Result<(), Failure> {
    let drum = machine.devices.link.drum().histogram(Subject::Matrix);
    let mut pairs = drum.counts.iter().zip(cells).enumerate();
    pairs.find(|(_, (counted, other))| full.min(**counted) != *other).map_or(Ok(()), |(cell, (counted, other))| {
        let (x, y) = (cell % drum.columns, cell / drum.columns);
        Err(Failure::new(format!("cell {x},{y} counts {counted} on the drum and {other} {place}")))
    })
}
