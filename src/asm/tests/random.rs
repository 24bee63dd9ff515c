//! Seeded random programs that are sound, for comparing with other assemblers and with relocation.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;
use crate::arch::Page;

const LABELS_ON_A_PAGE: usize = 20;
const PAGES: usize = 3;

/// How much of the language a program uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    PalIii,
    Pal8,
    /// PAL8, with only such words as a loader can relocate.
    Relocatable,
}

struct Writer {
    rng: Pcg32,
    dialect: Dialect,
    page: usize,
}

/// A program of three pages from `origin`, with variables on page zero.
pub(crate) fn program(seed: u64, dialect: Dialect, origin: u16) -> String {
    let mut writer = Writer { rng: Pcg32::seed_from_u64(seed), dialect, page: 0 };
    let mut text = "/ RANDOM\nV0=10\nV1=V0+13\nV2=77\nCALL=JMS I V1\nFIXMRI LOAD=1400\n".to_owned();
    for page in 0..PAGES {
        writer.page = page;
        let uses_page = page > 0 && dialect != Dialect::PalIii && writer.rng.random();
        text += &if uses_page { "PAGE\n".to_owned() } else { format!("*{:o}\n", origin + 0o200 * page as u16) };
        for label in 0..LABELS_ON_A_PAGE {
            let more = if writer.rng.random_ratio(1, 4) { format!("; {}", writer.statement()) } else { String::new() };
            text += &format!("P{page}L{label},\t{}{more}\t/ REMARK\n", writer.statement());
        }
    }
    text + "$\n"
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices.choose(&mut self.rng).unwrap()
    }

    fn number(&mut self) -> String {
        let bits = self.rng.random_range(1..=12);
        format!("{:o}", self.rng.random_range(1..1 << bits))
    }

    fn label_on(&mut self, page: usize) -> String {
        format!("P{page}L{}", self.rng.random_range(0..LABELS_ON_A_PAGE))
    }

    fn label(&mut self) -> String {
        let page = self.rng.random_range(0..PAGES);
        self.label_on(page)
    }

    fn constant(&mut self) -> String {
        let operators: &[_] = if self.dialect == Dialect::PalIii { &["+", "-"] } else { &["+", "-", "!", "&", "^"] };
        let mut text = format!("{}{}", self.pick(&["", "", "-"]), self.number());
        // palbart divides a 16-bit intermediate result where a PDP-8 has 12 bits, so a division comes first.
        if self.dialect != Dialect::PalIii && self.rng.random_ratio(1, 5) {
            text += &format!("%{}", self.number());
        }
        for _ in 0..self.rng.random_range(0..3) {
            text += self.pick(operators);
            text += &if self.rng.random() { self.number() } else { self.pick(&["V0", "V1", "V2"]).to_owned() };
        }
        text
    }

    fn value(&mut self) -> String {
        match self.rng.random_range(0..7) {
            0 => self.label(),
            1 => format!("{}+{}", self.label(), self.number()),
            2 => format!("{}-{}", self.label(), self.label()),
            3 if self.dialect != Dialect::Relocatable => format!("-{}+{}-.", self.label(), self.label()),
            3 | 4 if self.dialect != Dialect::PalIii => {
                format!("{}&{}", self.label(), self.pick(&["177", "7600", "17"]))
            }
            _ => self.constant(),
        }
    }

    fn statement(&mut self) -> String {
        let instruction = self.pick(&["AND", "TAD", "ISZ", "DCA", "JMS", "JMP"]);
        let mode = self.pick(&["", " I"]);
        match self.rng.random_range(0..if self.dialect == Dialect::PalIii { 9 } else { 16 }) {
            0 | 1 => format!("{instruction}{mode} {}", self.label_on(self.page)),
            2 => format!("{instruction}{mode}{} {}", self.pick(&["", " Z"]), self.pick(&["V0", "V1+2", "V2-V0", "5"])),
            3 => format!("{instruction}{mode} .+{}", self.rng.random_range(0..8)),
            4 => format!("{} {}", self.pick(&["CLA", "CLL", "STA", "STL"]), self.pick(&["CMA", "RAL", "RTR", "CIA"])),
            5 => format!("{} {}", self.pick(&["SZA", "SPA", "SNL", "SKP"]), self.pick(&["CLA", "OSR", "HLT", "SMA"])),
            6 => self.pick(&["KSF", "KRB", "TLS", "ION", "RRB RFC", "PLS", "CALL", "LOAD V1", "GLK", "LAS"]).to_owned(),
            7 => self.value(),
            8 => format!("DECIMAL; {}; OCTAL", self.rng.random_range(0..4096)),
            9 => format!("{instruction}{mode} ({}{}", self.value(), self.pick(&[")", ""])),
            10 if self.dialect == Dialect::Pal8 => format!("{instruction}{mode} [{}]", self.constant()),
            10 | 11 => format!("{instruction} {}", self.label()),
            12 => format!("TAD (\"{}-1)", self.pick(&["A", "0", "?", "*"])),
            13 => format!("TEXT {}", self.pick(&["/AB/", "\"A/C\"", "'1; 2'", "@Z@"])),
            14 => format!("ZBLOCK {}", self.rng.random_range(1..4)),
            _ => {
                let test = self.pick(&["IFDEF V0", "IFNDEF V1", "IFDEF NEVER", "IFZERO V0-10", "IFNZRO V2&100"]);
                format!("{test} <TAD ({})>", self.constant())
            }
        }
    }
}

#[test]
fn relocating_a_program_gives_what_assembling_at_that_page_gives() {
    let at = |seed, page: Page| {
        assembled(&format!(
            ".RELOCATABLE; .KEY 20; P1L3; 5\n{}",
            program(seed, Dialect::Relocatable, page.first().bits())
        ))
    };
    let mut rng = Pcg32::seed_from_u64(3);
    for seed in 0..200 {
        let [nominal, chosen] = [(); 2].map(|()| Page::new(rng.random_range(1..28)));
        let (assembly, expected) = (at(seed, nominal), at(seed, chosen));
        assert!(!assembly.program().relocators.is_empty());
        assert_eq!(&assembly.program().relocated(chosen).unwrap(), expected.program(), "seed {seed}");
    }
}

#[test]
fn letter_case_makes_no_difference() {
    for seed in 0..20 {
        let text = program(seed, Dialect::Pal8, 0o200);
        let lower = text.to_lowercase().replace("(\"a", "(\"A");
        assert_eq!(image(&assembled(&lower)), image(&assembled(&text)), "seed {seed}");
    }
}
