//! The window's colours, type and spacing.
//!
//! Instruments wear the colours of their materials. Tools are quiet and grey, so that lamps and traces stand out.

use egui::{Color32, Context, CornerRadius, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, Theme, vec2};

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

/// Behind and between the panes.
pub(crate) const DESK: Color32 = rgb(0x0f1012);
/// The ground of a pane.
pub(crate) const SURFACE: Color32 = rgb(0x1b1d21);
/// Buttons and cards on a pane.
pub(crate) const RAISED: Color32 = rgb(0x2a2d33);
/// Wells in a pane: plots, lists and text fields.
pub(crate) const SUNKEN: Color32 = rgb(0x121316);
/// The ground of the welcome strip and of a tour's bar.
pub(crate) const STRIP: Color32 = rgb(0x261f16);
/// Rules and outlines.
pub(crate) const LINE: Color32 = rgb(0x383c44);

pub(crate) const TEXT: Color32 = rgb(0xdcdad4);
pub(crate) const TEXT_STRONG: Color32 = rgb(0xfffdf7);
pub(crate) const TEXT_WEAK: Color32 = rgb(0x9a9ca3);

/// What is current, chosen or to be done next.
pub(crate) const ACCENT: Color32 = rgb(0xf2ac4a);
pub(crate) const GOOD: Color32 = rgb(0x7fcf8f);
pub(crate) const WARNING: Color32 = rgb(0xf0cd5d);
pub(crate) const ERROR: Color32 = rgb(0xff7a6b);
pub(crate) const INFO: Color32 = rgb(0x78b7ee);
/// Colours that tell apart curves, jobs or channels.
pub(crate) const SERIES: [Color32; 8] =
    [INFO, ACCENT, GOOD, rgb(0xc79bf2), rgb(0x5fd0c8), rgb(0xf28fb1), rgb(0xc5d66a), rgb(0xc9a285)];

/// The black glass of the front panel.
pub(crate) const GLASS: Color32 = rgb(0x08080a);
/// Lettering on an instrument.
pub(crate) const LEGEND: Color32 = rgb(0xece8dc);
/// Brushed aluminium trim.
pub(crate) const METAL: Color32 = rgb(0x9b9da1);
/// The painted steel of a cabinet.
pub(crate) const CABINET: Color32 = rgb(0x2e2c2a);
/// A lamp's filament at full heat.
pub(crate) const LAMP: Color32 = rgb(0xffc36b);
pub(crate) const PADDLE_BROWN: Color32 = rgb(0x9a5530);
pub(crate) const PADDLE_WHITE: Color32 = rgb(0xe4dcc6);
/// The trace on the display tube.
pub(crate) const PHOSPHOR: Color32 = rgb(0x8dffb0);
/// The teletype's roll.
pub(crate) const PAPER: Color32 = rgb(0xecd992);
/// An index card.
pub(crate) const CARD: Color32 = rgb(0xece5d2);
pub(crate) const INK: Color32 = rgb(0x28221c);
pub(crate) const RED_INK: Color32 = rgb(0xb8261a);
/// Oiled paper tape.
pub(crate) const TAPE: Color32 = rgb(0xe2c483);

/// The space between neighbours, and around the contents of a pane.
pub(crate) const GAP: f32 = 6.0;
/// The rounding of corners.
pub(crate) const RADIUS: f32 = 4.0;
/// The height of a button, and so of a toolbar.
pub(crate) const CONTROL: f32 = 20.0;

/// Fixed-width type. Sizes are rounded to half points, so that a pane being resized does not fill the font atlas.
pub(crate) fn mono(size: f32) -> FontId {
    FontId::monospace(type_size(size))
}

/// Proportional type, rounded like [`mono`].
pub(crate) fn sans(size: f32) -> FontId {
    FontId::proportional(type_size(size))
}

fn type_size(size: f32) -> f32 {
    ((size * 2.0).round() / 2.0).clamp(1.0, 200.0)
}

/// `colour` under more or less light: below 1 is darker, above 1 lighter.
pub(crate) fn shade(colour: Color32, light: f32) -> Color32 {
    if light <= 1.0 {
        Color32::BLACK.lerp_to_gamma(colour, light.max(0.0))
    } else {
        colour.lerp_to_gamma(Color32::WHITE, (light - 1.0).min(1.0))
    }
}

/// `colour` as light, which adds to whatever lies beneath it.
pub(crate) fn light(colour: Color32, strength: f32) -> Color32 {
    colour.gamma_multiply(strength.clamp(0.0, 1.0)).additive()
}

pub(crate) fn install(context: &Context) {
    // The fixed-width font has the arrows and Greek letters that the proportional one lacks.
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Monospace].clone();
    fonts.families.entry(FontFamily::Proportional).or_default().insert(1, fallbacks[0].clone());
    context.set_fonts(fonts);
    context.set_theme(Theme::Dark);
    // Ctrl-Q is a key of the teletype.
    context.options_mut(|options| options.quit_shortcuts.clear());
    context.style_mut_of(Theme::Dark, |style| {
        style.text_styles = [
            (TextStyle::Small, sans(11.0)),
            (TextStyle::Body, sans(13.0)),
            (TextStyle::Button, sans(13.0)),
            (TextStyle::Heading, sans(17.0)),
            (TextStyle::Monospace, mono(12.0)),
        ]
        .into();
        style.spacing.item_spacing = vec2(GAP, 4.0);
        style.spacing.button_padding = vec2(7.0, 2.0);
        style.spacing.interact_size.y = CONTROL;
        style.spacing.tooltip_width = 340.0;
        style.interaction.selectable_labels = false;
        colour(&mut style.visuals);
    });
}

fn colour(visuals: &mut egui::Visuals) {
    visuals.panel_fill = SURFACE;
    visuals.window_fill = shade(SURFACE, 1.02);
    visuals.window_stroke = Stroke::new(1.0, LINE);
    visuals.extreme_bg_color = SUNKEN;
    visuals.code_bg_color = SUNKEN;
    visuals.faint_bg_color = Color32::from_additive_luminance(6);
    visuals.weak_text_color = Some(TEXT_WEAK);
    visuals.hyperlink_color = INFO;
    visuals.warn_fg_color = WARNING;
    visuals.error_fg_color = ERROR;
    visuals.selection.bg_fill = SURFACE.lerp_to_gamma(ACCENT, 0.3);
    visuals.selection.stroke = Stroke::new(1.0, shade(ACCENT, 1.5));
    visuals.slider_trailing_fill = true;
    // A blinking cursor would repaint a window in which nothing else moves.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke.color = ACCENT;
    let widgets = &mut visuals.widgets;
    for (look, fill, outline, text) in [
        (&mut widgets.noninteractive, SURFACE, Stroke::new(1.0, LINE), TEXT),
        (&mut widgets.inactive, RAISED, Stroke::NONE, TEXT),
        (&mut widgets.hovered, shade(RAISED, 1.08), Stroke::new(1.0, shade(LINE, 1.2)), TEXT_STRONG),
        (&mut widgets.active, shade(RAISED, 1.14), Stroke::new(1.0, ACCENT), TEXT_STRONG),
        (&mut widgets.open, shade(RAISED, 1.05), Stroke::new(1.0, LINE), TEXT_STRONG),
    ] {
        (look.bg_fill, look.weak_bg_fill, look.bg_stroke, look.fg_stroke.color) = (fill, fill, outline, text);
        (look.corner_radius, look.expansion) = (CornerRadius::from(RADIUS), 0.0);
    }
    widgets.inactive.bg_fill = LINE;
}
