//! The user's assembled sources, by which the debugger recognises programs in core.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::atlas::Profile;
use crate::asm::SourceMap;

/// Earlier versions are kept too, since a rewind or a tape that waits in the reader leaves them in core.
const MOST_SOURCES: usize = 32;

/// The latest first. It is cheap to clone.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sources(Arc<Vec<Arc<Profile>>>);

impl Sources {
    pub(crate) fn all(&self) -> &[Arc<Profile>] {
        &self.0
    }

    /// Whether this is a clone of `other`, which is quicker to tell than equality.
    pub(crate) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Puts `map` in front. If there is no room, the oldest that has a later version goes, or else the oldest.
    pub(crate) fn add(&mut self, map: &Arc<SourceMap>) {
        let mut all = vec![Arc::new(Profile::from(map.clone()))];
        all.extend(self.0.iter().filter(|known| known.map() != map).take(MOST_SOURCES).cloned());
        if all.len() > MOST_SOURCES {
            let has_later = |index: &usize| all[..*index].iter().any(|later| later.title() == all[*index].title());
            all.remove((0..all.len()).rev().find(has_later).unwrap_or(MOST_SOURCES));
        }
        self.0 = Arc::new(all);
    }
}
