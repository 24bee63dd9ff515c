//! Verbs for the panel, the teletype, tapes, time and sessions.

use crate::arch::Span;
use crate::machine::{Input, Key, Punch, Reader};
use crate::runner::{Command, Failure, Unit, What};
use crate::script::Words;
use crate::session::breakpoints::Cell;

const READERS: [(&str, Reader); 2] = [("reader", Reader::Teletype), ("fast-reader", Reader::Fast)];
const PUNCHES: [(&str, Punch); 2] = [("punch", Punch::Teletype), ("fast-punch", Punch::Fast)];
const DEFAULT_PATIENCE: Span = Span::from_secs(60);

pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<Command>, Failure> {
    if let Some(input) = input(verb, words)? {
        return Ok(Some(input.into()));
    }
    Ok(Some(match verb {
        "go" => Command::Go(words.place()?),
        "deposit" => Command::Deposit(words.place()?, words.words()?),
        "examine" => Command::Examine(words.what()?),
        "assert" => assertion(words)?,
        "attach" => Command::Attach { unit: unit(words)?, source: words.source()?, raw: words.take("raw") },
        "detach" => Command::Detach(unit(words)?),
        "load" => Command::Load { source: words.source()?, start: words.take("start") },
        "save-punched" => Command::SavePunched(words.choice("a punch", &PUNCHES)?, words.path()?),
        "save-paper" => Command::SavePaper(words.path()?),
        "run" => Command::Run(if words.is_empty() { None } else { Some(words.span()?) }),
        "wait" => Command::Wait(words.span()?),
        "expect" => Command::Expect {
            text: words.string()?.into_bytes(),
            within: if words.take("within") { words.span()? } else { DEFAULT_PATIENCE },
        },
        "speed" => Command::Speed(words.parse("a speed")?),
        "pause" | "resume" => Command::Pause(verb == "pause"),
        "save" => Command::Save(words.path()?),
        "restore" => Command::Restore(words.path()?),
        "cold-start" => Command::ColdStart,
        "undo" => Command::Undo,
        "pane" => Command::ShowPane(words.next("a pane")?.to_lowercase()),
        "tour" => Command::Tour { title: words.string()?, summary: words.string()? },
        "step" => Command::TourStep { target: words.next("a pane or control")?.to_lowercase(), text: words.string()? },
        _ => return Ok(None),
    }))
}

fn input(verb: &str, words: &mut Words<'_>) -> Result<Option<Input>, Failure> {
    let named = |name: &str| name == verb;
    if let Some((_, reader)) = READERS.into_iter().find(|(name, _)| named(name)) {
        return Ok(Some(if words.take("frame") {
            Input::MoveTape(reader, words.number("a frame", 0..=u32::MAX)? as usize)
        } else {
            Input::ReaderOn(reader, words.on_off()?)
        }));
    }
    if let Some((_, punch)) = PUNCHES.into_iter().find(|(name, _)| named(name)) {
        return Ok(Some(Input::PunchOn(punch, words.on_off()?)));
    }
    Ok(Some(match verb {
        "switches" => Input::Switches(words.word()?),
        "field-switches" => {
            Input::FieldSwitches(words.number("a field", 0..=7u8)? << 3 | words.number("a field", 0..=7)?)
        }
        "press" => Input::Press(words.choice("a key", &Key::ALL.map(|key| (key.name(), key)))?),
        "sing-step" => Input::SingStep(words.on_off()?),
        "sing-inst" => Input::SingInst(words.on_off()?),
        "set" => match words.choice("a register", &[("ac", Cell::Ac), ("link", Cell::Link), ("pc", Cell::Pc)])? {
            Cell::Ac => Input::SetAc(words.word()?),
            Cell::Link => Input::SetLink(words.number("a bit", 0..=1)? == 1),
            _ => Input::SetPc(words.word()?.address()),
        },
        "type" => Input::Keys(words.keys()?.into()),
        "discard-keys" => Input::DiscardKeys,
        "tear-off" => Input::TearOffPaper,
        _ => return Ok(None),
    }))
}

fn unit(words: &mut Words<'_>) -> Result<Unit, Failure> {
    let readers = READERS.map(|(name, reader)| (name, Unit::Reader(reader)));
    let punches = PUNCHES.map(|(name, punch)| (name, Unit::Punch(punch)));
    words.choice("a unit", &[readers, punches, [("tape0", Unit::Tape(0)), ("tape1", Unit::Tape(1))]].concat())
}

fn assertion(words: &mut Words<'_>) -> Result<Command, Failure> {
    if let Some(state) = ["halted", "running"].into_iter().find(|state| words.take(state)) {
        return Ok(Command::AssertRunning(state == "running"));
    }
    Ok(match words.what()? {
        // As `examine` writes it, with or without the unit, or as a duration.
        What::Time if words.peek().is_some_and(|word| word.parse::<u64>().is_ok()) => {
            let nanos = words.number("a time", 0..=u64::MAX)?;
            words.take("ns");
            Command::AssertTime(Span::from_nanos(nanos))
        }
        What::Time => Command::AssertTime(words.span()?),
        what => Command::Assert(what, words.rest(Words::place)?),
    })
}
