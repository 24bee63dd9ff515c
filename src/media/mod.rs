//! Paper and magnetic tape images, and the host files that hold them.

pub(crate) mod file;
pub(crate) mod magtape;
pub(crate) mod paper;
pub(crate) mod program;
pub(crate) mod text;

/// "1 word", "2 words".
pub(crate) fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}
