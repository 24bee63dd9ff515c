//! Load and go, and the loading interlude.

use super::*;

fn printed_while_loading(tape: &[u8]) -> (Option<Word>, String) {
    let mut desk = Desk::with("shrimp");
    (desk.read(tape), desk.printed())
}

#[test]
fn hello_starts_by_itself_unless_the_tape_was_misread() {
    let mut tape = software::named("hello").unwrap().tape();
    assert_eq!(printed_while_loading(&tape), (GOOD, "HELLO FROM BOL, AMSTERDAM\n".to_owned()));
    tape[100] ^= 1;
    let (ac, printed) = printed_while_loading(&tape);
    assert!(ac != GOOD && printed.trim().is_empty(), "{ac:?} {printed}");
}

#[test]
fn the_interlude_runs_and_the_loading_goes_on() {
    let (ac, printed) = printed_while_loading(&software::named("interlude").unwrap().tape());
    assert_eq!(ac, GOOD);
    assert_eq!(printed, "INTERLUDE: THE TAPE WAITS\nLOADED. THE INTERLUDE LEFT ABCDEFGHIJKLMNOPQRSTUVWXYZ\n");
}
