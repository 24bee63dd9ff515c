//! Conditional assembly: `IFDEF`, `IFNDEF`, `IFZERO` and `IFNZRO`, with their text in angle brackets.

use super::cursor::{Cursor, is_blank};
use super::diagnostic::Fault;
use super::pass::Pass;
use super::symbols::Name;

impl Pass<'_> {
    /// Takes a symbol, and says whether it has been defined above this point.
    pub(super) fn is_defined(&self, cursor: &mut Cursor) -> Result<bool, Fault> {
        let name = cursor.symbol().ok_or_else(|| Fault::error(cursor.here(), "a symbol is missing here"))?;
        let (name, symbols) = (Name::new(name), &self.out.symbols);
        Ok(symbols.above(name).or_else(|| symbols.permanent(name)).is_some())
    }

    /// Takes the `<`, and if the text is not `wanted` all of it.
    pub(super) fn open_conditional(&mut self, wanted: bool, cursor: &mut Cursor) -> Result<(), Fault> {
        cursor.skip_blanks();
        let opening = cursor.here();
        if !cursor.eat('<') {
            return Err(Fault::error(opening, "a `<` is missing here, to begin the conditional text"));
        }
        let outside = self.conditionals.len();
        self.conditionals.push(opening);
        while !wanted && self.conditionals.len() > outside {
            match cursor.peek() {
                None => break,
                Some('/') => self.comment(cursor),
                Some('>') => self.close_conditional(cursor),
                Some(next) => self.skip(next, cursor),
            }
        }
        Ok(())
    }

    /// Passes over one piece of unwanted text, in which a character or a `TEXT` may hold a bracket or a slash.
    fn skip(&mut self, next: char, cursor: &mut Cursor) {
        if let Some(spelling) = cursor.symbol() {
            let mut ahead = *cursor;
            let delimiter = ahead.skip_blanks().filter(|next| !matches!(next, ',' | '=' | ';' | '>'));
            if spelling.eq_ignore_ascii_case("TEXT") && delimiter.is_some() && ahead.delimited().is_some() {
                *cursor = ahead;
            }
            return;
        }
        if next == '<' {
            self.conditionals.push(cursor.here());
        }
        cursor.advance();
        if next == '"' {
            cursor.advance_in_line();
        }
    }

    pub(super) fn close_conditional(&mut self, cursor: &mut Cursor) {
        if self.conditionals.pop().is_none() {
            self.report(Fault::error(cursor.here(), "this `>` has no `<`"));
        }
        cursor.advance();
    }

    /// Takes a comment. In PAL8 brackets count in comments too, and sources end conditionals that way; but
    /// `AC -> X` should end nothing. So only an unmatched `>` at the very end of the comment counts.
    pub(super) fn comment(&mut self, cursor: &mut Cursor) {
        let comment = cursor.take_while(|_| true).trim_end_matches(is_blank);
        if !self.conditionals.is_empty() {
            let at_end = comment.len() - comment.trim_end_matches('>').len();
            let unmatched = comment.matches('>').count().saturating_sub(comment.matches('<').count());
            self.conditionals.truncate(self.conditionals.len().saturating_sub(at_end.min(unmatched)));
        }
    }
}
