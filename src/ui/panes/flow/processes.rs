//! WINDOW's processes, each drawn as a pipe from its input past its window to its outputs.

use egui::{Align2, Color32, Painter, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use super::meter::{Meter, Row};
use crate::software::experiment::{Buffer, Channel, Content, Ending};
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

/// The height of a row at scale 1, and the width of its title.
const ROW: f32 = 50.0;
const TITLE: f32 = 84.0;

/// A box on the pipe.
struct Station<'a> {
    name: &'a str,
    role: &'static str,
    colour: Color32,
    figure: String,
    /// The records that wait before it.
    queue: &'a [Buffer],
    is_window: bool,
    is_fed: bool,
}

/// What a channel's job stands for, and its colour.
fn identify(channel: &Channel) -> (&'static str, Color32) {
    match channel.name.as_str() {
        "DETECT" => ("Detector", theme::ACCENT),
        "TAPE0" => ("Tape 0", theme::SERIES[7]),
        "TAPE1" => ("Tape 1", theme::SERIES[7]),
        "TOX8" | "FROMX8" => ("EL-X8", theme::INFO),
        "PLOT" | "SCREEN" => ("Display", theme::GOOD),
        _ => ("Channel", theme::SERIES[4]),
    }
}

fn stations(row: &Row) -> Vec<Station<'_>> {
    let process = &row.process;
    let channels = [&process.input].into_iter().chain(&process.outputs).enumerate();
    let mut stations: Vec<_> = channels
        .map(|(index, channel)| {
            let ((role, colour), rate) = (identify(channel), row.rates.get(index).filter(|_| !row.has_ended));
            Station {
                name: &channel.name,
                role,
                colour,
                figure: rate.map_or_else(|| channel.name.clone(), |rate| format!("{rate:.1} records/s")),
                queue: if row.has_ended || !row.is_the_run { &[] } else { &channel.queue },
                is_window: false,
                is_fed: rate.map_or(!row.has_ended || !row.is_the_run, |rate| *rate > 0.0),
            }
        })
        .collect();
    if let Some(name) = &process.window {
        let (colour, figure, is_fed) = (theme::SERIES[3], name.clone(), stations[0].is_fed);
        stations.insert(1, Station { name, role: "Window", colour, figure, queue: &[], is_window: true, is_fed });
    }
    stations
}

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, meter: &Meter) {
    if meter.rows.is_empty() {
        return if crate::software::monikor::is_listening(shell.view.machine()) {
            let advice = "Record or Watch begins a run, and Replay plays tape 1 again.";
            widgets::empty(ui, "No file is flowing", advice, |_| {});
        } else {
            let advice = "WINDOW carries the detector's events to tape, to the X-8 and to the display.";
            widgets::empty(ui, "The experiment is not running", advice, |ui| {
                let tip = "Boot a cold machine from magnetic tape, and begin a run";
                if ui.add(widgets::primary_button("Start the experiment")).tip(tip).clicked() {
                    shell.act(Action::All(vec![Action::BootLive, Action::Show(PaneId::Flow)]));
                }
            });
        };
    }
    let room = ui.available_rect_before_wrap();
    let height = room.height() / meter.rows.len().max(2) as f32;
    let scale = (height / ROW).min(room.width() / 730.0).clamp(0.3, 1.9);
    // Dots move with the wall clock, at a pace that the eye can follow at any speed of the machine.
    let phase = if shell.view.moving { (ui.input(|input| input.time) * 1.2).fract() as f32 } else { 0.0 };
    let mut top = room.center().y - height * meter.rows.len() as f32 / 2.0;
    for row in &meter.rows {
        let place = Rect::from_min_size(pos2(room.left(), top), vec2(room.width(), height));
        top += height;
        let mut painter = ui.painter().clone();
        painter.set_opacity(if row.has_ended && row.is_the_run { 0.45 } else { 1.0 });
        title(ui, &painter, place, scale, row);
        pipe(ui, &painter, place.with_min_x(place.left() + TITLE * scale), scale, row, phase);
    }
}

