//! How the tube glows, on the screen and in a PNG file.

use super::picture::{Dot, Picture, Spot};
use crate::machine::devices::display::Display;
use crate::runner::Failure;
use crate::session::tube::View;

/// Red, green and blue, from 0 to 1.
pub(crate) type Light = [f32; 3];

pub(crate) const GLASS: Light = [0.012, 0.04, 0.032];
pub(crate) const GRATICULE: Light = [0.09, 0.2, 0.16];
/// The slow layer of the phosphor, which is all that is left when the beam has moved on.
pub(crate) const AFTERGLOW: Light = [0.5, 0.8, 0.15];
const TRACE: Light = [0.2, 1.0, 0.5];
/// The real tube had one colour, and only brightened a mark.
const MARK: Light = [1.0, 0.5, 0.12];

const PHOTOGRAPH: [usize; 2] = [1600, 1000];

/// The brightness of a dot at a distance from its middle, in radii.
pub(crate) fn profile(distance: f32) -> f32 {
    let rim = (1.0 - distance * distance).max(0.0);
    0.85 * (-5.5 * distance * distance).exp() * rim.sqrt() + 0.15 * rim * rim
}

pub(crate) fn hue(dot: &Dot) -> Light {
    if dot.marked { MARK } else { TRACE }
}

/// The colour of a dot's middle.
pub(crate) fn colour(dot: &Dot) -> Light {
    let burn = (dot.light - 0.8).max(0.0) * 0.7;
    hue(dot).map(|share| (share * dot.light + burn).min(1.0))
}

/// A photograph of the tube, as a PNG file.
pub(super) fn photograph(display: &Display, view: View) -> Result<Vec<u8>, Failure> {
    let [width, height] = PHOTOGRAPH;
    let picture = Picture::new(display, view, PHOTOGRAPH.map(|side| side as f32));
    let mut film = vec![GLASS; width * height];
    let mut expose = |[x, y]: [usize; 2], light: Light, share: f32| {
        if x < width && y < height {
            film[y * width + x].iter_mut().zip(light).for_each(|(sum, light)| *sum += light * share);
        }
    };
    let graticule = picture.projection.graticule().into_iter().map(|(ends, strength)| (ends, GRATICULE, strength));
    let traces = picture.traces().map(|[one, next]| ([one.spot, next.spot], hue(next), picture.trace_light));
    for ([from, to], light, strength) in graticule.chain(traces) {
        let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).max(1.0);
        for step in 0..steps as usize {
            expose([0, 1].map(|n| (from[n] + (to[n] - from[n]) * step as f32 / steps) as usize), light, strength);
        }
    }
    for dot in &picture.dots {
        let (light, reach) =
            (colour(dot), |n: usize| (dot.spot[n] - dot.radii[n]) as usize..=(dot.spot[n] + dot.radii[n]) as usize);
        for pixel in reach(1).flat_map(|y| reach(0).map(move |x| [x, y])) {
            let [dx, dy]: Spot = [0, 1].map(|n| (pixel[n] as f32 + 0.5 - dot.spot[n]) / dot.radii[n]);
            expose(pixel, light, profile(dx.hypot(dy)));
        }
    }

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let pixels: Vec<u8> = film.iter().flatten().map(|light| (light * 255.0) as u8).collect();
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(bytes)
}
