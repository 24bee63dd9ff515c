//! The script language, and the bundled sessions.

use std::path::Path;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::arch::{MachineTime, Span};
use crate::runner::Workstation;
use crate::testing::{fuzz_seeds, seeded};

#[test]
fn every_bundled_session_is_a_tour_that_passes_its_own_checks() {
    assert!(bundled().count() > 0);
    for (name, text) in bundled() {
        let statements = parse(text, Path::new("")).unwrap_or_else(|error| panic!("{name}:{error}"));
        assert!(matches!(statements[0].command, Command::Tour { .. }), "{name} has no title");
        if let Err(failure) = Workstation::default().try_script_in(Path::new(""), text) {
            panic!("{name}:{failure}");
        }
    }
}

#[test]
fn results_stand_on_lines_of_their_own() {
    let script = "deposit 200 7300 7020 7402 # a comment\nGo 200\nrun\nexamine 200-201\nexamine ac\nexamine LINK\n\
                  examine time\ndeposit 203 1206 6046 7402 301\npress cont\nwait 1s\nexamine pc";
    let expected = "0200: 7300\n0201: 7020\nAC: 0000\nLINK: 1\nTIME: 4500 ns\nA\nPC: 0206\n";
    assert_eq!(Workstation::default().script(script), expected);
}

#[test]
fn the_clock_moves_only_in_run_wait_and_expect() {
    Workstation::after(
        "deposit 200 5200\ngo 200\ntype \"A\"\nassert time 0\nrun 3us\npress stop\nrun 1s\nwait 2s\nassert time 2000003us",
    );
}

#[test]
fn expect_searches_from_the_end_of_the_last_match() {
    let mut workstation = Workstation::after("load @stray\ngo 200\nrun\nexpect \"READY\"\nexpect \"OL READY\"");
    assert!(workstation.failure_of("expect \"READY\"").contains("was not printed before the machine halted"));
}

#[test]
fn a_failure_names_its_line_and_its_cause() {
    for (line, cause) in [
        ("frobnicate", "unknown command `frobnicate`"),
        ("switches 8", "`8` is not an octal number"),
        ("switches", "an octal word is missing"),
        ("switches 1 2", "`2` is one word too many"),
        ("press reset", "one of start, load-add, dep, exam, cont, stop"),
        ("deposit 7777 1 2", "go past 7777"),
        ("examine 300-200", "runs backwards"),
        ("examine nowhere", "nor a label"),
        ("run 5", "not a duration"),
        ("run", "no halt within 1h"),
        ("expect \"X\" within 2s", "\"X\" was not printed within 2s"),
        ("type \"open", "closing quote"),
        ("type \"\\q\"", "is no escape"),
        ("type \"é\"", "no key for `é`"),
        ("assert 200 1", "0200 is 5200, not 0001"),
        ("assert halted", "the machine is running"),
        ("attach reader no-such-file", "cannot read no-such-file"),
        ("attach drum x", "is not a unit"),
        ("load @nothing", "no bundled program"),
    ] {
        let failure = Workstation::default().failure_of(&format!("deposit 200 5200\n\ngo 200\n{line}\nexamine ac"));
        assert!(failure.starts_with("4: ") && failure.contains(cause), "{line}: {failure}");
    }
}

#[test]
fn shuffled_lines_of_the_sessions_fail_or_work_but_never_panic() {
    let extra = include_str!("../../docs/scripts.md").split('`').skip(1).step_by(2);
    let lines: Vec<_> =
        bundled().flat_map(|(_, text)| text.lines()).filter(|line| line.len() < 60).chain(extra).collect();
    let mut words: Vec<_> = lines.iter().flat_map(|line| line.split(' ')).filter(|word| !word.contains('/')).collect();
    words.extend([
        "0",
        "7777",
        "-1",
        "4294967295",
        "99999999999999999999",
        "1e308",
        "nan",
        "\"",
        "\"\"",
        "@",
        "\\",
        "é",
    ]);
    let (folder, mut worked) = (tempfile::tempdir().unwrap(), 0);
    for seed in fuzz_seeds(6) {
        let (mut rng, mut workstation) = (seeded(seed), Workstation::default());
        for _ in 0..300 {
            let mut line: Vec<_> =
                lines.choose(&mut rng).unwrap().split(' ').filter(|word| !word.contains('/')).collect();
            while rng.random_ratio(1, 3) {
                let at = rng.random_range(0..=line.len());
                line.splice(at..line.len().min(at + rng.random_range(0..2)), [*words.choose(&mut rng).unwrap()]);
            }
            println!("seed {seed}: {}", line.join(" "));
            for command in parse_line(&line.join(" "), folder.path()).unwrap_or_default() {
                let limit: MachineTime = workstation.machine().now() + Span::from_millis(5);
                let result = workstation.begin(command).and_then(|()| workstation.pursue(limit, None::<&mut ()>));
                worked += u32::from(result.is_ok());
            }
        }
    }
    assert!(worked > 500);
}
