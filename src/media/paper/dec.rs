//! DEC's two formats.
//!
//! RIM is an origin before every word. BIN is origins, words and field settings; its last word is the sum of the
//! frames of all origins and words before it, and its loader skips whatever stands between two rubouts.

use super::frames::{BLANK, LEADER, Punched, run_of};
use super::{Checksum, Damage, Entry, Format, Role, Segment};
use crate::arch::charset::RUBOUT;
use crate::arch::{Address, Word};
use crate::media::program::{Block, Program};

/// So many frames of 200 in a row are leader, not lettering or chance.
pub(super) const FIRM_LEADER: usize = 4;
/// So many blank frames can stand in for a missing trailer.
const BLANK_TRAILER: usize = 16;
const CONTROL_Z: u8 = 0o032;

fn frame_sum(frames: &[u8]) -> Word {
    frames.iter().fold(Word::ZERO, |sum, frame| sum.offset((*frame).into()))
}

pub(super) fn punch_bin(program: &Program) -> Vec<u8> {
    punch_bin_fields(&[(0, program)])
}

/// One BIN segment with each program in its memory field.
pub(super) fn punch_bin_fields(programs: &[(u8, &Program)]) -> Vec<u8> {
    let (mut frames, mut present, mut sum) = (Vec::new(), 0, Word::ZERO);
    for &(field, program) in programs {
        if std::mem::replace(&mut present, field) != field {
            frames.push(0o300 | (field & 7) << 3);
        }
        let first = frames.len();
        for block in program.blocks.iter().filter(|block| !block.words.is_empty()) {
            frames.extend(Punched::marked(block.origin.word()).frames());
            frames.extend(block.words.iter().flat_map(|word| Punched::plain(*word).frames()));
        }
        sum = sum + frame_sum(&frames[first..]);
    }
    frames.extend(Punched::plain(sum).frames());
    frames
}

pub(super) fn punch_rim(program: &Program) -> Vec<u8> {
    let pair = |(address, word): (Address, Word)| [Punched::marked(address.word()), Punched::plain(word)];
    let mut frames: Vec<u8> = program.words().flat_map(pair).flat_map(Punched::frames).collect();
    // A last word that happens to be the BIN checksum would be taken for it, so that word is punched twice.
    if let [before @ .., high, low] = &frames[..]
        && frame_sum(before) == Word::from_halves(*high, *low)
    {
        frames.extend_from_within(frames.len() - 4..);
    }
    frames
}

/// A word with its place on the tape, and what DEC's BIN loader knows when it comes to it.
struct Item {
    punched: Punched,
    frame: usize,
    field: u8,
    sum_before: Word,
}

impl Item {
    fn checksum(&self) -> Option<Checksum> {
        (!self.punched.marked).then_some(Checksum { punched: self.punched.word, computed: self.sum_before })
    }

    fn is_right_checksum(&self) -> bool {
        self.checksum().is_some_and(Checksum::is_right)
    }
}

/// The frames from the end of one leader to the next, taken as words.
pub(super) struct Stretch<'a> {
    tape: &'a [u8],
    start: usize,
    pub(super) end: usize,
    items: Vec<Item>,
    /// The frames that are no part of a word, a field setting or a remark.
    strays: Vec<usize>,
}

impl<'a> Stretch<'a> {
    /// Reads up to the first run of `leader` frames of 200.
    pub(super) fn read(tape: &'a [u8], start: usize, leader: usize) -> Self {
        let (mut items, mut strays) = (Vec::new(), Vec::new());
        let (mut at, mut field, mut sum) = (start, 0, Word::ZERO);
        while !tape[at..].iter().take(leader).all(|frame| *frame == LEADER) {
            let frame = tape[at];
            if let Some(punched) = Punched::read(tape, at) {
                items.push(Item { punched, frame: at, field, sum_before: sum });
                sum = sum + frame_sum(&punched.frames());
                at += 1;
            } else if frame & 0o307 == 0o300 {
                field = frame >> 3 & 7;
            } else if let Some(closing) = (frame == RUBOUT).then(|| closing_rubout(tape, at)).flatten() {
                at = closing;
            } else {
                strays.push(at);
            }
            at += 1;
        }
        Self { tape, start, end: at, items, strays }
    }

    fn has_trailer(&self) -> bool {
        run_of(LEADER, self.tape, self.end) >= FIRM_LEADER.min(self.tape.len() - self.end).max(1)
    }

    /// Whether the program can end with the first `count` words.
    fn can_end_after(&self, count: usize, tail: usize) -> bool {
        let end = self.items[count - 1].frame + 2;
        let blank = self.tape.get(end..end + BLANK_TRAILER).is_some_and(|frames| frames.iter().all(|f| *f == BLANK));
        let whole = self.strays.first().is_none_or(|stray| *stray >= end);
        let last = count == self.items.len() && self.strays.is_empty();
        whole && (last || end >= tail || blank && !self.has_trailer())
    }

