//! Users' text files, in the encodings that editors and spreadsheets write.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes a text file, and ends every line with one LF.
///
/// A byte-order mark decides. Without one the text is UTF-16 if every other byte is zero, else UTF-8
/// if it is valid as such, else Windows-1252. NULs and a final Ctrl-Z are dropped.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    let text = text.replace(['\0', '\u{feff}'], "").replace("\r\r\n", "\n").replace("\r\n", "\n");
    text.trim_end_matches('\u{1a}').replace('\r', "\n")
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(1024)];
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd, pairs) = (zeros(0), zeros(1), head.len() / 2);
    if odd * 2 > pairs && even * 8 < pairs {
        UTF_16LE
    } else if even * 2 > pairs && odd * 8 < pairs {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let files: [&[u8]; 5] =
            [b"\xef\xbb\xbf\xc2\xb5s\r\n", b"\xb5s\r", b"\xff\xfe\xb5\0s\0\n\0", b"\0\xb5\0s\0\n", b"\xc2\xb5s\n\x1a"];
        for file in files {
            assert_eq!(decode(file), "µs\n");
        }
    }
}
