//! Seeing to it that no work is lost: on replacing a session, on quitting, and when the emulation thread dies.

use std::path::{Path, PathBuf};

use super::autosave::{Autosaves, Save};
use super::shell::{Action, Answer, Question};
use crate::media::file;
use crate::runner::{Command, Request, View};
use crate::session::{self, Session, settings};

#[derive(Default)]
pub(super) struct Keeper {
    saves: Option<Autosaves>,
    /// The saves that can be resumed, as they were last listed.
    pub(super) earlier: Vec<Save>,
    /// Whether the user has done anything in this run, and since the session was last saved or replaced.
    worked: bool,
    unsaved: bool,
    /// Why the session does not save itself.
    pub(super) trouble: Option<String>,
    /// The name to propose for saving.
    pub(super) name: Option<String>,
}

impl Keeper {
    /// Keeps automatic saves in `folder`. The file `wanted` is about to be opened.
    pub(super) fn new(folder: std::io::Result<PathBuf>, wanted: Option<&Path>) -> Self {
        match folder.and_then(Autosaves::open) {
            Ok(saves) => {
                saves.prune(wanted);
                Self { earlier: saves.earlier(), saves: Some(saves), ..Self::default() }
            }
            Err(cause) => {
                Self { trouble: Some(format!("there is no folder for automatic saves: {cause}")), ..Self::default() }
            }
        }
    }

    pub(super) fn autosave_path(&self) -> Option<PathBuf> {
        self.saves.as_ref().map(|saves| saves.own().to_owned())
    }

    /// Takes note of what the user asks, and returns what has to be asked first.
    pub(super) fn before(&mut self, request: &Request) -> Option<Request> {
        let is_work = |command: &&Command| match command {
            Command::Setting(key, _) => {
                ![settings::LAYOUT, settings::MAXIMISED, settings::WELCOME].contains(&key.as_str())
            }
            _ => !matches!(command, Command::Save(_) | Command::ShowPane(_)),
        };
        let overwrites = |command: &Command| replaces_session(command) || matches!(command, Command::Load { .. });
        let save = commands(request).any(overwrites).then(|| self.put_by()).flatten();
        if let Some(last) = commands(request).filter(is_work).last() {
            self.unsaved = !matches!(last, Command::ColdStart | Command::Restore(_));
            self.mark_worked();
        }
        save
    }

    /// The request that keeps unsaved work among the saves that can be resumed.
    pub(super) fn put_by(&mut self) -> Option<Request> {
        let saves = self.saves.as_ref().filter(|_| self.unsaved)?;
        self.unsaved = false;
        Some(Request::Command(Command::Save(saves.spare())))
    }

    pub(super) fn mark_worked(&mut self) {
        if let Some(saves) = self.saves.as_ref().filter(|_| !self.worked) {
            saves.mark_worked();
        }
        self.worked = true;
    }

    /// Takes note of a session that has been written, and returns what to tell the user.
    pub(super) fn saved(&mut self, path: &Path) -> Option<String> {
        if let Some(saves) = self.saves.as_ref().filter(|saves| saves.holds(path)) {
            self.earlier = saves.earlier();
            return None;
        }
        (self.unsaved, self.name) = (false, Some(file::label(path)));
        Some(format!("Saved the session as {}.", path.display()))
    }

    pub(super) fn save_as(&self) -> Action {
        Action::save_file("Save the session", self.name.as_deref().unwrap_or("session.bol8"), Command::Save)
    }

    /// What to ask before quitting, if that would lose work.
    pub(super) fn quitting_question(&self) -> Option<Question> {
        let trouble = self.trouble.as_ref().filter(|_| self.unsaved)?;
        Some(Question {
            title: "Quit without saving?".into(),
            text: format!("The session cannot be resumed, because {trouble}."),
            answers: vec![
                Answer::new("Save…", "Writes the session to a file of your choice", self.save_as()),
                Answer::new("Quit anyway", "Loses the session", Action::Quit),
            ],
        })
    }

    /// The emulation thread has died. Saves the last view that it sent, and asks how to go on.
    pub(super) fn rescue(&mut self, view: &View) -> Question {
        let mut answers = Vec::new();
        if let Some(saves) = &mut self.saves {
            saves.renew();
            self.earlier = saves.earlier();
            if let Some(save) = self.earlier.first() {
                let (tip, restore) = (format!("Saved {}", save.age()), Command::Restore(save.path.clone()));
                answers.push(Answer::new("Resume the last automatic save", tip, restore));
            }
            let mut session = Session { state: view.state.clone(), desk: view.desk.clone() };
            session.desk.paused = true;
            let path = saves.spare();
            if session::file::encode(&session).is_ok_and(|bytes| file::write(&path, &bytes).is_ok()) {
                let tip = "Opens, paused, what the window last showed. The fault may come again.";
                answers.push(Answer::new("Go back to just before the fault", tip, Command::Restore(path)));
            }
            self.earlier = saves.earlier();
        }
        (self.worked, self.unsaved) = (false, false);
        let text = "The emulation thread has died, which is a fault in bol8; standard error has the cause. \
                    A cold machine has taken its place.";
        Question { title: "The machine has stopped".into(), text: text.into(), answers }
    }
}

pub(super) fn commands(request: &Request) -> impl Iterator<Item = &Command> {
    let (single, statements) = match request {
        Request::Command(command) => (Some(command), &[][..]),
        Request::Play { statements, .. } => (None, statements.as_slice()),
        _ => (None, &[][..]),
    };
    single.into_iter().chain(statements.iter().map(|statement| &statement.command))
}

pub(super) fn replaces_session(command: &Command) -> bool {
    matches!(command, Command::ColdStart | Command::Restore(_) | Command::Undo)
}
