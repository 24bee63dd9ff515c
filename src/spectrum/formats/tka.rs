//! Canberra `.TKA`: a number a line. Live and real time stand in for channels 0 and 1.

use crate::spectrum::error::Fault;
use crate::spectrum::{Counts, MOST_CHANNELS, Spectrum, number};

pub(super) fn read(text: &str) -> Result<Spectrum, Fault> {
    let mut values = number::all(number::numbered(text), MOST_CHANNELS)?;
    let [live, real, _, ..] = &mut values[..] else {
        return Err(Fault::new(
            "a .TKA file has the live time, the real time and then counts, but this one is too short",
        ));
    };
    let [live_seconds, real_seconds] = [live, real].map(|time| number::seconds(std::mem::take(time)));
    Ok(Spectrum { live_seconds, real_seconds, ..Spectrum::new("Canberra .TKA", Counts::line(values)?) })
}
