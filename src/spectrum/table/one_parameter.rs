//! A table with a row for each channel.

use super::{Block, Column, Role};
use crate::spectrum::calibration::kev_per_unit;
use crate::spectrum::error::Fault;
use crate::spectrum::{Calibration, Counts, Spectrum};

pub(super) fn read(block: &Block<'_>, pick: Option<usize>) -> Result<Spectrum, Fault> {
    let counts = pick.map_or_else(|| Ok(counts_column(&block.columns)), |number| block.column(number))?;
    let others = || block.columns.iter().filter(|column| column.number != counts.number);
    let mut notes = Vec::new();
    if block.columns.len() > 1 {
        notes.push(format!("The counts were taken from {}.", counts.label()));
    }
    let mut rows = counts.filled().len();
    // A last row without a channel number is a total. More such rows belong to a longer spectrum beside a shorter.
    let numbering = others().find(|column| is_channels(column) && column.filled().len() + 1 >= rows);
    if numbering.is_some_and(|column| column.filled().len() < rows) {
        rows -= 1;
        notes.push(format!("Line {} has no channel number, and was left out.", block.lines[rows]));
    }
    let channels = channels(block, numbering, rows, &mut notes)?;
    let length = channels.iter().max().map_or(0, |last| last + 1);
    Counts::check_size(length, 1)?;
    let mut values = vec![None; length];
    for (row, channel) in channels.iter().enumerate() {
        if values[*channel].replace(counts.values[row]).is_some() {
            return Err(Fault::in_line(block.lines[row], "this channel has come before"));
        }
    }
    if let Some(row) = counts.values[..rows].iter().position(|value| value.is_nan()) {
        notes.push(format!("Empty cells count as 0; the first is in line {}.", block.lines[row]));
    }
    let values = values.into_iter().map(|value| value.filter(|value| !value.is_nan()).unwrap_or(0.0)).collect();

    let untitled = |column: &&Column| column.role() == Role::Unknown && column.rises() && !is_channels(column);
    let energies = others().find(|column| column.role() == Role::Energy).or_else(|| others().find(untitled));
    let calibration = energies.and_then(|column| {
        let kev = kev_per_unit(&column.title);
        let points = channels.iter().zip(&column.values).filter(|(_, energy)| !energy.is_nan());
        let calibration =
            Calibration::following(&points.map(|(at, energy)| (*at as f64, energy * kev)).collect::<Vec<_>>())?;
        let unit = if column.title.to_lowercase().contains("ev") { "" } else { ", taken as keV" };
        notes.push(format!("The calibration follows {}{unit}.", column.label()));
        Some(calibration)
    });
    let spectrum = Spectrum::new("table", Counts::line(values)?);
    Ok(Spectrum { calibration, notes, choices: block.choices(), picked: counts.number, ..spectrum })
}

/// The column whose title says so, else the last that does not rise steadily.
fn counts_column(columns: &[Column]) -> &Column {
    let titled = |role| columns.iter().find(|column| column.role() == role && !column.is_constant());
    let plain = || columns.iter().rev().filter(|column| !column.rises() && !column.falls_by_one());
    titled(Role::Counts)
        .or_else(|| columns.iter().find(|column| column.role() == Role::Counts))
        .or_else(|| titled(Role::Intensity))
        .or_else(|| plain().find(|column| column.role() == Role::Unknown && !column.is_constant()))
        .or_else(|| plain().find(|column| !column.is_constant()))
        .or_else(|| plain().next())
        .unwrap_or(&columns[columns.len() - 1])
}

fn is_channels(column: &Column) -> bool {
    match column.role() {
        Role::Channel => column.is_indices() && !column.is_constant(),
        Role::Unknown => column.counts_by(1) || column.is_indices() && column.falls_by_one(),
        _ => false,
    }
}

/// The channel of each row.
fn channels(
    block: &Block<'_>,
    numbering: Option<&Column>,
    rows: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<usize>, Fault> {
    let Some(column) = numbering else { return Ok((0..rows).collect()) };
    if let Some(row) = column.values[..rows].iter().position(|value| value.is_nan()) {
        return Err(Fault::in_line(block.lines[row], format!("there is no channel number in {}", column.label())));
    }
    let numbers: Vec<usize> = column.values[..rows].iter().map(|value| *value as usize).collect();
    let (first, last) = (numbers.iter().copied().min().unwrap_or(0), numbers.iter().copied().max().unwrap_or(0));
    let step = numbers.get(1).map_or(0, |second| second.saturating_sub(first));
    if step > 1 && numbers.iter().zip(0..).all(|(number, row)| *number == first + row * step) {
        notes.push(format!("The file's channels go in steps of {step}; here each row is one channel."));
        return Ok((0..rows).collect());
    }
    if first == 1 {
        notes.push("The file's channels begin at 1; here they count from 0.".to_owned());
    }
    let origin = usize::from(first == 1);
    if last + 1 - origin > rows {
        notes.push(format!("The {} channels that the file does not list are empty.", last + 1 - origin - rows));
    }
    Ok(numbers.into_iter().map(|number| number - origin).collect())
}
