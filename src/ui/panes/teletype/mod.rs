//! The ASR-33's keyboard and paper.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct TeletypePane {}

impl Pane for TeletypePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Teletype.title(), PaneId::Teletype.purpose(), |_| {});
    }
}
