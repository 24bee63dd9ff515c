//! Each job's state and share of the processor.

use egui::{Align2, Color32, Rect, Response, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use super::activity::Activity;
use crate::software::monikor::{Runner, State, Tables};
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip, paint};

/// Where the first instruction of a job stands after its header.
const HEADER_WORDS: i32 = 0o16;

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, tables: &Tables, activity: &Activity) {
    widgets::well().show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = (ui.available_height() / (tables.jobs.len() + 2) as f32).clamp(14.0, 24.0);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let (standard, loaded) = tables.jobs.split_at(tables.jobs.iter().filter(|job| job.is_standard).count());
            for job in loaded.iter().chain(standard) {
                let tone = match job.state {
                    State::Active => theme::GOOD,
                    State::Waiting(_) | State::Calling(_) => theme::TEXT,
                    State::Protected | State::Idle => theme::TEXT_WEAK,
                };
                let share = activity.share(Runner::Job(job.header));
                let response = line(ui, height, (&job.name, super::colour(job)), (&job.state.to_string(), tone), share);
                let place = if job.is_standard {
                    "A standard job".to_owned()
                } else {
                    format!("In the pages {}", job.extent())
                };
                if response.tip(&format!("{place}. Click for its source.")).clicked() {
                    shell.act(Action::Hand(PaneId::Source, Errand::Address(job.header.offset(HEADER_WORDS))));
                }
            }
            for (runner, name, text) in
                [(Runner::Monikor, "MONIKOR", "calls and interrupts"), (Runner::Nobody, "nobody", "the empty ring")]
            {
                line(ui, height, (name, theme::TEXT_WEAK), (text, theme::TEXT_WEAK), activity.share(runner))
                    .tip("Time that no job has");
            }
        });
    });
}

fn line(
    ui: &mut Ui,
    height: f32,
    (name, colour): (&str, Color32),
    (state, tone): (&str, Color32),
    share: f64,
) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
    response
        .widget_info(|| WidgetInfo::labeled(Role::ListItem, true, format!("{name} {state}, {:.1}%", 100.0 * share)));
    let (painter, size) = (ui.painter_at(rect), (height * 0.72).clamp(11.0, 14.0));
    let bar = Rect::from_min_max(
        pos2(rect.right() - rect.width() * 0.27, rect.top() + 3.0),
        rect.max - vec2(4.2 * size, 3.0),
    );
    painter.circle_filled(rect.left_center() + vec2(6.0, 0.0), 3.5, colour);
    painter.text(
        rect.left_center() + vec2(15.0, 0.0),
        Align2::LEFT_CENTER,
        name,
        theme::mono(size),
        theme::TEXT_STRONG,
    );
    let before_bar = painter.with_clip_rect(rect.with_max_x(bar.left() - 2.0));
    before_bar.text(
        rect.left_center() + vec2(22.0 + 4.4 * size, 0.0),
        Align2::LEFT_CENTER,
        state,
        theme::sans(size),
        tone,
    );
    if share > 0.0 {
        painter.rect_filled(bar.with_max_x(bar.left() + (bar.width() * share as f32).max(1.0)), 1.0, colour);
        painter.text(
            rect.right_center() - vec2(6.0, 0.0),
            Align2::RIGHT_CENTER,
            format!("{:.1}%", 100.0 * share),
            theme::mono(size),
            theme::TEXT,
        );
    }
    paint::focus_ring(&painter, &response);
    response
}
