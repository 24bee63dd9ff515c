//! The spectra and matrices of the Oslo program MAMA: header lines that open with `!`, then numbers.

use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Calibration, Counts, MOST_CELLS, Spectrum, number};

pub(super) fn recognises(text: &str) -> bool {
    entry(text, "DIMENSION").is_some()
}

/// The number of a header line, and what follows its `=`.
fn entry<'a>(text: &'a str, key: &str) -> Option<(usize, &'a str)> {
    number::numbered(text).take(100).find_map(|(number, line)| {
        let (name, value) = line.trim().strip_prefix('!')?.split_once('=')?;
        name.starts_with(key).then_some((number, value))
    })
}

pub(super) fn read(text: &str) -> Result<Spectrum, Fault> {
    let (line, dimension) = entry(text, "DIMENSION").unwrap_or_default();
    let sizes: Option<Vec<usize>> = dimension.split(',').skip(1).map(length).collect();
    let (columns, rows) = match sizes.as_deref() {
        Some(&[columns]) => (columns, 1),
        Some(&[columns, rows]) => (columns, rows),
        _ => return Err(Fault::in_line(line, format!("`{}` is not one or two ranges", excerpt(dimension)))),
    };
    Counts::check_size(columns, rows)?;
    let body = number::numbered(text).filter(|(_, line)| !line.trim_start().starts_with('!'));
    let values = number::all(body, MOST_CELLS)?;
    if values.len() != columns * rows {
        let cause = format!("!DIMENSION announces {columns} by {rows} cells, but {} numbers follow", values.len());
        return Err(Fault::in_line(line, cause));
    }
    let listed = entry(text, "CALIBRATION").unwrap_or_default().1;
    let coefficients: Vec<f64> = listed.split(',').skip(1).map_while(number::parse).collect();
    let mut axes = coefficients.chunks(3).map(|axis| Calibration::stated(axis, 1.0));
    Ok(Spectrum {
        title: excerpt(entry(text, "COMMENT").unwrap_or_default().1),
        calibration: axes.next().flatten(),
        calibration_y: axes.next().flatten().filter(|_| rows > 1),
        ..Spectrum::new("MAMA", Counts::matrix(values, columns)?)
    })
}

/// The length of a range such as `0: 124`, which includes both its ends.
fn length(range: &str) -> Option<usize> {
    let (first, last) = range.split_once(':')?;
    number::as_index(number::parse(last)? - number::parse(first)?).map(|span| span + 1)
}
