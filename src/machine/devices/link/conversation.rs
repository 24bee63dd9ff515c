//! The conversational scheme of section 7 of the paper, the same for both sides.
//!
//! The paper says that a few rules keep the two computers out of a dead end, and does not give them. Ours:
//!
//! 1. There is one conversation at a time. An opening during one joins a queue, first come first served, and
//!    holds nothing up: meanwhile its side takes part in the open conversation.
//! 2. Each side gives one order at a time, and listens apart from that. A side whose own sentence waits to be
//!    taken still takes the other's.
//! 3. Only its sender opens and closes a file, and the receiver is told of the end.
//! 4. Only its opener closes a conversation, after its own file. The other side may then finish the sentence and
//!    the file that it has begun, and begin no others.
//! 5. An order against these rules is refused at once. It never waits.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::arch::Word;

/// An introductory sentence: 120 bits.
pub(crate) type Introduction = [Word; 10];

/// The most words that a file may allow in a data sentence.
pub(super) const LONGEST_SENTENCE: u16 = 0o1777;
/// The most openings of one side that can wait.
const QUEUE_PLACES: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Side {
    Pdp8,
    X8,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Pdp8 => Self::X8,
            Self::X8 => Self::Pdp8,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Pdp8 { "PDP-8" } else { "X-8" })
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Order {
    Open,
    Close,
    Say(Introduction),
    OpenFile { longest: u16 },
    Send(Vec<Word>),
    CloseFile,
}

/// Why an order was refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("there is no such order")]
    Unknown,
    #[error("the last order is not finished")]
    Busy,
    #[error("the queue is full")]
    QueueFull,
    #[error("no conversation is open")]
    NoConversation,
    #[error("the other side opened this conversation")]
    NotOpener,
    #[error("the conversation is closing")]
    Closing,
    #[error("its file is open")]
    FileOpen,
    #[error("its file is not open")]
    NoFile,
    #[error("the sentence is too long")]
    TooLong,
}

/// Something that one side has done.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Happening {
    Queued,
    Opened,
    Closed,
    Said(Introduction),
    OpenedFile { longest: u16 },
    Sent { sentences: u64, words: u64 },
    ClosedFile,
    Refused(Refusal),
}

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Party {
    /// Its order that is not finished.
    waiting: Option<Order>,
    /// The longest sentence of its open file.
    file: Option<u16>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Conversation {
    /// The opener of the present conversation, and then the openings that wait.
    openings: Vec<Side>,
    pdp8: Party,
    x8: Party,
}

impl Conversation {
    /// Who opened the present conversation, if there is one.
    pub(crate) fn opener(&self) -> Option<Side> {
        self.openings.first().copied()
    }

    /// The openings that wait.
    pub(crate) fn queue(&self) -> &[Side] {
        self.openings.get(1..).unwrap_or_default()
    }

    pub(super) fn is_closing(&self) -> bool {
        self.opener().is_some_and(|opener| self.waiting(opener) == Some(&Order::Close))
    }

    /// The order of `side` that is not finished.
    pub(super) fn waiting(&self, side: Side) -> Option<&Order> {
        self.party(side).waiting.as_ref()
    }

    /// Carries out an order, leaves it waiting for the other side, or refuses it.
    pub(super) fn give(&mut self, side: Side, order: Order, tell: &mut dyn FnMut(Side, Happening)) {
        if let Err(refusal) = self.allows(side, &order) {
            return tell(side, Happening::Refused(refusal));
        }
        match order {
            Order::Open => {
                tell(side, if self.openings.is_empty() { Happening::Opened } else { Happening::Queued });
                self.openings.push(side);
            }
            Order::OpenFile { longest } => {
                self.party_mut(side).file = Some(longest);
                tell(side, Happening::OpenedFile { longest });
            }
            order => self.party_mut(side).waiting = Some(order),
        }
        self.close_if_quiet(tell);
    }

    /// The other side takes the sentence, or the end of the file, that `speaker` has waiting.
    pub(super) fn take(&mut self, speaker: Side, tell: &mut dyn FnMut(Side, Happening)) -> Option<Order> {
        let party = self.party_mut(speaker);
        let happening = match party.waiting.as_ref()? {
            Order::Say(sentence) => Happening::Said(*sentence),
            Order::Send(words) => Happening::Sent { sentences: 1, words: words.len() as u64 },
            Order::CloseFile => {
                party.file = None;
                Happening::ClosedFile
            }
            Order::Open | Order::Close | Order::OpenFile { .. } => return None,
        };
        let order = party.waiting.take();
        tell(speaker, happening);
        self.close_if_quiet(tell);
        order
    }

    fn allows(&self, side: Side, order: &Order) -> Result<(), Refusal> {
        let Party { waiting, file } = self.party(side);
        let queued = || self.queue().iter().filter(|opener| **opener == side).count();
        match (order, *file) {
            _ if waiting.is_some() => Err(Refusal::Busy),
            (Order::Open, _) if queued() >= QUEUE_PLACES => Err(Refusal::QueueFull),
            (Order::Open, _) => Ok(()),
            _ if self.opener().is_none() => Err(Refusal::NoConversation),
            (Order::Close, _) if self.opener() != Some(side) => Err(Refusal::NotOpener),
            (Order::Close | Order::OpenFile { .. }, Some(_)) => Err(Refusal::FileOpen),
            (Order::Send(_) | Order::CloseFile, None) => Err(Refusal::NoFile),
            (Order::OpenFile { longest }, _) if *longest > LONGEST_SENTENCE => Err(Refusal::TooLong),
            (Order::Send(words), Some(longest)) if words.len() > longest.into() => Err(Refusal::TooLong),
            (_, None) if self.is_closing() => Err(Refusal::Closing),
            _ => Ok(()),
        }
    }

    fn close_if_quiet(&mut self, tell: &mut dyn FnMut(Side, Happening)) {
        let Some(opener) = self.opener() else { return };
        if self.is_closing() && *self.party(opener.other()) == Party::default() {
            self.party_mut(opener).waiting = None;
            tell(self.openings.remove(0), Happening::Closed);
            if let Some(next) = self.opener() {
                tell(next, Happening::Opened);
            }
        }
    }

    fn party(&self, side: Side) -> &Party {
        if side == Side::Pdp8 { &self.pdp8 } else { &self.x8 }
    }

    fn party_mut(&mut self, side: Side) -> &mut Party {
        if side == Side::Pdp8 { &mut self.pdp8 } else { &mut self.x8 }
    }
}
