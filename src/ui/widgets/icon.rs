//! Buttons with painted symbols, which are sharp at any scale and need no font.

use egui::{
    Color32, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, TextStyle, Ui, Vec2, Widget,
    WidgetInfo, vec2,
};

use super::Tip;
use crate::ui::theme;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Icon {
    Play,
    PlayBack,
    Pause,
    Stop,
    Step,
    StepBack,
    StepOver,
    StepOut,
    Forward,
    Rewind,
    Eject,
    Open,
    Save,
    Copy,
    Close,
    Check,
    Plus,
    Search,
    Bell,
    Pen,
    Maximise,
    Restore,
}

impl Icon {
    /// Paints the symbol in the square `rect`.
    pub(crate) fn paint(self, painter: &Painter, rect: Rect, colour: Color32) {
        // Symbols are drawn on a grid of 12 by 12.
        let unit = rect.width() / 12.0;
        let at = |(x, y): (f32, f32)| rect.min + unit * vec2(x, y);
        let points = |path: &[(f32, f32)]| path.iter().copied().map(at).collect::<Vec<Pos2>>();
        let stroke = Stroke::new(unit * 1.3, colour);
        let line = |path: &[(f32, f32)]| _ = painter.line(points(path), stroke);
        let outline = |path: &[(f32, f32)]| _ = painter.add(Shape::closed_line(points(path), stroke));
        let solid = |path: &[(f32, f32)]| _ = painter.add(Shape::convex_polygon(points(path), colour, Stroke::NONE));
        let bar = |from, to| _ = painter.rect_filled(Rect::from_min_max(at(from), at(to)), unit * 0.4, colour);
        let right = |from, to| solid(&[(from, 1.5), (to, 6.0), (from, 10.5)]);
        let left = |from, to| solid(&[(from, 10.5), (to, 6.0), (from, 1.5)]);
        match self {
            Self::Play => right(2.5, 11.0),
            Self::PlayBack => left(9.5, 1.0),
            Self::Pause => {
                bar((2.0, 1.5), (5.0, 10.5));
                bar((7.0, 1.5), (10.0, 10.5));
            }
            Self::Stop => bar((2.0, 2.0), (10.0, 10.0)),
            Self::Step => {
                right(1.5, 8.5);
                bar((8.5, 1.5), (10.5, 10.5));
            }
            Self::StepBack => {
                left(10.5, 3.5);
                bar((1.5, 1.5), (3.5, 10.5));
            }
            Self::StepOver => {
                line(&[(1.0, 7.0), (2.2, 3.6), (5.5, 2.0), (8.8, 3.4), (9.8, 5.5)]);
                solid(&[(7.2, 5.6), (12.0, 4.2), (10.6, 8.4)]);
                painter.circle_filled(at((5.5, 9.0)), unit * 1.7, colour);
            }
            Self::StepOut => {
                line(&[(6.0, 7.5), (6.0, 3.0)]);
                solid(&[(3.0, 4.0), (6.0, 0.0), (9.0, 4.0)]);
                painter.circle_filled(at((6.0, 10.2)), unit * 1.7, colour);
            }
            Self::Forward => {
                right(0.5, 6.2);
                right(6.2, 12.0);
            }
            Self::Rewind => {
                left(11.5, 5.8);
                left(5.8, 0.0);
            }
            Self::Eject => {
                solid(&[(1.5, 7.0), (6.0, 1.5), (10.5, 7.0)]);
                bar((1.5, 8.5), (10.5, 10.5));
            }
            Self::Open => outline(&[(0.8, 2.0), (4.5, 2.0), (5.8, 3.8), (11.2, 3.8), (11.2, 10.2), (0.8, 10.2)]),
            Self::Save => {
                line(&[(1.2, 7.5), (1.2, 10.7), (10.8, 10.7), (10.8, 7.5)]);
                line(&[(6.0, 0.8), (6.0, 5.5)]);
                solid(&[(3.0, 4.5), (9.0, 4.5), (6.0, 8.5)]);
            }
            Self::Copy => {
                outline(&[(4.0, 4.0), (11.0, 4.0), (11.0, 11.0), (4.0, 11.0)]);
                line(&[(1.2, 8.5), (1.2, 1.2), (8.5, 1.2)]);
            }
            Self::Close => {
                line(&[(2.0, 2.0), (10.0, 10.0)]);
                line(&[(10.0, 2.0), (2.0, 10.0)]);
            }
            Self::Check => line(&[(1.5, 6.5), (4.7, 9.7), (10.8, 2.5)]),
            Self::Plus => {
                line(&[(1.5, 6.0), (10.5, 6.0)]);
                line(&[(6.0, 1.5), (6.0, 10.5)]);
            }
            Self::Search => {
                painter.circle_stroke(at((5.0, 5.0)), unit * 3.2, stroke);
                line(&[(7.6, 7.6), (11.2, 11.2)]);
            }
            Self::Bell => {
                solid(&[(1.5, 9.0), (3.2, 3.2), (4.4, 1.6), (6.0, 1.0), (7.6, 1.6), (8.8, 3.2), (10.5, 9.0)]);
                painter.circle_filled(at((6.0, 10.3)), unit * 1.3, colour);
            }
            Self::Pen => solid(&[(0.8, 11.2), (1.8, 7.8), (9.0, 0.6), (11.4, 3.0), (4.2, 10.2)]),
            Self::Maximise => {
                line(&[(7.0, 1.5), (10.5, 1.5), (10.5, 5.0)]);
                line(&[(1.5, 7.0), (1.5, 10.5), (5.0, 10.5)]);
            }
            Self::Restore => {
                line(&[(7.2, 1.0), (7.2, 4.8), (11.0, 4.8)]);
                line(&[(1.0, 7.2), (4.8, 7.2), (4.8, 11.0)]);
            }
        }
    }
}

