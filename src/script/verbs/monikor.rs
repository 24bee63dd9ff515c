//! Verbs for MONIKOR's tables.

use crate::runner::{Command, Failure};
use crate::script::Words;

/// The command that `verb` and its words make, or `None` if the verb is not one of these.
pub(super) fn parse(_verb: &str, _words: &mut Words<'_>) -> Result<Option<Command>, Failure> {
    Ok(None)
}
