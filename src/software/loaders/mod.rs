//! The loaders and the punch program.
