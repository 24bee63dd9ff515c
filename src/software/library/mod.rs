//! The system library tape.
