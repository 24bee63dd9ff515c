//! The emulation thread.

use crossbeam_channel::unbounded;

use crate::arch::{Address, Word};
use crate::runner::{Command, Emulator, Event, Request};
use crate::session::{Speed, file};

#[test]
fn commands_go_in_views_come_out_and_the_end_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("automatic.bol8");
    let (wake, woken) = unbounded();
    let emulator = Emulator::spawn(Some(path.clone()), move || wake.send(()).unwrap_or(())).unwrap();
    let (start, program) = (Address::new(0o200), [0o2020, 0o5200, 0o7001, 0o7402].map(Word::new));
    let commands = [
        Command::Speed(Speed::Unlimited),
        Command::Deposit(start.into(), program.into()),
        Command::Undo,
        Command::Go(start.into()),
    ];
    commands.into_iter().for_each(|command| emulator.send(Request::Command(command)));

    let is_done = || emulator.take_view().is_some_and(|view| view.machine().processor.ac == Word::new(1));
    while !is_done() {
        woken.recv().unwrap();
        assert!(emulator.is_alive());
    }
    let events = emulator.take_events();
    drop(emulator);
    assert_eq!(events, [Event::Failed("there is nothing to undo".into())]);
    let saved = file::decode(&std::fs::read(path).unwrap()).unwrap();
    assert_eq!(saved.state.machine.processor.pc, Address::new(0o204));
}
