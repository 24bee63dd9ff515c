//! The host's keyboard as the ASR-33's.

use egui::{Event, Key, Modifiers};

use crate::arch::charset::{self, ALT_MODE, CR, LF, MARK, RUBOUT};

/// What an event of the host's keyboard means to the teletype.
#[derive(Debug, PartialEq)]
pub(super) enum Stroke {
    Keys(Vec<u8>),
    /// Text with a character for which the teletype has no key.
    Untypable(char),
    CopySelection,
    Paste,
    /// Rolls the paper on by so many lines, or back.
    Scroll(f32),
}

/// The legend on the ASR-33, the host's key, and the code.
pub(super) const SPECIAL_KEYS: [(&str, &str, u8); 7] = [
    ("RETURN", "Enter", CR),
    ("LINE FEED", "Shift+Enter", LF),
    ("RUB OUT", "Backspace", RUBOUT),
    ("ALT MODE", "Escape", ALT_MODE),
    ("CTRL C", "Ctrl+C", control(b'C')),
    ("CTRL G", "Ctrl+G", control(b'G')),
    ("CTRL V", "", control(b'V')),
];

/// `held` are the modifiers that are down. With `has_selection`, Ctrl-C copies and is not sent.
pub(super) fn stroke(event: &Event, held: Modifiers, has_selection: bool) -> Option<Stroke> {
    let for_window = held.shift || held.mac_cmd;
    let code = match event {
        Event::Text(text) | Event::Paste(text) => {
            return Some(charset::pasted_keys(text).map_or_else(Stroke::Untypable, Stroke::Keys));
        }
        Event::Copy if has_selection || for_window => return Some(Stroke::CopySelection),
        Event::Copy => control(b'C'),
        Event::Cut if !for_window => control(b'X'),
        Event::Key { key, pressed: true, modifiers, .. } => match key {
            Key::C if modifiers.ctrl && modifiers.shift => return Some(Stroke::CopySelection),
            Key::V if modifiers.ctrl && modifiers.shift => return Some(Stroke::Paste),
            Key::ArrowUp => return Some(Stroke::Scroll(-1.0)),
            Key::ArrowDown => return Some(Stroke::Scroll(1.0)),
            Key::PageUp => return Some(Stroke::Scroll(-10.0)),
            Key::PageDown => return Some(Stroke::Scroll(10.0)),
            _ => key_code(*key, *modifiers)?,
        },
        _ => return None,
    };
    Some(Stroke::Keys(vec![code]))
}

const fn control(character: u8) -> u8 {
    character & 0o37 | MARK
}

fn key_code(key: Key, modifiers: Modifiers) -> Option<u8> {
    match key {
        Key::Enter if modifiers.shift => Some(LF),
        Key::Enter => Some(CR),
        Key::Escape => Some(ALT_MODE),
        Key::Backspace | Key::Delete => Some(RUBOUT),
        Key::Tab if modifiers.is_none() => Some(control(b'I')),
        // Ctrl with Alt is how some keyboards reach ordinary characters.
        _ if !modifiers.ctrl || modifiers.shift || modifiers.alt => None,
        Key::Space => Some(control(b'@')),
        _ => match key.symbol_or_name().as_bytes() {
            [character @ b'A'..=b']'] => Some(control(*character)),
            _ => None,
        },
    }
}
