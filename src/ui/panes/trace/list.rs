//! The lines of the history. Only those that show are put into words, unless the user searches.

use std::sync::Arc;

use egui::{Align2, Color32, Rect, Response, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::machine::{Action as Deed, Step};
use crate::runner::Command;
use crate::runner::debug::{self, TraceLine};
use crate::session::atlas::Atlas;
use crate::session::breakpoints::Trigger;
use crate::ui::panes::PaneId;
use crate::ui::panes::debugger::{self, Jump, ROW, TYPE};
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::{theme, widgets};

/// While the machine runs, its latest steps stand for so many seconds, so that they can be read.
const GLIMPSE: f64 = 0.25;
/// The width of each column of a [`TraceLine`], in characters.
const WIDTHS: [f32; 7] = [11.0, 5.0, 7.0, 5.0, 18.0, 10.0, 10.0];

#[derive(Default)]
pub(super) struct List {
    steps: Arc<[Step]>,
    taken_at: f64,
    /// All the lines in upper case, once they have been searched.
    texts: Vec<String>,
    /// What was last sought, and the steps that hold it.
    matches: Option<(String, Vec<usize>)>,
    chosen: Option<usize>,
    was_filtered: bool,
    jump: Jump,
}

impl List {
    /// Takes the newest steps, and says whether there were any.
    fn refresh(&mut self, shell: &Shell<'_>, now: f64) -> bool {
        let detail = &shell.view.detail;
        let steps = match &detail.history {
            Some(history) if !Arc::ptr_eq(history, &self.steps) => history.clone(),
            None if now - self.taken_at > GLIMPSE
                && detail.recent.last().is_some_and(|last| Some(last) != self.steps.last()) =>
            {
                detail.recent[..].into()
            }
            _ => return false,
        };
        *self = Self { steps, taken_at: now, ..Self::default() };
        true
    }

    fn search(&mut self, sought: &str, atlas: &Atlas) {
        if self.texts.is_empty() {
            self.texts = self.steps.iter().map(|step| TraceLine::new(step, atlas).to_string().to_uppercase()).collect();
        }
        self.matches.take_if(|(last, _)| last != sought);
        let found = || (0..self.texts.len()).filter(|index| self.texts[*index].contains(sought)).collect();
        self.matches = self.matches.take().or_else(|| Some((sought.to_owned(), found())));
    }

    pub(super) fn show(&mut self, ui: &mut Ui, shell: &mut Shell<'_>, (sought, filters): (&str, bool), find: bool) {
        let is_new = self.refresh(shell, ui.input(|input| input.time));
        if self.steps.is_empty() {
            return widgets::empty(ui, "The history is empty", "Start a program, or step into one.", |_| {});
        }
        let atlas = debugger::atlas(ui, shell.view);
        if sought.is_empty() {
            self.matches = None;
        } else {
            self.search(sought, &atlas);
        }
        let matches = self.matches.as_ref().map(|(_, found)| &found[..]);
        let only = matches.filter(|_| filters);
        let rows = only.map_or(self.steps.len(), <[_]>::len);
        let mut target =
            (is_new || std::mem::replace(&mut self.was_filtered, only.is_some()) != only.is_some()).then_some(rows);
        if let Some(found) = matches.filter(|found| find && !found.is_empty()) {
            let after = found.partition_point(|index| *index < self.chosen.unwrap_or(usize::MAX));
            let before = after.checked_sub(1).unwrap_or(found.len() - 1);
            (self.chosen, target) = (Some(found[before]), Some(if filters { before } else { found[before] }));
        }

        widgets::well().inner_margin(2).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let (heading, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
            let note = matches.map_or("INSTRUCTION".to_owned(), |found| format!("{} FOUND", found.len()));
            columns(
                ui,
                heading,
                ["TIME", "ADDR", "LABEL", "WORD", &note, "OPERAND", "L AC"]
                    .map(|text| (text, theme::shade(theme::TEXT_WEAK, 0.8))),
            );
            self.jump = target.map_or(self.jump, Jump::to);
            self.jump.list(ui, rows, |ui, shown| {
                for index in shown.map(|row| only.map_or(row, |found| found[row])) {
                    let is_match = !filters && matches.is_some_and(|found| found.binary_search(&index).is_ok());
                    let ground = [(self.chosen == Some(index), theme::ACCENT), (is_match, theme::INFO)]
                        .into_iter()
                        .find(|(is, _)| *is);
                    if line(ui, shell, &self.steps[index], &atlas, ground.map(|(_, colour)| colour)).clicked() {
                        self.chosen = Some(index);
                    }
                }
            });
        });
    }
}

