//! The tracers.
