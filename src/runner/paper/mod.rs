//! Looking at tapes, and converting paper tapes from one format to another.

mod subject;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

pub(crate) use self::subject::Survey;
use super::{Failure, Workstation};
use crate::media::file;
use crate::media::magtape::image;
use crate::media::paper::{self, Format, Listing};
pub(crate) use crate::session::Subject;

#[derive(Debug, Clone)]
pub(crate) enum Command {
    /// Prints what is on a tape, perhaps word by word.
    Inspect {
        subject: Subject,
        words: bool,
    },
    /// Puts a tape in the window's inspector.
    Show(Subject),
    Convert(Subject, Format, PathBuf),
}

impl From<Command> for super::Command {
    fn from(command: Command) -> Self {
        Self::Paper(command)
    }
}

pub(super) fn execute(workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
    // The tape may be a file that the machine is writing.
    workstation.flush_files()?;
    match command {
        Command::Inspect { subject, words } => {
            let text = subject.survey(workstation.machine())?.text(words);
            text.lines().for_each(|line| workstation.say(line));
        }
        Command::Show(subject) => show(workstation, subject)?,
        Command::Convert(subject, format, path) => {
            if let Some(loss) = convert(&subject.survey(workstation.machine())?, &subject.label(), format, &path)? {
                workstation.notice(loss);
            }
        }
    }
    Ok(())
}

fn show(workstation: &mut Workstation, mut subject: Subject) -> Result<(), Failure> {
    if let Subject::File(path) = &subject {
        subject = Subject::Bytes { name: file::label(path), bytes: file::read(path, image::LARGEST)?.into() };
    }
    if subject.source().is_some() {
        subject.survey(workstation.machine())?;
    }
    workstation.desk.inspected = subject;
    workstation.begin(super::Command::ShowPane("inspector".to_owned()))
}

/// Punches a tape anew into a file. Returns a line on what the new format could not hold, if anything.
pub(crate) fn convert(tape: &Survey, name: &str, format: Format, path: &Path) -> Result<Option<String>, Failure> {
    let Survey::Paper(listing) = tape else {
        return Err(Failure::about(name, "this is a magnetic tape; only paper tapes are converted"));
    };
    file::write(path, &paper::convert(&listing.frames, format).map_err(|cause| Failure::about(name, cause))?)?;
    Ok(loss(listing, format))
}

fn loss(listing: &Listing, format: Format) -> Option<String> {
    let segments = listing.contents.segments();
    (format != Format::Shrimp && segments.iter().any(|segment| segment.format == Format::Shrimp)).then(|| {
        format!(
            "a {format} tape holds only words, at their nominal addresses: no name, relocators or terminal instruction"
        )
    })
}
