//! Which lines of an edited source are those of the text that was assembled.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp};

/// Two long texts with little in common get a rough match, and do not hold up the window.
const PATIENCE: Duration = Duration::from_millis(200);

/// The lines that two versions of a text share, and those that were changed in place. Lines count from 1.
#[derive(Debug, Clone, Default)]
pub(crate) struct LineMatch(Vec<Run>);

#[derive(Debug, Clone, Copy)]
struct Run {
    old: usize,
    new: usize,
    length: usize,
}

impl LineMatch {
    pub(crate) fn between(old: &str, new: &str) -> Self {
        let (old, new): (Vec<_>, Vec<_>) = (old.lines().collect(), new.lines().collect());
        let deadline = Some(Instant::now() + PATIENCE);
        let runs = similar::capture_diff_slices_deadline(Algorithm::Patience, &old, &new, deadline).into_iter();
        let run = |old, new, length| Run { old: old + 1, new: new + 1, length };
        let runs = runs.filter_map(|change| match change {
            DiffOp::Equal { old_index, new_index, len } => Some(run(old_index, new_index, len)),
            DiffOp::Replace { old_index, old_len, new_index, new_len } => {
                Some(run(old_index, new_index, old_len.min(new_len)))
            }
            DiffOp::Delete { .. } | DiffOp::Insert { .. } => None,
        });
        Self(runs.collect())
    }

    /// Where a line of the old text is now, unless it has been deleted.
    pub(crate) fn forward(&self, line: usize) -> Option<usize> {
        let run = self.0[..self.0.partition_point(|run| run.old <= line)].last()?;
        (line - run.old < run.length).then(|| run.new + (line - run.old))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_followed_through_insertions_changes_and_deletions() {
        let lines = LineMatch::between("A\nB\nC\nD\nE\nF", "NEW\nA\nB\nCHANGED\nD\nF");
        assert_eq!([1, 2, 3, 4, 5, 6, 7].map(|line| lines.forward(line).unwrap_or(0)), [2, 3, 4, 5, 0, 6, 0]);
    }
}
