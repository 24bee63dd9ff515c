//! Working the panel from the host's keyboard.

use egui::{Event, Ui};

use crate::machine::{Input, Key, Switches};

/// How long a key that was typed is seen to move, in seconds.
const STROKE: f64 = 0.12;

/// The letter that presses a key.
pub(super) const fn letter(key: Key) -> char {
    ['S', 'L', 'D', 'E', 'C', 'H'][key as usize]
}

#[derive(Default)]
pub(super) struct Keyboard {
    /// The switches move only when there are four, so that a running program never reads half a number.
    digits: String,
    /// The key last typed, and when it springs back.
    typed: Option<(Key, f64)>,
}

impl Keyboard {
    /// Takes the typed text from this frame's events.
    pub(super) fn inputs(&mut self, ui: &Ui, mut switches: Switches) -> Vec<Input> {
        let (mut text, now) = (String::new(), ui.input(|input| input.time));
        ui.input_mut(|input| {
            input.events.retain(|event| {
                match event {
                    Event::Text(typed) | Event::Paste(typed) => text.push_str(typed),
                    Event::Key { key: egui::Key::Backspace, pressed: true, .. } => text.push('\u{8}'),
                    _ => return true,
                }
                false
            });
        });
        text.chars().filter_map(|typed| self.input(typed.to_ascii_uppercase(), &mut switches, now)).collect()
    }

    fn input(&mut self, typed: char, switches: &mut Switches, now: f64) -> Option<Input> {
        let flip = |switch: &mut bool| {
            *switch = !*switch;
            *switch
        };
        match typed {
            '0'..='7' => {
                self.digits.push(typed);
                let complete = (self.digits.len() == 4).then(|| std::mem::take(&mut self.digits))?;
                complete.parse().ok().map(Input::Switches)
            }
            '\u{8}' => self.digits.pop().and(None),
            'T' => Some(Input::SingStep(flip(&mut switches.sing_step))),
            'I' => Some(Input::SingInst(flip(&mut switches.sing_inst))),
            _ => {
                let key = Key::ALL.into_iter().find(|key| letter(*key) == typed)?;
                self.digits.clear();
                self.typed = Some((key, now + STROKE));
                Some(Input::Press(key))
            }
        }
    }

    pub(super) fn forget_digits(&mut self) {
        self.digits.clear();
    }

    /// The key that is still moving after it was typed.
    pub(super) fn held(&mut self, ui: &Ui) -> Option<Key> {
        let now = ui.input(|input| input.time);
        self.typed.take_if(|(_, until)| *until <= now);
        let (key, until) = self.typed?;
        ui.request_repaint_after_secs((until - now) as f32);
        Some(key)
    }

    /// What the top band says while the panel has the keyboard.
    pub(super) fn prompt(&self) -> String {
        if self.digits.is_empty() {
            "Type 4 octal digits  ·  L load add  ·  D dep  ·  E exam  ·  S start  ·  C cont  ·  H stop".into()
        } else {
            format!("Switches  {:_<4}", self.digits)
        }
    }
}
