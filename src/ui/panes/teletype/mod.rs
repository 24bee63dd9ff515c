//! The ASR-33's paper and keyboard.

mod keyboard;
mod roll;
#[cfg(test)]
mod tests;

use egui::{
    Align, Align2, Color32, Event, EventFilter, Key, Layout, Modifiers, Rect, Response, RichText, Role, Shape, Ui,
    UiBuilder, ViewportCommand, WidgetInfo, vec2,
};

use super::Pane;
use crate::arch::MachineTime;
use crate::machine::Input;
use crate::machine::devices::teletype::Paper;
use crate::runner::Command;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{Icon, IconButton, Tip, paint};
use keyboard::Stroke;
use roll::{Grid, Roll};

/// The height of the platen, on which the type head runs.
const PLATEN: f32 = 9.0;
/// How long the bell is seen to ring, in seconds.
const RINGING: f64 = 1.2;

#[derive(Default)]
pub(super) struct TeletypePane {
    roll: Roll,
    wants_focus: bool,
    /// The last stroke of the bell that was seen, and the wall time at which it has died away.
    bell: (Option<MachineTime>, f64),
}

impl Pane for TeletypePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let paper = &shell.view.machine().devices.teletype.paper;
        let room = ui.max_rect();
        let (above, bar) = room.split_top_bottom_at_y((room.bottom() - theme::CONTROL).max(room.center().y));
        let (sheet, platen) = above.split_top_bottom_at_y((above.bottom() - PLATEN - 3.0).max(above.center().y));
        let id = ui.make_persistent_id("paper");
        let (response, grid) = self.roll.ui(&mut ui.new_child(UiBuilder::new().max_rect(sheet)), id, paper);
        response.widget_info(|| {
            let recent = paper.line_count().saturating_sub(12)..paper.line_count();
            let text = recent.map(|line| paper.line(line).text()).collect::<Vec<_>>().join("\n");
            WidgetInfo { current_text_value: Some(text), ..WidgetInfo::labeled(Role::Terminal, true, "Teletype paper") }
        });
        if paper.line_count() == 1 && paper.line(0).text().is_empty() {
            let (advice, ink) = ("What the program prints appears on this paper.", theme::INK);
            let galley = ui.painter().layout(advice.into(), theme::sans(13.0), ink.gamma_multiply(0.7), sheet.width());
            ui.painter_at(sheet).galley(
                Align2::CENTER_CENTER.anchor_size(sheet.center(), galley.size()).min,
                galley,
                ink,
            );
        }
        self.take_keyboard(ui, &response);
        if response.has_focus() {
            self.type_keys(ui, shell, &response);
        }
        paint_platen(ui, platen.with_max_y(platen.top() + PLATEN), &grid, paper, response.has_focus());
        let mut bar = ui.new_child(UiBuilder::new().max_rect(bar).layout(Layout::right_to_left(Align::Center)));
        bar.spacing_mut().item_spacing.x = 2.0;
        self.buttons(&mut bar, shell);
        bar.with_layout(Layout::left_to_right(Align::Center), |ui| self.state(ui, shell, response.has_focus()));
    }

    fn receive(&mut self, errand: Errand, _: &mut Shell<'_>) {
        self.wants_focus = matches!(errand, Errand::Focus);
    }
}

impl TeletypePane {
    /// The teletype takes the keyboard when it is clicked, and when text is typed that nothing else wants.
    fn take_keyboard(&mut self, ui: &Ui, paper: &Response) {
        let unclaimed = ui.memory(|memory| memory.focused().is_none() && memory.top_modal_layer().is_none())
            && ui.input(|input| input.events.iter().any(|event| matches!(event, Event::Text(_) | Event::Paste(_))));
        if std::mem::take(&mut self.wants_focus) || unclaimed || paper.clicked() || paper.dragged() {
            paper.request_focus();
            ui.request_repaint();
        }
    }

    /// Takes the keys from this frame's events, so that no shortcut of the window sees them.
    fn type_keys(&mut self, ui: &Ui, shell: &mut Shell<'_>, response: &Response) {
        let filter = EventFilter { tab: true, escape: true, horizontal_arrows: true, vertical_arrows: true };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        if ui.input_mut(|input| input.consume_key(Modifiers::SHIFT, Key::Tab)) {
            return response.surrender_focus();
        }
        let (mut strokes, has_selection) = (Vec::new(), self.roll.has_selection());
        ui.input_mut(|input| {
            let held = input.modifiers;
            input
                .events
                .retain(|event| keyboard::stroke(event, held, has_selection).map(|it| strokes.push(it)).is_none());
        });
        for stroke in strokes {
            match stroke {
                Stroke::Keys(keys) => self.send(shell, &keys),
                Stroke::Untypable(character) => shell.complain(format!(
                    "The teletype has no key for U+{:04X} ({}), so none of that text was typed.",
                    u32::from(character),
                    character.escape_debug()
                )),
                Stroke::CopySelection => self.copy(ui, shell),
                Stroke::Paste => ui.send_viewport_cmd(ViewportCommand::RequestPaste),
                Stroke::Scroll(lines) => {
                    self.roll.scroll(lines);
                    ui.request_repaint();
                }
            }
        }
    }

