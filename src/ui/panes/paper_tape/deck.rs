//! What readers and punches have in common: a row of controls over a bed on which the tape runs.

use egui::{Align, Align2, Color32, Label, Layout, Rect, RichText, Stroke, StrokeKind, Ui, vec2};

use crate::ui::theme;
use crate::ui::widgets::{self, PunchedTape, Tip, paint};

/// The row of controls: the unit's lamp, name and state to the left, and `buttons` from the right.
pub(super) fn heading(
    ui: &mut Ui,
    (name, tip): (&str, &str),
    moving: bool,
    state: &str,
    buttons: impl FnOnce(&mut Ui),
) {
    let size = vec2(ui.available_width(), theme::CONTROL);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        buttons(ui);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.shrink_clip_rect(ui.max_rect().expand2(vec2(0.0, 4.0)));
            ui.spacing_mut().item_spacing.x = theme::GAP;
            widgets::indicator(ui, name, theme::LAMP, if moving { 1.0 } else { 0.03 }).tip(tip);
            ui.add(Label::new(RichText::new(state).small().weak()).truncate());
        });
    });
}

/// Paints the bed in what is left of `ui`, and returns the track that a tape covers.
pub(super) fn bed(ui: &Ui) -> Rect {
    let rect = ui.available_rect_before_wrap();
    let rect = rect.with_max_y(rect.bottom().max(rect.top() + 12.0));
    paint::gradient(ui.painter(), rect, theme::shade(theme::CABINET, 0.45), theme::shade(theme::CABINET, 0.75));
    ui.painter().rect_stroke(rect, 2.0, Stroke::new(1.0, theme::LINE), StrokeKind::Inside);
    rect.shrink2(vec2(1.0, (rect.height() * 0.08).max(2.0)))
}

/// Says what an empty bed is waiting for, to one side of its head.
pub(super) fn advise(ui: &Ui, room: Rect, advice: &str) {
    ui.painter_at(room).text(room.center(), Align2::CENTER_CENTER, advice, theme::sans(12.0), theme::TEXT_WEAK);
}

/// The steel gate that holds the tape down, with a slit over the frame that is read or punched.
pub(super) fn head(ui: &Ui, tape: &PunchedTape, lit: bool) {
    let (painter, pitch) = (ui.painter(), tape.pitch());
    let across = tape.rect.y_range().expand(tape.rect.height() * 0.07);
    let part =
        |from: f32, to: f32| Rect::from_x_y_ranges(tape.anchor + from * pitch..=tape.anchor + to * pitch, across);
    painter.rect_filled(part(-2.6, 3.0), pitch * 0.5, Color32::from_black_alpha(if tape.length > 0 { 36 } else { 90 }));
    for jaw in [part(-2.2, -0.75), part(0.75, 2.2)] {
        paint::gradient(painter, jaw, theme::shade(theme::METAL, 1.35), theme::shade(theme::METAL, 0.6));
        painter.rect_stroke(jaw, 1.0, Stroke::new(0.7, Color32::from_black_alpha(150)), StrokeKind::Inside);
        for end in [jaw.center_top() + vec2(0.0, pitch), jaw.center_bottom() - vec2(0.0, pitch)] {
            painter.circle_filled(end, pitch * 0.28, theme::shade(theme::METAL, 0.35));
        }
    }
    if lit {
        painter.rect_filled(part(-0.75, 0.75), 0.0, theme::light(theme::LAMP, 0.3));
    }
}
