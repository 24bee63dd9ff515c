use std::fs;

use tempfile::TempDir;

use super::*;

const COUNTER: &str = ".RELOCATABLE\nSTART, CLA\nLOOP, IAC\n ISZ COUNT\n JMP LOOP\n HLT\nCOUNT, -3\n";

struct Desk {
    folder: TempDir,
    workstation: Workstation,
}

impl Desk {
    fn with(text: &str) -> Self {
        let desk = Self { folder: tempfile::tempdir().unwrap(), workstation: Workstation::default() };
        desk.write(text);
        desk
    }

    fn write(&self, text: &str) {
        fs::write(self.folder.path().join("a.pal"), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    fn try_run(&mut self, script: &str) -> Result<String, String> {
        self.workstation.try_script_in(self.folder.path(), script).map(|(out, _)| out)
    }

    #[track_caller]
    fn run(&mut self, script: &str) -> String {
        self.try_run(script).unwrap()
    }

    fn texts(&self) -> Vec<&str> {
        self.workstation.desk.documents.all().iter().map(|document| &*document.text).collect()
    }
}

#[test]
fn a_source_goes_to_core_at_any_page_and_its_labels_follow() {
    let out = Desk::with(COUNTER)
        .run("assemble a.pal at 3000 start\nrun\nassert ac 3\nexamine count\nwhere loop+1\nprograms");
    assert_eq!(out, "3005: 0000\n3002: LOOP+1 at a.pal:4: ISZ COUNT\na: 3000-3005\n");
}

#[test]
fn a_source_goes_to_the_reader_and_loads_through_the_shrimp_loader() {
    Desk::with(COUNTER)
        .run("load @shrimp\nassemble a.pal to reader\ngo 7753\nrun\nassert ac 0\ngo start\nrun\nassert ac 3");
}

#[test]
fn a_source_goes_to_a_tape_with_its_listing_but_never_over_itself() {
    let mut desk = Desk::with(COUNTER);
    desk.run("assemble a.pal to tape a.bin as bin listing a.lst\nload a.bin\nassert count 7775");
    assert!(desk.read("a.lst").contains("0205  7775"));
    assert!(desk.try_run("assemble a.pal to tape ./a.pal").unwrap_err().contains("would be overwritten"));
    assert_eq!(desk.read("a.pal"), COUNTER);
}

#[test]
fn a_faulty_source_changes_nothing() {
    let mut desk = Desk::with("CLA\nTAD NOWHERE");
    assert!(desk.try_run("assemble a.pal").unwrap_err().contains("a.pal:2:5: error: `NOWHERE` is not defined"));
    desk.run("assert 200 0");
    desk.write("CLA");
    assert!(desk.try_run("assemble a.pal at 3000").unwrap_err().contains("fixed, not relocatable"));
    assert!(desk.try_run("new-source job\nassemble").unwrap_err().contains("gets its pages from MONIKOR"));
}

#[test]
fn a_breakpoint_on_a_line_waits_for_the_program_on_any_page_and_stays_with_its_line() {
    let mut desk = Desk::with(COUNTER);
    desk.run("symbols a.pal\nbreak line 5 if ac == 2\nassemble a.pal at 5000 start\nrun\nassert pc 5003\nassert ac 2");
    desk.write(&COUNTER.replace("CLA\n", "CLA\n CLL\n NOP\n"));
    assert_eq!(
        desk.run("assemble a.pal at 600 start\nrun\nassert pc 605\nbreakpoints"),
        "1: break line 7 if AC == 0002\n"
    );
    assert!(desk.try_run("break line 1 of a").unwrap_err().contains("line 1 of a makes no word"));
}

#[test]
fn a_label_of_two_bundled_programs_must_be_qualified() {
    let mut workstation = Workstation::after("assemble @hello at 4000\nload @shrimp");
    assert_eq!(workstation.script("examine hello.hello"), format!("4000: {}\n", workstation.word(0o4000)));
    assert!(workstation.failure_of("examine shrimp.hello").contains("nor a label"));
}

#[test]
fn a_word_is_patched_in_pal_with_the_labels_of_the_program_that_lies_there() {
    let mut desk = Desk::with(COUNTER);
    desk.run("assemble a.pal at 3000\npatch loop \"tad count\"\nassert loop 1205\npatch loop \"-3\"\nassert loop 7775");
    for (text, cause) in
        [("TAD (5)", "no literal"), ("JMP 200", "off-page"), ("TAD NONE", "nor a label"), ("18", "octal")]
    {
        assert!(desk.try_run(&format!("patch loop \"{text}\"")).unwrap_err().contains(cause), "{text}");
    }
}

#[test]
fn the_program_template_prints_the_alphabet() {
    assert_eq!(Workstation::default().script("new-source program\nassemble start\nrun"), "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

#[test]
fn saving_keeps_the_line_ends_and_does_not_overwrite_another_programs_changes() {
    let mut desk = Desk::with("CLA\r\n");
    desk.run("edit a.pal\nsource-line \"HLT\"\nsave-source");
    assert_eq!(desk.read("a.pal"), "CLA\r\nHLT\r\n");
    desk.write("THEIRS");
    assert!(desk.try_run("source-line \"IAC\"\nsave-source").unwrap_err().contains("another program has changed it"));
    desk.run("save-source b.pal");
    assert_eq!([desk.read("a.pal"), desk.read("b.pal")], ["THEIRS", "CLA\nHLT\nIAC\n"]);
}

#[test]
fn unsaved_edits_outlast_reopening_closing_a_cold_start_and_a_restore() {
    let mut desk = Desk::with("1\n");
    desk.run(
        "save empty.bol8\nedit a.pal\nsource-line \"2\"\nsave early.bol8\nsource-line \"3\"\nedit ./a.pal\ncold-start",
    );
    assert!(desk.try_run("close-source").unwrap_err().contains("unsaved edits"));
    desk.run("restore empty.bol8");
    assert_eq!(desk.texts(), ["1\n2\n3\n"]);
    desk.run("restore early.bol8\nrestore early.bol8");
    assert_eq!(desk.texts(), ["1\n2\n3\n", "1\n2\n"]);
}
