//! The instructions just done, with stepping and breakpoints.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct TracePane {}

impl Pane for TracePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Trace.title(), PaneId::Trace.purpose(), |_| {});
    }
}
