//! Opening a file of any kind. Its content says what it is.

use std::path::Path;
use std::sync::Arc;

use super::panes::PaneId;
use super::shell::{Action, Answer, Errand, Question};
use super::tour::Plan;
use crate::machine::Reader;
use crate::media::paper::{self, Contents, Segment};
use crate::media::{file, magtape};
use crate::runner::{Command, Pace, Request, Statement, TapeSource, Unit};
use crate::spectrum::{Reading, Spectrum};
use crate::{script, session};

/// So many lines of a text are looked at to tell its kind.
const SAMPLE: usize = 200;
const MNEMONICS: [&str; 12] = ["TAD", "DCA", "ISZ", "JMS", "JMP", "CLA", "CLL", "HLT", "IAC", "SZA", "SNA", "TLS"];

pub(super) enum Opening {
    /// There is one thing to do with it.
    Plain(Action),
    /// There are several, of which the first is the usual one.
    Usual(Question),
    /// It is damaged or of no known kind, so the user has to choose.
    Doubtful(Question),
}

impl Opening {
    pub(super) fn asking(self) -> Action {
        match self {
            Self::Plain(action) => action,
            Self::Usual(question) | Self::Doubtful(question) => Action::Ask(question),
        }
    }

    /// For a file on the command line, where the machine is cold and nothing can be lost.
    pub(super) fn unasked(self) -> Action {
        match self {
            Self::Usual(mut question) => question.answers.swap_remove(0).action,
            _ => self.asking(),
        }
    }
}

pub(super) fn examine(path: &Path) -> Result<Opening, String> {
    // Reading a pipe or a device could hold up the window for good.
    if path.exists() && !path.is_file() {
        return Err(format!("cannot open {}: it is not a file", path.display()));
    }
    let bytes = file::read(path, file::LARGEST_FILE).map_err(|cause| cause.to_string())?;
    if bytes.is_empty() {
        return Err(format!("cannot open {}: it is empty", path.display()));
    }
    let handed = |pane| Ok(Opening::Plain(hand(pane, path)));
    if session::file::is_session(&bytes) {
        return Ok(Opening::Plain(Command::Restore(path.to_owned()).into()));
    }
    if magtape::image::is_image(&bytes) {
        return handed(PaneId::Magtape);
    }
    if bytes.len() as u64 > paper::LARGEST_TAPE {
        // Nothing else is as large.
        return handed(PaneId::Display);
    }
    let contents = paper::inspect(&bytes);
    match &contents {
        Contents::Text(tape) if is_script(&tape.text) => return script_opening(path, &tape.text),
        Contents::Text(tape) if is_pal(&tape.text) => return handed(PaneId::Source),
        // A right checksum is no accident, but binary counts can look like RIM or like a damaged tape.
        Contents::Binary(all) if all.iter().any(|one| one.checksum.is_some() && one.is_sound()) => {}
        _ => match Spectrum::read(&file::label(path), &bytes, Reading::default()) {
            Ok(_) => return handed(PaneId::Display),
            Err(cause) if contents.segments().is_empty() => return Ok(unknown(path, &contents, &cause.to_string())),
            Err(_) => {}
        },
    }
    Ok(binary_tape(path, &contents))
}

fn hand(pane: PaneId, path: &Path) -> Action {
    Action::Hand(pane, Errand::Open(TapeSource::File(path.to_owned())))
}

/// Whether `test` holds for at least one in `one_in` of the first lines, comments apart.
fn enough_lines(text: &str, comment: char, one_in: usize, test: impl Fn(&str) -> bool) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(comment));
    let results: Vec<_> = lines.take(SAMPLE).map(test).collect();
    !results.is_empty() && results.iter().filter(|held| **held).count() * one_in >= results.len()
}

fn is_script(text: &str) -> bool {
    enough_lines(text, '#', 2, |line| script::parse_line(line, Path::new("")).is_ok())
}

