//! Tables of numbers: a spectrum in one of the columns, a list of events, or a matrix.

mod block;
mod column;
mod dialect;
mod one_parameter;
mod runs;

use block::Block;
use column::{Column, Role};

use super::error::Fault;
use super::{Counts, EventList, Reading, Spectrum, TableKind, number};

/// A table this wide is a matrix, unless its titles say otherwise.
const GRID_COLUMNS: usize = 16;
/// Fewer rows cannot show that they are in random order.
const EVENT_ROWS: usize = 64;

pub(super) fn read(text: &str, reading: Reading) -> Result<Spectrum, Fault> {
    let mut block = Block::find(text)?;
    let free = reading == Reading::default();
    let mut spectrum = match reading.kind {
        None if free && let Some(spectrum) = wrapped(&block).or_else(|| cell_list(&block)) => spectrum?,
        kind => match kind.unwrap_or_else(|| guess_kind(&block, reading)) {
            TableKind::Spectrum => one_parameter::read(&block, reading.pick)?,
            TableKind::Events => event_list(&block, reading)?.histogram(),
            TableKind::Grid => grid(&mut block)?,
        },
    };
    spectrum.live_seconds = stated_time(&block, "live");
    spectrum.real_seconds = stated_time(&block, "real");
    spectrum.notes.append(&mut block.notes);
    Ok(spectrum)
}

pub(super) fn read_events(text: &str, reading: Reading) -> Result<EventList, Fault> {
    let mut block = Block::find(text)?;
    if reading.pick.is_none() && block.lines.len() >= EVENT_ROWS && guess_kind(&block, reading) != TableKind::Events {
        let has_two = block.columns.iter().filter(|column| !column.rises()).count() >= 2;
        if !has_two || block.columns.len() >= GRID_COLUMNS {
            return Err(Fault::new("this is a spectrum or a matrix, not a list with two parameters for each event"));
        }
    }
    let mut list = event_list(&block, reading)?;
    list.notes.append(&mut block.notes);
    Ok(list)
}

fn guess_kind(block: &Block<'_>, reading: Reading) -> TableKind {
    let columns = &block.columns;
    let varying: Vec<_> = columns.iter().filter(|column| !column.rises() && !column.is_constant()).collect();
    let has_axis = columns.iter().any(|column| column.rises() || column.falls_by_one());
    let is_square = columns.len() >= 4 && block.lines.len() <= 2 * columns.len();
    if reading.pick_y.is_some() {
        TableKind::Events
    } else if columns.iter().any(|column| column.role() == Role::Counts) {
        TableKind::Spectrum
    } else if columns.len() >= GRID_COLUMNS || is_square && !has_axis {
        if reading.pick.is_some() { TableKind::Spectrum } else { TableKind::Grid }
    } else if varying.len() < 2
        || has_axis && block.lines.len() < 4 * EVENT_ROWS
        || block.lines.len() >= EVENT_ROWS && varying.iter().filter(|column| !column.is_smooth()).count() < 2
        || has_axis && varying.iter().any(|column| column.is_smooth())
    {
        TableKind::Spectrum
    } else {
        TableKind::Events
    }
}

impl Block<'_> {
    fn column(&self, number: usize) -> Result<&Column, Fault> {
        self.columns.iter().find(|column| column.number == number).ok_or_else(|| {
            let numbers: Vec<_> = self.columns.iter().take(20).map(|column| column.number.to_string()).collect();
            Fault::new(format!("column {number} holds no numbers; columns {} do", numbers.join(", ")))
        })
    }

    /// The cells of some columns, row after row.
    fn rows<'a>(&self, columns: &'a [Column]) -> impl Iterator<Item = f64> + use<'a> {
        (0..self.lines.len()).flat_map(move |row| columns.iter().map(move |column| column.values[row]))
    }

    fn choices(&self) -> Vec<(usize, String)> {
        let several = self.columns.iter().filter(|_| self.columns.len() > 1);
        several.take(64).map(|column| (column.number, column.label())).collect()
    }
}

fn event_list(block: &Block<'_>, reading: Reading) -> Result<EventList, Fault> {
    let picked = [reading.pick, reading.pick_y];
    let mut spare: Vec<_> = block.columns.iter().filter(|column| !picked.contains(&Some(column.number))).collect();
    // An event's number, its time and its detector's number are no parameters.
    let is_label = |column: &Column| column.is_indices() && column.values.iter().all(|value| *value < 16.0);
    spare.sort_by_cached_key(|column| {
        column.rises() || column.is_constant() || column.role() == Role::Other || is_label(column)
    });
    let mut spare = spare.into_iter();
    let [x, y] = picked.map(|pick| match pick {
        Some(number) => block.column(number),
        None => spare.next().ok_or_else(|| Fault::in_line(block.lines[0], "an event list needs two columns")),
    });
    let (x, y) = (x?, y?);
    let mut list = EventList::new(&x.values, &y.values, [x.label(), y.label()]);
    (list.choices, list.picked) = (block.choices(), x.number);
    Ok(list)
}

