//! The rules for a program marked `.JOB`, whose pages a loader scatters over core. `docs/jobs.md` lists them.

use super::diagnostic::Fault;
use super::{Kind, Placed, Relocation};
use crate::arch::{Address, Instruction, Opcode};

/// Of the 20 free pages, the loader needs one for the relocators.
const MOST_PAGES: usize = 19;
const LONGEST_NAME: usize = 6;
const COJOB_COMMANDS: [&str; 5] = ["JOBS", "PAGES", "EXAM", "DEP", "NO"];
/// The header's first word, `PASS`, and the instruction after it, by which the loader knows a job.
const PASS: Address = Address::new(0o200);
const HEADER_JUMP: u16 = 0o5603;
const EXIT: u16 = 0o4426;

/// Checks a job. `words` holds each word in the order of the source, and then the literals.
pub(super) fn check(words: &[Placed], name: &str) -> Vec<Fault> {
    let mut faults: Vec<_> = whole(words, name).into_iter().collect();
    let mut at = vec![None; Address::COUNT];
    words.iter().for_each(|placed| at[placed.address.index()] = Some(placed));
    let on_page = |placed: &Placed, distance| {
        let address = placed.address.offset(distance);
        at[address.index()].filter(|_| address.page() == placed.address.page())
    };
    for placed in words {
        let objection = match placed.relocation {
            _ if !placed.moves => Some("a job has no words on page zero and no keys; use a literal in round brackets"),
            Relocation::Pointer(page) if placed.word.address().page() != page => {
                Some("this points outside the page of its label, and the pages of a job move apart")
            }
            _ if placed.kind == Kind::Instruction => instruction(placed, |distance| on_page(placed, distance)),
            _ => None,
        };
        faults.extend(objection.map(|message| Fault::error(placed.place, message)));
    }
    faults
}

fn whole(words: &[Placed], name: &str) -> Option<Fault> {
    let moving = || words.iter().filter(|placed| placed.moves);
    let (first, last) = (moving().min_by_key(|placed| placed.address)?, moving().max_by_key(|placed| placed.address)?);
    if first.address != PASS
        || !moving().any(|placed| (placed.address, placed.word.bits()) == (PASS.offset(1), HEADER_JUMP))
    {
        return Some(Fault::error(
            first.place,
            "a job begins with its header: write `INCLUDE job` before the first word",
        ));
    }
    // The header comes from another file, so the job's own first word is the place to complain at.
    let own = words.iter().find(|placed| placed.place.file == 0).unwrap_or(first).place;
    let pages = last.address.page().index();
    if !(1..=LONGEST_NAME).contains(&name.len()) || !name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        Some(Fault::error(
            own,
            format!("a job's name has 1 to 6 letters and digits, and `{name}` has not: give one with .NAME"),
        ))
    } else if COJOB_COMMANDS.contains(&name) {
        Some(Fault::error(own, format!("{name} is a command of COJOB, so a job cannot have that name")))
    } else {
        (pages > MOST_PAGES).then(|| {
            Fault::error(last.place, format!("this job has {pages} pages, and MONIKOR loads {MOST_PAGES} at most"))
        })
    }
}

/// What is wrong with an instruction. `near` gives the word so far from it on its page.
fn instruction<'a>(placed: &Placed, near: impl Fn(i32) -> Option<&'a Placed>) -> Option<&'static str> {
    let (instruction, bits) = (Instruction(placed.word), placed.word.bits());
    let (opcode, target) = (instruction.opcode(), instruction.direct_address(placed.address));
    let may_skip = match opcode {
        Opcode::Isz => true,
        Opcode::Opr => bits & 0o401 == 0o400 && bits & 0o170 != 0,
        _ => false,
    };
    let goes_on = opcode != Opcode::Jmp && bits != EXIT;
    let stores = matches!(opcode, Opcode::Isz | Opcode::Dca | Opcode::Jms) && !instruction.is_indirect();
    let is_public = matches!(target.bits(), 0o10..=0o13 | 0o35..=0o37 | 0o154..);
    let follows_tad =
        near(-1).is_some_and(|last| last.kind == Kind::Instruction && Instruction(last.word).opcode() == Opcode::Tad);
    let is_code = |distance| near(distance).is_some_and(|next| next.kind != Kind::Literal);
    let is_last = |distance| placed.address.offset(distance).page() != placed.address.page();
    if goes_on && !is_code(1) || may_skip && is_last(2) {
        Some(
            "this goes on past the last instruction of its page, and the pages of a job move apart; end with JMP or EXIT",
        )
    } else if stores && !is_public {
        Some("this word of page zero is MONIKOR's; a job may use 10-13, TEMP1-TEMP4 and the COMMON words")
    } else if matches!(bits, 0o6000..=0o6007) {
        Some("the interrupt is MONIKOR's, so a job has no ION or IOF")
    } else if matches!(bits, 0o6030..=0o6047) {
        Some("the teletype is MONIKOR's; use PRINT")
    } else {
        (opcode == Opcode::Jms && stores && target == PASS && follows_tad).then_some("AC must be 0 at JMS PASS")
    }
}
