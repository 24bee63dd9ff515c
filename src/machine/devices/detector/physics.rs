//! The reaction: 26 MeV deuterons on carbon-12, seen by silicon telescopes.
//!
//! Masses, levels and the range of ions in silicon are published values. The angles, the yields,
//! the shape of the continuum and the resolution are our choice. Energies are in MeV.

use std::sync::LazyLock;

use rand::RngExt;
use rand_pcg::Pcg32;

use super::event::{Event, Unit};

const BEAM_ENERGY: f64 = 26.0;
const CARBON_12: f64 = 11174.863;
const CARBON_13: f64 = 12109.482;
const CARBON_11: f64 = 10254.019;
const PROTON: f64 = 938.272;
const DEUTERON: f64 = 1875.613;
const TRITON: f64 = 2808.921;

/// The thickness of the ΔE detector in µm. The E detector behind it stops everything.
const THICKNESS: f64 = 300.0;
/// The exponent of the range law.
const RANGE_POWER: f64 = 1.76;
/// What a particle must have left, behind the ΔE detector, to make an event.
const THRESHOLD: f64 = 0.3;
/// The standard deviation of the loss in the ΔE detector, as a part of that loss.
const STRAGGLING: f64 = 0.025;
/// The standard deviation of each detector's own noise.
const NOISE: f64 = 0.03;
/// The width of a unit, in degrees.
const APERTURE: f64 = 1.0;

/// Each ring's share of the events, in per cent.
const RING_SHARES: [u32; Unit::RINGS] = [24, 20, 16, 12, 10, 8, 6, 4];

/// One way in which the reaction can go.
struct Reaction {
    ejectile: f64,
    residue: f64,
    /// The excitation of the residue, and the relative yield.
    levels: &'static [(f64, f64)],
    /// The excitation at which the continuum begins, and its relative yield.
    continuum: (f64, f64),
}

/// Helium ions of these energies stop in the ΔE detector, so they make no event.
const REACTIONS: [Reaction; 3] = [
    Reaction {
        ejectile: PROTON,
        residue: CARBON_13,
        levels: &[(0.0, 5.0), (3.089, 3.5), (3.685, 2.0), (3.854, 4.0), (6.864, 2.5)],
        continuum: (4.946, 24.0),
    },
    Reaction {
        ejectile: DEUTERON,
        residue: CARBON_12,
        levels: &[(0.0, 20.0), (4.439, 5.0), (7.654, 1.0), (9.641, 2.0)],
        continuum: (1.0, 17.0),
    },
    Reaction {
        ejectile: TRITON,
        residue: CARBON_11,
        levels: &[(0.0, 3.0), (2.0, 1.5), (4.319, 0.5), (4.804, 0.5)],
        continuum: (0.3, 11.0),
    },
];

impl Reaction {
    /// The ejectile's kinetic energy in the laboratory, by relativistic two-body kinematics.
    fn energy(&self, excitation: f64, degrees: f64) -> f64 {
        let (mass, residue) = (self.ejectile, self.residue + excitation);
        let total = BEAM_ENERGY + DEUTERON + CARBON_12;
        let momentum_squared = BEAM_ENERGY * (BEAM_ENERGY + 2.0 * DEUTERON);
        let along = libm::sqrt(momentum_squared) * libm::cos(degrees.to_radians());
        let half = (total * total - momentum_squared + mass * mass - residue * residue) / 2.0;
        let across = total * total - along * along;
        (half * total + along * libm::sqrt(half * half - mass * mass * across)) / across - mass
    }

    /// The ejectile's range in silicon at 1 MeV, in µm.
    fn unit_range(&self) -> f64 {
        12.5 / libm::pow(self.ejectile / PROTON, 0.76)
    }
}

/// A line or a continuum that reaches the E detectors of one ring.
struct Outcome {
    reaction: &'static Reaction,
    excitation: f64,
    /// For a continuum, the least energy that makes an event.
    down_to: Option<f64>,
    /// The energy that just passes the ΔE detector, to the power of the range law.
    absorbed: f64,
    /// The yields of this outcome and of those before it.
    running_yield: f64,
}

static OUTCOMES: LazyLock<[Vec<Outcome>; Unit::RINGS]> = LazyLock::new(|| Unit::RING_ANGLES.map(outcomes_at));

fn outcomes_at(degrees: f64) -> Vec<Outcome> {
    let mut outcomes = Vec::new();
    let mut running_yield = 0.0;
    for reaction in &REACTIONS {
        let absorbed = THICKNESS / reaction.unit_range();
        let least = libm::pow(absorbed + libm::pow(THRESHOLD, RANGE_POWER), 1.0 / RANGE_POWER);
        let lines = reaction.levels.iter().map(|level| (*level, None));
        for ((excitation, share), down_to) in lines.chain([(reaction.continuum, Some(least))]) {
            if reaction.energy(excitation, degrees + APERTURE) > least {
                running_yield += share;
                outcomes.push(Outcome { reaction, excitation, down_to, absorbed, running_yield });
            }
        }
    }
    outcomes
}

/// The unit that the next particle hits.
pub(super) fn unit_hit(chance: &mut Pcg32) -> Unit {
    let mut lot = (chance.random::<f64>() * 100.0) as u32;
    let ring = RING_SHARES.iter().position(|share| lot.checked_sub(*share).map(|rest| lot = rest).is_none());
    Unit::in_ring(ring.unwrap_or(0), chance.random())
}

/// The seconds to the next particle, of `rate` a second that come at random.
pub(super) fn interval(chance: &mut Pcg32, rate: f64) -> f64 {
    -libm::log(1.0 - chance.random::<f64>()) / rate
}

/// What `unit` measures of one particle, when its amplifiers have `gain` times their proper gain.
pub(super) fn measure(chance: &mut Pcg32, unit: Unit, gain: f64) -> Event {
    let outcomes = &OUTCOMES[unit.ring()];
    let lot = chance.random::<f64>() * outcomes[outcomes.len() - 1].running_yield;
    let outcome = outcomes.iter().find(|outcome| lot < outcome.running_yield).unwrap_or(&outcomes[0]);
    let degrees = unit.degrees() + (chance.random::<f64>() - 0.5) * APERTURE;
    let mut energy = outcome.reaction.energy(outcome.excitation, degrees);
    if let Some(least) = outcome.down_to {
        // The continuum rises from nothing at its upper end.
        energy -= (energy - least) * libm::pow(chance.random(), 0.75);
    }
    let left = libm::pow((libm::pow(energy, RANGE_POWER) - outcome.absorbed).max(0.0), 1.0 / RANGE_POWER);
    let loss = ((energy - left) * (1.0 + STRAGGLING * normal(chance))).min(energy);
    let mut signal = |deposit: f64| gain * (deposit + NOISE * normal(chance));
    Event::digitised(unit, signal(loss), signal(energy - loss))
}

/// A standard normal deviate, by the method of Box and Muller.
fn normal(chance: &mut Pcg32) -> f64 {
    libm::sqrt(2.0 * interval(chance, 1.0)) * libm::cos(std::f64::consts::TAU * chance.random::<f64>())
}
