//! RadWare `.spe`: two Fortran records, in the byte order of the machine that wrote them.

use super::{channel_words, field};
use crate::media::text;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Counts, Spectrum};

/// The length of the first record, which stands before and after it.
const HEADER_LENGTH: u32 = 24;
const COUNTS: usize = 36;

type ByteOrder = fn([u8; 4]) -> u32;

pub(super) fn byte_order(bytes: &[u8]) -> Option<ByteOrder> {
    let frames = |order: &ByteOrder| [0, 28].iter().all(|at| field(bytes, *at, "").map(order) == Ok(HEADER_LENGTH));
    [u32::from_le_bytes as ByteOrder, u32::from_be_bytes].into_iter().find(frames)
}

pub(super) fn read(bytes: &[u8], order: ByteOrder) -> Result<Spectrum, Fault> {
    let size = |offset| field(bytes, offset, "its dimensions").map(|word| order(word) as usize);
    let (columns, rows) = (size(12)?, size(16)?.max(1));
    Counts::check_size(columns, rows)?;
    let values = channel_words(bytes, COUNTS, columns * rows)?.iter().map(|word| f32::from_bits(order(*word)).into());
    let title = excerpt(&text::decode(&field::<8>(bytes, 4, "its name")?));
    Ok(Spectrum { title, ..Spectrum::new("RadWare .spe", Counts::matrix(values.collect(), columns)?) })
}
