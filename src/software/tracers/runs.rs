//! CHASER with programs that use devices and the interrupt, supervised and blind.

use super::chasing;
use crate::runner::Workstation;

/// Prints ABC by interrupt, while its main loop waits.
const PRINTER: &str = "
*0;	0
	JMP I 2
	SERVE
*200;	TAD (301)	/ 200
	TLS
	DCA CHAR
	ION
	TAD LEFT	/ 204
	SZA CLA
	JMP .-2
	IOF		/ 207
	HLT
SERVE,	DCA SAVED	/ 211
	TCF
	ISZ LEFT
	SKP
	JMP BACK
	ISZ CHAR
	TAD CHAR
	TLS		/ 220
	CLA
BACK,	TAD SAVED
	ION
	JMP I 0
LEFT,	-3
CHAR,	0
SAVED,	0";

#[test]
fn an_interrupt_routine_runs_untraced_within_a_supervised_run() {
    assert_eq!(chasing(PRINTER).chase(&["F 20", "I 211 377", "G 200"]), ["ABC", "H PC=0210"]);
}

#[test]
fn a_blind_run_stops_at_a_breakpoint_within_the_interrupt_routine() {
    let mut workstation = chasing(PRINTER);
    assert_eq!(workstation.chase(&["F 22", "BREAK 220", "RUN 200"]), ["A", "B PC=0220 AC=0302"]);
    assert_eq!(workstation.chase(&["RUN"]), ["B", "B PC=0220 AC=0303"]);
    assert_eq!(workstation.chase(&["T 220", "T 4"]), ["0220 6046", "0004 0000"]);
    assert_eq!(workstation.chase(&["B 207", "RUN"]), ["C", "B PC=0207 AC=0000"]);
}

#[test]
fn a_breakpoint_keeps_the_interrupt_on_or_off() {
    for breakpoint in ["B 1", "B 202", "B 205"] {
        let mut workstation = chasing(PRINTER);
        workstation.chase(&[breakpoint, "R 200", "B"]);
        workstation.script("type \"R\\r\"\nexpect \"BC\"\nrun\nassert pc 211");
    }
}

#[test]
fn starting_chaser_again_takes_the_breakpoint_out() {
    let mut workstation = chasing("*4; 1234; *200; HLT; IAC");
    workstation
        .script("type \"B 201\\rR 200\\r\"\nrun\nassert 201 5404\ngo 5400\nrun 1s\nassert 201 7001\nassert 4 1234");
}

#[test]
fn the_key_can_be_moved_out_of_the_programs_way() {
    let mut workstation = chasing("*4; 1234; *200; TAD 4; HLT");
    assert_eq!(workstation.chase(&["F 2", "KEY 177", "B 201", "R 200"]), ["B AC=1234"]);
}

#[test]
fn a_program_may_run_and_keep_subroutines_in_the_borrowed_words() {
    let mut workstation = chasing("*0; 0; IAC; IAC; JMS I 10; JMP I 0; *10; 377; *200; JMS 0; HLT; *400; 0; JMP I .-1");
    assert_eq!(workstation.chase(&["F 22", "G 200"]), ["H PC=0201 AC=0002"]);
}

#[test]
fn a_program_that_copies_magnetic_tape_ends_as_it_does_untraced() {
    let prepared = || Workstation::after("attach tape0 @hello\ntape1 new\nload @tape-copy\nload @chaser");
    let (mut traced, mut untraced) = (prepared(), prepared());
    untraced.script("go 200\nrun");
    traced.script("go 5400\ntype \"G 200\\r\"\nexpect \"H PC=\" within 5min\nexpect \"*\"\ntype \"R\\r\"\nrun");
    let outcome =
        |workstation: &mut Workstation| workstation.script("tape1 list\nexamine 0-5377\nexamine pc\nexamine ac");
    assert!(outcome(&mut untraced).contains("HELLO"));
    assert_eq!(outcome(&mut traced), outcome(&mut untraced));
}
