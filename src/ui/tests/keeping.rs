//! No work is lost, with the real emulation thread and its automatic saves.

use std::cell::Cell;
use std::path::Path;
use std::rc::Rc;

use egui::{Key, Modifiers, ViewportCommand, ViewportEvent, ViewportId, vec2};

use crate::runner::{Command, Emulator, Event, Request, View};
use crate::ui::app::{App, Starter};
use crate::ui::connection::Backend;
use crate::ui::harness::Window;
use crate::ui::keeper::Keeper;

/// An emulation thread that can be made to seem dead.
struct Mortal(Emulator, Rc<Cell<bool>>);

impl Backend for Mortal {
    fn send(&self, request: Request) {
        self.0.send(request);
    }

    fn take_view(&self) -> Option<View> {
        self.0.take_view()
    }

    fn take_events(&self) -> Vec<Event> {
        self.0.take_events()
    }

    fn is_alive(&self) -> bool {
        !self.1.take()
    }
}

fn launch(folder: &Path) -> (Window, Rc<Cell<bool>>) {
    let dies = Rc::new(Cell::new(false));
    let fate = dies.clone();
    let starter: Starter =
        Box::new(move |autosave| Ok(Box::new(Mortal(Emulator::spawn(autosave, || {})?, fate.clone()))));
    let app = App::new(starter, Keeper::new(Ok(folder.to_owned()), None), false).unwrap();
    (Window::around(app, Rc::default(), vec2(1280.0, 720.0)), dies)
}

/// The switch register, once the thread has done all that it was asked.
fn switches(window: &mut Window) -> u16 {
    while !window.harness.state().connection.is_current() {
        window.harness.step();
    }
    window.settle();
    window.view().machine().switches.register.bits()
}

fn work(window: &mut Window, digits: &str) {
    window.press(Modifiers::NONE, Key::F3);
    window.type_text(digits);
    assert_eq!(format!("{:04o}", switches(window)), digits);
}

#[test]
fn work_is_offered_again_after_quitting_and_after_runs_in_which_nothing_was_done() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, _) = launch(folder.path());
    assert!(!window.shows("Resume last session"));
    work(&mut window, "1234");
    drop(window);
    for _ in 0..2 {
        launch(folder.path()).0.click("Core pane");
    }
    let (mut window, _) = launch(folder.path());
    window.click("Resume last session");
    assert_eq!(switches(&mut window), 0o1234);
}

#[test]
fn work_that_a_cold_start_replaced_comes_back_by_undo_and_outlasts_a_crash() {
    let folder = tempfile::tempdir().unwrap();
    let (mut window, _) = launch(folder.path());
    work(&mut window, "4321");
    window.click("Machine");
    window.click("Cold start");
    assert_eq!(switches(&mut window), 0);

    // The first window is still open, so it has had no chance to save on exit.
    let (mut after_crash, _) = launch(folder.path());
    after_crash.click("Resume last session");
    assert_eq!(switches(&mut after_crash), 0o4321);

    window.click("Machine");
    window.click("Bring back the last session");
    assert_eq!(switches(&mut window), 0o4321);
}

#[test]
fn a_dead_thread_is_reported_with_two_ways_back() {
    for (answer, expected) in [("Resume the last automatic save", 0o1111), ("Go back to just before the fault", 0o2222)]
    {
        let folder = tempfile::tempdir().unwrap();
        work(&mut launch(folder.path()).0, "1111");
        let (mut window, dies) = launch(folder.path());
        work(&mut window, "2222");
        dies.set(true);
        window.settle();
        assert!(window.shows("The emulation thread has died"));
        window.click(answer);
        assert_eq!(switches(&mut window), expected);
    }
}

#[test]
fn quitting_asks_first_if_the_session_cannot_save_itself() {
    let not_a_folder = tempfile::NamedTempFile::new().unwrap();
    let (mut window, _) = launch(not_a_folder.path());
    assert!(window.shows("no folder for automatic saves"));
    let is_held_back = |window: &mut Window| {
        window.harness.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
        window.harness.step();
        window.harness.output().viewport_output[&ViewportId::ROOT].commands.contains(&ViewportCommand::CancelClose)
    };
    assert!(!is_held_back(&mut window));
    window.act(Command::Go(crate::Address::new(0o200).into()));
    assert!(is_held_back(&mut window));
    window.settle();
    window.click("Quit anyway");
    assert!(!is_held_back(&mut window));
}
