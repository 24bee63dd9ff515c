//! Verbs for the display, its tube and its pen.

use crate::arch::Address;
use crate::machine::devices::display::{Cell, Functions, Input, Intensity, Layout, PenMode, Setting};
use crate::runner::display::{Aim, Command, Knob};
use crate::runner::{self, Failure};
use crate::script::Words;
use crate::session::tube::{PRESETS, Tube, View};

type Action<T> = fn(&mut Words<'_>) -> Result<T, Failure>;

const DISPLAY: [(&str, Action<Command>); 11] = [
    ("run", |words| Ok(Command::set(Setting::Running(words.on_off()?)))),
    ("interline", |words| Ok(Command::set(Setting::Interline(words.on_off()?)))),
    ("chaining", |words| Ok(Command::set(Setting::Chaining(words.on_off()?)))),
    ("intensity", |words| {
        Ok(Command::set(Setting::Intensity(words.number("a grade", 0..=Intensity::BRIGHTEST)?.into())))
    }),
    ("pen", |words| {
        Ok(Command::set(Setting::Pen(words.choice("a mode", &[("mark", PenMode::Mark), ("signal", PenMode::Signal)])?)))
    }),
    ("layout", |words| {
        let names = Layout::ALL.map(|layout| layout.to_string());
        Ok(Command::Layout(
            words.choice("a layout", &Layout::ALL.map(|layout| (names[layout as usize].as_str(), layout)))?,
        ))
    }),
    ("brighten", |words| flag(words, Functions::BRIGHT)),
    ("brighten-line", |words| flag(words, Functions::LINE)),
    ("deposit", |words| Ok(Command::Operate(Input::Store(words.word()?.address(), cell(words)?)))),
    ("examine", |words| range(words).map(|(first, last)| Command::Examine(first, last))),
    ("assert", |words| {
        Ok(if words.take("refresh") {
            Command::AssertRefresh(words.between("a rate", 0.0..=1e6)?)
        } else if words.take("marks") {
            Command::AssertMarks(words.between("a count", 0..=Address::COUNT)?)
        } else {
            Command::AssertWord(words.word()?.address(), cell(words)?)
        })
    }),
];

const VIEW: [(&str, Action<Knob>); 5] = [
    ("angles", |words| Ok(Knob::Angles([words.number("a turn", View::TURNS)?, words.number("a tilt", View::TILTS)?]))),
    ("zoom", |words| {
        let zoom = words.number("a zoom", View::zooms(Layout::Lines1))?;
        Ok(Knob::Zoom(zoom, words.take("at").then(|| words.parse("a word of the display")).transpose()?))
    }),
    ("gain", |words| Ok(Knob::Gain((!words.take("auto")).then(|| words.number("a gain", View::GAINS)).transpose()?))),
    ("flicker", |words| Ok(Knob::Flicker(words.on_off()?))),
    ("aperture", |words| Ok(Knob::Aperture(words.number("an aperture", Tube::APERTURES)?))),
];

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<runner::Command>, Failure> {
    let command = match verb {
        "display" if words.is_empty() => Command::Describe,
        "display" => words.choice("an action", &DISPLAY)?(words)?,
        "view" => Command::Knob(match PRESETS.into_iter().find(|(name, _)| words.take(name)) {
            Some((_, angles)) => Knob::Angles(angles),
            None => words.choice("`top`, `isometric`, `side` or a knob", &VIEW)?(words)?,
        }),
        "pen" if words.take("clear") => Command::clear_marks(),
        "pen" => Command::Pen { erase: words.take("unmark"), over: aim(words)? },
        "save-picture" => Command::SavePicture(words.path()?),
        _ => return Ok(None),
    };
    Ok(Some(command.into()))
}

fn aim(words: &mut Words<'_>) -> Result<Aim, Failure> {
    if words.take("channels") {
        return Ok(Aim::Channels(words.parse("a range of channels")?));
    }
    if !words.take("stroke") {
        return range(words).map(|(first, last)| Aim::Words(first.through(last).collect()));
    }
    let corner = |words: &mut Words<'_>| {
        let text = words.next("a corner")?;
        let numbers = text.split_once(',').and_then(|(x, y)| Some([x.parse().ok()?, y.parse().ok()?]));
        numbers.ok_or_else(|| Failure::new(format!("`{text}` is not a column and a line, such as 12,40")))
    };
    Ok(Aim::Stroke(words.rest(corner)?))
}

/// Words of the display's memory, which has no labels.
fn range(words: &mut Words<'_>) -> Result<(Address, Address), Failure> {
    let text = words.next("a word of the display")?;
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let (first, last): (Address, Address) = (first.parse()?, last.parse()?);
    (first <= last).then_some((first, last)).ok_or_else(|| Failure::new(format!("the range {text} runs backwards")))
}

fn flag(words: &mut Words<'_>, bits: Functions) -> Result<Command, Failure> {
    let (first, last) = range(words)?;
    Ok(Command::Operate(Input::Flag { first, last, bits, on: words.is_empty() || words.on_off()? }))
}

/// Y, and perhaps the function bits.
fn cell(words: &mut Words<'_>) -> Result<Cell, Failure> {
    let y = words.word()?;
    Ok(Cell { y, functions: if words.is_empty() { Functions::default() } else { Functions::from_word(words.word()?) } })
}
