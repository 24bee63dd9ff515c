//! From assembled words to the blocks, keys and relocators of a tape.

use super::diagnostic::Fault;
use super::literals::{Pools, full_page};
use super::map::Mobility;
use super::{Kind, Placed, Relocation, job};
use crate::arch::{Address, Word};
use crate::media::program::{Block, Program};

/// What stands at the head of a SHRIMP tape.
#[derive(Default, Clone)]
pub(super) struct Heading {
    pub(super) group: Word,
    pub(super) number: Word,
    pub(super) name: Option<String>,
    pub(super) version: Word,
}

/// What goes on one tape.
#[derive(Default)]
pub(super) struct Segment {
    pub(super) heading: Heading,
    pub(super) field: u8,
    pub(super) terminal: Option<Word>,
    pub(super) words: Vec<Placed>,
    pub(super) pools: Pools,
}

impl Segment {
    /// An empty segment with the same heading and field.
    pub(super) fn successor(&self) -> Self {
        Self { heading: self.heading.clone(), field: self.field, ..Self::default() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words.is_empty() && self.pools.is_empty()
    }

    /// Gives the program, and its words with the literals after them.
    pub(super) fn finish(self, mobility: Mobility, name: &str, faults: &mut Vec<Fault>) -> (Program, Vec<Placed>) {
        let Self { heading, terminal, mut words, pools, .. } = self;
        check_overlaps(&words, faults);
        pools.place(&mut words, faults);
        if mobility == Mobility::Job {
            faults.extend(job::check(&words, heading.name.as_deref().unwrap_or(name)));
        }
        let mut program = Program {
            group: heading.group,
            number: heading.number,
            name: heading.name.unwrap_or_else(|| name.to_owned()),
            version: heading.version,
            blocks: Vec::new(),
            relocators: Vec::new(),
            terminal: terminal.unwrap_or(Program::HALT),
        };
        if mobility == Mobility::Fixed {
            program.blocks = words.chunk_by(Placed::precedes).map(block).collect();
        } else {
            program.version = program.version | Word::new(Program::RELOCATABLE);
            lay_out_relocatable(&words, &mut program, faults);
        }
        (program, words)
    }
}

fn block(run: &[Placed]) -> Block {
    Block { origin: run[0].address, words: run.iter().map(|placed| placed.word).collect() }
}

/// A word over an earlier one is a patch, unless the earlier one ran over from the page just before it.
fn check_overlaps(words: &[Placed], faults: &mut Vec<Fault>) {
    let mut earlier: Vec<Option<&Placed>> = vec![None; Address::COUNT];
    let mut run_before: &[Placed] = &[];
    for run in words.chunk_by(Placed::precedes) {
        let origin = run[0].address;
        let spilt = run_before.iter().position(|placed| placed.address == origin).filter(|&first| {
            let (last, same_file) =
                (run_before[run_before.len() - 1], run_before[first].place.file == run[0].place.file);
            first > 0 && same_file && origin == last.address.page().first()
        });
        let overlap = run.iter().find_map(|placed| Some((placed, earlier[placed.address.index()]?)));
        if let Some(first) = spilt {
            let message = full_page(origin.offset(-1).page(), run_before.len() - first);
            faults.push(Fault::error(run_before[first].place, message));
        } else if let Some((placed, old)) = overlap {
            let message = format!("this replaces the word that line {} put at {}", old.place.line, placed.address);
            faults.push(Fault::warning(placed.place, message));
        }
        for placed in run {
            earlier[placed.address.index()] = Some(placed);
        }
        run_before = run;
    }
}

/// Makes the one moving block, with zeros in its gaps, and a key block for each fixed word that points into it.
fn lay_out_relocatable(words: &[Placed], program: &mut Program, faults: &mut Vec<Fault>) {
    let (moving, fixed): (Vec<Placed>, Vec<Placed>) = words.iter().partition(|placed| placed.moves);
    let addresses = || moving.iter().map(|placed| placed.address);
    let Some((origin, last)) = addresses().min().zip(addresses().max()) else {
        let message = "a relocatable program needs words that move, off page zero";
        faults.extend(fixed.first().map(|placed| Fault::error(placed.place, message)));
        return;
    };
    let mut image = vec![(Word::ZERO, Relocation::Fixed); last.index() - origin.index() + 1];
    for placed in &moving {
        image[placed.address.index() - origin.index()] = (placed.word, placed.relocation);
    }
    let pointers = origin.through(last).zip(&image).filter(|(_, (_, relocation))| *relocation != Relocation::Fixed);
    program.relocators = pointers.map(|(address, _)| address).collect();
    program.blocks.push(Block { origin, words: image.iter().map(|(word, _)| *word).collect() });

    for run in fixed.chunk_by(|placed, next| placed.precedes(next) && next.relocation == Relocation::Fixed) {
        let key = run[0];
        let is_faulty = |fault: &Fault| (fault.place.file, fault.place.line) == (key.place.file, key.place.line);
        if key.relocation == Relocation::Fixed && !faults.iter().any(is_faulty) {
            let advice = match key.kind {
                Kind::Literal => "use a literal in round brackets",
                _ => "put it after a key, or name the address with `=` and load nothing there",
            };
            let message = format!(
                "this word at {} would begin a key block, whose first word a loader relocates, but it does not point \
                 into the program; {advice}",
                key.address
            );
            faults.push(Fault::error(key.place, message));
        } else if (origin..=last).contains(&key.address) {
            faults.push(Fault::error(key.place, "this key stands within the block that moves"));
        }
        program.blocks.push(block(run));
    }
}