    /// The sound BIN or RIM segment that this is.
    pub(super) fn sound(&self) -> Option<Segment> {
        self.items.first().filter(|first| first.punched.marked)?;
        let frames = &self.tape[self.start..self.end];
        let padding = |frame: &u8| *frame == BLANK || !self.has_trailer() && (*frame == CONTROL_Z || *frame > LEADER);
        let padded = frames.iter().rev().take_while(|frame| padding(frame)).count();
        // A few blank frames just before a trailer are words.
        let tail = if self.has_trailer() && padded < BLANK_TRAILER { self.end } else { self.end - padded };

        let ends = |count: &usize| self.can_end_after(*count, tail);
        let bin = (2..=self.items.len()).rev().filter(|count| self.items[count - 1].is_right_checksum()).find(ends);
        let pairs = self.items.chunks_exact(2).take_while(|pair| pair[0].punched.marked && !pair[1].punched.marked);
        // Every BIN tape opens as a RIM tape does, so one pair must have a clean end.
        let fewest = if self.has_trailer() || self.end == self.tape.len() { 2 } else { 4 };
        let rim = Some(2 * pairs.count()).filter(|count| *count >= fewest).filter(ends);
        match (bin, rim) {
            (Some(bin), Some(rim)) if bin == rim && self.ends_in_sequence(rim) => Some(self.rim(rim)),
            (Some(bin), _) => Some(self.bin(bin)),
            (None, rim) => rim.map(|count| self.rim(count)),
        }
    }

    /// Whether the last two RIM addresses follow each other, which a BIN tape's closing origin would not.
    fn ends_in_sequence(&self, count: usize) -> bool {
        count >= 4 && self.items[count - 4].punched.word.offset(1) == self.items[count - 2].punched.word
    }

    /// The damaged segment that this is, unless it is more like lettering, text or junk.
    pub(super) fn damaged(&self) -> Option<Segment> {
        let first = self.items.first()?;
        let framed = self.has_trailer() && run_of(BLANK, self.tape, self.start) < 4 && self.items.len() >= 3;
        let few_strays = self.strays.len() <= 2 + self.items.len() / 32;
        if !(few_strays && (framed || first.punched.marked && self.items.len() >= 2)) {
            return None;
        }
        let origins = self.items.iter().filter(|item| item.punched.marked).count();
        let like_rim = self.items.len() >= 8 && origins * 5 >= self.items.len() * 2;
        let mut segment = if like_rim { self.rim(self.items.len()) } else { self.bin(self.items.len()) };
        let damage = |frame, cause| Some(Damage { frame, cause });
        segment.damage = if let Some(&stray) = self.strays.first() {
            damage(stray, "this frame is no part of a word")
        } else if !first.punched.marked {
            damage(first.frame, "it does not open with an origin")
        } else if like_rim {
            let odd = self.items.iter().zip(0..).find(|(item, n)| item.punched.marked != (n % 2 == 0));
            damage(odd.map_or(self.end, |(item, _)| item.frame), "addresses and words do not alternate")
        } else if segment.checksum.is_none() || !self.has_trailer() {
            damage(self.end, "it ends with no right checksum and no trailer")
        } else {
            None
        };
        Some(segment)
    }

    fn rim(&self, count: usize) -> Segment {
        self.segment(Format::Rim, &self.items[..count], count)
    }

    fn bin(&self, count: usize) -> Segment {
        let body = &self.items[..count - 1];
        let closing_origin = body.last().filter(|item| item.punched.marked).map(|item| item.punched.word.address());
        Segment { closing_origin, checksum: self.items[count - 1].checksum(), ..self.segment(Format::Bin, body, count) }
    }

    /// The segment of `count` words in all, of which `body` are loaded.
    fn segment(&self, format: Format, body: &[Item], count: usize) -> Segment {
        let (mut blocks, mut fields) = (Vec::<Block>::new(), Vec::new());
        let mut origin = Address::default();
        let mut entries = Vec::new();
        for &Item { punched: Punched { word, marked }, field, frame, .. } in body {
            entries.push(Entry { frame, word, role: if marked { Role::Origin } else { Role::Word(origin) } });
            if marked {
                origin = word.address();
                continue;
            }
            match blocks.last_mut() {
                Some(block)
                    if block.origin.index() + block.words.len() == origin.index() && fields.last() == Some(&field) =>
                {
                    block.words.push(word);
                }
                _ => {
                    blocks.push(Block { origin, words: vec![word] });
                    fields.push(field);
                }
            }
            origin = origin.offset(1);
        }
        let frames = self.start..self.items[count - 1].frame + 2;
        let checksum = |item: &Item| Entry { frame: item.frame, word: item.punched.word, role: Role::Checksum };
        entries.extend(self.items[body.len()..count].iter().map(checksum));
        Segment { entries, fields, ..Segment::new(format, frames, Program::fixed(blocks)) }
    }
}

/// The rubout that closes the remark which opens at `at`. A remark does not reach across leader.
fn closing_rubout(tape: &[u8], at: usize) -> Option<usize> {
    let stop = (at + 1..tape.len()).find(|&n| tape[n] == RUBOUT || tape[n..].starts_with(&[LEADER; FIRM_LEADER]))?;
    (tape[stop] == RUBOUT).then_some(stop)
}
