//! The instructions just done, with stepping, breakpoints and the time line.

mod breakpoints;
mod list;
#[cfg(test)]
mod tests;
mod timeline;

use egui::{Key, TextEdit, Ui};

use self::breakpoints::Editor;
use self::list::List;
use super::{Pane, debugger};
use crate::runner::{Command, debug};
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Icon, IconButton, Tip};

#[derive(Default)]
pub(super) struct TracePane {
    list: List,
    editor: Editor,
    sought: String,
    /// Whether only the lines that hold what is sought show.
    filters: bool,
}

impl Pane for TracePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let mut find = false;
        widgets::toolbar(ui, |ui| {
            let steps = ui.scope(|ui| debugger::buttons(ui, shell));
            shell.target("trace.steps", steps.response.rect);
            self.editor.button(ui, shell);
            let width = (ui.available_size_before_wrap().x - 100.0).clamp(50.0, 260.0);
            let field = ui.add(TextEdit::singleline(&mut self.sought).hint_text("Find").desired_width(width));
            let field =
                field.accessible_name("Find in the history").tip("Any part of a line. Enter goes to the match before");
            if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                find = true;
                field.request_focus();
            }
            ui.toggle_value(&mut self.filters, "Filter").tip("Shows only the lines that hold this text");
            if ui
                .add(IconButton::new(Icon::Save, "Export the history", "Writes the lines, as filtered, to a text file"))
                .clicked()
            {
                let filter = if self.filters { self.sought.clone() } else { String::new() };
                let save =
                    |path| Command::Debug(debug::Command::History { count: usize::MAX, filter, file: Some(path) });
                shell.act(Action::save_file("Export the history", "trace.txt", save));
            }
        });
        let room = ui.available_rect_before_wrap();
        let (above, below) = room.split_top_bottom_at_y((room.bottom() - timeline::HEIGHT).max(room.top()));
        timeline::show(ui, shell, below);
        if above.height() > 2.0 * debugger::ROW {
            ui.scope_builder(
                egui::UiBuilder::new().max_rect(above.with_max_y(above.bottom() - theme::GAP / 2.0)),
                |ui| {
                    self.list.show(ui, shell, (&self.sought.to_uppercase(), self.filters), find);
                },
            );
        }
    }

    fn needs_detail(&self) -> bool {
        true
    }
}
