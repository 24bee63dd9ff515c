//! Who ran: a time line, each one's share, and the time that a hand-over takes.

use std::collections::BTreeMap;

use egui::{Label, RichText, Ui};
use egui_plot::{Bar, BarChart, GridMark, Plot};

use crate::arch::{MachineTime, Page, Span};
use crate::machine::Action;
use crate::runner::View;
use crate::software::monikor::{self, Runner, Tables, Turn};
use crate::ui::theme;
use crate::ui::widgets::Tip;

/// The time line shows at most so much machine time, and so many turns.
const WINDOW: Span = Span::from_millis(200);
const MOST_TURNS: usize = 1500;
/// A share is an average over about this much machine time.
const MEMORY_SECONDS: f64 = 2.0;

#[derive(Default)]
pub(super) struct Activity {
    turns: Vec<Turn>,
    /// The seconds that each has had, with the older ones weighing less.
    had: BTreeMap<Runner, f64>,
    counted_to: MachineTime,
    /// Whether the turns come from the history of a machine that stands still.
    is_exact: bool,
    handover: Option<Span>,
}

impl Activity {
    pub(super) fn follow(&mut self, view: &View, tables: &Tables, is_due: bool) {
        let (detail, now) = (&view.detail, view.machine().now());
        let steps = detail.history.as_deref().unwrap_or(&detail.recent);
        let is_new = (now, detail.history.is_some()) != (self.counted_to, self.is_exact);
        if is_new {
            self.handover = monikor::handovers(tables, steps).max().or(self.handover);
        }
        if !is_new || !is_due {
            return;
        }
        let page = |step: &crate::machine::Step| {
            if let Action::Instruction { at, .. } = step.action { Some((step.time, at.page())) } else { None }
        };
        let mut moves: Vec<(MachineTime, Page)> = detail
            .history
            .as_ref()
            .map_or_else(|| detail.page_moves.clone(), |all| all.iter().filter_map(page).collect());
        moves.dedup_by_key(|(_, page)| *page);
        let turns = monikor::turns(tables, &moves, now);
        if detail.history.is_some() || now < self.counted_to {
            (self.had, self.counted_to) = (BTreeMap::new(), MachineTime::ZERO);
        }
        let left = (-(now - self.counted_to).secs_f64() / MEMORY_SECONDS).exp();
        self.had.retain(|_, seconds| {
            *seconds *= left;
            *seconds > 1e-6
        });
        for turn in turns.iter().filter(|turn| turn.to > self.counted_to) {
            *self.had.entry(turn.runner).or_default() += (turn.to - turn.from.max(self.counted_to)).secs_f64();
        }
        self.turns = turns.into_iter().rev().take(MOST_TURNS).take_while(|turn| now - turn.to < WINDOW).collect();
        (self.counted_to, self.is_exact) = (now, detail.history.is_some());
    }

    pub(super) fn share(&self, runner: Runner) -> f64 {
        self.had.get(&runner).map_or(0.0, |seconds| seconds / self.had.values().sum::<f64>())
    }

    /// The median time that MONIKOR has taken between one job and another.
    fn through_call(&self) -> Option<Span> {
        let between = |[one, middle, other]: &[Turn; 3]| match (one.runner, middle.runner, other.runner) {
            (Runner::Job(one), Runner::Monikor, Runner::Job(other)) if one != other => Some(middle.to - middle.from),
            _ => None,
        };
        let mut spans: Vec<_> = self.turns.array_windows().filter_map(between).collect();
        spans.sort_unstable();
        spans.get(spans.len() / 2).copied()
    }

    pub(super) fn show(&self, ui: &mut Ui, tables: &Tables) {
        let micros =
            |span: Option<Span>| span.map_or("not seen".to_owned(), |span| format!("{:.1} µs", span.secs_f64() * 1e6));
        let text = format!("Hand-over: {}; through a call: {}", micros(self.handover), micros(self.through_call()));
        let tip = "Hand-over: from a job's JMS PASS to the first instruction of the next active job. Through a call: MONIKOR's \
                   median time between two jobs. Below: who ran, in milliseconds before now";
        ui.add(Label::new(RichText::new(text).weak()).truncate()).tip(tip);
        let jobs = tables.jobs.iter().filter(|job| self.share(Runner::Job(job.header)) > 0.0);
        let mut lanes = vec![(Runner::Monikor, "MONIKOR", theme::TEXT_WEAK)];
        lanes.extend(jobs.rev().map(|job| (Runner::Job(job.header), &*job.name, super::colour(job))));
        let ago = |time: MachineTime| -1e3 * (self.counted_to - time).min(WINDOW).secs_f64();
        let earliest = self.turns.last().map_or(-1.0, |turn| ago(turn.from)).min(-0.01);
        let count = lanes.len();
        let plot = Plot::new("turns")
            .default_y_bounds(-0.6, count as f64 - 0.4)
            .grid_color(theme::LINE)
            .show_grid([true, false]);
        let plot = plot
            .allow_zoom(false)
            .allow_drag(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .allow_axis_zoom_drag(false);
        let plot =
            plot.show_x(false).show_y(false).show_crosshair(false).y_axis_min_width(52.0).min_size([10.0; 2].into());
        let plot = plot
            .y_grid_spacer(move |_| (0..count).map(|lane| GridMark { value: lane as f64, step_size: 100.0 }).collect());
        let least = -earliest / f64::from(ui.available_width());
        plot.y_axis_formatter(|mark, _| lanes.get(mark.value as usize).map_or("", |lane| lane.1).to_owned()).show(
            ui,
            |plot| {
                plot.set_plot_bounds(egui_plot::PlotBounds::from_min_max([earliest, -0.6], [0.0, count as f64 - 0.4]));
                for (lane, (runner, _, colour)) in lanes.iter().enumerate() {
                    // Turns that are less than a pixel apart make one bar.
                    let mut spans: Vec<[f64; 2]> = Vec::new();
                    for [from, to] in self
                        .turns
                        .iter()
                        .filter(|turn| turn.runner == *runner)
                        .map(|turn| [ago(turn.from), ago(turn.to)])
                    {
                        match spans.last_mut() {
                            Some(later) if later[0] - to < least => later[0] = from,
                            _ => spans.push([from, to]),
                        }
                    }
                    let bar = |[from, to]: [f64; 2]| {
                        Bar::new(lane as f64, (to - from).max(least))
                            .base_offset(from)
                            .width(0.7)
                            .fill(*colour)
                            .stroke(egui::Stroke::NONE)
                    };
                    plot.bar_chart(
                        BarChart::new("", spans.into_iter().map(bar).collect()).horizontal().allow_hover(false),
                    );
                }
            },
        );
    }
}
