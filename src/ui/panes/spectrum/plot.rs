//! The plot itself. It is laid out in channels; energies and logarithms are only how its axes are marked.

use std::ops::RangeInclusive;

use egui::{Align2, Mesh, PointerButton, Rect, Role, Shape, Ui, WidgetInfo, pos2};
use egui_plot::{GridInput, GridMark, Line, Plot, PlotBounds, PlotPoint, PlotTransform, PlotUi, Span};

use crate::runner::display::report::amount;
use crate::runner::display::spectra::Command;
use crate::runner::display::study::Study;
use crate::session::settings::{ENERGY_AXIS, LOG_AXIS};
use crate::spectrum::scale::despiked;
use crate::spectrum::{Calibration, Channels};
use crate::ui::shell::Shell;
use crate::ui::theme;

const NARROWEST: f64 = 12.0;

/// The part of the spectrum that shows.
#[derive(Default)]
pub(super) struct Window {
    /// In channels; all of them if `None`.
    edges: Option<[f64; 2]>,
    /// The title that the edges are for.
    title: String,
    /// Where a drag for a new region began.
    drag_from: Option<f64>,
}

/// From counts to heights in the plot.
#[derive(Clone, Copy)]
struct Ordinate {
    /// The count at the foot of a logarithmic axis.
    floor: Option<f64>,
}

impl Ordinate {
    fn of(self, count: f64) -> f64 {
        self.floor.map_or(count, |floor| count.max(floor).log10())
    }
}

impl Window {
    pub(super) fn zoom_to(&mut self, region: Option<Channels>) {
        self.edges = region.map(|Channels { first, last }| {
            let margin = last.abs_diff(first) as f64 * 0.8 + 2.0;
            [first as f64 - margin, last as f64 + margin]
        });
    }

    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell<'_>, study: &Study) {
        let (counts, stated) = (study.line.counts.values(), study.line.calibration.as_ref());
        if self.title != study.line.title {
            *self = Self { title: study.line.title.clone(), ..Self::default() };
        }
        let all = counts.len() as f64;
        let [left, right] = self.edges.unwrap_or([-0.5, all - 0.5]);
        let width = (right - left).max(NARROWEST).min(all);
        let left = left.clamp(-0.5, all - 0.5 - width);
        let channel = |x: f64| (x.round().max(0.0) as usize).min(counts.len() - 1);
        let seen = channel(left)..=channel(left + width);
        let (ordinate, [bottom, top]) = ordinate(counts, seen.clone(), shell.setting(LOG_AXIS).unwrap_or(true));
        let calibration = stated.filter(|it| shell.setting(ENERGY_AXIS).unwrap_or(true) && it.slope(left) > 0.0);

        let mut plot = Plot::new("spectrum").show_x(false).show_y(false).show_crosshair(false).grid_color(theme::LINE);
        plot = plot.allow_drag(false).allow_zoom(false).allow_scroll(false).allow_boxed_zoom(false);
        plot = plot
            .allow_axis_zoom_drag(false)
            .allow_double_click_reset(false)
            .y_axis_min_width(44.0)
            .show_background(false);
        plot = plot.x_grid_spacer(|input| round_marks(calibration, &input)).x_axis_formatter(|mark, _| {
            let value = calibration.map_or(mark.value, |it| it.energy(mark.value));
            ((value * 1e3).round() / 1e3 + 0.0).to_string()
        });
        if ordinate.floor.is_some() {
            plot = plot
                .y_grid_spacer(|input| decades(&input))
                .y_axis_formatter(|mark, _| short(10.0_f64.powf(mark.value)));
        } else {
            plot = plot.y_axis_formatter(|mark, _| short(mark.value));
        }
        let (ground, drag_from) = (ui.painter().add(Shape::Noop), self.drag_from);
        let shown = plot.show(ui, |plot| {
            plot.set_plot_bounds(PlotBounds::from_min_max([left, bottom], [left + width, top]));
            fits(plot, study, ordinate);
            if let Some((from, to)) = drag_from.zip(plot.pointer_coordinate()) {
                plot.span(
                    Span::new("", from.min(to.x)..=from.max(to.x))
                        .fill(theme::TEXT.gamma_multiply(0.12))
                        .border_width(0.0),
                );
            }
        });

