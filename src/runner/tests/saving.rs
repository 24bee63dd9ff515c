//! Saved sessions that are moved, damaged or made up.

use std::fs;

use ciborium::Value;
use rand::RngExt;
use rand_pcg::Pcg64;

use crate::arch::Span;
use crate::runner::{Command, Workstation};
use crate::session::file;
use crate::testing::seeded;

#[test]
fn a_session_holds_its_tapes_and_touches_no_other_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("hello"), crate::software::find("hello").unwrap().tape()).unwrap();
    let script = "toggle loader\nattach reader hello\nattach punch out\ngo 7753\nrun 5s\nsave half.bol8";
    Workstation::default().try_script_in(folder.path(), script).unwrap();
    fs::remove_file(path("hello")).and(fs::remove_file(path("out"))).unwrap();

    let (printed, _) = Workstation::default().try_script_in(folder.path(), "restore half.bol8\nrun").unwrap();
    assert!(printed.starts_with("HELLO FROM BOL"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_bad_file_is_named_for_what_it_is_and_the_machine_stays() {
    let mut workstation = Workstation::after("load @stray\ngo 200\nrun 1s");
    let (before, folder) = (workstation.session(), tempfile::tempdir().unwrap());
    let good = file::encode(&before).unwrap();
    let changed = |at: usize, byte| [&good[..at], &[byte], &good[at + 1..]].concat();
    let bomb = {
        let body = [&u64::MAX.to_le_bytes()[..], &good[24..]].concat();
        [&good[..12], &crc32fast::hash(&body).to_le_bytes(), &body].concat()
    };
    for (bytes, cause) in [
        (b"run 1s".to_vec(), "not a saved bol8 session"),
        (changed(8, 2), "newer bol8 (format 2"),
        (changed(100, !good[100]), "damaged: its checksum is wrong"),
        (good[..good.len() / 2].to_vec(), "damaged"),
        (good[..10].to_vec(), "cut short"),
        (bomb, "the limit is 256 MiB"),
    ] {
        fs::write(folder.path().join("bad.bol8"), bytes).unwrap();
        let failure = workstation.try_script_in(folder.path(), "restore bad.bol8").unwrap_err();
        assert!(failure.contains(cause) && failure.contains("bad.bol8"), "{failure}");
        assert!(workstation.session() == before);
    }
}

#[test]
fn undo_brings_back_what_a_cold_start_replaced() {
    Workstation::after("deposit 20 1\ncold-start\nassert 20 0\ndeposit 20 2\nundo\nassert 20 1\nundo\nassert 20 2");
}

/// Gives one number or truth value somewhere in `value` another content. Long lists get no more than their share.
fn disturb(value: &mut Value, rng: &mut Pcg64) {
    match value {
        Value::Integer(number) => {
            let extremes = [0, 1, 255, 4096, 65_535, u32::MAX.into(), u64::MAX - 1, u64::MAX];
            *number = extremes.get(rng.random_range(0..10)).map_or(rng.random::<u64>() >> 30, |n| *n).into();
        }
        Value::Float(number) => *number = [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e300][rng.random_range(0..5)],
        Value::Bool(truth) => *truth = !*truth,
        Value::Bytes(bytes) => bytes.truncate(rng.random_range(0..=bytes.len())),
        Value::Array(items) if rng.random_ratio(1, 4) => items.truncate(rng.random_range(0..=items.len())),
        Value::Array(items) if !items.is_empty() => {
            let index = rng.random_range(0..items.len());
            disturb(&mut items[index], rng);
        }
        Value::Map(fields) if !fields.is_empty() => {
            // The devices have the most to go wrong.
            let deepest = ["state", "machine", "devices"].map(|name| Value::Text(name.into()));
            let onwards = fields.iter().position(|(name, _)| deepest.contains(name)).filter(|_| rng.random_ratio(4, 5));
            let index = onwards.unwrap_or_else(|| rng.random_range(0..fields.len()));
            disturb(&mut fields[index].1, rng);
        }
        _ => {}
    }
}

#[test]
fn a_made_up_session_with_a_right_checksum_is_refused_or_runs() {
    let live = Workstation::after(include_str!("../../../assets/live.do"));
    let tree = Value::serialized(&live.session()).unwrap();
    let mut accepted = 0;
    for seed in crate::testing::fuzz_seeds(40) {
        let (mut tree, mut rng, mut content) = (tree.clone(), seeded(seed), Vec::new());
        (0..3).for_each(|_| disturb(&mut tree, &mut rng));
        ciborium::into_writer(&tree, &mut content).unwrap();
        println!("seed {seed}");
        if let Ok(session) = file::decode(&file::pack(&content).unwrap()) {
            let mut workstation = Workstation::default();
            workstation.replace(session);
            workstation.script("type \"A\"");
            workstation.execute(Command::Wait(Span::from_millis(150))).unwrap();
            accepted += 1;
        }
    }
    assert!(accepted > 5);
}
