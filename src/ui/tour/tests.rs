//! Tours, taken by clicking.
