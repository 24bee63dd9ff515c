//! What each stretch of a line is, for colouring it. The line is taken by itself, and may be faulty.

use std::ops::Range;

use super::cursor::Cursor;
use super::directive::Directive;
use super::permanent;
use super::symbols::Name;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token {
    /// A symbol where it is defined.
    Definition,
    Instruction,
    Directive,
    Symbol,
    Number,
    Text,
    Comment,
    /// Operators, brackets and blanks.
    Other,
}

/// Stretches that cover all of `line`, as ranges of bytes.
pub(crate) fn tokens(line: &str) -> impl Iterator<Item = (Range<usize>, Token)> {
    let (mut cursor, mut text_follows) = (Cursor::new(0, line), false);
    std::iter::from_fn(move || {
        let (start, next) = (cursor.here().start, cursor.peek()?);
        let token = if next.is_whitespace() {
            cursor.advance();
            Token::Other
        } else if std::mem::take(&mut text_follows) {
            cursor.delimited();
            Token::Text
        } else {
            let token = take(&mut cursor, next);
            let mut ahead = cursor;
            text_follows = token == Token::Directive
                && (line[start..cursor.here().start].eq_ignore_ascii_case("TEXT") || ahead.skip_blanks() == Some('"'));
            token
        };
        Some((start..cursor.here().start, token))
    })
}

fn take(cursor: &mut Cursor, next: char) -> Token {
    if let Some(name) = cursor.symbol().map(Name::new) {
        return match cursor.clone().skip_blanks() {
            Some(',' | '=') => Token::Definition,
            _ if Directive::named(name).is_some() => Token::Directive,
            _ if name == Name::INDIRECT || name == Name::PAGE_ZERO || permanent::find(name).is_some() => {
                Token::Instruction
            }
            _ => Token::Symbol,
        };
    }
    cursor.advance();
    match next {
        '/' => {
            cursor.take_while(|_| true);
            Token::Comment
        }
        '"' => {
            cursor.advance_in_line();
            Token::Text
        }
        '0'..='9' => {
            cursor.word();
            Token::Number
        }
        '.' if cursor.symbol().is_some() => Token::Directive,
        '*' | '$' => Token::Directive,
        _ => Token::Other,
    }
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn classes(line: &str) -> Vec<(&str, Token)> {
        tokens(line).filter(|(_, token)| *token != Other).map(|(range, token)| (&line[range], token)).collect()
    }

    #[test]
    fn a_slash_begins_a_comment_except_in_a_text_or_a_character() {
        assert_eq!(
            classes("A, tad I b+\"/; TEXT /µ;/ / 7"),
            [
                ("A", Definition),
                ("tad", Instruction),
                ("I", Instruction),
                ("b", Symbol),
                ("\"/", Text),
                ("TEXT", Directive),
                ("/µ;/", Text),
                ("/ 7", Comment)
            ]
        );
        assert_eq!(classes(".NAME \"X\"; .+12"), [(".NAME", Directive), ("\"X\"", Text), ("12", Number)]);
    }
}
