//! The library record: one program, with its blocks, keys and relocators. See `docs/library.md`.

use super::{Item, Record, Tape};
use crate::arch::{Address, Word};
use crate::media::program::{Block, Program};

/// Word 0 of every library record: the letters LB.
const MARK: Word = Word::new(0o1402);
/// How many characters of a name the record holds.
pub(crate) const NAME_LENGTH: usize = 16;

/// Why a program cannot go into a library.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum RecordError {
    #[error("it has no words to load")]
    Empty,
    #[error("it has no name to be called by")]
    Nameless,
    #[error("its block at {0} takes in address 0000 or 7777, which are excluded from loading")]
    ExcludedAddress(Address),
    #[error("its relocator {0} lies outside its first block")]
    StrayRelocator(Address),
}

/// A name as a record holds it, and as the operator types it: upper case, cut to [`NAME_LENGTH`], and with a hyphen
/// for each character that six bits cannot hold or that means something to the library loader.
pub(crate) fn record_name(name: &str) -> String {
    let fit = |c: char| if matches!(c, '!'..='_') && !matches!(c, '@' | ',' | '?') { c } else { '-' };
    name.trim().chars().take(NAME_LENGTH).map(|c| fit(c.to_ascii_uppercase())).collect()
}

pub(crate) fn encode(program: &Program) -> Result<Record, RecordError> {
    let mut name = record_name(&program.name).into_bytes();
    if name.is_empty() {
        return Err(RecordError::Nameless);
    }
    name.resize(NAME_LENGTH, 0);
    // Were an empty moving block left out, the first key block would move in its place.
    let moving = program.blocks.first().filter(|_| program.is_relocatable());
    let blocks: Vec<_> = program.blocks.iter().filter_map(|block| loaded_part(block, program)).collect();
    if blocks.is_empty() || moving.is_some_and(|block| block.words.is_empty()) {
        return Err(RecordError::Empty);
    }

    let mut words = vec![MARK, program.group, program.number, program.version, program.terminal];
    words.extend(name.chunks(2).map(|pair| Word::from_halves(pair[0], pair[1])));
    for (origin, block) in blocks {
        if origin.index() == 0 || origin.index() + block.len() >= Address::COUNT {
            return Err(RecordError::ExcludedAddress(origin));
        }
        words.extend([Word::new(block.len() as u16).negated(), origin.word()]);
        words.extend(block);
    }
    words.push(Word::ZERO);
    if let Some(Block { origin, words: body }) = moving {
        for &relocator in &program.relocators {
            if !(origin.index()..origin.index() + body.len()).contains(&relocator.index()) {
                return Err(RecordError::StrayRelocator(relocator));
            }
            words.push(relocator.word());
        }
    }
    words.push(Word::ZERO);
    Ok(Record::from_words(words))
}

/// What is loaded of a block, if anything. As on a SHRIMP tape, a fixed program may reserve address 0 with a 0000.
fn loaded_part<'a>(block: &'a Block, program: &Program) -> Option<(Address, &'a [Word])> {
    let (origin, words) = match (block.origin.index(), &block.words[..]) {
        (0, [Word::ZERO, rest @ ..]) if !program.is_relocatable() => (Address::new(1), rest),
        (_, words) => (block.origin, words),
    };
    (!words.is_empty()).then_some((origin, words))
}

/// The program in a record, if it is a library record from end to end.
pub(crate) fn decode(record: &Record) -> Option<Program> {
    let name = name_in(record)?;
    let [group, number, version, terminal] = [1, 2, 3, 4].map(|index| record.word(index));
    let mut words = record.words().skip(5 + NAME_LENGTH / 2);
    let mut blocks = Vec::new();
    while let length @ 1.. = usize::from(words.next()?.negated().bits()) {
        let origin = words.next()?.address();
        blocks.push(Block { origin, words: words.by_ref().take(length).collect() });
    }
    let mut relocators = Vec::new();
    while let relocator @ 1.. = words.next()?.bits() {
        relocators.push(Address::new(relocator));
    }
    let whole = !blocks.is_empty() && words.next().is_none();
    whole.then_some(Program {
        group: group?,
        number: number?,
        name,
        version: version?,
        blocks,
        relocators,
        terminal: terminal?,
    })
}

/// The name in a record that begins like a library record.
pub(crate) fn name_in(record: &Record) -> Option<String> {
    let characters = record.characters().get(10..10 + NAME_LENGTH).filter(|_| record.word(0) == Some(MARK))?;
    let letter = |code: u8| char::from(if code < 0o40 { code + 0o100 } else { code });
    Some(characters.iter().map(|code| code & 0o77).take_while(|&code| code != 0).map(letter).collect())
}

/// A library tape: the records, and a tape mark.
pub(crate) fn tape(records: impl IntoIterator<Item = Record>) -> Tape {
    records.into_iter().map(Item::Record).chain([Item::Mark]).collect()
}
