//! Scripts: text to commands. docs/scripts.md gives the language.

mod batch;
#[cfg(test)]
mod tests;
mod verbs;
mod words;

use std::path::Path;

use crate::runner::{Command, Failure, Statement};
pub(crate) use batch::{Console, run};
pub(crate) use verbs::toggle;
pub(crate) use words::Words;

/// The largest script that is read.
pub(crate) const LARGEST_SCRIPT: u64 = 16 << 20;

/// A failure, with the line of the script at which it happened.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{line}: {cause}")]
pub(crate) struct ScriptError {
    pub(crate) line: usize,
    pub(crate) cause: Failure,
}

/// The commands of one line. Paths are taken from `folder`.
pub(crate) fn parse_line(line: &str, folder: &Path) -> Result<Vec<Command>, Failure> {
    let mut words = Words::split(line, folder)?;
    if words.is_empty() {
        return Ok(Vec::new());
    }
    let commands = verbs::parse(&mut words)?;
    words.finish()?;
    Ok(commands)
}

/// The commands of a whole script.
pub(crate) fn parse(text: &str, folder: &Path) -> Result<Vec<Statement>, ScriptError> {
    let mut statements = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let commands = parse_line(text, folder).map_err(|cause| ScriptError { line, cause })?;
        statements.extend(commands.into_iter().map(|command| Statement { line, command }));
    }
    Ok(statements)
}

/// The ready-made sessions, as name and text, in the order of their names.
pub(crate) fn bundled() -> impl Iterator<Item = (&'static str, &'static str)> {
    static SESSIONS: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/sessions");
    SESSIONS.files().filter_map(|file| Some((file.path().to_str()?.strip_suffix(".do")?, file.contents_utf8()?)))
}
