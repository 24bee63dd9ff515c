//! x
mod chooser;
mod layout;
mod panes;
mod theme;
mod widgets;

pub(crate) fn run(_file: Option<std::path::PathBuf>) -> Result<(), String> {
    Err("the window is not connected".into())
}
