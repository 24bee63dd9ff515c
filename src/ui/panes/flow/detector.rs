//! The detector's controls: the rate, and the 64 units as seen along the beam.

use std::f32::consts::TAU;

use egui::{Button, Color32, DragValue, Pos2, Rect, Role, Sense, Slider, Stroke, Ui, Vec2, WidgetInfo, vec2};

use crate::machine::devices::detector::{Detector, Fault, Input, Unit};
use crate::runner::experiment::Command;
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{self, Tip, paint};

/// By how many per cent the button makes a gain drift.
const DRIFT: f64 = 5.0;
/// The width of the buttons beside the units.
const SIDE: f32 = 86.0;

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, chosen: &mut Unit) {
    let height = (ui.available_height() - theme::CONTROL - theme::GAP).max(1.0);
    let width = (ui.available_width() - SIDE - theme::GAP).max(1.0);
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(SIDE, height), egui::Layout::top_down(egui::Align::Min), |ui| {
            ui.set_min_size(vec2(SIDE, height));
            widgets::caption(ui, "Detector");
            buttons(ui, shell, chosen);
        });
        sphere(ui, vec2(width, height), &shell.view.machine().devices.detector, chosen);
    });
    rate(ui, shell);
}

fn health(detector: &Detector, unit: Unit) -> (String, Color32) {
    match detector.fault(unit) {
        None => ("working".to_owned(), theme::GOOD),
        Some(Fault::Dead) => ("dead".to_owned(), theme::ERROR),
        Some(Fault::Drift { percent, .. }) => (format!("gain {percent:+.0}%"), theme::WARNING),
    }
}

fn buttons(ui: &mut Ui, shell: &mut Shell<'_>, chosen: &mut Unit) {
    let detector = &shell.view.machine().devices.detector;
    let mut number = chosen.index();
    let field = DragValue::new(&mut number).range(0..=Unit::COUNT - 1).speed(0.1).octal(2, false).prefix("Unit ");
    ui.add_sized([SIDE, theme::CONTROL], field).accessible_name("Detection unit").tip("Its ring and place, in octal");
    *chosen = Unit::from(number as u8);
    let (unit, fault) = (*chosen, detector.fault(*chosen));
    let (state, colour) = health(detector, unit);
    ui.label(egui::RichText::new(format!("{}°, {state}", unit.degrees())).small().color(colour));
    let drift = Input::Drift { unit, percent: DRIFT };
    for (text, tip, input, is_of_use) in [
        ("Drift", "Let its gain slide by 5%. The X-8 will report it on the teletype.", drift, fault.is_none()),
        (
            "Kill",
            "Make it blind. The X-8 will report it on the teletype.",
            Input::Kill(unit),
            fault != Some(Fault::Dead),
        ),
        ("Mend", "Put it right again", Input::Mend(unit), fault.is_some()),
    ] {
        if ui.add_enabled(is_of_use, Button::new(text).min_size(vec2(SIDE, 0.0))).tip(tip).clicked() {
            shell.send(Command::Detector(input));
        }
    }
}

/// The middle and the radius of a unit's disc. The rings are staggered, and the forward ones lie inside.
fn disc(rect: Rect, unit: Unit) -> (Pos2, f32) {
    let (radius, ring) = (rect.size().min_elem() / 2.0, unit.ring() as f32);
    let angle = ((unit.index() % 8) as f32 + ring / 2.0) * TAU / 8.0;
    (rect.center() + radius * (0.19 + 0.098 * ring) * Vec2::angled(angle), radius * (0.05 + 0.0055 * ring))
}

fn sphere(ui: &mut Ui, size: Vec2, detector: &Detector, chosen: &mut Unit) {
    let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, "The 64 detection units"));
    let (painter, radius) = (ui.painter(), rect.size().min_elem() / 2.0);
    painter.circle(rect.center(), radius - 0.5, theme::SURFACE, Stroke::new(1.0, theme::LINE));
    let has_beam = detector.is_running() && detector.list().is_none() && detector.rate() > 0;
    if has_beam {
        paint::glow(painter, rect.center(), radius * 0.6, theme::ACCENT, 0.5);
    }
    painter.circle_filled(rect.center(), radius * 0.05, if has_beam { theme::TEXT_STRONG } else { theme::LINE });

    let nearest = |to: Pos2| Unit::all().min_by_key(|unit| disc(rect, *unit).0.distance_sq(to) as u32);
    let pointed = response.hover_pos().or(response.interact_pointer_pos()).and_then(nearest);
    if let Some(unit) = pointed.filter(|_| response.clicked()) {
        *chosen = unit;
    }
    let mut discs = Vec::with_capacity(2 * Unit::COUNT);
    for unit in Unit::all() {
        let ((middle, size), (_, colour)) = (disc(rect, unit), health(detector, unit));
        let fill = match detector.fault(unit) {
            Some(Fault::Dead) => theme::GLASS,
            Some(Fault::Drift { .. }) => colour,
            None => theme::shade(colour, if detector.is_running() { 0.62 } else { 0.25 }),
        };
        let rim = if detector.fault(unit).is_some() { colour } else { theme::shade(theme::METAL, 0.8) };
        discs.extend([(middle, size + (size * 0.16).max(1.0), rim), (middle, size, fill)]);
    }
    paint::discs(painter, discs);
    for (unit, ring) in pointed.map(|unit| (unit, theme::TEXT_WEAK)).into_iter().chain([(*chosen, theme::TEXT_STRONG)])
    {
        let (middle, size) = disc(rect, unit);
        painter.circle_stroke(middle, size * 1.16 + 2.0, Stroke::new(1.5, ring));
    }
    let about = |unit: Unit| format!("Unit {unit}, at {}° to the beam: {}\n", unit.degrees(), health(detector, unit).0);
    response.tip(&format!(
        "{}The ΔE–E telescopes, seen along the beam. Click one to choose it.",
        pointed.map(about).unwrap_or_default()
    ));
}

fn rate(ui: &mut Ui, shell: &mut Shell<'_>) {
    let id = ui.make_persistent_id("rate");
    let sent = ui.data(|data| data.get_temp(id)).filter(|_| !shell.is_current());
    let mut rate = sent.unwrap_or(shell.view.machine().devices.detector.rate());
    ui.horizontal(|ui| {
        let label = ui.label("Rate");
        ui.spacing_mut().slider_width = (ui.available_width() - 74.0).max(10.0);
        let slider = Slider::new(&mut rate, 0..=Detector::HIGHEST_RATE).logarithmic(true).smallest_positive(10.0);
        let response = ui.add(slider.suffix("/s")).labelled_by(label.id);
        if response.tip("Events a second. The tape takes about 900; beyond that the dead time grows.").changed() {
            shell.send(Command::Detector(Input::Rate(rate)));
        }
    });
    ui.data_mut(|data| data.insert_temp(id, rate));
}
