//! What is on a paper tape, frame by frame.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct InspectorPane {}

impl Pane for InspectorPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Inspector.title(), PaneId::Inspector.purpose(), |_| {});
    }
}
