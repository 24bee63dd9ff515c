//! The two magnetic tape units.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct MagtapePane {}

impl Pane for MagtapePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Magtape.title(), PaneId::Magtape.purpose(), |_| {});
    }
}
