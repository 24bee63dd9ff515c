//! The oscilloscope: its cabinet, its glass, and the phosphor's glow and afterglow.

use std::collections::VecDeque;
use std::rc::Rc;

use egui::epaint::Vertex;
use egui::{Color32, ColorImage, Mesh, Painter, Rect, Stroke, StrokeKind, TextureHandle, TextureOptions, Vec2, pos2};

use crate::arch::Address;
use crate::runner::display::phosphor::{self, AFTERGLOW, GLASS, GRATICULE, Light};
use crate::runner::display::picture::{Dot, Picture};
use crate::ui::theme;
use crate::ui::widgets::paint;

/// Half-lives in seconds, of the order of a P7 phosphor's two layers.
const FLASH: f64 = 0.03;
const PERSISTENCE: f64 = 0.16;
/// A moving picture leaves an afterimage this often, and so many stay.
const AFTERIMAGE_EVERY: f64 = 0.1;
const MOST_AFTERIMAGES: usize = 4;
const SPOT_TEXELS: usize = 32;

/// Paints what is around the glass, and returns the glass.
pub(super) fn cabinet(painter: &Painter, room: Rect) -> Rect {
    let glass = room.shrink((room.height() / 70.0).clamp(3.0, 10.0));
    let rounding = (room.height() / 24.0).clamp(4.0, 26.0);
    painter.rect(
        room,
        rounding,
        theme::CABINET,
        Stroke::new(1.0, theme::shade(theme::CABINET, 1.1)),
        StrokeKind::Inside,
    );
    painter.rect(glass, rounding * 0.8, tint(GLASS, 1.0), Stroke::new(2.0, Color32::BLACK), StrokeKind::Outside);
    paint::glow(&painter.with_clip_rect(glass), glass.center(), glass.width() * 0.55, theme::PHOSPHOR, 0.035);
    glass
}

fn tint(light: Light, share: f32) -> Color32 {
    let [red, green, blue] = light.map(|part| (part * share * 255.0) as u8);
    Color32::from_rgb(red, green, blue)
}

#[derive(Default)]
pub(super) struct Phosphor {
    spot: Option<TextureHandle>,
    /// The picture that the next afterimage is taken from, and when the last one was.
    last: Option<(Rc<Picture>, f64)>,
    /// Points that the beam has left, with the time.
    afterimages: VecDeque<(f64, Vec<Dot>)>,
}

impl Phosphor {
    pub(super) fn paint(&mut self, painter: &Painter, glass: Rect, picture: &Rc<Picture>, flicker: bool) {
        let (context, corner) = (painter.ctx(), glass.min);
        let now = context.input(|input| input.time);
        for (ends, strength) in picture.projection.graticule().into_iter().filter(|(_, strength)| *strength > 0.02) {
            painter.line_segment(ends.map(|spot| corner + spot.into()), (1.0, tint(GRATICULE, strength).additive()));
        }
        self.remember(picture, now);
        let spot = self.spot.get_or_insert_with(|| context.load_texture("beam", spot(), TextureOptions::LINEAR));
        let mut mesh = Mesh::with_texture(spot.id());
        let quads = 2 * picture.dots.len() + self.afterimages.iter().map(|(_, dots)| dots.len()).sum::<usize>();
        mesh.reserve_vertices(4 * quads);
        mesh.reserve_triangles(2 * quads);
        let mut glow = |dot: &Dot, light: Light, share: f32| {
            let rect = Rect::from_center_size(corner + dot.spot.into(), 2.0 * Vec2::from(dot.radii));
            mesh.add_rect_with_uv(
                rect,
                Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
                tint(light, share).additive(),
            );
        };
        for (since, dots) in &self.afterimages {
            let left = 0.3 * 0.5_f64.powf((now - since) / PERSISTENCE) as f32;
            dots.iter().for_each(|dot| glow(dot, AFTERGLOW, left * dot.light.min(1.0)));
        }
        for dot in &picture.dots {
            let since_flash = || (now - dot.flash.secs_f64()).rem_euclid(picture.period.secs_f64());
            let share = if flicker { 0.2 + 0.8 * 0.5_f64.powf(since_flash() / FLASH) as f32 } else { 1.0 };
            glow(dot, phosphor::colour(dot), share);
        }
        for [one, next] in picture.traces() {
            let (ends, first) = ([one, next].map(|dot| corner + dot.spot.into()), mesh.vertices.len() as u32);
            let (side, color) = (
                (ends[1] - ends[0]).normalized().rot90() * 0.7 * one.radii[0],
                tint(phosphor::hue(next), picture.trace_light).additive(),
            );
            let corners = ends.into_iter().flat_map(|end| [(end - side, 0.0), (end + side, 1.0)]);
            mesh.vertices.extend(corners.map(|(pos, across)| Vertex { pos, uv: pos2(0.5, across), color }));
            mesh.indices.extend([0, 1, 2, 1, 2, 3].map(|index| first + index));
        }
        painter.add(mesh);
        if !self.afterimages.is_empty() || flicker && !picture.dots.is_empty() {
            context.request_repaint();
        }
    }

    fn remember(&mut self, picture: &Rc<Picture>, now: f64) {
        self.afterimages.retain(|(since, _)| now - since < 3.5 * PERSISTENCE);
        let (last, since) = self.last.get_or_insert_with(|| (picture.clone(), now));
        if Rc::ptr_eq(last, picture) {
            return;
        }
        let earlier = std::mem::replace(last, picture.clone());
        if now - *since < AFTERIMAGE_EVERY {
            return;
        }
        *since = now;
        let mut spots = vec![Vec2::INFINITY; Address::COUNT];
        picture.dots.iter().for_each(|dot| spots[dot.address.index()] = dot.spot.into());
        let has_left = |dot: &&Dot| dot.light > 0.2 && (spots[dot.address.index()] - dot.spot.into()).length_sq() > 4.0;
        let left: Vec<_> = earlier.dots.iter().filter(has_left).copied().collect();
        if !left.is_empty() {
            self.afterimages.truncate(MOST_AFTERIMAGES - 1);
            self.afterimages.push_front((now, left));
        }
    }
}

/// The beam's spot, as light that adds up.
fn spot() -> ColorImage {
    let texel = |index: usize| {
        let [x, y] =
            [index % SPOT_TEXELS, index / SPOT_TEXELS].map(|at| (2 * at + 1) as f32 / SPOT_TEXELS as f32 - 1.0);
        Color32::from_additive_luminance((255.0 * phosphor::profile(x.hypot(y))) as u8)
    };
    ColorImage::new([SPOT_TEXELS; 2], (0..SPOT_TEXELS * SPOT_TEXELS).map(texel).collect())
}
