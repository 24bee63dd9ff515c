//! Saving, and putting another session in the place of this one, always with a way back.

use std::path::Path;

use super::{Failure, Workstation, magtape};
use crate::arch::Span;
use crate::media::file;
use crate::session::{self, Desk, Session, State, Timeline};

/// How many sessions `undo` can bring back.
const MOST_SET_ASIDE: usize = 8;

/// Writes a session in one step.
pub(super) fn write_session(session: &Session, path: &Path) -> Result<(), Failure> {
    let bytes = session::file::encode(session).map_err(|cause| Failure::about("cannot save the session", cause))?;
    Ok(file::write(path, &bytes)?)
}

impl Workstation {
    pub(crate) fn session(&self) -> Session {
        Session { state: self.state().clone(), desk: self.desk.clone() }
    }

    pub(super) fn save(&self, path: &Path) -> Result<(), Failure> {
        write_session(&self.session(), path)
    }

    pub(super) fn restore(&mut self, path: &Path) -> Result<(), Failure> {
        let bytes = file::read(path, session::file::LARGEST_SESSION)?;
        let unreadable = |cause| Failure::about(format!("cannot restore {}", path.display()), cause);
        self.replace(session::file::decode(&bytes).map_err(unreadable)?);
        Ok(())
    }

    pub(super) fn cold_start(&mut self) {
        let desk = Desk { matched: 0, overshoot: Span::ZERO, paused: false, ..self.desk.clone() };
        self.replace(Session { state: State::default(), desk });
    }

    /// The session that is undone goes to the back of the row, so that further undos come round to it.
    pub(super) fn undo(&mut self) -> Result<(), Failure> {
        let earlier = self.set_aside.pop().ok_or_else(|| Failure::new("there is nothing to undo"))?;
        self.replace(earlier);
        self.set_aside.rotate_right(1);
        Ok(())
    }

    /// Goes on with `session`. The host files of the old one get their last frames, and are let go.
    pub(crate) fn replace(&mut self, session: Session) {
        if let Err(cause) = self.flush_files() {
            self.notice(format!("{cause}; `undo` brings the tape back"));
        }
        self.punch_files.clear();
        self.magtape_files = magtape::Files::default();
        self.put_aside(self.timeline.latest());
        let documents = std::mem::take(&mut self.desk.documents);
        (self.timeline, self.desk) = (Timeline::new(session.state), session.desk);
        self.desk.documents.keep_unsaved(&documents);
        (self.goal, self.held, self.stopped_at) = (None, None, None);
        self.generation += 1;
        self.jumped();
    }

    pub(super) fn put_aside(&mut self, state: State) {
        if self.set_aside.len() == MOST_SET_ASIDE {
            self.set_aside.remove(0);
        }
        self.set_aside.push(Session { state, desk: self.desk.clone() });
    }
}
