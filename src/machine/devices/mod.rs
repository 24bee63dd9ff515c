//! The peripherals.

mod bus;
pub(crate) mod detector;
pub(crate) mod display;
pub(crate) mod link;
pub(crate) mod magtape;

pub(crate) use bus::{Bus, DataBreak, Device};
