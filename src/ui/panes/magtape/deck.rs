//! The front of a transport: its reels, the path of the tape past the head, and its lamps.

use std::f32::consts::PI;

use egui::{Align2, Color32, Id, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::reel::{Flange, Look, OXIDE, Pack};
use crate::machine::devices::magtape::{Function, Reel, Status, Unit};
use crate::media::magtape::Length;
use crate::runner::View;
use crate::ui::theme;
use crate::ui::widgets::paint;

/// The deck is drawn on a grid, with x from the middle and y from the top. A tall one shows its vacuum chambers.
const LOW: Vec2 = vec2(240.0, 96.0);
pub(super) const TALL: Vec2 = vec2(240.0, 124.0);
const REEL_X: f32 = 71.0;
const REEL_Y: f32 = 48.0;
const REEL_RADIUS: f32 = 44.5;
/// A reel starts and stops with each record. Lamps and loops follow this slowly, so that they do not flicker.
const INERTIA: f32 = 0.3;

struct Deck<'a> {
    painter: &'a Painter,
    origin: Pos2,
    scale: f32,
    is_tall: bool,
}

/// Paints a transport in `rect`, and returns the middle of its file reel.
pub(super) fn paint(ui: &Ui, rect: Rect, view: &View, unit: Unit) -> Pos2 {
    let painter = &ui.painter_at(rect);
    let is_tall = rect.aspect_ratio() < 2.15;
    let size = if is_tall { TALL } else { LOW };
    let scale = (rect.size() / size).min_elem().max(0.01);
    let deck = Deck { painter, origin: rect.center() - vec2(0.0, size.y * scale / 2.0), scale, is_tall };
    painter.rect_filled(rect, theme::RADIUS, theme::CABINET);
    paint::gradient(painter, rect.shrink(2.0), theme::shade(theme::CABINET, 1.07), theme::shade(theme::CABINET, 0.75));
    painter.rect_stroke(rect, theme::RADIUS, Stroke::new(1.0, theme::shade(theme::METAL, 0.5)), StrokeKind::Inside);

    let control = &view.machine().devices.magtape;
    let (transport, work) = (control.unit(unit), control.work_of(unit));
    let slowly = |what: &str, on| ui.ctx().animate_bool_with_time(Id::unique((what, unit.index())), on, INERTIA);
    let place = transport.place(view.machine().now());
    let pace = view.desk.speed.ratio().filter(|_| !view.hurrying).unwrap_or(f64::INFINITY);
    let is_racing = view.moving && transport.is_moving() && pace >= if transport.is_rewinding() { 0.6 } else { 3.0 };
    let taken = Pack(place);
    let take_up = Look {
        centre: deck.at(REEL_X, REEL_Y),
        radius: REEL_RADIUS * scale,
        flange: Flange::Aluminium,
        pack: taken,
        angle: taken.angle(),
        blur: slowly("blur", is_racing),
        ring: false,
    };
    let left = Pack(transport.reel().map_or(Length::ZERO, Reel::whole_length) - place);
    let file = Look {
        centre: deck.at(-REEL_X, REEL_Y),
        flange: Flange::Plastic,
        pack: left,
        angle: -left.angle(),
        ring: transport.reel().is_some_and(|reel| reel.ring),
        ..take_up
    };

    let forward = slowly("forward", transport.is_moving() && !transport.is_reversing());
    let pull = forward - slowly("reverse", transport.is_reversing());
    let is_threaded = transport.is_on_line() || transport.is_moving();
    for (side, reel) in [(-1.0, &file), (1.0, &take_up)] {
        deck.tape_path(side, is_threaded.then_some(reel), pull);
    }
    let writing = slowly("write", work.is_some_and(Function::writes));
    let reading = slowly("read", work == Some(Function::Read));
    deck.head();
    if transport.reel().is_some() {
        file.paint(painter)
    } else {
        file.knob(painter)
    }
    take_up.paint(painter);

    let status = transport.status();
    let has_failed = control.command().unit() == unit && control.status().has(Status::ERROR);
    let lamps = [
        ("READY", theme::GOOD, slowly("ready", !status.has(Status::NOT_READY))),
        ("READ", theme::LAMP, reading),
        ("WRITE", theme::LAMP, writing),
        ("LOAD PT", theme::LEGEND, slowly("load point", status.has(Status::LOAD_POINT))),
        ("END", theme::WARNING, slowly("end", status.has(Status::END_OF_TAPE))),
        ("ERROR", theme::ERROR, slowly("error", has_failed)),
    ];
    for (row, (legend, colour, heat)) in lamps.into_iter().enumerate() {
        deck.lamp(9.5 + 11.2 * row as f32, legend, colour, heat);
    }
    file.centre
}

