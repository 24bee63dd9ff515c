//! The row of controls above the tube.

use egui::{Button, Popup, PopupCloseBehavior, Slider, Ui};

use super::hand::Tool;
use crate::machine::devices::display::{Intensity, Layout, PenMode, Setting};
use crate::runner::display::study::Origin;
use crate::runner::display::{Command, Knob, spectra};
use crate::runner::experiment::Order;
use crate::session::tube::{PRESETS, Tube, View};
use crate::software::experiment::{Showing, showing};
use crate::software::monikor;
use crate::spectrum::scale::Scale;
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Shell};
use crate::ui::widgets::{self, Icon, IconButton, Tip};

pub(super) fn bar(ui: &mut Ui, shell: &mut Shell<'_>, tool: &mut Tool, view: &mut View, origin: Option<&Origin>) {
    let open =
        ui.add(IconButton::new(Icon::Open, "Put a spectrum on the display", "A file of yours, or a computed one"));
    shell.target("display.open", open.rect);
    Popup::menu(&open).show(|ui| super::offers(ui, shell));
    if ui.add(IconButton::new(Icon::Save, "Save the picture", "Writes the tube as a PNG file")).clicked() {
        shell.act(Action::save_file("Save the picture", "display.png", |path| {
            crate::runner::Command::from(Command::SavePicture(path))
        }));
    }
    ui.separator();
    let tools = [
        (Tool::Pen, "Pen", "Click a point, or stroke over many. On the tube, arrow keys move the pen and Space marks"),
        (Tool::Unmark, "Unmark", "The pen takes marks away (Delete, on the tube)"),
        (Tool::Turn, "Turn", "Dragging turns the view, as the right button always does (Shift and arrow keys)"),
    ];
    for (own, label, tip) in tools {
        ui.selectable_value(tool, own, label).tip(tip);
    }
    ui.separator();
    let presets = ui.scope(|ui| {
        for ((_, angles), label) in PRESETS.into_iter().zip(["Top", "Isometric", "Side"]) {
            let button = Button::selectable([view.turn, view.tilt] == angles, label);
            if ui.add(button).tip(&format!("Swings to the {} view", label.to_lowercase())).clicked() {
                shell.send(Knob::Angles(angles));
            }
        }
    });
    shell.target("display.view", presets.response.rect);
    ui.separator();
    let beam =
        ui.button("Controls…").tip("Layout, intensity, interline, chaining, the pen's mode, scale, zoom and gain");
    shell.target("display.controls", beam.rect);
    Popup::menu(&beam).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        register(ui, shell);
        ui.separator();
        knobs(ui, shell, view, origin);
    });
    next_step(ui, shell);
}

/// What can be done with the marks.
fn next_step(ui: &mut Ui, shell: &mut Shell<'_>) {
    let machine = shell.view.machine();
    let is_marked = !machine.devices.display.memory().marked_runs().is_empty();
    if ui.add_enabled(is_marked, Button::new("Clear marks")).tip("Takes all the pen's marks away").clicked() {
        shell.send(Command::clear_marks());
    }
    let picture = showing(machine).filter(|_| monikor::is_listening(machine));
    let offer = |label| if is_marked { widgets::primary_button(label) } else { Button::new(label) };
    let button = if picture == Some(Showing::Bands) {
        let tip = format!("First stroke the pen along one band. {}", Order::Gate.description());
        let gate = ui.add_enabled(is_marked, offer("Gate on the marks")).tip(&tip);
        if gate.clicked() {
            shell.send(Order::Gate);
        }
        gate
    } else {
        let fit =
            ui.add(offer("Fit peaks")).tip("Shows the full counts, with a fit in each region that the pen has marked");
        if fit.clicked() {
            shell.act(Action::Show(PaneId::Spectrum));
        }
        fit
    };
    shell.target("display.next", button.rect);
    let has_bands = monikor::is_listening(machine) && machine.devices.link.drum().events() > 0;
    if has_bands
        && picture != Some(Showing::Bands)
        && ui.button("Back to the bands").tip(&Order::Bands.description()).clicked()
    {
        shell.send(Order::Bands);
    }
}

