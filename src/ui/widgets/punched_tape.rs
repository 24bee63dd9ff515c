//! Eight-channel paper tape, with its holes.

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, pos2};

use super::paint;
use crate::ui::theme;

/// A length of tape lying across a rectangle, with its first frame to the left.
///
/// The tape is an inch wide with ten frames to the inch, so the rectangle's height sets the scale.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PunchedTape {
    pub(crate) rect: Rect,
    /// How many frames the whole tape has.
    pub(crate) length: usize,
    /// The frame that lies at `anchor`. Between two frames it has a fraction.
    pub(crate) position: f64,
    /// A place across the rectangle, such as the reading head.
    pub(crate) anchor: f32,
}

impl PunchedTape {
    /// The distance between frames, and between channels.
    pub(crate) fn pitch(&self) -> f32 {
        (self.rect.height() / 10.0).max(1.0)
    }

    /// Where the middle of a frame lies.
    pub(crate) fn x_of(&self, frame: usize) -> f32 {
        self.anchor + ((frame as f64 - self.position) * f64::from(self.pitch())) as f32
    }

    /// The frame under a point, if the tape reaches there.
    pub(crate) fn frame_at(&self, point: Pos2) -> Option<usize> {
        let frame = self.place(point.x).round();
        (frame >= 0.0 && frame < self.length as f64).then_some(frame as usize)
    }

    fn place(&self, x: f32) -> f64 {
        self.position + f64::from((x - self.anchor) / self.pitch())
    }

    /// The frames that show.
    pub(crate) fn visible(&self) -> std::ops::Range<usize> {
        let end = (self.place(self.rect.right()) + 2.0) as usize;
        (self.place(self.rect.left()) as usize).min(self.length)..end.min(self.length)
    }

    /// Paints the tape. `frame` gives the holes of each frame that shows.
    pub(crate) fn paint(&self, painter: &Painter, frame: impl Fn(usize) -> u8) {
        let painter = painter.with_clip_rect(self.rect);
        let (pitch, rect) = (self.pitch(), self.rect);
        let (first, last) = (self.x_of(0) - pitch, self.x_of(self.length));
        let paper = Rect::from_x_y_ranges(first.max(rect.left())..=last.min(rect.right()), rect.y_range());
        if paper.is_positive() {
            paint::gradient(&painter, paper, theme::TAPE, theme::shade(theme::TAPE, 0.88));
        }
        // The tear-off blade leaves a point on the leading end.
        if rect.x_range().expand(3.0 * pitch).contains(first) {
            let edge = first + 0.5;
            let point =
                vec![pos2(edge, rect.top()), pos2(edge, rect.bottom()), pos2(first - 3.0 * pitch, rect.center().y)];
            painter.add(Shape::convex_polygon(point, theme::shade(theme::TAPE, 0.94), Stroke::NONE));
        }
        let hole = Color32::from_gray(14);
        for index in self.visible() {
            let (x, bits) = (self.x_of(index), frame(index));
            let at = |row: u8| pos2(x, rect.top() + pitch * f32::from(row + 1));
            // The feed holes run between the third channel and the fourth.
            painter.circle_filled(at(3), pitch * 0.21, hole);
            for channel in (0..8).filter(|channel| bits >> channel & 1 == 1) {
                painter.circle_filled(at(channel + u8::from(channel >= 3)), pitch * 0.37, hole);
            }
        }
    }
}
