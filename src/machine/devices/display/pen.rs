//! The lightpen's way to the program, in signal mode.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::POINT_TIME;
use crate::arch::{Address, MachineTime};

/// The pen flag and its address register.
///
/// A hand is slow and a mouse is not, so the points of a stroke wait their turn: it is as if the operator held the
/// pen on each until the program had taken it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Signal {
    pub(super) flag: bool,
    pub(super) address: Address,
    /// No address stands here twice.
    waiting: VecDeque<Address>,
    /// When the first of those raises the flag.
    next_hit: Option<MachineTime>,
}

impl Signal {
    pub(super) fn hit(&mut self, address: Address) {
        if !self.flag && self.waiting.is_empty() {
            (self.flag, self.address) = (true, address);
        } else if !(self.flag && self.address == address || self.waiting.contains(&address)) {
            self.waiting.push_back(address);
        }
    }

    /// Gives the address of the last hit, and clears the flag.
    pub(super) fn take(&mut self, now: MachineTime) -> Address {
        if std::mem::take(&mut self.flag) && !self.waiting.is_empty() {
            self.next_hit = Some(now + POINT_TIME);
        }
        self.address
    }

    pub(super) fn deadline(&self) -> MachineTime {
        self.next_hit.unwrap_or(MachineTime::NEVER)
    }

    pub(super) fn raise_next(&mut self) {
        self.next_hit = None;
        if let Some(address) = self.waiting.pop_front() {
            (self.flag, self.address) = (true, address);
        }
    }

    pub(super) fn clear(&mut self) {
        *self = Self { address: self.address, ..Self::default() };
    }
}
