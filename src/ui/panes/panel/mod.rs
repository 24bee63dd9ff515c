//! The PDP-8's lamps, switches and keys.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct PanelPane {}

impl Pane for PanelPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Panel.title(), PaneId::Panel.purpose(), |_| {});
    }
}
