//! A reader: mounting a tape, and moving it by hand.

use egui::containers::menu::MenuButton;
use egui::{Button, CursorIcon, EventFilter, Key, Response, ScrollArea, Sense, Ui, WidgetInfo};

use super::{Pair, deck};
use crate::arch::MachineTime;
use crate::machine::Input;
use crate::machine::devices::paper_tape::{Reel, TapeReader};
use crate::runner::{Command, TapeSource, Unit};
use crate::software::{self, Section};
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::widgets::{self, Icon, IconButton, PunchedTape, Tip, paint};

/// Where the operator's hand has put the tape, until the view shows it there.
#[derive(Default)]
pub(super) struct Hand(Option<f64>);

pub(super) fn load_button(ui: &mut Ui, shell: &mut Shell<'_>) {
    let tip = "Puts a SHRIMP, BIN or RIM tape straight into core, with no loader, and starts it";
    if ui.add(IconButton::new(Icon::Play, "Load and start a tape…", tip).named()).clicked() {
        let load = |path| Command::Load { source: TapeSource::File(path), start: true };
        shell.act(Action::open_file("Load and start a binary tape", load));
    }
}

pub(super) fn ui(ui: &mut Ui, shell: &mut Shell<'_>, pair: &Pair, hand: &mut Hand) {
    let machine = shell.view.machine();
    let reader = machine.devices.reader(pair.reader);
    let (name, moving) = (format!("{} reader", pair.name), reader.arrives().is_some());
    let state = reader.reel().map_or(String::new(), |reel| match reel.frames_left() {
        0 => format!("{}: run out", reel.name),
        _ => format!("{}: frame {} of {}", reel.name, reel.position, reel.frames.len()),
    });
    let tip = format!("Reads {} frames a second, as the program asks for them", pair.rates.0);
    deck::heading(ui, (&name, &tip), moving, &state, |ui| buttons(ui, shell, pair, reader));

    let rect = deck::bed(ui);
    let anchor = rect.left() + rect.width() * 0.25;
    let mut tape = PunchedTape { rect, length: 0, position: 0.0, anchor };
    if let Some(reel) = reader.reel() {
        let response = ui.interact(rect, ui.make_persistent_id("tape"), Sense::click_and_drag());
        response.widget_info(|| {
            WidgetInfo::slider(true, reel.position as f64, format!("Tape in the {}", name.to_lowercase()))
        });
        hand.0.take_if(|_| shell.is_current() && !response.dragged());
        tape.length = reel.frames.len();
        tape.position = hand.0.unwrap_or_else(|| position(reader, reel, machine.now()));
        let moved = moved_by_hand(ui, &response, tape.pitch());
        if moved != 0.0 {
            tape.position = (tape.position + moved).clamp(0.0, tape.length as f64);
            hand.0 = Some(tape.position);
            shell.send(Input::MoveTape(pair.reader, tape.position.round() as usize));
        }
        tape.paint(ui.painter(), |frame| reel.frames[frame]);
        paint::focus_ring(ui.painter(), &response);
        let under = response.hover_pos().and_then(|point| tape.frame_at(point));
        let holes = under.map_or(String::new(), |frame| format!("Frame {frame} holds {:03o}.\n", reel.frames[frame]));
        response
            .on_hover_cursor(CursorIcon::Grab)
            .tip(&format!("{holes}Drag the tape, or use the arrow keys, to move it."));
    } else {
        deck::advise(ui, rect.with_min_x(anchor + 3.0 * tape.pitch()), "Mount a tape, or drop a file on the window.");
    }
    deck::head(ui, &tape, moving);
}

/// The frame under the head, with the part of the way to the next.
fn position(reader: &TapeReader, reel: &Reel, now: MachineTime) -> f64 {
    let to_go = reader.arrives().map_or(1.0, |due| (due - now).secs_f64() / reader.frame_time().secs_f64().max(1e-9));
    reel.position.min(reel.frames.len()) as f64 + 1.0 - to_go.min(1.0)
}

/// By how many frames the operator has moved the tape on.
fn moved_by_hand(ui: &Ui, response: &Response, pitch: f32) -> f64 {
    if response.clicked() {
        response.request_focus();
    }
    let mut frames = -f64::from(response.drag_delta().x / pitch);
    if response.has_focus() {
        let filter = EventFilter { horizontal_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        frames +=
            ui.input(|input| input.num_presses(Key::ArrowRight) as f64 - input.num_presses(Key::ArrowLeft) as f64);
    }
    frames
}

fn buttons(ui: &mut Ui, shell: &mut Shell<'_>, pair: &Pair, reader: &TapeReader) {
    let (unit, name) = (Unit::Reader(pair.reader), format!("{} reader", pair.name.to_lowercase()));
    let (mount, _) = MenuButton::from_button(Button::new("Mount")).ui(ui, |ui| mount_menu(ui, shell, unit));
    mount.accessible_name(format!("Mount in the {name}")).tip("Puts a file or a bundled program in this reader");
    let Some(reel) = reader.reel() else { return };
    let mut button =
        |icon, verb: &str, tip| ui.add(IconButton::new(icon, &format!("{verb} the {name}"), tip).flat()).clicked();
    if button(Icon::Eject, "Empty", "Takes the tape out") {
        shell.send(Command::Detach(unit));
    }
    if button(Icon::Search, "Inspect the tape in", "Shows what the tape holds, frame by frame") {
        let source = TapeSource::Bytes { name: reel.name.clone(), bytes: reel.frames.as_slice().into() };
        shell.act(Action::Hand(PaneId::Inspector, Errand::Open(source)));
    }
    if button(Icon::Rewind, "Rewind", "Sets the tape on its leader again") {
        let (frames, leader) = crate::media::paper::for_reader(&reel.frames, pair.reader.lead());
        shell.send(Input::MoveTape(pair.reader, if frames == reel.frames.as_slice() { leader } else { 0 }));
    }
    let (icon, verb) = if reader.is_on() { (Icon::Pause, "Switch off") } else { (Icon::Play, "Switch on") };
    if button(icon, verb, "The tape moves only while the reader is on") {
        shell.send(Input::ReaderOn(pair.reader, !reader.is_on()));
    }
}

fn mount_menu(ui: &mut Ui, shell: &mut Shell<'_>, unit: Unit) {
    let files = [
        ("A file…", "A binary tape is set on its leader, and text is punched as a teletype would have", false),
        ("A file, raw…", "Every byte is a frame, from the first on", true),
    ];
    for (label, tip, raw) in files {
        if ui.button(label).tip(tip).clicked() {
            let attach = move |path| Command::Attach { unit, source: TapeSource::File(path), raw };
            shell.act(Action::open_file("Mount a paper tape", attach));
        }
    }
    ui.separator();
    ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
        for section in Section::ALL {
            let mut programs = software::all().iter().filter(|program| program.section == section).peekable();
            if programs.peek().is_some() {
                widgets::caption(ui, section.title());
            }
            for program in programs {
                if ui.button(program.title).tip(program.summary).clicked() {
                    shell.send(Command::Attach { unit, source: TapeSource::Bundled(program.name.into()), raw: false });
                }
            }
        }
    });
}
