//! Host files whose events take the place of the beam.

use std::path::Path;

use crate::machine;
use crate::machine::devices::detector::{Event, EventList, Input, Source};
use crate::media::file;
use crate::media::magtape::image;
use crate::runner::{Failure, Workstation, magtape};
use crate::software::experiment::events_on;

pub(super) fn choose(workstation: &mut Workstation, path: &Path) -> Result<(), Failure> {
    // The file may be one that a unit is writing.
    magtape::flush(workstation)?;
    let name = file::label(path);
    let (events, left_out) =
        from_tape(&file::read(path, file::LARGEST_FILE)?).map_err(|why| Failure::about(&name, why))?;
    if events.is_empty() {
        return Err(Failure::about(name, format!("there are no events in it{left_out}")));
    }
    workstation.notice(format!("{name}: {} events{left_out}; type WATCH or RECORD to play them", events.len()));
    let source = Source::List(EventList { name, events: events.into() });
    workstation.input(machine::Input::Detector(Input::Source(source)));
    Ok(())
}

/// The events of all runs on a tape, without the verdicts of their gates, and a remark on what was left out.
fn from_tape(bytes: &[u8]) -> Result<(Vec<Event>, String), Failure> {
    let (events, foreign) = events_on(image::read(bytes)?.records());
    let events = events.into_iter().map(|event| Event::new(event.unit(), event.delta_e, event.e)).collect();
    Ok((events, remark(foreign, "records that are bad or not WINDOW's")))
}

fn remark(count: usize, what: &str) -> String {
    if count == 0 { String::new() } else { format!(", leaving out {count} {what}") }
}
