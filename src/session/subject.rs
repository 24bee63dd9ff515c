//! Where a tape is that the user looks at.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Subject {
    #[default]
    Reader,
    FastReader,
    Punch,
    FastPunch,
    /// A session keeps a file's bytes instead, since opening it must read no other file.
    #[serde(skip)]
    File(PathBuf),
    Bundled(String),
    Bytes {
        name: String,
        bytes: Arc<[u8]>,
    },
}
