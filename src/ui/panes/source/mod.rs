//! PAL source, to edit, assemble and follow.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct SourcePane {}

impl Pane for SourcePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Source.title(), PaneId::Source.purpose(), |_| {});
    }
}
