//! Painted parts and small controls that the panes share.

mod controls;
mod icon;
pub(crate) mod paint;
mod punched_tape;
mod sprite;

pub(crate) use controls::{Tip, badge, caption, dialog, empty, indicator, octal_field, primary_button, toolbar, well};
pub(crate) use icon::{Icon, IconButton};
pub(crate) use punched_tape::PunchedTape;
