//! Images go to and from SIMH's `pdp8`, where a program for DEC's TM8-E control reads and writes them.

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use rand::RngExt;

use super::*;
use crate::testing::seeded;

const LENGTHS: [u16; 4] = [1, 128, 7, 500];

/// `DO` gives the function in AC to unit 0, with seven tracks and odd parity, and waits for its end. It takes the address
/// and the length from the two words after the call, and logs the status from 1000 on.
const TM8E: &str = "
*10
LOG,    777
*20
DO,     0
        DCA ORDER
        6725; 6724; JMP .-1
        TAD MODE; 6705
        STA; TAD I DO; 6703; ISZ DO
        TAD I DO; CIA; 6701; ISZ DO
        TAD ORDER; 6706
        6723; JMP .-1
        6714; DCA I LOG
        JMP I DO
MODE,   400
ORDER,  0
*200
";

/// The address of each record's words, and its length.
fn regions() -> impl Iterator<Item = (u16, u16)> {
    (0o2000..).step_by(0o1000).zip(LENGTHS)
}

fn random_words() -> Vec<(Address, Word)> {
    let mut random = seeded(8);
    let addresses = regions().flat_map(|(first, length)| first..first + length);
    addresses.map(|address| (Address::new(address), Word::new(random.random_range(1..4096)))).collect()
}

/// Runs a program in SIMH with `image` on its tape unit, and gives the core afterwards.
fn simh(image: &Path, program: &str, data: &[(Address, Word)]) -> Vec<u16> {
    let assembly = crate::asm::assembled(&format!("{TM8E}{program}\nHLT\n$"));
    let mut orders = format!("attach mt0 {}\n", image.display());
    for (address, word) in assembly.program().words().chain(data.iter().copied()) {
        writeln!(orders, "deposit {address} {word}").unwrap();
    }
    let script = image.with_extension("simh");
    std::fs::write(&script, orders + "deposit pc 200\nstep 10000000\nexamine 0-7777\nexit\n").unwrap();
    let output = Command::new("pdp8").arg(script).stdin(Stdio::null()).output().expect("SIMH's pdp8 is needed");
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(text.contains("HALT instruction"), "{text}");
    text.lines().filter_map(|line| u16::from_str_radix(line.split_once(":\t")?.1.trim(), 8).ok()).collect()
}

fn for_each_record(call: &str) -> String {
    regions().map(|(first, length)| format!("{call}; {first:o}; {length:o}\n")).collect()
}

fn on_our_control(function: &str) -> String {
    regions().map(|(first, length)| format!("TAD ({function}); JMS MOVE; {first:o}; -{length:o}\n")).collect()
}

#[test]
#[ignore = "needs SIMH's pdp8"]
fn simh_reads_what_is_written_here() {
    const END_OF_FILE: u16 = 0o100;
    let folder = tempfile::tempdir().unwrap();
    let mut workstation = Workstation::default();
    workstation.try_script_in(folder.path(), "tape0 new out.tap").unwrap();
    workstation.input(machine::Input::Deposit(random_words().into()));
    workstation.statuses_of(&(on_our_control("MTWRIT") + "TAD (MTWEOF); JMS DO"));

    let program = for_each_record("TAD (2100); JMS DO") + "TAD (2100); JMS DO; 7000; 1";
    let core = simh(&folder.path().join("out.tap"), &program, &[]);
    assert!(random_words().iter().all(|(address, word)| core[address.index()] == word.bits()));
    assert_eq!(core[0o1000..0o1004], [0; 4]);
    assert_eq!(core[0o1004] & END_OF_FILE, END_OF_FILE);
}

#[test]
#[ignore = "needs SIMH's pdp8"]
fn what_simh_writes_is_read_here() {
    let folder = tempfile::tempdir().unwrap();
    let program = for_each_record("TAD (4100); JMS DO") + "TAD (5100); JMS DO; 0; 0";
    simh(&folder.path().join("in.tap"), &program, &random_words());

    let mut workstation = Workstation::default();
    workstation.try_script_in(folder.path(), "attach tape0 in.tap").unwrap();
    let statuses = workstation.statuses_of(&(on_our_control("MTREAD") + "TAD (MTREAD); JMS DO"));
    assert_eq!(statuses, [0o20, 0o20, 0o20, 0o20, 0o2020]);
    assert!(random_words().iter().all(|(address, word)| workstation.machine().core[*address] == *word));
}
