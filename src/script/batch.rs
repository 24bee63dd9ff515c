//! Runs a script with no window, at full speed.

use std::io::{self, Write};
use std::path::Path;

use super::{ScriptError, parse_line};
use crate::arch::MachineTime;
use crate::runner::{Failure, Output, Workstation};

/// Where a script's print and results go, and where its notices go.
pub(crate) struct Console<Out, Err> {
    pub(crate) out: Out,
    pub(crate) notices: Err,
    within_line: bool,
}

impl<Out: Write, Err: Write> Console<Out, Err> {
    pub(crate) fn new(out: Out, notices: Err) -> Self {
        Self { out, notices, within_line: false }
    }

    fn show(&mut self, outputs: Vec<Output>) -> io::Result<()> {
        for output in outputs {
            match output {
                Output::Printed(text) => {
                    self.within_line = text.last().map_or(self.within_line, |last| *last != b'\n');
                    self.out.write_all(&text)?;
                }
                Output::Line(line) => {
                    let lead = if std::mem::take(&mut self.within_line) { "\n" } else { "" };
                    writeln!(self.out, "{lead}{line}")?;
                }
                Output::Notice(text) => {
                    self.out.flush()?;
                    writeln!(self.notices, "notice: {text}")?;
                }
                Output::ShowPane(_) => {}
            }
        }
        self.out.flush()
    }
}

/// Carries out a script line by line, up to its end or its first failure. Paths are taken from `folder`.
pub(crate) fn run(
    workstation: &mut Workstation,
    text: &str,
    folder: &Path,
    console: &mut Console<impl Write, impl Write>,
) -> Result<(), ScriptError> {
    let mut last = 0;
    let result = (1..).zip(text.lines()).try_for_each(|(line, text)| {
        last = line;
        run_line(workstation, text, folder, console)
    });
    // What was punched or recorded before a failure is kept too.
    let flushed = workstation.flush_files();
    result.and(flushed).map_err(|cause| ScriptError { line: last, cause })
}

fn run_line(
    workstation: &mut Workstation,
    text: &str,
    folder: &Path,
    console: &mut Console<impl Write, impl Write>,
) -> Result<(), Failure> {
    for command in parse_line(text, folder)? {
        let mut result = workstation.begin(command);
        loop {
            console
                .show(workstation.take_output())
                .map_err(|cause| Failure::about("cannot write the output", cause))?;
            result?;
            if !workstation.is_busy() {
                break;
            }
            result = workstation.pursue(MachineTime::NEVER, None::<&mut ()>);
        }
    }
    Ok(())
}
