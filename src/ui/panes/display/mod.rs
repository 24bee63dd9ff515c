//! The ND-160 display and its lightpen.

mod controls;
mod hand;
mod legends;
#[cfg(test)]
mod tests;
mod tube;

use std::rc::Rc;

use egui::{Id, Role, Sense, Ui, UiBuilder, WidgetInfo};

use self::hand::Hand;
use self::tube::Phosphor;
use super::Pane;
use crate::machine::devices::display::Display;
use crate::runner::TapeSource;
use crate::runner::display::Knob;
use crate::runner::display::picture::{Picture, Spot};
use crate::runner::display::spectra::Command;
use crate::runner::display::study::Origin;
use crate::session::tube::View;
use crate::software::experiment::{Showing, showing};
use crate::spectrum::Reading;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::widgets::{self, Tip};

/// The seconds in which the view swings to a preset.
const SWING: f32 = 0.3;

#[derive(Default)]
pub(super) struct DisplayPane {
    hand: Hand,
    phosphor: Phosphor,
    /// The view that was sent, until the workstation shows it.
    sent: Option<View>,
    /// The last picture, and what it was made from.
    picture: Option<((Display, View, Spot), Rc<Picture>)>,
}

impl Pane for DisplayPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let (display, tube) = (&shell.view.machine().devices.display, shell.view.desk.tube);
        let (layout, origin) = (display.control().layout, Origin::of(&shell.view.state));
        let before = self.sent.filter(|_| !shell.is_current()).unwrap_or_else(|| tube.view(layout)).limited(layout);
        let mut view = before;
        widgets::toolbar(ui, |ui| controls::bar(ui, shell, &mut self.hand.tool, &mut view, origin.as_ref()));

        let room = ui.available_rect_before_wrap();
        if room.size().min_elem() < 40.0 {
            return;
        }
        let glass = tube::cabinet(ui.painter(), room);
        shell.target("display.tube", glass);
        let response = ui.allocate_rect(glass, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Display tube"));

        let seconds = if response.is_pointer_button_down_on() { 0.0 } else { SWING };
        let swung = |knob, angle| ui.animate_value_with_time(Id::unique((knob, layout.lines() > 1)), angle, seconds);
        let seen = View { turn: swung("turn", view.turn), tilt: swung("tilt", view.tilt), ..view };
        let source = (display.clone(), seen, glass.size().into());
        self.picture.take_if(|(made_from, _)| *made_from != source);
        let (_, picture) =
            self.picture.get_or_insert_with(|| (source.clone(), Rc::new(Picture::new(display, seen, source.2))));

        let painter = ui.painter_at(glass);
        self.phosphor.paint(&painter, glass, picture, tube.flicker);
        if !display.control().running {
            ui.scope_builder(UiBuilder::new().max_rect(glass), |ui| invitation(ui, shell));
            return;
        }
        let aperture = (tube.aperture() * glass.height() / 100.0).max(3.0);
        let under_pen = self.hand.work(ui, shell, &response, picture, &mut view, aperture);
        legends::show(ui, glass, picture, display, origin.as_ref(), (seen, self.hand.tool), under_pen);
        let machine = shell.view.machine();
        let is_beam = showing(machine) == Some(Showing::Bands) && machine.devices.detector.list().is_none();
        if is_beam && layout.lines() == layout.columns() && (seen.turn, seen.tilt, seen.zoom) == (0.0, 90.0, 1.0) {
            legends::bands(ui, glass, picture);
        }
        if view != before {
            self.sent = Some(view.limited(layout));
            shell.send(Knob::View(view));
        } else if shell.is_current() {
            self.sent = None;
        }
    }

    fn receive(&mut self, errand: Errand, shell: &mut Shell<'_>) {
        if let Errand::Open(source) = errand {
            shell.send(Command::Open(source, Reading::default()));
        }
    }
}

pub(super) fn choose_spectrum() -> Action {
    Action::open_file("Open a spectrum", |path| {
        crate::runner::Command::from(Command::Open(TapeSource::File(path), Reading::default()))
    })
}

/// Buttons for a file, and for each bundled spectrum.
pub(super) fn offers(ui: &mut Ui, shell: &mut Shell<'_>) {
    let tip = "ORTEC, Amptek, Canberra, RadWare, N42, Radiacode, MAMA, or any table of counts or events";
    if ui.add(widgets::primary_button("Open a spectrum…")).tip(tip).clicked() {
        shell.act(choose_spectrum());
    }
    if let Some(file) = &shell.view.state.analysis.opened
        && ui
            .button(format!("Back to {}", file.name))
            .tip("Puts it on the display again, with its calibration")
            .clicked()
    {
        shell.send(Command::Reload);
    }
    for (name, label) in [("gamma", "A computed gamma spectrum"), ("matrix", "A computed matrix")] {
        if ui.button(label).tip("Made by a formula with counting noise, for trying things out").clicked() {
            shell.send(Command::Open(TapeSource::Bundled(name.to_owned()), Reading::default()));
        }
    }
}

fn invitation(ui: &mut Ui, shell: &mut Shell<'_>) {
    let advice = "It draws its own 4096 words, once a program or you start it. Drop a spectrum here.";
    widgets::empty(ui, "The ND-160 is not running", advice, |ui| offers(ui, shell));
}
