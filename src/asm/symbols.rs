//! The symbols of one pass, and those of the pass before it for references that look ahead.

use std::collections::HashMap;

use super::value::Value;
use super::{Place, permanent};

/// The six characters of a symbol that count, in upper case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Name(u64);

impl Name {
    pub(super) const LENGTH: usize = 6;
    pub(super) const INDIRECT: Self = Self::new("I");
    pub(super) const PAGE_ZERO: Self = Self::new("Z");

    pub(super) const fn new(spelling: &str) -> Self {
        let (letters, mut packed, mut index) = (spelling.as_bytes(), 0, 0);
        while index < Self::LENGTH {
            packed = packed << 8 | if index < letters.len() { letters[index].to_ascii_uppercase() as u64 } else { 0 };
            index += 1;
        }
        Self(packed)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Label,
    /// Defined with `=`.
    Parameter,
    /// An instruction that takes an address.
    MemoryReference,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Symbol {
    pub(super) value: Value,
    pub(super) role: Role,
    /// Where its name stands in its definition. The assembler's own symbols have no place.
    pub(super) place: Option<Place>,
}

#[derive(Default)]
pub(super) struct Symbols {
    defined: HashMap<Name, Symbol>,
    earlier_pass: HashMap<Name, Symbol>,
    /// Whether `EXPUNGE` has taken the instructions away.
    pub(super) expunged: bool,
}

impl Symbols {
    pub(super) fn for_next_pass(self) -> Self {
        Self { earlier_pass: self.defined, ..Self::default() }
    }

    /// The first definition that came out otherwise than in the pass before, if there is one.
    pub(super) fn unsettled(&self) -> Option<Place> {
        let changed = self.defined.iter().filter(|(name, symbol)| self.earlier_pass.get(name) != Some(symbol));
        let gone = self.earlier_pass.iter().filter(|(name, _)| !self.defined.contains_key(name));
        changed.chain(gone).filter_map(|(_, symbol)| symbol.place).min()
    }

    pub(super) fn define(&mut self, name: Name, symbol: Symbol) {
        self.defined.insert(name, symbol);
    }

    /// The source's definition above this point.
    pub(super) fn above(&self, name: Name) -> Option<Symbol> {
        self.defined.get(&name).copied()
    }

    /// The source's definition, above this point or else below it.
    pub(super) fn in_source(&self, name: Name) -> Option<Symbol> {
        self.above(name).or_else(|| self.earlier_pass.get(&name).copied())
    }

    pub(super) fn permanent(&self, name: Name) -> Option<Symbol> {
        if self.expunged { None } else { permanent::find(name) }
    }

    pub(super) fn find(&self, name: Name) -> Option<Symbol> {
        self.in_source(name).or_else(|| self.permanent(name))
    }

    /// The source's symbols, in the order of their names.
    pub(super) fn sorted(&self) -> Vec<Symbol> {
        let mut symbols: Vec<_> = self.defined.iter().collect();
        symbols.sort_unstable_by_key(|(name, _)| **name);
        symbols.into_iter().map(|(_, symbol)| *symbol).collect()
    }
}
