//! Light and materials: glows, gradients, lamps and paddles.

use egui::{Color32, Mesh, Painter, Pos2, Rect, Response, Shape, Stroke, StrokeKind, lerp, pos2, vec2};

use super::sprite::{self, Sprite};
use crate::ui::theme;

/// A halo of light that fades out at `radius`.
pub(crate) fn glow(painter: &Painter, centre: Pos2, radius: f32, colour: Color32, strength: f32) {
    sprite::paint(painter, &[(Sprite::Halo, centre, radius, theme::light(colour, strength))]);
}

/// Many small discs at once, each with its centre, radius and colour.
pub(crate) fn discs(painter: &Painter, discs: impl IntoIterator<Item = (Pos2, f32, Color32)>) {
    let sprite = |(centre, radius, colour)| (Sprite::Disc, centre, radius, colour);
    sprite::paint(painter, &discs.into_iter().map(sprite).collect::<Vec<_>>());
}

/// Fills `rect` with a colour that runs from `top` to `bottom`.
pub(crate) fn gradient(painter: &Painter, rect: Rect, top: Color32, bottom: Color32) {
    painter.add(Shape::gradient_rect(rect, egui::Direction::TopDown, [top, bottom]));
}

/// How bright a filament looks that is on for the share `duty` of the time.
pub(crate) fn brightness(duty: f32) -> f32 {
    duty.clamp(0.0, 1.0).powf(0.6)
}

/// An incandescent lamp that is on for the share `duty` of the time. A dim filament is redder.
pub(crate) fn lamp(painter: &Painter, centre: Pos2, radius: f32, colour: Color32, duty: f32) {
    let heat = brightness(duty);
    let ember = Color32::from_rgb(colour.r(), (f32::from(colour.g()) * 0.7) as u8, colour.b() / 3);
    let body = ember.lerp_to_gamma(colour, heat);
    let layers = [
        (Sprite::Disc, centre, radius * 1.12, Color32::from_gray(44)),
        (Sprite::Disc, centre, radius, Color32::from_gray(20).lerp_to_gamma(colour, 0.07)),
        (Sprite::Halo, centre, radius * 2.5, theme::light(ember, heat * 0.6)),
        (Sprite::Bulb, centre, radius * 1.08, theme::light(body, heat)),
        (Sprite::Halo, centre, radius * 0.8, theme::light(Color32::WHITE, 0.45 * heat * heat)),
        (Sprite::Disc, centre + radius * vec2(-0.32, -0.38), radius * 0.17, Color32::from_white_alpha(26)),
    ];
    sprite::paint(painter, &layers);
}

/// A paddle switch in its slot, seen from the front. `tilt` runs from -1 (down) to 1 (up).
pub(crate) fn paddle(painter: &Painter, slot: Rect, colour: Color32, tilt: f32) {
    painter.rect_filled(slot, slot.width() * 0.08, Color32::BLACK);
    let body = slot.shrink2(slot.size() * vec2(0.07, 0.04));
    let up = (tilt.clamp(-1.0, 1.0) + 1.0) / 2.0;
    // The handle is a wedge. Its tip is nearest to the eye, and so a little wider than its root.
    let tip_y = lerp(body.bottom() - body.height() * 0.16..=body.top() + body.height() * 0.16, up);
    let tip = Rect::from_center_size(pos2(body.center().x, tip_y), vec2(body.width(), body.height() * 0.2));
    let root = body.shrink2(body.size() * vec2(0.07, 0.1));
    let mut faces = Mesh::default();
    for (edge, root_y, near, far) in
        [(tip.top(), root.top().min(tip.top()), 0.98, 0.66), (tip.bottom(), root.bottom().max(tip.bottom()), 0.76, 0.4)]
    {
        let first = faces.vertices.len() as u32;
        faces.colored_vertex(pos2(tip.left(), edge), theme::shade(colour, near));
        faces.colored_vertex(pos2(tip.right(), edge), theme::shade(colour, near * 0.94));
        faces.colored_vertex(pos2(root.right(), root_y), theme::shade(colour, far * 0.9));
        faces.colored_vertex(pos2(root.left(), root_y), theme::shade(colour, far));
        faces.add_triangle(first, first + 1, first + 2);
        faces.add_triangle(first, first + 2, first + 3);
    }
    painter.add(faces);
    painter.rect_filled(tip.expand2(vec2(0.0, 0.5)), tip.height() * 0.3, theme::shade(colour, 1.08));
    let shine = Stroke::new(tip.height() * 0.18, theme::shade(colour, 1.4));
    painter.hline(tip.x_range().shrink(tip.width() * 0.1), tip.top() + shine.width, shine);
}

/// Rings a painted control while it has the keyboard or is under the pointer.
pub(crate) fn focus_ring(painter: &Painter, response: &Response) {
    let colour = match (response.has_focus(), response.hovered()) {
        (true, _) => theme::ACCENT,
        (false, true) => Color32::from_white_alpha(70),
        (false, false) => return,
    };
    painter.rect_stroke(response.rect, theme::RADIUS, Stroke::new(1.0, colour), StrokeKind::Inside);
}
