//! DEC's fast paper tape punch, 63 frames a second. The paper does not say that IKO had one.
//!
//! | IOT | Does |
//! |---|---|
//! | 6021 PSF | Skips if the frame has been punched |
//! | 6022 PCF | Clears the flag and the buffer |
//! | 6024 PPC | ORs the low eight bits of AC into the buffer, and punches it |
//!
//! A punch that is switched off never raises its flag, which is how DEC's programs tell.

use serde::{Deserialize, Serialize};

use super::paper_tape::TapePunch;
use super::{Bus, Device};
use crate::arch::{Iot, MachineTime, Span, Word};

const FRAME_TIME: Span = Span::from_micros(15_800);

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct FastPunch {
    pub(super) punch: TapePunch,
    buffer: u8,
    flag: bool,
    /// When the frame in the buffer will have been punched, or would have been with the punch on.
    done: Option<MachineTime>,
}

impl Device for FastPunch {
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let skips = iot.pulse(1) && self.flag;
        if iot.pulse(2) {
            (self.buffer, self.flag) = (0, false);
        }
        if iot.pulse(4) {
            self.buffer |= ac.bits() as u8;
            self.done = Some(self.done.filter(|due| *due > now).unwrap_or(now + FRAME_TIME));
        }
        skips
    }

    fn only_asks(&self, iot: Iot) -> bool {
        iot.pulses() <= 1
    }

    fn deadline(&self) -> MachineTime {
        self.done.filter(|_| self.punch.is_on()).unwrap_or(MachineTime::NEVER)
    }

    fn wake(&mut self, bus: &mut Bus<'_>) {
        self.punch.punch(self.buffer, bus);
        (self.flag, self.done) = (true, None);
    }

    fn interrupts(&self) -> bool {
        self.flag
    }

    fn start_key(&mut self, _: MachineTime) {
        (self.flag, self.done) = (false, None);
    }
}
