//! The paper tape readers and punches: the teletype's pair and the fast pair.

mod deck;
mod punch;
mod reader;
#[cfg(test)]
mod tests;

use egui::{Align, Layout, Rect, Ui, UiBuilder, vec2};

use super::Pane;
use crate::machine::{Punch, Reader};
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::Tip;

/// A pane at least this high shows both pairs.
const ROOM_FOR_ALL: f32 = 300.0;
const TALLEST_UNIT: f32 = 170.0;

/// A reader and the punch that goes with it.
struct Pair {
    name: &'static str,
    reader: Reader,
    punch: Punch,
    /// What stands before `reader` and `punch` in scripts.
    prefix: &'static str,
    /// The frames in a second of the reader and of the punch.
    rates: (u32, u32),
}

const PAIRS: [Pair; 2] = [
    Pair { name: "Teletype", reader: Reader::Teletype, punch: Punch::Teletype, prefix: "", rates: (10, 10) },
    Pair { name: "Fast", reader: Reader::Fast, punch: Punch::Fast, prefix: "fast-", rates: (300, 63) },
];

#[derive(Default)]
pub(super) struct PaperTapePane {
    /// Which pair shows in a small pane.
    front: usize,
    /// The length of each pair's tapes when they were last seen.
    seen: [(Option<usize>, bool); 2],
    readers: [reader::Hand; 2],
}

impl Pane for PaperTapePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        self.follow_the_work(shell);
        let all = ui.available_height() >= ROOM_FOR_ALL;
        ui.horizontal(|ui| {
            for (index, pair) in PAIRS.iter().enumerate().filter(|_| !all) {
                let tip = format!("The reader of {} frames a second, and its punch", pair.rates.0);
                ui.selectable_value(&mut self.front, index, format!("{} units", pair.name)).tip(&tip);
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| reader::load_button(ui, shell));
        });
        let shown = if all { 0..PAIRS.len() } else { self.front..self.front + 1 };
        let room = ui.available_rect_before_wrap();
        let pitch = ((room.height() + theme::GAP) / (2 * shown.len()) as f32).clamp(2.0 * theme::CONTROL, TALLEST_UNIT);
        for (row, index) in shown.flat_map(|index| [index; 2]).enumerate() {
            let (pair, is_reader) = (&PAIRS[index], row % 2 == 0);
            let name = format!("paper-tape.{}{}", pair.prefix, if is_reader { "reader" } else { "punch" });
            let rect =
                Rect::from_min_size(room.min + vec2(0.0, pitch * row as f32), vec2(room.width(), pitch - theme::GAP));
            shell.target(&name, rect);
            let ui = &mut ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
            if is_reader {
                reader::ui(ui, shell, pair, &mut self.readers[index]);
            } else {
                punch::ui(ui, shell, pair);
            }
        }
    }
}

impl PaperTapePane {
    /// A pair comes to the front when it gets a tape, or its punch is switched on.
    fn follow_the_work(&mut self, shell: &Shell<'_>) {
        let devices = &shell.view.machine().devices;
        for (index, pair) in PAIRS.iter().enumerate().rev() {
            let now =
                (devices.reader(pair.reader).reel().map(|reel| reel.frames.len()), devices.punch(pair.punch).is_on());
            let before = std::mem::replace(&mut self.seen[index], now);
            if now.0.is_some() && now.0 != before.0 || now.1 && !before.1 {
                self.front = index;
            }
        }
    }
}
