//! The status bar: run state, machine time, speed, progress and the latest notice.

use egui::containers::menu::MenuButton;
use egui::{Align, Align2, Area, Button, Id, Label, Layout, Order, ProgressBar, RichText, Ui, vec2};

use super::log::Tone;
use super::shell::Shell;
use super::theme;
use super::widgets::{self, Icon, IconButton, Tip};
use crate::arch::MachineTime;
use crate::machine::Reader;
use crate::runner::{Command, Request, View};
use crate::session::Speed;

const SPEEDS: [(Speed, &str, &str); 9] = [
    (Speed::Unlimited, "Unlimited", "As fast as this computer can"),
    (Speed::Times(100.0), "100 × real", "The teletype does a thousand characters a second"),
    (Speed::Times(10.0), "10 × real", "The teletype does a hundred characters a second"),
    (Speed::REAL, "Real speed", "A memory cycle takes 1.5 µs"),
    (Speed::Times(0.1), "1/10 of real", "The teletype does one character a second"),
    (Speed::Times(0.01), "1/100 of real", "About 4000 instructions a second"),
    (Speed::Times(1e-3), "1/1000 of real", "About 400 instructions a second"),
    (Speed::Times(1e-4), "1/10000 of real", "About 40 instructions a second"),
    (Speed::Times(1e-5), "1/100000 of real", "About 4 instructions a second"),
];
/// More keys than this, waiting at the teletype, were pasted.
const MANY_KEYS: usize = 30;

pub(super) fn ui(ui: &mut Ui, shell: &mut Shell<'_>, touring: bool) {
    let view = shell.view;
    ui.horizontal_centered(|ui| {
        let (icon, name, tip) = match view.is_paused() {
            true => (Icon::Play, "Resume", "Lets machine time pass again (F4)"),
            false => (Icon::Pause, "Pause", "Stops machine time, for the devices too (F4)"),
        };
        let pause = ui.add(IconButton::new(icon, &format!("{name} the clock"), tip).flat());
        shell.target("status.pause", pause.rect);
        if pause.clicked() {
            shell.send(Command::Pause(!view.is_paused()));
        }
        column(ui, 128.0, |ui| run_state(ui, view, touring));
        let time = RichText::new(clock(view.machine().now(), view.moving && view.desk.speed.ratio() > Some(1e-2)));
        column(ui, 126.0, |ui| _ = ui.label(time.monospace()).tip("Machine time since the cold start"));
        speed(ui, shell);
        if view.is_in_the_past() {
            widgets::badge(ui, "Rewound", theme::INFO)
                .tip("Running repeats what happened; any input begins a new future");
        }
        progress(ui, shell);
        ui.separator();
        news(ui, shell);
    });
}

/// Keeps what follows in its place while the contents change.
fn column(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(width, theme::CONTROL), Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_width(width);
        contents(ui);
    });
}

fn run_state(ui: &mut Ui, view: &View, touring: bool) {
    let (pc, running) = (view.machine().processor.pc, view.machine().is_running());
    let (text, colour, tip) = match &view.held {
        Some(held) => (format!("Held at {pc}"), theme::INFO, format!("The debugger has {held}")),
        None if view.desk.paused => ("Paused".into(), theme::WARNING, "Machine time stands still".into()),
        None if !running => (format!("Halted, PC {pc}"), theme::ERROR, "START or CONT on the panel runs it".into()),
        None if touring && !view.moving => {
            ("Waiting for you".into(), theme::WARNING, "The tour holds the clock".into())
        }
        None => ("Running".into(), theme::GOOD, "The processor runs".into()),
    };
    widgets::indicator(ui, &text, colour, 1.0).tip(&tip);
}

