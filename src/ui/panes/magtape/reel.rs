//! A reel of 10½ inches, with its pack of tape.

use std::f32::consts::TAU;

use egui::{Color32, Mesh, Painter, Pos2, Shape, Stroke, Vec2};

use crate::media::magtape::Length;
use crate::ui::theme;

/// Sizes in inches.
const FLANGE: f64 = 5.25;
const HUB: f64 = 2.56;
const THICKNESS: f64 = 0.0019;

pub(super) const OXIDE: Color32 = Color32::from_rgb(0x8a, 0x4c, 0x26);
const RING: Color32 = Color32::from_rgb(0xe8, 0x46, 0x30);
/// The direction from which the light falls.
const LIGHT: f32 = -2.2;

/// The tape that is wound on a reel.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pack(pub(super) Length);

impl Pack {
    fn inches(self) -> f64 {
        (HUB * HUB + self.0.inches() * THICKNESS / std::f64::consts::PI).sqrt()
    }

    /// The pack's radius as a share of the flange's.
    pub(super) fn share(self) -> f32 {
        (self.inches() / FLANGE).min(0.97) as f32
    }

    /// Where the reel stands after winding this much: each turn has added one thickness.
    pub(super) fn angle(self) -> f32 {
        ((self.inches() - HUB) / THICKNESS).fract() as f32 * TAU
    }
}

/// What a reel's flanges are made of.
#[derive(Debug, Clone, Copy)]
pub(super) enum Flange {
    Aluminium,
    /// Blue, and clear enough to show the pack.
    Plastic,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Look {
    pub(super) centre: Pos2,
    pub(super) radius: f32,
    pub(super) flange: Flange,
    pub(super) pack: Pack,
    /// Clockwise.
    pub(super) angle: f32,
    /// From 0 to 1, where the reel turns too fast for its windows to be seen.
    pub(super) blur: f32,
    pub(super) ring: bool,
}

impl Look {
    pub(super) fn paint(&self, painter: &Painter) {
        let Self { centre, radius, .. } = *self;
        let hub = (HUB / FLANGE) as f32;
        let hair = (radius / 60.0).clamp(0.8, 1.6);
        painter.circle_filled(centre + Vec2::splat(radius * 0.035), radius * 1.01, Color32::from_black_alpha(110));
        painter.circle_filled(centre, radius, Color32::from_gray(15));

        let pack = self.pack.share();
        self.sheen(painter, (hub, pack), (0.0, TAU), OXIDE, 1.0);
        painter.circle_stroke(centre, radius * pack, Stroke::new(hair, theme::shade(OXIDE, 0.95)));

        let (colour, opacity) = match self.flange {
            Flange::Aluminium => (Color32::from_rgb(0xc4, 0xc7, 0xcc), 1.0),
            Flange::Plastic => (Color32::from_rgb(0x4a, 0x90, 0xcc), 0.8),
        };
        let (inner, outer, width) = (hub, 0.9, TAU / 5.2);
        self.sheen(painter, (outer - 0.004, 1.0), (0.0, TAU), colour, opacity);
        self.sheen(painter, (inner, outer), (0.0, TAU), colour, opacity * 0.42 * self.blur);
        let sharp = 1.0 - self.blur;
        for window in [0.0, 1.0, 2.0].map(|third| self.angle + third * TAU / 3.0) {
            self.sheen(painter, (inner, outer), (window + width, window + TAU / 3.0), colour, opacity * sharp);
            let arc = |share: f32| (0..=14).map(move |n| self.at(share, window + width * n as f32 / 14.0));
            let edge = Stroke::new(hair, theme::shade(colour, 0.9).gamma_multiply(sharp));
            painter.add(Shape::line(arc(inner).take(1).chain(arc(outer)).chain(arc(inner).skip(14)).collect(), edge));
        }
        painter.circle_stroke(centre, radius, Stroke::new(hair * 1.2, theme::shade(colour, 1.15)));
        if matches!(self.flange, Flange::Plastic) {
            let (from, to) = (self.angle + width + 0.17, self.angle + TAU / 3.0 - 0.17);
            let corners = [(0.6, from + 0.02), (0.84, from + 0.08), (0.84, to - 0.08), (0.6, to - 0.02)];
            let sticker = corners.map(|(share, angle)| self.at(share, angle)).into();
            painter.add(Shape::convex_polygon(sticker, theme::CARD.gamma_multiply(sharp), Stroke::NONE));
        }

        self.sheen(painter, (0.3, hub - 0.01), (0.0, TAU), colour, 1.0);
        painter.circle_stroke(centre, radius * (hub - 0.015), Stroke::new(hair, theme::shade(colour, 0.8)));
        if self.ring {
            painter.circle_stroke(centre, radius * 0.36, Stroke::new(radius * 0.065, RING));
        }
        self.knob(painter);
    }

    /// The hub of the transport, with the knob that locks a reel on it.
    pub(super) fn knob(&self, painter: &Painter) {
        let Self { centre, radius, .. } = *self;
        painter.circle(centre, radius * 0.31, Color32::from_gray(22), Stroke::new(radius * 0.025, theme::METAL));
        for grip in (0..6).map(|sixth| self.angle + sixth as f32 * TAU / 6.0) {
            let grey = Color32::from_gray(66).gamma_multiply(1.0 - self.blur);
            painter.line_segment([self.at(0.17, grip), self.at(0.27, grip)], Stroke::new(radius * 0.045, grey));
        }
        painter.circle_filled(centre, radius * 0.125, theme::METAL);
        self.sheen(painter, (0.0, 0.115), (0.0, TAU), theme::shade(theme::METAL, 1.5), 1.0);
    }

    fn at(&self, share: f32, angle: f32) -> Pos2 {
        self.centre + self.radius * share * Vec2::angled(angle)
    }

    /// A part of a turned disc. Its two bright sectors stay with the light while the disc goes round.
    fn sheen(&self, painter: &Painter, shares: (f32, f32), (from, to): (f32, f32), colour: Color32, opacity: f32) {
        if opacity <= 0.0 {
            return;
        }
        let steps = ((to - from) / TAU * self.radius.clamp(36.0, 72.0)).ceil() as u32;
        let mut mesh = Mesh::default();
        mesh.reserve_vertices(2 * steps as usize + 2);
        mesh.reserve_triangles(2 * steps as usize);
        for step in 0..=steps {
            let angle = egui::lerp(from..=to, step as f32 / steps as f32);
            let lit = theme::shade(colour, 0.62 + 0.5 * (angle - LIGHT).cos().powi(6)).gamma_multiply(opacity);
            mesh.colored_vertex(self.at(shares.0, angle), lit);
            mesh.colored_vertex(self.at(shares.1, angle), lit);
            if step > 0 {
                mesh.add_triangle(2 * step - 2, 2 * step - 1, 2 * step);
                mesh.add_triangle(2 * step - 1, 2 * step, 2 * step + 1);
            }
        }
        painter.add(mesh);
    }
}
