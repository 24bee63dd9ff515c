//! The panes. Each reads a view of the workstation and sends commands.

mod console;
mod core;
pub(super) mod debugger;
mod display;
mod flow;
mod id;
mod inspector;
mod magtape;
mod monikor;
mod panel;
mod paper_tape;
mod shelf;
mod source;
mod spectrum;
mod teletype;
mod trace;

use egui::Ui;
pub(crate) use id::PaneId;

use super::shell::{Errand, Shell};

pub(crate) trait Pane {
    /// Fills `ui`. It is called only while the pane shows.
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>);

    /// Whether views are to carry a [`crate::runner::Detail`] while the pane shows. That slows the machine.
    fn needs_detail(&self) -> bool {
        false
    }

    /// Takes an errand from another part of the window, as the pane comes to the front.
    fn receive(&mut self, _errand: Errand, _shell: &mut Shell<'_>) {}
}

impl PaneId {
    pub(super) fn create(self) -> Box<dyn Pane> {
        match self {
            Self::Display => Box::<display::DisplayPane>::default(),
            Self::Panel => Box::<panel::PanelPane>::default(),
            Self::Teletype => Box::<teletype::TeletypePane>::default(),
            Self::PaperTape => Box::<paper_tape::PaperTapePane>::default(),
            Self::Magtape => Box::<magtape::MagtapePane>::default(),
            Self::Trace => Box::<trace::TracePane>::default(),
            Self::Core => Box::<self::core::CorePane>::default(),
            Self::Spectrum => Box::<spectrum::SpectrumPane>::default(),
            Self::Flow => Box::<flow::FlowPane>::default(),
            Self::Monikor => Box::<monikor::MonikorPane>::default(),
            Self::Source => Box::<source::SourcePane>::default(),
            Self::Shelf => Box::<shelf::ShelfPane>::default(),
            Self::Inspector => Box::<inspector::InspectorPane>::default(),
            Self::Console => Box::<console::ConsolePane>::default(),
        }
    }
}
