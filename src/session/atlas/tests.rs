use std::sync::Arc;

use super::*;
use crate::arch::Page;
use crate::asm::{Assembly, Source, assemble};
use crate::software;

const PACKAGE: &str = "
        .RELOCATABLE
        COUNT=30
        BEEP=6301
        .KEY 20
        DOUBLE
        *200
DOUBLE, 0
        CLL RAL
        ISZ COUNT
        BEEP
        JMP .-1
        TAD (5)
        JMS I (FAR)
        JMP I DOUBLE
        PAGE
FAR,    0
        IAC
        JMP I FAR
";

const JOB: &str = "
        .NAME \"SPREAD\"
        INCLUDE job
BEGIN,  TAD (TABLE)
        JMS I (FAR)
        JMS PASS
        EXIT
        PAGE
FAR,    0
        CLA CLL
        JMP I FAR
        PAGE
TABLE,  ZBLOCK 4
";

#[derive(Default)]
struct Bench {
    sources: Sources,
    core: Core,
}

impl Bench {
    fn know(&mut self, name: &str, text: &str) -> Assembly {
        let assembly = assemble(&[Source::new(name, text)]);
        assert!(!assembly.has_errors(), "{}", assembly.report());
        self.sources.add(assembly.map());
        assembly
    }

    /// Loads a program with each of its pages, from 1 on, where `pages` says.
    fn load(&mut self, assembly: &Assembly, pages: &[u8]) {
        let moved = |address: Address, moves| match moves {
            true => search::on_page(Page::new(pages[address.page().index() - 1]), address),
            false => address,
        };
        for word in &assembly.map().words {
            self.core[moved(word.address, word.moves)] = moved(word.word.address(), word.pointer).word();
        }
    }

    fn atlas(&self) -> Atlas {
        Atlas::survey(&self.sources, &self.core)
    }

    fn find(&self, label: &str) -> Result<u16, String> {
        self.atlas().address_of(label).map(Address::bits)
    }
}

#[test]
fn an_empty_core_has_no_programs() {
    let mut bench = Bench::default();
    bench.know("pack.pal", PACKAGE);
    assert!(bench.atlas().residents().is_empty());
    assert!(bench.find("DOUBLE").unwrap_err().contains("nor a label of a program in core"));
}

#[test]
fn both_copies_of_a_package_are_labelled_and_a_label_means_the_one_that_the_keys_lead_to() {
    let mut bench = Bench::default();
    let package = bench.know("pack.pal", PACKAGE);
    for (pages, entry) in [([0o20, 0o21], 0o4000), ([4, 5], 0o1000), ([0o30, 0o31], 0o6000)] {
        bench.load(&package, &pages);
        assert_eq!(bench.find("double"), Ok(entry));
    }
    let atlas = bench.atlas();
    assert_eq!([0o1200, 0o4200, 0o6200].map(|at| atlas.label(Address::new(at))), [Some("FAR"); 3]);
    assert_eq!(atlas.extent(&atlas.residents()[0]), "0020, 6000-6202");
    assert_eq!(bench.find("pack.FAR+2"), Ok(0o6202));
}

#[test]
fn instructions_read_as_their_source_wrote_them() {
    let mut bench = Bench::default();
    let package = bench.know("pack.pal", PACKAGE);
    bench.load(&package, &[0o20, 0o21]);
    let atlas = bench.atlas();
    let text: Vec<_> = (0o4002..=0o4007).map(Address::new).map(|at| atlas.disassemble(at, bench.core[at])).collect();
    assert_eq!(text, ["ISZ COUNT", "BEEP", "JMP .-1", "TAD (5)", "JMS I (FAR)", "JMP I DOUBLE"]);
    assert_eq!(atlas.position(Address::new(0o4003)).as_deref(), Some("DOUBLE+3"));
    assert_eq!(atlas.source_line(Address::new(0o4003)), Some(("pack.pal:11".to_owned(), "BEEP")));
}

#[test]
fn a_scattered_job_is_found_through_its_pointers_and_not_by_a_stale_page() {
    let mut bench = Bench::default();
    let job = bench.know("spread.pal", JOB);
    bench.load(&job, &[0o17, 0o35, 0o36]);
    bench.load(&job, &[0o17, 0o25, 0o14]);
    assert_eq!(["BEGIN", "FAR", "TABLE"].map(|label| bench.find(label)), [Ok(0o3616), Ok(0o5200), Ok(0o3000)]);
    assert_eq!(bench.atlas().disassemble(Address::new(0o3621), bench.core[Address::new(0o3621)]), "EXIT");
}

#[test]
fn of_two_versions_the_one_in_core_counts_even_when_patched() {
    let mut bench = Bench::default();
    let old = bench.know("a.pal", "CLA; IAC; RAL; RAR; CMA; CML; HERE, HLT; JMP .");
    bench.know("a.pal", "CLA; IAC; RAL; RAR; CMA; CML; NOP; HERE, HLT; JMP .");
    bench.load(&old, &[]);
    bench.core[Address::new(0o201)] = Word::new(0o7000);
    assert_eq!(bench.find("HERE"), Ok(0o206));
    assert_eq!(bench.atlas().residents().len(), 1);
}

#[test]
fn every_bundled_program_is_recognised_as_itself() {
    for program in software::all() {
        let mut bench = Bench::default();
        program.program().words().for_each(|(address, word)| bench.core[address] = word);
        let atlas = bench.atlas();
        let best = atlas.residents().first().map(|resident| resident.profile().map());
        assert!(
            best.is_some_and(|map| Arc::ptr_eq(map, program.map())),
            "{}: {:?}",
            program.name,
            best.map(|map| map.title())
        );
    }
}

#[test]
fn a_damaged_map_names_nothing_that_is_not_there() {
    let mut bench = Bench::default();
    let assembly = assemble(&[Source::new("a.pal", "GO, CLA; IAC; HLT")]);
    let mut map = (**assembly.map()).clone();
    map.words.iter_mut().for_each(|word| (word.file, word.line, word.segment) = (9, 0, usize::MAX));
    bench.sources.add(&Arc::new(map));
    bench.load(&assembly, &[]);
    assert_eq!(bench.atlas().source_line(Address::new(0o200)), None);
    assert_eq!(bench.find("GO"), Ok(0o200));
}
