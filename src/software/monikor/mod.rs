//! Readers of MONIKOR's tables.
