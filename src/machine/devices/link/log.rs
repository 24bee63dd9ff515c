//! The latest turns of the conversation, for the sequence chart.

use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::conversation::{Happening, Side};
use super::sentence::{Answer, Request};
use crate::arch::MachineTime;

const TURNS_KEPT: usize = 64;

/// One line of the chart. Data sentences in a row make one turn for each direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Turn {
    /// When it began.
    pub(crate) at: MachineTime,
    pub(crate) side: Side,
    pub(crate) what: Happening,
}

/// Says what the side did, without naming it.
impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.what {
            Happening::Queued => write!(f, "queues an opening"),
            Happening::Opened => write!(f, "opens a conversation"),
            Happening::Closed => write!(f, "closes the conversation"),
            Happening::Said(words) if self.side == Side::Pdp8 => write!(f, "says: {}", Request::read(&words)),
            Happening::Said(words) => write!(f, "says: {}", Answer::read(&words)),
            Happening::OpenedFile { longest } => write!(f, "opens its file, for up to {longest} words"),
            Happening::Sent { sentences: 1, words } => write!(f, "sends a sentence of {words} words"),
            Happening::Sent { sentences, words } => write!(f, "sends {sentences} sentences, {words} words"),
            Happening::ClosedFile => write!(f, "closes its file"),
            Happening::Refused(refusal) => write!(f, "is refused: {refusal}"),
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Log {
    turns: Arc<VecDeque<Turn>>,
    words_to_x8: u64,
    words_from_x8: u64,
}

impl Log {
    /// The latest turns, oldest first.
    pub(crate) fn turns(&self) -> &VecDeque<Turn> {
        &self.turns
    }

    /// How many words `side` has sent in data sentences since the cold start.
    pub(crate) fn words_sent(&self, side: Side) -> u64 {
        if side == Side::Pdp8 { self.words_to_x8 } else { self.words_from_x8 }
    }

    pub(super) fn note(&mut self, turn: Turn) {
        let turns = Arc::make_mut(&mut self.turns);
        if let Happening::Sent { words: more, .. } = turn.what {
            let total = if turn.side == Side::Pdp8 { &mut self.words_to_x8 } else { &mut self.words_from_x8 };
            *total = total.saturating_add(more);
            for earlier in turns.iter_mut().rev() {
                let Happening::Sent { sentences, words } = &mut earlier.what else { break };
                if earlier.side == turn.side {
                    (*sentences, *words) = (sentences.saturating_add(1), words.saturating_add(more));
                    return;
                }
            }
        }
        if turns.len() >= TURNS_KEPT {
            turns.pop_front();
        }
        turns.push_back(turn);
    }
}