fn is_pal(text: &str) -> bool {
    let is_mnemonic = |word: &str| MNEMONICS.iter().any(|mnemonic| mnemonic.eq_ignore_ascii_case(word));
    let is_origin = |line: &str| line.strip_prefix('*').is_some_and(|rest| rest.starts_with(|c: char| c.is_digit(8)));
    enough_lines(text, '/', 12, |line| is_origin(line) || line.split([' ', '\t', ',', ';']).take(8).any(is_mnemonic))
}

fn script_opening(path: &Path, text: &str) -> Result<Opening, String> {
    let (name, folder) = (file::label(path), path.parent().unwrap_or(Path::new("")));
    let located = |error| format!("{}:{error}", path.display());
    let statements = script::parse(text, folder).map_err(located)?;
    let play = |first: Option<Command>, pace| {
        let first = first.map(|command| Statement { line: 1, command });
        Request::Play { name: name.clone(), statements: first.into_iter().chain(statements.clone()).collect(), pace }
    };
    let tour = Plan::parse(&name, text, folder).map_err(located)?;
    let tour =
        tour.map(|plan| Answer::new("Take the tour", "Goes through it step by step", Action::Guide(Arc::new(plan))));
    let plays = [
        Answer::new(
            "Run on a cold machine",
            "At full speed, as `bol8 run` does",
            play(Some(Command::ColdStart), Pace::FullSpeed),
        ),
        Answer::new("Play on this machine", "At the chosen speed, from the present state", play(None, Pace::Watchable)),
    ];
    let text = format!("This is a script of {} commands. A script can read and write files.", statements.len());
    Ok(Opening::Usual(Question { title: name.clone(), text, answers: tour.into_iter().chain(plays).collect() }))
}

fn mounts(path: &Path) -> impl Iterator<Item = Answer> {
    [("Teletype reader", Reader::Teletype), ("Fast reader", Reader::Fast)].into_iter().map(|(name, reader)| {
        let attach =
            Command::Attach { unit: Unit::Reader(reader), source: TapeSource::File(path.to_owned()), raw: false };
        let tip = format!("Mounts it in the {}, for a program to read", name.to_lowercase());
        Answer::new(name, tip, Action::All(vec![attach.into(), Action::Show(PaneId::PaperTape)]))
    })
}

fn binary_tape(path: &Path, contents: &Contents) -> Opening {
    let load = |start| Command::Load { source: TapeSource::File(path.to_owned()), start };
    let inspect = Answer::new("Inspect", "Shows what is on it, frame by frame", hand(PaneId::Inspector, path));
    let (title, others) = (file::label(path), mounts(path).chain([inspect]));
    let segments = match contents.sound_segments() {
        Ok(segments) => segments,
        Err(cause) => {
            let text = format!("This paper tape cannot be loaded: {cause}.");
            return Opening::Doubtful(Question { title, text, answers: others.collect() });
        }
    };
    let started = contents.start().map(|start| {
        let action = Action::All(vec![
            load(true).into(),
            Command::Pause(false).into(),
            Action::Hand(PaneId::Teletype, Errand::Focus),
        ]);
        Answer::new(format!("Load and start at {start}"), "Puts it straight into core, and starts it", action)
    });
    let loaded = Answer::new("Load", "Puts it straight into core, and starts nothing", load(false));
    let (format, words) = (segments[0].format, segments.iter().flat_map(Segment::words).count());
    let text =
        format!("This is a {format} tape of {words} words. Load it straight into core, or mount it in a reader.");
    Opening::Usual(Question { title, text, answers: started.into_iter().chain([loaded]).chain(others).collect() })
}

fn unknown(path: &Path, contents: &Contents, no_spectrum: &str) -> Opening {
    let is_text = matches!(contents, Contents::Text(_));
    let source = is_text.then(|| Answer::new("Open as PAL", "Opens it in the editor", hand(PaneId::Source, path)));
    let what =
        if is_text { "text, but no script or PAL source" } else { "no saved session, binary tape or magnetic tape" };
    let text = format!(
        "This is {what}, and it does not read as a spectrum ({no_spectrum}).\n\nIt can go in a reader as a paper tape."
    );
    Opening::Doubtful(Question { title: file::label(path), text, answers: mounts(path).chain(source).collect() })
}