/// A button with a symbol. Its name is its accessible label, and heads its tooltip.
#[must_use = "add it to a Ui"]
pub(crate) struct IconButton<'a> {
    icon: Icon,
    name: &'a str,
    tip: &'a str,
    text: Option<&'a str>,
    selected: Option<bool>,
    flat: bool,
}

impl<'a> IconButton<'a> {
    pub(crate) fn new(icon: Icon, name: &'a str, tip: &'a str) -> Self {
        Self { icon, name, tip, text: None, selected: None, flat: false }
    }

    /// Writes the name beside the symbol.
    pub(crate) fn named(self) -> Self {
        Self { text: Some(self.name), ..self }
    }

    /// Writes `text` beside the symbol, where the whole name would be too long.
    pub(crate) fn text(self, text: &'a str) -> Self {
        Self { text: Some(text), ..self }
    }

    /// Makes it a button that stays in.
    pub(crate) fn selected(self, selected: bool) -> Self {
        Self { selected: Some(selected), ..self }
    }

    /// Shows the frame only under the pointer.
    pub(crate) fn flat(self) -> Self {
        Self { flat: true, ..self }
    }
}

impl Widget for IconButton<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        const SYMBOL: f32 = 12.0;
        let font = TextStyle::Button.resolve(ui.style());
        let text = self.text.map(|text| ui.painter().layout_no_wrap(text.to_owned(), font, Color32::PLACEHOLDER));
        let width = SYMBOL + 2.0 * theme::GAP + text.as_ref().map_or(0.0, |text| text.size().x + theme::GAP);
        let (rect, response) = ui.allocate_exact_size(vec2(width, theme::CONTROL), Sense::click());
        response.widget_info(|| match self.selected {
            Some(selected) => WidgetInfo::selected(Role::Button, ui.is_enabled(), selected, self.name),
            None => WidgetInfo::labeled(Role::Button, ui.is_enabled(), self.name),
        });
        let selected = self.selected == Some(true);
        let look = ui.style().interact_selectable(&response, selected);
        if !self.flat || selected || response.hovered() || response.has_focus() {
            ui.painter().rect(rect, theme::RADIUS, look.weak_bg_fill, look.bg_stroke, StrokeKind::Inside);
        }
        let middle = rect.left_center() + vec2(theme::GAP + SYMBOL / 2.0, 0.0);
        self.icon.paint(ui.painter(), Rect::from_center_size(middle, Vec2::splat(SYMBOL)), look.text_color());
        if let Some(text) = text {
            ui.painter().galley(middle + vec2(SYMBOL / 2.0 + 5.0, -text.size().y / 2.0), text, look.text_color());
        }
        match self.text {
            Some(_) => response.tip(self.tip),
            None => response.tip(&format!("{}\n{}", self.name, self.tip)),
        }
    }
}
