//! A plot of the full counts, with regions, fits and calibration.

mod controls;
mod plot;
mod regions;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use egui::{Frame, Panel, Ui};

use self::plot::Window;
use super::{Pane, display};
use crate::machine::devices::display::Memory;
use crate::machine::devices::link::Shown;
use crate::runner::View;
use crate::runner::display::study::Study;
use crate::session::analysis::Analysis;
use crate::ui::shell::Shell;
use crate::ui::widgets;

#[derive(Default)]
pub(super) struct SpectrumPane {
    study: Option<(Basis, Option<Rc<Study>>)>,
    window: Window,
}

/// What a study is made from. Fitting is too slow to be done in every frame.
struct Basis {
    analysis: Analysis,
    memory: Memory,
    lines: usize,
    sent: Option<Shown>,
}

impl SpectrumPane {
    fn study(&mut self, view: &View) -> Option<Rc<Study>> {
        let (analysis, devices) = (&view.state.analysis, &view.machine().devices);
        let (memory, lines, sent) =
            (devices.display.memory(), devices.display.control().layout.lines(), devices.link.shown());
        self.study.take_if(|(basis, _)| {
            !basis.analysis.is_clone_of(analysis)
                || (&basis.memory, basis.lines, basis.sent.as_ref()) != (memory, lines, sent)
        });
        let basis = || Basis { analysis: analysis.clone(), memory: memory.clone(), lines, sent: sent.cloned() };
        self.study.get_or_insert_with(|| (basis(), Study::of(&view.state).map(Rc::new))).1.clone()
    }
}

impl Pane for SpectrumPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let Some(study) = self.study(shell.view) else {
            let advice = "This pane plots the full counts of what the display shows, and fits the peaks that you mark.";
            return widgets::empty(ui, "No spectrum is open", advice, |ui| display::offers(ui, shell));
        };
        widgets::toolbar(ui, |ui| controls::bar(ui, shell, &study, &mut self.window));
        let height = regions::height(&study).min(ui.available_height() * 0.42).max(0.0);
        Panel::bottom("regions")
            .exact_size(height)
            .resizable(false)
            .show_separator_line(false)
            .frame(Frame::NONE.inner_margin(egui::Margin { top: 6, ..egui::Margin::ZERO }))
            .show(ui, |ui| {
                shell.target("spectrum.regions", ui.max_rect());
                regions::table(ui, shell, &study, &mut self.window);
            });
        shell.target("spectrum.plot", ui.available_rect_before_wrap());
        if ui.available_size().min_elem() > 70.0 {
            self.window.show(ui, shell, &study);
        }
    }
}
