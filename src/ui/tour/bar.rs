//! The bar that tells a tour's step, and the ring that points at its control.

use egui::{Align, Button, Id, Label, LayerId, Layout, Order, RichText, Sense, Stroke, StrokeKind, Ui, vec2};

use super::plan::{Line, Plan, Role};
use super::{Phase, Tour};
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Icon, IconButton, Tip};

/// Two lines of a step fit, so that the panes keep their size from step to step.
const TEXT_HEIGHT: f32 = 34.0;

impl Tour {
    /// The title, the next move and the buttons, in one row.
    pub(in crate::ui) fn controls(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.add(IconButton::new(Icon::Close, "Leave the tour", "The machine goes on from here").flat()).clicked()
            {
                shell.act(Action::EndTour);
            }
            self.buttons(ui, shell);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| self.heading(ui));
        });
    }

    pub(in crate::ui) fn text(&self, ui: &mut Ui) {
        egui::Frame::new().inner_margin(egui::Margin::symmetric(8, 0)).show(ui, |ui| {
            ui.set_min_height(TEXT_HEIGHT);
            let text = match &self.phase {
                Phase::Preparing { .. } if self.step == 0 => RichText::new(&self.plan.summary),
                Phase::Failed(cause) => {
                    RichText::new(format!("The machine is not where the tour expects it: {cause}."))
                }
                _ => RichText::new(&self.current().text),
            };
            ui.add(Label::new(text.size(14.5).color(theme::TEXT_STRONG)).wrap());
        });
    }

    fn heading(&self, ui: &mut Ui) {
        ui.shrink_clip_rect(ui.max_rect().expand(2.0));
        ui.label(RichText::new(&self.plan.title).color(theme::ACCENT)).tip(&self.plan.summary);
        let count = self.plan.steps.len();
        let (track, _) = ui.allocate_exact_size(vec2((14.0 * count as f32).min(100.0), 4.0), Sense::hover());
        let pitch = track.width() / count as f32;
        for step in 0..count {
            let left = track.left() + pitch * step as f32;
            let colour = if step <= self.step { theme::ACCENT } else { theme::shade(theme::LINE, 1.15) };
            ui.painter().rect_filled(track.with_min_x(left).with_max_x(left + pitch * 0.8), 2.0, colour);
        }
        ui.weak(format!("Step {} of {count}", self.step + 1));
        let prompt = match (&self.phase, self.next_move()) {
            (Phase::Done, _) if self.is_last() => "That was the tour. The machine is yours.".into(),
            (_, Some(line)) => match line.instruction() {
                Some((instruction, _)) => format!("Your move: {instruction}"),
                None => format!("In a script: {}", line.text),
            },
            _ => return,
        };
        ui.add_space(2.0 * theme::GAP);
        ui.add(Label::new(RichText::new(prompt).color(theme::shade(theme::ACCENT, 1.5))).truncate());
    }

    fn next_move(&self) -> Option<&Line> {
        self.left.front().filter(|line| line.role == Role::Move && self.phase == Phase::Waiting)
    }

    /// From the right.
    fn buttons(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let now = ui.input(|input| input.time);
        let key = ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::F1));
        let primary = |ui: &mut Ui, label, tip: &str| {
            let button = widgets::primary_button(label).min_size(vec2(96.0, 0.0));
            ui.add(button).tip(&format!("{tip} (F1)")).clicked() || key
        };
        let has_moves = self.left.iter().any(|line| line.role == Role::Move);
        match self.phase {
            Phase::Preparing { .. } | Phase::Playing { .. } => {
                ui.add_enabled(false, Button::new("Running…").min_size(vec2(96.0, 0.0)))
                    .tip("The step is being played");
            }
            Phase::Waiting if self.left.is_empty() => {
                if primary(ui, "Go on", "Goes to the next step") {
                    self.next(shell);
                }
            }
            Phase::Waiting if !has_moves => {
                if primary(ui, "Let it run", "Lets the machine do what the step tells") {
                    self.play_lines(self.left.len(), now);
                }
            }
            Phase::Waiting | Phase::Failed(_) => {
                if primary(ui, "Do it for me", "Does this step as the script has it, at a pace that can be watched") {
                    self.do_it(now);
                } else if self.phase != Phase::Waiting {
                    if ui.button("Skip this step").tip("Goes on with the machine as it is").clicked() {
                        self.exact = false;
                        self.next(shell);
                    }
                } else if self.strayed && ui.button("I have done it").tip("Goes on with your own work").clicked() {
                    self.take_as_done();
                }
            }
            Phase::Done if self.is_last() => {
                if primary(ui, "Finish", "Closes the tour") {
                    shell.act(Action::EndTour);
                }
                let following = Plan::bundled().iter().skip_while(|plan| plan.name != self.plan.name).nth(1);
                if let Some(plan) = following
                    && ui.button("Next tour").tip(&plan.title).clicked()
                {
                    shell.act(Action::Tour(plan.name.clone()));
                }
            }
            Phase::Done => {
                if primary(ui, "Go on", "Goes to the next step") {
                    self.next(shell);
                }
            }
        }
        let back =
            IconButton::new(Icon::StepBack, "Previous step", "Replays the tour up to the step before this").flat();
        if ui.add_enabled(self.step > 0, back).clicked() {
            self.replay_to(self.step - 1, false);
        }
    }

    fn next(&mut self, shell: &mut Shell<'_>) {
        if self.is_last() { self.finish_step(shell) } else { self.enter(self.step + 1, shell) }
    }

    /// Rings the control of the next move, or else the step's target, or else its pane.
    pub(in crate::ui) fn point(&self, ui: &Ui, shell: &Shell<'_>) {
        if matches!(self.phase, Phase::Preparing { .. }) || self.phase == Phase::Done && self.is_last() {
            return;
        }
        let control = self.next_move().and_then(Line::instruction).map(|(_, control)| control).unwrap_or_default();
        let names = [&control, &self.current().target, self.current().area()];
        let Some(rect) = names.into_iter().find_map(|name| shell.rect_of(name)) else { return };
        let painter = ui.ctx().layer_painter(LayerId::new(Order::Middle, Id::unique("tour ring")));
        for (width, colour) in
            [(8.0, theme::light(theme::ACCENT, 0.1)), (4.5, theme::light(theme::ACCENT, 0.2)), (2.0, theme::ACCENT)]
        {
            painter.rect_stroke(rect.expand(2.0), theme::RADIUS, Stroke::new(width, colour), StrokeKind::Outside);
        }
    }
}
