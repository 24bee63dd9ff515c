//! What the tube shows: the beam's points, projected for a view. The pane paints it, and the pen looks at it.

use crate::arch::{Address, Span};
use crate::machine::devices::display::{Display, Intensity, Layout, Point};
use crate::session::tube::View;
use crate::spectrum::scale::despiked;

/// A place on the tube, from its top left corner.
pub(crate) type Spot = [f32; 2];

/// The height of the box in which the points stand, if its floor is 1 by 1.
const BOX_HEIGHT: f32 = 0.62;
const GRATICULE: u8 = 8;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Dot {
    pub(crate) address: Address,
    pub(crate) spot: Spot,
    /// Half the width and height of its glow.
    pub(crate) radii: [f32; 2],
    /// From 0 to 1; above that it burns white.
    pub(crate) light: f32,
    pub(crate) marked: bool,
    /// When it flashes, from the start of the picture.
    pub(crate) flash: Span,
}

#[derive(Debug, Clone)]
pub(crate) struct Picture {
    /// In the order of their addresses.
    pub(crate) dots: Vec<Dot>,
    /// The light of the faint trace between neighbours, which lets the eye follow a steep line. The pen cannot see it.
    pub(crate) trace_light: f32,
    pub(crate) projection: Projection,
    /// The Y that reaches the top of the box.
    pub(crate) full_scale: f32,
    pub(crate) period: Span,
    pub(crate) refresh_rate: f64,
}

/// From places in the box to spots on the tube.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Projection {
    layout: Layout,
    view: View,
    /// Where one step along the lines, across them and upwards leads.
    axes: [Spot; 3],
    middle: Spot,
}

impl Projection {
    fn new(layout: Layout, view: View, [width, height]: Spot) -> Self {
        let ((sin, cos), (rise, upright)) = (view.turn.to_radians().sin_cos(), view.tilt.to_radians().sin_cos());
        let depth = if layout == Layout::Lines1 { 0.3 } else { 1.0 };
        let axes = [[cos, -sin * rise], [-sin * depth, -cos * rise * depth], [0.0, -BOX_HEIGHT * upright]];
        // The box fills the tube at any angle, as an operator would have set the deflection.
        let extent = |side: usize| axes.iter().map(|axis| axis[side].abs()).sum::<f32>();
        let scale = [0.9 * width / extent(0), 0.82 * height / extent(1)];
        let axes = axes.map(|[x, y]| [x * scale[0], y * scale[1]]);
        Self { layout, view, axes, middle: [width / 2.0, height / 2.0] }
    }

    /// The spot for a place in the box, each of whose sides runs from 0 to 1.
    pub(crate) fn spot(&self, place: [f32; 3]) -> Spot {
        [0, 1].map(|side| self.middle[side] + (0..3).map(|n| (place[n] - 0.5) * self.axes[n][side]).sum::<f32>())
    }

    /// Where a word stands on the floor of the box, unless the zoom leaves it out.
    fn foot(&self, word: Address) -> Option<[f32; 2]> {
        let place = place(self.layout, word);
        let mut foot = [0, 1].map(|side| (place[side] - self.view.centre[side]) * self.view.zoom + 0.5);
        if self.layout == Layout::Lines1 {
            foot[1] = 0.5;
        }
        foot.iter().all(|side| (0.0..=1.0).contains(side)).then_some(foot)
    }

    /// The column that stands at a place along the floor, and the line that stands at a place across it.
    pub(crate) fn word_at(&self, floor: [f32; 2]) -> Address {
        let index = |side: usize, count: usize| {
            let place = (floor[side] - 0.5) / self.view.zoom + self.view.centre[side];
            ((place * count as f32) as usize).min(count - 1)
        };
        let columns = self.layout.columns();
        Address::new((index(1, self.layout.lines()) * columns + index(0, columns)) as u16)
    }

    /// How far the floor moves under a drag, as a share of the whole layout.
    pub(crate) fn slide(&self, [dx, dy]: Spot) -> [f32; 2] {
        let along = |[x, y]: Spot| (dx * x + dy * y) / (x * x + y * y).max(900.0) / self.view.zoom;
        [along(self.axes[0]), along(self.axes[1])]
    }

