//! Guided tours. A step waits for the user to make its moves, or makes them on request.
//!
//! The clock stands still between steps, so a tour that is left to do everything gives exactly the script's
//! results. Any step can therefore be reached again by replaying the script from a cold machine.

mod bar;
mod plan;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::sync::Arc;

pub(crate) use plan::Plan;
use plan::{Line, Role, Step};

use super::shell::{Action, Shell};
use crate::arch::Word;
use crate::machine::Input;
use crate::runner::{Command, Pace, Request, Statement, debug, display};
use crate::session::Speed;

/// A step that has played for so many seconds is hurried.
const PATIENCE: f64 = 20.0;

#[derive(Debug, Clone, PartialEq)]
enum Phase {
    /// The script is being replayed up to the step.
    Preparing {
        then_play: bool,
    },
    /// For the user's move, or a request to make it.
    Waiting,
    /// With the wall time at which it is to be hurried.
    Playing {
        hurry_at: f64,
    },
    /// The step is over, and its result on show.
    Done,
    Failed(String),
}

pub(super) struct Tour {
    plan: Arc<Plan>,
    step: usize,
    /// What has still to happen in this step.
    left: VecDeque<Line>,
    phase: Phase,
    /// Whether the end of what was last played has been reported.
    played: bool,
    /// Whether the user has made one of the step's moves.
    begun: bool,
    /// Whether the step runs on from the user's last move, so that its text has not been waited on.
    carried: bool,
    /// Whether the user has done something else during this step.
    strayed: bool,
    /// Whether all has gone just as in the script, so that its checks hold.
    exact: bool,
    switches: Word,
    /// For the workstation. They do not pass through [`Self::hear`].
    pub(super) requests: Vec<Request>,
}

impl Tour {
    pub(super) fn begin(plan: Arc<Plan>) -> Self {
        let mut tour = Self {
            plan,
            step: 0,
            left: VecDeque::new(),
            phase: Phase::Done,
            played: false,
            begun: false,
            carried: false,
            strayed: false,
            exact: true,
            switches: Word::ZERO,
            requests: Vec::new(),
        };
        tour.replay_to(0, false);
        tour
    }

    /// What lets the machine go on by itself when a tour ends.
    pub(super) const ENDING: [Request; 2] = [Request::StopPlaying, Request::Freeze(false)];

    fn current(&self) -> &Step {
        &self.plan.steps[self.step]
    }

    fn is_last(&self) -> bool {
        self.step + 1 == self.plan.steps.len()
    }

    fn replay_to(&mut self, step: usize, then_play: bool) {
        let reset = [Command::ColdStart, Command::Debug(debug::Command::Unbreak(None)), Command::Speed(Speed::REAL)];
        let earlier = self.plan.opening.iter().chain(self.plan.steps[..step].iter().flat_map(|step| &step.lines));
        let reset = reset.into_iter().map(|command| Statement { line: 1, command });
        self.play(reset.chain(earlier.map(|line| line.statement.clone())).collect(), Pace::FullSpeed);
        (self.step, self.phase, self.exact) = (step, Phase::Preparing { then_play }, true);
    }

    fn play(&mut self, statements: Vec<Statement>, pace: Pace) {
        self.played = false;
        self.requests.extend([Request::Freeze(true), Request::Play { name: self.plan.name.clone(), statements, pace }]);
    }

    /// Plays the next `count` lines.
    fn play_lines(&mut self, count: usize, now: f64) {
        let exact = self.exact;
        let lines = self.left.drain(..count).filter(|line| exact || line.role != Role::Check);
        let statements = lines.map(|line| line.statement).collect();
        self.play(statements, Pace::Watchable);
        self.phase = Phase::Playing { hurry_at: now + PATIENCE };
    }

    fn enter(&mut self, step: usize, shell: &mut Shell<'_>) {
        (self.step, self.phase, self.begun, self.strayed) = (step, Phase::Waiting, false, false);
        self.carried = false;
        self.left = self.current().lines.iter().cloned().collect();
        self.requests.push(Request::Freeze(true));
        self.current().pane().into_iter().for_each(|pane| shell.act(Action::Show(pane)));
    }

    /// Does the rest of the step for the user.
    fn do_it(&mut self, now: f64) {
        self.begun = false;
        if self.strayed || matches!(self.phase, Phase::Failed(_)) {
            self.replay_to(self.step, true);
        } else {
            self.play_lines(self.left.len(), now);
        }
    }

    /// Takes the user's word for it that the step's moves have been made.
    fn take_as_done(&mut self) {
        let last_move = self.left.iter().rposition(|line| line.role == Role::Move);
        self.left.drain(..last_move.map_or(0, |index| index + 1));
        (self.begun, self.exact) = (true, false);
    }

