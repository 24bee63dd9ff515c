//! What a pane can see, and what it can ask the window to do.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Rect;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::chooser::FileRequest;
use super::connection::Connection;
use super::log::{Log, Tone};
use super::panes::PaneId;
use super::tour::Plan;
use crate::arch::Address;
use crate::runner::{Command, Pace, Request, Statement, TapeSource, View};

/// Something for the window to do once the frame is drawn.
pub(crate) enum Action {
    Request(Request),
    Show(PaneId),
    /// Brings a pane to the front, and gives it an errand.
    Hand(PaneId, Errand),
    /// Opens a file of any kind, as if it had been dropped on the window.
    Open(PathBuf),
    Choose(FileRequest<Action>),
    Ask(Question),
    Say(Tone, String),
    /// Starts the guided tour of this bundled session.
    Tour(String),
    Guide(Arc<Plan>),
    EndTour,
    /// Starts afresh, and boots the live experiment.
    BootLive,
    /// Closes the window, with no further question.
    Quit,
    All(Vec<Action>),
}

/// What one part of the window can ask of a pane.
#[derive(Debug, Clone)]
pub(crate) enum Errand {
    /// Take this file or bundled thing, which is of the pane's own kind.
    Open(TapeSource),
    /// Show this word of core.
    Address(Address),
    /// Take the keyboard.
    Focus,
}

/// A question in a dialog, which can also be cancelled.
pub(crate) struct Question {
    pub(crate) title: String,
    pub(crate) text: String,
    /// The first is the one that we propose.
    pub(crate) answers: Vec<Answer>,
}

impl Question {
    /// A dialog that only tells something.
    pub(crate) fn statement(title: &str, text: &str) -> Self {
        Self { title: title.to_owned(), text: text.to_owned(), answers: Vec::new() }
    }
}

pub(crate) struct Answer {
    pub(crate) label: String,
    pub(crate) tip: String,
    pub(crate) action: Action,
}

impl Answer {
    pub(crate) fn new(label: impl Into<String>, tip: impl Into<String>, action: impl Into<Action>) -> Self {
        Self { label: label.into(), tip: tip.into(), action: action.into() }
    }
}

impl From<Request> for Action {
    fn from(request: Request) -> Self {
        Self::Request(request)
    }
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Request::Command(command).into()
    }
}

impl Action {
    /// Plays commands as a script: in order, up to the first failure, and with its progress in the status bar.
    pub(crate) fn play(name: &str, commands: impl IntoIterator<Item = Command>, pace: Pace) -> Self {
        let statements = (1..).zip(commands).map(|(line, command)| Statement { line, command }).collect();
        Request::Play { name: name.to_owned(), statements, pace }.into()
    }

    /// Asks for a file to read.
    pub(crate) fn open_file<A: Into<Self>>(title: &str, then: impl FnOnce(PathBuf) -> A + 'static) -> Self {
        Self::Choose(FileRequest { title: title.to_owned(), save_as: None, then: Box::new(|path| then(path).into()) })
    }

    /// Asks for a file to write, proposing `name`. The dialog asks before it replaces one.
    pub(crate) fn save_file<A: Into<Self>>(title: &str, name: &str, then: impl FnOnce(PathBuf) -> A + 'static) -> Self {
        let save_as = Some(name.to_owned());
        Self::Choose(FileRequest { title: title.to_owned(), save_as, then: Box::new(|path| then(path).into()) })
    }

    /// Asks before doing something that loses work. `verb` is the label of the button that does it.
    pub(crate) fn confirm(title: &str, text: &str, verb: &str, action: impl Into<Self>) -> Self {
        let answers = vec![Answer::new(verb, text, action)];
        Self::Ask(Question { title: title.to_owned(), text: text.to_owned(), answers })
    }
}

/// A pane's access to the rest of the window, for one frame.
pub(crate) struct Shell<'a> {
    pub(crate) view: &'a View,
    pub(super) log: &'a Log,
    connection: &'a Connection,
    pub(super) actions: Vec<Action>,
    pub(super) targets: Vec<(String, Rect)>,
}

impl<'a> Shell<'a> {
    pub(super) fn new(connection: &'a Connection, log: &'a Log) -> Self {
        Self { view: connection.view(), log, connection, actions: Vec::new(), targets: Vec::new() }
    }

    /// Sends a command. If it fails, the status bar says why.
    pub(crate) fn send(&mut self, command: impl Into<Command>) {
        self.act(command.into());
    }

    pub(crate) fn act(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
    }

    /// Whether the view shows the effect of all that was sent. Until then a control keeps its own value.
    pub(crate) fn is_current(&self) -> bool {
        self.connection.is_current()
    }

    pub(crate) fn notice(&mut self, text: impl Into<String>) {
        self.act(Action::Say(Tone::Notice, text.into()));
    }

    pub(crate) fn complain(&mut self, text: impl ToString) {
        self.act(Action::Say(Tone::Failure, text.to_string()));
    }

    /// A setting that is saved with the session, under a key such as `panel.read-outs`.
    ///
    /// It may come from a damaged file, so a number in it needs checking.
    pub(crate) fn setting<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        serde_json::from_str(self.connection.setting(key)?).ok()
    }

    /// Changes a setting from the next frame on. Storing the value that it has does nothing.
    pub(crate) fn set_setting(&mut self, key: &str, value: &impl Serialize) {
        let text = serde_json::to_string(value).ok();
        if text.as_deref() != self.connection.setting(key) {
            self.send(Command::Setting(key.to_owned(), text.map(Into::into)));
        }
    }

    /// Lets tours point at a control, by a name such as `panel.start`. docs/tours.md lists the names.
    pub(crate) fn target(&mut self, name: &str, rect: Rect) {
        self.targets.push((name.to_owned(), rect));
    }

    /// Where a pane or control has been drawn in this frame.
    pub(super) fn rect_of(&self, target: &str) -> Option<Rect> {
        self.targets.iter().find(|(name, _)| name == target).map(|(_, rect)| *rect)
    }
}
