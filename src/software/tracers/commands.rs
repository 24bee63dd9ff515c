//! CHASER's criteria and settings.

use super::chasing;

const PROGRAM: &str = "
*10;	577
*200;	CLA IAC		/ 200
	DCA X		/ 201
	JMS I (FAR)	/ 202
	ISZ X		/ 203
	DCA I 10	/ 204
	TAD X		/ 205
	HLT		/ 206
X,	0		/ 207
*400
FAR,	0
	CML		/ 401
	JMP I FAR	/ 402";

/// The messages, with the PC alone, of a whole run with these settings.
fn reported(settings: &[&str]) -> String {
    chasing(PROGRAM).chase(&[&["F 20", "W 0"], settings, &["G 200"]].concat()).join(", ").replace(" PC=", "")
}

#[test]
fn chaser_reports_running_inside_or_outside_a_region() {
    assert_eq!(reported(&["INSIDE 202 204"]), "I0202, I0203, I0204, H0206");
    assert_eq!(reported(&["OUTSIDE 201 377"]), "O0200, O0401, O0402, H0206");
    assert_eq!(reported(&["O 201 377", "O", "I 0,7777", "I"]), "H0206");
}

#[test]
fn chaser_reports_every_way_to_modify_an_address() {
    assert_eq!(reported(&["MODIFY 207"]), "M0201, M0203, H0206");
    assert_eq!(reported(&["M 400 600"]), "M0202, M0204, H0206");
    assert_eq!(reported(&["M 10"]), "M0204, H0206");
}

#[test]
fn chaser_reports_an_instruction() {
    assert_eq!(reported(&["EXECUTE 7020"]), "E0401, H0206");
    assert_eq!(reported(&["E 4000 5777"]), "E0202, E0402, H0206");
}

#[test]
fn tracing_is_suspended_at_one_address_and_resumed_at_another() {
    assert_eq!(reported(&["I 0 7777", "UNTRACED 202 204"]), "I0200, I0201, I0202, I0204, I0205, H0206");
}

#[test]
fn a_message_is_any_subset_of_its_fields() {
    let mut workstation = chasing(PROGRAM);
    workstation.chase(&["B 402", "G 200", "AC 1234"]);
    let fields = [" PC=0402", " AT=0401", " IR=7020", " AC=1234", " L=1"];
    for subset in 0..32 {
        let chosen = fields.iter().zip([16, 8, 4, 2, 1]).filter(|(_, bit)| subset & bit != 0);
        let expected = format!("P{}", chosen.map(|(field, _)| *field).collect::<String>());
        assert_eq!(workstation.chase(&[&format!("F {subset:o}"), "P"]), [expected]);
    }
}

#[test]
fn a_message_waits_and_the_operator_steps_looks_and_mends() {
    let mut workstation = chasing(PROGRAM);
    assert_eq!(workstation.chase(&["F 23", "M 207", "G 200"]), ["M PC=0201 AC=0001 L=0"]);
    assert_eq!(workstation.chase(&["M", "A 40", "L 1", "STEP 2"]), ["S PC=0202 AC=0000 L=1", "S PC=0401 AC=0000 L=1"]);
    assert_eq!(workstation.chase(&["TYPE 206 207"]), ["0206 7402", "0207 0040"]);
    assert_eq!(workstation.chase(&["DEPOSIT 207 76", "C"]), ["H PC=0206 AC=0077 L=0"]);
}

#[test]
fn a_wrong_command_gets_a_question_mark_and_changes_nothing() {
    let mut workstation = chasing(PROGRAM);
    let wrong =
        ["X", "G", "G 8", "G 10000", "B LOOP", "I 300 200", "D 200", "M 1 2 3", "L 2", "K 1", "K 12", "K 200", "7"];
    for command in wrong {
        assert_eq!(workstation.chase(&[command]), ["?"], "{command}");
    }
    assert_eq!(workstation.chase(&["F 20", "G 200"]), ["H PC=0206"]);
}

#[test]
fn chaser_stops_a_program_that_is_about_to_harm_it() {
    assert_eq!(chasing("DCA I (7577)").chase(&["F 20", "G 200"]), ["! PC=0200"]);
    assert_eq!(chasing("JMP I (5400)").chase(&["F 20", "G 200"]), ["! PC=5400"]);
}

#[test]
fn ctrl_c_stops_an_endless_program_and_a_listing() {
    let mut workstation = chasing("JMP .");
    workstation.script("type \"G 200\\r\"\nrun 3s\ntype \"\\003\"\nexpect \"C PC=0200 AT=0200 IR=5200\"");
    workstation.script("type \"T 0 7777\\r\"\nexpect \"0002 \"\ntype \"\\003\"\nexpect \"*\" within 3s");
}
