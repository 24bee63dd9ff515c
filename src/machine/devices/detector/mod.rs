//! The socket for the detector device: nothing is plugged in.

use serde::{Deserialize, Serialize};

use super::{Bus, Device};
use crate::arch::{Iot, MachineTime, Word};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Detector {}

/// What the operator does to the device.
#[derive(Debug, Clone)]
pub(crate) enum Input {}

impl Detector {
    pub(crate) fn apply(&mut self, input: &Input, _now: MachineTime) {
        match *input {}
    }
}

impl Device for Detector {
    fn iot(&mut self, _: Iot, _: &mut Word, _: MachineTime) -> bool {
        false
    }

    fn only_asks(&self, _: Iot) -> bool {
        true
    }

    fn deadline(&self) -> MachineTime {
        MachineTime::NEVER
    }

    fn wake(&mut self, _: &mut Bus<'_>) {}

    fn interrupts(&self) -> bool {
        false
    }

    fn start_key(&mut self, _: MachineTime) {}
}
