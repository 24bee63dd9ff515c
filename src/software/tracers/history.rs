//! What the tracers report, against what the host sees.

use rand::RngExt;
use rand_pcg::Pcg64;

use super::random::{self, END, Habits};
use crate::arch::{Address, Page, Span, Word, charset};
use crate::asm::assembled;
use crate::machine::{Action, Input, Key, Machine, Observer, Step, Stop};
use crate::media::program::Program;
use crate::runner::Workstation;
use crate::software;
use crate::testing::{fuzz_seeds, seeded};

const START: Address = Address::new(0o200);

/// An instruction of the program, with the registers before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Executed {
    at: Address,
    instruction: Word,
    ac: Word,
    link: bool,
}

impl Executed {
    fn switches_the_interrupt(&self) -> bool {
        matches!(self.instruction.bits(), 0o6001 | 0o6002)
    }

    fn halts(&self) -> bool {
        self.instruction == Program::HALT
    }
}

/// Keeps the program's part of the history, and stops at each line feed.
#[derive(Default)]
struct Witness {
    history: Vec<Executed>,
    registers: (Word, bool),
    /// Whether the last instruction was the tracer's jump into the program.
    entered: bool,
    dummy_cycles: usize,
}

impl Observer for Witness {
    fn allows_skipping(&self) -> bool {
        true
    }

    fn stops_after(&mut self, step: &Step, _: &Machine) -> bool {
        let (ac, link) = std::mem::replace(&mut self.registers, (step.ac, step.link));
        match step.action {
            Action::Instruction { at, instruction, .. } => {
                // Address 1 holds the way into the tracer.
                if (START.bits()..END).contains(&at.bits()) {
                    self.history.push(Executed { at, instruction: instruction.0, ac, link });
                }
                self.entered = at.bits() >= END && step.pc.bits() < END;
                return instruction.0 == Word::new(0o6046) && ac.bits() as u8 == charset::LF;
            }
            Action::Interrupt { .. } => self.dummy_cycles += usize::from(self.entered),
            Action::Break(_) => {}
        }
        false
    }
}

/// Starts a short record, whose data breaks begin 30 ms later. It stands in for a second job.
const TAPE_JOB: &str = "INCLUDE magtape\n*1000; CLA; MTCF; MTLA; TAD (-50); MTLW; TAD (MTWRIT); MTLC; HLT";

/// Has the tape's data breaks fall around the end of the line feed that has just begun, when the tracer lets go.
fn disturb(machine: &mut Machine, rng: &mut Pcg64) {
    machine.run(machine.now() + Span::from_nanos(rng.random_range(68_000_000..69_000_000)));
    let tracer = machine.processor;
    machine.apply(&Input::SetPc(Address::new(END)));
    assert_eq!(machine.run(machine.now() + Span::from_millis(1)), Stop::Halt);
    machine.processor = tracer;
}

/// Runs to a halt, or for as long as lines are printed. With `tape`, data breaks go on.
fn watch(machine: &mut Machine, mut tape: Option<&mut Pcg64>) -> Witness {
    let mut witness = Witness::default();
    while machine.run_observed(machine.now() + Span::from_secs(10), &mut witness) == Stop::Observer {
        if let Some(rng) = tape.as_deref_mut() {
            disturb(machine, rng);
        }
    }
    witness
}

/// A machine with a random program and a tracer on a random page, and the same after an untraced run.
struct Trial {
    machine: Machine,
    tracer: Address,
    untraced: Machine,
    expected: Vec<Executed>,
}

impl Trial {
    fn new(rng: &mut Pcg64, tracer: &str, habits: Habits) -> Self {
        let tracer = software::named(tracer).unwrap().program().relocated(Page::new(rng.random_range(5..23))).unwrap();
        let mut machine = Workstation::after("tape0 new").machine().clone();
        for program in [assembled(&random::program(rng, habits)).program(), assembled(TAPE_JOB).program(), &tracer] {
            machine.apply(&Input::Deposit(program.words().collect()));
        }
        let mut untraced = machine.clone();
        untraced.apply(&Input::Go(START));
        let expected = watch(&mut untraced, None).history;
        assert!(expected.last().unwrap().halts());
        Self { machine, tracer: tracer.blocks[0].origin, untraced, expected }
    }

