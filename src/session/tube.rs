//! The knobs of the oscilloscope on which the ND-160 draws. No program can read them.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::machine::devices::display::Layout;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Tube {
    /// One view for the layout 1×4096 and one for the others, so that a program can change between them.
    line: View,
    plane: View,
    /// Whether each point dims between its flashes, as it really did.
    pub(crate) flicker: bool,
    /// The radius that the pen sees, in hundredths of the tube's height.
    aperture: f32,
}

/// Where the eye is, and how much it sees.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct View {
    /// Degrees around the upright axis.
    pub(crate) turn: f32,
    /// Degrees above the floor: 0 is the side view, and 90 the top view.
    pub(crate) tilt: f32,
    pub(crate) zoom: f32,
    /// The place in the middle of the tube, from 0 to 1 along the lines and across them.
    pub(crate) centre: [f32; 2],
    /// 1 lets Y = 7777 reach the top. With none, the highest point in sight does.
    pub(crate) gain: Option<f32>,
}

/// The name of a view, with its turn and tilt.
pub(crate) const PRESETS: [(&str, [f32; 2]); 3] =
    [("top", [0.0, 90.0]), ("isometric", [35.0, 35.0]), ("side", [0.0, 0.0])];

impl Default for Tube {
    fn default() -> Self {
        let [turn, tilt] = PRESETS[1].1;
        Self { line: View::default(), plane: View { turn, tilt, ..View::default() }, flicker: false, aperture: 2.0 }
    }
}

impl Default for View {
    fn default() -> Self {
        Self { turn: 0.0, tilt: 0.0, zoom: 1.0, centre: [0.5; 2], gain: None }
    }
}

/// Also a number from a damaged file comes out within the range.
fn within(value: f32, range: RangeInclusive<f32>) -> f32 {
    value.max(*range.start()).min(*range.end())
}

impl Tube {
    pub(crate) const APERTURES: RangeInclusive<f32> = 0.5..=8.0;

    pub(crate) fn view(&self, layout: Layout) -> View {
        if layout == Layout::Lines1 { self.line } else { self.plane }.limited(layout)
    }

    pub(crate) fn set_view(&mut self, layout: Layout, view: View) {
        *if layout == Layout::Lines1 { &mut self.line } else { &mut self.plane } = view.limited(layout);
    }

    pub(crate) fn aperture(&self) -> f32 {
        within(self.aperture, Self::APERTURES)
    }

    pub(crate) fn set_aperture(&mut self, aperture: f32) {
        self.aperture = aperture;
    }
}

impl View {
    pub(crate) const TURNS: RangeInclusive<f32> = -90.0..=90.0;
    pub(crate) const TILTS: RangeInclusive<f32> = 0.0..=90.0;
    pub(crate) const GAINS: RangeInclusive<f32> = 0.25..=4096.0;

    pub(crate) fn zooms(layout: Layout) -> RangeInclusive<f32> {
        1.0..=if layout == Layout::Lines1 { 128.0 } else { 8.0 }
    }

    /// The nearest view that the knobs allow.
    pub(crate) fn limited(self, layout: Layout) -> Self {
        let zoom = within(self.zoom, Self::zooms(layout));
        Self {
            turn: within(self.turn, Self::TURNS),
            tilt: within(self.tilt, Self::TILTS),
            zoom,
            centre: self.centre.map(|place| within(place, 0.5 / zoom..=1.0 - 0.5 / zoom)),
            gain: self.gain.map(|gain| within(gain, Self::GAINS)),
        }
    }
}