/// Hours, minutes and seconds; to a tenth while they fly, else to the microsecond.
fn clock(time: MachineTime, flying: bool) -> String {
    let (seconds, micros) = (time.nanos() / 1_000_000_000, time.nanos() / 1000 % 1_000_000);
    let fraction =
        if flying { format!("{}", micros / 100_000) } else { format!("{:03} {:03}", micros / 1000, micros % 1000) };
    format!("{}:{:02}:{:02}.{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

fn speed(ui: &mut Ui, shell: &mut Shell<'_>) {
    let (view, chosen) = (shell.view, shell.view.desk.speed);
    let name =
        SPEEDS.iter().find(|(speed, ..)| *speed == chosen).map_or(format!("{chosen} × real"), |known| known.1.into());
    let (menu, _) = MenuButton::from_button(Button::new(name)).ui(ui, |ui| speed_menu(ui, shell));
    shell.target("status.speed", menu.rect);
    menu.accessible_name("Speed").tip("How fast machine time passes");
    let falls_short = chosen.ratio().is_none_or(|ratio| ratio >= 1.0 && view.measured_speed < 0.9 * ratio);
    if falls_short && view.measured_speed > 0.0 && view.playing.is_none() {
        let digits = if view.measured_speed < 10.0 { 1 } else { 0 };
        ui.weak(format!("{:.digits$} ×", view.measured_speed)).tip("The speed reached in the last second");
    }
}

pub(super) fn speed_menu(ui: &mut Ui, shell: &mut Shell<'_>) {
    for (speed, name, tip) in SPEEDS {
        if ui.radio(shell.view.desk.speed == speed, name).tip(tip).clicked() {
            shell.send(Command::Speed(speed));
        }
    }
}

/// What takes a while, and how far it has come if that is known.
pub(super) fn slow_work(view: &View) -> Option<(String, Option<f32>)> {
    let devices = &view.machine().devices;
    let reading = [Reader::Teletype, Reader::Fast].into_iter().find_map(|reader| {
        let (reader, reel) = (devices.reader(reader), devices.reader(reader).reel()?);
        reader.arrives().filter(|_| view.machine().is_running())?;
        let left =
            reader.frame_time().secs_f64() * reel.frames_left() as f64 / view.desk.speed.ratio().unwrap_or(f64::MAX);
        let time = if left < 100.0 { format!("{left:.0} s") } else { format!("{:.0} min", left / 60.0) };
        Some((format!("Reading {}, {time} to go", reel.name), Some(reel.position as f32 / reel.frames.len() as f32)))
    });
    let keys = Some(devices.teletype.queued_keys()).filter(|keys| *keys > MANY_KEYS && view.machine().is_running());
    let playing = || view.playing.as_ref().map(|it| (it.name.clone(), Some(it.done as f32 / it.total.max(1) as f32)));
    reading
        .filter(|_| view.moving && !view.hurrying)
        .or_else(playing)
        .or_else(|| Some((format!("Typing {} keys", keys?), None)))
}

fn progress(ui: &mut Ui, shell: &mut Shell<'_>) {
    let view = shell.view;
    let Some((name, part)) = slow_work(view) else { return };
    ui.separator();
    if ui
        .add_enabled(!view.hurrying, IconButton::new(Icon::Forward, "Hurry", "Does this at full speed (F6)").named())
        .clicked()
    {
        shell.act(Request::Hurry);
    }
    if view.playing.is_some()
        && ui.add(IconButton::new(Icon::Stop, "Stop playing", "Breaks off the script").flat()).clicked()
    {
        shell.act(Request::StopPlaying);
    }
    if let Some(part) = part {
        let bar = ProgressBar::new(part.min(1.0)).desired_width(110.0).desired_height(6.0).fill(theme::ACCENT);
        ui.add(bar).accessible_name("Progress");
    }
    ui.label(name.chars().take(48).collect::<String>());
}

/// The latest notice. A failure that does not fit also stands above the bar, in full.
fn news(ui: &mut Ui, shell: &Shell<'_>) {
    let Some((tone, text)) = shell.log.news() else { return };
    let (room, corner) = (ui.available_width(), ui.cursor().left_top());
    let words = RichText::new(text).color(tone.colour());
    let whole = ui.painter().layout_no_wrap(text.clone(), theme::sans(13.0), tone.colour()).size();
    if *tone != Tone::Failure || whole.x <= room && !text.contains('\n') {
        ui.add(Label::new(words).truncate());
        return;
    }
    let area = Area::new(Id::unique("failure")).order(Order::Tooltip).interactable(false);
    area.pivot(Align2::LEFT_BOTTOM).fixed_pos(corner + vec2(0.0, theme::CONTROL)).show(ui, |ui| {
        widgets::dialog().stroke((1.0, theme::ERROR)).inner_margin(10).show(ui, |ui| {
            ui.set_width(whole.x.min(640.0) + 1.0);
            ui.add(Label::new(words).wrap());
        });
    });
}
