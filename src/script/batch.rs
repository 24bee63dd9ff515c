//! Runs a script with no window, at full speed.

use std::io::{self, Write};
use std::path::Path;

use super::{ScriptError, parse_line};
use crate::arch::MachineTime;
use crate::runner::{Command, Failure, Output, Workstation};

/// Where a script's print and results go, and where its notices go.
#[derive(Debug, Default)]
pub(crate) struct Console<Out, Err> {
    pub(crate) out: Out,
    pub(crate) notices: Err,
    within_line: bool,
}

impl<Out: Write, Err: Write> Console<Out, Err> {
    pub(crate) fn new(out: Out, notices: Err) -> Self {
        Self { out, notices, within_line: false }
    }

    /// Carries out a command to its end, and shows its output as it comes.
    pub(crate) fn carry_out(&mut self, workstation: &mut Workstation, command: Command) -> Result<(), Failure> {
        let mut result = workstation.begin(command);
        loop {
            self.show(workstation.take_output()).map_err(|cause| Failure::about("cannot write the output", cause))?;
            result?;
            if !workstation.is_busy() {
                return Ok(());
            }
            result = workstation.pursue(MachineTime::NEVER, None::<&mut ()>);
        }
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
        parse_line(text, folder)?.into_iter().try_for_each(|command| console.carry_out(workstation, command))
    });
    // What was punched or recorded before a failure is kept too.
    let flushed = workstation.flush_files();
    result.and(flushed).map_err(|cause| ScriptError { line: last, cause })
}
