use crate::asm::Format;
use crate::media::paper;
use crate::software;
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

#[test]
fn a_tape_from_the_shelf_is_inspected_and_converted() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::showing(PaneId::Shelf, "");
    window.click("PACKAGE");
    window.click("Inspect");
    for fact in ["group 0003, program 0003", "0024=1003", ", right", "JMS I 0024"] {
        assert!(window.shows(fact), "{fact}");
    }
    window.click("Convert…");
    window.click("To RIM…");
    window.choose(&folder.path().join("a"));
    let expected = paper::convert(&software::find("package").unwrap().tape(), Format::Rim).unwrap();
    assert_eq!(std::fs::read(folder.path().join("a")).unwrap(), expected);
}

#[test]
fn a_program_from_the_shelf_starts_and_the_tape_in_the_reader_shows() {
    let mut window = Window::showing(PaneId::Shelf, "");
    window.click("Load and start");
    window.script("expect \"HELLO FROM BOL\"");
    window.click("Put in the reader");
    window.click("Tape inspector pane");
    assert!(window.shows("SHRIMP: ") && window.shows("HELLO"));
}
