//! Paper tapes.
