//! MONIKOR's pages and jobs, read live from its own tables.

mod activity;
mod jobs;
mod pages;
#[cfg(test)]
mod tests;

use egui::{Color32, Ui, UiBuilder};

use self::activity::Activity;
use super::{Pane, PaneId};
use crate::software::monikor::{Job, Tables};
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

/// While the machine runs, a reading stands for so many seconds, so that it can be read.
const GLIMPSE: f64 = 0.2;

#[derive(Default)]
pub(super) struct MonikorPane {
    /// The last reading, and when it was taken.
    tables: Option<(Tables, f64)>,
    activity: Activity,
}

/// A job keeps its colour wherever it is loaded.
fn colour(job: &Job) -> Color32 {
    let hash = job.name.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
    let saturation = if job.is_standard { 0.12 } else { 0.62 + 0.1 * (hash % 3) as f32 };
    egui::ecolor::Hsva::new(
        (hash % 997) as f32 * 0.618 % 1.0,
        saturation,
        if job.is_standard { 0.45 } else { 0.8 },
        1.0,
    )
    .into()
}

impl Pane for MonikorPane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let (view, now) = (shell.view, ui.input(|input| input.time));
        let is_due = self.tables.as_ref().is_none_or(|(_, since)| !view.moving || now - since > GLIMPSE);
        if is_due {
            self.tables = Tables::read(&view.machine().core).map(|tables| (tables, now));
        }
        let Some((tables, _)) = &self.tables else {
            let advice = "MONIKOR shares the 32 pages and the processor among jobs. This pane reads its tables.";
            return widgets::empty(ui, "MONIKOR is not in core", advice, |ui| {
                if ui
                    .add(widgets::primary_button("Boot it"))
                    .tip("Starts afresh, and boots MONIKOR and the experiment")
                    .clicked()
                {
                    shell.act(Action::All(vec![Action::BootLive, Action::Show(PaneId::Monikor)]));
                }
            });
        };
        self.activity.follow(view, tables, is_due);

        let room = ui.available_rect_before_wrap();
        if room.size().min_elem() < 100.0 {
            return;
        }
        let (top, rest) = room.split_top_bottom_at_y(room.top() + (room.height() * 0.24).clamp(50.0, 150.0));
        let (left, right) = rest.with_min_y(rest.top() + theme::GAP).split_left_right_at_fraction(0.54);
        let right = right.with_min_x(right.left() + theme::GAP);
        for (name, rect) in [("monikor.pages", top), ("monikor.jobs", left), ("monikor.time-line", right)] {
            shell.target(name, rect);
        }
        pages::show(ui, shell, tables, top);
        ui.scope_builder(UiBuilder::new().max_rect(left), |ui| jobs::show(ui, shell, tables, &self.activity));
        ui.scope_builder(UiBuilder::new().max_rect(right), |ui| self.activity.show(ui, tables));
    }

    fn needs_detail(&self) -> bool {
        true
    }
}
