//! The peripherals, and the wiring that joins them to the processor.

mod bus;
pub(crate) mod delsi;
pub(crate) mod detector;
pub(crate) mod display;
pub(crate) mod fast_punch;
pub(crate) mod fast_reader;
pub(crate) mod link;
pub(crate) mod magtape;
pub(crate) mod paper_tape;
pub(crate) mod teletype;

use serde::{Deserialize, Serialize};

use super::{Punch, Reader};
use crate::arch::{Iot, MachineTime, Word};
pub(crate) use bus::{Bus, DataBreak, Device};
use paper_tape::{TapePunch, TapeReader};
use teletype::Attention;

/// Every peripheral. One that a saved session does not hold is as on a cold machine.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Devices {
    pub(crate) magtape: magtape::TapeControl,
    pub(crate) link: link::Link,
    pub(crate) detector: detector::Detector,
    pub(crate) display: display::Display,
    pub(crate) delsi: delsi::Delsi,
    pub(crate) fast_reader: fast_reader::FastReader,
    pub(crate) fast_punch: fast_punch::FastPunch,
    pub(crate) teletype: teletype::Teletype,
    #[serde(skip)]
    lines: Lines,
}

const SLOTS: usize = 8;

/// Evaluates `$body` with `$device` as the device in a slot. Of two that are due at once, the lower slot goes first.
macro_rules! in_slot {
    ($devices:expr, $slot:expr, ($($borrow:tt)+) $device:ident => $body:expr) => {
        in_slot!(@ $devices, $slot, ($($borrow)+), $device, $body;
            0 magtape, 1 link, 2 detector, 3 display, 4 delsi, 5 fast_reader, 6 fast_punch)
    };
    (@ $devices:expr, $slot:expr, $borrow:tt, $device:ident, $body:expr; $($n:literal $field:ident),+) => {
        match $slot {
            $($n => in_slot!(@@ $borrow $devices.$field, $device, $body),)+
            _ => in_slot!(@@ $borrow $devices.teletype, $device, $body),
        }
    };
    (@@ ($($borrow:tt)+) $place:expr, $device:ident, $body:expr) => {{
        let $device = $($borrow)+ $place;
        $body
    }};
}

const TELETYPE: usize = 7;

/// The slot of the device that answers to an IOT. The codes of the IKO devices are our choice.
#[inline(always)]
const fn slot(iot: Iot) -> Option<usize> {
    match iot.device() {
        0o31 | 0o32 | 0o35 => Some(0),
        0o44..=0o47 => Some(1),
        0o42 | 0o43 => Some(2),
        0o36..=0o41 => Some(3),
        0o30 => Some(4),
        0o01 => Some(5),
        0o02 => Some(6),
        0o03 | 0o04 => Some(TELETYPE),
        _ => None,
    }
}

/// What the devices last said of their deadlines and flags, so that the processor need not ask each time.
#[derive(Debug, Clone, PartialEq)]
struct Lines {
    deadlines: [MachineTime; SLOTS],
    earliest: MachineTime,
    /// A bit for each slot that asks for an interrupt.
    requests: u8,
}

impl Default for Lines {
    fn default() -> Self {
        Self { deadlines: [MachineTime::NEVER; SLOTS], earliest: MachineTime::NEVER, requests: 0 }
    }
}

impl Devices {
    /// The earliest deadline.
    #[inline(always)]
    pub(super) fn deadline(&self) -> MachineTime {
        self.lines.earliest
    }

    /// Whether any flag asks for an interrupt.
    #[inline(always)]
    pub(crate) fn interrupt(&self) -> bool {
        self.lines.requests != 0
    }

    /// Hands an IOT to its device, and returns whether it skips. An IOT to no device does nothing.
    #[inline]
    pub(super) fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let Some(slot) = slot(iot) else { return false };
        in_slot!(self, slot, (&mut) device => {
            let only_asks = device.only_asks(iot);
            let skips = device.iot(iot, ac, now);
            if !only_asks {
                self.lines.note(slot, device);
            }
            skips
        })
    }

    pub(super) fn only_asks(&self, iot: Iot) -> bool {
        slot(iot).is_none_or(|slot| in_slot!(self, slot, (&) device => device.only_asks(iot)))
    }

    /// Wakes the device with the earliest deadline. `attention` is given if a queued key is due.
    pub(super) fn wake_earliest(&mut self, bus: &mut Bus<'_>, attention: Option<Attention>) {
        let slot = self.lines.deadlines.iter().position(|due| *due == self.lines.earliest).unwrap_or(TELETYPE);
        if let (TELETYPE, Some(attention)) = (slot, attention) {
            self.teletype.offer_key(attention, bus.now());
        }
        in_slot!(self, slot, (&mut) device => {
            device.wake(bus);
            self.lines.note(slot, device);
        });
    }

    pub(super) fn start_key(&mut self, now: MachineTime) {
        for slot in 0..SLOTS {
            in_slot!(self, slot, (&mut) device => device.start_key(now));
        }
    }

    /// Asks every device for its deadline and flags, after they were changed or restored from outside.
    pub(crate) fn survey(&mut self) {
        for slot in 0..SLOTS {
            in_slot!(self, slot, (&) device => self.lines.note(slot, device));
        }
    }

    pub(crate) fn reader(&self, reader: Reader) -> &TapeReader {
        match reader {
            Reader::Teletype => &self.teletype.reader,
            Reader::Fast => &self.fast_reader.reader,
        }
    }

    pub(super) fn reader_mut(&mut self, reader: Reader) -> &mut TapeReader {
        match reader {
            Reader::Teletype => &mut self.teletype.reader,
            Reader::Fast => &mut self.fast_reader.reader,
        }
    }

    pub(crate) fn punch(&self, punch: Punch) -> &TapePunch {
        match punch {
            Punch::Teletype => &self.teletype.punch,
            Punch::Fast => &self.fast_punch.punch,
        }
    }

    pub(super) fn punch_mut(&mut self, punch: Punch) -> &mut TapePunch {
        match punch {
            Punch::Teletype => &mut self.teletype.punch,
            Punch::Fast => &mut self.fast_punch.punch,
        }
    }
}

impl Lines {
    #[inline]
    fn note(&mut self, slot: usize, device: &impl Device) {
        self.requests = self.requests & !(1 << slot) | u8::from(device.interrupts()) << slot;
        let deadline = device.deadline();
        if deadline != self.deadlines[slot] {
            self.deadlines[slot] = deadline;
            self.earliest = self.deadlines.into_iter().fold(MachineTime::NEVER, MachineTime::min);
        }
    }
}
