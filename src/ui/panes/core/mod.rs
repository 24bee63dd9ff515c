//! The 4096 words of core memory.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct CorePane {}

impl Pane for CorePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Core.title(), PaneId::Core.purpose(), |_| {});
    }
}
