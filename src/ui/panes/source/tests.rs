use egui::{Key, Modifiers};

use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

fn write(window: &mut Window, text: &str) {
    window.click("Source text");
    window.press(Modifiers::COMMAND, Key::A);
    window.harness.event(egui::Event::Paste(text.to_owned()));
    window.settle();
}

#[test]
fn an_error_shows_as_it_is_typed_and_one_key_runs_the_mended_program() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::showing(PaneId::Source, "");
    window.click("Write a program");
    write(&mut window, "*200\n\tTAD FIVE\n\tHLT\n");
    assert!(window.shows("1 error; line 2: `FIVE` is not defined"));
    window.type_text("FIVE,\t5");
    assert!(window.shows("3 words, fixed"));
    window.press(Modifiers::NONE, Key::F5);
    window.script("run\nassert ac 5");
    window.click("Close the source");
    window.click("Save");
    window.choose(&folder.path().join("five.pal"));
    assert_eq!(std::fs::read_to_string(folder.path().join("five.pal")).unwrap(), "*200\n\tTAD FIVE\n\tHLT\nFIVE,\t5");
    assert!(window.shows("five.pal") && !window.shows("•"));
}

#[test]
fn a_breakpoint_on_a_line_stops_a_relocated_program_and_the_pane_follows() {
    let mut window = Window::showing(PaneId::Source, "load @sharky\nnew-source");
    write(&mut window, ".RELOCATABLE\n*200\nGO, CLA IAC\nCLL RAL\nTAD K\nRTL\nDCA K\nCMA\nHLT\nK, 3\n");
    window.click("Breakpoint on line 6");
    window.press(Modifiers::SHIFT, Key::F5);
    window.script("go 7600\nrun\nswitches 3400\npress cont\nrun\ngo 3400\nrun\nassert pc 3403");
    assert!(window.shows("The PC is at line 6"));
    window.press(Modifiers::NONE, Key::F10);
    assert!(window.shows("The PC is at line 7"));
}

#[test]
fn the_job_of_the_guide_is_pasted_in_and_runs_under_monikor_where_its_source_follows() {
    let guide = crate::testing::first_program(include_str!("../../../../docs/jobs.md"));
    let mut window = Window::showing(PaneId::Source, "load @monikor start\nexpect \"READY\"");
    window.click("Write a job for MONIKOR");
    write(&mut window, guide);
    window.click("Run");
    window.script("expect \"12 SQUARED IS 144\"\nbreak done\ntype \"SQUARE 3\\r\"\nrun 5s");
    let line = guide.lines().position(|line| line.starts_with("DONE,")).unwrap() + 1;
    assert!(window.shows(&format!("The PC is at line {line}")) && window.view().machine().processor.pc.bits() > 0o3000);
}

#[test]
fn a_stop_in_a_bundled_program_shows_its_source() {
    let mut window = Window::showing(PaneId::Source, "");
    window.script("load @stray\nbreak store\ngo 200\nrun");
    assert!(window.shows("stray.pal") && window.shows("The PC is at line"));
    assert!(window.view().desk.documents.all().is_empty());
}

/// A folder with `main.pal`, which takes `FIVE` from `part.pal`, and the script line that opens it.
fn source_in_two_files(part: &str) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let main = folder.path().join("main.pal");
    std::fs::write(&main, "*200\nTAD FIVE\nHLT\nINCLUDE \"part.pal\"\n").unwrap();
    std::fs::write(folder.path().join("part.pal"), part).unwrap();
    (folder, format!("edit {main:?}"))
}

#[test]
fn run_sees_a_mended_include() {
    let (folder, edit) = source_in_two_files("FOUR, 4\n");
    let mut window = Window::showing(PaneId::Source, &edit);
    assert!(window.shows("`FIVE` is not defined"));
    std::fs::write(folder.path().join("part.pal"), "FIVE, 5\n").unwrap();
    window.click("Run");
    window.script("run\nassert ac 5");
}

#[test]
fn a_restored_source_reads_its_includes_only_when_asked() {
    let (folder, edit) = source_in_two_files("FIVE, 5\n");
    let saved = folder.path().join("saved.bol8");
    let first = Window::showing(PaneId::Source, &format!("{edit}\nsave {saved:?}"));
    assert!(first.shows("3 words, fixed"));
    let mut window = Window::showing(PaneId::Source, &format!("restore {saved:?}"));
    assert!(window.shows("main.pal") && !window.shows("3 words") && !window.shows("is not defined"));
    window.click("Check it");
    assert!(window.shows("3 words, fixed"));
}
