//! The folder of automatic saves.
//!
//! Every run of the window has a file of its own, so it never overwrites one that could still be resumed.
//! An empty `.worked` file beside a save says that the user did something in that session.

use std::cmp::Reverse;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// How many saves with work in them are kept. Of those that only ran by themselves, one is.
const MOST_KEPT: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Save {
    pub(super) path: PathBuf,
    written: SystemTime,
    pub(super) worked: bool,
}

pub(super) struct Autosaves {
    folder: PathBuf,
    /// The file that the emulation thread writes.
    own: PathBuf,
}

impl Autosaves {
    pub(super) fn usual_folder() -> io::Result<PathBuf> {
        let folders = directories::ProjectDirs::from("", "", "bol8");
        Ok(folders.ok_or_else(|| io::Error::other("there is no home folder"))?.data_local_dir().join("autosave"))
    }

    pub(super) fn open(folder: PathBuf) -> io::Result<Self> {
        fs::create_dir_all(&folder)?;
        Ok(Self { own: unused_name(&folder), folder })
    }

    pub(super) fn own(&self) -> &Path {
        &self.own
    }

    pub(super) fn holds(&self, path: &Path) -> bool {
        path.starts_with(&self.folder)
    }

    /// Leaves the present file to be resumed, for a new one.
    pub(super) fn renew(&mut self) {
        self.own = unused_name(&self.folder);
    }

    pub(super) fn mark_worked(&self) {
        mark(&self.own);
    }

    /// A place for work that is about to be replaced.
    pub(super) fn spare(&self) -> PathBuf {
        let path = unused_name(&self.folder);
        mark(&path);
        path
    }

    /// The saves that can be resumed: those with work in them first, and of those the latest first.
    pub(super) fn earlier(&self) -> Vec<Save> {
        let save = |entry: fs::DirEntry| {
            let path =
                Some(entry.path()).filter(|path| path.extension() == Some("bol8".as_ref()) && *path != self.own)?;
            Some(Save { written: entry.metadata().ok()?.modified().ok()?, worked: marker(&path).exists(), path })
        };
        let mut saves: Vec<_> = fs::read_dir(&self.folder).into_iter().flatten().flatten().filter_map(save).collect();
        saves.sort_by_key(|save| Reverse((save.worked, save.written, save.path.clone())));
        saves
    }

    /// Removes the oldest saves, but not `wanted`.
    pub(super) fn prune(&self, wanted: Option<&Path>) {
        let ours = |save: &Save| crate::media::file::label(&save.path).starts_with("session-");
        let (worked, idle): (Vec<_>, Vec<_>) = self.earlier().into_iter().filter(ours).partition(|save| save.worked);
        for Save { path, .. } in worked.iter().skip(MOST_KEPT).chain(idle.iter().skip(1)) {
            if wanted.and_then(Path::file_name) != path.file_name() && fs::remove_file(path).is_ok() {
                _ = fs::remove_file(marker(path));
            }
        }
    }
}

impl Save {
    /// Such as `5 minutes ago`.
    pub(super) fn age(&self) -> String {
        let seconds = self.written.elapsed().unwrap_or(Duration::ZERO).as_secs();
        match [("day", 86_400), ("hour", 3600), ("minute", 60)].into_iter().find(|(_, length)| seconds >= *length) {
            Some((unit, length)) if seconds / length == 1 => format!("1 {unit} ago"),
            Some((unit, length)) => format!("{} {unit}s ago", seconds / length),
            None => "a moment ago".into(),
        }
    }
}

fn unused_name(folder: &Path) -> PathBuf {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    folder.join(format!("session-{}-{}.bol8", now.as_micros(), std::process::id()))
}

fn marker(save: &Path) -> PathBuf {
    save.with_extension("worked")
}

/// If the marker cannot be written, neither can the save, and that is reported.
fn mark(save: &Path) {
    _ = fs::write(marker(save), []);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_in_which_nothing_was_done_never_push_out_work() {
        let folder = tempfile::tempdir().unwrap();
        let run = |worked: bool| {
            let saves = Autosaves::open(folder.path().to_owned()).unwrap();
            saves.prune(None);
            fs::write(saves.own(), []).unwrap();
            worked.then(|| saves.mark_worked());
            saves.own().to_owned()
        };
        fs::write(folder.path().join("mine.bol8"), []).unwrap();
        let worked: Vec<_> = (0..MOST_KEPT + 3).map(|_| run(true)).collect();
        (0..30).for_each(|_| drop(run(false)));
        let earlier = Autosaves::open(folder.path().to_owned()).unwrap().earlier();
        assert_eq!(earlier.first().map(|save| &save.path), worked.last());
        assert_eq!(earlier.iter().filter(|save| save.worked).count(), MOST_KEPT);
        assert_eq!(earlier.len(), MOST_KEPT + 3, "two idle runs and the user's own file");
    }
}
