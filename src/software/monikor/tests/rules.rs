//! The rules for jobs that the assembler checks.

use super::*;

fn complaint(source: &str) -> String {
    let assembly = assemble(&[Source::new("mine.pal", source)]);
    assembly.diagnostics().iter().map(|fault| format!("{}: {}", fault.line(), fault.message())).collect()
}

#[test]
fn each_broken_rule_is_an_error_at_its_line() {
    let cases = [
        ("ION\nEXIT", "2: the interrupt is MONIKOR's"),
        ("CLA\nTLS\nEXIT", "3: the teletype is MONIKOR's"),
        ("DCA 50\nEXIT", "2: this word of page zero is MONIKOR's"),
        ("TAD [5]\nEXIT", "2: a job has no words on page zero"),
        ("TAD (5)\nJMS PASS\nEXIT", "3: AC must be 0"),
        ("CLA", "2: this goes on past"),
        ("JMP L\n*377\nL, CLA\nEXIT", "4: this goes on past"),
        ("JMP L\n*376\nL, SNA\nEXIT\nEXIT", "4: this goes on past"),
        ("EXIT\nT-1\nPAGE\nT, 0", "3: this points outside the page"),
        (".NAME \"TOOLONG\"\nEXIT", "3: a job's name has 1 to 6"),
        (".NAME \"EXAM\"\nEXIT", "3: EXAM is a command of COJOB"),
        ("EXIT\n*5000\n0", "4: this job has 20 pages"),
    ];
    for (body, expected) in cases {
        let found = complaint(&format!("INCLUDE job\n{body}"));
        assert!(found.starts_with(expected), "{body}: {found}");
    }
    assert!(complaint(".JOB\n*200\nJMP .").starts_with("3: a job begins with its header"));
    assert_eq!(complaint("INCLUDE job\nDCA TEMP1\nDCA 10\nISZ COMMON\nEXIT\nEXIT"), "");
}
