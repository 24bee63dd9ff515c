//! The keys of the window's settings that scripts can set too. The values are JSON.

/// The arrangement of the panes.
pub(crate) const LAYOUT: &str = "layout";
/// The name of the pane that has the whole window.
pub(crate) const MAXIMISED: &str = "maximised";
/// Each of these is on unless it is `false`.
pub(crate) const READ_OUTS: &str = "panel.read-outs";
pub(crate) const LOADER_CARD: &str = "panel.loader-card";
pub(crate) const WELCOME: &str = "welcome";
pub(crate) const LOG_AXIS: &str = "spectrum.log-axis";
pub(crate) const ENERGY_AXIS: &str = "spectrum.energy-axis";
pub(crate) const FOLLOW_PC: &str = "source.follow";
