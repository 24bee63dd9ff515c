//! The jobs and pages of the MONIKOR supervisor.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct MonikorPane {}

impl Pane for MonikorPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Monikor.title(), PaneId::Monikor.purpose(), |_| {});
    }
}