/// The control register, which the program can set too.
fn register(ui: &mut Ui, shell: &mut Shell<'_>) {
    let control = shell.view.machine().devices.display.control();
    let mut settings = Vec::new();
    widgets::caption(ui, "The control register");
    ui.horizontal(|ui| {
        for layout in Layout::ALL {
            let tip = format!("{} lines of {} points", layout.lines(), layout.columns());
            let clicked = ui.selectable_label(control.layout == layout, layout.to_string()).tip(&tip).clicked();
            settings.extend(clicked.then_some(Setting::Layout(layout)));
        }
    });
    let mut grade = control.intensity.grade();
    let slider = ui.add(Slider::new(&mut grade, 0..=Intensity::BRIGHTEST).text("Intensity")).tip("The eight grades");
    settings.extend(slider.changed().then(|| Setting::Intensity(grade.into())));
    let signals: fn(bool) -> Setting = |on| Setting::Pen(if on { PenMode::Signal } else { PenMode::Mark });
    let switches = [
        (
            control.running,
            Setting::Running as fn(_) -> _,
            "Autonomous run",
            "The unit draws its memory, at no cost to the PDP-8",
        ),
        (control.interline, Setting::Interline, "Interline", "Draws the even and the odd words by turns"),
        (control.chaining, Setting::Chaining, "Chaining", "Follows the jump words, which the program VIEWER makes"),
        (control.pen == PenMode::Signal, signals, "The pen signals", "A hit goes to the program, and marks nothing"),
    ];
    for (mut on, setting, label, tip) in switches {
        settings.extend(ui.checkbox(&mut on, label).tip(tip).changed().then(|| setting(on)));
    }
    settings.into_iter().for_each(|setting| shell.send(Command::set(setting)));
}

fn knobs(ui: &mut Ui, shell: &mut Shell<'_>, view: &mut View, origin: Option<&Origin>) {
    let (mut tube, layout) = (shell.view.desk.tube, shell.view.machine().devices.display.control().layout);
    widgets::caption(ui, "From counts to twelve bits");
    ui.add_enabled_ui(origin.is_some_and(|origin| origin.is_file), |ui| {
        ui.horizontal(|ui| {
            for (scale, label) in [(Scale::Linear, "Linear"), (Scale::Root, "Square root"), (Scale::Log, "Logarithmic")]
            {
                let is_chosen = shell.view.state.analysis.scale == scale;
                if ui.selectable_label(is_chosen, label).tip("How the counts of a file become heights").clicked() {
                    shell.send(spectra::Command::Scale(scale));
                }
            }
        });
    });
    widgets::caption(ui, "The oscilloscope");
    let zoom = Slider::new(&mut view.zoom, View::zooms(layout)).logarithmic(true).clamping(egui::SliderClamping::Edits);
    ui.add(zoom.text("Zoom")).tip("Or the wheel, or Page Up and Page Down, on the tube");
    let mut automatic = view.gain.is_none();
    if ui.checkbox(&mut automatic, "Automatic gain").tip("The highest point in sight reaches the top").changed() {
        view.gain = (!automatic).then_some(1.0);
    }
    if let Some(gain) = &mut view.gain {
        ui.add(Slider::new(gain, View::GAINS).logarithmic(true).text("Gain")).tip("At 1, Y = 7777 reaches the top");
    }
    let mut aperture = tube.aperture();
    if ui.add(Slider::new(&mut aperture, Tube::APERTURES).text("Aperture")).tip("How much the pen sees").changed() {
        shell.send(Knob::Aperture(aperture));
    }
    let warning =
        "Each point dims between its flashes. Flicker at these rates can harm people with photosensitive epilepsy";
    if ui.checkbox(&mut tube.flicker, "True flicker").tip(warning).changed() {
        shell.send(Knob::Flicker(tube.flicker));
    }
}
