//! Script commands typed one at a time, and all notices.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct ConsolePane {}

impl Pane for ConsolePane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Console.title(), PaneId::Console.purpose(), |_| {});
    }
}
