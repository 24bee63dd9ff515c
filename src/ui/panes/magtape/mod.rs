//! The two magnetic tape units.

mod builder;
mod control;
mod deck;
mod records;
mod reel;
#[cfg(test)]
mod tests;
mod unit;

use egui::{Rect, Ui, UiBuilder, vec2};

use self::builder::Builder;
use super::Pane;
use crate::machine::devices::magtape::Unit;
use crate::runner::TapeSource;
use crate::software::library::Part;
use crate::ui::shell::{Action, Answer, Errand, Question, Shell};
use crate::ui::theme;

/// A pane this high has room for the control's registers and for lists of the records.
const ROOMY: f32 = 400.0;

#[derive(Default)]
pub(super) struct MagtapePane {
    builder: Builder,
}

impl Pane for MagtapePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let room = ui.available_rect_before_wrap();
        let is_roomy = room.height() >= ROOMY;
        let foot = if is_roomy { control::FULL_HEIGHT } else { theme::CONTROL };
        let width = ((room.width() - theme::GAP) / 2.0).max(1.0);
        let size = vec2(width, (room.height() - foot - 4.0).max(1.0));
        for unit in Unit::BOTH {
            let place = Rect::from_min_size(room.min + vec2(unit.index() as f32 * (width + theme::GAP), 0.0), size);
            shell.target(&format!("magtape.{unit}"), place);
            within(ui, place, |ui| unit::show(ui, shell, unit, is_roomy));
        }
        within(ui, room.with_min_y(room.bottom() - foot), |ui| {
            if is_roomy {
                control::registers(ui, shell);
            }
            control::bar(ui, shell, &mut self.builder);
        });
        self.builder.show(ui.ctx(), shell);
    }

    /// A file joins the library that is being built. Otherwise it is a tape, and the user says where it goes.
    fn receive(&mut self, errand: Errand, shell: &mut Shell<'_>) {
        match errand {
            Errand::Open(TapeSource::File(path)) if self.builder.is_open => self.builder.add(Part::File(path)),
            Errand::Open(source) => {
                let answer = |unit: Unit| {
                    let label = format!("Mount on {}", unit::name(unit));
                    let mount = unit::replacing(shell, unit, unit::attach(unit, source.clone()));
                    Answer::new(label, "The reel has no ring, so the file cannot be written", mount)
                };
                let question = Question {
                    title: source.label(),
                    text: "This is a magnetic tape. The machine boots and loads programs from tape 0.".to_owned(),
                    answers: Unit::BOTH.map(answer).into(),
                };
                shell.act(Action::Ask(question));
            }
            _ => {}
        }
    }
}

/// Fills one part of the pane, and lets nothing spill from it.
fn within(ui: &mut Ui, place: Rect, contents: impl FnOnce(&mut Ui)) {
    let mut part = ui.new_child(UiBuilder::new().max_rect(place));
    part.shrink_clip_rect(place.expand(1.0));
    contents(&mut part);
}
