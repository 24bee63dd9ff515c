//! Paces a workstation for the window. It is told how much wall time has passed, and keeps no clock.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::debug::HISTORY_LENGTH;
use super::watcher::Watcher;
use super::{Command, Failure, Output, Playing, Statement, View, Workstation};
use crate::arch::{MachineTime, Span};
use crate::machine::{self, Lamps, Reader, Step};

/// What the window asks for.
#[derive(Debug, Clone)]
pub(crate) enum Request {
    /// Carries out a command at once, also while a script plays.
    Command(Command),
    /// Plays statements, in place of any that are playing. Meanwhile the clock moves only when they move it.
    Play {
        name: String,
        statements: Vec<Statement>,
        pace: Pace,
    },
    StopPlaying,
    /// Goes at full speed until the script has been played, or else until the readers stand still.
    Hurry,
    /// While this is on, the clock moves only when a script moves it.
    Freeze(bool),
    /// Whether views carry a [`super::Detail`].
    Detail(bool),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    /// At the chosen speed, with a pause after each move of a switch or key.
    Watchable,
    FullSpeed,
}

/// What the window is told. Unlike a view, an event is never dropped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Event {
    Notice(String),
    /// The result of `examine` or the like.
    Line(String),
    Failed(String),
    ShowPane(String),
    /// The session has been written to this file, on request.
    Saved(PathBuf),
    AutosaveFailed(String),
    /// A script has come to its end, or to a failure.
    Played(Result<(), String>),
}

/// More wall time than this between two ticks is a hitch or a sleep, and is not made up for.
const LONGEST_TICK: Duration = Duration::from_millis(250);
const PANEL_PAUSE: Duration = Duration::from_millis(120);
/// Above real speed the lamps see this much of every slice.
const SAMPLE: Span = Span::from_micros(300);
const LONGEST_SLICE: Span = Span::from_millis(100);
/// Even with breakpoints to check, this takes the host less than a frame.
const FLAT_OUT_SLICE: Span = Span::from_millis(500);
/// Hurrying ends when no frame has been read for this long.
const READER_LULL: Span = Span::from_millis(300);

#[derive(Debug)]
struct Script {
    name: String,
    statements: VecDeque<Statement>,
    total: usize,
    line: usize,
    pause: Duration,
    /// The panel key that the last statement pressed.
    key: Option<machine::Key>,
}

#[derive(Debug, Default)]
pub(crate) struct Engine {
    pub(super) workstation: Workstation,
    watcher: Watcher,
    script: Option<Script>,
    events: Vec<Event>,
    frozen: bool,
    hurrying: bool,
    last_frame_read: MachineTime,
    /// Machine time that wall time has earned and the machine has not had; negative within an instruction.
    owed_nanos: f64,
    /// Wall time and machine time since the speed was last measured.
    measuring: (Duration, Span),
    measured_speed: f64,
    history: Option<Arc<[Step]>>,
    requests_done: u64,
    /// Whether the last view is out of date.
    changed: bool,
}

impl Engine {
    pub(crate) fn handle(&mut self, request: Request) {
        self.requests_done += 1;
        self.changed = true;
        match request {
            Request::Command(command) => {
                let saved = if let Command::Save(path) = &command { Some(Event::Saved(path.clone())) } else { None };
                let outcome =
                    self.begin(command).map_or_else(|failure| Some(Event::Failed(failure.to_string())), |()| saved);
                self.events.extend(outcome);
            }
            Request::Play { name, statements, pace } => {
                let total = statements.len();
                self.script = Some(Script {
                    name,
                    statements: statements.into(),
                    total,
                    line: 0,
                    pause: Duration::ZERO,
                    key: None,
                });
                (self.workstation.goal, self.workstation.desk.paused) = (None, false);
                self.hurrying = pace == Pace::FullSpeed;
            }
            Request::StopPlaying => (self.script, self.workstation.goal, self.hurrying) = (None, None, false),
            Request::Hurry => (self.hurrying, self.last_frame_read) = (true, self.now()),
            Request::Freeze(frozen) => self.frozen = frozen,
            Request::Detail(on) if on == self.watcher.has_detail() => {}
            Request::Detail(on) => self.watcher.set_detail(on),
        }
        self.pass_on_output();
    }

