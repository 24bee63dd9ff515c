//! Script commands typed one at a time, under all that the workstation has had to say.

use std::path::Path;

use egui::text::{CCursor, CCursorRange};
use egui::{Align, Key, Label, Layout, Modifiers, RichText, ScrollArea, TextEdit, Ui};

use super::Pane;
use crate::runner::{Command, Pace};
use crate::script;
use crate::ui::log::{Log, Tone};
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

/// How many of the log's latest entries are laid out.
const MOST_SHOWN: usize = 400;

#[derive(Default)]
pub(super) struct ConsolePane {
    line: String,
    earlier: Vec<String>,
    /// How far the arrow keys have gone back through the earlier lines.
    back: usize,
}

impl Pane for ConsolePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        ui.with_layout(Layout::bottom_up(Align::LEFT), |ui| {
            self.field(ui, shell);
            ui.with_layout(Layout::top_down(Align::LEFT), |ui| entries(ui, shell.log));
        });
    }
}

impl ConsolePane {
    fn field(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let id = ui.make_persistent_id("command");
        if ui.memory(|memory| memory.has_focus(id)) {
            self.recall(ui, id);
        }
        let field = TextEdit::singleline(&mut self.line).id(id).font(theme::mono(12.0)).desired_width(f32::INFINITY);
        let field = ui.add(field.hint_text("examine 200-207")).accessible_name("Script command");
        let field = field.tip("One line of a script. Enter does it, and the arrow keys bring back earlier lines.");
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            field.request_focus();
            self.enter(shell);
        }
    }

    fn recall(&mut self, ui: &Ui, id: egui::Id) {
        let [up, down] =
            [Key::ArrowUp, Key::ArrowDown].map(|key| ui.input_mut(|i| i.consume_key(Modifiers::NONE, key)));
        if up != down {
            self.back = if up { (self.back + 1).min(self.earlier.len()) } else { self.back.saturating_sub(1) };
            self.line = self.earlier.get(self.earlier.len() - self.back).cloned().unwrap_or_default();
            let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
            state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(self.line.chars().count()))));
            state.store(ui, id);
        }
    }

    fn enter(&mut self, shell: &mut Shell<'_>) {
        let line = std::mem::take(&mut self.line);
        if line.trim().is_empty() {
            return;
        }
        shell.act(Action::Say(Tone::Echo, format!("> {line}")));
        match script::parse_line(&line, Path::new("")).map(<[Command; 1]>::try_from) {
            Ok(Ok([command])) => shell.send(command),
            Ok(Err(commands)) if commands.is_empty() => {}
            Ok(Err(commands)) => shell.act(Action::play("console", commands, Pace::Watchable)),
            Err(failure) => shell.complain(failure),
        }
        self.earlier.push(line);
        self.back = 0;
    }
}

fn entries(ui: &mut Ui, log: &Log) {
    if log.entries().is_empty() {
        let advice = "Type a line of the script language below, such as  examine 200-207  or  load @hello start. \
                      Results and notices collect here.";
        return widgets::empty(ui, "Console", advice, |_| {});
    }
    ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true).min_scrolled_height(0.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for (tone, text) in log.entries().iter().skip(log.entries().len().saturating_sub(MOST_SHOWN)) {
            ui.add(Label::new(RichText::new(text).monospace().color(tone.colour())).wrap().selectable(true));
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ui::harness::Window;
    use crate::ui::panes::PaneId;

    #[test]
    fn lines_are_carried_out_and_can_be_brought_back() {
        let mut window = Window::showing(PaneId::Console, "");
        window.click("Script command");
        for line in ["examine 200", "deposit 200 1234", "depose"] {
            window.type_text(line);
            window.press(Modifiers::NONE, Key::Enter);
        }
        assert_eq!(window.failures().len(), 1);
        for key in [Key::ArrowUp, Key::ArrowUp, Key::ArrowUp, Key::Enter] {
            window.press(Modifiers::NONE, key);
        }
        assert!(window.shows("0200: 0000") && window.shows("0200: 1234"));
    }
}
