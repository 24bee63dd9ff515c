//! Finds the numbers of a table among its titles and remarks.

use super::Column;
use super::dialect::Separator;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::number::{self, Spelling};

/// The most cells of a table, the empty ones included.
const MOST_NUMBERS: usize = 1 << 25;
/// So many rows are a table of their own, and not some lines of a heading.
const TABLE_ROWS: usize = 8;
/// The most lines of bare numbers that are taken for a heading.
const HEADING_ROWS: usize = 8;

/// The longest run of numeric rows in a text.
pub(super) struct Block<'a> {
    /// All are equally long.
    pub(super) columns: Vec<Column>,
    /// The line of each row.
    pub(super) lines: Vec<usize>,
    pub(super) separator: Separator,
    /// The lines before the numbers.
    pub(super) heading: Vec<&'a str>,
    pub(super) notes: Vec<String>,
}

/// What the cells of a line are, with a bit for each of the first 64.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Shape {
    numbers: u64,
    words: u64,
    /// Up to the last cell that is not empty.
    width: usize,
}

/// Lines that have numbers, and words in the same columns.
#[derive(Debug, Clone, Copy)]
struct Run {
    first: usize,
    last: usize,
    rows: usize,
    /// Of its last row.
    shape: Shape,
    widest: usize,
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
fn data_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = number::numbered(text).filter(|(_, line)| !is_remark(line));
    lines.map(|(number, line)| (number, line.split_once(" # ").map_or(line, |(data, _)| data)))
}

