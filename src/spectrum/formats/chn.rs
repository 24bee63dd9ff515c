//! ORTEC `.Chn`: a header of 32 bytes, the counts, and perhaps a trailer of 512. All is little-endian.

use super::{channel_words, field, from_channel};
use crate::media::text;
use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{Calibration, Spectrum, number};

const HEADER: usize = 32;
const TICKS_A_SECOND: f64 = 50.0;
const LINEAR_TRAILER: i16 = -101;
const QUADRATIC_TRAILER: i16 = -102;
/// Where the trailer has the sample's description: a length, then the text.
const DESCRIPTION: usize = 320;

pub(super) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0xff, 0xff])
}

pub(super) fn read(bytes: &[u8]) -> Result<Spectrum, Fault> {
    let end = "the end of its .Chn header";
    let short = |offset| field(bytes, offset, end).map(|word| usize::from(u16::from_le_bytes(word)));
    let time = |offset| field(bytes, offset, end).map(|word| f64::from(u32::from_le_bytes(word)) / TICKS_A_SECOND);
    let (first, count) = (short(28)?, short(30)?);
    let values = channel_words(bytes, HEADER, count)?.iter().map(|word| f64::from(u32::from_le_bytes(*word)));
    let trailer = &bytes[HEADER + 4 * count..];
    Ok(Spectrum {
        real_seconds: number::seconds(time(8)?),
        live_seconds: number::seconds(time(12)?),
        calibration: calibration(trailer),
        title: description(trailer).unwrap_or_default(),
        ..Spectrum::new("ORTEC .Chn", from_channel(first, values.collect())?)
    })
}

fn calibration(trailer: &[u8]) -> Option<Calibration> {
    let count = match i16::from_le_bytes(*trailer.first_chunk()?) {
        LINEAR_TRAILER => 2,
        QUADRATIC_TRAILER => 3,
        _ => return None,
    };
    let words = channel_words(trailer, 4, count).ok()?;
    Calibration::stated(&words.iter().map(|word| f32::from_le_bytes(*word).into()).collect::<Vec<_>>(), 1.0)
}

fn description(trailer: &[u8]) -> Option<String> {
    let (length, rest) = trailer.get(DESCRIPTION..)?.split_first()?;
    Some(excerpt(&text::decode(rest.get(..usize::from(*length).min(63))?)))
}
