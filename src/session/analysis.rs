//! The open spectrum, and how the tube is looked at.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Analysis {}

#[derive(Debug, Clone)]
pub(crate) enum Input {}

impl Analysis {
    pub(super) fn apply(&mut self, input: &Input) {
        match *input {}
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct TubeView {}
