//! Loading at a page, against assembling at that page.

use rand::RngExt;

use super::*;
use crate::asm::assembled;
use crate::asm::tests::random::{self, Dialect};
use crate::testing::{fuzz_seeds, seeded};

/// Three pages with pointers, a key with a plain word after it, and a second key.
fn program_at(seed: u64, origin: u16) -> Program {
    let body = random::program(seed, Dialect::Relocatable, origin);
    assembled(&format!(".RELOCATABLE; .KEY 20; P1L3; 5; .KEY 150; P2L0\n{body}")).program().clone()
}

#[test]
fn loading_at_a_page_gives_the_core_that_assembling_there_gives() {
    for seed in fuzz_seeds(24) {
        let mut rng = seeded(seed);
        let name = ["sharky", "shark"][seed as usize % 2];
        let home: u8 = rng.random_range(1..30);
        let nominal: u16 = rng.random_range(1..29);
        let page = std::iter::repeat_with(|| rng.random_range(1..29)).find(|page| home.abs_diff(*page) > 3).unwrap();
        let (chosen, place) = (Page::new(page).first(), rng.random_range(0..8));
        let at = |page: u16| Program { name: String::new(), ..program_at(seed, page * 0o200) };
        let shortened = |mut program: Program| {
            // So that the first origin is not always the first word of its page.
            let body = &mut program.blocks[0];
            body.words.drain(..place);
            body.origin = body.origin.offset(place as i32);
            program.relocators.retain(|relocator| *relocator >= program.blocks[0].origin);
            program
        };

        let mut desk = Desk::moved(name, Page::new(home));
        let mut expected = Desk::moved(name, Page::new(home));
        expected.deposit(&shortened(at(page.into())));
        assert_eq!(desk.read(&tape_of(&shortened(at(nominal)))), Some(Word::new(place as u16)), "seed {seed}");
        assert_eq!(desk.answer(chosen.word()), GOOD, "seed {seed}");

        let own = desk.start..desk.start.offset(software::named(name).unwrap().size() as i32);
        for address in Address::all().filter(|address| !own.contains(address)) {
            assert_eq!(desk.machine.core[address], expected.machine.core[address], "seed {seed}, {name}, {address}");
        }
    }
}

#[test]
fn a_fixed_tape_loads_where_it_was_assembled_with_no_halt_for_the_page() {
    let program = assembled("*20; A; *4321; A, A; 5; *400; 7777; 0").program().clone();
    for name in ["shrimp", "sharky", "shark"] {
        let mut desk = Desk::with(name);
        desk.switches(Word::new(0o3000));
        assert_eq!(desk.read(&tape_of(&program)), GOOD, "{name}");
        assert!(desk.holds(&program), "{name}");
    }
}

#[test]
fn each_loader_moves_itself_and_cont_loads_the_next_tape() {
    for name in ["sharky", "shark"] {
        let [loader, package] = [name, "package"].map(|name| software::named(name).unwrap());
        let mut desk = Desk::with(name);
        desk.read(&loader.tape());
        assert_eq!(desk.answer(Word::new(0o5000)), GOOD);
        desk.start = Address::new(0o5000);
        desk.read(&[package.tape(), package.tape()].concat());
        for page in [0o400, 0o6000] {
            assert_eq!(desk.answer(Word::new(page)), GOOD, "{name}");
            assert!(desk.holds(&package.program().relocated(Address::new(page).page()).unwrap()), "{name}");
            desk.answer(Word::new(page));
        }
    }
}
