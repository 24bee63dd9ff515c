use std::fs;

use rand::RngExt;
use rand_pcg::Pcg64;

use super::*;
use crate::arch::{Address, Page, Word};
use crate::machine::devices::magtape::{self, Reel, Unit};
use crate::machine::{Input, Reader};
use crate::media::magtape::{Item, Listing, image};
use crate::media::paper::{self, Format};
use crate::media::program::{Block, Program};
use crate::runner::{self, Command, TapeSource, Workstation};
use crate::testing::seeded;

/// The loaders lie from here up.
const LOADERS: u16 = 0o6600;

fn booted(tape: Tape) -> Workstation {
    let mut workstation = Workstation::default();
    workstation.input(Input::Magtape(magtape::Input::Mount(Unit::Zero, Reel::recorded("test", tape))));
    workstation.script("boot\nexpect \"*\"");
    workstation
}

impl Workstation {
    /// What the library loader answers to a line.
    fn library_answer(&mut self, line: &str) -> String {
        let printed = self.script(&format!("type \"{line}\\r\"\nexpect \"*\" within 10min"));
        printed.lines().skip(1).filter(|line| *line != "*").collect::<Vec<_>>().join("|")
    }
}

fn named(name: &str, origin: u16, length: u16) -> Program {
    let block = Block { origin: Address::new(origin), words: (1..=length).map(Word::new).collect() };
    Program { name: name.to_owned(), ..Program::fixed(vec![block]) }
}

fn relocatable(program: Program) -> Program {
    Program { version: Word::new(Program::RELOCATABLE), ..program }
}

fn random_program(random: &mut Pcg64, name: String) -> Program {
    let is_relocatable = random.random_bool(0.7);
    let mut blocks = Vec::new();
    for index in 0..random.random_range(1..6) {
        let is_key = is_relocatable && index > 0;
        let (origins, longest) = if is_key { (0o20 * index..0o20 * index + 0o10, 4) } else { (0o200..0o6000, 200) };
        let words = (0..random.random_range(1..=longest)).map(|_| Word::new(random.random_range(0..4096))).collect();
        blocks.push(Block { origin: Address::new(random.random_range(origins)), words });
    }
    let share = if is_relocatable { random.random_range(0.0..1.0) } else { 0.0 };
    let relocators = blocks[0].placed().map(|(address, _)| address).filter(|_| random.random_bool(share)).collect();
    let version = Word::new(if is_relocatable { Program::RELOCATABLE + 1 } else { 1 });
    Program { name, version, relocators, ..Program::fixed(blocks) }
}

fn sharky_loads(workstation: &mut Workstation, program: &Program, page: Page) {
    let bytes = paper::punch(program, Format::Shrimp).unwrap().into();
    let source = TapeSource::Bytes { name: program.name.clone(), bytes };
    workstation.execute(Command::Attach { unit: runner::Unit::Reader(Reader::Teletype), source, raw: false }).unwrap();
    workstation.script("go 7600\nrun");
    if program.is_relocatable() {
        workstation.script(&format!("switches {}\npress cont\nrun", page.first()));
    }
    workstation.script("assert ac 0");
}

#[test]
fn the_library_gives_the_same_core_as_sharky_with_no_backspace() {
    let mut random = seeded(1968);
    let programs: Vec<_> = (0..40).map(|number| random_program(&mut random, format!("P{number}"))).collect();
    let mut from_tape = booted(tape_of(&programs));
    let mut from_paper = Workstation::after("load @shrimp\nload @sharky");
    from_tape.script("deposit 177 0");
    for _ in 0..60 {
        let program = &programs[random.random_range(0..programs.len())];
        let page = Page::new(random.random_range(1..0o30));
        let place = if program.is_relocatable() { format!(" {}", page.first()) } else { String::new() };
        assert_eq!(from_tape.library_answer(&format!("{}{place}", program.name)), "LOADED");
        sharky_loads(&mut from_paper, program, page);

        let core = |workstation: &Workstation| (1..LOADERS).map(|at| workstation.word(at)).collect::<Vec<_>>();
        assert!(core(&from_tape) == core(&from_paper), "{program:?}{place}");
        let expected = program.relocated(page).unwrap_or_else(|_| program.clone());
        assert!(expected.blocks.last().unwrap().placed().all(|(at, word)| from_tape.machine().core[at] == word));
    }
    from_tape.script("tape0 assert backspaces 0\ntape0 assert timing-errors 0");
}

#[test]
fn a_program_is_found_and_loaded_in_one_pass() {
    let mut workstation = booted(tape_of(&[named("A", 0o200, 3), named("AB", 0o400, 3), named("ABC", 0o600, 3)]));
    assert_eq!(workstation.library_answer("AB"), "LOADED");
    workstation.script("tape0 assert reads 3\nassert 200 0\nassert 400-403 1 2 3 0\nassert 600 0");
}

#[test]
fn the_loader_says_what_is_wrong() {
    let long = "SIXTEEN-LETTERS-AND-MORE";
    let programs = [named("F", 0o200, 3), relocatable(named("R", 0o200, 0o200)), named(long, 0o6577, 1)];
    let mut workstation = booted(tape_of(&programs));
    for (line, answer) in [
        ("?", "LIBRARY|F|R|SIXTEEN-LETTERS-"),
        ("", ""),
        ("NONE", "NOT FOUND"),
        (long, "LOADED"),
        ("F 400", "FIXED"),
        ("R 48", "WHAT?"),
        ("R 6400", "LOADED"),
        ("R 6600", "NO ROOM"),
        ("R 7400", "NO ROOM"),
        ("R 7600", "NO ROOM"),
        ("R 0", "NO ROOM"),
        ("  R  1000 ", "LOADED"),
    ] {
        assert_eq!(workstation.library_answer(line), answer, "{line}");
    }
    workstation.script("assert 1000-1001 1 2\ntape0 assert backspaces 0\ndetach tape0");
    assert_eq!(workstation.library_answer("F"), "NO TAPE");
}

