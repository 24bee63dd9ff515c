//! What SHARK does beyond SHARKY.

use super::*;
use crate::asm::assembled;

const PACK: &str = ".GROUP 3; .PROGRAM 17; .NAME \"PACK\"; .VERSION 2; .RELOCATABLE\n.KEY 20; A; 7\n*410; A, 1; A; 3";

#[test]
fn shark_prints_the_identifier_and_the_occupied_regions() {
    let mut desk = Desk::with("shark");
    assert_eq!(desk.read(&tape_of(assembled(PACK).program())), Some(Word::new(0o10)));
    assert_eq!(desk.answer(Word::new(0o3000)), GOOD);
    assert_eq!(desk.printed().trim_end(), "0003 0017 PACK 4002\n3010-3012\n0020-0021");
}

#[test]
fn with_the_switches_at_zero_shark_prints_each_difference() {
    let program = assembled("*400; 1; 2; 3; 4").program().clone();
    let mut desk = Desk::with("shark");
    desk.deposit(assembled("*400; 1; 7002; 3; 5").program());
    assert_eq!(desk.read(&tape_of(&program)), GOOD);
    assert!(desk.printed().contains("\n0401 7002 0002\n0403 0005 0004\n0400-0403"), "{}", desk.printed());
    assert!(desk.holds(&program));
}

#[test]
fn a_relocated_program_is_compared_where_it_stands() {
    let program = assembled(PACK).program().clone();
    let mut desk = Desk::with("shark");
    desk.deposit(&program.relocated(Page::new(0o14)).unwrap());
    desk.machine.core[Address::new(0o3012)] = Word::new(0o77);
    desk.read(&tape_of(&program));
    // The switches go to zero once SHARK has taken the page from them.
    desk.switches(Word::new(0o3000));
    desk.machine.apply(&Input::Press(Key::Cont));
    desk.machine.run(desk.machine.now() + arch::Span::from_millis(50));
    assert_eq!(desk.answer(Word::ZERO), GOOD);
    assert_eq!(desk.printed().trim_end(), "0003 0017 PACK 4002\n3012 0077 0003\n3010-3012\n0020-0021");
}

#[test]
fn shark_protects_its_two_pages_wherever_it_stands() {
    for page in [0o10, 0o31].map(Page::new) {
        let first = page.first();
        for (address, refused) in [(-1, false), (0, true), (0o377, true), (0o400, false)] {
            let address = first.offset(address);
            let mut desk = Desk::moved("shark", page);
            desk.switches(Word::new(1));
            let ac = desk.read(&tape_of(assembled(&format!("*{address}; 1234")).program()));
            assert_eq!(ac, Some(Word::new(if refused { 0o7777 } else { 0 })));
            assert_eq!(desk.machine.core[address] != Word::new(0o1234), refused);
            assert_eq!(desk.printed().contains(&format!("{address} PROTECTED")), refused);
        }
    }
}