        let (response, transform) = (shown.response, shown.transform);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Spectrum plot"));
        let (painter, frame) = (ui.painter_at(*transform.frame()), transform.frame().shrink(6.0));
        painter.set(ground, bars(counts, seen, ordinate, &transform));
        let unit = if calibration.is_some() { "keV" } else { "channel" };
        painter.text(frame.right_bottom(), Align2::RIGHT_BOTTOM, unit, theme::sans(11.0), theme::TEXT);
        for peak in study.peaks() {
            let centroid = peak.centroid.value;
            let tip = transform.position_from_point(&PlotPoint::new(centroid, ordinate.of(peak.curve(centroid))));
            let text = format!("{:.1}", calibration.map_or(centroid, |it| it.energy(centroid)));
            painter.text(
                pos2(tip.x, (tip.y - 10.0).max(frame.top() + 10.0)),
                Align2::CENTER_BOTTOM,
                text,
                theme::sans(11.0),
                theme::ACCENT,
            );
        }
        let x_of = |point| transform.value_from_position(point).x;
        if let Some(x) = response.hover_pos().map(x_of) {
            let energy = stated.map_or(String::new(), |it| format!(", {:.1} keV", it.energy(channel(x) as f64)));
            let text = format!("Channel {}{energy}: {} counts", channel(x), amount(counts[channel(x)]));
            // The foot of the plot is clear of the peaks' labels.
            painter.text(frame.left_bottom(), Align2::LEFT_BOTTOM, text, theme::mono(11.0), theme::TEXT_STRONG);
            let shrink =
                f64::from(ui.input(|input| (-input.smooth_scroll_delta().y / 200.0).exp() / input.zoom_delta()));
            if shrink != 1.0 && (shrink > 1.0 || width > NARROWEST) {
                self.edges = Some([left, left + width].map(|edge| x + (edge - x) * shrink));
            }
        }
        if response.dragged_by(PointerButton::Secondary) || response.dragged_by(PointerButton::Middle) {
            let shift = f64::from(response.drag_delta().x) / transform.dpos_dvalue_x();
            self.edges = Some([left - shift, left + width - shift]);
        } else if response.double_clicked() {
            self.edges = None;
        } else if response.drag_started_by(PointerButton::Primary) {
            self.drag_from = ui.input(|input| input.pointer.press_origin()).map(x_of);
        } else if !response.dragged()
            && let Some((from, to)) = self.drag_from.take().zip(response.interact_pointer_pos())
        {
            shell.send(Command::AddRegion(Channels::between(channel(from), channel(x_of(to)))));
        }
    }
}

/// The axis for some channels, and its two ends. One noisy channel does not set the top.
fn ordinate(counts: &[f64], seen: RangeInclusive<usize>, is_log: bool) -> (Ordinate, [f64; 2]) {
    let (mut lowest, mut least, mut highest, mut sound) = (0.0_f64, f64::MAX, 0.0_f64, 0.0_f64);
    for (channel, count) in seen.map(|channel| (channel, counts[channel])) {
        (lowest, highest) = (lowest.min(count), highest.max(count));
        least = if count > 0.0 { least.min(count) } else { least };
        sound = if count > sound { sound.max(despiked(counts, counts.len(), channel)) } else { sound };
    }
    if highest == 0.0 {
        (least, highest) = (1.0, 1.0);
    }
    if !is_log {
        return (Ordinate { floor: None }, [lowest, 1.12 * if sound > highest / 1e3 { sound } else { highest }]);
    }
    let floor = 0.6 * least.max(highest / 1e9);
    (Ordinate { floor: Some(floor) }, [floor.log10(), highest.log10() + 0.1 * (highest / floor).log10().max(1.0)])
}

