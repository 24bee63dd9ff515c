//! Carrying out what the menus and panes have asked for.

use std::path::Path;

use egui::{Context, ViewportCommand};

use super::App;
use crate::runner::{Command, Pace, Request, Statement};
use crate::script;
use crate::session::Speed;
use crate::software::experiment::LIVE;
use crate::ui::keeper::{commands, replaces_session};
use crate::ui::log::Tone;
use crate::ui::open;
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Question, Shell};
use crate::ui::tour::{Plan, Tour};

impl App {
    /// Sets the machine to work while the window is still opening.
    pub(in crate::ui) fn begin_with(&mut self, context: &Context, action: Action) {
        self.agenda.push_back(action);
        self.work_off_agenda(context);
    }

    pub(super) fn work_off_agenda(&mut self, context: &Context) {
        self.send_for_tour(context);
        while let Some(action) = self.agenda.pop_front() {
            self.perform(context, action);
            self.send_for_tour(context);
            context.request_repaint();
        }
    }

    fn send_for_tour(&mut self, context: &Context) {
        for request in self.tour.iter_mut().flat_map(|tour| tour.requests.drain(..)) {
            self.connection.send(request);
            context.request_repaint();
        }
    }

    fn perform(&mut self, context: &Context, action: Action) {
        match action {
            Action::Request(request) => self.request(request),
            Action::Show(pane) => self.layout.show(pane),
            Action::Hand(pane, errand) => {
                self.layout.show(pane);
                let mut shell = Shell::new(&self.connection, &self.log);
                self.panes[pane as usize].receive(errand, &mut shell);
                self.agenda.push_front(Action::All(shell.actions));
            }
            Action::Open(path) => self.agenda.push_front(match open::examine(&path) {
                Ok(opening) => opening.asking(),
                Err(cause) => Action::Ask(Question::statement("That file cannot be opened", &cause)),
            }),
            Action::Choose(request) => self.chooser.ask(context, request),
            Action::Ask(question) => self.questions.push_back(question),
            Action::Say(tone, text) => self.log.add(tone, &text),
            Action::Tour(name) => self.agenda.push_front(match Plan::named(&name) {
                Some(plan) => Action::Guide(plan.clone()),
                None => Action::Say(Tone::Failure, format!("there is no tour called `{name}`")),
            }),
            Action::Guide(plan) => {
                self.put_work_by();
                self.keeper.mark_worked();
                self.tour = Some(Tour::begin(plan));
            }
            Action::EndTour => self.end_tour(),
            Action::BootLive => self.boot_live(),
            Action::Quit => {
                self.quitting = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Action::All(actions) => actions.into_iter().rev().for_each(|action| self.agenda.push_front(action)),
        }
    }

    /// Passes on a request of the user's.
    fn request(&mut self, request: Request) {
        if commands(&request).any(replaces_session) {
            // Neither a script nor a tour may go on in another session.
            self.end_tour();
            if self.connection.view().playing.is_some() || !self.connection.is_current() {
                self.connection.send(Request::StopPlaying);
            }
        }
        self.tour.iter_mut().for_each(|tour| tour.hear(&request));
        for request in self.keeper.before(&request).into_iter().chain([request]) {
            self.connection.send(request);
        }
    }

    fn put_work_by(&mut self) {
        if let Some(save) = self.keeper.put_by() {
            self.connection.send(save);
        }
    }

    fn end_tour(&mut self) {
        if self.tour.take().is_some() {
            Tour::ENDING.into_iter().for_each(|request| self.connection.send(request));
        }
    }

    /// A boot is no work of the user's, so it does not go through [`Self::request`].
    fn boot_live(&mut self) {
        self.end_tour();
        self.put_work_by();
        self.layout.show(PaneId::Display);
        let is_new = self.connection.is_unused();
        let reset = (!is_new).then_some([Command::ColdStart, Command::Speed(Speed::REAL)]).into_iter().flatten();
        match script::parse(LIVE, Path::new("")) {
            Ok(boot) => {
                let statements = reset.map(|command| Statement { line: 1, command }).chain(boot).collect();
                self.connection.send(Request::Play {
                    name: "Booting the experiment".into(),
                    statements,
                    pace: Pace::FullSpeed,
                });
            }
            Err(error) => self.log.add(Tone::Failure, &format!("live.do:{error}")),
        }
    }
}