    fn printed(&self) -> Vec<String> {
        self.machine.devices.teletype.paper.text().lines().map(str::to_owned).collect()
    }

    #[track_caller]
    fn ends_as_untraced(&self, from: u16) {
        let end = |machine: &Machine| {
            let core: Vec<_> = (from..END).map(|address| machine.core[Address::new(address)]).collect();
            (machine.is_running(), machine.processor.ac, machine.processor.link, core)
        };
        assert_eq!(end(&self.machine), end(&self.untraced));
    }
}

/// Returns how many dummy cycles there were.
fn try_small_tracer(seed: u64, tape: bool) -> usize {
    let rng = &mut seeded(seed);
    let mut trial = Trial::new(rng, "tracer", Habits::Quiet);
    trial.machine.apply(&Input::Switches(START.word()));
    trial.machine.apply(&Input::Go(trial.tracer));
    let witness = watch(&mut trial.machine, tape.then_some(rng));

    let lines: Vec<_> = trial.expected.iter().map(|step| format!("{} {}", step.at, step.ac)).collect();
    assert_eq!(trial.printed(), lines, "seed {seed}");
    trial.expected.retain(|step| !step.switches_the_interrupt());
    assert_eq!(witness.history, trial.expected, "seed {seed}");
    assert_eq!(trial.machine.processor.pc, trial.untraced.processor.pc);
    trial.ends_as_untraced(3);
    witness.dummy_cycles
}

/// Returns how many dummy cycles there were.
fn try_chaser(seed: u64, habits: Habits, tape: bool) -> usize {
    let rng = &mut seeded(seed);
    let mut trial = Trial::new(rng, "chaser", habits);
    let keys = |text| Input::Keys(charset::pasted_keys(text).unwrap().into());
    trial.machine.apply(&keys("W 0\nI 0 7777\nG 200\n"));
    trial.machine.apply(&Input::Go(trial.tracer));
    let witness = watch(&mut trial.machine, tape.then_some(rng));

    let before =
        std::iter::once((Address::new(0), Word::ZERO)).chain(trial.expected.iter().map(|s| (s.at, s.instruction)));
    let line = |(step, (at, word)): (&Executed, (Address, Word))| {
        let letter = if step.halts() { 'H' } else { 'I' };
        format!("{letter} PC={} AT={at} IR={word} AC={} L={}", step.at, step.ac, u8::from(step.link))
    };
    let mut printed = trial.printed();
    printed.retain(|line| line.contains('='));
    assert_eq!(printed, trial.expected.iter().zip(before).map(line).collect::<Vec<_>>(), "seed {seed}");
    if habits == Habits::Quiet {
        trial.expected.retain(|step| !step.switches_the_interrupt() && !step.halts());
        assert_eq!(witness.history, trial.expected, "seed {seed}");
    }

    trial.machine.apply(&keys("R\n"));
    trial.machine.apply(&Input::Press(Key::Cont));
    watch(&mut trial.machine, None);
    assert_eq!(trial.machine.processor.pc, trial.untraced.processor.pc);
    trial.ends_as_untraced(0);
    witness.dummy_cycles
}

#[test]
fn the_small_tracer_reports_the_hosts_history() {
    assert_eq!(fuzz_seeds(12).map(|seed| try_small_tracer(seed, false)).sum::<usize>(), 0);
}

#[test]
fn the_small_tracer_reports_the_hosts_history_amid_data_breaks() {
    assert!(fuzz_seeds(12).map(|seed| try_small_tracer(seed, true)).sum::<usize>() >= 5);
}

#[test]
fn chaser_reports_the_hosts_history() {
    assert_eq!(fuzz_seeds(4).map(|seed| try_chaser(seed, Habits::Quiet, false)).sum::<usize>(), 0);
}

#[test]
fn chaser_reports_the_hosts_history_amid_data_breaks() {
    assert!(fuzz_seeds(6).map(|seed| try_chaser(100 + seed, Habits::Quiet, true)).sum::<usize>() >= 3);
}

#[test]
fn chaser_follows_a_program_that_has_a_flag_up_and_uses_the_borrowed_words() {
    for seed in fuzz_seeds(6) {
        try_chaser(seed, Habits::Awkward, seed % 2 == 1);
    }
}
