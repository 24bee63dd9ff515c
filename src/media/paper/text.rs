//! Text: on tape as a teletype punched it, or in a file as a host's editor wrote it.

use std::ops::Range;

use super::LEADER_FRAMES;
use super::frames::{BLANK, LEADER, run_of};
use crate::arch::charset::{self, CR, LF, MARK};
use crate::media::text::decode;

/// So many blank frames part the text from lettering and junk.
const GAP: usize = 8;

/// How the eighth channel is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coding {
    /// Not a tape, but a file from an editor.
    Host,
    Marked,
    EvenParity,
    SevenBit,
}

impl Coding {
    pub(crate) const fn description(self) -> &'static str {
        match self {
            Self::Host => "host text",
            Self::Marked => "text with bit 200 set",
            Self::EvenParity => "text with even parity",
            Self::SevenBit => "seven-bit text",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Text {
    pub(crate) coding: Coding,
    /// Each line ends in one LF.
    pub(crate) text: String,
    /// Where the text stands on the tape.
    pub(crate) frames: Range<usize>,
}

/// Whether a character has its place in a text: it prints, or works the carriage, the bell or the tape.
fn is_textual(character: char) -> bool {
    !character.is_control() || matches!(character, '\u{7}'..='\r' | '\u{1a}' | '\u{1b}' | '\u{7f}')
}

/// The text in a file that is no image of a tape.
pub(super) fn from_host(bytes: &[u8]) -> Option<Text> {
    let utf16 = matches!(
        bytes,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 1..0x80, 0, 1..0x80, ..] | [1..0x80, 0, 1..0x80, 0, ..]
    );
    let high = bytes.iter().filter(|byte| **byte >= MARK).count();
    let punched = bytes.first() == Some(&BLANK)
        || str::from_utf8(bytes).is_err()
            && (high * 2 > bytes.len() || bytes.windows(2).any(|pair| pair == [LEADER; 2]) || has_even_parity(bytes));
    if bytes.is_empty() || punched && !utf16 {
        return None;
    }
    let text = decode(bytes);
    let odd = text.chars().filter(|c| !is_textual(*c) || utf16 && !c.is_ascii()).count();
    let inner_blanks =
        if utf16 { 0 } else { bytes.split(|byte| *byte == BLANK).filter(|run| !run.is_empty()).count() - 1 };
    ((odd + inner_blanks) * 16 <= text.len()).then_some(Text { coding: Coding::Host, text, frames: 0..bytes.len() })
}

fn has_even_parity(frames: &[u8]) -> bool {
    frames.iter().all(|frame| frame.count_ones() % 2 == 0)
}

/// The text on a tape, without the lettering before it and the junk after it.
pub(super) fn from_tape(tape: &[u8]) -> Option<Text> {
    let passages: Vec<_> = passages(tape).collect();
    let (coding, longest) = passages.iter().max_by_key(|frames| frames.len()).and_then(|frames| {
        let coding = coding_of(&tape[frames.clone()])?;
        Some((coding, frames.len()))
    })?;
    // Junk is short and has no line end; a page of text may be short too.
    let is_text = |frames: &&Range<usize>| {
        let frames = &tape[(*frames).clone()];
        let ends_line = frames.iter().any(|frame| matches!(frame | MARK, CR | LF));
        frames.len() == longest || (ends_line || frames == [b'$' | MARK]) && coding_of(frames) == Some(coding)
    };
    let pages: Vec<_> = passages.iter().filter(is_text).collect();
    let codes = pages.iter().flat_map(|frames| &tape[(*frames).clone()]).map(|frame| frame & !MARK);
    let text = decode(&codes.filter(|code| !matches!(code, 0o177 | 0o032)).collect::<Vec<_>>());
    Some(Text { coding, text, frames: pages.first()?.start..pages.last()?.end })
}

/// The stretches between gaps of blank tape or leader.
fn passages(tape: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_feed = |frame: &u8| matches!(*frame, BLANK | LEADER);
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + tape[at..].iter().position(|frame| !is_feed(frame))?;
        at = (start..tape.len()).find(|&n| tape[n..].iter().take(GAP).all(is_feed)).unwrap_or(tape.len());
        Some(start..at)
    })
}

/// The coding of `frames`, if they are text.
fn coding_of(frames: &[u8]) -> Option<Coding> {
    let nearly_all =
        |test: fn(u8) -> bool| frames.iter().filter(|f| **f != BLANK && !test(**f)).count() * 32 <= frames.len();
    let blanks = frames.iter().filter(|frame| **frame == BLANK).count();
    let rubouts = run_of(charset::RUBOUT, frames, 0);
    if !nearly_all(|frame| is_textual(char::from(frame & !MARK)))
        || blanks * 2 > frames.len()
        || rubouts == frames.len()
    {
        None
    } else if nearly_all(|frame| frame >= MARK) {
        Some(Coding::Marked)
    } else if nearly_all(|frame| frame < MARK) {
        Some(Coding::SevenBit)
    } else {
        nearly_all(|frame| has_even_parity(&[frame])).then_some(Coding::EvenParity)
    }
}

/// The tape that a teletype punches when `text` is typed. A character that it has no key for becomes `?`.
pub(super) fn punch(text: &str) -> Vec<u8> {
    let mut frames = vec![BLANK; LEADER_FRAMES];
    for character in text.chars() {
        match character {
            '\n' => frames.extend([CR, LF]),
            _ => frames.push(charset::key_code(character).unwrap_or(b'?' | MARK)),
        }
    }
    frames.extend([BLANK; LEADER_FRAMES]);
    frames
}
