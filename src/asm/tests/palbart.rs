//! Comparison with `palbart`, an independent cross-assembler.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use super::random::{self, Dialect};
use super::*;
use crate::media::paper;

fn palbart(text: &str) -> Vec<(u16, u16)> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("x.pal"), text).unwrap();
    Command::new("palbart").arg("x.pal").current_dir(&folder).output().expect("palbart is not installed");
    assert_eq!(fs::read_to_string(folder.path().join("x.err")).unwrap_or_default(), "", "{text}");
    let loaded = paper::load(&fs::read(folder.path().join("x.bin")).unwrap()).unwrap().words;
    loaded.iter().map(|(address, word)| (address.bits(), word.bits())).collect::<BTreeMap<_, _>>().into_iter().collect()
}

#[test]
#[ignore = "needs palbart"]
fn random_programs_give_the_same_words_as_with_palbart() {
    for seed in 0..300 {
        let dialect = if seed % 5 == 0 { Dialect::PalIii } else { Dialect::Pal8 };
        let text = random::program(seed, dialect, 0o200 * (1 + seed as u16 % 28));
        let (ours, theirs) = (image(&assembled(&text)), palbart(&text));
        let difference = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs);
        assert!(ours == theirs, "seed {seed}: {difference:?}\n{}", assembled(&text).listing());
    }
}
