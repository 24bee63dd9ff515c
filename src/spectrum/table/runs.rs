//! Runs of like lines in a text, and faulty cells that would cut a table short.

use super::dialect::Separator;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::number;

/// So many rows are a table of their own, and not some lines of a heading.
pub(super) const TABLE_ROWS: usize = 8;

/// What the cells of a line are, with a bit for each of the first 64.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Shape {
    numbers: u64,
    pub(super) words: u64,
    /// Up to the last cell that is not empty.
    width: usize,
}

/// Lines that have numbers, and words in the same columns.
#[derive(Debug, Clone, Copy)]
pub(super) struct Run {
    pub(super) first: usize,
    pub(super) last: usize,
    pub(super) rows: usize,
    /// Of its last row.
    pub(super) shape: Shape,
    pub(super) widest: usize,
}

impl Shape {
    fn of(line: &str, separator: Separator) -> Self {
        let mut shape = Self::default();
        for (index, cell) in separator.cells(line).enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let kind = if number::parse(cell).is_some() { &mut shape.numbers } else { &mut shape.words };
            *kind |= 1 << index.min(63);
            shape.width = index + 1;
        }
        shape
    }
}

fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    let first = line.split([',', ';', '\t']).next().unwrap_or_default();
    line.starts_with(['#', '%']) && !is_failed_number(first) || line.starts_with("//")
}

/// What programs and spreadsheets write where they have no number.
fn is_failed_number(cell: &str) -> bool {
    let known = ["nan", "inf", "infinity", "∞", "na", "n/a", "#n/a", "null", "none", "#name?"];
    known.iter().any(|word| word.eq_ignore_ascii_case(cell.trim_start_matches(['-', '+'])))
        || cell.starts_with('#') && cell.ends_with('!') && !cell.contains(' ')
}

/// The numbered lines, each without a remark at its end.
pub(super) fn data_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = number::numbered(text).filter(|(_, line)| !is_remark(line));
    lines.map(|(number, line)| (number, line.split_once(" # ").map_or(line, |(data, _)| data)))
}

/// Blank lines and remarks do not end a run. A line of words alone is a run of no rows.
pub(super) fn runs(text: &str, separator: Separator) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (line, cells) in data_lines(text) {
        let shape = Shape::of(cells, separator);
        let rows = usize::from(shape.numbers != 0);
        match runs.last_mut() {
            _ if shape.width == 0 => {}
            Some(run) if (run.rows > 0) == (rows > 0) && (rows == 0 || run.shape.words == shape.words) => {
                *run = Run { last: line, rows: run.rows + rows, shape, widest: run.widest.max(shape.width), ..*run };
            }
            _ => runs.push(Run { first: line, last: line, rows, shape, widest: shape.width }),
        }
    }
    runs
}

/// Refuses a table that a faulty cell cuts in two, since the longer half would pass for the whole.
pub(super) fn check_unbroken(text: &str, separator: Separator, runs: &[Run], longest: usize) -> Result<(), Fault> {
    let table = runs[longest];
    let sides = [longest.checked_sub(2).map(|other| (other + 1, other)), Some((longest + 1, longest + 2))];
    for (gap, other) in sides.into_iter().flatten() {
        let (Some(gap), Some(other)) = (runs.get(gap), runs.get(other)) else { continue };
        let goes_on = other.rows > 0 && other.shape.words == table.shape.words && other.widest == table.widest;
        let is_row = gap.rows > 0 && (gap.shape.numbers & 1 == 1 || other.rows >= TABLE_ROWS);
        let is_cell =
            table.widest == 1 && gap.first == gap.last && (other.rows >= TABLE_ROWS || other.first > gap.first);
        if goes_on && (is_row || is_cell) && gap.widest == table.widest {
            let line = text.lines().nth(gap.first - 1).unwrap_or_default();
            let column = (gap.shape.words ^ table.shape.words).trailing_zeros() as usize;
            return Err(Fault::not_a_number(gap.first, separator.cells(line).nth(column).unwrap_or(line)));
        }
    }
    Ok(())
}

/// Refuses a table whose first or last rows are faulty, since it would pass for a shorter one with other channels.
/// Where the line above may be a title or a faulty row, says how it was taken.
pub(super) fn check_edges(
    text: &str,
    separator: Separator,
    runs: &[Run],
    longest: usize,
) -> Result<Option<String>, Fault> {
    let table = runs[longest];
    let above = longest.checked_sub(1).map(|index| (runs[index], runs[index].last));
    let mut note = None;
    for (run, number) in above.into_iter().chain(runs.get(longest + 1).map(|run| (*run, run.first))) {
        let line = text.lines().nth(number - 1).unwrap_or_default();
        let shape = Shape::of(line, separator);
        let is_odd = |(column, _): &(usize, &str)| (shape.words & table.shape.numbers) >> (*column).min(63) & 1 == 1;
        let Some((_, cell)) = separator.cells(line).enumerate().find(is_odd) else { continue };
        let has_digit = cell.chars().any(char::is_numeric);
        let is_as_wide = shape.width == table.shape.width;
        if is_as_wide && (is_failed_number(cell) || has_digit && run.rows >= TABLE_ROWS && table.shape.words == 0) {
            return Err(Fault::not_a_number(number, cell));
        } else if number < table.first && (is_as_wide || table.widest == 1) && (has_digit || shape.numbers != 0) {
            note = Some(format!("Line {number}, `{}`, was taken for a heading, and not for a row.", excerpt(line)));
        }
    }
    Ok(note)
}
