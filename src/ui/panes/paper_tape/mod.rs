//! The paper tape readers and punches.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct PaperTapePane {}

impl Pane for PaperTapePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::PaperTape.title(), PaneId::PaperTape.purpose(), |_| {});
    }
}