/// A narrow pane leaves out the word, and a wide one has room for the hours.
fn columns(ui: &Ui, rect: Rect, texts: [(&str, Color32); 7]) {
    let (font, mut x) = (theme::mono(TYPE), rect.left() + 14.0);
    let pitch = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0'));
    let spare = (rect.right() - x) / pitch - WIDTHS.iter().sum::<f32>();
    for (index, ((mut text, colour), mut width)) in texts.into_iter().zip(WIDTHS).enumerate() {
        match index {
            0 if spare > 6.0 => width += 5.0,
            0 => text = &text[text.len().saturating_sub(9)..],
            3 if spare < 0.0 => continue,
            4 => width += (spare - 6.0).clamp(0.0, 8.0),
            _ => {}
        }
        if !text.is_empty() {
            ui.painter().text(pos2(x, rect.center().y), Align2::LEFT_CENTER, text, font.clone(), colour);
        }
        x += width * pitch;
    }
}

fn line(ui: &mut Ui, shell: &mut Shell<'_>, step: &Step, atlas: &Atlas, ground: Option<Color32>) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
    let words = TraceLine::new(step, atlas);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, words.to_string()));
    if let Some(colour) = ground.or(response.hovered().then_some(theme::TEXT_WEAK)) {
        ui.painter().rect_filled(rect, 2.0, colour.gamma_multiply(0.18));
    }
    let (at, colour) = match step.action {
        Deed::Instruction { at, .. } => (Some(at), theme::TEXT_STRONG),
        Deed::Interrupt { .. } => (None, theme::SERIES[3]),
        Deed::Break(_) => (None, theme::SERIES[4]),
    };
    let breakpoint = at.and_then(|at| debugger::breakpoint_at(shell.view, at));
    debugger::paint_breakpoint(ui.painter(), rect.left_center() + vec2(7.0, 0.0), breakpoint, false);
    let TraceLine { time, address, label, word, text, operand, registers } = &words;
    let weak = theme::TEXT_WEAK;
    columns(
        ui,
        rect,
        [
            (time, weak),
            (address, theme::TEXT),
            (label, theme::ACCENT),
            (word, weak),
            (text, colour),
            (operand, theme::INFO),
            (registers, theme::TEXT),
        ],
    );

    let go_back = Command::Debug(debug::Command::Seek(step.time));
    if response.double_clicked() {
        shell.send(go_back.clone());
    }
    response.context_menu(|ui| {
        if ui.button("Go back to just before this").clicked() {
            shell.send(go_back);
        }
        if let Some(at) = at {
            if ui.button(if breakpoint.is_some() { "Remove the breakpoint" } else { "Break here" }).clicked() {
                shell.send(debugger::toggle(breakpoint, Trigger::Address(at)));
            }
            for (label, pane) in [("Show in core", PaneId::Core), ("Show the source", PaneId::Source)] {
                if ui.button(label).clicked() {
                    shell.act(Action::Hand(pane, Errand::Address(at)));
                }
            }
        }
        step.accesses().last().into_iter().for_each(|access| debugger::word_menu(ui, shell, access.address));
    });
    response.on_hover_text("Double-click to go back to here; right-click for more")
}
