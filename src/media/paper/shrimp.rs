//! The SHRIMP format of the paper's appendix I.
//!
//! ```text
//! #group #number NAME #version  (#origin word...)...  #7777 #relocator... #0000 #checksum  #7777 terminal
//! ```
//!
//! The paper leaves the checksum undefined, but its listing of the loader settles it: the sum of all words
//! up to the checksum, plus one for each `#`, is zero.

use std::collections::HashSet;
use std::ops::Range;

use super::frames::{LEADER, Punched};
use super::{Checksum, Damage, Entry, Format, Role, Segment, TapeError};
use crate::arch::charset::MARK;
use crate::arch::{Address, Word};
use crate::media::program::{Block, Program};

/// Where the loader keeps the current word, and executes the terminal instruction.
pub(super) const LAST: Address = Address::new(0o7777);
/// Where the loader keeps its sum.
const FIRST: Address = Address::new(0);

/// `#7777` and a word amid the blocks make the SHRIMP loader execute that word. It is read as a block at 7777.
pub(super) fn is_interlude(block: &Block) -> bool {
    block.origin == LAST && block.words.len() == 1
}

/// What a word adds to the loader's sum.
fn weight(punched: Punched) -> Word {
    punched.word.offset(punched.marked.into())
}

/// The checksum word that brings `sum` to zero.
fn checksum_for(sum: Word) -> Word {
    sum.offset(1).negated()
}

#[derive(Default)]
struct Punch {
    frames: Vec<u8>,
    sum: Word,
}

impl Punch {
    fn put(&mut self, punched: Punched) {
        self.frames.extend(punched.frames());
        self.sum = self.sum + weight(punched);
    }

    fn mark(&mut self, word: Word) {
        self.put(Punched::marked(word));
    }

    fn block(&mut self, block: &Block, relocatable: bool) -> Result<(), TapeError> {
        let (origin, words) = match (block.origin, &block.words[..]) {
            (LAST | FIRST, []) => return Ok(()),
            // Programs often reserve address 0 for the interrupt. A good tape leaves its sum, 0000, there anyway.
            (FIRST, [Word::ZERO, rest @ ..]) if !relocatable => (FIRST.offset(1), rest),
            (FIRST, _) => return Err(TapeError::Excluded(FIRST)),
            other => other,
        };
        if origin.index() + words.len() > LAST.index() {
            return Err(TapeError::Excluded(LAST));
        }
        self.mark(origin.word());
        words.iter().for_each(|word| self.put(Punched::plain(*word)));
        Ok(())
    }
}

pub(super) fn punch(program: &Program) -> Result<Vec<u8>, TapeError> {
    let mut tape = Punch::default();
    tape.mark(program.group);
    tape.mark(program.number);
    for character in program.name.chars() {
        let printable = u8::try_from(character).ok().filter(|code| (b' '..=b'~').contains(code));
        tape.frames.push(printable.ok_or(TapeError::Name(character))?.to_ascii_uppercase() | MARK);
    }
    tape.mark(program.version);
    for block in &program.blocks {
        tape.block(block, program.is_relocatable())?;
    }
    tape.mark(LAST.word());
    for &relocator in &program.relocators {
        if relocator == FIRST {
            return Err(TapeError::Excluded(FIRST));
        }
        tape.mark(relocator.word());
    }
    tape.mark(Word::ZERO);
    tape.mark(checksum_for(tape.sum));
    tape.mark(LAST.word());
    tape.put(Punched::plain(program.terminal));
    Ok(tape.frames)
}

/// Reads a tape as the SHRIMP loader does.
struct Reader<'a> {
    tape: &'a [u8],
    at: usize,
    sum: Word,
    entries: Vec<Entry>,
}

