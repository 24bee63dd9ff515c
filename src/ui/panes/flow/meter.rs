//! Readings that hold still long enough to be read: the processes with their rates, and the books.

use crate::arch::{MachineTime, Span, Word};
use crate::runner::View;
use crate::software::experiment::{Books, Process, processes};

/// The wall time between two readings while the machine runs, in seconds.
const REFRESH: f64 = 0.3;
/// A rate is taken over at least this much machine time.
const RATE_SPAN: Span = Span::from_secs(2);
/// A process that comes and goes, such as the one that brings a picture, stays for this long after its end.
const LINGER: Span = Span::from_secs(3);

#[derive(Default)]
pub(super) struct Meter {
    pub(super) rows: Vec<Row>,
    pub(super) books: Option<Books>,
    /// The session, the moment and the wall time of the last reading.
    generation: u64,
    read: (MachineTime, f64),
}

pub(super) struct Row {
    pub(super) process: Process,
    pub(super) is_the_run: bool,
    pub(super) has_ended: bool,
    /// Records a second, for the input and then each output. Empty until the process has lasted long enough.
    pub(super) rates: Vec<f64>,
    seen: MachineTime,
    /// The channels' counts when the present measurement began.
    since: (MachineTime, Vec<Word>),
}

fn counts(process: &Process) -> Vec<Word> {
    [&process.input].into_iter().chain(&process.outputs).map(|channel| channel.records).collect()
}

impl Meter {
    /// Call it for every frame, so that it meets the short processes too.
    pub(super) fn read(&mut self, view: &View, wall: f64) {
        let (machine, now) = (view.machine(), view.machine().now());
        if self.generation != view.generation || now < self.read.0 {
            *self = Self { generation: view.generation, ..Self::default() };
        }
        let is_due = !view.moving || self.books.is_none() || wall - self.read.1 >= REFRESH;
        if is_due {
            self.rows.iter_mut().for_each(|row| row.has_ended = true);
        }
        for process in processes(&machine.core) {
            let is_the_run = process.is_the_run(&machine.core);
            match self.rows.iter_mut().find(|row| row.process.name == process.name) {
                Some(row) if is_due => row.follow(process, is_the_run, now),
                Some(row) => row.seen = now,
                None => {
                    let since = (now, counts(&process));
                    self.rows.push(Row { process, is_the_run, has_ended: false, rates: Vec::new(), seen: now, since });
                }
            }
        }
        if is_due {
            let has_run = self.rows.iter().any(|row| row.is_the_run && !row.has_ended);
            self.rows.retain(|row| !row.has_ended || now - row.seen < LINGER && !(row.is_the_run && has_run));
            self.rows.sort_by_key(|row| !row.is_the_run);
            if self.books.is_none() || now != self.read.0 {
                self.books = Some(Books::read(machine));
            }
            self.read = (now, wall);
        }
    }

    pub(super) fn has_run(&self) -> bool {
        self.rows.iter().any(|row| row.is_the_run && !row.has_ended)
    }
}

impl Row {
    fn follow(&mut self, process: Process, is_the_run: bool, now: MachineTime) {
        let (began, before) = &self.since;
        let (after, span) = (counts(&process), now - *began);
        // The counts go round at 4096, and start anew with each file.
        let passed: Vec<_> =
            before.iter().zip(&after).map(|(before, after)| (*after + before.negated()).bits()).collect();
        if !is_the_run || passed.iter().any(|records| *records >= 0o4000) {
            (self.rates, self.since) = (Vec::new(), (now, after));
        } else if span >= RATE_SPAN {
            self.rates = passed.into_iter().map(|records| f64::from(records) / span.secs_f64()).collect();
            self.since = (now, after);
        }
        (self.process, self.has_ended, self.seen) = (process, false, now);
        self.is_the_run |= is_the_run;
    }
}
