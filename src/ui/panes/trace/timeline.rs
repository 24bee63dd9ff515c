//! The time line: dragging it takes the whole workstation back and forth.

use egui::{Align2, EventFilter, Key, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::arch::Span;
use crate::runner::{Command, debug};
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{Tip, paint};

pub(super) const HEIGHT: f32 = 16.0;
/// Room for the length at the left and for the distance from the present at the right.
const CAPTION: f32 = 58.0;

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, rect: Rect) {
    let ((earliest, latest), now) = (shell.view.reach, shell.view.machine().now());
    let track = rect.shrink2(vec2(CAPTION.min(rect.width() / 3.0), 0.0));
    shell.target("trace.time-line", rect);
    let response =
        ui.interact(track.expand2(vec2(6.0, 0.0)), ui.make_persistent_id("time line"), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::slider(true, now.secs_f64(), "Time line"));
    let length = (latest - earliest).secs_f64();
    let share = if length > 0.0 { (now - earliest).secs_f64() / length } else { 1.0 };

    let mut wanted =
        response.interact_pointer_pos().map(|at| f64::from((at.x - track.left()) / track.width().max(1.0)));
    if response.has_focus() {
        let arrows = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
        let steps =
            ui.input(|input| input.num_presses(Key::ArrowRight) as f64 - input.num_presses(Key::ArrowLeft) as f64);
        wanted = wanted.or((steps != 0.0).then_some(share + steps / 100.0));
    }
    let wanted = wanted.map(|share| share.clamp(0.0, 1.0));
    // A jump is sent only when the last is done, so that a drag does not pile them up.
    if let Some(wanted) = wanted.filter(|wanted| (wanted - share).abs() > 1e-4)
        && (shell.is_current() || !response.is_pointer_button_down_on())
    {
        shell.send(Command::Debug(debug::Command::Seek(latest.min(earliest + Span::from_secs_f64(length * wanted)))));
    }

    let (painter, handle) =
        (ui.painter(), pos2(track.left() + track.width() * wanted.unwrap_or(share) as f32, track.center().y));
    let colour = if shell.view.is_in_the_past() { theme::ACCENT } else { theme::TEXT_WEAK };
    let rail = Rect::from_center_size(track.center(), vec2(track.width(), 4.0));
    painter.rect_filled(rail, 2.0, theme::LINE);
    painter.rect_filled(rail.with_max_x(handle.x), 2.0, colour.gamma_multiply(0.6));
    painter.circle_filled(handle, 5.5, theme::shade(colour, 1.3));
    let present = if now < latest { format!("−{}", rough(latest - now)) } else { "now".to_owned() };
    painter.text(
        rect.left_center(),
        Align2::LEFT_CENTER,
        format!("−{}", rough(latest - earliest)),
        theme::sans(11.0),
        theme::TEXT_WEAK,
    );
    painter.text(rect.right_center(), Align2::RIGHT_CENTER, present, theme::sans(11.0), colour);
    paint::focus_ring(painter, &response);
    response.tip("The time line. Drag it, and the whole workstation goes back: core, tapes, paper and display");
}

fn rough(span: Span) -> String {
    match span.secs_f64() {
        seconds @ 100.0.. => format!("{:.0} min", seconds / 60.0),
        seconds @ 1.0.. => format!("{seconds:.1} s"),
        seconds @ 0.001.. => format!("{:.0} ms", seconds * 1e3),
        seconds => format!("{:.0} µs", seconds * 1e6),
    }
}