    fn send(&mut self, shell: &mut Shell<'_>, keys: &[u8]) {
        self.roll.return_to_type_head();
        shell.send(Input::Keys(keys.into()));
    }

    fn copy(&mut self, ui: &Ui, shell: &mut Shell<'_>) {
        let paper = &shell.view.machine().devices.teletype.paper;
        let text = self.roll.selected_text(paper).unwrap_or_else(|| paper.text());
        shell.notice(format!("Copied {} characters from the paper.", text.len()));
        ui.copy_text(text);
        self.roll.clear_selection();
    }

    fn buttons(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let button = |ui: &mut Ui, icon, name, tip| ui.add(IconButton::new(icon, name, tip).flat()).clicked();
        if button(ui, Icon::Close, "Tear off the paper", "Leaves a blank roll") {
            let text = "All that has been printed is thrown away, unless you save it first.";
            shell.act(Action::confirm("Tear off the paper?", text, "Tear off", Command::from(Input::TearOffPaper)));
        }
        if button(ui, Icon::Save, "Save the paper", "Writes all that has been printed to a text file") {
            shell.act(Action::save_file("Save the teletype's paper", "paper.txt", Command::SavePaper));
        }
        if button(ui, Icon::Copy, "Copy the paper", "Copies the selection, or else all (Ctrl+Shift+C)") {
            self.copy(ui, shell);
        }
        let menu =
            egui::containers::menu::MenuButton::from_button(egui::Button::new("Keys").frame_when_inactive(false));
        let (keys, _) = menu.ui(ui, |ui| {
            for (legend, host, code) in keyboard::SPECIAL_KEYS {
                let key = egui::Button::new(legend).shortcut_text(host);
                if ui.add(key).tip(&format!("Sends {code:03o}")).clicked() {
                    self.send(shell, &[code]);
                    self.wants_focus = true;
                }
            }
            ui.separator();
            if ui.add(egui::Button::new("Paste").shortcut_text("Ctrl+V")).tip("Types the clipboard's text").clicked() {
                self.wants_focus = true;
                ui.send_viewport_cmd(ViewportCommand::RequestPaste);
            }
        });
        keys.tip("The keys that your keyboard has under other names");
    }

    fn state(&mut self, ui: &mut Ui, shell: &mut Shell<'_>, focused: bool) {
        let teletype = &shell.view.machine().devices.teletype;
        let (now, rang) = (ui.input(|input| input.time), teletype.paper.bell_rang());
        if self.bell.0 != rang {
            self.bell = (rang, if rang > self.bell.0 { now + RINGING } else { now });
        }
        let ringing = ((self.bell.1 - now) / RINGING).max(0.0) as f32;
        let (rect, bell) = ui.allocate_exact_size(vec2(20.0, theme::CONTROL), egui::Sense::hover());
        bell.widget_info(|| {
            WidgetInfo::labeled(Role::Label, true, if ringing > 0.0 { "Bell ringing" } else { "Bell" })
        });
        bell.tip("The bell lights up when the program rings it");
        paint::glow(ui.painter(), rect.center(), 22.0, theme::LAMP, ringing);
        let colour = theme::LINE.lerp_to_gamma(theme::LAMP, paint::brightness(ringing));
        Icon::Bell.paint(ui.painter(), Rect::from_center_size(rect.center(), vec2(13.0, 13.0)), colour);
        if ringing > 0.0 {
            ui.request_repaint();
        }
        let words = |ui: &mut Ui, text: &str| ui.add(egui::Label::new(RichText::new(text).small().weak()).truncate());
        // One key is always on its way while somebody types.
        let queued = teletype.queued_keys();
        if queued > usize::from(shell.view.machine().is_running()) {
            let waiting = format!("{queued} {} waiting for the program", if queued == 1 { "key" } else { "keys" });
            if ui.small_button("Discard").tip("Forgets the keys that the program has not taken").clicked() {
                shell.send(Input::DiscardKeys);
            }
            ui.add_space(4.0);
            words(ui, &waiting);
        } else {
            words(ui, if focused { "Your keys go to the teletype" } else { "Click the paper, or press F2, to type" });
        }
    }
}

/// The rubber roller, and the type head's place on it.
fn paint_platen(ui: &Ui, rect: Rect, grid: &Grid, paper: &Paper, focused: bool) {
    let painter = ui.painter();
    paint::gradient(painter, rect, Color32::from_gray(70), Color32::from_gray(8));
    let foot = egui::pos2(grid.corner((0, paper.column())).x + grid.cell.x / 2.0, rect.bottom());
    let colour = if focused { theme::ACCENT } else { theme::METAL };
    let head = [(-5.0, 0.0), (-3.0, -PLATEN), (0.0, -PLATEN - 3.0), (3.0, -PLATEN), (5.0, 0.0)];
    painter.add(Shape::convex_polygon(head.map(|(x, y)| foot + vec2(x, y)).into(), colour, (0.6, theme::INK)));
}
