use std::fs;

use serde_json::json;

use super::*;
use crate::media::magtape::image;
use crate::runner::TapeSource;
use crate::software::{self, library};

fn survey(name: &str, bytes: &[u8]) -> Result<Survey, Failure> {
    Survey::of(&TapeSource::Bytes { name: name.to_owned(), bytes: bytes.into() })
}

fn package() -> Vec<u8> {
    software::find("package").unwrap().tape()
}

#[test]
fn a_listing_has_identifiers_blocks_keys_relocators_checksum_and_disassembly() {
    let text = Workstation::default().script("inspect @hello words");
    for line in [
        "Paper tape: SHRIMP, 169 frames, 1 segment, 47 words; likely start 0200",
        "  Name         HELLO",
        "  Identifiers  group 0003, program 0001",
        "  Version      0001, relocatable",
        "  Blocks       0200-0255, 0020",
        "  Keys         0020=0200",
        "  Relocators   0220",
        "  Executes     JMP I 0020",
        "     39  0201  5215  JMP 0215",
        "     69  0220  0222  pointer, moves with the program",
    ] {
        assert!(text.lines().any(|printed| printed == line), "{line}\n{text}");
    }
    assert!(text.contains(", right\n"));
}

#[test]
fn json_has_the_same_facts() {
    let object = survey("package", &package()).unwrap().json(true).unwrap();
    let (segment, program) = (&object["segments"][0], software::find("package").unwrap().program());
    assert_eq!((&object["format"], &object["fault"]), (&json!("shrimp"), &json!(null)));
    assert_eq!(segment["blocks"][0]["words"], json!(program.blocks[0].words));
    assert_eq!(segment["relocators"], json!(program.relocators));
    assert_eq!(segment["keys"][0]["address"], 0o20);
    assert_eq!(segment["checksum"]["ok"], true);
}

#[test]
fn a_changed_frame_is_a_fault_and_the_tape_is_still_listed() {
    let mut tape = package();
    tape[60] ^= 1;
    let survey = survey("package", &tape).unwrap();
    assert!(survey.fault().unwrap().starts_with("wrong checksum in segment 1"));
    assert!(survey.text(false).contains("WRONG"));
}

#[test]
fn the_content_tells_paper_from_magnetic_tape() {
    let is_magnetic = |name, bytes: &[u8]| matches!(survey(name, bytes).unwrap(), Survey::Magnetic(_));
    let system = image::write(&library::system_tape());
    assert!(is_magnetic("system.bin", &system));
    assert!(!is_magnetic("package.tap", &package()));
    assert!(is_magnetic("marks.tap", &[0; 8]) && !is_magnetic("blank.bin", &[0; 8]));
    for length in [2, 20] {
        assert!(survey("cut.tap", &system[..length]).is_err_and(|cause| cause.to_string().contains("record 1")));
    }
}

#[test]
fn conversion_keeps_every_word_and_says_what_it_drops() {
    let folder = tempfile::tempdir().unwrap();
    let script = "attach reader @package\nconvert reader bin a\nconvert a rim b\nconvert b shrimp c";
    let (_, notices) = Workstation::default().try_script_in(folder.path(), script).unwrap();
    assert_eq!(notices.matches("holds only words").count(), 1);
    for (name, format) in [("a", Format::Bin), ("b", Format::Rim), ("c", Format::Shrimp)] {
        let tape = fs::read(folder.path().join(name)).unwrap();
        assert_eq!(paper::inspect(&tape).segments()[0].format, format);
        assert_eq!(paper::load(&tape).unwrap().words, paper::load(&package()).unwrap().words);
    }
}

#[test]
fn what_cannot_be_converted_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old"), "TEXT\n").unwrap();
    for (tape, cause) in [("@system", "magnetic"), ("old", "this is text"), ("punch", "no tape in the punch")] {
        let failure = Workstation::default().try_script_in(folder.path(), &format!("convert {tape} bin old"));
        assert!(failure.unwrap_err().contains(cause), "{tape}");
    }
    assert_eq!(fs::read(folder.path().join("old")).unwrap(), b"TEXT\n");
}
