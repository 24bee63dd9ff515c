//! How the lines of a table are cut into cells.

use crate::spectrum::number;

/// How many lines, spread over the file, decide on the separator.
const SAMPLE: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(char),
    /// Any run of blanks.
    Blanks,
}

impl Separator {
    /// The first of the usual marks that cuts most lines into numbers; otherwise what gives the most numbers.
    pub(super) fn of(text: &str) -> Self {
        let candidates = || text.lines().filter(|line| line.bytes().any(|byte| byte.is_ascii_digit()));
        let sample: Vec<&str> = candidates().step_by(candidates().count() / SAMPLE + 1).collect();
        let marks = ['\t', ';', ',', '|', ':'].map(Self::Mark);
        let tallies = |separator: Self| sample.iter().map(move |line| separator.tally(line));
        // In one column of `12`, `1,5` and `1,234` the commas come and go, as those between columns do not.
        let is_ragged = |separator: Self| {
            let widths: Vec<usize> = sample.iter().map(|line| separator.cells(line).count()).collect();
            separator == Self::Mark(',') && widths.windows(2).filter(|pair| pair[0] == 1 && pair[1] > 1).count() > 2
        };
        let is_clean = |separator: &Self| {
            2 * tallies(*separator).filter(|(numbers, words)| *numbers > 1 && *words == 0).count() > sample.len()
        };
        let worth = |separator: &Self| tallies(*separator).map(|(numbers, _)| numbers).sum::<usize>();
        let usual = || marks.into_iter().take(4).filter(|mark| !is_ragged(*mark));
        let others = || marks.into_iter().skip(4).chain([Self::Blanks]);
        let richest = || usual().rev().chain(others()).max_by_key(worth);
        usual().chain([Self::Blanks]).find(is_clean).or_else(richest).unwrap_or(Self::Blanks)
    }

    /// How many cells of a line are numbers, and how many are other words.
    fn tally(self, line: &str) -> (usize, usize) {
        let filled = self.cells(line).filter(|cell| !cell.is_empty());
        filled.fold((0, 0), |(numbers, words), cell| match number::parse(cell) {
            Some(_) => (numbers + 1, words),
            None => (numbers, words + 1),
        })
    }

    /// The cells of a line, without their quotes and blanks. A quote that is never closed ends with the line.
    pub(super) fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let mut quoted = false;
        let separates = move |c: char| {
            quoted ^= c == '"';
            !quoted && if let Self::Mark(mark) = self { c == mark } else { c.is_ascii_whitespace() }
        };
        let cells = line.split(separates).filter(move |cell| self != Self::Blanks || !cell.is_empty());
        cells.map(|cell| cell.trim().trim_matches(['"', '\'']).trim())
    }
}
