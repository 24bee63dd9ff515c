//! PAL III, and what is taken from PAL8.

use super::*;

#[test]
fn instructions_reach_their_own_page_and_page_zero() {
    let text = "*400\nA, TAD B; DCA I 10; JMP .-2; jms i z 20; CLA CLL; JMP I A; JMP.+1\nB, 0\n$ 1 2 3";
    assert_eq!(words(text), [0o1207, 0o3410, 0o5200, 0o4420, 0o7300, 0o5600, 0o5207, 0]);
}

#[test]
fn expressions_go_from_left_to_right() {
    let text = "1+2^3; 7&5!10; 21%4; -1; 5 -1; 1 2+3; 2^-1; JMP+5; \"A; \";; -\"0; DECIMAL; 100; OCTAL 100";
    assert_eq!(words(text), [0o11, 0o15, 4, 0o7777, 4, 6, 0o7776, 0o5005, 0o301, 0o273, 0o7520, 100, 0o100]);
}

#[test]
fn literals_are_shared_and_grow_down_from_the_end_of_the_page() {
    let assembly = assembled("TAD (5); AND (5; TAD [7]; TAD (TAD (6)); PAGE; TAD (5)");
    let code = [(0o200, 0o1377), (0o201, 0o377), (0o202, 0o1177), (0o203, 0o1375)];
    let rest = [(0o375, 0o1376), (0o376, 6), (0o377, 5), (0o400, 0o1377), (0o577, 5)];
    assert_eq!(image(&assembly), [&[(0o177, 7)], &code[..], &rest].concat());
}

#[test]
fn an_address_off_the_page_gets_a_link_and_a_warning() {
    assert_eq!(words("JMS 1000"), [0o4777, 0o1000]);
    diagnosed("JMS 1000", "1:5: warning: 1000 is neither on this page (0200) nor on page zero");
    diagnosed("JMS I 1000", "1:7: error: 1000 is neither");
}

#[test]
fn text_is_packed_and_ended_with_a_zero() {
    assert_eq!(words("TEXT /ab;/; TEXT \"A/\" /comment"), [0o102, 0o7300, 0o157, 0]);
    assert_eq!(words("DEVICE DTA1; FILENAME AB.CD; ZBLOCK 2; ."), [0o424, 0o161, 0o102, 0, 0, 0o304, 0, 0, 0o210]);
}

#[test]
fn conditionals_nest_and_see_only_what_is_above_them() {
    assert_eq!(words("IFNDEF A <A=1; 1>; IFDEF A <2; IFZERO A <3; IFDEF A <4>>; 5>; IFDEF B <6>; B=0"), [1, 2, 5]);
    assert_eq!(words("IFNZRO 0 <\n1 /A -> B\n\">; TEXT />/\n2 /end>\nIFZERO 0 <3 /end>\n4"), [3, 4]);
}

#[test]
fn definitions_may_look_ahead() {
    assert_eq!(words("A; ZBLOCK N; END, END\nA=B+1; B=C+1; C=END; N=1"), [0o204, 0, 0o202]);
    assert_eq!(words("N=1; N; N=N+1; N"), [1, 2]);
}

#[test]
fn a_source_can_bring_its_own_instructions() {
    assert_eq!(words("EXPUNGE; FIXMRI GO=5000; CLA=7; FIXTAB; PAUSE; TAD, GO I TAD; CLA"), [0o5600, 7]);
    assert_eq!(words("CALL=JMS I 20; CALL; FGET .; FEXT"), [0o4420, 0o5201, 0]);
}

#[test]
fn names_that_pal_iii_leaves_free_can_be_labels() {
    let text = "TAD TEXT; JMP PAGE; TEXT, NAME; PAGE, TAD SWP; NAME, KEY; KEY, 0; SWP, 0; INCLUDE, 0";
    assert_eq!(words(text), [0o1202, 0o5203, 0o204, 0o1206, 0o205, 0, 0, 0]);
}

#[test]
fn reloc_and_nopunch_part_the_address_from_the_tape() {
    let assembly = assembled("*200; RELOC 7600; A, JMP A; TAD (A); RELOC; NOPUNCH; B, 1; ENPUNCH; B");
    assert_eq!(image(&assembly), [(0o200, 0o5200), (0o201, 0o1377), (0o203, 0o202), (0o377, 0o7600)]);
}

#[test]
fn several_sources_share_their_symbols() {
    let assembly = assemble(&[Source::new("a.pal", "A, B\n$\n"), Source::new("b.pal", "B, A; C\n$\n")]);
    assert_eq!(image(&assembly), [(0o200, 0o201), (0o201, 0o200), (0o202, 0)]);
    assert!(assembly.report().starts_with("b.pal:1:7: error: `C` is not defined"), "{}", assembly.report());
}
