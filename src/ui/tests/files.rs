//! A file's content decides what is done with it, whatever its name.

use std::path::PathBuf;

use tempfile::TempDir;

use super::BUSY;
use crate::machine::Reader;
use crate::media::paper::{self, Format};
use crate::software;
use crate::ui::harness::Window;
use crate::ui::open::{self, Opening};
use crate::ui::panes::PaneId;
use crate::ui::shell::Action;

fn file(bytes: impl AsRef<[u8]>) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("misnamed.rim");
    std::fs::write(&path, bytes).unwrap();
    (folder, path)
}

fn hello_as_bin() -> Vec<u8> {
    paper::convert(&software::find("hello").unwrap().tape(), Format::Bin).unwrap()
}

#[test]
fn files_go_to_the_pane_of_their_kind() {
    let kinds: [(&[u8], PaneId); 5] = [
        (software::find("hello").unwrap().text.as_bytes(), PaneId::Source),
        (b"*200\r\nstart, cla\r\n hlt\r\n", PaneId::Source),
        (b"\x02\0\0\0\x01\x02\x02\0\0\0\0\0\0\0", PaneId::Magtape),
        (b"channel,counts\n0,5\n1,7\n2,90\n3,4\n", PaneId::Display),
        (b"$SPEC_ID:\nx\n$DATA:\n0 2\n1\n2\n3\n", PaneId::Display),
    ];
    for (bytes, pane) in kinds {
        let opening = open::examine(&file(bytes).1);
        assert!(matches!(opening, Ok(Opening::Plain(Action::Hand(found, _))) if found == pane), "{pane:?}");
    }
}

#[test]
fn a_dropped_binary_tape_runs_after_one_click() {
    let (_folder, path) = file(hello_as_bin());
    let mut window = Window::cold();
    window.drop_file(&path);
    assert!(window.shows("This is a BIN tape"));
    window.click("Load and start at 0200");
    window.script("expect \"HELLO FROM BOL\"");
    assert!(window.shows("HELLO FROM BOL"));
}

#[test]
fn a_damaged_tape_is_named_as_such_and_can_still_be_mounted() {
    let mut tape = hello_as_bin();
    tape[41] ^= 1;
    let (_folder, path) = file(tape);
    let mut window = Window::cold();
    window.drop_file(&path);
    assert!(window.shows("wrong checksum in segment 1"));
    window.click("Fast reader");
    assert!(window.view().machine().devices.reader(Reader::Fast).reel().is_some());
}

#[test]
fn a_dropped_script_waits_for_a_yes_and_a_faulty_one_names_its_line() {
    let (_folder, path) = file("# two lines\nswitches 1234\npress load-add\n");
    let mut window = Window::cold();
    window.drop_file(&path);
    assert_eq!(window.view().machine().processor.pc.bits(), 0);
    window.click("Run on a cold machine");
    assert_eq!(window.view().machine().processor.pc.bits(), 0o1234);
    window.drop_file(&file("switches 1234\npress dep\npres start\n").1);
    assert!(window.shows("misnamed.rim:3: unknown command `pres`"));
}

#[test]
fn what_cannot_be_opened_is_explained_and_the_machine_stays_as_it_is() {
    let mut window = Window::showing(PaneId::Panel, BUSY);
    let (folder, path) = file([]);
    let before = window.view().state.clone();
    for (path, cause) in
        [(path.as_path(), "it is empty"), (folder.path(), "not a file"), (&path.join("x"), "cannot read")]
    {
        window.drop_file(path);
        assert!(window.shows(cause), "{cause}");
        window.click("Close");
    }
    window.act(crate::runner::Command::Save(path.clone()));
    let saved = std::fs::read(&path).unwrap();
    std::fs::write(&path, &saved[..saved.len() - 9]).unwrap();
    window.drop_file(&path);
    assert!(window.shows("it is damaged"));
    assert!(window.view().state == before);
}
