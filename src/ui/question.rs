//! The dialog that asks a [`Question`].

use std::collections::VecDeque;

use egui::{Button, Context, Grid, Id, Label, Modal, RichText, Ui};

use super::shell::{Action, Question};
use super::theme;
use super::widgets::{self, Tip};

/// Shows the first question, if any, and returns the action of the answer once there is one.
pub(super) fn show(context: &Context, questions: &mut VecDeque<Question>) -> Option<Action> {
    let question = questions.front()?;
    let (mut chosen, mut cancelled) = (None, false);
    let modal = Modal::new(Id::unique("question")).frame(widgets::dialog()).show(context, |ui| {
        ui.set_width(540.0_f32.min(context.content_rect().width() - 60.0));
        ui.add(Label::new(RichText::new(&question.title).heading()).wrap());
        ui.add_space(theme::GAP);
        body(ui, &question.text);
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
    let mut question = questions.pop_front_if(|_| chosen.is_some() || cancelled || modal.should_close())?;
    context.request_repaint();
    Some(question.answers.swap_remove(chosen?).action)
}

/// Lines with a tab are set as a table.
fn body(ui: &mut Ui, text: &str) {
    let Some(rows) = text.lines().map(|line| line.split_once('\t')).collect::<Option<Vec<_>>>() else {
        ui.add(Label::new(text).wrap());
        return;
    };
    Grid::new("table").spacing([18.0, 2.0]).show(ui, |ui| {
        for (term, meaning) in rows {
            ui.label(RichText::new(term).monospace().color(theme::ACCENT));
            ui.label(meaning);
            ui.end_row();
        }
    });
}