fn title(ui: &Ui, painter: &Painter, place: Rect, scale: f32, row: &Row) {
    let process = &row.process;
    let at = |x: f32, y: f32| place.left_center() + scale * vec2(x, y);
    painter.text(at(2.0, -12.0), Align2::LEFT_CENTER, &process.name, theme::mono(13.0 * scale), theme::TEXT_STRONG);
    let taken = if row.has_ended || !row.is_the_run { 0 } else { process.buffers - process.free };
    for buffer in 0..process.buffers {
        let page = Rect::from_min_size(at(2.0 + 9.0 * buffer as f32, -2.0), vec2(7.0, 9.0) * scale);
        let fill = if buffer < taken { theme::ACCENT } else { Color32::TRANSPARENT };
        painter.rect(page, 1.0, fill, Stroke::new(1.0, theme::shade(theme::TEXT_WEAK, 0.7)), StrokeKind::Inside);
    }
    let (state, colour) = match process.ending {
        Some(Ending::Failed) => ("failed".to_owned(), theme::ERROR),
        _ if row.has_ended && row.is_the_run => ("ended".to_owned(), theme::TEXT_WEAK),
        Some(Ending::Stopped) => ("ending".to_owned(), theme::WARNING),
        None => (crate::media::counted(process.buffers, "buffer"), theme::TEXT_WEAK),
    };
    painter.text(at(2.0, 16.0), Align2::LEFT_CENTER, state, theme::sans(10.5 * scale), colour);
    let response =
        ui.interact(place.with_max_x(at(TITLE, 0.0).x), ui.make_persistent_id(&process.name), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, process.to_string()));
    response.tip(&format!("{process}\nA buffer is a page of core, taken with GETPA only when it is needed."));
}

fn pipe(ui: &Ui, painter: &Painter, place: Rect, scale: f32, row: &Row, phase: f32) {
    let stations = stations(row);
    let count = stations.len() as f32;
    let size = vec2((92.0 * scale).min(place.width() / count * 0.75), 38.0 * scale);
    let step = (place.width() - size.x) / (count - 1.0).max(1.0);
    for (index, station) in stations.iter().enumerate() {
        let frame = Rect::from_center_size(place.left_center() + vec2(size.x / 2.0 + step * index as f32, 0.0), size);
        if index > 0 {
            let from = frame.left_center() - vec2(step - size.x, 0.0);
            joint(painter, from, frame.left_center(), scale, station, station.is_fed.then_some(phase));
        }
        let rounding = if station.is_window { size.y / 2.0 } else { 5.0 * scale };
        let (fill, edge) = (theme::SUNKEN.lerp_to_gamma(station.colour, 0.16), station.colour.gamma_multiply(0.7));
        painter.rect(frame, rounding, fill, Stroke::new(1.0, edge), StrokeKind::Inside);
        let line = |y: f32, text: &str, font, colour| {
            painter.text(frame.center() + vec2(0.0, y * scale), Align2::CENTER_CENTER, text, font, colour);
        };
        line(-7.5, station.role, theme::sans(13.5 * scale), theme::shade(station.colour, 1.35));
        line(8.5, &station.figure, theme::sans(10.5 * scale), theme::TEXT);
        let response = ui.interact(frame, ui.make_persistent_id((&row.process.name, index)), Sense::hover());
        response
            .widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{}: {}", station.role, station.figure)));
        response.tip(&explain(station, index));
    }
}

fn explain(station: &Station<'_>, index: usize) -> String {
    let name = station.name;
    if station.is_window {
        return format!("The window routine of {name} sees each record, and may change it or skip it.");
    }
    let mut text = format!("The {} job {name}", if index == 0 { "input" } else { "output" });
    for buffer in station.queue {
        let content = match buffer.content {
            Content::Events => "events",
            Content::Values => "heights",
            Content::Header => "a header",
        };
        text += &format!("\nPage {}: {content}, {} words", buffer.page.first(), buffer.words);
    }
    text
}

/// The stretch of pipe that leads to a station, with the buffers that wait for it standing on top.
fn joint(painter: &Painter, from: Pos2, to: Pos2, scale: f32, station: &Station<'_>, phase: Option<f32>) {
    let (head, tone) = (to - vec2(7.0 * scale, 0.0), theme::shade(theme::LINE, 1.15));
    painter.line_segment([from, head], Stroke::new(2.0 * scale, tone));
    let wing = vec2(0.0, 4.5 * scale);
    painter.add(Shape::convex_polygon(vec![head - wing, to, head + wing], tone, Stroke::NONE));
    if let Some(phase) = phase {
        let dots = (0..).map(|dot| from.x + (dot as f32 + phase) * 22.0 * scale).take_while(|x| *x < head.x);
        dots.for_each(|x| _ = painter.circle_filled(pos2(x, from.y), 2.2 * scale, station.colour));
    }
    let pitch = (9.0 * scale).min((to.x - from.x - 4.0) / station.queue.len().max(1) as f32);
    for (place, buffer) in station.queue.iter().enumerate() {
        let corner = to + vec2(-3.0 * scale - pitch * (place + 1) as f32, -16.0 * scale);
        let colour = if buffer.content == Content::Header { theme::TEXT } else { theme::ACCENT };
        painter.rect_filled(Rect::from_min_size(corner, vec2(pitch * 0.78, 9.0 * scale)), 1.0, colour);
    }
}
