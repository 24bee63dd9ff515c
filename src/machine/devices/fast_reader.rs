//! DEC's fast paper tape reader, 300 frames a second. The paper does not say that IKO had one.
//!
//! | IOT | Does |
//! |---|---|
//! | 6011 RSF | Skips if a frame is ready |
//! | 6012 RRB | ORs the frame into AC, and clears the flag |
//! | 6014 RFC | Clears the flag, and fetches the next frame |

use serde::{Deserialize, Serialize};

use super::paper_tape::TapeReader;
use super::{Bus, Device};
use crate::arch::{Iot, MachineTime, Span, Word};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct FastReader {
    pub(super) reader: TapeReader,
    buffer: u8,
    flag: bool,
}

impl Default for FastReader {
    fn default() -> Self {
        Self { reader: TapeReader::new(Span::from_nanos(1_000_000_000 / 300)), buffer: 0, flag: false }
    }
}

impl Device for FastReader {
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let skips = iot.pulse(1) && self.flag;
        if iot.pulse(2) {
            *ac = *ac | Word::new(self.buffer.into());
            self.flag = false;
        }
        if iot.pulse(4) {
            self.flag = false;
            self.reader.request(now);
        }
        skips
    }

    fn only_asks(&self, iot: Iot) -> bool {
        iot.pulses() <= 1
    }

    fn deadline(&self) -> MachineTime {
        self.reader.arrives().unwrap_or(MachineTime::NEVER)
    }

    fn wake(&mut self, bus: &mut Bus<'_>) {
        if let Some(frame) = self.reader.deliver(bus.now()) {
            (self.buffer, self.flag) = (frame, true);
        }
    }

    fn interrupts(&self) -> bool {
        self.flag
    }

    fn start_key(&mut self, _: MachineTime) {
        self.flag = false;
        self.reader.cancel();
    }
}
