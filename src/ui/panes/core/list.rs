//! Core word by word, in octal and disassembled. A click on a word lets the user type another.

use egui::{Align2, Key, Rect, Role, Sense, TextEdit, Ui, WidgetInfo, pos2, vec2};

use crate::arch::Address;
use crate::asm::Kind;
use crate::runner::source;
use crate::session::atlas::Atlas;
use crate::session::breakpoints::Trigger;
use crate::ui::panes::PaneId;
use crate::ui::panes::debugger::{self, Jump, ROW, TYPE};
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::{theme, widgets};

const GUTTER: f32 = 14.0;

#[derive(Default)]
pub(super) struct List {
    chosen: Option<Address>,
    /// The word to scroll to, unless it shows already.
    wanted: Option<Address>,
    jump: Jump,
    shown: std::ops::Range<usize>,
    /// The word that is being typed, and the text so far.
    editing: Option<(Address, String)>,
}

impl List {
    pub(super) fn bring_into_sight(&mut self, address: Address) {
        self.wanted = Some(address);
    }

    pub(super) fn choose(&mut self, address: Address) {
        (self.chosen, self.wanted) = (Some(address), Some(address));
    }

    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell<'_>, atlas: &Atlas) {
        if let Some(address) =
            self.wanted.take().filter(|at| at.index() <= self.shown.start || at.index() + 3 > self.shown.end)
        {
            self.jump = Jump::to(address.index());
        }
        let mut jump = self.jump;
        widgets::well().inner_margin(2).show(ui, |ui| {
            jump.list(ui, Address::COUNT, |ui, rows| {
                self.shown = rows.clone();
                rows.for_each(|row| self.line(ui, shell, atlas, Address::new(row as u16)));
            });
        });
        self.jump = jump;
    }

    fn line(&mut self, ui: &mut Ui, shell: &mut Shell<'_>, atlas: &Atlas, at: Address) {
        let (machine, font) = (shell.view.machine(), theme::mono(TYPE));
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
        let (gutter, body) = rect.split_left_right_at_x(rect.left() + GUTTER);
        let (word, label) = (machine.core[at], atlas.label(at).unwrap_or_default());
        let text = atlas.disassemble(at, word);
        let response = ui.interact(body, ui.make_persistent_id(("word", at)), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::ListItem, true, format!("{at}: {word} {text}")));
        let grounds = [
            (at == machine.processor.pc && !shell.view.moving, theme::ACCENT),
            (self.chosen == Some(at), theme::INFO),
            (response.hovered() || response.has_focus(), theme::TEXT_WEAK),
        ];
        if let Some((_, colour)) = grounds.into_iter().find(|(is, _)| *is) {
            ui.painter().rect_filled(rect, 2.0, colour.gamma_multiply(0.2));
        }

        let breakpoint = debugger::breakpoint_at(shell.view, at);
        let margin = ui.interact(gutter, response.id.with("margin"), Sense::CLICK);
        margin.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("Breakpoint at {at}")));
        debugger::paint_breakpoint(ui.painter(), gutter.center(), breakpoint, margin.hovered());
        if margin.on_hover_text("Sets or removes a breakpoint").clicked() {
            shell.send(debugger::toggle(breakpoint, Trigger::Address(at)));
        }

        let pitch = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0'));
        let x = |column: f32| body.left() + column * pitch;
        let comment = (x(58.0) < rect.right())
            .then(|| atlas.source_line(at))
            .flatten()
            .and_then(|(_, line)| line.split_once('/'))
            .map_or("", |(_, comment)| comment.trim());
        let is_data = atlas.owner(at).is_some_and(|(_, word)| word.kind != Kind::Instruction);
        let (address, octal) = (at.to_string(), word.to_string());
        let parts = [
            (0.0, &*address, theme::TEXT_WEAK),
            (5.0, label, theme::ACCENT),
            (12.0, &octal, theme::TEXT_STRONG),
            (17.0, &text, if is_data { theme::shade(theme::TEXT_WEAK, 0.6) } else { theme::TEXT }),
            (40.0, comment, theme::TEXT_WEAK),
        ];
        let shown = parts.into_iter().filter(|(column, text, _)| !text.is_empty() && x(column + 4.0) < rect.right());
        for (column, text, colour) in shown {
            ui.painter().text(pos2(x(column), rect.center().y), Align2::LEFT_CENTER, text, font.clone(), colour);
        }

        let field = response.id.with("field");
        if response.clicked() {
            (self.chosen, self.editing) = (Some(at), Some((at, String::new())));
        }
        if let Some((_, typed)) = self.editing.as_mut().filter(|(edited, _)| *edited == at) {
            let editor = TextEdit::singleline(typed)
                .id(field)
                .font(font)
                .margin(vec2(2.0, 0.0))
                .hint_text(format!("{word} or PAL"));
            let place = Rect::from_min_max(
                pos2(x(12.0) - 2.0, rect.top()),
                pos2(rect.right().min(x(36.0)).max(x(16.0)), rect.bottom()),
            );
            let editor = ui.place(place, editor).accessible_name("New word");
            if response.clicked() {
                editor.request_focus();
            } else if !editor.has_focus() {
                if ui.input(|input| input.key_pressed(Key::Enter)) && !typed.trim().is_empty() {
                    shell.send(source::Command::Patch(at.into(), typed.clone()));
                }
                self.editing = None;
            }
        }
        response.context_menu(|ui| {
            debugger::word_menu(ui, shell, at);
            if ui.button("Show the source").clicked() {
                shell.act(Action::Hand(PaneId::Source, Errand::Address(at)));
            }
        });
        response.on_hover_text("Click to type another word, in octal or as PAL; right-click for more");
    }
}
