//! The detector, the flow of its data, and the link to the X-8.

mod books;
mod chart;
mod detector;
mod meter;
mod processes;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use egui::{Button, Label, Popup, Rect, Ui, UiBuilder, vec2};

use self::meter::Meter;
use super::Pane;
use crate::machine::devices::detector::{Input, Source, Unit};
use crate::runner::experiment::{Command, Order};
use crate::runner::{self, Pace, TapeSource, View};
use crate::script;
use crate::software::experiment::LIVE;
use crate::software::monikor;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

#[derive(Default)]
pub(super) struct FlowPane {
    meter: Meter,
    /// The detection unit that the buttons act on.
    chosen: Unit,
}

impl Pane for FlowPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        self.meter.read(shell.view, ui.input(|input| input.time));
        widgets::toolbar(ui, |ui| {
            orders(ui, shell);
            source(ui, shell);
        });
        let room = ui.available_rect_before_wrap();
        let top = room.with_max_y(room.top() + (room.height() * 0.39).min(300.0));
        let below = room.with_min_y((top.bottom() + theme::GAP).min(room.bottom()));
        let column = |from: f32, to: f32| {
            let part = Rect::from_min_max(below.lerp_inside(vec2(from, 0.0)), below.lerp_inside(vec2(to, 1.0)));
            part.with_max_x(if to < 1.0 { part.right() - theme::GAP } else { part.right() })
        };
        card(ui, shell, "flow.processes", top, |ui, shell| processes::show(ui, shell, &self.meter));
        card(ui, shell, "flow.detector", column(0.0, 0.34), |ui, shell| detector::show(ui, shell, &mut self.chosen));
        card(ui, shell, "flow.books", column(0.34, 0.6), |ui, shell| books::show(ui, shell.view, &self.meter));
        card(ui, shell, "flow.conversation", column(0.6, 1.0), |ui, shell| chart::show(ui, shell.view));
    }

    /// A file is an event list, to be played through the machine.
    fn receive(&mut self, errand: Errand, shell: &mut Shell<'_>) {
        if let Errand::Open(TapeSource::File(path)) = errand {
            shell.act(play_list(shell.view, path));
        }
    }
}

/// Plays a file of events through the machine. If MONIKOR is not there, the experiment is booted first.
fn play_list(view: &View, path: PathBuf) -> Action {
    let run = [runner::Command::from(Command::Source(path)), Order::Watch.into()];
    if monikor::is_listening(view.machine()) {
        return Action::play("Event list", run, Pace::FullSpeed);
    }
    let boot = script::parse(LIVE, Path::new("")).into_iter().flatten().map(|statement| statement.command);
    let commands = [runner::Command::ColdStart].into_iter().chain(boot).chain(run);
    let text = "MONIKOR is not running, so the machine has to start afresh. Undo brings the present session back.";
    Action::confirm("Play these events?", text, "Boot and play", Action::play("Event list", commands, Pace::FullSpeed))
}

/// Fills one sunken part of the pane, and lets nothing spill from it.
fn card(ui: &mut Ui, shell: &mut Shell<'_>, name: &str, place: Rect, contents: impl FnOnce(&mut Ui, &mut Shell<'_>)) {
    if place.size().min_elem() < 24.0 {
        return;
    }
    shell.target(name, place);
    ui.painter().rect_filled(place, theme::RADIUS, theme::SUNKEN);
    let mut part = ui.new_child(UiBuilder::new().id_salt(name).max_rect(place.shrink(theme::GAP)));
    part.shrink_clip_rect(place);
    contents(&mut part, shell);
}

fn orders(ui: &mut Ui, shell: &mut Shell<'_>) {
    let runs =
        [(Order::Record, "Record"), (Order::Watch, "Watch"), (Order::Replay, "Replay"), (Order::Stop, "End run")];
    let pictures = [(Order::Bands, "Show bands"), (Order::Show, "Show energies")];
    let is_heard = monikor::is_listening(shell.view.machine());
    for group in [&runs[..], &pictures] {
        for (order, text) in group {
            if ui.add_enabled(is_heard, Button::new(*text)).tip(&order.description()).clicked() {
                shell.send(*order);
            }
        }
        ui.separator();
    }
}

fn source(ui: &mut Ui, shell: &mut Shell<'_>) {
    const BEAM: &str = "26 MeV deuterons on carbon-12";
    let detector = &shell.view.machine().devices.detector;
    let button = ui.button("Source…").tip("Where the events of the next run come from");
    Popup::menu(&button).show(|ui| {
        if ui.button("The beam").tip(BEAM).clicked() {
            shell.send(Command::Detector(Input::Source(Source::Beam)));
        }
        if ui.button("An event list or a tape…").tip("Pairs of ΔE and E, or the .tap image of an earlier run").clicked()
        {
            let hand_back = |path| Action::Hand(super::PaneId::Flow, Errand::Open(TapeSource::File(path)));
            shell.act(Action::open_file("Play events through the machine", hand_back));
        }
    });
    let text = match (detector.next_source(), detector.list()) {
        (Some(Source::Beam), _) => "Next run: the beam".to_owned(),
        (Some(Source::List(list)), _) => format!("Next run: {}", list.name),
        (None, Some((list, played))) => format!("{}: {played} of {}", list.name, list.events.len()),
        (None, None) => BEAM.to_owned(),
    };
    ui.add(Label::new(egui::RichText::new(text).weak()).truncate());
}
