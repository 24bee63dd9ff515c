//! Queued keys, sent as a careful typist would send them.
//!
//! The keyboard flag paces a program that polls. A program that reads by interrupt clears the flag at once,
//! however far behind it is, and FOCAL has room for just one key. So if such a program echoes, the next key
//! waits until the printer is quiet and either the last key has come back or the processor is in a wait loop.

use serde::{Deserialize, Serialize};

use super::CHARACTER_TIME;
use crate::arch::charset::{CR, LF, MARK};
use crate::arch::{MachineTime, Span};

/// How long the printer must have stood still, and how often a held key is considered again.
const PAUSE: Span = Span::from_millis(5);
/// No key is held for longer.
const PATIENCE: Span = Span::from_secs(30);
const CTRL_C: u8 = 0o203;
const TAB: u8 = 0o211;

/// What the program is doing when a key is due.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::machine) enum Attention {
    /// It is halted, or does not use the interrupt.
    Polling,
    Waiting,
    Busy,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Typist {
    keys: imbl::Vector<u8>,
    due: Option<MachineTime>,
    held_since: Option<MachineTime>,
    /// The last key sent, until it has been printed.
    awaited_echo: Option<u8>,
    program_echoes: bool,
    read_by_interrupt: bool,
    printer_stopped: MachineTime,
}

impl Typist {
    pub(super) fn queued(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub(super) fn due(&self) -> Option<MachineTime> {
        self.due
    }

    pub(super) fn was_read_by_interrupt(&self) -> bool {
        self.read_by_interrupt
    }

    pub(super) fn queue(&mut self, keys: &[u8], now: MachineTime) {
        // Ctrl-C must not wait behind keys that are held for the very listing that it is meant to stop.
        if keys == [CTRL_C] && self.held_since.is_some_and(|since| now - since > CHARACTER_TIME) {
            self.recall(CTRL_C);
        } else {
            self.keys.extend(keys.iter().copied());
        }
    }

    pub(super) fn recall(&mut self, key: u8) {
        self.keys.push_front(key);
    }

    pub(super) fn discard(&mut self) {
        self.keys.clear();
    }

    pub(super) fn meet_new_program(&mut self) {
        *self = Self { keys: std::mem::take(&mut self.keys), ..Self::default() };
    }

    /// Keeps a key under way for as long as there is one and the line is free.
    pub(super) fn arm(&mut self, line_free: bool, now: MachineTime) {
        if line_free && !self.keys.is_empty() {
            self.due.get_or_insert(now + CHARACTER_TIME);
        } else {
            (self.due, self.held_since) = (None, None);
        }
    }

    /// The program has sent `code` to the printer.
    pub(super) fn hear(&mut self, code: u8) {
        self.program_echoes |= self.awaited_echo.take_if(|key| *key | MARK == code | MARK).is_some();
    }

    pub(super) fn printer_stopped(&mut self, now: MachineTime) {
        self.printer_stopped = now;
    }

    /// The key that is due, unless it has to wait.
    pub(super) fn offer(&mut self, attention: Attention, printing: bool, now: MachineTime) -> Option<u8> {
        self.due = None;
        let key = *self.keys.front()?;
        let quiet = !printing && now - self.printer_stopped >= PAUSE;
        let ready = quiet && (attention == Attention::Waiting || self.awaited_echo.is_none());
        let urgent = key & !MARK < b' ' && ![CR, LF, TAB].contains(&key);
        if attention != Attention::Polling && self.program_echoes && !ready && !urgent {
            if now - *self.held_since.get_or_insert(now) < PATIENCE {
                self.due = Some(now + PAUSE);
                return None;
            }
            self.program_echoes = false;
        }
        self.held_since = None;
        self.awaited_echo = Some(key).filter(|_| !urgent);
        self.read_by_interrupt = attention != Attention::Polling;
        self.keys.pop_front()
    }
}
