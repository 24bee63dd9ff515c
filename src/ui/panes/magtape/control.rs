//! The tape control: its registers, where the last record landed, and the switch for faults.

use egui::{Align, Button, Color32, Id, Layout, Popup, Rect, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use super::builder::Builder;
use crate::arch::Address;
use crate::machine::devices::magtape::{Fault, Injection, Mode, Status};
use crate::runner::magtape::Command;
use crate::ui::shell::{Action, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

/// The height of the registers and the bar together.
pub(super) const FULL_HEIGHT: f32 = 2.0 * theme::CONTROL + 6.0;

/// The status bits, the gravest first.
const BITS: [(Status, &str, Color32, &str); 9] = [
    (Status::TIMING, "Timing error", theme::ERROR, "The program did not answer the word flag within 120 µs"),
    (Status::PARITY, "Parity error", theme::ERROR, "A character was misread"),
    (Status::REFUSED, "Refused", theme::ERROR, "The unit had no tape or no ring, or the control was busy"),
    (Status::END_OF_TAPE, "End of tape", theme::WARNING, "The unit is past the end-of-tape marker"),
    (Status::BUSY, "Busy", theme::LAMP, "A command is under way"),
    (Status::BLANK, "Blank", theme::LAMP, "Nothing more is recorded"),
    (Status::MARK, "Tape mark", theme::LAMP, "There was no record: a tape mark, or blank tape"),
    (Status::LOAD_POINT, "Load point", theme::LAMP, "The unit is at the beginning of its tape"),
    (Status::WRITE_LOCK, "Write lock", theme::LAMP, "The unit's reel has no ring"),
];

pub(super) fn registers(ui: &mut Ui, shell: &Shell<'_>) {
    let control = &shell.view.machine().devices.magtape;
    let mode = match control.command().mode() {
        Mode::Normal => "normal ",
        Mode::Scatter => "scatter",
        Mode::Word => "word   ",
    };
    ui.horizontal(|ui| {
        for (name, value, tip) in [
            ("TA", control.address().to_string(), "The address of the next word"),
            ("TW", control.count().to_string(), "Minus the number of words still to move"),
            ("Mode", mode.to_owned(), "When a reading raises the word flag"),
            ("Status", control.status().word().to_string(), "The status register, as MTRS reads it"),
        ] {
            (widgets::caption(ui, name) | ui.monospace(value)).tip(tip);
            ui.add_space(theme::GAP);
        }
        for (bit, name, colour, tip) in BITS {
            if ui.available_width() > 100.0 {
                let heat = ui.ctx().animate_bool_with_time(Id::unique(("tape", name)), control.status().has(bit), 0.3);
                widgets::indicator(ui, name, colour, heat).tip(tip);
            }
        }
    });
}

pub(super) fn bar(ui: &mut Ui, shell: &mut Shell<'_>, builder: &mut Builder) {
    let row = vec2(ui.available_width(), theme::CONTROL);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let tip = "Start the SHRIMP loader on the tape loader, which reads the library loader from tape 0";
        if ui.button("Boot").tip(tip).clicked() {
            let boot = crate::runner::Command::from(Command::Boot);
            let text = "The program that is running will be stopped.";
            let is_running = shell.view.machine().is_running();
            shell.act(if is_running {
                Action::confirm("Boot from tape 0?", text, "Stop and boot", boot)
            } else {
                boot.into()
            });
        }
        if ui.button("Library…").tip("Build a library tape from paper tapes and PAL sources").clicked() {
            builder.is_open = true;
        }
        fault_switch(ui, shell);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            outcome(ui, shell);
            landings(ui, shell);
        });
    });
}

fn fault_switch(ui: &mut Ui, shell: &mut Shell<'_>) {
    let armed = shell.view.machine().devices.magtape.injection().map(|injection| injection.fault);
    let button = ui.add(Button::new("Fault").selected(armed.is_some()));
    let button = button.tip("Spoil the next reading once, and watch the program recover");
    shell.target("magtape.fault", button.rect);
    Popup::menu(&button).show(|ui| {
        for (fault, text, tip) in [
            (None, "No fault", "Call the fault off"),
            (Some(Fault::Parity), "A parity error", "The next word that is read has a speck of dust on it"),
            (Some(Fault::Late), "A late interrupt", "The next word flag comes too late, which gives the timing error"),
        ] {
            if ui.radio(armed == fault, text).tip(tip).clicked() {
                shell.send(Command::Inject(fault.map(|fault| Injection { fault, after: 0 })));
            }
        }
    });
}

/// How the last command ended, or else how many errors there have been.
fn outcome(ui: &mut Ui, shell: &mut Shell<'_>) {
    let control = &shell.view.machine().devices.magtape;
    let tally = control.unit(control.command().unit()).tally();
    let errors = tally.parity_errors.saturating_add(tally.timing_errors);
    let response = match BITS.into_iter().take(4).find(|(bit, ..)| control.status().has(*bit)) {
        Some((_, name, colour, tip)) => widgets::badge(ui, name, colour).tip(tip),
        None if errors > 0 => {
            let tip = format!("Parity errors {}, timing errors {}", tally.parity_errors, tally.timing_errors);
            widgets::badge(ui, &format!("{errors} error{}", if errors == 1 { "" } else { "s" }), theme::WARNING)
                .tip(&tip)
        }
        None => widgets::badge(ui, "No errors", theme::TEXT_WEAK).tip("Parity and timing errors show here"),
    };
    shell.target("magtape.status", response.rect);
}

/// Core as a bar, with the regions that the last record was read into.
fn landings(ui: &mut Ui, shell: &mut Shell<'_>) {
    let landings = shell.view.machine().devices.magtape.landings();
    ui.label(RichText::new("Read into").small().weak());
    let (rect, response) = ui.allocate_exact_size(vec2((ui.available_width() - 4.0).max(1.0), 12.0), Sense::hover());
    shell.target("magtape.landings", rect);
    let x = |index: usize| rect.left() + rect.width() * index as f32 / Address::COUNT as f32;
    ui.painter().rect_filled(rect, 2.0, theme::SUNKEN);
    for thousand in 1..8 {
        ui.painter().vline(x(thousand * 0o1000), rect.y_range(), (1.0, theme::LINE));
    }
    for landing in landings {
        let left = x(landing.first.index());
        let region = Rect::from_x_y_ranges(left..=x(landing.last.index() + 1).max(left + 1.0), rect.y_range());
        ui.painter().rect_filled(region, 1.0, theme::ACCENT);
    }
    let mut regions: Vec<_> = landings.iter().map(|landing| format!("{}-{}", landing.first, landing.last)).collect();
    regions.sort();
    regions.dedup();
    let text = match regions.is_empty() {
        true => "Core from 0000 to 7777. The regions that a record is read into light up.".to_owned(),
        false => format!("The last record was read into {}", regions.join(", ")),
    };
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &text));
    response.tip(&text);
}
