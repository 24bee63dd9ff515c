//! From a source to core, to a reader or to a file.

use std::path::Path;

use super::{Destination, Launch, read};
use crate::arch::{Address, Instruction, Opcode, Page};
use crate::asm::{self, Assembly, Kind, Mobility};
use crate::machine::{Input, Key};
use crate::media::file;
use crate::media::program::Program;
use crate::runner::{Failure, TapeSource, Unit, Workstation};

impl Workstation {
    pub(super) fn assemble(
        &mut self,
        sources: &[TapeSource],
        to: &Destination,
        listing: Option<&Path>,
    ) -> Result<(), Failure> {
        let sources = match sources {
            [] => vec![self.front_document()?.source()],
            sources => sources.iter().map(read).collect::<Result<_, _>>()?,
        };
        let assembly = asm::assemble(&sources);
        if let Some(path) = listing {
            assembly.protect_sources(path)?;
            file::write(path, assembly.listing().as_bytes())?;
        }
        let outcome = self.deliver(&assembly, to)?;
        self.carry_breakpoints_over(assembly.map());
        self.desk.sources.add(assembly.map());
        for warning in assembly.diagnostics() {
            self.notice(format!("{}:{}: warning: {}", warning.file(), warning.line(), warning.message()));
        }
        self.notice(format!("{}: {} words {outcome}", sources[0].label(), assembly.size()));
        Ok(())
    }

    /// Sends the program on its way, and says where it is.
    fn deliver(&mut self, assembly: &Assembly, to: &Destination) -> Result<String, Failure> {
        match to {
            Destination::Core(page, launch) => self.deposit_program(assembly, *page, *launch),
            Destination::Reader(reader, format) => {
                let tape = TapeSource::Bytes { name: assembly.map().title(), bytes: assembly.tape(*format)?.into() };
                self.attach(Unit::Reader(*reader), &tape, false)?;
                Ok(format!("are in the reader, on a {format} tape"))
            }
            Destination::File(path, format) => {
                assembly.protect_sources(path)?;
                file::write(path, &assembly.tape(*format)?)?;
                Ok(format!("are on the {format} tape {}", path.display()))
            }
            Destination::Nowhere => Ok(assembly.loadable().map(|_| "are known to the debugger".to_owned())?),
        }
    }

    fn deposit_program(&mut self, assembly: &Assembly, page: Option<Page>, launch: Launch) -> Result<String, Failure> {
        let (nominal, map) = (assembly.loadable()?, assembly.map());
        if map.mobility == Mobility::Job {
            return Err(Failure::new(
                "a job gets its pages from MONIKOR: assemble it to the reader while MONIKOR runs",
            ));
        }
        let placed = |program: &Program| page.map_or_else(|| Ok(program.clone()), |page| program.relocated(page));
        let programs = nominal.iter().map(placed).collect::<Result<Vec<_>, _>>()?;
        let origin = |programs: &[Program]| programs.last().and_then(|last| last.words().next()).unwrap_or_default().0;
        let shift = i32::from(origin(&programs).bits()) - i32::from(origin(nominal).bits());
        let start = nominal_start(assembly, nominal);
        let moves = map.words.iter().any(|word| word.address == start && word.moves);
        let start = if moves { start.offset(shift) } else { start };

        self.input(Input::Deposit(programs.iter().flat_map(Program::words).collect()));
        Ok(match launch {
            Launch::Nothing => "are in core".to_owned(),
            Launch::Ready => {
                self.input(Input::Go(start));
                self.input(Input::Press(Key::Stop));
                format!("are in core, with the PC at {start}")
            }
            Launch::Start => {
                self.input(Input::Go(start));
                self.desk.paused = false;
                format!("are in core, and started at {start}")
            }
        })
    }
}

/// Where the terminal instruction jumps; or else the label `START`, 0200, or the first instruction.
fn nominal_start(assembly: &Assembly, programs: &[Program]) -> Address {
    let map = assembly.map();
    let loaded = |address: Address| map.words.iter().rfind(|word| word.address == address);
    let jump = programs.last().map(|last| Instruction(last.terminal)).filter(|jump| jump.opcode() == Opcode::Jmp);
    let by_terminal = jump.and_then(|jump| {
        let named = jump.direct_address(Address::new(0o7777));
        if jump.is_indirect() { loaded(named).map(|key| key.word.address()) } else { Some(named) }
    });
    let first = || map.words.iter().find(|word| word.kind == Kind::Instruction).or(map.words.first());
    by_terminal
        .or_else(|| map.symbol("START").filter(|symbol| symbol.label).map(|symbol| symbol.value.address()))
        .or_else(|| loaded(Address::new(0o200)).or_else(first).map(|word| word.address))
        .unwrap_or_default()
}
