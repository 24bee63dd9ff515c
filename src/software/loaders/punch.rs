//! The punch program, and its tapes through all three loaders.

use rand::RngExt;
use rand_pcg::Pcg64;

use super::*;
use crate::machine::Punch;
use crate::media::program::Block;
use crate::testing::{fuzz_seeds, seeded};

const LOADERS: [&str; 3] = ["shrimp", "sharky", "shark"];

fn random_program(rng: &mut Pcg64, relocatable: bool) -> Program {
    let mut block = |origin: u16, most| Block {
        origin: Address::new(origin + rng.random_range(0..0o100)),
        words: (0..rng.random_range(2..most)).map(|_| Word::new(rng.random())).collect(),
    };
    let blocks = vec![block(0o3000, 200), block(0o20, 4)];
    Program {
        group: Word::new(rng.random()),
        number: Word::new(rng.random()),
        name: "A 1".to_owned(),
        version: Word::new(if relocatable { 0o4003 } else { 3 }),
        relocators: if relocatable { vec![blocks[0].origin.offset(1)] } else { Vec::new() },
        ..Program::fixed(blocks)
    }
}

/// The punch program, halted at its first question.
fn punch_program(page: Page) -> Desk {
    let mut desk = Desk::moved("punch", page);
    desk.machine.apply(&Input::PunchOn(Punch::Teletype, true));
    desk.machine.apply(&Input::Go(desk.start));
    desk.run();
    desk
}

#[track_caller]
fn ask(desk: &mut Desk, question: u16, answer: Word) {
    assert_eq!(desk.machine.processor.ac, Word::new(question));
    desk.answer(answer).unwrap();
}

fn punched(program: &Program, page: Page) -> Vec<u8> {
    let desk = &mut punch_program(page);
    desk.deposit(program);
    ask(desk, 1, program.group);
    ask(desk, 2, program.number);
    program.name.bytes().chain([0]).for_each(|letter| ask(desk, 3, Word::new(letter.into())));
    ask(desk, 4, program.version);
    for block in &program.blocks {
        ask(desk, 5, block.origin.word());
        ask(desk, 6, block.last().unwrap().word());
    }
    ask(desk, 5, Word::new(0o7777));
    program.relocators.iter().for_each(|relocator| ask(desk, 7, relocator.word()));
    ask(desk, 7, Word::ZERO);
    ask(desk, 0o10, program.terminal);
    desk.machine.devices.punch(Punch::Teletype).frames().iter().copied().collect()
}

/// The loader's last halt. Only SHARKY and SHARK ask for a page.
fn load(desk: &mut Desk, tape: &[u8], page: Option<Word>) -> Option<Word> {
    desk.switches(Word::new(1));
    let ac = desk.read(tape);
    page.map_or(ac, |page| desk.answer(page))
}

#[test]
fn what_the_punch_program_punches_loads_through_all_three_loaders() {
    for seed in fuzz_seeds(8) {
        let mut rng = seeded(seed);
        let program = random_program(&mut rng, seed % 2 == 1);
        let tape = punched(&program, Page::new(rng.random_range(0o20..0o40)));
        assert_eq!(tape, tape_of(&program), "seed {seed}");
        for name in LOADERS {
            let page = (program.is_relocatable() && name != "shrimp").then_some(Page::new(0o24));
            let mut desk = Desk::with(name);
            assert_eq!(load(&mut desk, &tape, page.map(|page| page.first().word())), GOOD, "seed {seed}, {name}");
            assert!(desk.holds(&page.map_or(program.clone(), |page| program.relocated(page).unwrap())));
        }
    }
}

#[test]
fn a_changed_frame_leaves_ac_not_zero() {
    let block = Block { origin: Address::new(0o3000), words: [0o7200, 0, 0o7777].map(Word::new).into() };
    let tape = punched(&Program::fixed(vec![block]), Page::new(0o36));
    let paper::Contents::Binary(segments) = paper::inspect(&tape) else { panic!("no program was punched") };
    // A changed separator leaves the loader waiting for tape, and the terminal instruction is outside the sum.
    let summed =
        segments[0].entries.iter().filter(|e| !matches!(e.role, paper::Role::Separator | paper::Role::Terminal));
    for (frame, channel) in summed.flat_map(paper::Entry::frames).zip((0..3).cycle()) {
        let mut changed = tape.clone();
        changed[frame] ^= 1 << channel;
        for name in LOADERS {
            let ac = load(&mut Desk::with(name), &changed, None);
            assert!(ac.is_some() && ac != GOOD, "{name}, frame {frame}: {ac:?}");
        }
    }
}

#[test]
fn an_address_that_cannot_be_punched_is_asked_for_again() {
    let desk = &mut punch_program(Page::new(0o36));
    let answers =
        [(1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (5, 0o200), (6, 0o177), (6, 0o7777), (6, 0o200), (5, 0o7777)];
    for (question, answer) in answers {
        ask(desk, question, Word::new(answer));
    }
    assert_eq!(desk.machine.processor.ac, Word::new(7));
}
