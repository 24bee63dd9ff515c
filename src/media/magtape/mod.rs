//! Seven-track magnetic tape: what is recorded on it, its `.tap` image, and the library record.

pub(crate) mod image;
mod length;
pub(crate) mod library;
mod listing;
mod tape;
#[cfg(test)]
mod tests;

pub(crate) use length::Length;
pub(crate) use listing::{Content, Listing};
pub(crate) use tape::{Item, Parity, Record, Tape};
