//! Seeded nonsense, which must give errors and never a panic.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::*;
use crate::asm::{Format, source};

const PIECES: &str = "TAD JMP I Z A B LONGNAME1 LONGNAME2 A, B, A= B= . * 0 1 177 200 7600 7777 99 + - ! & ^ % ( ) [ ] < > \
    \" / $ , = PAGE ZBLOCK TEXT IFDEF IFNDEF IFZERO IFNZRO DECIMAL OCTAL FIELD EXPUNGE FIXMRI RELOC NOPUNCH ENPUNCH \
    DEVICE FILENAME EJECT INCLUDE magtape .RELOCATABLE .JOB .KEY .TERMINAL .SEGMENT .NAME .GROUP .VERSION é “ ↑ 漢 \u{c} \u{0}";

fn use_fully(assembly: &Assembly) {
    assert_eq!(assembly.report().is_empty(), assembly.diagnostics().is_empty());
    assert!(assembly.listing().contains("Free words"));
    for format in Format::ALL {
        assert!(assembly.tape(format).is_err() || !assembly.has_errors());
    }
}

#[test]
fn jumbled_pal_never_panics() {
    let (mut rng, pieces) = (Pcg32::seed_from_u64(1), PIECES.split(' ').collect::<Vec<_>>());
    let mut sound = 0;
    for _ in 0..3000 {
        let mut text = (*["", "", ".RELOCATABLE\n", ".JOB\n"].choose(&mut rng).unwrap()).to_owned();
        for _ in 0..rng.random_range(1..30) {
            text += pieces.choose(&mut rng).unwrap();
            text += [" ", " ", "", ";", "\n"].choose(&mut rng).unwrap();
        }
        let assembly = assemble(&[Source::new("fuzz.pal", &text)]);
        use_fully(&assembly);
        sound += usize::from(!assembly.has_errors());
    }
    assert!((50..2900).contains(&sound), "{sound} sound sources");
}

#[test]
fn random_bytes_never_panic() {
    let mut rng = Pcg32::seed_from_u64(2);
    for _ in 0..300 {
        let bytes: Vec<u8> = (0..rng.random_range(0..200)).map(|_| rng.random()).collect();
        use_fully(&assemble(&[Source::new("fuzz.pal", &source::decode(&bytes).unwrap_or_default())]));
    }
}