    /// Moves on when what was being played has ended.
    pub(super) fn update(&mut self, shell: &mut Shell<'_>, now: f64) {
        if !shell.is_current() {
            return;
        }
        self.switches = shell.view.machine().switches.register;
        match (&mut self.phase, shell.view.playing.is_some()) {
            (Phase::Playing { hurry_at }, true) if now >= *hurry_at => {
                *hurry_at = f64::INFINITY;
                self.requests.push(Request::Hurry);
            }
            (&mut Phase::Preparing { then_play }, false) if self.played => {
                self.enter(self.step, shell);
                if then_play {
                    self.do_it(now);
                }
            }
            (Phase::Playing { .. }, false) if self.played && self.left.is_empty() => self.finish_step(shell),
            (Phase::Playing { .. }, false) if self.played => {
                self.phase = Phase::Waiting;
                self.requests.push(Request::Freeze(!self.strayed));
            }
            (Phase::Waiting, false) => {
                // Once the user has begun, time passes by itself between the moves.
                let by_itself = |line: &&Line| line.role != Role::Move && (self.begun || line.role != Role::Time);
                let count = self.left.iter().take_while(by_itself).count();
                if self.begun && self.left.is_empty() {
                    self.finish_step(shell);
                } else if count > 0 && (self.begun || count < self.left.len()) {
                    self.play_lines(count, now);
                }
            }
            _ => {}
        }
    }

    /// Goes on at once, unless the next step would hide the result of this one.
    fn finish_step(&mut self, shell: &mut Shell<'_>) {
        match self.plan.steps.get(self.step + 1) {
            Some(next) if shell.rect_of(next.area()).is_some() && !self.carried => {
                // Whoever has pressed START expects the machine to run.
                let has = |role| next.lines.iter().any(|line| line.role == role);
                let runs_on = self.begun && has(Role::Time) && !has(Role::Move);
                self.enter(self.step + 1, shell);
                (self.begun, self.carried) = (runs_on, runs_on);
                return;
            }
            Some(_) => self.requests.push(Request::Freeze(true)),
            None => self.requests.push(Request::Freeze(false)),
        }
        self.phase = Phase::Done;
    }

    /// Takes the end of a script. Returns whether the script was the tour's own.
    pub(super) fn script_ended(&mut self, result: &Result<(), String>) -> bool {
        let own = matches!(self.phase, Phase::Preparing { .. } | Phase::Playing { .. });
        self.played = true;
        if let (true, Err(cause)) = (own, result) {
            self.phase = Phase::Failed(cause.clone());
        }
        own
    }

    /// Takes note of what the user asks of the workstation.
    pub(super) fn hear(&mut self, request: &Request) {
        match (request, &self.phase) {
            (Request::Play { .. } | Request::StopPlaying, Phase::Preparing { .. } | Phase::Playing { .. }) => {
                self.phase = Phase::Failed("the step was broken off".into());
            }
            (Request::Play { statements, .. }, _) => statements.iter().for_each(|it| self.hear_command(&it.command)),
            (Request::Command(command), _) => self.hear_command(command),
            _ => {}
        }
    }

    fn hear_command(&mut self, command: &Command) {
        if let Command::Input(Input::Switches(word)) = command {
            self.switches = *word;
        }
        if self.phase == Phase::Waiting && self.tick_off(command) {
            self.begun = true;
        } else if changes_the_course(command) {
            (self.strayed, self.exact) = (true, false);
            self.requests.push(Request::Freeze(false));
        }
    }

    /// Crosses out the move that `command` makes, if it is the next one.
    fn tick_off(&mut self, command: &Command) -> bool {
        let is_set = |line: &mut Line| matches!(line.statement.command, Command::Input(Input::Switches(word)) if word == self.switches);
        let set = self.left.pop_front_if(is_set).is_some();
        let Some(next) = self.left.front_mut().filter(|line| line.role == Role::Move) else { return set };
        let made = match (&mut next.statement.command, command) {
            (_, Command::Input(Input::Switches(_))) => return set,
            (Command::Input(Input::Keys(wanted)), Command::Input(Input::Keys(typed))) => {
                let Some(rest) = wanted.strip_prefix(&**typed) else { return false };
                *wanted = rest.into();
                if !wanted.is_empty() {
                    // The machine must run to echo the keys, which the script does not allow for.
                    self.exact = false;
                    self.requests.push(Request::Freeze(false));
                    return true;
                }
                true
            }
            // No two strokes or drags are alike, so any will do.
            (Command::Display(wanted), Command::Display(made)) if is_freehand(wanted) && is_freehand(made) => {
                self.exact = false;
                true
            }
            (wanted, _) => format!("{wanted:?}") == format!("{command:?}"),
        };
        made && self.left.pop_front().is_some()
    }
}

fn is_freehand(command: &display::Command) -> bool {
    use display::spectra::Command::AddRegion;
    matches!(command, display::Command::Pen { .. } | display::Command::Spectra(AddRegion(_)))
}

/// Whether the script's later results may differ after `command`.
fn changes_the_course(command: &Command) -> bool {
    !matches!(
        command,
        Command::Input(Input::Switches(_) | Input::FieldSwitches(_) | Input::TearOffPaper)
            | Command::Examine(_)
            | Command::Display(display::Command::Knob(_) | display::Command::SavePicture(_))
            | Command::Speed(_)
            | Command::Pause(_)
            | Command::Setting(..)
            | Command::ShowPane(_)
            | Command::Save(_)
            | Command::SavePaper(_)
            | Command::SavePunched(..)
    )
}
