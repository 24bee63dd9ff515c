//! Small controls and labels in the window's style.

use std::hash::Hash;

use egui::{
    Align, Button, Color32, Frame, Label, Layout, Response, RichText, Role, Sense, TextEdit, Ui, UiBuilder, Vec2,
    WidgetInfo, vec2,
};

use super::paint;
use crate::arch::Word;
use crate::ui::theme;

pub(crate) trait Tip {
    /// Gives a control a tooltip that shows whether or not it is enabled.
    fn tip(self, text: &str) -> Self;
}

impl Tip for Response {
    fn tip(self, text: &str) -> Self {
        if self.contains_pointer() { self.on_hover_text(text).on_disabled_hover_text(text) } else { self }
    }
}

/// A row of controls that wraps in a narrow pane.
pub(crate) fn toolbar<R>(ui: &mut Ui, controls: impl FnOnce(&mut Ui) -> R) -> R {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        controls(ui)
    })
    .inner
}

/// The frame of a sunken area, for a list or a plot.
pub(crate) fn well() -> Frame {
    Frame::new().fill(theme::SUNKEN).corner_radius(theme::RADIUS).inner_margin(4)
}

/// The frame of a dialog.
pub(crate) fn dialog() -> Frame {
    Frame::new().fill(theme::SURFACE).stroke((1.0, theme::LINE)).corner_radius(2.0 * theme::RADIUS).inner_margin(16)
}

/// A small heading in spaced capitals.
pub(crate) fn caption(ui: &mut Ui, text: &str) -> Response {
    ui.label(RichText::new(text.to_uppercase()).size(10.5).extra_letter_spacing(0.8).color(theme::TEXT_WEAK))
}

/// A word or two on a tinted ground, for a state.
pub(crate) fn badge(ui: &mut Ui, text: &str, colour: Color32) -> Response {
    let galley = ui.painter().layout_no_wrap(text.to_owned(), theme::sans(11.5), colour);
    let (rect, response) = ui.allocate_exact_size(galley.size() + vec2(12.0, 3.0), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, text));
    ui.painter().rect_filled(rect, theme::RADIUS, colour.gamma_multiply(0.16));
    ui.painter().galley(rect.center() - galley.size() / 2.0, galley, colour);
    response
}

/// A small lamp with its name beside it.
pub(crate) fn indicator(ui: &mut Ui, name: &str, colour: Color32, duty: f32) -> Response {
    let (rect, lamp) = ui.allocate_exact_size(Vec2::splat(12.0), Sense::hover());
    paint::lamp(ui.painter(), rect.center(), 4.0, colour, duty);
    lamp | ui.add(Label::new(name).extend())
}

/// The button that a newcomer should press.
pub(crate) fn primary_button(text: &str) -> Button<'static> {
    Button::new(RichText::new(text).color(Color32::BLACK)).fill(theme::ACCENT)
}

/// Fills an empty pane with what it is for and what to do next. `actions` adds buttons below the advice.
pub(crate) fn empty(ui: &mut Ui, title: &str, advice: &str, actions: impl FnOnce(&mut Ui)) {
    let room = ui.available_rect_before_wrap();
    let id = ui.make_persistent_id("empty");
    let height = ui.data(|data| data.get_temp(id)).unwrap_or(80.0_f32);
    let column = room.shrink2(vec2((room.width() - 400.0).max(0.0), (room.height() - height).max(0.0)) / 2.0);
    let shown = ui.scope_builder(UiBuilder::new().max_rect(column).layout(Layout::top_down(Align::Center)), |ui| {
        ui.label(RichText::new(title).size(15.0).color(theme::TEXT));
        ui.add(Label::new(RichText::new(advice).weak()).wrap());
        ui.add_space(4.0);
        actions(ui);
    });
    ui.data_mut(|data| data.insert_temp(id, shown.response.rect.height()));
}

/// A field for four octal digits. Returns the word that was typed, on Enter or on leaving the field.
pub(crate) fn octal_field(
    ui: &mut Ui,
    salt: impl Hash + std::fmt::Debug,
    name: &str,
    tip: &str,
    value: Word,
) -> Option<Word> {
    let id = ui.make_persistent_id(salt);
    let draft: Option<String> = ui.data_mut(|data| data.remove_temp(id));
    let mut text = draft.clone().unwrap_or_else(|| value.to_string());
    let field = TextEdit::singleline(&mut text).id(id).font(theme::mono(12.0)).desired_width(46.0);
    let response = ui.add(field).accessible_name(name).tip(tip);
    if response.gained_focus() {
        select_all(ui, id, &text);
    }
    // Digits enter from the right, as on a counter.
    text.retain(|digit| digit.is_digit(8));
    text.drain(..text.len().saturating_sub(4));
    let edited = draft.is_some() || response.changed();
    if edited && response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
        return None;
    }
    let cancelled = ui.input(|input| input.key_pressed(egui::Key::Escape));
    text.parse().ok().filter(|_| edited && !cancelled)
}

fn select_all(ui: &Ui, id: egui::Id, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.len()))));
    state.store(ui, id);
}
