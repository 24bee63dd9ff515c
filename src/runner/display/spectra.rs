//! Commands for spectra: opening one, its regions and calibration, and writing it out.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::report;
use super::study::{MOST_REGIONS, Origin, Study};
use crate::arch::Word;
use crate::machine::devices::display::{Functions, Input, Layout, Setting};
use crate::media::file;
use crate::runner::{self, Failure, TapeSource, Workstation};
use crate::session::analysis::{self, Notes, Opened};
use crate::session::tube::View;
use crate::spectrum::scale::{Binning, Scale};
use crate::spectrum::{Calibration, Channels, Cut, Peak, Reading, Spectrum, examples, export};

#[derive(Debug, Clone)]
pub(crate) enum Command {
    Open(TapeSource, Reading),
    /// Puts the open spectrum on the display again, after a program has drawn something else.
    Reload,
    Describe,
    Scale(Scale),
    Cut(Cut),
    AddRegion(Channels),
    /// Takes away a region, and the pen's marks in it.
    RemoveRegion(Channels),
    /// Gives the true energy in keV of the peak in a region, or takes it back.
    Known(Channels, Option<f64>),
    /// Fits a polynomial of this degree through the known peaks; with none, goes back to the file's calibration.
    Calibrate(Option<usize>),
    Fit(Channels),
    ListRegions,
    /// The regions' centroids, in keV if there is a calibration, and the tolerance.
    AssertPeaks(Vec<f64>, f64),
    Export(Export, PathBuf),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Export {
    /// What the spectrum pane plots.
    Csv,
    Spe,
    /// Every cell of a matrix.
    Matrix,
    Peaks,
}

impl From<Command> for runner::Command {
    fn from(command: Command) -> Self {
        super::Command::Spectra(command).into()
    }
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    match command {
        Command::Open(source, reading) => workstation.open_spectrum(&source, reading),
        Command::Reload => {
            let file =
                workstation.state().analysis.opened.clone().ok_or_else(|| Failure::new("no spectrum is open"))?;
            workstation.keep_marks_for_undo(false);
            workstation.put_on_display(&file);
            Ok(())
        }
        Command::Scale(scale) => {
            workstation.input(analysis::Input::Scale(scale));
            if let Some(heights) = workstation.file_on_display().map(|file| workstation.heights(&file)) {
                workstation.operate(Input::Rescale(heights));
            }
            Ok(())
        }
        _ => {
            let study = Study::of(workstation.state());
            let study = study.ok_or_else(|| Failure::new("no spectrum is open, and the display is empty"))?;
            examine(workstation, &study, command)
        }
    }
}

fn examine(workstation: &mut Workstation, study: &Study, command: Command) -> Result<(), Failure> {
    let (line, mut notes) = (&study.line, study.notes.clone());
    let describe = |peak: &Peak| report::peak(peak, line.calibration.as_ref());
    match command {
        Command::Open(..) | Command::Reload | Command::Scale(_) => {}
        Command::Describe => {
            report::description(&study.origin.spectrum).into_iter().for_each(|fact| workstation.say(fact))
        }
        Command::Cut(cut) => {
            study.cut.ok_or_else(|| Failure::new("only a matrix can be cut"))?;
            cut.slice.map_or(Ok(()), |slice| {
                check_channels(slice, cut.onto.other().length(&study.origin.spectrum.counts))
            })?;
            workstation.input(analysis::Input::Cut(cut));
        }
        Command::AddRegion(channels) => add_region(study, &mut notes, channels)?,
        Command::RemoveRegion(channels) => {
            let is_there = study.regions.iter().any(|region| region.channels == channels);
            is_there.then_some(()).ok_or_else(|| Failure::new(format!("there is no region {channels}")))?;
            notes.regions.retain(|region| *region != channels);
            notes.known.retain(|(region, _)| *region != channels);
            if !study.cut.is_some_and(|cut| cut.marked_only) {
                for word in study.marks_in(channels, workstation.display().memory()) {
                    workstation.operate(Input::Flag { first: word, last: word, bits: Functions::PEN, on: false });
                }
            }
        }
        Command::Known(channels, kev) => {
            // The region stays, whatever the pen does next.
            add_region(study, &mut notes, channels)?;
            notes.known.retain(|(region, _)| *region != channels);
            notes.known.extend(kev.map(|kev| (channels, kev)));
        }
        Command::Calibrate(degree) => {
            notes.calibration = degree.map(|degree| calibration(study, degree)).transpose()?;
            notes.calibration.iter().for_each(|calibration| workstation.notice(format!("Calibrated: {calibration}")));
        }
        Command::Fit(channels) => workstation.say(describe(&Peak::fit(line.counts.values(), channels)?)),
        Command::ListRegions => {
            for region in &study.regions {
                workstation.say(region.fit.as_ref().map_or_else(|cause| format!("No fit: {cause}"), describe));
            }
        }
        Command::AssertPeaks(wanted, tolerance) => assert_peaks(study, &wanted, tolerance)?,
        Command::Export(kind, path) => {
            write(study, kind, &path)?;
            workstation.notice(format!("Saved {}", path.display()));
        }
    }
    if notes != study.notes {
        workstation.input(analysis::Input::Note(study.about.clone(), notes));
    }
    Ok(())
}

pub(super) fn check_channels(channels: Channels, count: usize) -> Result<(), Failure> {
    let outside =
        || Failure::new(format!("channels {channels} are not all in the spectrum, whose last is {}", count - 1));
    (channels.last < count).then_some(()).ok_or_else(outside)
}

fn add_region(study: &Study, notes: &mut Notes, channels: Channels) -> Result<(), Failure> {
    check_channels(channels, study.line.counts.columns())?;
    if !notes.regions.contains(&channels) {
        if notes.regions.len() >= MOST_REGIONS {
            return Err(Failure::new(format!("there are {MOST_REGIONS} regions, which is the limit")));
        }
        notes.regions.push(channels);
    }
    Ok(())
}

fn calibration(study: &Study, degree: usize) -> Result<Calibration, Failure> {
    let point = |(channels, kev): &(Channels, f64)| {
        Peak::fit(study.line.counts.values(), *channels).map(|peak| (peak.centroid.value, *kev))
    };
    Ok(Calibration::through(&study.notes.known.iter().map(point).collect::<Result<Vec<_>, _>>()?, degree)?)
}

fn assert_peaks(study: &Study, wanted: &[f64], tolerance: f64) -> Result<(), Failure> {
    let place =
        |peak: &Peak| study.line.calibration.as_ref().map_or(peak.centroid.value, |it| it.energy(peak.centroid.value));
    let found: Vec<_> = study.peaks().map(place).collect();
    let agree = found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= tolerance);
    agree.then_some(()).ok_or_else(|| Failure::new(format!("the peaks lie at {found:.3?}, not at {wanted:?}")))
}

