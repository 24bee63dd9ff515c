//! The EL-X8, modelled by what it does for the experiment.
//!
//! The paper gives its tasks: 2-dimensional histograms on the drum, checks on the stability of the data, and
//! histograms for the physicist. How it goes about them is our choice.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::conversation::{Conversation, Order, Side};
use super::drum::{Drum, Shown};
use super::sentence::{Answer, Record, Request, Subject};
use super::watch::Watch;
use crate::arch::{MachineTime, Span, Word};

/// How long it works on a data sentence before it takes another.
const SORTING_TIME: Span = Span::from_millis(2);
/// How long it takes to fetch a histogram from the drum.
const DRUM_TIME: Span = Span::from_millis(300);
/// How often it renews a spectrum on the display while events come in.
const RENEWAL: Span = Span::from_secs(1);
/// The most reports that wait for the teletype. Further ones are dropped.
const REPORTS_KEPT: usize = 64;

/// A histogram that is wanted on the display.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Wish {
    subject: Subject,
    /// When it is next sent.
    due: MachineTime,
    /// Whether it has been sent before.
    renewal: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct X8 {
    pub(super) drum: Drum,
    watch: Watch,
    /// Whether it has been asked to histogram the PDP-8's file.
    sorting: bool,
    busy_until: MachineTime,
    wish: Option<Wish>,
    /// The histogram that it last sent.
    pub(super) shown: Option<Arc<Shown>>,
    reports: VecDeque<String>,
    /// A run's count of events, which waits to be reported in a conversation of its own.
    total: Option<u64>,
    /// The rest of the orders that send a picture.
    orders: imbl::Vector<Order>,
}

impl X8 {
    /// Whether it can take a sentence.
    pub(super) fn is_listening(&self, now: MachineTime) -> bool {
        self.busy_until <= now
    }

    /// The next moment after `now` at which it has something to do by itself.
    pub(super) fn deadline(&self, now: MachineTime) -> MachineTime {
        let moments = [self.busy_until, self.wish.map_or(MachineTime::NEVER, |wish| wish.due)];
        moments.into_iter().filter(|moment| *moment > now).min().unwrap_or(MachineTime::NEVER)
    }

    /// Forgets the conversation, and keeps the drum.
    pub(super) fn hang_up(&mut self) {
        *self = Self { drum: std::mem::take(&mut self.drum), shown: self.shown.take(), ..Self::default() };
    }

    /// Acts on what it has taken from the PDP-8.
    pub(super) fn hear(&mut self, order: &Order, now: MachineTime) {
        match order {
            Order::Say(words) => match Request::read(words) {
                Request::Sort => self.sorting = true,
                Request::Show(subject) => self.wish = Some(Wish { subject, due: now + DRUM_TIME, renewal: false }),
                Request::Unknown(task) => self.report(format!("TASK {task} UNKNOWN")),
            },
            Order::Send(words) if self.sorting => {
                self.busy_until = now + SORTING_TIME;
                Record::read(words).into_iter().for_each(|record| self.sort(record, now));
            }
            Order::CloseFile if self.sorting => (self.sorting, self.total) = (false, Some(self.drum.events())),
            _ => {}
        }
    }

    fn sort(&mut self, record: Record<'_>, now: MachineTime) {
        if record.opens_run() {
            (self.drum, self.watch) = Default::default();
        }
        record.events().for_each(|event| self.drum.count(event));
        for text in self.watch.see(record.events()) {
            self.report(text);
        }
        if let Some(wish) = self.wish.as_mut().filter(|wish| wish.due == MachineTime::NEVER) {
            wish.due = now + RENEWAL;
        }
    }

    fn report(&mut self, text: String) {
        if self.reports.len() < REPORTS_KEPT {
            self.reports.push_back(text);
        }
    }

    /// Its next order. It speaks in whatever conversation is open, and opens one if there is none.
    pub(super) fn speak(&mut self, conversation: &Conversation, now: MachineTime) -> Option<Order> {
        if conversation.waiting(Side::X8).is_some() {
            return None;
        }
        if let Some(order) = self.orders.pop_front() {
            return Some(order);
        }
        let is_opener = conversation.opener() == Some(Side::X8);
        if is_opener && let Some(total) = self.total.take() {
            return Some(Order::Say(Answer::Print(format!("{total} EVENTS")).words()));
        }
        let wish = self.wish.filter(|wish| wish.due <= now);
        let may_speak = conversation.opener().is_some() && !conversation.is_closing();
        if may_speak && let Some(text) = self.reports.pop_front() {
            Some(Order::Say(Answer::Print(text).words()))
        } else if may_speak && let Some(wish) = wish {
            Some(self.begin_picture(wish))
        } else if is_opener {
            Some(Order::Close)
        } else {
            let has_news = self.total.is_some() || wish.is_some() || !self.reports.is_empty();
            (has_news && !conversation.queue().contains(&Side::X8)).then_some(Order::Open)
        }
    }

    fn begin_picture(&mut self, wish: Wish) -> Order {
        let is_spectrum = wish.subject != Subject::Matrix;
        self.wish = is_spectrum.then_some(Wish { due: MachineTime::NEVER, renewal: true, ..wish });
        let shown = self.drum.histogram(wish.subject);
        let heights: Vec<_> = shown.heights().collect();
        let header = [Record::PICTURE, Word::new(is_spectrum.into()), Word::new(wish.renewal.into())];
        let values = heights.chunks(Record::BODY).map(Record::Values);
        let records = [Record::Opening(&header)].into_iter().chain(values).chain([Record::Closing(&header)]);
        self.orders = records.map(|record| Order::Send(record.words())).collect();
        self.orders.push_front(Order::Say(Answer::Picture.words()));
        self.orders.push_back(Order::CloseFile);
        self.shown = Some(Arc::new(shown));
        Order::OpenFile { longest: Record::BODY as u16 + 1 }
    }
}
