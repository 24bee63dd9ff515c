//! DEC's own PAL III, running on the simulated machine, against ours.

use crate::asm::assembled;
use crate::machine::Punch;
use crate::media::paper;
use crate::runner::Workstation;
use crate::testing::folder_from;

/// Every part of the language that PAL III has.
const SOURCE: &str = "/ SORTS A TABLE
INDEX=10
SKIP=SZA SNL CLA
*20
PSORT, SORT
*200
START, CLA CLL; TAD COUNT
JMS I Z PSORT
TABLE-1
OSR HLT
JMP START
DECIMAL
COUNT, -12
TABLE, 1968; 4095; 7; -1+10; LATER-START
OCTAL
*.+7
377; .; .-2; 1 2 4
*1000
SORT, 0
DCA LEFT
TAD I SORT; ISZ SORT
DCA Z INDEX
LOOP, TAD I INDEX
CIA; AND MASK
SKIP
CML RTR
SPA SNA
JMP .+3
KSF; KRB; TLS; RFC; PLS; ION; IOF; 6301
ISZ LEFT; JMP LOOP
LAS; STL; GLK; STA
JMP I SORT
LEFT, 0
MASK, 7700
LONGERNAME, LONGER
LATER=.+100
$
";

#[test]
#[ignore = "needs BOL8_TAPES"]
fn pal_iii_on_the_simulated_machine_makes_the_same_words() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sort.pal"), SOURCE).unwrap();
    let mut station = Workstation::default();
    station.try_script_in(&folder_from("BOL8_TAPES"), "load dec-08-asb1-pb.bin").unwrap();
    let passes = "attach fast-reader sort.pal\nfast-punch on\nswitches 2000\ngo 200\nrun\nassert pc 242
        attach fast-reader sort.pal\nswitches 4000\npress cont\nrun\nwait 1s";
    station.try_script_in(folder.path(), passes).unwrap();
    let frames: Vec<_> = station.machine().devices.punch(Punch::Fast).frames().iter().copied().collect();
    let (theirs, ours) = (paper::load(&frames).unwrap().words, assembled(SOURCE));
    assert_eq!(theirs, ours.program().words().collect::<Vec<_>>());
    assert!(theirs.len() > 40);
}
