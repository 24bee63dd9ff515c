//! Host files whose events take the place of the beam.

use std::path::Path;

use crate::machine;
use crate::machine::devices::detector::{Event, EventList, Input, Source, Unit};
use crate::media::file;
use crate::media::magtape::image;
use crate::runner::{Failure, Workstation, magtape};
use crate::software::experiment::events_on;
use crate::spectrum::{self, Reading};

pub(super) fn choose(workstation: &mut Workstation, path: &Path, reading: Reading) -> Result<(), Failure> {
    // The file may be one that a unit is writing.
    magtape::flush(workstation)?;
    let (name, bytes) = (file::label(path), file::read(path, spectrum::LARGEST_FILE)?);
    let (events, notes) =
        if image::is_image(&bytes) { from_tape(&name, &bytes)? } else { from_list(&name, &bytes, reading)? };
    let notes: String = notes.iter().map(|note| format!(" {note}")).collect();
    if events.is_empty() {
        return Err(Failure::about(name, format!("there are no events in it.{notes}")));
    }
    workstation.notice(format!("{name}: {} events for the next run, such as WATCH.{notes}", events.len()));
    let source = Source::List(EventList { name, events: events.into() });
    workstation.input(machine::Input::Detector(Input::Source(source)));
    Ok(())
}

/// The events of all runs on a tape, without the verdicts of their gates.
fn from_tape(name: &str, bytes: &[u8]) -> Result<(Vec<Event>, Vec<String>), Failure> {
    let (events, foreign) = events_on(image::read(bytes).map_err(|cause| Failure::about(name, cause))?.records());
    let events = events.into_iter().map(|event| Event::new(event.unit(), event.delta_e, event.e)).collect();
    let note = (foreign > 0).then(|| format!("Records that are bad or not WINDOW's were left out: {foreign}."));
    Ok((events, note.into_iter().collect()))
}

/// X becomes E, and Y becomes ΔE.
fn from_list(name: &str, bytes: &[u8], reading: Reading) -> Result<(Vec<Event>, Vec<String>), Failure> {
    let list = spectrum::EventList::read(name, bytes, reading)?;
    Ok((list.events.into_iter().map(|[x, y]| Event::new(Unit::default(), y, x)).collect(), list.notes))
}
