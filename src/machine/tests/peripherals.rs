//! The teletype and the paper tape units.

use std::fs;

use crate::arch::{Span, Word};
use crate::machine::Reader;
use crate::runner::Workstation;

const ECHO: &str = "*200\nKCC\nGO, KSF; JMP GO; KRB; TLS; TSF; JMP .-1; JMP GO\n";

fn running(pal: &str) -> Workstation {
    let mut workstation = Workstation::default();
    workstation.load_pal(pal);
    workstation.script("go 200");
    workstation
}

#[test]
fn the_teletype_prints_ten_characters_a_second() {
    let mut workstation = running("*200\nGO, CLA; TAD (\"A; TLS; TSF; JMP .-1; JMP GO\n");
    assert_eq!(workstation.script("run 5050ms"), "A".repeat(50));
}

#[test]
fn typed_keys_arrive_as_the_teletype_sends_them() {
    let mut workstation = running("*10\n277\n*200\nGO, KSF; JMP GO; KRB; DCA I 10; JMP GO\n");
    workstation.script("type \"a\\003\\033\\010\\r\"\nrun 1s\nassert 300-305 301 203 375 377 215 0");
}

#[test]
fn no_key_is_lost_however_slowly_the_program_reads() {
    let mut workstation = running(ECHO);
    let text = "THE QUICK BROWN FOX ".repeat(200);
    workstation.script(&format!("press stop\ntype \"{text}\"\nwait 5s\ngo 201"));
    assert_eq!(workstation.script("run 20min"), text);
}

#[test]
fn a_character_under_way_is_printed_after_a_halt() {
    let mut workstation = running("*200\nTAD (\"Z; TLS; HLT\n");
    assert_eq!(workstation.script("expect \"Z\""), "Z");
    assert!(workstation.failure_of("expect \"Z\"").contains("before the machine halted"));
}

#[test]
fn the_fast_reader_and_punch_copy_a_tape_at_the_pace_of_the_punch() {
    let folder = tempfile::tempdir().unwrap();
    let frames: Vec<u8> = (0..=255).collect();
    fs::write(folder.path().join("in"), &frames).unwrap();
    let mut workstation = running("*200\nGO, RFC; RSF; JMP .-1; CLA; RRB; PLS; PSF; JMP .-1; JMP GO\n");
    let script = "attach fast-reader in raw\nattach fast-punch out\nrun 1s";
    workstation.try_script_in(folder.path(), script).unwrap();
    // A frame takes 3.3 ms to read and 15.8 ms to punch.
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), frames[..52]);
    workstation.script("run 10s\ndetach fast-punch");
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), frames);
}

#[test]
fn a_host_text_file_reads_as_a_punched_tape_and_the_punch_copies_the_print() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("in"), "one\ntwo").unwrap();
    let (printed, _) =
        running(ECHO).try_script_in(folder.path(), "attach reader in\nattach punch out\nrun 60s").unwrap();
    assert!(printed.starts_with("ONE\r\nTWO"), "{printed:?}");
    let punched = fs::read(folder.path().join("out")).unwrap();
    assert!(punched.windows(5).any(|five| five == [0o317, 0o316, 0o305, 0o215, 0o212]), "{punched:?}");
}

#[test]
fn start_drops_a_reader_frame_that_is_under_way_and_leaves_it_on_the_tape() {
    let mut workstation = running("*200\nKCC; HLT; KSF; JMP .-1; HLT\n");
    workstation.script("attach reader @stray\nrun");
    let position =
        |workstation: &Workstation| workstation.machine().devices.reader(Reader::Teletype).reel().unwrap().position;
    let before = position(&workstation);
    workstation.script("go 202\nrun 1s\nassert running");
    assert_eq!(position(&workstation), before);
}

#[test]
fn the_toggled_loader_is_the_listing_of_appendix_ii_and_reads_its_example_tape() {
    let folder = tempfile::tempdir().unwrap();
    let frames = "200 200 100 001 100 001 301 100 001 102 000 072 000 012 005 060 046 074 002 052 000 003 001 \
                  177 077 100 000 140 011 177 077 074 002 200 200";
    let tape: Vec<_> = frames.split(' ').map(|frame| u8::from_str_radix(frame, 8).unwrap()).collect();
    fs::write(folder.path().join("a"), tape).unwrap();
    let mut workstation = Workstation::after(
        "toggle loader\nassert 7747-7776 3346 7004 1377 1000 3000 6032 5360 6036 7166 7146 6031 5361 7510 5356 \
         7006 6034 3377 1377 7430 5347 3746 2346 5350 1000",
    );
    let script = "attach reader a\ngo 7753\nrun\nassert pc 0\nassert ac 0\nassert 200-205 7200 1205 6046 7402 5200 301";
    workstation.try_script_in(folder.path(), script).unwrap();
    assert!(workstation.machine().now().nanos() > Span::from_secs(3).nanos());
    assert_eq!(workstation.word(0o7777), Word::new(0o7402));
}
