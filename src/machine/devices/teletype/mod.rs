//! The ASR-33 teletype: keyboard, printer, reader and punch, at 10 characters a second, full duplex.
//!
//! | IOT | Does |
//! |---|---|
//! | 6031 KSF | Skips if a key or frame is ready |
//! | 6032 KCC | Clears AC and the flag, and runs the reader for one frame |
//! | 6034 KRS | ORs the character into AC |
//! | 6041 TSF | Skips if the character has been printed |
//! | 6042 TCF | Clears the printer's flag |
//! | 6044 TPC | Prints the low eight bits of AC, and punches them if the punch is on |

mod paper;
mod typist;

use serde::{Deserialize, Serialize};

use super::paper_tape::{TapePunch, TapeReader};
use super::{Bus, Device};
use crate::arch::{Iot, MachineTime, Span, Word};
pub(crate) use paper::Paper;
pub(in crate::machine) use typist::Attention;
use typist::Typist;

const CHARACTER_TIME: Span = Span::from_millis(100);
const KEYBOARD: u8 = 0o03;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Teletype {
    pub(crate) paper: Paper,
    pub(super) reader: TapeReader,
    pub(super) punch: TapePunch,
    typist: Typist,
    keyboard_buffer: u8,
    keyboard_flag: bool,
    /// The buffer holds a key that the program has not looked at.
    key_unread: bool,
    printer_flag: bool,
    printing: Option<Printing>,
}

/// A character on its way to the paper.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Printing {
    code: u8,
    done: MachineTime,
    /// START came in between, so no flag follows.
    orphaned: bool,
}

impl Default for Teletype {
    fn default() -> Self {
        Self {
            paper: Paper::default(),
            reader: TapeReader::new(CHARACTER_TIME),
            punch: TapePunch::default(),
            typist: Typist::default(),
            keyboard_buffer: 0,
            keyboard_flag: false,
            key_unread: false,
            printer_flag: false,
            printing: None,
        }
    }
}

impl Teletype {
    /// How many typed keys have not been sent yet.
    pub(crate) fn queued_keys(&self) -> usize {
        self.typist.queued()
    }

    /// When the character that is under way will be on the paper.
    pub(crate) fn prints_at(&self) -> Option<MachineTime> {
        self.printing.map(|printing| printing.done)
    }

    pub(in crate::machine) fn type_keys(&mut self, keys: &[u8], now: MachineTime) {
        self.typist.queue(keys, now);
    }

    pub(in crate::machine) fn discard_keys(&mut self, now: MachineTime) {
        self.typist.discard();
        self.arm_keyboard(now);
    }

    /// Lets the next key set out, or calls it back if the buffer is taken or the reader has the line.
    pub(in crate::machine) fn arm_keyboard(&mut self, now: MachineTime) {
        self.typist.arm(!self.keyboard_flag && self.reader.arrives().is_none(), now);
    }

    #[inline]
    pub(in crate::machine) fn has_key_due(&self, now: MachineTime) -> bool {
        self.typist.due().is_some_and(|due| due <= now)
    }

    pub(in crate::machine) fn was_read_by_interrupt(&self) -> bool {
        self.typist.was_read_by_interrupt()
    }

    pub(super) fn offer_key(&mut self, attention: Attention, now: MachineTime) {
        if let Some(code) = self.typist.offer(attention, self.printing.is_some(), now) {
            (self.keyboard_buffer, self.keyboard_flag, self.key_unread) = (code, true, true);
        }
    }

    fn keyboard_iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let skips = iot.pulse(1) && self.keyboard_flag;
        if iot.pulse(2) {
            (*ac, self.keyboard_flag, self.key_unread) = (Word::ZERO, false, false);
            self.reader.request(now);
            self.arm_keyboard(now);
        }
        if iot.pulse(4) {
            *ac = *ac | Word::new(self.keyboard_buffer.into());
            self.key_unread = false;
        }
        skips
    }

    fn printer_iot(&mut self, iot: Iot, ac: Word, now: MachineTime) -> bool {
        let skips = iot.pulse(1) && self.printer_flag;
        if iot.pulse(2) {
            self.printer_flag = false;
        }
        if iot.pulse(4) {
            let code = ac.bits() as u8;
            self.typist.hear(code);
            // On the real machine a character sent too soon garbles the one under way; here it takes its place.
            if let Some(Printing { code, orphaned: true, .. }) = self.printing {
                self.paper.print(code, now);
            }
            let done = self.printing.filter(|under_way| !under_way.orphaned).map_or(now + CHARACTER_TIME, |p| p.done);
            self.printing = Some(Printing { code, done, orphaned: false });
        }
        skips
    }
}

impl Device for Teletype {
    #[inline]
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        if iot.device() == KEYBOARD { self.keyboard_iot(iot, ac, now) } else { self.printer_iot(iot, *ac, now) }
    }

    #[inline]
    fn only_asks(&self, iot: Iot) -> bool {
        iot.pulses() <= 1 || (iot.device() == KEYBOARD && !iot.pulse(2) && !self.key_unread)
    }

    fn deadline(&self) -> MachineTime {
        let due = |time: Option<MachineTime>| time.unwrap_or(MachineTime::NEVER);
        due(self.prints_at()).min(due(self.reader.arrives())).min(due(self.typist.due()))
    }

    fn wake(&mut self, bus: &mut Bus<'_>) {
        let now = bus.now();
        if let Some(printing) = self.printing.take_if(|printing| printing.done <= now) {
            self.paper.print(printing.code, now);
            self.punch.punch(printing.code, bus);
            self.printer_flag |= !printing.orphaned;
            self.typist.printer_stopped(now);
        }
        if let Some(frame) = self.reader.deliver(now) {
            self.recall_unread_key();
            (self.keyboard_buffer, self.keyboard_flag) = (frame, true);
        }
        self.arm_keyboard(now);
    }

    fn interrupts(&self) -> bool {
        self.keyboard_flag || self.printer_flag
    }

    fn start_key(&mut self, now: MachineTime) {
        self.recall_unread_key();
        (self.keyboard_flag, self.printer_flag) = (false, false);
        self.reader.cancel();
        self.typist.meet_new_program();
        self.arm_keyboard(now);
        if let Some(printing) = &mut self.printing {
            printing.orphaned = true;
        }
    }
}

impl Teletype {
    /// Puts a key that would be lost back at the head of the queue.
    fn recall_unread_key(&mut self) {
        if std::mem::take(&mut self.key_unread) {
            self.typist.recall(self.keyboard_buffer);
        }
    }
}
