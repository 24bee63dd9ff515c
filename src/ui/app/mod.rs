//! The window as a whole: one frame takes the latest view, draws it, and carries out what was asked.

mod agenda;

use std::collections::VecDeque;
use std::io;
use std::path::PathBuf;

use egui::{Align2, CentralPanel, Color32, Frame, Id, LayerId, Margin, Order, Panel, Ui, ViewportCommand};

use super::chooser::Chooser;
use super::connection::{Backend, Connection};
use super::keeper::Keeper;
use super::layout::Layout;
use super::log::{Log, Tone};
use super::panes::{Pane, PaneId};
use super::shell::{Action, Question, Shell};
use super::tour::Tour;
use super::{menus, question, status, theme, welcome};
use crate::runner::{Event, Request};
use crate::session::settings::WELCOME;

/// Starts a workstation that saves itself to the given file.
pub(super) type Starter = Box<dyn Fn(Option<PathBuf>) -> io::Result<Box<dyn Backend>>>;

pub(super) struct App {
    pub(super) connection: Connection,
    starter: Starter,
    keeper: Keeper,
    pub(super) layout: Layout,
    pub(super) log: Log,
    /// In the order of [`PaneId::ALL`].
    panes: [Box<dyn Pane>; PaneId::ALL.len()],
    chooser: Chooser<Action>,
    questions: VecDeque<Question>,
    tour: Option<Tour>,
    pub(super) agenda: VecDeque<Action>,
    /// What the last frame marked for tours to point at.
    #[cfg(test)]
    pub(super) targets: Vec<(String, egui::Rect)>,
    quitting: bool,
}

impl App {
    pub(super) fn new(starter: Starter, keeper: Keeper, system_dialog: bool) -> io::Result<Self> {
        let mut log = Log::default();
        keeper.trouble.iter().for_each(|trouble| log.add(Tone::Failure, trouble));
        Ok(Self {
            connection: Connection::new(starter(keeper.autosave_path())?),
            starter,
            keeper,
            layout: Layout::default(),
            log,
            panes: PaneId::ALL.map(PaneId::create),
            chooser: Chooser::new(system_dialog),
            questions: VecDeque::new(),
            tour: None,
            agenda: VecDeque::new(),
            #[cfg(test)]
            targets: Vec::new(),
            quitting: false,
        })
    }

    pub(super) fn frame(&mut self, ui: &mut Ui) {
        self.take_host_events(ui);
        for event in self.connection.receive() {
            self.hear(event);
        }
        if !self.connection.is_alive() {
            self.restart();
        }
        self.layout.follow(&self.connection);
        self.draw(ui);
        self.agenda.extend(self.chooser.show(ui));
        self.agenda.extend(question::show(ui, &mut self.questions));
        self.work_off_agenda(ui);
        // While a divider is being dragged the layout changes with every frame.
        if !ui.input(|input| input.pointer.any_down()) {
            self.layout.store(&mut self.connection);
        }
    }

    fn draw(&mut self, ui: &mut Ui) {
        let shell = &mut Shell::new(&self.connection, &self.log);
        let bar = |fill| Frame::new().fill(fill).inner_margin(Margin::symmetric(8, 3));
        let ground = if self.tour.is_some() { theme::STRIP } else { theme::DESK };
        Panel::top("menus").show_separator_line(false).frame(bar(ground)).show(ui, |ui| {
            menus::bar(ui, shell, &self.keeper, |ui, shell| match &mut self.tour {
                Some(tour) => tour.controls(ui, shell),
                None if shell.setting(WELCOME).unwrap_or(true) => welcome::strip(ui, shell, &self.keeper),
                None => {}
            });
            self.tour.iter().for_each(|tour| tour.text(ui));
        });
        let bottom = Panel::bottom("status").show_separator_line(false).exact_size(theme::CONTROL + 6.0);
        bottom.frame(bar(theme::DESK)).show(ui, |ui| status::ui(ui, shell, self.tour.is_some()));

        let mut detail = false;
        CentralPanel::default().frame(Frame::new().fill(theme::DESK).inner_margin(Margin::symmetric(4, 0))).show(
            ui,
            |ui| {
                self.layout.ui(ui, &mut |ui, id| {
                    let pane = &mut self.panes[id as usize];
                    shell.target(id.name(), ui.max_rect());
                    pane.ui(ui, shell);
                    detail |= pane.needs_detail();
                });
            },
        );
        if let Some(tour) = &mut self.tour {
            tour.update(shell, ui.input(|input| input.time));
            tour.point(ui, shell);
        }
        menus::keys(ui, shell, &self.keeper);
        #[cfg(test)]
        self.targets.clone_from(&shell.targets);
        self.agenda.extend(std::mem::take(&mut shell.actions));
        // Gathering detail would slow a boot or a hurried load, of which nobody sees anything.
        self.connection.want_detail(detail && !self.connection.view().hurrying);
    }

