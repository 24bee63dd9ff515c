//! What the workstation has had to say: the status bar shows the latest, the console all.

use std::collections::VecDeque;

use egui::Color32;

use super::theme;

const MOST_ENTRIES: usize = 5000;
const LONGEST_ENTRY: usize = 2000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tone {
    /// A line typed at the console.
    Echo,
    Result,
    Notice,
    Failure,
}

impl Tone {
    pub(crate) const fn colour(self) -> Color32 {
        match self {
            Self::Echo => theme::ACCENT,
            Self::Result => theme::TEXT,
            Self::Notice => theme::INFO,
            Self::Failure => theme::ERROR,
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Log {
    entries: VecDeque<(Tone, String)>,
    /// Whether the last entry is still news.
    fresh: bool,
}

impl Log {
    pub(crate) fn add(&mut self, tone: Tone, text: &str) {
        if self.entries.len() == MOST_ENTRIES {
            self.entries.pop_front();
        }
        self.entries.push_back((tone, text.chars().take(LONGEST_ENTRY).collect()));
        self.fresh = tone != Tone::Echo;
    }

    pub(crate) fn entries(&self) -> &VecDeque<(Tone, String)> {
        &self.entries
    }

    pub(crate) fn news(&self) -> Option<&(Tone, String)> {
        self.entries.back().filter(|_| self.fresh)
    }

    /// The user has gone on to something else.
    pub(crate) fn age(&mut self) {
        self.fresh = false;
    }
}
