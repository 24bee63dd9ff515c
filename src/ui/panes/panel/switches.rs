//! The row of paddles under the glass.

use egui::{Color32, Rect, Response, Role, Sense, Ui, WidgetInfo, pos2};

use super::face::{FIRST_BIT, Face, LEDGE, PITCH, column};
use super::keyboard::letter;
use crate::arch::Word;
use crate::machine::{Input, Key, Switches};
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{Tip, paint};

const TOP: f32 = LEDGE + 25.0;
const HEIGHT: f32 = 36.0;
const FIRST_KEY: f32 = 388.0;
const KEY_PITCH: f32 = 30.0;
/// How long a paddle takes to tip over, in seconds.
const TIPPING: f32 = 0.06;

const fn purpose(key: Key) -> &'static str {
    match key {
        Key::Start => "Clears the accumulator, the link and the devices' flags, and runs from the program counter.",
        Key::LoadAdd => "Copies the switch register to the program counter.",
        Key::Dep => "Stores the switch register at the program counter, and moves on to the next address.",
        Key::Exam => "Shows the word at the program counter, and moves on to the next address.",
        Key::Cont => "Runs on from where the machine stopped, clearing nothing.",
        Key::Stop => "Stops the processor after the present instruction.",
    }
}

/// The row as it is drawn in one frame, and what the operator did to it.
pub(super) struct Row<'a> {
    pub(super) face: &'a Face,
    pub(super) switches: Switches,
    /// A key that something other than the pointer is holding.
    pub(super) held: Option<Key>,
    pub(super) inputs: Vec<Input>,
    /// Whether one of the paddles has the keyboard.
    pub(super) focused: bool,
}

impl Row<'_> {
    pub(super) fn ui(&mut self, ui: &Ui, shell: &mut Shell<'_>, octal: bool) {
        self.fields(ui);
        self.register(ui, octal);
        shell.target("panel.switches", self.face.area(column(FIRST_BIT), TOP, 12.0 * PITCH, HEIGHT));
        for (place, key) in Key::ALL.into_iter().enumerate() {
            let slot = self.labelled(place, key.legend());
            shell.target(&format!("panel.{}", key.name()), slot);
            self.key(ui, slot, key);
        }
        let Switches { sing_step, sing_inst, .. } = self.switches;
        let latches = [
            (6, "SING STEP", "panel.sing-step", "memory cycle (T", sing_step, Input::SingStep(!sing_step)),
            (7, "SING INST", "panel.sing-inst", "instruction (I", sing_inst, Input::SingInst(!sing_inst)),
        ];
        for (place, legend, target, unit, up, flip) in latches {
            let slot = self.labelled(place, legend);
            shell.target(target, slot);
            let tip = format!("While this is up, START and CONT do one {unit} on the keyboard).");
            if self.latch(ui, slot, legend, &tip, key_colour(place), up) {
                self.inputs.push(flip);
            }
        }
    }

    fn fields(&mut self, ui: &Ui) {
        for (first, legend, name) in [(0, "DATA FIELD", "Data field"), (3, "INST FIELD", "Instruction field")] {
            self.face.heading(first..first + 3, LEDGE + 9.0, legend);
            for index in first..first + 3 {
                let (mask, name) = (0o40 >> index, format!("{name} switch {}", index - first));
                let tip = "Chooses a field of core on a larger machine. With 4K it is connected to nothing.";
                let up = self.switches.fields & mask != 0;
                if self.latch(ui, self.slot(index), &name, tip, group_colour(index), up) {
                    self.inputs.push(Input::FieldSwitches(self.switches.fields ^ mask));
                }
            }
        }
    }

    fn register(&mut self, ui: &Ui, octal: bool) {
        let word = self.switches.register.bits();
        self.face.heading(FIRST_BIT..FIRST_BIT + 12, LEDGE + 9.0, "SWITCH REGISTER");
        for bit in 0..12 {
            let (mask, index) = (0o4000 >> bit, FIRST_BIT + bit);
            let tip = format!("Bit {bit}, worth {mask:04o}. Up is 1.\nOr click the panel and type four octal digits.");
            if self.latch(ui, self.slot(index), &format!("Switch {bit}"), &tip, group_colour(index), word & mask != 0) {
                self.inputs.push(Input::Switches(Word::new(word ^ mask)));
            }
            if octal && bit % 3 == 1 {
                let digit = (word >> (10 - bit) & 7).to_string();
                self.face.read_out(pos2(column(index) + PITCH / 2.0 - 4.0, TOP - 6.0), &digit, 0.95);
            }
        }
    }

    /// A key that springs back. DEP is lifted, so that it is not pressed by accident; the others are pushed down.
    fn key(&mut self, ui: &Ui, slot: Rect, key: Key) {
        let response = ui.interact(slot, ui.make_persistent_id(key), Sense::click());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, key.legend()));
        let moved = response.is_pointer_button_down_on() || self.held == Some(key);
        self.paint(ui, &response, key_colour(key as usize), moved == (key == Key::Dep));
        if response.tip(&format!("{}\n{} while the panel has the keyboard.", purpose(key), letter(key))).clicked() {
            self.inputs.push(Input::Press(key));
        }
    }

    /// A switch that stays where it is put. Returns whether it was flipped.
    fn latch(&mut self, ui: &Ui, slot: Rect, name: &str, tip: &str, colour: Color32, up: bool) -> bool {
        let response = ui.interact(slot, ui.make_persistent_id(name), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Switch, true, up, name));
        self.paint(ui, &response, colour, up);
        response.tip(tip).clicked()
    }

    fn paint(&mut self, ui: &Ui, response: &Response, colour: Color32, up: bool) {
        self.focused |= response.has_focus();
        let tilt = 2.0 * ui.animate_bool_with_time(response.id, up, TIPPING) - 1.0;
        paint::paddle(&self.face.painter, response.rect, colour, tilt);
        paint::focus_ring(&self.face.painter, response);
    }

    fn slot(&self, index: usize) -> Rect {
        self.face.area(column(index), TOP, PITCH, HEIGHT)
    }

    /// Writes a key's legend, a word to the line, and gives the key's slot.
    fn labelled(&self, place: usize, legend: &str) -> Rect {
        for (line, word) in legend.rsplit(' ').enumerate() {
            self.face.legend(FIRST_KEY + KEY_PITCH * (place as f32 + 0.5), TOP - 6.5 - 9.5 * line as f32, word);
        }
        self.face.area(FIRST_KEY + KEY_PITCH * place as f32 + 3.0, TOP, KEY_PITCH - 6.0, HEIGHT)
    }
}

fn group_colour(index: usize) -> Color32 {
    [theme::PADDLE_BROWN, theme::PADDLE_WHITE][index / 3 % 2]
}

fn key_colour(place: usize) -> Color32 {
    [theme::PADDLE_BROWN, theme::PADDLE_WHITE][place / 2 % 2]
}
