//! The window's end of the workstation: requests out, the latest view in.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::runner::{Command, Emulator, Event, Request, View};

/// What runs the workstation: the emulation thread, or in tests and benchmarks an engine with no thread.
pub(super) trait Backend {
    fn send(&self, request: Request);
    fn take_view(&self) -> Option<View>;
    fn take_events(&self) -> Vec<Event>;
    fn is_alive(&self) -> bool;
}

impl Backend for Emulator {
    fn send(&self, request: Request) {
        self.send(request);
    }

    fn take_view(&self) -> Option<View> {
        self.take_view()
    }

    fn take_events(&self) -> Vec<Event> {
        self.take_events()
    }

    fn is_alive(&self) -> bool {
        self.is_alive()
    }
}

#[cfg(any(test, feature = "benchmarks"))]
impl Backend for std::rc::Rc<std::cell::RefCell<crate::runner::Engine>> {
    fn send(&self, request: Request) {
        self.borrow_mut().handle(request);
    }

    fn take_view(&self) -> Option<View> {
        self.borrow_mut().changed_view()
    }

    fn take_events(&self) -> Vec<Event> {
        self.borrow_mut().take_events()
    }

    fn is_alive(&self) -> bool {
        true
    }
}

pub(super) struct Connection {
    backend: Box<dyn Backend>,
    view: View,
    sent: u64,
    /// Settings that no view shows yet, each with the number of the request that carries it.
    under_way: BTreeMap<String, (u64, Option<Arc<str>>)>,
    detail: bool,
    /// The backend is dead, and no other could be had.
    given_up: bool,
}

impl Connection {
    pub(super) fn new(backend: Box<dyn Backend>) -> Self {
        Self { backend, view: View::default(), sent: 0, under_way: BTreeMap::new(), detail: false, given_up: false }
    }

    pub(super) fn send(&mut self, request: Request) {
        self.sent += 1;
        if let Request::Command(Command::Setting(key, value)) = &request {
            self.under_way.insert(key.clone(), (self.sent, value.clone()));
        }
        self.backend.send(request);
    }

    /// Takes the newest view, and returns what has happened since the last call.
    pub(super) fn receive(&mut self) -> Vec<Event> {
        // A view is sent before its events, so in this order the view is never the older of the two.
        let events = self.backend.take_events();
        if let Some(view) = self.backend.take_view() {
            self.under_way.retain(|_, (request, _)| *request > view.requests_done);
            self.view = view;
        }
        events
    }

    pub(super) fn view(&self) -> &View {
        &self.view
    }

    pub(super) fn is_current(&self) -> bool {
        self.view.requests_done >= self.sent
    }

    pub(super) fn is_alive(&self) -> bool {
        self.backend.is_alive()
    }

    pub(super) fn is_unused(&self) -> bool {
        self.sent == 0
    }

    pub(super) fn give_up(&mut self) {
        self.given_up = true;
    }

    pub(super) fn is_given_up(&self) -> bool {
        self.given_up
    }

    pub(super) fn setting(&self, key: &str) -> Option<&str> {
        match self.under_way.get(key) {
            Some((_, value)) => value.as_deref(),
            None => self.view.desk.window.get(key).map(Arc::as_ref),
        }
    }

    pub(super) fn want_detail(&mut self, wanted: bool) {
        if std::mem::replace(&mut self.detail, wanted) != wanted {
            self.send(Request::Detail(wanted));
        }
    }
}
