//! The ND-160 display and its lightpen.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct DisplayPane {}

impl Pane for DisplayPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Display.title(), PaneId::Display.purpose(), |_| {});
    }
}