/// Blank lines and remarks do not end a run. A line of words alone is a run of no rows.
fn runs(text: &str, separator: Separator) -> Vec<Run> {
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

impl<'a> Block<'a> {
    pub(super) fn find(text: &'a str) -> Result<Self, Fault> {
        let separator = Separator::of(text);
        let runs = runs(text, separator);
        // A single long row is a table too.
        let size = |run: &Run| if run.shape.words == 0 && run.rows > 0 { run.rows.max(run.widest) } else { run.rows };
        let longest = (0..runs.len()).rev().max_by_key(|index| (size(&runs[*index]), runs[*index].shape.words == 0));
        // Prose has a number here and there.
        let is_table = |run: &Run| size(run) > 1 && (run.shape.words == 0 || run.rows >= TABLE_ROWS);
        let Some(longest) = longest.filter(|index| is_table(&runs[*index])) else {
            return Err(Fault::new("this is no spectrum: it has neither a known format nor a table of numbers"));
        };
        check_unbroken(text, separator, &runs, longest)?;
        let run = runs[longest];
        if run.rows.saturating_mul(run.widest) > MOST_NUMBERS || run.widest > crate::spectrum::MOST_CHANNELS {
            return Err(Fault::in_line(run.first, format!("the table is past the limit of {MOST_NUMBERS} cells")));
        }
        let mut block = Self::collect(text, separator, run);
        block.notes.extend(check_edges(text, separator, &runs, longest)?);
        let is_other = |other: &&Run| other.first != run.first && other.rows >= TABLE_ROWS && other.shape.words == 0;
        if let Some(Run { first, last, .. }) = runs.iter().find(is_other) {
            block.notes.push(format!("Lines {first} to {last} hold another table, which was not read."));
        }
        Ok(block)
    }

    fn collect(text: &'a str, separator: Separator, run: Run) -> Self {
        let rows = data_lines(text).skip_while(|(line, _)| *line < run.first).take_while(|(line, _)| *line <= run.last);
        let mut cells = vec![(Vec::new(), Vec::new()); run.widest];
        let mut lines = Vec::new();
        for (line, text) in rows.filter(|(_, text)| separator.cells(text).any(|cell| !cell.is_empty())) {
            let mut row = separator.cells(text);
            for (values, spellings) in &mut cells {
                let (value, spelling) = row.next().and_then(number::spelled).unwrap_or((f64::NAN, Spelling::Whole));
                values.push(value);
                spellings.push(spelling);
            }
            lines.push(line);
        }
        let mut notes = Vec::new();
        let column = |(number, (mut values, spellings)): (usize, (Vec<f64>, Vec<Spelling>))| {
            if settle_thousands(&mut values, &spellings) && notes.len() < 3 {
                notes.push(format!("In column {number}, a point or comma before three digits marks thousands."));
            }
            Column { number, title: String::new(), values }
        };
        let columns = (1..).zip(cells).map(column).collect();
        let mut block = Self { columns, lines, separator, heading: Vec::new(), notes };
        block.drop_numeric_heading();
        block.heading = text.lines().take((block.lines[0] - 1).min(10_000)).collect();
        block.find_titles();
        block.columns.retain(|column| column.values.iter().any(|value| !value.is_nan()));
        block
    }

    /// Drops first rows that are unlike those below them: of another width, or out of step with the channels.
    fn drop_numeric_heading(&mut self) {
        let rows = self.lines.len();
        if rows < 2 * HEADING_ROWS {
            return;
        }
        let filled = |row: usize| self.columns.iter().map(move |column| column.values[row].is_nan());
        let counts_from =
            |row: usize, column: &Column| column.values[row..].windows(2).all(|two| two[1] == two[0] + 1.0);
        let channels = self.columns.first().filter(|column| counts_from(HEADING_ROWS, column));
        let belongs = |row: usize| match channels {
            Some(column) => column.values[row] + (HEADING_ROWS - row) as f64 == column.values[HEADING_ROWS],
            None => (row..row + 4).all(|other| filled(row).eq(filled(other))),
        };
        let is_odd = |row: &usize| !belongs(*row);
        let dropped = match channels {
            Some(column) if column.values[..HEADING_ROWS].is_sorted_by(|a, b| a < b) => 0,
            Some(_) => (0..HEADING_ROWS).rev().find(is_odd).map_or(0, |row| row + 1),
            None => (0..HEADING_ROWS).find(|row| belongs(*row)).unwrap_or(0),
        };
        if dropped > 0 {
            self.notes.push(format!("The numbers before line {} were taken for a heading.", self.lines[dropped]));
            self.drop_first_rows(dropped);
        }
    }

    pub(super) fn drop_first_rows(&mut self, count: usize) {
        self.lines.drain(..count);
        self.columns.iter_mut().for_each(|column| drop(column.values.drain(..count)));
    }

    /// Takes the titles from the line above the numbers, or from the two above if the second has only units.
    fn find_titles(&mut self) {
        let mut above = self.heading.iter().rev().filter(|line| line.chars().any(char::is_alphabetic));
        let is_filled = |column: &Column| column.values.iter().any(|value| !value.is_nan());
        let width = self.columns.iter().rposition(is_filled).map_or(0, |last| last + 1);
        let titles = |line: &&str| titles(line.trim_start_matches(['#', '%', '/', '!']), self.separator, width);
        let Some(mut found) = above.next().and_then(titles) else { return };
        let is_unit = |title: &String| {
            title.len() < 2 || title.starts_with(['(', '[']) || ["kev", "mev", "ev"].contains(&&*title.to_lowercase())
        };
        if found.iter().all(is_unit)
            && let Some(names) = above.next().and_then(titles)
        {
            found = names.iter().zip(found).map(|(name, unit)| format!("{name} {unit}")).collect();
        }
        self.columns.iter_mut().zip(found).for_each(|(column, title)| column.title = excerpt(&title));
    }
}

/// A title for each of `width` columns, if the line has as many.
fn titles(line: &str, separator: Separator, width: usize) -> Option<Vec<String>> {
    let mut titles: Vec<String> = Vec::new();
    for cell in separator.cells(line) {
        match titles.last_mut() {
            Some(title) if separator == Separator::Blanks && (width == 1 || cell.starts_with(['(', '[', '/', '#'])) => {
                *title += &format!(" {cell}");
            }
            _ => titles.push(cell.to_owned()),
        }
    }
    (titles.len() == width || titles.len() > width && separator != Separator::Blanks).then_some(titles)
}

/// Refuses a table that a faulty cell cuts in two, since the longer half would pass for the whole.
fn check_unbroken(text: &str, separator: Separator, runs: &[Run], longest: usize) -> Result<(), Fault> {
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
fn check_edges(text: &str, separator: Separator, runs: &[Run], longest: usize) -> Result<Option<String>, Fault> {
    let table = runs[longest];
    let above = longest.checked_sub(1).map(|index| (runs[index], runs[index].last));
    let mut note = None;
    for (run, number) in above.into_iter().chain(runs.get(longest + 1).map(|run| (*run, run.first))) {
        let line = text.lines().nth(number - 1).unwrap_or_default();
        let shape = Shape::of(line, separator);
        let is_odd = |(column, _): &(usize, &str)| (shape.words & table.shape.numbers) >> (*column).min(63) & 1 == 1;
        let Some((_, cell)) = separator.cells(line).enumerate().find(is_odd) else { continue };
        let has_digit = cell.chars().any(char::is_numeric);
        if shape.width != table.shape.width {
            continue;
        } else if is_failed_number(cell) || has_digit && run.rows >= TABLE_ROWS && table.shape.words == 0 {
            return Err(Fault::not_a_number(number, cell));
        } else if number < table.first && (has_digit || shape.numbers != 0) {
            note = Some(format!("Line {number}, `{}`, was taken for a heading, and not for a row.", excerpt(line)));
        }
    }
    Ok(note)
}

/// In a column of `998`, `1,002` and `1,234` the comma marks thousands. Says whether this column is such a one.
fn settle_thousands(values: &mut [f64], spellings: &[Spelling]) -> bool {
    let cells = || values.iter().zip(spellings);
    let against = |(value, spelling): (&f64, &Spelling)| match spelling {
        Spelling::Whole => value.abs() >= 1000.0,
        spelling => *spelling == Spelling::Fraction,
    };
    let supports = |(value, spelling): (&f64, &Spelling)| *spelling != Spelling::Doubtful && value.abs() >= 1.0;
    let grouped = spellings.contains(&Spelling::Doubtful) && cells().any(supports) && !cells().any(against);
    if grouped {
        let doubtful = values.iter_mut().zip(spellings).filter(|(_, spelling)| **spelling == Spelling::Doubtful);
        doubtful.for_each(|(value, _)| *value = (*value * 1000.0).round());
    }
    grouped
}
