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
