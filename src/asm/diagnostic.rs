//! Errors and warnings, each with the line that it is about.

use std::fmt;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::cursor::is_blank;
use super::{Place, Source};

/// How many bytes of a long line are shown on each side of the place.
const CONTEXT: usize = 100;

/// A fault at a place, before it has been given its line of text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Fault {
    pub(super) is_error: bool,
    pub(super) place: Place,
    pub(super) message: String,
}

impl Fault {
    pub(super) fn error(place: Place, message: impl Into<String>) -> Self {
        Self { is_error: true, place, message: message.into() }
    }

    pub(super) fn warning(place: Place, message: impl Into<String>) -> Self {
        Self { is_error: false, place, message: message.into() }
    }
}

/// An error or a warning. It displays as its cause, `FILE:LINE:COLUMN`, and the line with the place marked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    fault: Fault,
    source: Source,
}

impl Diagnostic {
    pub(super) fn new(fault: Fault, sources: &[Source]) -> Self {
        Self { source: sources[fault.place.file].clone(), fault }
    }

    /// Whether this keeps a tape from being punched. If not, it is a warning.
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.fault.is_error
    }

    /// The cause, in one sentence.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.fault.message
    }

    /// The name of the source.
    #[must_use]
    pub fn file(&self) -> &str {
        self.source.name()
    }

    /// The line, counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.fault.place.line
    }

    /// The column in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.before().chars().count() + 1
    }

    pub(crate) fn place(&self) -> Place {
        self.fault.place
    }

    /// The part of the line before the place.
    fn before(&self) -> &str {
        let text = &self.source.text()[..self.fault.place.start];
        text.rfind('\n').map_or(text, |end| &text[end + 1..])
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |text: &str| -> String {
            let printable = |character| if character != '\t' && is_blank(character) { ' ' } else { character };
            text.chars().take_while(|character| *character != '\n').take(CONTEXT).map(printable).collect()
        };
        let (text, place, before) = (self.source.text(), self.fault.place, self.before());
        let cut = before.ceil_char_boundary(before.len().saturating_sub(CONTEXT));
        let (before, marked) = (shown(&before[cut..]), shown(&text[place.bytes()]));
        let line = format!("{before}{marked}{} ", shown(&text[place.end..]).trim_end());
        let mark =
            AnnotationKind::Primary.span(before.len()..line.ceil_char_boundary(before.len() + marked.len().max(1)));
        let snippet = Snippet::source(&line).line_start(place.line).annotation(mark);
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let report = [level.primary_title(self.message()).element(snippet)];
        write!(f, "{}:{}:{}: ", self.file(), self.line(), self.column())?;
        Renderer::plain()
            .render(&report)
            .lines()
            .enumerate()
            .try_for_each(|(number, line)| write!(f, "{}{}", if number == 0 { "" } else { "\n" }, line.trim_end()))
    }
}