#[test]
fn a_fault_at_any_word_costs_one_more_reading() {
    let key = Block { origin: Address::new(0o20), words: vec![Word::new(0o201)] };
    let mut program = relocatable(named("R", 0o200, 2));
    program.blocks.push(key);
    program.relocators.push(Address::new(0o201));
    let ready = booted(tape_of(&[program])).session();
    // The record has 23 words. No flag comes too late after the last.
    for (fault, words) in [("parity", 23), ("late", 22)] {
        for after in 0..words {
            let mut workstation = Workstation::default();
            workstation.replace(ready.clone());
            workstation.script(&format!("tape-fault {fault} after {after}"));
            assert_eq!(workstation.library_answer("R 1200"), "LOADED");
            workstation.script("assert 1200-1201 1 1002\nassert 20 1201\ntape0 assert backspaces 1");
        }
    }
}

#[test]
fn a_record_that_stays_bad_gets_a_message_and_foreign_records_are_passed() {
    let record = |name| library::encode(&named(name, 0o200, 3)).unwrap();
    let (mut bad, cut) = (record("BAD"), Record::from_words(record("CUT").words().take(16)));
    bad.bad = true;
    let data = Record::from_words([Word::new(5); 300]);
    let mut workstation =
        booted(library::tape([record_of(crate::software::find(LOADER).unwrap()), data, bad, cut, record("GOOD")]));
    assert_eq!(workstation.library_answer("BAD"), "BAD RECORD");
    workstation.script("tape0 assert backspaces 3");
    assert_eq!(workstation.library_answer("CUT"), "BAD RECORD");
    assert_eq!(workstation.library_answer("GOOD"), "LOADED");
}

#[test]
fn commands_come_from_paper_tape_too() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("orders.txt"), "hello 1000,\nhello 2000,\n@1000\n").unwrap();
    let mut workstation = booted(system_tape());
    let script = "attach reader orders.txt\nexpect \"AMSTERDAM\"\nrun\nassert 20 2000";
    let (printed, _) = workstation.try_script_in(folder.path(), script).unwrap();
    assert_eq!(printed.matches("LOADED").count(), 2);
    assert_eq!(workstation.machine().processor.pc.page(), Address::new(0o1000).page());
}

#[test]
fn the_tape_loader_reads_again_and_halts_on_a_tape_that_it_cannot_boot() {
    let mut workstation = Workstation::after("tape-fault parity after 100\nboot\nexpect \"*\"\ntape0 assert reads 2");
    workstation.script("tape0 new\nboot\nrun\nassert ac 2410\nattach tape0 @system\npress cont\nexpect \"*\"");
}

#[test]
fn the_system_tape_has_every_program_that_can_do_without_paper() {
    let names: Vec<_> = system_tape().records().filter_map(library::name_in).collect();
    assert_eq!(names[0], "LIBRARY");
    for bundled in crate::software::all() {
        let count = names.iter().filter(|name| **name == library::record_name(&bundled.program().name)).count();
        assert_eq!(count, usize::from(is_on_system_tape(bundled)), "{}", bundled.name);
    }
    assert!(["HELLO", "SHARKY", "SCATTER-READ"].iter().all(|name| names.contains(&name.to_string())));
}

#[test]
fn tape_copy_copies_records_and_marks() {
    let workstation = Workstation::after("attach tape0 @system\ntape1 new\nload @tape-copy start\nrun\nassert ac 0");
    let copy = &workstation.machine().devices.magtape.unit(Unit::One).reel().unwrap().tape;
    assert_eq!(image::write(copy), image::write(&system_tape()));
    assert_eq!(copy.items().last(), Some(&Item::Mark));
}

#[test]
fn a_library_is_built_from_sources_paper_tapes_and_libraries() {
    let folder = tempfile::tempdir().unwrap();
    let part = |name: &str, bytes: &[u8]| {
        fs::write(folder.path().join(name), bytes).unwrap();
        Part::File(folder.path().join(name))
    };
    let parts = [
        part("source.pal", b"*200\nHLT\n$\n"),
        part("a.shr", &paper::punch(&named("SHRIMPED", 0o400, 2), Format::Shrimp).unwrap()),
        part("dec.bin", &paper::punch(&named("", 0o600, 2), Format::Bin).unwrap()),
        part("old.tap", &image::write(&tape_of(&[named("OLD", 0o200, 1)]))),
        Part::named("@hello".into()),
    ];
    let tape = build(&parts, true).unwrap();
    let names: Vec<_> = tape.records().filter_map(library::name_in).collect();
    assert_eq!(names, ["LIBRARY", "SOURCE", "SHRIMPED", "DEC", "OLD", "HELLO"]);
    assert_eq!(Listing::of(&tape).marks, 1);

    let refusal = |other| build(&[parts[0].clone(), other], true).unwrap_err().to_string();
    assert!(refusal(part("source.pa", b"*200\nNOP\n$\n")).contains("the name SOURCE is taken already"));
    assert!(refusal(part("wrong.pal", b"*200\nTAD NOWHERE\n$\n")).contains("does not assemble"));
    assert!(refusal(Part::named("@nothing".into())).contains("no bundled program has that name"));
}
