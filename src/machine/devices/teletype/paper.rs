//! The roll of paper in the teletype.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::arch::MachineTime;
use crate::arch::charset::transcribed;

/// How many lines, and how many characters of transcript, are kept.
const MOST_LINES: usize = 50_000;
const LONGEST_TRANSCRIPT: usize = 1 << 20;
/// By then the paper is black.
const MOST_OVERSTRIKES: usize = 4 * Paper::COLUMNS;

/// One line of print.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Line {
    /// The first character struck in each column.
    text: Vec<char>,
    /// The later strikes, with their columns.
    overstrikes: Vec<(usize, char)>,
}

impl Line {
    pub(crate) fn text(&self) -> String {
        self.text.iter().collect()
    }

    pub(crate) fn overstrikes(&self) -> &[(usize, char)] {
        &self.overstrikes
    }

    fn strike(&mut self, column: usize, character: char) {
        if self.text.len() <= column {
            self.text.resize(column + 1, ' ');
        }
        if self.text[column] == ' ' {
            self.text[column] = character;
        } else if self.overstrikes.len() < MOST_OVERSTRIKES {
            self.overstrikes.push((column, character));
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Paper {
    /// The lines that have gone up, oldest first.
    fed: imbl::Vector<Arc<Line>>,
    current: Line,
    column: u8,
    bell_rang: Option<MachineTime>,
    /// The latest characters as scripts see them, and how many there have been in all.
    transcript: imbl::Vector<u8>,
    printed: u64,
}

impl Paper {
    pub(crate) const COLUMNS: usize = 72;

    /// The number of lines, with the one under the type head.
    pub(crate) fn line_count(&self) -> usize {
        self.fed.len() + 1
    }

    /// A line, counted from the oldest. Past the end it is the one under the type head.
    pub(crate) fn line(&self, index: usize) -> &Line {
        self.fed.get(index).map_or(&self.current, Arc::as_ref)
    }

    /// Where the type head stands.
    pub(crate) fn column(&self) -> usize {
        usize::from(self.column).min(Self::COLUMNS - 1)
    }

    pub(crate) fn bell_rang(&self) -> Option<MachineTime> {
        self.bell_rang
    }

    /// All lines as host text, without their overstrikes.
    pub(crate) fn text(&self) -> String {
        (0..self.line_count()).map(|index| self.line(index).text()).collect::<Vec<_>>().join("\n")
    }

    /// How many characters the transcript has had.
    pub(crate) fn printed(&self) -> u64 {
        self.printed
    }

    /// The transcript from character `first` on, as far as it is still kept.
    pub(crate) fn transcript_from(&self, first: u64) -> Vec<u8> {
        let kept = self.transcript.len();
        let wanted = self.printed.saturating_sub(first).min(kept as u64) as usize;
        (kept - wanted..kept).map(|index| self.transcript[index]).collect()
    }

    pub(in crate::machine) fn tear_off(&mut self) {
        self.fed.clear();
        self.current = Line::default();
    }

    pub(super) fn print(&mut self, code: u8, now: MachineTime) {
        let Some(code) = transcribed(code) else { return };
        self.printed = self.printed.saturating_add(1);
        self.transcript.push_back(code);
        if self.transcript.len() > LONGEST_TRANSCRIPT {
            self.transcript.pop_front();
        }
        let column = self.column();
        let next = match code {
            0o07 => {
                self.bell_rang = Some(now);
                column
            }
            // A Model 33 has no tab stops, but DEC's listings are written for a model that has.
            b'\t' => column / 8 * 8 + 8,
            b'\n' => {
                self.feed();
                column
            }
            b'\r' => 0,
            b' ' => column + 1,
            // The type wheel has 64 characters: lower case prints as upper, and ALT MODE not at all.
            b'!'..=b'{' => {
                self.current.strike(column, char::from(if code < b'`' { code } else { code - 0o40 }));
                column + 1
            }
            _ => column,
        };
        self.column = next as u8;
    }

    fn feed(&mut self) {
        self.fed.push_back(Arc::new(std::mem::take(&mut self.current)));
        if self.fed.len() >= MOST_LINES {
            self.fed.pop_front();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(text: &[u8]) -> Paper {
        let mut paper = Paper::default();
        text.iter().for_each(|code| paper.print(code | 0o200, MachineTime::ZERO));
        paper
    }

    #[test]
    fn return_and_line_feed_are_separate_motions() {
        let paper = printed(b"AB\r /c\nD\x07\0");
        assert_eq!(paper.text(), "ABC\n   D");
        assert_eq!(paper.line(0).overstrikes(), [(1, '/')]);
        assert_eq!(paper.bell_rang(), Some(MachineTime::ZERO));
        assert_eq!(paper.transcript_from(5), b"c\nD\x07");
    }

    #[test]
    fn the_type_head_stops_at_column_72() {
        let paper = printed(&[b'X'; 75]);
        assert_eq!((paper.text().len(), paper.line(0).overstrikes().len()), (72, 3));
    }
}
