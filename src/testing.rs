//! What tests all over the crate need.

use std::path::{Path, PathBuf};

use rand::SeedableRng;
use rand_pcg::Pcg64;

use crate::arch::{Address, MachineTime, Word};
use crate::machine::Input;
use crate::runner::{Command, Failure, Workstation};
use crate::script::{self, Console};

/// The folder of reference material beside the checkout.
pub(crate) fn shared() -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    assert!(folder.is_dir(), "this test needs the reference material in {}", folder.display());
    folder
}

/// The folder that an environment variable names.
pub(crate) fn folder_from(variable: &str) -> PathBuf {
    let folder = PathBuf::from(std::env::var_os(variable).unwrap_or_default());
    assert!(folder.is_dir(), "this test needs {variable} to name a folder");
    folder
}

/// The first PAL example in a page of the manual.
pub(crate) fn first_program(page: &str) -> &str {
    page.split("```").find_map(|block| block.strip_prefix("pal\n")).expect("the page should have a program")
}

pub(crate) fn seeded(seed: u64) -> Pcg64 {
    Pcg64::seed_from_u64(seed)
}

/// The seeds of a fuzzing test: `quick` of them, or that many times the number in `BOL8_FUZZ`.
pub(crate) fn fuzz_seeds(quick: u64) -> std::ops::Range<u64> {
    0..quick * std::env::var("BOL8_FUZZ").map_or(1, |times| times.parse().expect("BOL8_FUZZ should be a number"))
}

impl Workstation {
    /// A cold machine after a script.
    #[track_caller]
    pub(crate) fn after(script: &str) -> Self {
        let mut workstation = Self::default();
        workstation.script(script);
        workstation
    }

    /// Carries out a command to its end.
    pub(crate) fn execute(&mut self, command: Command) -> Result<(), Failure> {
        self.begin(command)?;
        while self.is_busy() {
            self.pursue(MachineTime::NEVER, None::<&mut ()>)?;
        }
        Ok(())
    }

    /// Runs a script that must succeed, and returns its standard output.
    #[track_caller]
    pub(crate) fn script(&mut self, script: &str) -> String {
        match self.try_script_in(Path::new(""), script) {
            Ok((out, _)) => out,
            Err(failure) => panic!("line {failure}\n{}", self.machine().devices.teletype.paper.text()),
        }
    }

    /// Runs a script that must fail, and returns `LINE: cause`.
    #[track_caller]
    pub(crate) fn failure_of(&mut self, script: &str) -> String {
        self.try_script_in(Path::new(""), script).expect_err("the script should fail")
    }

    /// Runs a script with its files in `folder`. Returns its standard output and its notices, or `LINE: cause`.
    pub(crate) fn try_script_in(&mut self, folder: &Path, script: &str) -> Result<(String, String), String> {
        let mut console = Console::new(Vec::new(), Vec::new());
        script::run(self, script, folder, &mut console).map_err(|error| error.to_string())?;
        Ok((String::from_utf8_lossy(&console.out).into(), String::from_utf8_lossy(&console.notices).into()))
    }

    /// Assembles PAL straight into core.
    #[track_caller]
    pub(crate) fn load_pal(&mut self, source: &str) -> crate::asm::Assembly {
        let assembly = crate::asm::assembled(source);
        self.input(Input::Deposit(assembly.program().words().collect()));
        assembly
    }

    pub(crate) fn word(&self, address: u16) -> Word {
        self.machine().core[Address::new(address)]
    }
}