fn write(study: &Study, kind: Export, path: &Path) -> Result<(), Failure> {
    let bytes = match kind {
        Export::Csv => export::table(&study.line),
        Export::Spe => {
            export::spe(&study.line, &study.regions.iter().map(|region| region.channels).collect::<Vec<_>>())
        }
        Export::Matrix if study.cut.is_none() => return Err(Failure::new("this spectrum is no matrix")),
        Export::Matrix => export::table(&study.origin.spectrum),
        Export::Peaks => export::peaks(&study.line, study.peaks()),
    };
    Ok(file::write(path, &bytes)?)
}

impl Workstation {
    fn open_spectrum(&mut self, source: &TapeSource, reading: Reading) -> Result<(), Failure> {
        let (spectrum, path) = match source {
            TapeSource::File(path) => (Spectrum::open(path, reading)?, std::path::absolute(path).ok()),
            TapeSource::Bytes { name, bytes } => (Spectrum::read(name, bytes, reading)?, None),
            TapeSource::Bundled(name) => {
                let unknown = || {
                    Failure::new(format!(
                        "no bundled spectrum is called `{name}`; there are {}",
                        examples::NAMES.join(" and ")
                    ))
                };
                (examples::named(name).ok_or_else(unknown)?, None)
            }
        };
        let name = if matches!(source, TapeSource::Bundled(_)) { spectrum.title.clone() } else { source.label() };
        let notes: String = spectrum.notes.iter().map(|note| format!(" {note}")).collect();
        self.notice(format!("{name}: {}.{notes}", spectrum.size()));

        let layout = if spectrum.counts.is_matrix() { Layout::Lines64 } else { Layout::Lines1 };
        let binning = Binning::new(&spectrum.counts, layout.columns());
        let path = path.and_then(|path| path.into_os_string().into_string().ok());
        let file = Opened { spectrum: Arc::new(spectrum), name, path, reading, binning };
        self.keep_marks_for_undo(self.state().analysis.has_notes_on_file());
        self.put_on_display(&file);
        self.input(analysis::Input::Open(file));
        Ok(())
    }

    fn put_on_display(&mut self, file: &Opened) {
        let is_meant = |layout: &Layout| layout.columns() == file.binning.line();
        let layout = Layout::ALL.into_iter().find(is_meant).unwrap_or_default();
        self.operate(Input::Load(self.heights(file)));
        for setting in [Setting::Layout(layout), Setting::Chaining(false), Setting::Running(true)] {
            self.operate(Input::Set(setting));
        }
        // A short spectrum fills the tube too.
        let filled = file.spectrum.counts.columns().div_ceil(file.binning.bin().0) as f32 / layout.columns() as f32;
        let zoom = if layout == Layout::Lines1 { 1.0 / filled } else { 1.0 };
        let view = View { zoom, centre: [0.0; 2], gain: None, ..self.desk.tube.view(layout) };
        self.desk.tube.set_view(layout, view);
    }

    pub(super) fn fold(&mut self, layout: Layout) {
        let matrix = self.file_on_display().filter(|file| file.spectrum.counts.is_matrix() && layout != Layout::Lines1);
        if let Some(mut file) = matrix {
            let binning = Binning::new(&file.spectrum.counts, layout.columns());
            if std::mem::replace(&mut file.binning, binning) != binning {
                self.keep_marks_for_undo(false);
                self.input(analysis::Input::Rebin(binning));
                self.operate(Input::Load(self.heights(&file)));
            }
        }
        self.operate(Input::Set(Setting::Layout(layout)));
    }

    /// Before the display's memory is filled anew.
    fn keep_marks_for_undo(&mut self, has_notes: bool) {
        if has_notes || !self.display().memory().marked_runs().is_empty() {
            self.put_aside(self.state().clone());
        }
    }

    fn file_on_display(&self) -> Option<Opened> {
        self.state().analysis.opened.clone().filter(|_| Origin::of(self.state()).is_some_and(|origin| origin.is_file))
    }

    fn heights(&self, file: &Opened) -> Arc<[Word]> {
        file.binning.heights(&file.spectrum.counts, self.state().analysis.scale).into()
    }
}