impl Deck<'_> {
    fn at(&self, x: f32, y: f32) -> Pos2 {
        self.origin + self.scale * vec2(x, y)
    }

    fn area(&self, (x, y): (f32, f32), (to_x, to_y): (f32, f32)) -> Rect {
        Rect::from_two_pos(self.at(x, y), self.at(to_x, to_y))
    }

    /// The height at which the tape passes the head.
    fn track(&self) -> f32 {
        if self.is_tall { 115.0 } else { 89.0 }
    }

    /// One half of the path, from a reel to the head. `pull` is 1 going forward and -1 going back.
    fn tape_path(&self, side: f32, reel: Option<&Look>, pull: f32) {
        const ROLLER: f32 = 3.2;
        let track = self.track();
        let roller = if self.is_tall { self.at(side * 26.0, 99.0) } else { self.at(side * 20.0, track - ROLLER) };
        if self.is_tall {
            let chamber = self.area((side * 34.0, 100.0), (side * 114.0, track + 2.2));
            let rim = Stroke::new(0.7 * self.scale, theme::shade(theme::METAL, 0.7));
            self.painter.rect(chamber, 2.0 * self.scale, theme::GLASS, rim, StrokeKind::Outside);
            paint::gradient(self.painter, chamber.shrink(self.scale), Color32::from_white_alpha(14), theme::GLASS);
        }
        if let Some(reel) = reel {
            // The tape leaves the pack on its inner side. Below the roller it turns outwards to a chamber, or inwards.
            let around = if self.is_tall { ROLLER } else { -ROLLER } * self.scale;
            let (pack, apart) = (reel.radius * reel.pack.share(), roller - reel.centre);
            let normal =
                Vec2::angled(apart.angle() + side * ((pack - around) / apart.length()).clamp(-1.0, 1.0).acos());
            let arrives = normal * around.signum();
            let wrap = (0..=8).map(|n| (arrives + (Vec2::DOWN - arrives) * (n as f32 / 8.0)).normalized());
            let mut path = vec![reel.centre + pack * normal];
            path.extend(wrap.map(|towards| roller + around.abs() * towards));
            if self.is_tall {
                let (bend, depth) = ((track - 99.0 - ROLLER) / 2.0, 72.0 + side * pull * 20.0);
                let turn = (0..=10).map(|n| Vec2::angled(PI * (n as f32 / 10.0 - 0.5)) * bend);
                path.extend(turn.map(|arc| self.at(side * (depth + arc.x), track - bend + arc.y)));
            }
            path.push(self.at(0.0, track));
            self.painter.add(Shape::line(path, Stroke::new((0.8 * self.scale).max(1.2), theme::shade(OXIDE, 1.25))));
        }
        self.roller(roller, ROLLER - 0.5);
        if self.is_tall {
            self.roller(self.at(side * 18.0, track - ROLLER), ROLLER - 0.5);
            self.roller(self.at(side * 18.0, track + 2.5), 2.0);
        }
    }

    fn roller(&self, centre: Pos2, radius: f32) {
        let radius = radius * self.scale;
        self.painter.circle_filled(centre, radius, theme::shade(theme::METAL, 1.3));
        self.painter.circle(centre, radius * 0.45, theme::CABINET, Stroke::new(radius * 0.2, theme::METAL));
    }

    fn head(&self) {
        let bottom = self.track() - 0.7;
        let cover = self.area((-10.0, bottom - 11.0), (10.0, bottom));
        self.painter.rect_filled(cover, 2.5 * self.scale, theme::shade(theme::METAL, 0.8));
        let face = cover.shrink(1.2 * self.scale);
        paint::gradient(self.painter, face, theme::shade(theme::METAL, 1.55), theme::shade(theme::METAL, 0.85));
        for gap in [-2.2, 2.2] {
            self.painter.rect_filled(self.area((gap - 0.5, bottom - 5.5), (gap + 0.5, bottom)), 0.0, theme::GLASS);
        }
    }

    /// A legend that lights from behind.
    fn lamp(&self, y: f32, legend: &str, colour: Color32, heat: f32) {
        let window = self.area((-19.0, y - 4.8), (19.0, y + 4.8));
        let glass = Color32::from_gray(14).lerp_to_gamma(colour, 0.06 + 0.88 * heat);
        self.painter.rect(window, 1.5 * self.scale, glass, Stroke::new(0.5, Color32::BLACK), StrokeKind::Outside);
        let ink = if heat > 0.45 { theme::INK } else { theme::shade(colour, 0.45) };
        let size = if self.scale < 1.5 { 8.0 } else { 6.0 } * self.scale;
        self.painter.text(window.center(), Align2::CENTER_CENTER, legend, theme::sans(size), ink);
    }
}