/// The counts as a histogram on its ground. Where channels outnumber pixels, a bar shows the lowest and the highest.
fn bars(counts: &[f64], seen: RangeInclusive<usize>, ordinate: Ordinate, transform: &PlotTransform) -> Shape {
    let (frame, mut mesh) = (*transform.frame(), Mesh::default());
    mesh.add_colored_rect(frame, theme::SUNKEN);
    let (first, counts) = (*seen.start(), &counts[seen]);
    let each = counts.len().div_ceil((frame.width() as usize).max(1));
    let y = |count: f64| frame.y_range().clamp(transform.position_from_point_y(ordinate.of(count)));
    let mut last = y(counts[0]);
    for (channel, counts) in (first..).step_by(each).zip(counts.chunks(each)) {
        let [left, right] =
            [channel, channel + counts.len()].map(|edge| transform.position_from_point_x(edge as f64 - 0.5));
        let (top, foot) =
            (y(counts.iter().copied().fold(f64::MIN, f64::max)), y(counts.iter().copied().fold(f64::MAX, f64::min)));
        let mut fill = |across: [f32; 2], down: [f32; 2], colour| {
            mesh.add_colored_rect(Rect::from_two_pos(pos2(across[0], down[0]), pos2(across[1], down[1])), colour);
        };
        fill([left, right], [top, y(0.0)], theme::INFO.gamma_multiply(0.16));
        fill([left, right], [top - 0.5, foot + 0.5], theme::INFO);
        fill([left - 0.5, left + 0.5], [last, y(counts[0])], theme::INFO);
        last = y(counts[counts.len() - 1]);
    }
    mesh.into()
}

fn fits(plot: &mut PlotUi<'_>, study: &Study, ordinate: Ordinate) {
    for region in &study.regions {
        let (from, to) = (region.channels.first as f64 - 0.5, region.channels.last as f64 + 0.5);
        let colour = if region.fit.is_ok() { theme::ACCENT } else { theme::TEXT_WEAK };
        plot.span(Span::new("", from..=to).fill(colour.gamma_multiply(0.1)).border((1.0, colour.gamma_multiply(0.25))));
        let Ok(peak) = &region.fit else { continue };
        let steps = (4.0 * (to - from)).clamp(120.0, 2000.0) as u32;
        let places = || (0..=steps).map(|step| from + (to - from) * f64::from(step) / f64::from(steps));
        let background: Vec<_> = places().map(|x| [x, ordinate.of(peak.background(x))]).collect();
        let curve: Vec<_> = places().map(|x| [x, ordinate.of(peak.curve(x))]).collect();
        plot.line(Line::new("", background).color(theme::TEXT_WEAK).width(1.0).allow_hover(false));
        plot.line(Line::new("", curve).color(theme::ACCENT).width(1.8).allow_hover(false));
    }
}

/// Marks at round channels, or at round energies.
fn round_marks(calibration: Option<&Calibration>, input: &GridInput) -> Vec<GridMark> {
    let (left, right) = input.bounds;
    let [low, high] = [left, right].map(|channel| calibration.map_or(channel, |it| it.energy(channel)));
    let slope = (high - low) / (right - left);
    // The input's step is eight points wide, and a label needs eighty.
    let least = 10.0 * input.base_step_size * slope;
    let decade = 10.0_f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().find(|times| times * decade >= least).unwrap_or(10.0) * decade;
    let values = (0..100).map(|n| ((low / step).ceil() + f64::from(n)) * step).take_while(|value| *value <= high);
    let channels =
        values.filter_map(|value| calibration.map_or(Some(value), |it| it.channel(value, (left + right) / 2.0)));
    channels.map(|value| GridMark { value, step_size: step / slope }).collect()
}

fn decades(input: &GridInput) -> Vec<GridMark> {
    let (steps, (bottom, top)) = ([(1.0_f64, 1.0), (2.0, 0.2), (5.0, 0.2)], input.bounds);
    let decade =
        |power: i32| steps.map(|(times, step_size)| GridMark { value: f64::from(power) + times.log10(), step_size });
    (bottom.floor() as i32..=top as i32)
        .take(40)
        .flat_map(decade)
        .filter(|mark| (bottom..top).contains(&mark.value))
        .collect()
}

/// A count in a few characters.
fn short(count: f64) -> String {
    let (unit, prefix) = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|(unit, _)| count.abs() >= unit * 0.9999)
        .unwrap_or((1.0, ""));
    format!("{}{prefix}", format!("{:.3e}", count / unit).parse::<f64>().unwrap_or_default())
}
