//! Numbers as instruments and spreadsheets write them.

use super::error::Fault;

/// No count is larger. Sums and squares of such numbers stay finite.
pub(super) const LARGEST: f64 = 1e30;

/// How a number was written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Digits alone.
    Whole,
    /// With a fraction or an exponent.
    Fraction,
    /// With thousands set apart beyond doubt, as in `1,234,567` or `1 234`.
    Grouped,
    /// As in `1,234` or `1.234`: read as a fraction, but perhaps a thousand times that.
    Doubtful,
}

/// A number with a decimal point or comma.
pub(super) fn parse(word: &str) -> Option<f64> {
    spelled(word).map(|(value, _)| value)
}

pub(super) fn spelled(word: &str) -> Option<(f64, Spelling)> {
    let word = word.trim();
    // An East Asian keyboard types ASCII's characters in full width.
    let narrow = |c: char| char::from_u32(u32::from(c).wrapping_sub(0xfee0)).filter(char::is_ascii_graphic);
    if !word.is_ascii() && word.chars().any(|c| narrow(c).is_some()) {
        return spelled(&word.chars().map(|c| narrow(c).unwrap_or(c)).collect::<String>());
    }
    let as_in_accounts = || word.strip_suffix('-').or_else(|| word.strip_prefix('(')?.strip_suffix(')'));
    let (sign, digits) = match word.strip_prefix(['-', '\u{2212}']).or_else(as_in_accounts) {
        Some(digits) => (-1.0, digits),
        None => (1.0, word.strip_prefix('+').unwrap_or(word)),
    };
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
        return None;
    }
    let (value, spelling) = if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        (digits.parse().ok()?, Spelling::Whole)
    } else {
        fraction(digits).or_else(|| Some((grouped(digits)?, Spelling::Grouped)))?
    };
    // Adding zero turns -0 into 0.
    (value <= LARGEST).then_some((sign * value + 0.0, spelling))
}

fn fraction(digits: &str) -> Option<(f64, Spelling)> {
    // Fortran writes the exponent of a double with a D.
    let foreign = || digits.replace(',', ".").replace(['D', 'd'], "e").parse().ok().filter(|_| !digits.ends_with(','));
    let value = digits.parse().ok().or_else(foreign)?;
    let doubtful = digits.split_once(['.', ',']).is_some_and(|(head, tail)| leads_groups(head) && is_group(tail));
    Some((value, if doubtful { Spelling::Doubtful } else { Spelling::Fraction }))
}

fn grouped(digits: &str) -> Option<f64> {
    let mark = digits.chars().find(|c| !c.is_ascii_digit()).filter(|c| ",.' \u{a0}\u{202f}\u{2019}".contains(*c))?;
    let (whole, decimals) = digits.split_once(|c| c != mark && (c == '.' || c == ',')).unwrap_or((digits, "0"));
    let mut groups = whole.split(mark);
    let regular = groups.next().is_some_and(leads_groups) && groups.all(is_group);
    regular.then(|| format!("{}.{decimals}", whole.replace(mark, "")).parse().ok())?
}

fn leads_groups(digits: &str) -> bool {
    (1..=3).contains(&digits.len()) && !digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_group(digits: &str) -> bool {
    digits.len() == 3 && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number of a channel, or a size.
pub(super) fn as_index(value: f64) -> Option<usize> {
    (value >= 0.0 && value.fract() == 0.0 && value < 1e9).then_some(value as usize)
}

/// The numbers that a text opens with, up to the first word that is none.
pub(super) fn leading(text: &str) -> Vec<f64> {
    text.split_whitespace().map_while(|word| parse(word.trim_end_matches([',', ';']))).take(64).collect()
}

/// All the words of some numbered lines, which must be numbers, and no more than `limit`.
pub(super) fn all<'a>(lines: impl Iterator<Item = (usize, &'a str)>, limit: usize) -> Result<Vec<f64>, Fault> {
    let mut values = Vec::new();
    for (line, text) in lines {
        for word in text.split_whitespace() {
            if values.len() == limit {
                return Err(Fault::in_line(line, format!("there are more numbers than the limit of {limit}")));
            }
            values.push(parse(word).ok_or_else(|| Fault::not_a_number(line, word))?);
        }
    }
    Ok(values)
}

/// The lines of a text, numbered from 1.
pub(super) fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines())
}

/// A measuring time. Instruments write zero for one that they do not know.
pub(super) fn seconds(value: f64) -> Option<f64> {
    (value > 0.0 && value <= LARGEST).then_some(value)
}
