//! The books: where the events of the run have gone.

use egui::{Align, Align2, Layout, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::meter::Meter;
use crate::runner::View;
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

/// A count with its thousands set apart.
fn grouped(count: u64) -> String {
    match count / 1000 {
        0 => count.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), count % 1000),
    }
}

pub(super) fn show(ui: &mut Ui, view: &View, meter: &Meter) {
    let Some(books) = meter.books else { return };
    let is_open = meter.has_run() || view.machine().devices.detector.is_running();
    ui.horizontal(|ui| {
        widgets::caption(ui, "Books");
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let (text, colour, tip) = match books.discrepancy() {
                _ if books.produced == 0 => ("No events", theme::TEXT_WEAK, "The books begin with each run".to_owned()),
                _ if is_open => ("Open", theme::INFO, "Until the run ends, some events are in buffers".to_owned()),
                None => ("Balanced", theme::GOOD, "Every event that was produced is accounted for".to_owned()),
                Some(discrepancy) => ("Not balanced", theme::WARNING, discrepancy),
            };
            widgets::badge(ui, text, colour).tip(&tip);
        });
    });
    let lines = [
        ("Produced", Some(books.produced), theme::TEXT_WEAK, "Particles that reached a working unit"),
        ("Lost", Some(books.lost), theme::ERROR, "In dead time: the converters were busy, or no buffer was free"),
        ("Accepted", Some(books.accepted), theme::ACCENT, "Stored in core by the detector"),
        ("Skipped", Some(books.skipped), theme::SERIES[3], "Held back by a window routine"),
        ("On tape", books.on_tape, theme::SERIES[7], "Counted in the records of this run on the tape"),
        ("At the X-8", Some(books.counted), theme::INFO, "Counted in the histograms on its drum"),
    ];
    let height = (ui.available_height() / lines.len() as f32).clamp(12.0, 64.0);
    let size = (height * 0.5).clamp(10.0, 17.0).min(ui.available_width() / 13.0);
    ui.spacing_mut().item_spacing.y = 0.0;
    for (name, count, colour, tip) in lines {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
        let (figure, painter) = (count.map_or("none".to_owned(), grouped), ui.painter());
        let (text, bar) = rect.shrink2(vec2(0.0, height * 0.1)).split_top_bottom_at_fraction(0.8);
        painter.text(text.left_bottom(), Align2::LEFT_BOTTOM, name, theme::sans(size), theme::TEXT);
        painter.text(text.right_bottom(), Align2::RIGHT_BOTTOM, &figure, theme::mono(size), theme::TEXT_STRONG);
        let share = (count.unwrap_or(0) as f64 / books.produced.max(1) as f64).min(1.0) as f32;
        painter.rect_filled(bar, 1.5, theme::RAISED);
        painter.rect_filled(Rect::from_min_size(bar.min, bar.size() * vec2(share, 1.0)), 1.5, colour);
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{name}: {figure}")));
        response.tip(&format!("{tip}\n{:.1}% of those produced", share * 100.0));
    }
}
