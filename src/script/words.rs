//! The words of one line, taken one by one as the kinds of thing that verbs need.

use std::collections::VecDeque;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::arch::charset::{MARK, key_code};
use crate::arch::{Span, Word};
use crate::runner::{Failure, Place, TapeSource, What};
use crate::session::breakpoints::Cell;

#[derive(Debug, Clone, Copy)]
struct Token<'a> {
    /// Without its quotes, but with its escapes.
    text: &'a str,
    quoted: bool,
}

/// A character of a string, or a code from `\200` up.
enum Character {
    Plain(char),
    Code(u8),
}

#[derive(Debug)]
pub(crate) struct Words<'a> {
    tokens: VecDeque<Token<'a>>,
    folder: &'a Path,
}

impl<'a> Words<'a> {
    pub(super) fn split(line: &'a str, folder: &'a Path) -> Result<Self, Failure> {
        let mut tokens = VecDeque::new();
        let mut rest = line.trim_start();
        while !rest.is_empty() && !rest.starts_with('#') {
            let (token, after) = if let Some(inside) = rest.strip_prefix('"') {
                let mut escaped = false;
                let closes = |c| {
                    let closes = c == '"' && !escaped;
                    escaped = c == '\\' && !escaped;
                    closes
                };
                let end = inside.find(closes).ok_or_else(|| Failure::new("a string lacks its closing quote"))?;
                (Token { text: &inside[..end], quoted: true }, &inside[end + 1..])
            } else {
                let (text, after) =
                    rest.split_at(rest.find(|c: char| c.is_whitespace() || c == '#').unwrap_or(rest.len()));
                (Token { text, quoted: false }, after)
            };
            tokens.push_back(token);
            rest = after.trim_start();
        }
        Ok(Self { tokens, folder })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub(super) fn finish(&self) -> Result<(), Failure> {
        self.peek().map_or(Ok(()), |extra| Err(Failure::new(format!("`{extra}` is one word too many"))))
    }

    pub(crate) fn peek(&self) -> Option<&'a str> {
        self.tokens.front().map(|token| token.text)
    }

