//! Breakpoints. The host keeps them, so no program can tell that they are there.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::atlas::Landmark;
use crate::arch::{Address, Word};
use crate::machine::{Machine, Step};

/// Something in the machine that holds a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Cell {
    Core(Address),
    Ac,
    Link,
    Pc,
    Ma,
    Mb,
}

impl Cell {
    pub(crate) const REGISTERS: [Self; 5] = [Self::Ac, Self::Link, Self::Pc, Self::Ma, Self::Mb];

    pub(crate) fn read(self, machine: &Machine) -> Word {
        let processor = &machine.processor;
        match self {
            Self::Core(address) => machine.core[address],
            Self::Ac => processor.ac,
            Self::Link => Word::new(processor.link.into()),
            Self::Pc => processor.pc.word(),
            Self::Ma => processor.ma.word(),
            Self::Mb => processor.mb,
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Core(address) => return address.fmt(f),
            Self::Ac => "AC",
            Self::Link => "LINK",
            Self::Pc => "PC",
            Self::Ma => "MA",
            Self::Mb => "MB",
        })
    }
}

/// How two words, taken as unsigned, are compared.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Relation {
    pub(crate) const ALL: [Self; 6] =
        [Self::Equal, Self::Unequal, Self::Less, Self::AtMost, Self::Greater, Self::AtLeast];

    pub(crate) const fn symbol(self) -> &'static str {
        ["==", "!=", "<", "<=", ">", ">="][self as usize]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Condition {
    pub(crate) cell: Cell,
    pub(crate) relation: Relation,
    pub(crate) value: Word,
}

impl Condition {
    fn holds(&self, machine: &Machine) -> bool {
        let order = self.cell.read(machine).cmp(&self.value);
        match self.relation {
            Relation::Equal => order.is_eq(),
            Relation::Unequal => order.is_ne(),
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Greater => order.is_gt(),
            Relation::AtLeast => order.is_ge(),
        }
    }
}

/// What a breakpoint waits for. `Read` and `Write` stop after the instruction, the others before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Trigger {
    Address(Address),
    /// An instruction of a program that moves, wherever it is loaded.
    Moving(Landmark),
    Instruction {
        pattern: Word,
        mask: Word,
    },
    Read {
        first: Address,
        last: Address,
    },
    Write {
        first: Address,
        last: Address,
    },
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Breakpoint {
    pub(crate) number: u32,
    pub(crate) trigger: Trigger,
    /// All of them must hold.
    pub(crate) conditions: Vec<Condition>,
    pub(crate) enabled: bool,
}

/// Writes what follows `break` in a script.
impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |first, last| if first == last { format!("{first}") } else { format!("{first}-{last}") };
        match self.trigger {
            Trigger::Address(address) => write!(f, "{address}"),
            Trigger::Moving(landmark) => write!(f, "{landmark}"),
            Trigger::Instruction { pattern, mask } => write!(f, "instruction {pattern} mask {mask}"),
            Trigger::Read { first, last } => write!(f, "read {}", range(first, last)),
            Trigger::Write { first, last } => write!(f, "write {}", range(first, last)),
        }?;
        for (index, Condition { cell, relation, value }) in self.conditions.iter().enumerate() {
            write!(f, " {} {cell} {} {value}", if index == 0 { "if" } else { "and" }, relation.symbol())?;
        }
        Ok(())
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Breakpoints(Vec<Breakpoint>);

impl Breakpoints {
    pub(crate) fn all(&self) -> &[Breakpoint] {
        &self.0
    }

    pub(crate) fn any_enabled(&self) -> bool {
        self.0.iter().any(|breakpoint| breakpoint.enabled)
    }

    /// Adds a breakpoint, numbered one above the highest there is.
    pub(crate) fn add(&mut self, trigger: Trigger, conditions: Vec<Condition>) {
        let number = self.0.last().map_or(1, |last| last.number.saturating_add(1));
        self.0.push(Breakpoint { number, trigger, conditions, enabled: true });
    }

    pub(crate) fn get_mut(&mut self, number: u32) -> Option<&mut Breakpoint> {
        self.0.iter_mut().find(|breakpoint| breakpoint.number == number)
    }

    pub(crate) fn remove(&mut self, number: u32) {
        self.0.retain(|breakpoint| breakpoint.number != number);
    }

    /// The breakpoint that stops the machine before the instruction at the PC.
    #[inline]
    pub(crate) fn hit_before(&self, machine: &Machine) -> Option<&Breakpoint> {
        let pc = machine.processor.pc;
        self.first_hit(machine, |trigger| match *trigger {
            Trigger::Address(address) => address == pc,
            Trigger::Moving(ref landmark) => landmark.is_at(pc, &machine.core),
            Trigger::Instruction { pattern, mask } => (machine.core[pc].bits() ^ pattern.bits()) & mask.bits() == 0,
            Trigger::Read { .. } | Trigger::Write { .. } => false,
        })
    }

    /// The breakpoint that stops the machine after `step`.
    #[inline]
    pub(crate) fn hit_after(&self, step: &Step, machine: &Machine) -> Option<&Breakpoint> {
        self.first_hit(machine, |trigger| match *trigger {
            Trigger::Read { first, last } => step.accesses().any(|a| a.reads && (first..=last).contains(&a.address)),
            Trigger::Write { first, last } => step.accesses().any(|a| a.writes && (first..=last).contains(&a.address)),
            Trigger::Address(_) | Trigger::Moving(_) | Trigger::Instruction { .. } => false,
        })
    }

    #[inline]
    fn first_hit(&self, machine: &Machine, fires: impl Fn(&Trigger) -> bool) -> Option<&Breakpoint> {
        self.0.iter().find(|b| b.enabled && fires(&b.trigger) && b.conditions.iter().all(|c| c.holds(machine)))
    }
}
