//! The 32 pages, coloured by owner.

use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::arch::Page;
use crate::software::monikor::{Owner, State, Tables};
use crate::ui::panes::PaneId;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{Tip, paint};

const ACROSS: usize = 16;

pub(super) fn show(ui: &Ui, shell: &mut Shell<'_>, tables: &Tables, room: Rect) {
    let size = vec2(room.width() / ACROSS as f32, room.height() / 2.0);
    for (page, owner) in Page::all().zip(tables.pages) {
        let corner = room.min + size * vec2((page.index() % ACROSS) as f32, (page.index() / ACROSS) as f32);
        let rect = Rect::from_min_size(corner, size).shrink(1.5);
        let job = if let Owner::Job(header, _) | Owner::Buffer(header) = owner { tables.job(header) } else { None };
        let (colour, name) = job.map_or((theme::TEXT_WEAK, "?"), |job| (super::colour(job), &job.name));
        let is_idle = job.is_some_and(|job| job.state == State::Idle);
        let (text, colour, share, meaning) = match owner {
            Owner::Free => ("", theme::LINE, 0.0, "free".to_owned()),
            Owner::System => ("system", theme::shade(theme::TEXT_WEAK, 0.8), 0.25, "MONIKOR's own".to_owned()),
            Owner::Loading => ("loading", theme::TEXT_STRONG, 0.12, "being loaded".to_owned()),
            Owner::Buffer(_) => ("buffer", colour, 0.1, format!("a buffer that {name} took with GETPA")),
            Owner::Job(_, place) if is_idle => {
                (name, colour.gamma_multiply(0.7), 0.16, format!("page {} of {name}, which is idle", place + 1))
            }
            Owner::Job(_, place) => (name, colour, 0.55, format!("page {} of {name}", place + 1)),
        };
        let painter = ui.painter_at(rect);
        painter.rect(
            rect,
            theme::RADIUS,
            theme::SUNKEN.lerp_to_gamma(colour, share),
            Stroke::new(1.0, colour.gamma_multiply(0.6)),
            StrokeKind::Inside,
        );
        let type_size = (rect.width() / 4.2).min(rect.height() / 2.8).min(14.0);
        painter.text(
            rect.left_top() + vec2(3.0, 2.0),
            Align2::LEFT_TOP,
            page.first(),
            theme::mono(type_size * 0.85),
            Color32::from_white_alpha(110),
        );
        let ink = if share > 0.5 { theme::TEXT_STRONG } else { theme::shade(colour, 1.3) };
        painter.text(
            rect.center() + vec2(0.0, rect.height() * 0.16),
            Align2::CENTER_CENTER,
            text,
            theme::mono(type_size),
            ink,
        );

        let (response, meaning) =
            (ui.interact(rect, ui.make_persistent_id(page), Sense::click()), format!("{}: {meaning}", page.first()));
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &meaning));
        paint::focus_ring(&painter, &response);
        if response.tip(&format!("{meaning}.\nClick to see it in the core pane.")).clicked() {
            shell.act(Action::Hand(PaneId::Core, Errand::Address(page.first())));
        }
    }
}
