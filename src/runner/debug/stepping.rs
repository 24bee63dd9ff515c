//! Going forwards under the debugger: to a breakpoint, or by a step.

use crate::arch::{Address, Instruction, MachineTime, Opcode, Span};
use crate::machine::{Action, Core, Input, Key, Machine, Observer, Step};
use crate::runner::Workstation;
use crate::runner::goal::Aim;
use crate::session::breakpoints::{Breakpoint, Breakpoints};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum StepKind {
    /// One instruction, or the entry to the interrupt routine.
    Into,
    /// One instruction, with all of the subroutine that it calls and any interrupt in between.
    Over,
    /// The rest of the present subroutine or interrupt routine.
    Out,
}

/// A step that has not come back by then ends where it is.
const LONGEST_STEP: Span = Span::from_secs(600);
/// How many words of arguments and skip returns may follow a JMS.
const MOST_ARGUMENTS: i32 = 7;
const DEEPEST_NESTING: usize = 256;

/// Follows calls and returns until a step is complete.
#[derive(Debug)]
pub(in crate::runner) struct Stepper {
    kind: StepKind,
    left: u32,
    /// The calls made during this step that have not returned, the innermost last.
    calls: Vec<Call>,
    pub(in crate::runner) began_halted: bool,
}

#[derive(Debug)]
struct Call {
    entry: Address,
    returns_to: Address,
}

impl Stepper {
    /// Whether the last of the steps is complete.
    fn follow(&mut self, step: &Step, core: &Core) -> bool {
        let complete = match (self.kind, step.action) {
            (_, Action::Break(_)) => return false,
            (StepKind::Into, _) => true,
            (_, Action::Interrupt { from }) => self.enter(Address::new(0), from),
            (_, Action::Instruction { at, instruction, operand: Some((entry, _)), .. })
                if instruction.opcode() == Opcode::Jms =>
            {
                self.enter(entry, at.offset(1))
            }
            (_, Action::Instruction { instruction, pointer, .. }) => {
                self.leave(pointer.filter(|_| instruction.opcode() == Opcode::Jmp), step.pc, core)
            }
        };
        self.left -= u32::from(complete && self.left > 0);
        self.left == 0
    }

    fn enter(&mut self, entry: Address, returns_to: Address) -> bool {
        // A PDP-8 subroutine cannot be active twice, so an earlier call of it has been abandoned.
        if let Some(earlier) = self.calls.iter().skip(1).position(|call| call.entry == entry) {
            self.calls.truncate(earlier + 1);
        }
        if self.calls.len() < DEEPEST_NESTING {
            self.calls.push(Call { entry, returns_to });
        }
        false
    }

    /// Takes an instruction that is no call, and perhaps a `JMP I through`.
    fn leave(&mut self, through: Option<Address>, pc: Address, core: &Core) -> bool {
        let Some(outermost) = self.calls.first().map(|call| call.entry) else {
            return self.kind == StepKind::Over || through.is_some_and(|entry| is_return(entry, pc, core));
        };
        // A supervisor resumes its caller through another word than the entry.
        let returned = |call: &Call| through.is_some_and(|pointer| pointer == call.entry || pc == call.returns_to);
        if let Some(depth) = self.calls.iter().position(returned) {
            self.calls.truncate(depth);
        }
        self.kind == StepKind::Over && self.calls.is_empty() && outermost != Address::new(0)
    }
}

/// Whether a jump through `entry` to `pc` leaves a subroutine: a JMS to that entry stands just before `pc`.
fn is_return(entry: Address, pc: Address, core: &Core) -> bool {
    let calls_entry = |at: Address| {
        let instruction = Instruction(core[at]);
        let direct = instruction.direct_address(at);
        instruction.opcode() == Opcode::Jms
            && entry == if instruction.is_indirect() { core[direct].address() } else { direct }
    };
    entry == Address::new(0) || (1..=1 + MOST_ARGUMENTS).any(|back| calls_entry(pc.offset(-back)))
}

/// Stops a run at a breakpoint, or at the end of a step.
pub(in crate::runner) struct Debugger<'a> {
    breakpoints: &'a Breakpoints,
    stepper: Option<&'a mut Stepper>,
    stopped_at: Option<MachineTime>,
    hit: Option<&'a Breakpoint>,
}

impl<'a> Debugger<'a> {
    pub(in crate::runner) fn new(
        breakpoints: &'a Breakpoints,
        stepper: Option<&'a mut Stepper>,
        stopped_at: Option<MachineTime>,
    ) -> Self {
        Self { breakpoints, stepper, stopped_at, hit: None }
    }

    /// The breakpoint that was hit, in words.
    pub(in crate::runner) fn reason(&self) -> Option<String> {
        self.hit.map(|breakpoint| format!("breakpoint {} ({breakpoint})", breakpoint.number))
    }
}

impl Observer for Debugger<'_> {
    fn allows_skipping(&self) -> bool {
        self.stepper.as_ref().is_none_or(|stepper| stepper.kind == StepKind::Out || !stepper.calls.is_empty())
    }

    #[inline]
    fn stops_before(&mut self, machine: &Machine) -> bool {
        self.hit = self.breakpoints.hit_before(machine).filter(|_| self.stopped_at != Some(machine.now()));
        self.hit.is_some()
    }

    #[inline]
    fn stops_after(&mut self, step: &Step, machine: &Machine) -> bool {
        self.hit = self.hit.or_else(|| self.breakpoints.hit_after(step, machine));
        self.stepper.as_mut().is_some_and(|stepper| stepper.follow(step, &machine.core)) || self.hit.is_some()
    }
}

impl Workstation {
    /// Begins `count` steps. A halted machine is continued for them, and halted again.
    pub(super) fn step(&mut self, kind: StepKind, count: u32) {
        let began_halted = !self.machine().is_running();
        if began_halted {
            self.input(Input::Press(Key::Cont));
        }
        self.stopped_at = Some(self.machine().now());
        self.aim(Aim::Step(Stepper { kind, left: count, calls: Vec::new(), began_halted }), LONGEST_STEP);
    }

    pub(in crate::runner) fn finish_step(&mut self, halt_again: bool) {
        if self.held.is_none() {
            self.hold(self.machine().is_running().then(|| format!("the step did not end within {LONGEST_STEP}")));
        }
        if halt_again && self.machine().is_running() {
            self.input(Input::Press(Key::Stop));
        }
    }
}
