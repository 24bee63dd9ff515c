//! The mouse and the keyboard at the tube: the pen, and turning, sliding and zooming the view.

use egui::{CursorIcon, Event, EventFilter, Key, PointerButton, Pos2, Response, Stroke, Ui, vec2};

use crate::arch::Address;
use crate::machine::devices::display::Layout;
use crate::runner::display::picture::{self, Picture, Spot};
use crate::runner::display::{Aim, Command};
use crate::session::tube::View;
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::paint;

/// A pen that moves less than this while it is down makes a click, and takes one point.
const TREMBLE: f32 = 3.0;
const DEGREES_A_POINT: f32 = 0.35;

/// What the left button does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Tool {
    #[default]
    Pen,
    Unmark,
    Turn,
}

#[derive(Default)]
pub(super) struct Hand {
    pub(super) tool: Tool,
    /// Where the pen is down, and whether it has begun a stroke.
    down: Option<(Pos2, bool)>,
    /// The word at which the keyboard holds the pen.
    held_at: Option<Address>,
}

impl Hand {
    /// Acts on this frame's input, and returns the word under the pen.
    pub(super) fn work(
        &mut self,
        ui: &Ui,
        shell: &mut Shell<'_>,
        tube: &Response,
        picture: &Picture,
        view: &mut View,
        aperture: f32,
    ) -> Option<Address> {
        let layout = shell.view.machine().devices.display.control().layout;
        let spot = |point: Pos2| Spot::from(point - tube.rect.min);
        let nearest = |point| picture.nearest(spot(point)).filter(|(_, distance)| *distance <= aperture);
        let mut passed = Vec::new();
        let is_in_reach = |point| tube.rect.contains(point) && ui.layer_id_at(point) == Some(ui.layer_id());
        // Every move counts, however many come in one frame, so that a quick stroke skips nothing.
        for event in ui.input(|input| input.events.clone()) {
            match (event, self.down) {
                (Event::PointerButton { pos, button: PointerButton::Primary, pressed: true, modifiers }, _) => {
                    let takes = self.tool != Tool::Turn && !modifiers.shift && is_in_reach(pos) && !ui.any_popup_open();
                    (self.down, self.held_at) = (takes.then_some((pos, false)), None);
                }
                (Event::PointerMoved(to), Some((from, begun))) if begun || from.distance(to) > TREMBLE => {
                    passed.extend(picture.swept(spot(from), spot(to), aperture));
                    self.down = Some((to, true));
                }
                (Event::PointerButton { button: PointerButton::Primary, .. }, Some((at, begun))) => {
                    passed.extend(nearest(at).filter(|_| !begun).map(|(dot, _)| dot.address));
                    self.down = None;
                }
                _ => {}
            }
        }
        self.down.take_if(|_| !ui.input(|input| input.pointer.primary_down()));
        if !passed.is_empty() {
            shell.send(Command::Pen { over: Aim::Words(passed), erase: self.tool == Tool::Unmark });
        }
        if self.down.is_none() {
            steer(ui, tube, picture, view, layout);
        }
        if tube.has_focus() {
            self.keys(ui, shell, tube, picture, view, layout);
            paint::focus_ring(ui.painter(), tube);
        }

        let held = self
            .held_at
            .filter(|_| tube.has_focus())
            .and_then(|word| picture.dots.iter().find(|dot| dot.address == word));
        let pointer = tube.hover_pos().filter(|_| self.tool != Tool::Turn);
        let dot = held.or_else(|| nearest(pointer?).map(|(dot, _)| dot));
        if let Some(pen) = held.map(|dot| tube.rect.min + dot.spot.into()).or(pointer) {
            let (painter, colour) =
                (ui.painter_at(tube.rect), if self.tool == Tool::Unmark { theme::INFO } else { theme::ACCENT });
            painter.circle(pen, aperture, colour.gamma_multiply(0.12), Stroke::new(1.2, colour));
            let along = vec2(0.6, 0.8);
            painter
                .line_segment([pen + along * (aperture + 1.0), pen + along * (aperture + 12.0)], (3.0, theme::METAL));
            painter.line_segment(
                [pen + along * (aperture + 10.0), pen + along * (aperture + 44.0)],
                (6.0, theme::shade(theme::METAL, 0.55)),
            );
            dot.iter()
                .for_each(|dot| _ = painter.circle_filled(tube.rect.min + dot.spot.into(), 2.0, theme::TEXT_STRONG));
        }
        if tube.hovered() {
            ui.set_cursor_icon(if self.tool == Tool::Turn || held.is_some() {
                CursorIcon::Grab
            } else {
                CursorIcon::None
            });
        }
        dot.map(|dot| dot.address)
    }