    fn token(&mut self, what: &str) -> Result<Token<'a>, Failure> {
        self.tokens.pop_front().ok_or_else(|| Failure::new(format!("{what} is missing")))
    }

    /// The next word. `what` names it, as in "a unit", for the message if it is missing.
    pub(crate) fn next(&mut self, what: &str) -> Result<&'a str, Failure> {
        Ok(self.token(what)?.text)
    }

    /// Takes the next word if it is `keyword`, in either case.
    pub(crate) fn take(&mut self, keyword: &str) -> bool {
        self.tokens.pop_front_if(|token| !token.quoted && token.text.eq_ignore_ascii_case(keyword)).is_some()
    }

    /// The value that goes with the next word.
    pub(crate) fn choice<T: Clone>(&mut self, what: &str, choices: &[(&str, T)]) -> Result<T, Failure> {
        let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
        let word = self.next(what).map_err(|missing| Failure::new(format!("{missing}: one of {}", names())))?;
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        chosen
            .map(|(_, value)| value.clone())
            .ok_or_else(|| Failure::new(format!("`{word}` is not {what}: one of {}", names())))
    }

    pub(crate) fn on_off(&mut self) -> Result<bool, Failure> {
        self.choice("a setting", &[("on", true), ("off", false)])
    }

    /// A value whose own error message names the text at fault.
    pub(crate) fn parse<T: FromStr<Err: Display>>(&mut self, what: &str) -> Result<T, Failure> {
        self.next(what)?.parse().map_err(Failure::new)
    }

    /// A decimal number within `range`.
    pub(crate) fn number<T>(&mut self, what: &str, range: RangeInclusive<T>) -> Result<T, Failure>
    where
        T: FromStr + PartialOrd + Display,
    {
        let word = self.next(what)?;
        let (low, high) = (range.start(), range.end());
        let wrong = || Failure::new(format!("`{word}` is not {what}: a decimal number from {low} to {high}"));
        word.parse().ok().filter(|number| range.contains(number)).ok_or_else(wrong)
    }

    /// `N` or `N to M`, within `range`.
    pub(crate) fn between<T>(&mut self, what: &str, range: RangeInclusive<T>) -> Result<RangeInclusive<T>, Failure>
    where
        T: FromStr + PartialOrd + Display + Copy,
    {
        let least = self.number(what, range.clone())?;
        Ok(least..=if self.take("to") { self.number(what, least..=*range.end())? } else { least })
    }

    /// An octal word.
    pub(crate) fn word(&mut self) -> Result<Word, Failure> {
        self.parse("an octal word")
    }

    /// One octal word or more, to the end of the line.
    pub(crate) fn words(&mut self) -> Result<Vec<Word>, Failure> {
        self.rest(Self::word)
    }

    /// One thing or more, to the end of the line.
    pub(crate) fn rest<T>(&mut self, one: impl Fn(&mut Self) -> Result<T, Failure>) -> Result<Vec<T>, Failure> {
        (0..self.tokens.len().max(1)).map(|_| one(self)).collect()
    }

    pub(crate) fn span(&mut self) -> Result<Span, Failure> {
        self.parse("a duration")
    }

    /// An octal address or a label.
    pub(crate) fn place(&mut self) -> Result<Place, Failure> {
        place(self.next("an address")?)
    }

    /// `ADDR` or `ADDR-ADDR`.
    pub(crate) fn range(&mut self) -> Result<(Place, Place), Failure> {
        let word = self.next("an address")?;
        let (first, last) =
            word.split_once('-').filter(|(a, b)| !a.is_empty() && !b.is_empty()).unwrap_or((word, word));
        Ok((place(first)?, place(last)?))
    }

    /// A register, `time`, or a range.
    pub(crate) fn what(&mut self) -> Result<What, Failure> {
        if let Some(cell) = Cell::REGISTERS.into_iter().find(|cell| self.take(&cell.to_string())) {
            return Ok(What::Register(cell));
        }
        if self.take("time") { Ok(What::Time) } else { self.range().map(|(first, last)| What::Core(first, last)) }
    }

    /// A path, from the script's folder. In quotes only `\"` and `\\` are escapes, so a Windows path reads as it is.
    pub(crate) fn path(&mut self) -> Result<PathBuf, Failure> {
        let Token { text, quoted } = self.token("a file name")?;
        Ok(self.folder.join(if quoted { text.replace("\\\"", "\"").replace("\\\\", "\\") } else { text.to_owned() }))
    }

    /// A path, or `@name`.
    pub(crate) fn source(&mut self) -> Result<TapeSource, Failure> {
        match self.tokens.pop_front_if(|token| !token.quoted && token.text.starts_with('@')) {
            Some(token) => Ok(TapeSource::Bundled(token.text[1..].to_lowercase())),
            None => self.path().map(TapeSource::File),
        }
    }

    /// A string. A code loses its bit 200.
    pub(crate) fn string(&mut self) -> Result<String, Failure> {
        let plain = |character| match character {
            Character::Plain(c) => c,
            Character::Code(code) => char::from(code & !MARK),
        };
        Ok(self.characters()?.into_iter().map(plain).collect())
    }

    /// A string, as the keyboard sends it.
    pub(crate) fn keys(&mut self) -> Result<Vec<u8>, Failure> {
        let key = |character| match character {
            Character::Plain(c) => {
                key_code(c).ok_or_else(|| Failure::new(format!("the teletype has no key for `{c}`")))
            }
            Character::Code(code) => Ok(code),
        };
        self.characters()?.into_iter().map(key).collect()
    }

    fn characters(&mut self) -> Result<Vec<Character>, Failure> {
        let Token { text, quoted } = self.token("a string in quotes")?;
        if !quoted {
            return Err(Failure::new(format!("`{text}` needs straight double quotes around it")));
        }
        let mut rest = text.chars().peekable();
        let mut characters = Vec::new();
        while let Some(c) = rest.next() {
            characters.push(if c == '\\' { escape(&mut rest)? } else { Character::Plain(c) });
        }
        Ok(characters)
    }
}

/// Reads what follows a backslash.
fn escape(rest: &mut std::iter::Peekable<std::str::Chars<'_>>) -> Result<Character, Failure> {
    let digits: String = std::iter::from_fn(|| rest.next_if(|c| c.is_digit(8))).take(3).collect();
    if !digits.is_empty() {
        let code = u8::from_str_radix(&digits, 8).map_err(|_| Failure::new(format!("`\\{digits}` is above \\377")))?;
        return Ok(if code < MARK { Character::Plain(code.into()) } else { Character::Code(code) });
    }
    Ok(Character::Plain(match rest.next().unwrap_or('\\') {
        'r' => '\r',
        'n' => '\n',
        't' => '\t',
        c @ ('"' | '\\') => c,
        c => return Err(Failure::new(format!("`\\{c}` is no escape: there are \\r \\n \\t \\\" \\\\ and \\NNN"))),
    }))
}

fn place(word: &str) -> Result<Place, Failure> {
    if word.starts_with(|c: char| c.is_ascii_alphabetic()) {
        Ok(Place::Label(word.to_owned()))
    } else {
        Ok(Place::Address(word.parse()?))
    }
}
