//! Reading a source text piece by piece.

use super::Place;

/// A position in one file.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    file: usize,
    line: usize,
    at: usize,
}

/// Besides spaces and tabs, tapes hold form feeds, rubouts and other codes that print nothing.
pub(crate) fn is_blank(character: char) -> bool {
    character != '\n' && (character.is_whitespace() || character.is_control() || character == '\u{feff}')
}

impl<'a> Cursor<'a> {
    pub(super) fn new(file: usize, text: &'a str) -> Self {
        Self { text, file, line: 1, at: 0 }
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.text[self.at..].chars().next()
    }

    pub(super) fn advance(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.at += character.len_utf8();
        self.line += usize::from(character == '\n');
        Some(character)
    }

    /// Takes the next character unless the line ends here.
    pub(super) fn advance_in_line(&mut self) -> Option<char> {
        self.peek().filter(|character| *character != '\n').and_then(|_| self.advance())
    }

    pub(super) fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.advance().is_some()
    }

    /// Takes the characters that are `wanted`, up to the end of the line at most.
    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let length = rest.find(|character| character == '\n' || !wanted(character)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips blanks, and gives the character after them.
    pub(super) fn skip_blanks(&mut self) -> Option<char> {
        self.take_while(is_blank);
        self.peek()
    }

    /// Takes a run of letters and digits.
    pub(super) fn word(&mut self) -> &'a str {
        self.take_while(|character| character.is_ascii_alphanumeric())
    }

    /// Takes a symbol, if one starts here.
    pub(super) fn symbol(&mut self) -> Option<&'a str> {
        self.peek().filter(char::is_ascii_alphabetic).map(|_| self.word())
    }

    /// Takes a text between two of the same character, or gives `None` if the line ends first.
    pub(super) fn delimited(&mut self) -> Option<&'a str> {
        let opening = self.advance_in_line()?;
        let closing = if opening == '“' { '”' } else { opening };
        let text = self.take_while(|character| character != closing);
        self.eat(closing).then_some(text)
    }

    /// Whether only blanks are left of the statement.
    pub(super) fn statement_ends(&self) -> bool {
        matches!(self.clone().skip_blanks(), None | Some('\n' | ';' | '/' | '>' | '$'))
    }

    /// Skips what is left of a faulty statement.
    pub(super) fn skip_statement(&mut self) {
        self.take_while(|character| !matches!(character, ';' | '/' | '>'));
    }

    /// The place of the next character.
    pub(super) fn here(&self) -> Place {
        let width = self.peek().filter(|character| *character != '\n').map_or(0, char::len_utf8);
        Place { file: self.file, line: self.line, start: self.at, end: self.at + width }
    }

    /// The place of all that was taken since `start`, in the same line, without the blanks at its end.
    pub(super) fn since(&self, start: Place) -> Place {
        Place { end: start.start + self.text[start.start..self.at].trim_end_matches(is_blank).len(), ..start }
    }
}
