//! The shelf of bundled programs.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct ShelfPane {}

impl Pane for ShelfPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Shelf.title(), PaneId::Shelf.purpose(), |_| {});
    }
}
