//! The detector, the flow of its data, and the link to the X-8.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct FlowPane {}

impl Pane for FlowPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Flow.title(), PaneId::Flow.purpose(), |_| {});
    }
}
