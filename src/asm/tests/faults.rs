//! Errors and warnings.

use super::*;
use crate::asm::Format;

#[test]
fn an_error_names_file_line_column_and_cause_and_points_at_the_place() {
    let assembly = assemble(&[Source::new("sum.pal", "*200\nSUM,\tTAD TOTAL\t/ add\n")]);
    let expected = "\
sum.pal:2:10: error: `TOTAL` is not defined
  |
2 | SUM,    TAD TOTAL    / add
  |             ^^^^^";
    assert_eq!(assembly.report(), expected);
    assert_eq!(assembly.tape(Format::Bin).unwrap_err().to_string(), expected);
}

#[test]
fn all_errors_come_in_one_run_and_leave_the_later_labels_right() {
    let assembly = assemble(&[Source::new("x.pal", "TAD X\n89; TAD #\nA, 1+\nA, 0\nEND, HLT")]);
    let places: Vec<_> = assembly.diagnostics().iter().map(|error| (error.line(), error.column())).collect();
    assert_eq!(places, [(1, 5), (2, 1), (2, 9), (3, 5), (4, 1)]);
    assert_eq!(assembly.symbol("END").unwrap().bits(), 0o205);
}

#[test]
fn each_fault_has_its_own_cause() {
    for (text, expected) in [
        ("19", "1:1: error: `19` is not octal"),
        ("1A", "a symbol begins with a letter"),
        ("12345", "warning: this number needs more than twelve bits, and is cut to 2345"),
        ("7%0", "1:2: error: this divides by zero"),
        ("&1", "no value before it"),
        ("TAD 2*3", "to multiply, write `^`"),
        ("A=1; A_B", "so no `_`"),
        ("TAD, 0", "`TAD` is part of the instruction set"),
        ("BUFFER1, 0; BUFFER2, 0", "only six characters count, so it is the same as `BUFFER1`"),
        ("LENGTH1=1; LENGTH2=2", "warning: `LENGTH2` is already defined"),
        ("A=B; B=A", "`B` has no value"),
        ("A, ZBLOCK B-A+1&7; B, 0", "does not settle"),
        ("TEXT /OPEN", "must begin and end with the same character"),
        ("TEXT /É/", "the teletype has no `É`"),
        ("IFZERO 1 <\n0", "1:10: error: this `<` has no `>`"),
        ("0>", "this `>` has no `<`"),
        ("*", "an origin is missing"),
        ("PAGE 40", "0 to 37"),
        ("*7777; 1; 2", "1:11: error: the program runs past 7777"),
        ("*7700; 1; PAGE; 2", "the program runs past 7777"),
        ("ZBLOCK -1", "4095 words from 0200 run past 7777"),
        ("1; 2; *201; 3", "warning: this replaces the word that line 1 put at 0201"),
        ("TAD PAGE", "the pseudo-op `PAGE` must begin a statement"),
        ("TEXT, 0; TEXT", "warning: `TEXT` is this source's own symbol"),
        (".GRUOP 1", "`.GRUOP` is not one of the pseudo-ops"),
        (".VERSION 4000", "at most 3777"),
        ("INCLUDE nothing", "there is no include/nothing.pal"),
    ] {
        diagnosed(text, expected);
    }
}

#[test]
fn a_full_page_says_by_how_many_words() {
    assert_eq!(words("ZBLOCK 174; TAD (1); TAD (2)").len(), 128);
    diagnosed("ZBLOCK 175; TAD (1); TAD (2)", "error: the page at 0200 is too full by 1 word:");
    diagnosed("TAD (1); TAD (2); ZBLOCK 207", "the page at 0200 is too full by 11 words");
    diagnosed("ZBLOCK 203; *400; 1", "the page at 0200 is too full by 3 words");
    let literals: String = (0..130).map(|value| format!("A=[{value:o}]\n")).collect();
    diagnosed(&literals, "the page at 0000 is too full by 2 words");
}

#[test]
fn limits_end_what_would_grow_without_end() {
    diagnosed(&"(".repeat(100_000), "literals are nested more than 16 deep");
    let flood = assemble(&[Source::new("x.pal", &"*0; ZBLOCK 7777\n".repeat(10_000))]);
    assert!(flood.report().contains("makes more than 65536 words"));
    let faulty = assemble(&[Source::new("x.pal", &"X=#;".repeat(5000))]);
    assert_eq!(faulty.diagnostics().len(), 1000);
    assert!(faulty.report().ends_with("there are more faults than these 1000"));
    assert!(faulty.report().len() < 600_000);
}

#[test]
fn a_source_without_words_gives_no_tape() {
    assert!(assembled("/ nothing\nA=1").tape(Format::Shrimp).unwrap_err().to_string().contains("no words"));
}
