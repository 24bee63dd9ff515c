//! Seeded random use of the whole window.

use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Event, Key, Modifiers, MouseWheelUnit, Pos2, Rect, TouchPhase, vec2};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

use super::{BUSY, controls};
use crate::session::{self, Session};
use crate::testing::{fuzz_seeds, seeded};
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;
use crate::ui::shell::Action;

const MOVES_IN_A_PANE: usize = 7;
const KEYS: [Key; 18] = {
    use Key::*;
    [
        Enter, Escape, Tab, Space, Backspace, Delete, ArrowUp, ArrowDown, ArrowLeft, ArrowRight, PageUp, F1, F4, F5,
        F6, F9, F10, F11,
    ]
};
const TEXTS: [&str; 8] = ["7", "7777", "0200l", "s", "-1e99", "c", "TAD I Z 10\n", "é←"];

/// A file of each kind.
fn samples(folder: &Path) -> Vec<PathBuf> {
    let hello = crate::software::find("hello").unwrap();
    let counts: String = (0..300).map(|channel| format!("{}\n", channel * 37 % 101)).collect();
    let contents =
        [hello.tape(), hello.text.into(), counts.into(), b"\x02\0\0\0\x01\x02\x02\0\0\0".into(), vec![0o377; 99]];
    let write = |(index, bytes)| {
        let path = folder.join(format!("sample{index}"));
        std::fs::write(&path, bytes).unwrap();
        path
    };
    contents.into_iter().enumerate().map(write).collect()
}

fn point_in(rect: Rect, random: &mut Pcg64) -> Pos2 {
    rect.lerp_inside(vec2(random.random(), random.random()))
}

fn make_a_move(window: &mut Window, pane: PaneId, files: &[PathBuf], random: &mut Pcg64) {
    let all = controls(window);
    // The file dialog is never clicked blindly: it could reach any file of the host.
    if all.iter().any(|control| control.label == "Path") {
        window.choose(files.choose(random).unwrap());
        if window.shows("Replace it?") {
            window.click("Replace");
        }
        return;
    }
    let (screen, room) = (window.harness.ctx.content_rect(), window.target(pane.name()));
    let room = room.filter(|_| random.random_bool(0.8)).unwrap_or(screen);
    let popup = window.harness.ctx.any_popup_open() || window.shows("Cancel");
    let near: Vec<_> = all.iter().filter(|control| popup || room.intersects(control.rect)).collect();
    // A menu or a dialog comes last in the tree.
    let near = if popup { &near[near.len().saturating_sub(8)..] } else { &near[..] };
    match (random.random_range(0..14), near.choose(random)) {
        (0, _) => window.drag(&[(); 3].map(|()| point_in(room, random))),
        (1, _) => window.press(Modifiers::NONE, *KEYS.choose(random).unwrap()),
        (2, _) => window.type_text(TEXTS.choose(random).unwrap()),
        (3, _) => window.pass(Duration::from_millis(100)),
        (4, _) if random.random() => window.drop_file(files.choose(random).unwrap()),
        (4, _) => {
            let (delta, modifiers) = (vec2(0.0, random.random_range(-900.0..900.0)), Modifiers::NONE);
            window.harness.hover_at(point_in(room, random));
            window.harness.event(Event::MouseWheel {
                unit: MouseWheelUnit::Point,
                delta,
                phase: TouchPhase::Move,
                modifiers,
                source: egui::MouseWheelSource::Wheel,
            });
            window.settle();
        }
        (5, _) | (_, None) => window.click_at(point_in(room, random)),
        (_, Some(control)) => window.click_at(point_in(control.rect, random)),
    }
}

fn use_at_random(seed: u64, script: &str) {
    let (folder, random) = (tempfile::tempdir().unwrap(), &mut seeded(seed));
    let files = samples(folder.path());
    let mut window = Window::showing(PaneId::Panel, script);
    for pane in PaneId::ALL {
        window.act(Action::Show(pane));
        (0..MOVES_IN_A_PANE).for_each(|_| make_a_move(&mut window, pane, &files, random));
    }
    let session = Session { state: window.view().state.clone(), desk: window.view().desk.clone() };
    let restored = session::file::decode(&session::file::encode(&session).unwrap());
    assert!(restored.is_ok_and(|restored| restored.state == session.state), "seed {seed}");
}

#[test]
fn random_use_of_a_cold_machine_leaves_a_session_that_can_be_saved() {
    fuzz_seeds(1).for_each(|seed| use_at_random(seed, ""));
}

#[test]
fn random_use_of_a_busy_machine_leaves_a_session_that_can_be_saved() {
    fuzz_seeds(1).for_each(|seed| use_at_random(1000 + seed, BUSY));
}
