//! Verbs for the look of the window. With no window they only change what a saved session holds.

use crate::runner::{Command, Failure};
use crate::script::Words;
use crate::session::settings::{ENERGY_AXIS, FOLLOW_PC, LAYOUT, LOADER_CARD, LOG_AXIS, MAXIMISED, READ_OUTS, WELCOME};

pub(super) fn parse(verb: &str, words: &mut Words<'_>) -> Result<Option<Command>, Failure> {
    let (key, value) = match verb {
        "maximise" if words.take("off") => (MAXIMISED, None),
        "maximise" => (MAXIMISED, Some(serde_json::to_string(&words.next("a pane")?.to_lowercase())?)),
        "reset-layout" => (LAYOUT, None),
        "read-outs" => (READ_OUTS, Some(words.on_off()?.to_string())),
        "loader-card" => (LOADER_CARD, Some(words.on_off()?.to_string())),
        "welcome" => (WELCOME, Some(words.on_off()?.to_string())),
        "log-axis" => (LOG_AXIS, Some(words.on_off()?.to_string())),
        "energy-axis" => (ENERGY_AXIS, Some(words.on_off()?.to_string())),
        "follow-pc" => (FOLLOW_PC, Some(words.on_off()?.to_string())),
        _ => return Ok(None),
    };
    Ok(Some(Command::Setting(key.to_owned(), value.map(Into::into))))
}
