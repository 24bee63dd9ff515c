//! Tests of the small tracer and CHASER, on the simulated machine.

mod commands;
mod history;
mod random;
mod runs;

use crate::arch::Address;
use crate::runner::Workstation;
use crate::software;

/// A workstation with a program at 0200, and CHASER at its prompt.
fn chasing(source: &str) -> Workstation {
    let mut workstation = Workstation::default();
    workstation.load_pal(source);
    workstation.script("load @chaser\ngo 5400\nexpect \"*\"");
    workstation
}

impl Workstation {
    /// Types commands to CHASER, and gives the lines that it and the program print, without the commands' echo.
    fn chase(&mut self, commands: &[&str]) -> Vec<String> {
        let mut lines = Vec::new();
        for command in commands {
            let mut printed = self.script(&format!("type \"{command}\\r\"\nexpect \"{command}\\r\\n\""));
            printed += &self.script("expect \"*\" within 2min");
            let answer = printed.lines().skip(1).map(str::trim).filter(|line| !matches!(*line, "" | "*"));
            lines.extend(answer.map(str::to_owned));
        }
        lines
    }
}

#[test]
fn the_small_tracer_has_half_a_page_and_both_are_relocatable() {
    let [tracer, chaser] = ["tracer", "chaser"].map(|name| software::named(name).unwrap());
    assert!(tracer.size() <= 64, "{} words", tracer.size());
    assert!(tracer.program().is_relocatable() && chaser.program().is_relocatable());
    let last = chaser.program().blocks[0].last().unwrap();
    assert_eq!((last, chaser.program().words().last()), (Address::new(0o7577), Some((last, 0o6001.into()))));
}
