//! Who had the processor, and how long handing it over took.

use super::tables::{ENTRY, Owner, PLACES, Tables};
use crate::arch::{Address, MachineTime, Opcode, Page, Span};
use crate::machine::{Action, Step};

/// MONIKOR's subroutines on page zero are over sooner than this. A longer stay there is the empty ring.
const LONGEST_ERRAND: Span = Span::from_micros(45);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Runner {
    /// By its header.
    Job(Address),
    /// Its calls and its interrupt routine.
    Monikor,
    Nobody,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Turn {
    pub(crate) runner: Runner,
    pub(crate) from: MachineTime,
    pub(crate) to: MachineTime,
}

/// Who ran when, from the moments at which the processor came to another page.
pub(crate) fn turns(tables: &Tables, moves: &[(MachineTime, Page)], now: MachineTime) -> Vec<Turn> {
    let ends = moves.iter().skip(1).map(|(time, _)| *time).chain([now]);
    let mut turns: Vec<Turn> = Vec::new();
    for (&(from, page), to) in moves.iter().zip(ends) {
        let runner = match (tables.pages[page.index()], PLACES.code.iter().find(|(own, _)| *own == page)) {
            (Owner::Job(header, _), _) | (_, Some(&(_, header))) => Runner::Job(header),
            _ if page.index() == 0 && to - from > LONGEST_ERRAND => Runner::Nobody,
            _ => Runner::Monikor,
        };
        match turns.last_mut() {
            Some(last) if last.runner == runner => last.to = to,
            _ => turns.push(Turn { runner, from, to }),
        }
    }
    turns
}

/// For each `JMS PASS`, the time from its start to the first instruction of the next active job.
///
/// One that an interrupt, a data break or the end of some job's wait came between is left out.
pub(crate) fn handovers<'a>(tables: &'a Tables, steps: &'a [Step]) -> impl Iterator<Item = Span> + 'a {
    let is_header = |at: Address| tables.pages[at.page().index()] == Owner::Job(at, 0);
    let address = |step: &Step| if let Action::Instruction { at, .. } = step.action { Some(at) } else { None };
    steps.iter().enumerate().filter_map(move |(index, call)| {
        let Action::Instruction { instruction, operand: Some((entry, _)), .. } = call.action else { return None };
        (instruction.opcode() == Opcode::Jms && is_header(entry)).then_some(())?;
        let mut ring = steps
            .get(index + 1..)?
            .iter()
            .skip_while(|step| [Some(entry.offset(1)), Some(PLACES.poll)].contains(&address(step)));
        is_header(address(ring.next()?)?.offset(-ENTRY)).then_some(())?;
        ring.next().filter(|first| address(first).is_some()).map(|first| first.time - call.time)
    })
}
