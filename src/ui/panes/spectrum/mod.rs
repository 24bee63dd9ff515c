//! A plot of the spectrum, with peak fitting.

use egui::Ui;

use super::{Pane, PaneId};
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct SpectrumPane {}

impl Pane for SpectrumPane {
    fn ui(&mut self, ui: &mut Ui, _shell: &mut Shell<'_>) {
        widgets::empty(ui, PaneId::Spectrum.title(), PaneId::Spectrum.purpose(), |_| {});
    }
}
