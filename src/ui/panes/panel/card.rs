//! The index card with the loader's 24 words, as operators kept one by the panel.

use egui::{Align2, Color32, Rect, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::loader::{Entry, Mark, Progress};
use crate::machine::Reader;
use crate::runner::Pace;
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{Icon, Tip, paint};

const TICK: Color32 = Color32::from_rgb(0x2f, 0x7d, 0x45);

pub(super) fn ui(ui: &Ui, shell: &mut Shell<'_>, rect: Rect, scale: f32) {
    let machine = shell.view.machine();
    let Some(progress) = Progress::of(machine) else { return };
    let painter = ui.painter();
    painter.rect_filled(rect, 3.0 * scale, theme::CARD);
    let inner = rect.shrink(6.0 * scale);
    let (head, rest) = inner.split_top_bottom_at_y(inner.top() + 14.0 * scale);
    let title = pos2(head.left(), head.center().y - scale);
    painter.text(title, Align2::LEFT_CENTER, "SHRIMP LOADER", theme::mono(11.0 * scale), theme::INK);
    let start = format!("start {}", progress.start);
    painter.text(pos2(head.right(), title.y), Align2::RIGHT_CENTER, start, theme::mono(9.5 * scale), faded());
    painter.hline(rect.x_range(), head.bottom(), Stroke::new(0.8 * scale, theme::RED_INK.gamma_multiply(0.6)));

    let upright = rect.height() > rect.width();
    let (list, foot) = rest.split_top_bottom_at_y(rest.bottom() - scale * if upright { 38.0 } else { 22.0 });
    let (list, rows) = (list.shrink2(vec2(0.0, 2.0 * scale)), if upright { 12 } else { 4 });
    let cell = list.size() / vec2(progress.entries.len().div_ceil(rows) as f32, rows as f32);
    let next = progress.next.filter(|_| !machine.is_running()).map(|next| next.address);
    for (index, entry) in progress.entries.iter().enumerate() {
        let corner = list.min + cell * vec2((index / rows) as f32, (index % rows) as f32);
        line(ui, Rect::from_min_size(corner, cell), scale, entry, next == Some(entry.address));
    }

    let (words, place) = match upright {
        true => foot.split_top_bottom_at_y(foot.bottom() - 20.0 * scale),
        false => foot.with_min_y(foot.top() + 2.0 * scale).split_left_right_at_x(foot.right() - 160.0 * scale),
    };
    let has_tape = machine.devices.reader(Reader::Teletype).reel().is_some_and(|reel| reel.frames_left() > 0);
    let advice = progress.advice(machine, has_tape);
    painter.text(words.left_center(), Align2::LEFT_CENTER, &advice, theme::sans(11.5 * scale), theme::INK);
    let said = ui.interact(words, ui.make_persistent_id("advice"), Sense::hover());
    said.widget_info(|| WidgetInfo::labeled(Role::Label, true, &advice));

    let (label, tip, action) = match progress.next {
        Some(_) => (
            if machine.is_running() { "Stop and toggle it in" } else { "Toggle in the rest" },
            "Works the switches for every word that is not yet right",
            Action::play("Toggling in the loader", progress.remaining_moves(machine), Pace::Watchable),
        ),
        None if machine.is_running() => return,
        None if has_tape => (
            "Start the loader",
            "Sets the starting address, and presses LOAD ADD and START",
            Action::play("Starting the loader", progress.starting_moves(), Pace::Watchable),
        ),
        None => ("Go to the reader", "Shows the teletype's reader, to mount a tape", Action::Show(PaneId::PaperTape)),
    };
    if shell.view.playing.is_none() && button(ui, place, scale, label, tip) {
        shell.act(action);
    }
}

fn faded() -> Color32 {
    theme::INK.lerp_to_gamma(theme::CARD, 0.36)
}

fn line(ui: &Ui, cell: Rect, scale: f32, entry: &Entry, is_next: bool) {
    let (painter, Entry { address, word, mark }) = (ui.painter(), *entry);
    let (ink, sign) = match mark {
        Mark::Right => (faded(), Some((Icon::Check, TICK))),
        Mark::Wrong(_) => (theme::RED_INK, Some((Icon::Close, theme::RED_INK))),
        Mark::ToDo => (theme::INK, is_next.then_some((Icon::PlayBack, theme::INK))),
    };
    let written = cell.with_max_x(cell.left() + 80.0 * scale);
    if is_next {
        painter.rect_filled(written, 2.0 * scale, theme::shade(theme::ACCENT, 1.25));
    }
    let at = |x: f32| cell.left_center() + vec2(x * scale, 0.0);
    painter.text(at(2.0), Align2::LEFT_CENTER, address, theme::mono(10.0 * scale), faded());
    painter.text(at(32.0), Align2::LEFT_CENTER, word, theme::mono(12.5 * scale), ink);
    if let Some((icon, colour)) = sign {
        icon.paint(painter, Rect::from_center_size(at(71.0), vec2(8.0, 8.0) * scale), colour);
    }
    let state = match mark {
        Mark::Right => "in core".into(),
        Mark::Wrong(found) => format!("wrong, core holds {found}"),
        Mark::ToDo => if is_next { "next" } else { "to do" }.into(),
    };
    let text = format!("{word} at {address}: {state}");
    let response = ui.interact(written, ui.make_persistent_id(address), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &text));
    response.tip(&text);
}

/// A button that grows with the card. Returns whether it was pressed.
fn button(ui: &Ui, rect: Rect, scale: f32, label: &str, tip: &str) -> bool {
    let response = ui.interact(rect, ui.make_persistent_id("card button"), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label));
    let fill = theme::shade(theme::PADDLE_BROWN, if response.hovered() { 1.0 } else { 0.85 });
    ui.painter().rect_filled(rect, 3.0 * scale, fill);
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, label, theme::sans(12.5 * scale), theme::TEXT_STRONG);
    paint::focus_ring(ui.painter(), &response);
    response.tip(tip).clicked()
}