/// A matrix, perhaps with its channel numbers along the top and down the side.
fn grid(block: &mut Block<'_>) -> Result<Spectrum, Fault> {
    let top =
        Column { number: 0, title: String::new(), values: block.columns[1..].iter().map(|c| c.values[0]).collect() };
    let mut notes = Vec::new();
    if block.lines.len() > 2 && top.values.len() >= GRID_COLUMNS / 2 && top.counts_by(1) {
        notes.push(format!("Line {} was taken for the numbers of the columns.", block.lines[0]));
        block.drop_first_rows(1);
    }
    let has_side = block.lines.len() >= GRID_COLUMNS / 2 && block.columns.len() > 2 && block.columns[0].counts_by(1);
    if has_side {
        notes.push("The first column was taken for the numbers of the rows.".to_owned());
    }
    let columns = &block.columns[usize::from(has_side)..];
    Counts::check_size(columns.len(), block.lines.len())?;
    let values: Vec<f64> = block.rows(columns).collect();
    if let Some(cell) = values.iter().position(|value| value.is_nan()) {
        let (line, column) = (block.lines[cell / columns.len()], columns[cell % columns.len()].number);
        return Err(Fault::in_line(line, format!("this row of the matrix has no number in column {column}")));
    }
    let counts = Counts::matrix(values, columns.len())?;
    if counts.is_matrix() {
        notes.insert(0, "Read as a matrix: a line of the file is a row, and the first is row 0.".to_owned());
    }
    Ok(Spectrum { notes, ..Spectrum::new("grid", counts) })
}

/// A spectrum in one row, or printed several channels to a line with the number of the first before them.
fn wrapped(block: &Block<'_>) -> Option<Result<Spectrum, Fault>> {
    let (first, rest) = block.columns.split_first()?;
    let (columns, note) = if block.lines.len() == 1 {
        (&block.columns[..], "The one row of numbers was taken for the counts.".to_owned())
    } else if rest.len() >= 4 && block.lines.len() > 2 && first.counts_by(rest.len()) && first.values[0] <= 1.0 {
        (rest, format!("Each line was taken for a channel number and {} counts.", rest.len()))
    } else {
        return None;
    };
    let counts = Counts::line(block.rows(columns).filter(|value| !value.is_nan()).collect());
    Some(counts.map(|counts| Spectrum { notes: vec![note], ..Spectrum::new("table", counts) }))
}

/// A matrix written as rows of X, Y and count, in the order of its cells.
fn cell_list(block: &Block<'_>) -> Option<Result<Spectrum, Fault>> {
    let [x, y, counts] = &block.columns[..] else { return None };
    let in_order = |slow: &Column, fast: &Column| slow.values.iter().zip(&fast.values).is_sorted_by(|a, b| a < b);
    let are_axes = [x, y].iter().all(|axis| axis.is_indices() && !axis.is_constant() && !axis.rises());
    if !are_axes || block.lines.len() < GRID_COLUMNS || !(in_order(x, y) || in_order(y, x)) {
        return None;
    }
    let [columns, rows] = [x, y].map(|axis| axis.values.iter().fold(0.0, |a, b| b.max(a)) as usize + 1);
    Some(Counts::check_size(columns, rows).and_then(|()| {
        let mut values = vec![0.0; columns * rows];
        for ((x, y), count) in x.values.iter().zip(&y.values).zip(&counts.values).filter(|(_, count)| !count.is_nan()) {
            values[*y as usize * columns + *x as usize] = *count;
        }
        let notes = vec!["Read as a matrix: each line gives X, Y and a count.".to_owned()];
        Ok(Spectrum { notes, ..Spectrum::new("list of cells", Counts::matrix(values, columns)?) })
    }))
}

/// The number after `live time` or `real time` in the heading.
fn stated_time(block: &Block<'_>, which: &str) -> Option<f64> {
    block.heading.iter().find_map(|line| {
        let line = line.to_lowercase();
        let (before, after) = line.split_once(which)?;
        let after =
            after.trim_start_matches([' ', '_', '-']).strip_prefix("time").filter(|_| !before.contains("preset"))?;
        let after = after.replace('"', " ");
        let cells = block.separator.cells(&after);
        let mut words =
            cells.flat_map(|cell| cell.split([' ', '=', '\t'])).map(|word| word.trim_matches([':', 's', ',']));
        number::seconds(words.find_map(number::parse)?)
    })
}
