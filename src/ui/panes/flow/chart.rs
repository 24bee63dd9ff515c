//! The conversation with the X-8, as a sequence chart.

use egui::text::LayoutJob;
use egui::{Align, Color32, Layout, Rect, Role, ScrollArea, Sense, Shape, Stroke, Ui, WidgetInfo, pos2, vec2};

use crate::machine::devices::link::{Happening, Side, Turn};
use crate::runner::View;
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

/// How far in from the edge each machine's line runs.
const INSET: f32 = 20.0;

fn party(side: Side) -> (&'static str, Color32) {
    if side == Side::Pdp8 { ("PDP-8", theme::ACCENT) } else { ("EL-X8", theme::INFO) }
}

pub(super) fn show(ui: &mut Ui, view: &View) {
    let link = &view.machine().devices.link;
    let badge = |ui: &mut Ui, side| {
        let (name, colour) = party(side);
        widgets::badge(ui, name, colour).tip(&format!("It has sent {} words of data", link.log().words_sent(side)));
    };
    ui.horizontal(|ui| {
        badge(ui, Side::Pdp8);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            badge(ui, Side::X8);
            ui.centered_and_justified(|ui| widgets::caption(ui, "Conversation"));
        });
    });
    let turns = link.log().turns();
    if turns.is_empty() {
        return widgets::empty(ui, "Nothing has been said", "The two machines talk when a run begins.", |_| {});
    }
    let size = (ui.available_width() / 34.0).clamp(11.0, 15.0);
    // A whole number of turns fits, so that the top one is not cut.
    let room = ui.available_height().max(1.0);
    let height = room / (room / (size * 2.0)).floor().max(1.0);
    ui.spacing_mut().item_spacing.y = 0.0;
    let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(1.0).stick_to_bottom(true);
    area.show_rows(ui, height, turns.len(), |ui, rows| {
        rows.filter_map(|row| turns.get(row)).for_each(|turn| arrow(ui, turn, height, size));
    });
}

fn arrow(ui: &mut Ui, turn: &Turn, height: f32, size: f32) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let (name, colour) = party(turn.side);
    let (painter, lines) = (ui.painter(), Rect::from_min_max(rect.min + vec2(INSET, 0.0), rect.max - vec2(INSET, 0.0)));
    for (x, side) in [(lines.left(), Side::Pdp8), (lines.right(), Side::X8)] {
        painter.vline(x, rect.y_range(), Stroke::new(2.0, party(side).1.gamma_multiply(0.35)));
    }
    let (from, to) =
        if turn.side == Side::Pdp8 { (lines.left(), lines.right()) } else { (lines.right(), lines.left()) };
    let (y, back) = (rect.bottom() - 4.5, (from - to).signum() * 8.0);
    let shaft = [pos2(from, y), pos2(to + back, y)];
    let colour = if matches!(turn.what, Happening::Refused(_)) { theme::ERROR } else { colour };
    painter.extend(match turn.what {
        Happening::Sent { .. } => vec![Shape::line_segment(shaft, Stroke::new(3.0, colour))],
        Happening::Said(_) => vec![Shape::line_segment(shaft, Stroke::new(1.0, colour))],
        _ => Shape::dashed_line(&shaft, Stroke::new(1.0, colour.gamma_multiply(0.6)), 4.0, 3.0),
    });
    let head = vec![pos2(to + back, y - 3.5), pos2(to, y), pos2(to + back, y + 3.5)];
    painter.add(Shape::convex_polygon(head, colour, Stroke::NONE));
    painter.circle_filled(pos2(from, y), 2.5, colour);

    let is_speech = matches!(turn.what, Happening::Said(_) | Happening::Sent { .. });
    let ink = if is_speech { theme::TEXT } else { theme::TEXT_WEAK };
    let mut job = LayoutJob::simple_singleline(turn.to_string(), theme::sans(size), ink);
    job.wrap = egui::text::TextWrapping::truncate_at_width((lines.width() - 10.0).max(1.0));
    let galley = painter.layout_job(job);
    painter.galley(pos2(lines.center().x - galley.size().x / 2.0, y - 2.0 - galley.size().y), galley, ink);
    let sentence = format!("The {name} {turn}");
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &sentence));
    response.tip(&format!("{sentence}\nAt {}", turn.at));
}
