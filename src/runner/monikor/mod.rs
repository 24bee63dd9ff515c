//! Commands that read MONIKOR's tables.

use std::ops::RangeInclusive;

use super::debug::HISTORY_LENGTH;
use super::{Failure, Workstation};
use crate::arch::Span;
use crate::software::monikor::{Job, Owner, State, Tables, handovers};

#[derive(Debug, Clone)]
pub(crate) enum Command {
    List,
    AssertJob(String, Condition),
    AssertFree(RangeInclusive<usize>),
    AssertBuffers(RangeInclusive<usize>),
    /// The history has a hand-over, and none that is longer.
    AssertHandover(Span),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Condition {
    Active,
    Waiting,
    Calling,
    Protected,
    Idle,
    Absent,
    Scattered,
}

impl Condition {
    pub(crate) const NAMED: [(&str, Self); 7] = [
        ("active", Self::Active),
        ("waiting", Self::Waiting),
        ("calling", Self::Calling),
        ("protected", Self::Protected),
        ("idle", Self::Idle),
        ("absent", Self::Absent),
        ("scattered", Self::Scattered),
    ];

    fn holds(self, job: Option<&Job>) -> bool {
        let Some(job) = job else { return self == Self::Absent };
        match (self, &job.state) {
            (Self::Scattered, _) => job.is_scattered(),
            pair => matches!(
                pair,
                (Self::Active, State::Active)
                    | (Self::Waiting, State::Waiting(_))
                    | (Self::Calling, State::Calling(_))
                    | (Self::Protected, State::Protected)
                    | (Self::Idle, State::Idle)
            ),
        }
    }
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    let tables = Tables::read(&workstation.machine().core).ok_or_else(|| Failure::new("MONIKOR is not in core"))?;
    let (free, buffers) =
        (tables.count(|owner| *owner == Owner::Free), tables.count(|owner| matches!(owner, Owner::Buffer(_))));
    let longest = |workstation: &Workstation| handovers(&tables, &workstation.history(HISTORY_LENGTH)).max();
    let micros = |span: Span| format!("{} us", span.nanos() as f64 / 1e3);
    let counted = |count: usize, what: &str, range: RangeInclusive<usize>| {
        (!range.contains(&count)).then(|| format!("{count} pages are {what}, not {} to {}", range.start(), range.end()))
    };
    let objection = match command {
        Command::List => {
            tables.jobs.iter().for_each(|job| workstation.say(line(job)));
            let handover = longest(workstation).map(|span| format!("; hand-over {}", micros(span)));
            workstation.say(format!("{free} pages free, {buffers} in buffers{}", handover.unwrap_or_default()));
            None
        }
        Command::AssertJob(name, condition) => {
            let job = tables.named(&name);
            (!condition.holds(job)).then(|| {
                job.map_or_else(|| format!("{name} is not in core"), |job| format!("it is not so: {}", line(job)))
            })
        }
        Command::AssertFree(range) => counted(free, "free", range),
        Command::AssertBuffers(range) => counted(buffers, "buffers", range),
        Command::AssertHandover(limit) => match longest(workstation) {
            None => Some("no job has lately handed over to another".to_owned()),
            Some(span) => (span > limit).then(|| format!("a hand-over took {}, more than {limit}", micros(span))),
        },
    };
    objection.map_or(Ok(()), |cause| Err(Failure::new(cause)))
}

fn line(job: &Job) -> String {
    format!(
        "{}: {}{}",
        job.name,
        job.state,
        if job.is_standard { String::new() } else { format!("; pages {}", job.extent()) }
    )
}
