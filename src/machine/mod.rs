//! The 1965 PDP-8 with 4K of core, and its peripherals.
//!
//! The machine is deterministic. Its clock moves only in [`Machine::run`] and [`Machine::run_observed`],
//! and where those calls begin and end never changes the result.

mod cycles;
pub(crate) mod devices;
mod input;
mod lamps;
mod memory;
mod observer;
mod operate;
mod processor;
mod run;
mod sprint;
#[cfg(test)]
pub(crate) mod tests;
mod wait_loop;

use serde::{Deserialize, Serialize};

use crate::arch::{MachineTime, Word};
use devices::{DataBreak, Devices};
pub use input::Key;
pub(crate) use input::{Input, Punch, Reader};
pub(crate) use lamps::{LampMeter, Lamps};
pub(crate) use memory::Core;
pub(crate) use observer::{Action, Observer, Pair, Step};
pub(crate) use processor::{MajorState, Processor};
pub(crate) use run::Stop;

/// The switches of the front panel that stay where they are put.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Switches {
    pub(crate) register: Word,
    pub(crate) sing_step: bool,
    pub(crate) sing_inst: bool,
    /// DATA FIELD in the high and INST FIELD in the low octal digit. With 4K they are connected to nothing.
    pub(crate) fields: u8,
}

/// The whole installation. The default is a cold machine: core zero, halted.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Machine {
    now: MachineTime,
    pub(crate) processor: Processor,
    pub(crate) switches: Switches,
    pub(crate) core: Core,
    pub(crate) devices: Devices,
    /// The missing options that the operator has been told of since START.
    lacks_noticed: Vec<String>,
    #[serde(skip)]
    outbox: Outbox,
}

/// What devices have reported and nobody has taken yet. It is no part of the machine's state.
#[derive(Debug, Default)]
struct Outbox {
    breaks: Vec<DataBreak>,
    notices: Vec<String>,
}

impl Clone for Outbox {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for Outbox {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Machine {
    #[inline]
    pub(crate) fn now(&self) -> MachineTime {
        self.now
    }

    /// Whether the RUN lamp is lit.
    #[inline]
    pub(crate) fn is_running(&self) -> bool {
        self.processor.running
    }

    /// Whether nothing will happen until the operator acts.
    pub(crate) fn is_at_rest(&self) -> bool {
        !self.is_running() && self.devices.deadline() == MachineTime::NEVER
    }

    /// Whether a device's deadline has passed unserved, which only a damaged saved session can claim.
    pub(crate) fn is_overdue(&self) -> bool {
        self.devices.deadline() <= self.now
    }

    /// What the operator should be told, since the last call.
    pub(crate) fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.outbox.notices)
    }
}