impl Reader<'_> {
    fn damage(&self, cause: &'static str) -> Damage {
        Damage { frame: self.at, cause }
    }

    /// Passes the characters that stand between two words, and gives the printable ones.
    fn characters(&mut self) -> String {
        let count = self.tape[self.at..].iter().take_while(|frame| **frame > LEADER).count();
        let codes = self.tape[self.at..][..count].iter().map(|frame| frame & !MARK);
        let letter = |frame: usize| Entry { frame, role: Role::Letter, word: Word::new(self.tape[frame].into()) };
        self.entries.extend((self.at..self.at + count).map(letter));
        self.at += count;
        codes.filter(|code| !code.is_ascii_control()).map(char::from).collect()
    }

    fn peek(&mut self) -> Result<Punched, Damage> {
        self.characters();
        Punched::read(self.tape, self.at).ok_or_else(|| match self.tape[self.at..] {
            [] | [_] | [LEADER, ..] | [_, LEADER, LEADER, ..] => self.damage("it ends before its terminal instruction"),
            _ => self.damage("a word's second frame has a hole in channel 7 or 8"),
        })
    }

    fn take(&mut self, role: Role, otherwise: &'static str) -> Result<Word, Damage> {
        let punched = self.peek()?;
        if punched.marked != role.is_marked() {
            return Err(self.damage(otherwise));
        }
        self.entries.push(Entry { frame: self.at, role, word: punched.word });
        self.at += 2;
        if role != Role::Terminal {
            self.sum = self.sum + weight(punched);
        }
        Ok(punched.word)
    }

    fn identifiers(&mut self, program: &mut Program) -> Result<(), Damage> {
        const CAUSE: &str = "an identifier lacks its mark";
        program.group = self.take(Role::Group, CAUSE)?;
        program.number = self.take(Role::Number, CAUSE)?;
        program.name = self.characters();
        program.version = self.take(Role::Version, CAUSE)?;
        Ok(())
    }

    /// Reads the blocks, and the `#7777` that ends them.
    fn blocks(&mut self, blocks: &mut Vec<Block>) -> Result<(), Damage> {
        loop {
            let role = if self.peek()?.word == LAST.word() { Role::Separator } else { Role::Origin };
            let origin = self.take(role, "a word stands where an origin should")?.address();
            if origin == LAST {
                if self.peek()?.marked {
                    return Ok(());
                }
                blocks.push(Block { origin, words: vec![self.take(Role::Terminal, "")?] });
                continue;
            }
            let index = blocks.len();
            blocks.push(Block { origin, words: Vec::new() });
            while !self.peek()?.marked {
                if origin == FIRST || origin.index() + blocks[index].words.len() == LAST.index() {
                    return Err(self.damage("it loads address 0000 or 7777, which the format excludes"));
                }
                let address = origin.offset(blocks[index].words.len() as i32);
                blocks[index].words.push(self.take(Role::Word(address), "")?);
            }
        }
    }

    fn rest(&mut self, segment: &mut Segment) -> Result<(), Damage> {
        self.blocks(&mut segment.program.blocks)?;
        loop {
            let role = if self.peek()?.word == Word::ZERO { Role::Separator } else { Role::Relocator };
            match self.take(role, "a relocator lacks its mark")? {
                Word::ZERO => break,
                relocator => segment.program.relocators.push(relocator.address()),
            }
        }
        let computed = checksum_for(self.sum);
        segment.checksum =
            Some(Checksum { punched: self.take(Role::Checksum, "the checksum lacks its mark")?, computed });
        const CAUSE: &str = "#7777 and a terminal instruction should follow the checksum";
        if self.take(Role::Separator, CAUSE)? != LAST.word() {
            return Err(self.damage(CAUSE));
        }
        segment.program.terminal = self.take(Role::Terminal, CAUSE)?;
        Ok(())
    }
}

/// Reads the segment at `start`, as far as it keeps the rules, if it opens with three identifiers.
pub(super) fn read(tape: &[u8], start: usize) -> Option<Segment> {
    let mut reader = Reader { tape, at: start, sum: Word::ZERO, entries: Vec::new() };
    let mut segment = Segment::new(Format::Shrimp, start..start, Program::fixed(Vec::new()));
    Punched::read(tape, start)?;
    reader.identifiers(&mut segment.program).ok()?;
    segment.damage = reader.rest(&mut segment).err();
    segment.frames.end = reader.at;
    segment.entries = reader.entries;
    mark_moving_words(&mut segment);
    Some(segment)
}

/// Tells the keys and pointers of a relocatable program from its other words.
fn mark_moving_words(Segment { program, entries, .. }: &mut Segment) {
    if !program.is_relocatable() {
        return;
    }
    let relocators: HashSet<_> = program.relocators.iter().collect();
    let (mut origins, mut opens_block) = (0, false);
    for Entry { role, .. } in entries {
        match *role {
            Role::Origin => origins += 1,
            Role::Word(address) if origins == 1 && relocators.contains(&address) => *role = Role::Pointer(address),
            Role::Word(address) if origins > 1 && opens_block => *role = Role::Key(address),
            _ => {}
        }
        opens_block = *role == Role::Origin;
    }
}

/// The segment in `frames`, if it closes as a SHRIMP tape does, though its identifiers cannot be read.
pub(super) fn headless(tape: &[u8], frames: Range<usize>) -> Option<Segment> {
    let closes = matches!(tape[frames.clone()], [.., 0o100, 0, 0o100..LEADER, _, 0o177, 0o077, _, _]);
    let damage = Some(Damage { frame: frames.start, cause: "its identifiers cannot be read" });
    closes.then(|| Segment { damage, ..Segment::new(Format::Shrimp, frames, Program::fixed(Vec::new())) })
}
