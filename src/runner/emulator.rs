//! The emulation thread, and the window's end of its channels. Nothing here makes the window wait.

use std::path::PathBuf;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, TryRecvError, bounded, unbounded};

use super::saving::write_session;
use super::{Engine, Event, Failure, Request, View};

const FRAME: Duration = Duration::from_micros(16_667);
const AUTOSAVE_EVERY: Duration = Duration::from_secs(60);
const FLUSH_EVERY: Duration = Duration::from_secs(5);

/// A running emulation thread. Dropping it ends the thread, after a last automatic save.
pub(crate) struct Emulator {
    requests: Option<Sender<Request>>,
    views: Receiver<View>,
    events: Receiver<Event>,
    /// Nothing is sent on it; it is disconnected when the thread ends.
    pulse: Receiver<()>,
    thread: Option<JoinHandle<()>>,
}

impl Emulator {
    /// Starts a thread with a cold machine. It calls `wake` whenever there is a new view or event.
    ///
    /// It saves the session to `autosave` every minute and at its end, if anything has changed.
    pub(crate) fn spawn(autosave: Option<PathBuf>, wake: impl Fn() + Send + 'static) -> std::io::Result<Self> {
        let (requests, inbox) = unbounded();
        let (view_sender, views) = bounded(1);
        let (event_sender, events) = unbounded();
        let (alive, pulse) = bounded(0);
        let outbox = Outbox {
            views: view_sender,
            stale_views: views.clone(),
            events: event_sender,
            alive: Some(alive),
            wake: Box::new(wake),
        };
        let serve =
            move || Thread { engine: Engine::default(), inbox, outbox, autosave, saving: None, unsaved: false }.serve();
        let thread = thread::Builder::new().name("emulation".into()).spawn(serve)?;
        Ok(Self { requests: Some(requests), views, events, pulse, thread: Some(thread) })
    }

    pub(crate) fn send(&self, request: Request) {
        if let Some(requests) = &self.requests {
            // If the thread has died, `is_alive` says so.
            requests.send(request).ok();
        }
    }

    /// The newest view, if there is one that has not been taken.
    pub(crate) fn take_view(&self) -> Option<View> {
        self.views.try_recv().ok()
    }

    pub(crate) fn take_events(&self) -> Vec<Event> {
        self.events.try_iter().collect()
    }

    pub(crate) fn is_alive(&self) -> bool {
        self.pulse.try_recv() != Err(TryRecvError::Disconnected)
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        self.requests = None;
        if let Some(thread) = self.thread.take() {
            thread.join().ok();
        }
    }
}

struct Outbox {
    views: Sender<View>,
    /// To take back a view that the window has not fetched.
    stale_views: Receiver<View>,
    events: Sender<Event>,
    alive: Option<Sender<()>>,
    wake: Box<dyn Fn() + Send>,
}

/// Wakes the window when the thread ends, by a panic too.
impl Drop for Outbox {
    fn drop(&mut self) {
        self.alive = None;
        (self.wake)();
    }
}

struct Thread {
    engine: Engine,
    inbox: Receiver<Request>,
    outbox: Outbox,
    autosave: Option<PathBuf>,
    /// An automatic save is packed and written on the side, so that the machine keeps its pace.
    saving: Option<JoinHandle<Result<(), Failure>>>,
    unsaved: bool,
}

impl Thread {
    fn serve(mut self) {
        let mut last_tick = Instant::now();
        let (mut flushed, mut saved) = (last_tick, last_tick);
        loop {
            let was_active = self.engine.is_active();
            let wait = match (was_active, self.engine.is_flat_out()) {
                (_, true) => Duration::ZERO,
                (true, _) => FRAME.saturating_sub(last_tick.elapsed()),
                _ => FLUSH_EVERY,
            };
            match self.inbox.recv_timeout(wait) {
                Ok(first) => std::iter::once(first).chain(self.inbox.try_iter()).for_each(|r| self.engine.handle(r)),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            let now = Instant::now();
            let elapsed = if was_active { now - last_tick } else { Duration::ZERO };
            last_tick = now;
            self.engine.tick(elapsed, || now.elapsed() < FRAME && self.inbox.is_empty());
            if now - flushed >= FLUSH_EVERY {
                flushed = now;
                self.flush_files();
            }
            if self.saving.as_ref().is_some_and(JoinHandle::is_finished) {
                self.finish_saving();
            }
            if now - saved >= AUTOSAVE_EVERY && self.saving.is_none() {
                saved = now;
                self.begin_saving();
            }
            self.publish();
        }
        self.flush_files();
        self.finish_saving();
        self.begin_saving();
        self.finish_saving();
    }

    fn publish(&mut self) {
        let (view, events) = (self.engine.changed_view(), self.engine.take_events());
        if view.is_none() && events.is_empty() {
            return;
        }
        if let Some(view) = view {
            self.unsaved = true;
            self.outbox.stale_views.try_recv().ok();
            self.outbox.views.try_send(view).ok();
        }
        for event in events {
            self.outbox.events.send(event).ok();
        }
        (self.outbox.wake)();
    }

    fn flush_files(&mut self) {
        if let Err(failure) = self.engine.workstation.flush_files() {
            self.complain(failure.to_string(), Event::Failed);
        }
    }

    fn begin_saving(&mut self) {
        if let Some(path) = self.autosave.clone().filter(|_| self.unsaved) {
            self.unsaved = false;
            let session = self.engine.workstation.session();
            self.saving = Some(thread::spawn(move || write_session(&session, &path)));
        }
    }

    fn finish_saving(&mut self) {
        if let Some(Ok(Err(failure))) = self.saving.take().map(JoinHandle::join) {
            self.unsaved = true;
            self.complain(format!("the automatic save failed: {failure}"), Event::AutosaveFailed);
        }
    }

    /// Standard error has it too, since the window may be closing.
    fn complain(&self, text: String, event: fn(String) -> Event) {
        eprintln!("bol8: {text}");
        self.outbox.events.send(event(text)).ok();
        (self.outbox.wake)();
    }
}
