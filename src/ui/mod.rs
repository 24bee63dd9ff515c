//! x
mod chooser;
mod layout;
mod panes;
mod theme;
mod widgets;
