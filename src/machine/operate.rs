//! The operate instructions, on the link and accumulator as one 13-bit number.

const LINK: u32 = 0o10000;
const AC: u32 = 0o7777;
const BOTH: u32 = LINK | AC;

/// Group 1. The 1965 machine takes two steps: it clears and complements, then rotates or increments.
///
/// DEC left two combinations undefined. We rotate before incrementing, and OR a left with a right rotation;
/// FOCAL's probe of the processor and DEC's reader test both accept that.
#[inline(always)]
pub(super) const fn group1(instruction: u16, link_ac: u32) -> u32 {
    let mut value = link_ac;
    if instruction & 0o200 != 0 {
        value &= LINK;
    }
    if instruction & 0o100 != 0 {
        value &= AC;
    }
    if instruction & 0o040 != 0 {
        value ^= AC;
    }
    if instruction & 0o020 != 0 {
        value ^= LINK;
    }
    let places = if instruction & 0o002 != 0 { 2 } else { 1 };
    let left = value << places | value >> (13 - places);
    let right = value >> places | value << (13 - places);
    value = match instruction & 0o014 {
        0o004 => left,
        0o010 => right,
        0o014 => left | right,
        _ => value,
    };
    (value + (instruction & 1) as u32) & BOTH
}

/// Whether a group 2 instruction skips.
#[inline(always)]
pub(super) const fn skips(instruction: u16, link_ac: u32) -> bool {
    let condition = (instruction & 0o100 != 0 && link_ac & 0o4000 != 0)
        || (instruction & 0o040 != 0 && link_ac & AC == 0)
        || (instruction & 0o020 != 0 && link_ac & LINK != 0);
    condition != (instruction & 0o010 != 0)
}

/// CLA in group 2 or 3.
#[inline(always)]
pub(super) const fn clear(instruction: u16, link_ac: u32) -> u32 {
    if instruction & 0o200 != 0 { link_ac & LINK } else { link_ac }
}
