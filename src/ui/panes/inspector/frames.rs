//! A binary tape as a strip of holes and as a list of words, which keep in step.

use egui::{Align2, Color32, Rect, Role as Widget, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::media::paper::{Entry, Listing, Role};
use crate::ui::panes::debugger::{Jump, ROW, TYPE};
use crate::ui::theme;
use crate::ui::widgets::{self, PunchedTape, Tip};

pub(super) struct Frames {
    entries: Vec<Entry>,
    chosen: usize,
    /// The frame in the middle of the strip, or `None` for the tape's beginning at its left.
    position: Option<f64>,
    jump: Jump,
}

const fn colour(role: Role) -> Color32 {
    match role {
        Role::Group | Role::Number | Role::Letter | Role::Version => theme::SERIES[3],
        Role::Origin => theme::ACCENT,
        Role::Word(_) => theme::TEXT,
        Role::Pointer(_) | Role::Relocator => theme::INFO,
        Role::Key(_) => theme::SERIES[4],
        Role::Separator => theme::TEXT_WEAK,
        Role::Checksum => theme::GOOD,
        Role::Terminal => theme::SERIES[5],
    }
}

impl Frames {
    pub(super) fn new(listing: &Listing) -> Self {
        let entries = listing.contents.segments().iter().flat_map(|segment| segment.listed()).copied().collect();
        Self { entries, chosen: 0, position: None, jump: Jump::to(0) }
    }

    /// The entry that a frame belongs to, or else the next.
    fn at(&self, frame: usize) -> usize {
        self.entries.partition_point(|entry| entry.frames().end <= frame)
    }

    pub(super) fn strip(&mut self, ui: &mut Ui, listing: &Listing) {
        let height = (ui.available_height() * 0.22).clamp(30.0, 110.0);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Widget::Canvas, true, "The tape's frames"));
        let mut tape = PunchedTape {
            rect: rect.with_max_y(rect.bottom() - 6.0),
            length: listing.frames.len(),
            position: 0.0,
            anchor: rect.center().x,
        };
        let first = self.entries.first().map_or(0.0, |entry| entry.frame as f64 - 6.0);
        let position = self.position.get_or_insert(first + f64::from(rect.width() / 2.0 / tape.pitch()));
        *position = (*position - f64::from(response.drag_delta().x / tape.pitch())).clamp(0.0, tape.length as f64);
        tape.position = *position;
        tape.paint(ui.painter(), |frame| listing.frames[frame]);

        let painter = ui.painter_at(rect);
        for (index, entry) in
            self.entries.iter().enumerate().take(self.at(tape.visible().end) + 1).skip(self.at(tape.visible().start))
        {
            let across =
                tape.x_of(entry.frame) - tape.pitch() / 2.0..=tape.x_of(entry.frames().end) - tape.pitch() / 2.0 - 1.0;
            painter.rect_filled(
                Rect::from_x_y_ranges(across.clone(), rect.bottom() - 4.0..=rect.bottom()),
                1.0,
                colour(entry.role),
            );
            if index == self.chosen {
                painter.rect_stroke(
                    Rect::from_x_y_ranges(across, tape.rect.y_range()),
                    2.0,
                    Stroke::new(1.5, theme::RED_INK),
                    StrokeKind::Middle,
                );
            }
        }
        if let Some(frame) =
            response.interact_pointer_pos().filter(|_| response.clicked()).and_then(|at| tape.frame_at(at))
        {
            (self.chosen, self.jump) = (self.at(frame), Jump::to(self.at(frame)));
        }
        response.tip("Drag the tape along, or click a frame to find its word");
    }

    pub(super) fn list(&mut self, ui: &mut Ui) {
        let row = |ui: &mut Ui, text: &str, colour, is_chosen| {
            let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
            response.widget_info(|| WidgetInfo::labeled(Widget::ListItem, true, text));
            if is_chosen || response.has_focus() {
                ui.painter().rect_filled(rect, 2.0, theme::ACCENT.gamma_multiply(0.18));
            }
            ui.painter_at(rect).text(rect.left_center(), Align2::LEFT_CENTER, text, theme::mono(TYPE), colour);
            response.clicked()
        };
        widgets::well().show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            row(ui, Entry::HEADING, theme::TEXT_WEAK, false);
            self.jump.list(ui, self.entries.len(), |ui, rows| {
                for (index, entry) in rows.clone().zip(&self.entries[rows]) {
                    if row(ui, &entry.to_string(), colour(entry.role), index == self.chosen) {
                        (self.chosen, self.position) = (index, Some(entry.frame as f64));
                    }
                }
            });
        });
    }
}
