//! The pseudo-ops for SHRIMP tapes, and the finding of relocators.

use super::*;
use crate::arch::{Address, Word};
use crate::media::program::{Block, Program};

fn block(origin: u16, words: &[u16]) -> Block {
    Block { origin: Address::new(origin), words: words.iter().copied().map(Word::new).collect() }
}

#[test]
fn a_relocatable_program_has_its_heading_keys_and_relocators() {
    let text = ".GROUP 3; .PROGRAM 7; .NAME \"Pack\"; .VERSION 2; .RELOCATABLE; .TERMINAL JMP I KEY
        .KEY 20; KEY, A; 5; B
        *400; A, JMS I KEY; B; B-A; B&177; *.+1; B, .&7600; 400";
    let expected = Program {
        group: Word::new(3),
        number: Word::new(7),
        name: "PACK".to_owned(),
        version: Word::new(0o4002),
        blocks: vec![
            block(0o400, &[0o4420, 0o405, 5, 5, 0, 0o400, 0o400]),
            block(0o20, &[0o400, 5]),
            block(0o22, &[0o405]),
        ],
        relocators: vec![Address::new(0o401), Address::new(0o405)],
        terminal: Word::new(0o5420),
    };
    assert_eq!(assembled(text).program(), &expected);
}

#[test]
fn a_literal_that_moves_is_not_shared_with_an_equal_one_that_does_not() {
    let assembly = assembled(".RELOCATABLE; A, TAD (A); TAD (200); TAD (A)");
    assert_eq!(assembly.program().blocks[0].words[..3], [0o1377, 0o1376, 0o1377].map(Word::new));
    assert_eq!(assembly.program().relocators, [Address::new(0o377)]);
}

#[test]
fn what_cannot_be_relocated_is_an_error_that_says_why() {
    for (line, cause) in [
        ("A, -A", "2:4: error: this word cannot be relocated: it is a negated address"),
        ("A, TAD (-A)", "negated address"),
        ("A, A+A", "sum of addresses"),
        ("A, A%2", "multiplied or divided"),
        ("A, A&777", "only some of the page bits"),
        ("A, A!4000", "bits are set among the page bits"),
        ("A, JMP 201", "0201 is a fixed address"),
        ("A, 0; .KEY 20; 5", "does not point into the program"),
        ("A, TAD [5]", "use a literal in round brackets"),
        ("A, 0; .TERMINAL JMP I (A)", "the terminal instruction runs at 7777"),
        ("A, 0; .SEGMENT", "only one segment"),
        ("A, 0; .JOB", "before the first label or word"),
    ] {
        diagnosed(&format!(".RELOCATABLE\n{line}"), cause);
    }
}

#[test]
fn the_pages_of_a_job_have_no_fixed_distance() {
    let text = "A, 0; PAGE; B, B-A";
    assert_eq!(words(&format!(".RELOCATABLE; {text}")), [0, 0o200]);
    let job = assemble(&[Source::new("job.pal", &format!(".JOB; {text}"))]);
    assert!(job.report().contains("it is a distance between pages"), "{}", job.report());
}

#[test]
fn each_segment_is_a_program_with_its_own_terminal_instruction() {
    let assembly = assembled(".GROUP 3; *20; A; .TERMINAL JMP I 20; .SEGMENT; *200; A, HLT");
    let [first, second] = assembly.loadable().unwrap() else { panic!("two segments") };
    assert_eq!((&first.blocks, first.terminal), (&vec![block(0o20, &[0o200])], Word::new(0o5420)));
    assert_eq!((&second.blocks, second.terminal), (&vec![block(0o200, &[0o7402])], Program::HALT));
    assert_eq!(second.group, Word::new(3));
}
