//! The window as a whole: one frame takes the latest view, draws it, and carries out what was asked.

use std::collections::VecDeque;

use egui::{CentralPanel, Context, Frame, Margin, Ui};

use super::chooser::Chooser;
use super::connection::{Backend, Connection};
use super::layout::Layout;
use super::log::{Log, Tone};
use super::panes::{Pane, PaneId};
use super::shell::{Action, Question, Shell};
use super::{question, theme};
use crate::runner::Event;

pub(super) struct App {
    pub(super) connection: Connection,
    pub(super) layout: Layout,
    pub(super) log: Log,
    /// In the order of [`PaneId::ALL`].
    panes: [Box<dyn Pane>; PaneId::ALL.len()],
    chooser: Chooser<Action>,
    question: Option<Question>,
    pub(super) agenda: VecDeque<Action>,
}

impl App {
    pub(super) fn new(backend: Box<dyn Backend>, system_dialog: bool) -> Self {
        Self {
            connection: Connection::new(backend),
            layout: Layout::default(),
            log: Log::default(),
            panes: PaneId::ALL.map(PaneId::create),
            chooser: Chooser::new(system_dialog),
            question: None,
            agenda: VecDeque::new(),
        }
    }

    pub(super) fn frame(&mut self, ui: &mut Ui) {
        for event in self.connection.receive() {
            self.hear(event);
        }
        let mut shell = Shell::new(&self.connection, &self.log);
        let mut detail = false;
        egui::Panel::bottom("status").show(ui, |ui| ui.label(self.log.news().map_or("", |(_, text)| text)));
        CentralPanel::default().frame(Frame::new().fill(theme::DESK).inner_margin(Margin::symmetric(4, 0))).show(
            ui,
            |ui| {
                self.layout.ui(ui, &mut |ui, id| {
                    let pane = &mut self.panes[id as usize];
                    shell.target(id.name(), ui.max_rect());
                    pane.ui(ui, &mut shell);
                    detail |= pane.needs_detail();
                });
            },
        );
        self.agenda.extend(shell.actions);
        self.agenda.extend(self.chooser.show(ui));
        self.agenda.extend(question::show(ui, &mut self.question));
        self.connection.want_detail(detail);
        while let Some(action) = self.agenda.pop_front() {
            self.perform(ui, action);
            ui.request_repaint();
        }
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Notice(text) => self.log.add(Tone::Notice, &text),
            Event::Line(text) => self.log.add(Tone::Result, &text),
            Event::Failed(text) | Event::Played(Err(text)) => self.log.add(Tone::Failure, &text),
            Event::Played(Ok(())) => {}
            Event::ShowPane(name) => match PaneId::named(&name) {
                Some(pane) => self.layout.show(pane),
                None => self.log.add(Tone::Failure, &format!("there is no pane called `{name}`")),
            },
        }
    }

    fn perform(&mut self, context: &Context, action: Action) {
        match action {
            Action::Request(request) => self.connection.send(request),
            Action::Show(pane) => self.layout.show(pane),
            Action::Hand(pane, errand) => {
                self.layout.show(pane);
                let mut shell = Shell::new(&self.connection, &self.log);
                self.panes[pane as usize].receive(errand, &mut shell);
                self.agenda.push_front(Action::All(shell.actions));
            }
            Action::Open(_) | Action::Tour(_) => self.log.add(Tone::Failure, "not connected"),
            Action::Choose(request) => self.chooser.ask(context, request),
            Action::Ask(question) => self.question = Some(question),
            Action::Say(tone, text) => self.log.add(tone, &text),
            Action::All(actions) => actions.into_iter().rev().for_each(|action| self.agenda.push_front(action)),
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }
}
