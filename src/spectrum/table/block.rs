//! Finds the numbers of a table among its titles and remarks.

use super::Column;
use super::dialect::Separator;
use super::runs::{Run, TABLE_ROWS, check_edges, check_unbroken, data_lines, runs};
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::number::{self, Spelling};

/// The most cells of a table, the empty ones included.
const MOST_NUMBERS: usize = 1 << 25;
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
