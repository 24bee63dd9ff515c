//! The session at work: it carries out commands, and collects what they have to say.

use super::goal::{Aim, Goal};
use super::{Command, Failure, Place, debug, display, experiment, magtape, monikor, paper, source, tapes};
use crate::arch::{Address, MachineTime};
use crate::machine::{self, Key, Machine};
use crate::session::{Desk, Input, Session, State, Timeline};

/// Something for the user, in the order in which it happened.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Output {
    /// The teletype's print.
    Printed(Vec<u8>),
    /// A result that was asked for, without a line end.
    Line(String),
    Notice(String),
    ShowPane(String),
}

#[derive(Debug)]
pub(crate) struct Workstation {
    pub(super) timeline: Timeline,
    pub(crate) desk: Desk,
    /// The command that is letting time pass.
    pub(super) goal: Option<Goal>,
    /// Where and why the debugger holds the machine.
    pub(super) held: Option<String>,
    /// The moment at which the debugger last stopped. No breakpoint stops there again.
    pub(super) stopped_at: Option<MachineTime>,
    /// Sessions that `undo` brings back, the next one last.
    pub(super) set_aside: Vec<Session>,
    /// Goes up whenever another session takes the place of this one.
    pub(super) generation: u64,
    pub(super) punch_files: tapes::PunchFiles,
    pub(crate) magtape_files: magtape::Files,
    output: Vec<Output>,
    /// How much of the teletype's transcript has gone to `output`.
    reported: u64,
}

impl Default for Workstation {
    fn default() -> Self {
        Self {
            timeline: Timeline::new(State::default()),
            desk: Desk::default(),
            goal: None,
            held: None,
            stopped_at: None,
            set_aside: Vec::new(),
            generation: 0,
            punch_files: tapes::PunchFiles::default(),
            magtape_files: magtape::Files::default(),
            output: Vec::new(),
            reported: 0,
        }
    }
}

impl Workstation {
    pub(crate) fn state(&self) -> &State {
        self.timeline.state()
    }

    pub(crate) fn machine(&self) -> &Machine {
        &self.state().machine
    }

    /// The earliest and the latest moment of the time line.
    pub(crate) fn reach(&self) -> (MachineTime, MachineTime) {
        self.timeline.reach()
    }

    /// Carries out a command. One that lets time pass is only begun: see [`Self::pursue`].
    pub(crate) fn begin(&mut self, command: Command) -> Result<(), Failure> {
        match command {
            Command::Input(machine::Input::PunchOn(punch, on)) => self.switch_punch(punch, on)?,
            Command::Input(input) => self.input(input),
            Command::Go(place) => self.input(machine::Input::Go(self.address(&place)?)),
            Command::Deposit(place, words) => self.deposit(&place, &words)?,
            Command::Examine(what) => self.examine(&what)?,
            Command::Assert(what, values) => self.assert(&what, &values)?,
            Command::AssertTime(time) => self.assert_time(time)?,
            Command::AssertRunning(running) => self.assert_running(running)?,
            Command::Attach { unit, source, raw } => self.attach(unit, &source, raw)?,
            Command::Detach(unit) => self.detach(unit)?,
            Command::Load { source, start } => self.load(&source, start)?,
            Command::SavePunched(punch, path) => self.save_punched(punch, &path)?,
            Command::SavePaper(path) => self.save_paper(&path)?,
            Command::Run(None) => self.aim(Aim::CertainHalt, Aim::LONGEST_RUN),
            Command::Run(Some(span)) => self.aim(Aim::Halt, span),
            Command::Wait(span) => self.aim(Aim::Time, span),
            Command::Expect { text, within } => self.aim(Aim::Text { text, searched: 0 }, within),
            Command::Speed(speed) => self.desk.speed = speed,
            Command::Pause(paused) => self.pause(paused),
            Command::Save(path) => self.save(&path)?,
            Command::Restore(path) => self.restore(&path)?,
            Command::ColdStart => self.cold_start(),
            Command::Undo => self.undo()?,
            Command::Setting(key, Some(value)) => drop(self.desk.window.insert(key, value)),
            Command::Setting(key, None) => drop(self.desk.window.remove(&key)),
            Command::ShowPane(pane) => self.output.push(Output::ShowPane(pane)),
            // The window reads these before it plays a script.
            Command::Tour { .. } | Command::TourStep { .. } => {}
            Command::Debug(command) => debug::execute(self, command)?,
            Command::Display(command) => display::execute(self, command)?,
            Command::Experiment(command) => experiment::execute(self, command)?,
            Command::Magtape(command) => magtape::execute(self, command)?,
            Command::Monikor(command) => monikor::execute(self, command)?,
            Command::Paper(command) => paper::execute(self, command)?,
            Command::Source(command) => source::execute(self, command)?,
        }
        Ok(())
    }

    /// Changes the state now. After a rewind this gives up the future, which `undo` can bring back.
    pub(crate) fn input(&mut self, input: impl Into<Input>) {
        let input = input.into();
        if self.machine().now() < self.reach().1 {
            self.put_aside(self.timeline.latest());
        }
        match input {
            Input::Machine(machine::Input::Go(_) | machine::Input::Press(Key::Start)) => {
                (self.held, self.stopped_at) = (None, None);
            }
            Input::Machine(machine::Input::Press(Key::Cont)) => self.held = None,
            _ => {}
        }
        self.timeline.apply(input);
        self.collect_output();
    }

    /// Gives a result: a line on a script's standard output.
    pub(crate) fn say(&mut self, line: impl Into<String>) {
        self.output.push(Output::Line(line.into()));
    }

    /// Tells the user something, in the status bar or on standard error.
    pub(crate) fn notice(&mut self, text: impl Into<String>) {
        self.output.push(Output::Notice(text.into()));
    }

    pub(crate) fn take_output(&mut self) -> Vec<Output> {
        std::mem::take(&mut self.output)
    }

    /// Brings the files of punches and magnetic tapes up to date.
    pub(crate) fn flush_files(&mut self) -> Result<(), Failure> {
        self.flush_punches().and(magtape::flush(self))
    }

    pub(crate) fn address(&self, place: &Place) -> Result<Address, Failure> {
        match place {
            Place::Address(address) => Ok(*address),
            Place::Label(label) => self.atlas().address_of(label).map_err(Failure::new),
        }
    }

    /// Passes on what the machine has printed and noticed.
    pub(super) fn collect_output(&mut self) {
        let paper = &self.timeline.state().machine.devices.teletype.paper;
        if paper.printed() > self.reported {
            self.output.push(Output::Printed(paper.transcript_from(self.reported)));
        }
        self.reported = paper.printed();
        self.output.extend(self.timeline.take_notices().into_iter().map(Output::Notice));
    }

    /// The machine has jumped to another moment; what is on its paper is not news.
    pub(super) fn jumped(&mut self) {
        self.reported = self.machine().devices.teletype.paper.printed();
        self.desk.matched = self.desk.matched.min(self.reported);
    }
}