    /// The distance on the tube between neighbours in a line, and between lines.
    fn pitch(&self) -> [f32; 2] {
        let counts = [self.layout.columns(), self.layout.lines()];
        [0, 1].map(|n| self.axes[n][0].hypot(self.axes[n][1]) * self.view.zoom / counts[n] as f32)
    }

    /// The lines of the graticule, each with its strength from 0 to 1: the floor, and the wall behind the lines.
    pub(crate) fn graticule(&self) -> Vec<([Spot; 2], f32)> {
        let (wall, (rise, upright)) =
            (if self.layout == Layout::Lines1 { 0.5 } else { 1.0 }, self.view.tilt.to_radians().sin_cos());
        let mut lines = Vec::new();
        for step in 0..=GRATICULE {
            let (at, weight) = (f32::from(step) / f32::from(GRATICULE), if step % GRATICULE == 0 { 1.0 } else { 0.4 });
            let mut line = |from, to, share: f32| lines.push(([self.spot(from), self.spot(to)], weight * share));
            line([at, 0.0, 0.0], [at, 1.0, 0.0], (4.0 * rise).min(1.0));
            line([0.0, at, 0.0], [1.0, at, 0.0], (4.0 * rise).min(1.0));
            line([at, wall, 0.0], [at, wall, 1.0], upright.powi(2));
            line([0.0, wall, at], [1.0, wall, at], upright.powi(2));
        }
        lines
    }
}

impl Picture {
    /// The picture on a tube of this width and height.
    pub(crate) fn new(display: &Display, view: View, size: Spot) -> Self {
        let (control, sweep) = (display.control(), display.sweep());
        let projection = Projection::new(control.layout, view, size);
        let seen: Vec<(&Point, [f32; 2])> =
            sweep.points.iter().filter_map(|point| Some((point, projection.foot(point.address)?))).collect();
        let full_scale = view
            .gain
            .map_or_else(|| highest(display, seen.iter().map(|(point, _)| point.address)), |gain| 4095.0 / gain);

        // From above, heights cannot be seen, so they modulate the beam instead.
        let from_above = ((view.tilt - 45.0) / 40.0).clamp(0.0, 1.0);
        let contrast = contrast(seen.iter().map(|(point, _)| point.y.bits()), full_scale);
        let (pitch, beam) = (projection.pitch(), (size[1] / 150.0).clamp(2.2, 6.0));
        let beam = beam * (pitch[0] / beam).clamp(1.0, 1.6);
        let crowding = (pitch[0] / beam * 1.6).sqrt().clamp(0.4, 1.0) * (0.55 + pitch[1] / beam).min(1.0);
        let crowding =
            if control.layout == Layout::Lines1 { (0.5 + pitch[0] / beam).min(1.6) } else { 1.25 * crowding };
        let thinning = (1.5 * pitch[0] / beam).clamp(0.06, 1.0);
        let grade = grade(control.intensity);
        // Most heights come many times, and powers are slow.
        let mut shades = vec![None; Address::COUNT];
        let dot = |(point, [x, y]): &(&Point, [f32; 2])| {
            let height = f32::from(point.y.bits()) / full_scale;
            let (level, girth) = *shades[usize::from(point.y.bits())].get_or_insert_with(|| {
                let level = height.min(1.0).powf(contrast);
                (level, 1.25 * level.powf(0.4))
            });
            let floor = if point.y.bits() == 0 && control.layout != Layout::Lines1 { 0.3 } else { 0.8 + 0.35 * level };
            let modulated = thinning * if point.y.bits() == 0 { 0.1 } else { 0.2 + 1.9 * level };
            let light = grade * (crowding * floor + (modulated - crowding * floor) * from_above);
            let swell = |pitch: f32| beam + (pitch.min(12.0 * beam) * girth - beam).max(0.0) * from_above;
            let (light, grow) = if point.bright { (light.max(0.5 * grade) * 2.0, 1.35) } else { (light, 1.0) };
            Dot {
                address: point.address,
                spot: projection.spot([*x, *y, height.min(1.04)]),
                radii: pitch.map(|pitch| swell(pitch) * grow),
                light: if point.marked { light.max(0.8) } else { light },
                marked: point.marked,
                flash: point.at,
            }
        };
        let mut dots: Vec<_> = seen.iter().map(dot).collect();
        // With interline they come as two rising runs, which this sort only has to merge.
        dots.sort_by_key(|dot| dot.address);
        let trace_light = 0.55 * grade * (1.0 - from_above) * (0.75 + pitch[0]).min(1.0);
        Self { dots, trace_light, projection, full_scale, period: sweep.period, refresh_rate: sweep.refresh_rate() }
    }

