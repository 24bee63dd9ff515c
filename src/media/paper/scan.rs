//! Finds the segments on a tape, among blank tape, lettering, labels and junk.

use super::dec::{FIRM_LEADER, Stretch};
use super::frames::{BLANK, LEADER, run_of};
use super::{Segment, shrimp};

/// The fewest frames that count as a program where no leader announces one.
const SHORTEST_UNANNOUNCED: usize = 6;

pub(super) fn segments(tape: &[u8]) -> Vec<Segment> {
    let mut segments: Vec<Segment> = Vec::new();
    let opening = run_of(BLANK, tape, 0);
    let mut at = opening;
    while at < tape.len() {
        let leader = run_of(LEADER, tape, at);
        let follows_segment = segments.last().is_some_and(|last| last.frames.end == at);
        let announced = leader >= FIRM_LEADER || leader > 0 && (at == opening || follows_segment);
        let start = at + leader;
        // Blank tape may stand between the leader and the program.
        let start = start + Some(run_of(BLANK, tape, start)).filter(|blanks| *blanks >= 4).unwrap_or(0);

        if let Some(segment) = shrimp::read(tape, start).filter(|segment| segment.damage.is_none()) {
            at = segment.frames.end;
            segments.push(segment);
            continue;
        }
        let mut stretch = Stretch::read(tape, start, 1);
        let mut found = stretch.sound().filter(|segment| announced || is_convincing(segment, at == opening));
        // What is not sound counts only where a leader, and nothing else, stands before it.
        if found.is_none() && announced && start == at + leader {
            // One wrong hole turns a blank frame into 200, which then is no trailer.
            let whole = Stretch::read(tape, start, if leader >= FIRM_LEADER { FIRM_LEADER } else { 1 });
            found = damaged(tape, start, &whole);
            if found.is_some() {
                stretch = whole;
            }
        }
        segments.extend(found);
        at = stretch.end;
    }
    segments
}

/// Whether a segment with no leader is more than chance.
fn is_convincing(segment: &Segment, opens_tape: bool) -> bool {
    let frames = segment.frames.len();
    if segment.checksum.is_some() { frames >= SHORTEST_UNANNOUNCED } else { frames >= if opens_tape { 8 } else { 32 } }
}

fn damaged(tape: &[u8], start: usize, stretch: &Stretch<'_>) -> Option<Segment> {
    // A BIN tape may open with three origins too, but it has no name, and no #7777 after its blocks.
    let is_shrimp = |segment: &Segment| {
        let ending = &tape[segment.frames.start..stretch.end.max(segment.frames.end)];
        !segment.program.name.is_empty() || ending.windows(2).any(|frames| frames == [0o177, 0o077])
    };
    let shrimp = shrimp::read(tape, start).filter(is_shrimp);
    shrimp.or_else(|| shrimp::headless(tape, start..stretch.end)).or_else(|| stretch.damaged())
}
