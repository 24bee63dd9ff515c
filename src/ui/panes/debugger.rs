//! What the trace, core and source panes share: the atlas, the stepping buttons and keys, and breakpoints' marks.

use std::ops::Range;
use std::sync::Arc;

use egui::{Align, Id, Key, Modifiers, Painter, Pos2, Rect, ScrollArea, Stroke, Ui, vec2};

use crate::arch::Address;
use crate::runner::debug::{Command as Debug, StepKind, Watch};
use crate::runner::{Command, View};
use crate::session::atlas::Atlas;
use crate::session::breakpoints::{Breakpoint, Trigger};
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{Icon, IconButton};

/// The height of a line of a listing, and the size of its type.
pub(super) const ROW: f32 = 15.0;
pub(super) const TYPE: f32 = 11.0;

/// While the machine runs, core is surveyed anew after so many seconds.
const RESURVEY: f64 = 1.0;

type Shortcut = (Modifiers, Key);

/// In the order of their buttons.
const STEPS: [(Icon, &str, &str, Shortcut, Debug); 5] = [
    (
        Icon::PlayBack,
        "Run back",
        "Goes back to the last breakpoint (Shift+F7)",
        (Modifiers::SHIFT, Key::F7),
        Debug::BackToBreakpoint,
    ),
    (Icon::StepBack, "Step back", "Undoes one instruction (F7)", (Modifiers::NONE, Key::F7), Debug::StepBack(1)),
    (
        Icon::Step,
        "Step into",
        "Does one instruction (F11)",
        (Modifiers::NONE, Key::F11),
        Debug::Step(StepKind::Into, 1),
    ),
    (
        Icon::StepOver,
        "Step over",
        "Does one instruction, with the subroutine that it calls (F10)",
        (Modifiers::NONE, Key::F10),
        Debug::Step(StepKind::Over, 1),
    ),
    (
        Icon::StepOut,
        "Step out",
        "Finishes this subroutine (Shift+F10)",
        (Modifiers::SHIFT, Key::F10),
        Debug::Step(StepKind::Out, 1),
    ),
];

/// A row that a listing is to scroll to.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Jump(Option<usize>);

impl Jump {
    pub(super) const fn to(row: usize) -> Self {
        Self(Some(row))
    }

    /// Shows the rows of a listing that are in sight.
    pub(super) fn list(&mut self, ui: &mut Ui, rows: usize, show: impl FnOnce(&mut Ui, Range<usize>)) {
        ui.spacing_mut().item_spacing.y = 0.0;
        let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(ROW).animated(false);
        area.show_rows(ui, ROW, rows, |ui, shown| {
            // An offset given beforehand would bounce back, if the listing was shorter in the last frame.
            if let Some(row) = self.0.take() {
                let top = ui.max_rect().left_top() + vec2(0.0, (row as f32 - shown.start as f32) * ROW);
                ui.scroll_to_rect(Rect::from_min_size(top, vec2(0.0, ROW)), Some(Align::Center));
            }
            show(ui, shown);
        });
    }
}

/// Which programs lie where. One survey serves all panes.
pub(super) fn atlas(ui: &Ui, view: &View) -> Arc<Atlas> {
    let (id, now) = (Id::unique("atlas"), ui.input(|input| input.time));
    let (sources, core) = (&view.desk.sources, &view.machine().core);
    match ui.data(|data| data.get_temp::<(Arc<Atlas>, f64)>(id)) {
        Some((atlas, since)) if view.moving && now - since < RESURVEY || atlas.is_current(sources, core) => atlas,
        _ => {
            let atlas = Arc::new(Atlas::survey(sources, core));
            ui.data_mut(|data| data.insert_temp(id, (atlas.clone(), now)));
            atlas
        }
    }
}

pub(super) fn buttons(ui: &mut Ui, shell: &mut Shell<'_>) {
    for (icon, name, tip, _, command) in STEPS {
        if ui.add(IconButton::new(icon, name, tip)).clicked() {
            shell.send(Command::Debug(command));
        }
    }
    let view = shell.view;
    let (icon, name, command) = match (view.is_paused(), view.machine().is_running()) {
        (true, _) => (Icon::Play, "Go on running", Command::Pause(false)),
        (false, true) => (Icon::Pause, "Hold the machine", Command::Pause(true)),
        (false, false) => {
            (Icon::Play, "Continue from the halt", crate::machine::Input::Press(crate::machine::Key::Cont).into())
        }
    };
    if ui.add(IconButton::new(icon, name, "The clock stops at a breakpoint too (F4)")).clicked() {
        shell.send(command);
    }
}

/// Acts on the debugger's keys, whichever pane is in front.
pub(in crate::ui) fn keys(ui: &Ui, shell: &mut Shell<'_>) {
    // A key without Shift matches with it as well, so those with Shift go first.
    let (shifted, plain): (Vec<_>, Vec<_>) = STEPS.into_iter().partition(|(.., (modifiers, _), _)| modifiers.shift);
    for (.., (modifiers, key), command) in shifted.into_iter().chain(plain) {
        if ui.input_mut(|input| input.consume_key(modifiers, key)) {
            shell.send(Command::Debug(command));
        }
    }
}

/// The breakpoint that stops before the instruction at an address.
pub(super) fn breakpoint_at(view: &View, address: Address) -> Option<&Breakpoint> {
    view.desk.breakpoints.all().iter().find(|breakpoint| match &breakpoint.trigger {
        Trigger::Address(at) => *at == address,
        Trigger::Moving(landmark) => landmark.is_at(address, &view.machine().core),
        _ => false,
    })
}

/// Removes the breakpoint that is there, or else sets one.
pub(super) fn toggle(there: Option<&Breakpoint>, trigger: Trigger) -> Command {
    Command::Debug(there.map_or(Debug::Break(Watch::Known(trigger), Vec::new()), |it| Debug::Unbreak(Some(it.number))))
}

/// A red dot for a breakpoint, a ring for a disabled one, and a faint dot where a click would set one.
pub(super) fn paint_breakpoint(painter: &Painter, at: Pos2, breakpoint: Option<&Breakpoint>, is_hovered: bool) {
    match breakpoint {
        Some(breakpoint) if breakpoint.enabled => _ = painter.circle_filled(at, 4.0, theme::ERROR),
        Some(_) => _ = painter.circle_stroke(at, 3.5, Stroke::new(1.0, theme::ERROR)),
        None if is_hovered => _ = painter.circle_filled(at, 4.0, theme::ERROR.gamma_multiply(0.35)),
        None => {}
    }
}

/// Entries of a context menu, for a word of core.
pub(super) fn word_menu(ui: &mut Ui, shell: &mut Shell<'_>, address: Address) {
    let watch = |trigger| Debug::Break(Watch::Known(trigger), Vec::new());
    let entries = [
        ("Run back to the last write of", Debug::BackToWrite(address.into())),
        ("Break on a write of", watch(Trigger::Write { first: address, last: address })),
        ("Break on a read of", watch(Trigger::Read { first: address, last: address })),
    ];
    for (label, command) in entries {
        if ui.button(format!("{label} {address}")).clicked() {
            shell.send(Command::Debug(command));
        }
    }
}