    fn begin(&mut self, command: Command) -> Result<(), Failure> {
        let (before, generation, speed) = (self.now(), self.workstation.generation, self.workstation.desk.speed);
        let result = self.workstation.begin(command);
        if self.now() != before || self.workstation.generation != generation {
            self.watcher.set_detail(self.watcher.has_detail());
            (self.history, self.owed_nanos) = (None, 0.0);
        } else if self.workstation.desk.speed != speed {
            self.owed_nanos = 0.0;
        }
        result
    }

    fn now(&self) -> MachineTime {
        self.workstation.machine().now()
    }

    #[cfg(test)]
    pub(crate) fn is_playing(&self) -> bool {
        self.script.is_some()
    }

    /// Whether a tick could do anything.
    pub(crate) fn is_active(&self) -> bool {
        self.clock_moves() || (self.script.is_some() && !self.workstation.desk.paused)
    }

    /// Whether a tick does all that the host can.
    pub(super) fn is_flat_out(&self) -> bool {
        self.clock_moves() && self.ratio().is_none()
    }

    fn clock_moves(&self) -> bool {
        let workstation = &self.workstation;
        let has_work = !workstation.machine().is_at_rest() || self.now() < workstation.reach().1;
        let runs_free = has_work && self.script.is_none() && !self.frozen && workstation.held.is_none();
        workstation.is_stepping() || (!workstation.desk.paused && (workstation.is_busy() || runs_free))
    }

    fn ratio(&self) -> Option<f64> {
        self.workstation.desk.speed.ratio().filter(|_| !self.hurrying && !self.workstation.is_stepping())
    }

    /// Lets the machine have what `elapsed` wall time has earned it, in slices, for as long as `more` allows.
    pub(crate) fn tick(&mut self, elapsed: Duration, mut more: impl FnMut() -> bool) {
        let elapsed = elapsed.min(LONGEST_TICK);
        if let Some(script) = &mut self.script {
            script.pause = script.pause.saturating_sub(elapsed);
        }
        self.play();
        self.owed_nanos = match self.ratio() {
            Some(ratio) if self.clock_moves() => {
                let earned = |wall: Duration| wall.as_secs_f64() * ratio * 1e9;
                (self.owed_nanos + earned(elapsed)).min(earned(LONGEST_TICK))
            }
            _ => 0.0,
        };
        while self.clock_moves() && (self.ratio().is_none() || self.owed_nanos >= 1.0) {
            self.slice();
            self.play();
            if !more() {
                break;
            }
        }
        self.measure(elapsed);
        self.pass_on_output();
    }

    /// Runs one slice. Up to real speed the lamps see all of it.
    fn slice(&mut self) {
        let (began, ratio) = (self.now(), self.ratio());
        // A hurried load is to end soon after its last frame.
        let flat_out = if self.hurrying && self.script.is_none() { LONGEST_SLICE } else { FLAT_OUT_SLICE };
        let length = ratio.map_or(flat_out, |ratio| {
            let share_of_a_frame = if ratio > 1.0 { Span::from_secs_f64(ratio * 0.002) } else { LONGEST_SLICE };
            LONGEST_SLICE.min(share_of_a_frame).min(Span::from_nanos(self.owed_nanos as u64))
        });
        let watched = if ratio.is_some_and(|ratio| ratio <= 1.0) { length } else { length.min(SAMPLE) };
        self.advance(began + watched, true);
        // An uneven length keeps the samples from beating with the program's own rhythm.
        let uneven = Span::from_nanos(began.nanos().wrapping_mul(0x9e37_79b9) % (length.nanos() / 4 + 1));
        if watched < length && self.clock_moves() && self.workstation.held.is_none() {
            self.advance(began + length - uneven, false);
        }
        let passed = self.now() - began;
        self.measuring.1 = self.measuring.1 + passed;
        self.owed_nanos = if ratio.is_some() { self.owed_nanos - passed.nanos() as f64 } else { 0.0 };
        (self.history, self.changed) = (None, true);
        self.end_hurry_if_done();
    }

    fn advance(&mut self, until: MachineTime, watched: bool) {
        let watcher = watched.then_some(&mut self.watcher);
        if !self.workstation.is_busy() {
            self.workstation.free_run(until, watcher);
        } else if let Err(failure) = self.workstation.pursue(until, watcher) {
            self.fail(&failure);
        }
    }

