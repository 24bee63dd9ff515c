//! `bol8 spectrum`

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::runner::Failure;
use crate::runner::display::report;
use crate::spectrum::{Calibration, Channels, Cut, Peak, Reading, Spectrum, TableKind, export};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A spectrum, a matrix or an event list; the content decides
    file: PathBuf,
    /// Print one JSON object, with all the counts
    #[arg(long)]
    json: bool,
    /// Fit a Gaussian on a line over these channels, both included; in a matrix, to its projection on X
    #[arg(long, value_name = "LO-HI")]
    peak: Option<Channels>,
    /// Which of the file's spectra, or which column of a table, counted from 1; X and Y of an event list
    #[arg(long, value_name = "N[,M]", value_delimiter = ',', value_parser = clap::value_parser!(u32).range(1..))]
    pick: Vec<u32>,
    /// What a table stands for
    #[arg(long = "as", value_name = "KIND")]
    kind: Option<TableKind>,
}

pub(super) fn run(args: Args) -> Result<(), Failure> {
    if args.pick.len() > 2 {
        return Err(Failure::new("--pick takes one number, or two for an event list"));
    }
    let [pick, pick_y] = [0, 1].map(|index| args.pick.get(index).map(|number| *number as usize));
    let spectrum = Spectrum::open(&args.file, Reading { pick, pick_y, kind: args.kind })?;
    let fit = |channels| Peak::fit(Cut::default().of(&spectrum.counts, |_, _| true).values(), channels);
    let peak = args.peak.map(fit).transpose().map_err(|error| Failure::about(args.file.display(), error))?;
    if args.json {
        return super::print(&format!("{}\n", as_json(&spectrum, peak.as_ref())));
    }
    let mut lines = report::description(&spectrum);
    lines.extend(peak.map(|peak| report::peak(&peak, spectrum.calibration.as_ref())));
    super::print(&(lines.join("\n") + "\n"))
}

fn as_json(spectrum: &Spectrum, peak: Option<&Peak>) -> Value {
    let count =
        |count: &f64| if count.fract() == 0.0 && count.abs() < 1e15 { json!(*count as i64) } else { json!(count) };
    let choices = spectrum.choices.iter().map(|(number, label)| json!({ "pick": number, "label": label }));
    let mut object = json!({
        "format": spectrum.format,
        "title": spectrum.title,
        "counts": spectrum.counts.values().iter().map(count).collect::<Value>(),
        "columns": spectrum.counts.columns(),
        "rows": spectrum.counts.rows(),
        "live_s": spectrum.live_seconds,
        "real_s": spectrum.real_seconds,
        "calibration": spectrum.calibration.as_ref().map(Calibration::coefficients),
        "calibration_y": spectrum.calibration_y.as_ref().map(Calibration::coefficients),
        "notes": spectrum.notes,
        "choices": choices.collect::<Value>(),
    });
    if let Some(peak) = peak {
        let mut fit = json!({ "reduced_chi_square": peak.reduced_chi_square });
        let energies = spectrum.calibration.iter().flat_map(|calibration| export::in_kev(peak, calibration));
        let estimates = [peak.centroid, peak.fwhm, peak.area].into_iter().chain(energies);
        for (name, estimate) in ["centroid", "fwhm", "area", "energy_kev", "fwhm_kev"].into_iter().zip(estimates) {
            fit[name] = json!(estimate.value);
            fit[format!("{name}_error")] = json!(estimate.error);
        }
        object["peak"] = fit;
    }
    object
}
