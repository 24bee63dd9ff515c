//! The workstation as other programs see it. Whatever has no method here has a script verb.

use std::path::Path;

use crate::arch::charset::pasted_keys;
use crate::arch::{Address, MachineTime, Span, Word};
use crate::machine::{Input, Key};
use crate::runner::{self, Command, Failure, TapeSource};
use crate::script::{self, Console};
use crate::session;

/// Why something could not be done, in words for the user.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

/// The PDP-8 with all its peripherals. Its clock moves only when it is told to run, and then at full speed.
#[derive(Debug, Default)]
pub struct Workstation {
    inner: runner::Workstation,
    console: Console<Vec<u8>, Vec<u8>>,
}

impl Workstation {
    /// A cold machine: core zero, halted.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Goes on from the content of a `.bol8` file.
    ///
    /// # Errors
    /// If the bytes are no saved session, are damaged, or come from a newer bol8.
    pub fn restore(saved: &[u8]) -> Result<Self, Error> {
        let mut workstation = Self::new();
        workstation.inner.replace(session::file::decode(saved).map_err(Error::new)?);
        Ok(workstation)
    }

    /// The content of a `.bol8` file.
    ///
    /// # Errors
    /// If the session is past the size limit.
    pub fn save(&self) -> Result<Vec<u8>, Error> {
        session::file::encode(&self.inner.session()).map_err(Error::new)
    }

    /// Runs a script, whose paths start from the current folder.
    ///
    /// # Errors
    /// The script's first failure, as `LINE: cause`.
    pub fn script(&mut self, text: &str) -> Result<(), Error> {
        script::run(&mut self.inner, text, Path::new(""), &mut self.console).map_err(Error::new)
    }

    /// Puts a SHRIMP, BIN or RIM tape straight into core.
    ///
    /// # Errors
    /// If the tape is not sound. Core is then unchanged.
    pub fn load(&mut self, tape: &[u8]) -> Result<(), Error> {
        let source = TapeSource::Bytes { name: "tape".into(), bytes: tape.into() };
        self.carry_out(Command::Load { source, start: false }).map_err(Error::new)
    }

    /// Queues keys at the teletype. A line end is the RETURN key.
    ///
    /// # Errors
    /// If the teletype has no key for a character. Nothing is then typed.
    pub fn type_text(&mut self, text: &str) -> Result<(), Error> {
        let keys = pasted_keys(text).map_err(|c| Error(format!("the teletype has no key for `{c}`")))?;
        self.input(Input::Keys(keys.into()));
        Ok(())
    }

    /// Sets the switch register.
    pub fn set_switches(&mut self, word: Word) {
        self.input(Input::Switches(word));
    }

    /// Presses a key of the front panel.
    pub fn press(&mut self, key: Key) {
        self.input(Input::Press(key));
    }

    /// Sets the PC and presses START.
    pub fn go(&mut self, address: Address) {
        self.input(Input::Go(address));
    }

    /// Stores a word directly.
    pub fn deposit(&mut self, address: Address, word: Word) {
        self.input(Input::Deposit([(address, word)].into()));
    }

    /// Runs until a halt or a breakpoint, or for `span` at most.
    pub fn run(&mut self, span: Span) {
        self.certainly(Command::Run(Some(span)));
    }

    /// The word at `address`.
    #[must_use]
    pub fn examine(&self, address: Address) -> Word {
        self.inner.machine().core[address]
    }

    /// The accumulator.
    #[must_use]
    pub fn ac(&self) -> Word {
        self.inner.machine().processor.ac
    }

    /// The link.
    #[must_use]
    pub fn link(&self) -> bool {
        self.inner.machine().processor.link
    }

    /// The program counter.
    #[must_use]
    pub fn pc(&self) -> Address {
        self.inner.machine().processor.pc
    }

    /// The machine's clock.
    #[must_use]
    pub fn now(&self) -> MachineTime {
        self.inner.machine().now()
    }

    /// Whether the RUN lamp is lit.
    #[must_use]
    pub fn is_running(&self) -> bool {
        self.inner.machine().is_running()
    }

    /// The teletype's print and the results of scripts since the last call, as `bol8 run` writes them.
    pub fn take_output(&mut self) -> String {
        take_text(&mut self.console.out)
    }

    /// The notices since the last call, one on a line.
    pub fn take_notices(&mut self) -> String {
        take_text(&mut self.console.notices)
    }

    fn input(&mut self, input: Input) {
        self.certainly(input.into());
    }

    fn certainly(&mut self, command: Command) {
        self.carry_out(command).expect("inputs and timed runs have no way to fail");
    }

    fn carry_out(&mut self, command: Command) -> Result<(), Failure> {
        self.console.carry_out(&mut self.inner, command)
    }
}

fn take_text(buffer: &mut Vec<u8>) -> String {
    String::from_utf8_lossy(&std::mem::take(buffer)).into_owned()
}
