//! The roll of yellow paper, which can be scrolled back and selected.

use egui::{Align2, Color32, CursorIcon, Id, Painter, Pos2, Rect, Response, ScrollArea, Sense, Ui, Vec2, pos2, vec2};

use crate::machine::devices::teletype::Paper;
use crate::ui::theme;
use crate::ui::widgets::paint;

/// Blank columns to either side of the print.
const MARGIN: f32 = 2.0;

/// A place between two characters: the line, then the column.
type Place = (usize, usize);

#[derive(Default)]
pub(super) struct Roll {
    /// Where the selection was begun, and where it ends.
    selection: Option<(Place, Place)>,
    /// The paper is to come back to the line being typed.
    returning: bool,
    /// Lines by which the keyboard has asked to roll the paper on.
    to_scroll: f32,
}

/// Where the characters stand on the screen.
pub(super) struct Grid {
    /// The top left corner of the first line.
    origin: Pos2,
    pub(super) cell: Vec2,
}

impl Grid {
    pub(super) fn corner(&self, (line, column): Place) -> Pos2 {
        self.origin + self.cell * vec2(column as f32, line as f32)
    }

    fn place(&self, point: Pos2, paper: &Paper) -> Place {
        let at = (point - self.origin) / self.cell;
        ((at.y as usize).min(paper.line_count() - 1), (at.x.round() as usize).min(Paper::COLUMNS))
    }
}

impl Roll {
    pub(super) fn return_to_type_head(&mut self) {
        (self.returning, self.selection) = (true, None);
    }

    pub(super) fn scroll(&mut self, lines: f32) {
        self.to_scroll += lines;
    }

    pub(super) fn clear_selection(&mut self) {
        self.selection = None;
    }

    fn span(&self) -> Option<(Place, Place)> {
        self.selection.filter(|(from, to)| from != to).map(|(from, to)| (from.min(to), from.max(to)))
    }

    /// The selected columns of a line.
    fn selected_in(&self, line: usize) -> Option<std::ops::Range<usize>> {
        let (from, to) = self.span().filter(|(from, to)| (from.0..=to.0).contains(&line))?;
        Some(if line == from.0 { from.1 } else { 0 }..if line == to.0 { to.1 } else { Paper::COLUMNS })
    }

    pub(super) fn selected_text(&self, paper: &Paper) -> Option<String> {
        let (from, to) = self.span()?;
        let part = |line| {
            let columns = self.selected_in(line)?;
            Some(paper.line(line).text().chars().take(columns.end).skip(columns.start).collect::<String>())
        };
        Some((from.0..=to.0.min(paper.line_count() - 1)).filter_map(part).collect::<Vec<_>>().join("\n"))
    }

    pub(super) fn has_selection(&self) -> bool {
        self.span().is_some()
    }

    /// Fills `ui` with the paper. The line being typed is at the bottom, as it is on the platen.
    pub(super) fn ui(&mut self, ui: &mut Ui, id: Id, paper: &Paper) -> (Response, Grid) {
        let room = ui.max_rect();
        let columns = Paper::COLUMNS as f32 + 2.0 * MARGIN;
        // Glyphs are placed on whole pixels, so a size is chosen by what a whole line of them measures.
        let width_at = |size| {
            let line = ui.painter().layout_no_wrap("M".repeat(Paper::COLUMNS), theme::mono(size), theme::INK);
            line.size().x / Paper::COLUMNS as f32
        };
        let guess = (room.width() / columns / 0.6 * 2.0).floor().clamp(12.0, 44.0) / 2.0;
        let size = [guess, guess - 0.5].into_iter().find(|size| width_at(*size) * (columns - 1.0) <= room.width());
        let size = size.unwrap_or(guess - 1.0);
        let cell = vec2(width_at(size), (size * 1.3).round());
        let sheet = Rect::from_center_size(room.center(), vec2((cell.x * columns).min(room.width()), room.height()));
        paint_sheet(ui.painter(), sheet);

        let height = (cell.y * (paper.line_count() as f32 + 0.5)).max(room.height());
        let mut scroll = ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true).min_scrolled_height(0.0);
        if std::mem::take(&mut self.returning) {
            scroll = scroll.vertical_scroll_offset(height - room.height());
        }
        let shown = scroll.show(ui, |ui| {
            let (_, whole) = ui.allocate_space(vec2(ui.available_width(), height));
            let left = sheet.center().x - cell.x * Paper::COLUMNS as f32 / 2.0;
            let grid = Grid { origin: pos2(left, whole.bottom() - cell.y * (paper.line_count() as f32 + 0.2)), cell };
            let response = ui.interact(room, id, Sense::click_and_drag()).on_hover_cursor(CursorIcon::Text);
            ui.scroll_with_delta(vec2(0.0, -cell.y * std::mem::take(&mut self.to_scroll)));
            self.select(ui, &response, &grid, paper);
            let (first, last) = (grid.place(room.min, paper).0, grid.place(room.max, paper).0);
            for line in first..=last {
                self.paint_line(&ui.painter_at(room), &grid, paper, line, size);
            }
            (response, grid)
        });
        // The paper curls away from the light at the top.
        let curl = sheet.with_max_y(sheet.top() + (sheet.height() * 0.2).min(46.0));
        paint::gradient(ui.painter(), curl, Color32::from_black_alpha(80), Color32::TRANSPARENT);
        shown.inner
    }

    fn select(&mut self, ui: &Ui, response: &Response, grid: &Grid, paper: &Paper) {
        let Some(pointer) = response.interact_pointer_pos() else { return };
        let here = grid.place(pointer, paper);
        if response.double_clicked() {
            self.selection = Some(((here.0, 0), (here.0, Paper::COLUMNS)));
        } else if response.clicked() {
            self.selection = None;
        } else if response.drag_started() {
            let start = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
            self.selection = Some((grid.place(start, paper), here));
        } else if let Some((_, end)) = self.selection.as_mut().filter(|_| response.dragged()) {
            *end = here;
            let beyond = response.rect.y_range().clamp(pointer.y) - pointer.y;
            if beyond != 0.0 {
                ui.scroll_with_delta(vec2(0.0, beyond));
            }
        }
    }

    fn paint_line(&self, painter: &Painter, grid: &Grid, paper: &Paper, index: usize, size: f32) {
        if let Some(columns) = self.selected_in(index) {
            let rect = Rect::from_min_max(grid.corner((index, columns.start)), grid.corner((index + 1, columns.end)));
            painter.rect_filled(rect, 0.0, theme::PADDLE_BROWN.gamma_multiply(0.35));
        }
        let strike = |column, text: String| {
            let at = grid.corner((index, column)) + vec2(0.0, grid.cell.y / 2.0);
            // The type wheel has arrows where ASCII later put the caret and the underscore.
            painter.text(
                at,
                Align2::LEFT_CENTER,
                text.replace('^', "↑").replace('_', "←"),
                theme::mono(size),
                theme::INK,
            );
        };
        let line = paper.line(index);
        strike(0, line.text());
        for (column, character) in line.overstrikes() {
            strike(*column, character.to_string());
        }
    }
}

fn paint_sheet(painter: &Painter, sheet: Rect) {
    paint::gradient(painter, sheet, theme::shade(theme::PAPER, 0.97), theme::shade(theme::PAPER, 1.15));
    for edge in [sheet.left(), sheet.right()] {
        painter.vline(edge, sheet.y_range(), (1.0, theme::shade(theme::PAPER, 0.6)));
    }
}
