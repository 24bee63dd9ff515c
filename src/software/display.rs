//! The programs for the display.
