//! The dialog that asks a [`Question`].

use egui::{Button, Context, Id, Label, Modal};

use super::shell::{Action, Question};
use super::theme;
use super::widgets::{self, Tip};

/// Shows the open question, if any, and returns the action of the answer once there is one.
pub(super) fn show(context: &Context, open: &mut Option<Question>) -> Option<Action> {
    let question = open.as_ref()?;
    let (mut chosen, mut cancelled) = (None, false);
    let modal = Modal::new(Id::unique("question")).frame(widgets::dialog()).show(context, |ui| {
        ui.set_width(470.0_f32.min(context.content_rect().width() - 60.0));
        ui.add(Label::new(egui::RichText::new(&question.title).heading()).wrap());
        ui.add_space(theme::GAP);
        ui.add(Label::new(&question.text).wrap());
        ui.add_space(2.0 * theme::GAP);
        ui.horizontal_wrapped(|ui| {
            for (index, answer) in question.answers.iter().enumerate() {
                let button =
                    if index == 0 { widgets::primary_button(&answer.label) } else { Button::new(&answer.label) };
                if ui.add(button).tip(&answer.tip).clicked() {
                    chosen = Some(index);
                }
            }
            let label = if question.answers.is_empty() { "Close" } else { "Cancel" };
            cancelled = ui.button(label).tip("Leave things as they are (Escape)").clicked();
        });
    });
    let mut question = open.take_if(|_| chosen.is_some() || cancelled || modal.should_close())?;
    context.request_repaint();
    Some(question.answers.swap_remove(chosen?).action)
}
