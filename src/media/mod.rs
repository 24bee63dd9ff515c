//! Paper and magnetic tape images, and the host files that hold them.

pub(crate) mod file;
pub(crate) mod magtape;
pub(crate) mod paper;
pub(crate) mod program;
pub(crate) mod text;