    fn end_hurry_if_done(&mut self) {
        let devices = &self.workstation.machine().devices;
        let reading = [Reader::Teletype, Reader::Fast].iter().any(|reader| devices.reader(*reader).arrives().is_some());
        if reading || devices.teletype.queued_keys() > 0 {
            self.last_frame_read = self.now();
        } else if self.script.is_none() && (self.now() - self.last_frame_read > READER_LULL || !self.clock_moves()) {
            self.hurrying = false;
        }
    }

    /// Carries out the script's statements, up to one that takes time.
    fn play(&mut self) {
        while let Some(script) = &mut self.script
            && !self.workstation.is_busy()
            && !self.workstation.desk.paused
            && (script.pause.is_zero() || self.hurrying)
        {
            self.changed = true;
            let Some(Statement { line, command }) = script.statements.pop_front() else {
                return self.end_script(Ok(()));
            };
            script.line = line;
            script.key = if let Command::Input(machine::Input::Press(key)) = command { Some(key) } else { None };
            if matches!(command, Command::Input(machine::Input::Switches(_) | machine::Input::Press(_))) {
                script.pause = PANEL_PAUSE;
            }
            // A script that paused itself could not go on to its `resume`.
            let pauses = matches!(command, Command::Pause(true) | Command::Restore(_) | Command::Undo);
            let is_last = script.statements.is_empty();
            match self.begin(command) {
                Err(failure) => self.fail(&failure),
                Ok(()) if pauses && is_last => self.end_script(Ok(())),
                Ok(()) => self.workstation.desk.paused = false,
            }
        }
    }

    fn fail(&mut self, failure: &Failure) {
        match &self.script {
            Some(Script { name, line, .. }) => self.end_script(Err(format!("{name}:{line}: {failure}"))),
            None => self.events.push(Event::Failed(failure.to_string())),
        }
    }

    fn end_script(&mut self, result: Result<(), String>) {
        self.pass_on_output();
        (self.script, self.hurrying) = (None, false);
        self.events.push(Event::Played(result));
    }

    fn measure(&mut self, elapsed: Duration) {
        self.measuring.0 += elapsed;
        if self.measuring.0 >= Duration::from_secs(1) {
            let (wall, machine) = std::mem::take(&mut self.measuring);
            self.measured_speed = machine.secs_f64() / wall.as_secs_f64();
        }
    }

    fn pass_on_output(&mut self) {
        self.events.extend(self.workstation.take_output().into_iter().filter_map(|output| match output {
            // The paper in the view has it.
            Output::Printed(_) => None,
            Output::Line(line) => Some(Event::Line(line)),
            Output::Notice(text) => Some(Event::Notice(text)),
            Output::ShowPane(pane) => Some(Event::ShowPane(pane)),
        }));
    }

    pub(crate) fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// A view, if anything has changed since the last.
    pub(crate) fn changed_view(&mut self) -> Option<View> {
        self.changed.then(|| self.view())
    }

    pub(crate) fn view(&mut self) -> View {
        self.changed = false;
        let (moving, workstation) = (self.clock_moves(), &self.workstation);
        let in_motion = moving && workstation.machine().is_running();
        let mut detail = self.watcher.take_detail();
        if self.watcher.has_detail() && !moving && !self.hurrying {
            detail.history =
                Some(self.history.get_or_insert_with(|| workstation.history(HISTORY_LENGTH).into()).clone());
        }
        View {
            state: workstation.state().clone(),
            desk: workstation.desk.clone(),
            lamps: self
                .watcher
                .take_lamps()
                .filter(|_| in_motion)
                .unwrap_or_else(|| Lamps::steady(workstation.machine())),
            detail,
            moving,
            held: workstation.held.clone(),
            measured_speed: if moving { self.measured_speed } else { 0.0 },
            hurrying: self.hurrying,
            playing: self.script.as_ref().map(|Script { name, statements, total, key, .. }| Playing {
                key: *key,
                name: name.clone(),
                done: total - statements.len(),
                total: *total,
            }),
            reach: workstation.reach(),
            generation: workstation.generation,
            can_undo: !workstation.set_aside.is_empty(),
            requests_done: self.requests_done,
            punch_files: workstation.punch_files.iter().map(|(punch, (path, _))| (*punch, path.clone())).collect(),
            magtape_files: workstation.magtape_files.clone(),
        }
    }
}