    /// The pairs of neighbours in a line that lie too far apart to run together.
    pub(crate) fn traces(&self) -> impl Iterator<Item = &[Dot; 2]> {
        let sides = if self.projection.layout == Layout::Lines1 { 0..2 } else { 1..2 };
        let is_apart =
            move |one: &Dot, next: &Dot| sides.clone().any(|n| (one.spot[n] - next.spot[n]).abs() > 1.2 * one.radii[n]);
        self.dots.array_windows().filter(move |[one, next]| {
            let are_neighbours =
                one.address.offset(1) == next.address && self.projection.layout.place(next.address).0 > 0;
            are_neighbours && self.trace_light > 0.02 && is_apart(one, next)
        })
    }

    /// The dot nearest to a spot, and its distance.
    pub(crate) fn nearest(&self, spot: Spot) -> Option<(&Dot, f32)> {
        self.dots.iter().map(|dot| (dot, distance(dot.spot, spot, spot).0)).min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The points that a pen of this aperture sees on its way between two spots, in the order in which it passes them.
    pub(crate) fn swept(&self, from: Spot, to: Spot, aperture: f32) -> Vec<Address> {
        let mut hits: Vec<_> = self.dots.iter().map(|dot| (dot.address, distance(dot.spot, from, to))).collect();
        hits.retain(|(_, (distance, _))| *distance <= aperture);
        hits.sort_by(|a, b| a.1.1.total_cmp(&b.1.1));
        hits.into_iter().map(|(address, _)| address).collect()
    }
}

/// Where a word lies in the whole layout, from 0 to 1 along the lines and across them.
pub(crate) fn place(layout: Layout, word: Address) -> [f32; 2] {
    let (column, line) = layout.place(word);
    [(column as f32 + 0.5) / layout.columns() as f32, (line as f32 + 0.5) / layout.lines() as f32]
}

/// The light of a grade. Equal ratios look like equal steps.
fn grade(intensity: Intensity) -> f32 {
    1.5 * 0.75_f32.powi((Intensity::BRIGHTEST - intensity.grade()).into())
}

/// The highest of some words, unless it is one noisy channel, with a little room above it.
fn highest(display: &Display, words: impl Iterator<Item = Address> + Clone) -> f32 {
    let heights = display.memory().cells().map(|cell| f64::from(cell.count()));
    let columns = display.control().layout.columns();
    let tallest = words.clone().map(|word| heights[word.index()]).fold(0.0, f64::max);
    let tall = words.filter(|word| heights[word.index()] > tallest / 16.0);
    let sound = tall.map(|word| despiked(&heights, columns, word.index())).fold(0.0, f64::max);
    ((if sound > tallest / 16.0 { sound } else { tallest }) as f32 * 1.03).max(8.0)
}

/// The power of the height that brings the median of the occupied words to a fair brightness:
/// bright for a few thin bands, and dim for a full floor.
fn contrast(heights: impl Iterator<Item = u16>, full_scale: f32) -> f32 {
    let mut heights: Vec<_> = heights.filter(|height| *height > 0).collect();
    let middle = heights.len() / 2;
    let median = if heights.is_empty() { 1 } else { *heights.select_nth_unstable(middle).1 };
    let fair = 0.42 - 0.3 * (heights.len() as f32 / 2048.0).min(1.0);
    (fair.ln() / (f32::from(median) / full_scale).min(0.5).ln()).clamp(0.2, 1.0)
}

/// The distance of a spot from a stroke, and how far along the stroke it lies.
fn distance([x, y]: Spot, from: Spot, to: Spot) -> (f32, f32) {
    let ([dx, dy], [px, py]) = ([to[0] - from[0], to[1] - from[1]], [x - from[0], y - from[1]]);
    let along = (px * dx + py * dy) / (dx * dx + dy * dy).max(f32::EPSILON);
    let nearest = along.clamp(0.0, 1.0);
    ((px - nearest * dx).hypot(py - nearest * dy), along)
}
