//! The teletype's code: upper-case ASCII with bit 200 set.

/// The eighth channel, which the ASR-33 sets on every key.
pub(crate) const MARK: u8 = 0o200;
pub(crate) const CR: u8 = 0o215;
pub(crate) const LF: u8 = 0o212;
pub(crate) const ALT_MODE: u8 = 0o375;
pub(crate) const RUBOUT: u8 = 0o377;

/// The code that the keyboard sends for a host character, if it has such a key.
///
/// Lower case becomes upper case, Escape ALT MODE, and Backspace and Delete RUBOUT.
pub(crate) fn key_code(character: char) -> Option<u8> {
    match character {
        '\u{1b}' => Some(ALT_MODE),
        '\u{8}' | '\u{7f}' => Some(RUBOUT),
        '↑' => Some(b'^' | MARK),
        '←' => Some(b'_' | MARK),
        '‘' | '’' => Some(b'\'' | MARK),
        '“' | '”' => Some(b'"' | MARK),
        '–' | '−' => Some(b'-' | MARK),
        '\u{a0}' => Some(b' ' | MARK),
        c if c.is_ascii() => Some(c.to_ascii_uppercase() as u8 | MARK),
        _ => None,
    }
}

/// The keys that type pasted `text`: every kind of line end is one CR.
///
/// Fails with the first character for which there is no key.
pub(crate) fn pasted_keys(text: &str) -> Result<Vec<u8>, char> {
    let text = text.replace("\r\n", "\r").replace('\n', "\r");
    text.chars().map(|c| key_code(c).ok_or(c)).collect()
}

/// What a printed code adds to the transcript: bit 200 removed, NUL and RUBOUT dropped.
pub(crate) fn transcribed(code: u8) -> Option<u8> {
    Some(code & !MARK).filter(|c| !matches!(c, 0 | 0o177))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn host_keys_become_teletype_codes() {
        let codes = ['a', '\u{3}', '\u{1b}', '\u{8}', '\r'].map(key_code);
        assert_eq!(codes, [0o301, 0o203, ALT_MODE, RUBOUT, CR].map(Some));
        assert_eq!(pasted_keys("a\r\nb\n"), Ok(vec![0o301, CR, 0o302, CR]));
        assert_eq!(pasted_keys("né"), Err('é'));
    }
}