    fn keys(
        &mut self,
        ui: &Ui,
        shell: &mut Shell<'_>,
        tube: &Response,
        picture: &Picture,
        view: &mut View,
        layout: Layout,
    ) {
        let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(tube.id, arrows));
        let presses = |key| ui.input(|input| input.num_presses(key)) as i32;
        let (right, up) =
            (presses(Key::ArrowRight) - presses(Key::ArrowLeft), presses(Key::ArrowUp) - presses(Key::ArrowDown));
        let word = self.held_at.unwrap_or_else(|| picture.projection.word_at([0.5; 2]));
        if ui.input(|input| input.modifiers.shift) {
            view.turn += 5.0 * right as f32;
            view.tilt += 5.0 * up as f32;
        } else if (right, up) != (0, 0) {
            let word = word.offset(right + up * layout.columns().min(if layout.lines() > 1 { 256 } else { 64 }) as i32);
            self.held_at = Some(word);
            if !picture.dots.iter().any(|dot| dot.address == word) {
                view.centre = picture::place(layout, word);
            }
        }
        let closer = presses(Key::PageUp) - presses(Key::PageDown);
        if closer != 0 {
            (view.zoom, view.centre) = (view.zoom * 2.0_f32.powi(closer), picture::place(layout, word));
        }
        for (key, erase) in [(Key::Space, false), (Key::Delete, true)] {
            if presses(key) > 0 {
                self.held_at = Some(word);
                shell.send(Command::Pen { over: Aim::Words(vec![word]), erase });
            }
        }
    }
}

/// Turns or slides the view by a drag, and zooms it by the wheel around the point under the pointer.
fn steer(ui: &Ui, tube: &Response, picture: &Picture, view: &mut View, layout: Layout) {
    let drag = tube.drag_delta();
    if tube.dragged_by(PointerButton::Middle) || tube.dragged() && ui.input(|input| input.modifiers.shift) {
        let slide = picture.projection.slide(drag.into());
        view.centre = [0, 1].map(|side| view.centre[side] - slide[side]);
    } else if tube.dragged() {
        view.turn += drag.x * DEGREES_A_POINT;
        view.tilt += drag.y * DEGREES_A_POINT;
    }
    let Some(pointer) = tube.hover_pos().map(|pointer| pointer - tube.rect.min) else { return };
    let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta().y / 200.0).exp());
    if factor != 1.0 {
        // In one line it is the channel above or below the pointer that is meant.
        let weight = vec2(1.0, if layout == Layout::Lines1 { 0.01 } else { 1.0 });
        let away = |spot: Spot| ((pointer - spot.into()) * weight).length_sq();
        let anchor = picture.dots.iter().min_by(|a, b| away(a.spot).total_cmp(&away(b.spot)));
        let anchor = anchor.map_or(view.centre, |dot| picture::place(layout, dot.address));
        let zoom = View { zoom: view.zoom * factor, ..*view }.limited(layout).zoom;
        view.centre = [0, 1].map(|side| anchor[side] + (view.centre[side] - anchor[side]) * view.zoom / zoom);
        view.zoom = zoom;
    }
}
