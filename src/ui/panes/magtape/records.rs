//! What is on a tape: as a strip with the head on it, and as a list.

use egui::{
    Align2, Color32, Label, Popup, PopupCloseBehavior, Rect, RichText, Role, ScrollArea, Sense, Shape, Stroke, Ui,
    WidgetInfo, pos2, vec2,
};

use super::reel::OXIDE;
use super::unit;
use crate::machine::devices::magtape::Unit;
use crate::media::magtape::{Content, Item, Length, Tape, library};
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{Tip, paint};

/// The strip shows the shortest of these lengths that holds the recording. A longer one goes by in pages.
const SPANS: [u32; 6] = [6, 12, 24, 48, 72, 96];
pub(super) const ROW: f32 = 16.0;

/// The start and the length of the stretch that the strip shows.
fn stretch(tape: &Tape, head: Length) -> (Length, Length) {
    let spans = SPANS.map(Length::from_inches);
    let span = spans.into_iter().find(|span| *span > tape.length().max(head)).unwrap_or(spans[spans.len() - 1]);
    (Length::from_characters(head.characters() / span.characters() * span.characters()), span)
}

fn colour(item: &Item) -> Color32 {
    match item {
        Item::Record(record) if record.bad => theme::ERROR,
        Item::Record(record) if library::name_in(record).is_some() => theme::INFO,
        Item::Record(_) => theme::TAPE,
        Item::Mark => theme::GOOD,
        Item::Erased(_) => theme::TEXT_WEAK,
    }
}

pub(super) fn strip(ui: &mut Ui, shell: &mut Shell<'_>, unit: Unit, height: f32) {
    let machine = shell.view.machine();
    let transport = machine.devices.magtape.unit(unit);
    let sense = if transport.reel().is_some() { Sense::click() } else { Sense::hover() };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width().max(1.0), height), sense);
    let painter = ui.painter_at(rect);
    let Some(tape) = transport.reel().map(|reel| &reel.tape) else {
        painter.rect_filled(rect, 2.0, theme::SUNKEN);
        return;
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Records on {}", unit::name(unit))));
    painter.rect_filled(rect, 2.0, theme::shade(OXIDE, 0.5));

    let head = transport.place(machine.now());
    let (first, span) = stretch(tape, head);
    let track = rect.shrink2(vec2(4.0, 2.5));
    let x = |place: Length| track.left() + track.width() * ((place - first).inches() / span.inches()).min(1.0) as f32;
    let mut tip = format!("{first} to {} of the tape. Click for a list of the records.", first + span);
    for index in tape.index_at(first)..=tape.index_at(first + span) {
        let Some(item) = tape.get(index).filter(|item| !matches!(item, Item::Erased(_))) else { continue };
        let extent = tape.extent_of(index);
        if extent.start > first + span {
            break;
        }
        let block = Rect::from_x_y_ranges(x(extent.start)..=x(extent.end).max(x(extent.start) + 1.5), track.y_range());
        painter.rect_filled(block, 1.0, colour(item));
        if let Item::Record(record) = item
            && let Some(name) = library::name_in(record).filter(|name| block.width() > 6.0 * name.len() as f32 + 4.0)
            && height > ROW
        {
            painter.text(block.center(), Align2::CENTER_CENTER, name, theme::mono(10.0), theme::INK);
        }
        if response.hover_pos().is_some_and(|pointer| block.expand(2.0).contains(pointer)) {
            tip = describe(item);
        }
    }
    painter.vline(x(head), rect.y_range(), Stroke::new(1.5, theme::TEXT_STRONG));
    let pointer = [(-4.0, 0.0), (4.0, 0.0), (0.0, 5.0)].map(|(dx, dy)| pos2(x(head) + dx, rect.top() + dy));
    painter.add(Shape::convex_polygon(pointer.into(), theme::TEXT_STRONG, Stroke::NONE));
    paint::focus_ring(&painter, &response);

    let response = response.tip(&tip);
    Popup::menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        ui.set_width(580.0);
        ui.set_height((ROW * (tape.len() as f32 + 1.0)).min(280.0));
        list(ui, shell, unit);
    });
}

fn describe(item: &Item) -> String {
    let fault = if matches!(item, Item::Record(record) if record.bad) { ", BAD" } else { "" };
    format!("{}{fault}", Content::of(item))
}

/// One line of a list of records.
pub(super) fn line(ui: &mut Ui, item: &Item, number: usize, is_next: bool) {
    ui.horizontal(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(4.0, ROW), Sense::hover());
        ui.painter().rect_filled(rect.shrink2(vec2(0.0, 3.0)), 1.0, colour(item));
        let text = RichText::new(format!("{number:>3} {}", describe(item))).font(theme::mono(11.0));
        ui.add(Label::new(text.color(if is_next { theme::ACCENT } else { theme::TEXT })).truncate());
    });
}

/// Every item of the tape. The one ahead of the head stands out.
pub(super) fn list(ui: &mut Ui, shell: &Shell<'_>, unit: Unit) {
    let transport = shell.view.machine().devices.magtape.unit(unit);
    let Some(tape) = transport.reel().map(|reel| &reel.tape) else { return };
    (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, ROW);
    let area = ScrollArea::vertical().id_salt(unit.index()).auto_shrink(false).min_scrolled_height(ROW);
    area.show_rows(ui, ROW, tape.len().max(1), |ui, rows| {
        for index in rows {
            match tape.get(index) {
                Some(item) => line(ui, item, index + 1, index == transport.next_item()),
                None => drop(ui.weak("Nothing is recorded on this tape.")),
            }
        }
    });
}