    /// Dropped files, a request to close, and signs that the user has gone on to something else.
    fn take_host_events(&mut self, ui: &Ui) {
        let (dropped, hovering, closing, clicked) = ui.input(|input| {
            let dropped: Vec<_> = input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect();
            (
                dropped,
                !input.raw.hovered_files.is_empty(),
                input.viewport().close_requested(),
                input.pointer.any_pressed(),
            )
        });
        if clicked || ui.input(|input| input.key_pressed(egui::Key::Escape)) {
            self.log.age();
        }
        self.agenda.extend(dropped.into_iter().map(Action::Open));
        if hovering {
            let (painter, all) =
                (ui.ctx().layer_painter(LayerId::new(Order::Tooltip, Id::unique("drop"))), ui.content_rect());
            painter.rect_filled(all, 0.0, Color32::from_black_alpha(190));
            let text = "Drop a tape, spectrum, PAL source, script or saved session";
            painter.text(all.center(), Align2::CENTER_CENTER, text, theme::sans(24.0), theme::ACCENT);
        }
        if closing
            && !self.quitting
            && let Some(question) = self.keeper.quitting_question()
        {
            ui.send_viewport_cmd(ViewportCommand::CancelClose);
            self.questions = [question].into();
        }
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Notice(text) => self.log.add(Tone::Notice, &text),
            Event::Line(text) => self.log.add(Tone::Result, &text),
            Event::Failed(text) => self.log.add(Tone::Failure, &text),
            Event::Saved(path) => self.keeper.saved(&path).iter().for_each(|text| self.log.add(Tone::Notice, text)),
            Event::AutosaveFailed(text) => {
                self.log.add(Tone::Failure, &text);
                self.keeper.trouble = Some(text);
            }
            Event::Played(result) => {
                if !self.tour.as_mut().is_some_and(|tour| tour.script_ended(&result)) {
                    result.err().iter().for_each(|text| self.log.add(Tone::Failure, text));
                }
            }
            Event::ShowPane(name) => match PaneId::named(&name) {
                Some(pane) => self.layout.show(pane),
                None => self.log.add(Tone::Failure, &PaneId::unknown(&name)),
            },
        }
    }

    /// Puts a new emulation thread in the place of a dead one.
    fn restart(&mut self) {
        if self.connection.is_given_up() {
            return;
        }
        let mut question = self.keeper.rescue(self.connection.view());
        match (self.starter)(self.keeper.autosave_path()) {
            Ok(backend) => {
                (self.connection, self.tour) = (Connection::new(backend), None);
                self.panes = PaneId::ALL.map(PaneId::create);
                self.connection.send(Request::StopPlaying);
            }
            Err(cause) => {
                self.connection.give_up();
                let text =
                    format!("The emulation thread has died, and no other can be started: {cause}. Quit, and resume.");
                question = Question::statement(&question.title, &text);
            }
        }
        self.questions = [question].into();
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.frame(ui);
    }

    fn clear_color(&self, _: &egui::Visuals) -> [f32; 4] {
        theme::DESK.to_normalized_gamma_f32()
    }
}
