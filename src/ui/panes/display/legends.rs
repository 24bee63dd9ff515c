//! The lettering on the glass: what is shown, the axes, the refresh rate, and what the pen points at.

use egui::{Align2, Color32, Pos2, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::hand::Tool;
use crate::arch::Address;
use crate::machine::devices::display::{Display, Layout, PenMode};
use crate::runner::display::picture::Picture;
use crate::runner::display::report::amount;
use crate::runner::display::study::Origin;
use crate::session::tube::View;
use crate::spectrum::Channels;
use crate::ui::theme;

pub(super) fn show(
    ui: &Ui,
    glass: Rect,
    picture: &Picture,
    display: &Display,
    origin: Option<&Origin>,
    (view, tool): (View, Tool),
    under_pen: Option<Address>,
) {
    let (painter, control) = (ui.painter_at(glass), display.control());
    let (font, dim) = (theme::mono((glass.height() / 42.0).clamp(10.0, 16.0)), theme::shade(theme::PHOSPHOR, 0.62));
    let inside = glass.shrink2(vec2(font.size, font.size * 0.45));
    let write = |place: Align2, text: String, colour: Color32| {
        let rect = painter.text(place.pos_in_rect(&inside), place, &text, font.clone(), colour);
        let response = ui.interact(rect, ui.make_persistent_id(("legend", place.0)), Sense::empty());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &text));
        rect
    };
    let modes = [
        (control.interline, "interline"),
        (control.chaining, "chained"),
        (control.pen == PenMode::Signal, "pen signals"),
    ];
    let modes: String = modes.iter().filter(|(on, _)| *on).map(|(_, name)| format!("{name} · ")).collect();
    let rate = write(Align2::RIGHT_TOP, format!("{} · {modes}{:.1} Hz", control.layout, picture.refresh_rate), dim);
    let room = ((rate.left() - inside.left()) / (0.61 * font.size) - 2.0).max(0.0) as usize;
    write(Align2::LEFT_TOP, origin.map_or("", |origin| &origin.name).chars().take(room).collect(), dim);

    let hint = match tool {
        Tool::Turn => "Drag to turn · wheel to zoom · Shift-drag to slide",
        Tool::Pen | Tool::Unmark => "Click or stroke with the pen · right-drag to turn · wheel to zoom",
    };
    match under_pen {
        Some(word) => write(Align2::LEFT_BOTTOM, reading(display, origin, word), theme::shade(theme::ACCENT, 1.4)),
        None => write(Align2::LEFT_BOTTOM, hint.to_owned(), theme::shade(dim, 0.72)),
    };
    if glass.width() > 62.0 * font.size {
        write(Align2::RIGHT_BOTTOM, format!("top Y {:.0}", picture.full_scale), theme::shade(dim, 0.72));
    }

    let spot = |x: f32, y: f32| glass.min + picture.projection.spot([x, y, 0.0]).into();
    let tick = |at: Pos2, anchor, text| {
        _ = painter.text(at, anchor, text, theme::mono(font.size * 0.9), theme::shade(dim, 0.85))
    };
    for at in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let label = |axis: usize, floor| scale_mark(control.layout, origin, picture.projection.word_at(floor), axis);
        if spot(0.0, 0.0).distance(spot(1.0, 0.0)) > 22.0 * font.size {
            tick(spot(at, 0.0) + vec2(0.0, 1.0), Align2::CENTER_TOP, label(0, [at, 0.0]));
        }
        if control.layout != Layout::Lines1 && view.tilt > 15.0 && at > 0.0 {
            let (side, anchor) =
                if view.turn >= 0.0 { (0.0, Align2::RIGHT_CENTER) } else { (1.0, Align2::LEFT_CENTER) };
            tick(spot(side, at) + vec2(10.0 * side - 5.0, 0.0), anchor, label(1, [0.0, at]));
        }
    }
}

/// Names the axes and the bands of the experiment's matrix, where the beam puts them.
pub(super) fn bands(ui: &Ui, glass: Rect, picture: &Picture) {
    let (painter, font) = (ui.painter_at(glass), theme::sans((glass.height() / 28.0).clamp(11.0, 22.0)));
    let names = [
        ("tritons", [0.3, 0.54], 0.8),
        ("deuterons", [0.52, 0.31], 0.8),
        ("protons", [0.25, 0.14], 0.8),
        ("↑ energy lost in the thin detector, ΔE", [0.1, 0.96], 0.5),
        ("energy left, E →", [0.8, 0.035], 0.5),
    ];
    for (name, [x, y], light) in names {
        let at = glass.min + picture.projection.spot([x, y, 0.0]).into();
        painter.text(at, Align2::LEFT_CENTER, name, font.clone(), theme::shade(theme::PHOSPHOR, light));
    }
}

/// The channel or energy of a word along an axis, if the layout is the spectrum's own; otherwise its column or line.
fn scale_mark(layout: Layout, origin: Option<&Origin>, word: Address, axis: usize) -> String {
    let own = origin.filter(|origin| origin.spectrum.counts.is_matrix() != (layout == Layout::Lines1));
    let Some(origin) = own else { return <[usize; 2]>::from(layout.place(word))[axis].to_string() };
    let Some(channel) = origin.channels(word).map(|channels| channels[axis].first) else { return String::new() };
    match origin.spectrum.calibration.as_ref().filter(|_| layout == Layout::Lines1) {
        Some(calibration) => energy(calibration.energy(channel as f64), 0),
        None => channel.to_string(),
    }
}

fn energy(kev: f64, decimals: usize) -> String {
    let decimals = decimals + usize::from(kev.abs() < 30.0 && kev != 0.0);
    if kev < 4000.0 { format!("{kev:.decimals$} keV") } else { format!("{:.*} MeV", decimals + 1, kev / 1000.0) }
}

/// The channel and the count under the pen.
fn reading(display: &Display, origin: Option<&Origin>, word: Address) -> String {
    let own = format!("word {word}, Y {}", display.memory()[word].y.bits());
    let range = |channels: Channels| {
        if channels.first == channels.last { channels.first.to_string() } else { channels.to_string() }
    };
    let Some((origin, [x, y], count)) = origin.and_then(|it| Some((it, it.channels(word)?, amount(it.count(word)?))))
    else {
        return own;
    };
    let kev = origin.spectrum.calibration.as_ref().map(|it| it.energy((x.first + x.last) as f64 / 2.0));
    match origin.spectrum.counts.is_matrix() {
        true => format!("X {}, Y {}: {count} counts ({own})", range(x), range(y)),
        false => format!(
            "Channel {}{}: {count} counts ({own})",
            range(x),
            kev.map_or(String::new(), |kev| format!(", {}", energy(kev, 1)))
        ),
    }
}
