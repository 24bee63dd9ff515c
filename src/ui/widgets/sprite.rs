//! Round patches of light and colour, from one small texture. A quad costs a tenth of a tessellated disc.

use egui::{
    Color32, ColorImage, Id, Mesh, Painter, Pos2, Rect, TextureFilter, TextureHandle, TextureOptions, Vec2, pos2,
};

const TEXELS: usize = 128;

#[derive(Debug, Clone, Copy)]
pub(super) enum Sprite {
    /// Fades out towards its rim.
    Halo,
    /// Nearly even, with a soft rim.
    Bulb,
    Disc,
}

impl Sprite {
    const ALL: [Self; 3] = [Self::Halo, Self::Bulb, Self::Disc];

    /// How much it covers at a distance from its middle, in radii.
    fn cover(self, distance: f32) -> f32 {
        let rings: &[(f32, f32)] = match self {
            Self::Halo => &[(0.0, 1.0), (0.35, 0.5), (0.65, 0.14), (1.0, 0.0)],
            Self::Bulb => &[(0.0, 1.0), (0.46, 0.9), (0.85, 0.62), (1.0, 0.0)],
            Self::Disc => &[(0.0, 1.0), (0.97, 1.0), (1.0, 0.0)],
        };
        let between = rings.array_windows().find(|[_, outer]| distance < outer.0);
        between.map_or(0.0, |[inner, outer]| egui::remap(distance, inner.0..=outer.0, inner.1..=outer.1))
    }
}

/// Each sprite fills the middle of its square, so that small copies take nothing from their neighbours.
const FILL: f32 = 0.75;

fn sheet() -> ColorImage {
    let width = TEXELS * Sprite::ALL.len();
    let texel = |index: usize| {
        let [x, y] = [index % TEXELS, index / width].map(|at| (2 * at + 1) as f32 / TEXELS as f32 - 1.0);
        Color32::WHITE.gamma_multiply(Sprite::ALL[index % width / TEXELS].cover(x.hypot(y) / FILL))
    };
    ColorImage::new([width, TEXELS], (0..width * TEXELS).map(texel).collect())
}

/// Paints sprites over one another, each with its centre, radius and colour.
pub(super) fn paint(painter: &Painter, sprites: &[(Sprite, Pos2, f32, Color32)]) {
    let (context, id) = (painter.ctx(), Id::unique("sprites"));
    let texture = context.data(|data| data.get_temp::<TextureHandle>(id)).unwrap_or_else(|| {
        let options = TextureOptions::LINEAR.with_mipmap_mode(Some(TextureFilter::Linear));
        let texture = context.load_texture("sprites", sheet(), options);
        context.data_mut(|data| data.insert_temp(id, texture.clone()));
        texture
    });
    let mut mesh = Mesh::with_texture(texture.id());
    mesh.reserve_vertices(4 * sprites.len());
    mesh.reserve_triangles(2 * sprites.len());
    for &(sprite, centre, radius, colour) in sprites {
        let [left, right] = [0.0, 1.0].map(|edge| (sprite as u8 as f32 + edge) / Sprite::ALL.len() as f32);
        let square = Rect::from_center_size(centre, Vec2::splat(2.0 * radius / FILL));
        mesh.add_rect_with_uv(square, Rect::from_min_max(pos2(left, 0.0), pos2(right, 1.0)), colour);
    }
    painter.add(mesh);
}
