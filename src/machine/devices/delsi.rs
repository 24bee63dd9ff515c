//! DELSI, the delayed self-interrupt of section 6 of the paper: one flag that interrupts.
//!
//! | IOT | Does (the codes are our choice) |
//! |---|---|
//! | 6301 | Skips if the flag is up |
//! | 6302 | Clears the flag, and a setting that is under way |
//! | 6304 | Sets the flag, 4 µs after this instruction ends |
//!
//! The paper gives "about 5 µs" from the pulse. After `ION`, 6304 and `JMP I`, which takes 3 µs, exactly one
//! more instruction begins. A data break takes that instruction's place: the paper's dummy cycle.

use serde::{Deserialize, Serialize};

use super::{Bus, Device};
use crate::arch::{Iot, MachineTime, Span, Word};

const DELAY: Span = Span::from_micros(4);

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Delsi {
    flag: bool,
    rises: Option<MachineTime>,
}

impl Device for Delsi {
    fn iot(&mut self, iot: Iot, _: &mut Word, now: MachineTime) -> bool {
        let skips = iot.pulse(1) && self.flag;
        if iot.pulse(2) {
            *self = Self::default();
        }
        if iot.pulse(4) {
            self.rises = Some(now + DELAY);
        }
        skips
    }

    fn only_asks(&self, iot: Iot) -> bool {
        iot.pulses() <= 1
    }

    fn deadline(&self) -> MachineTime {
        self.rises.unwrap_or(MachineTime::NEVER)
    }

    fn wake(&mut self, _: &mut Bus<'_>) {
        *self = Self { flag: true, rises: None };
    }

    fn interrupts(&self) -> bool {
        self.flag
    }

    fn start_key(&mut self, _: MachineTime) {
        *self = Self::default();
    }
}
