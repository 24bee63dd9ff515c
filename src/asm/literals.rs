//! The pools of literals and links, which grow down from the end of each page.

use std::collections::BTreeMap;

use super::diagnostic::Fault;
use super::{Kind, Placed};
use crate::arch::{Address, Page};

/// The pools of one segment, by the address at which each one's first literal is loaded.
#[derive(Default)]
pub(super) struct Pools(BTreeMap<Address, Pool>);

#[derive(Default)]
struct Pool {
    literals: Vec<Placed>,
    /// How many more literals were asked for than a page can hold.
    refused: usize,
}

impl Pools {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Finds or adds `literal` in the pool that is loaded downwards from `literal.address`, and says how far
    /// below that it stands.
    pub(super) fn add(&mut self, literal: Placed) -> usize {
        let pool = self.0.entry(literal.address).or_default();
        let same = |known: &Placed| (known.word, known.relocation) == (literal.word, literal.relocation);
        pool.literals.iter().position(same).unwrap_or_else(|| {
            let depth = pool.literals.len();
            if depth == Page::WORDS {
                pool.refused += 1;
                return 0;
            }
            pool.literals.push(Placed { address: literal.address.offset(-(depth as i32)), ..literal });
            depth
        })
    }

    /// Appends the literals to `words`, and reports each page on which they meet.
    pub(super) fn place(self, words: &mut Vec<Placed>, faults: &mut Vec<Fault>) {
        for (top, pool) in self.0 {
            let lowest = top.offset(1 - pool.literals.len() as i32);
            let in_pool = |placed: &Placed| placed.kind != Kind::Literal && (lowest..=top).contains(&placed.address);
            if let Some(first) = words.iter().position(in_pool) {
                let run = words[first..].chunk_by(Placed::precedes).next().unwrap_or_default();
                let message = full_page(top.page(), run.len() + pool.refused);
                faults.push(Fault::error(words[first].place, format!("{message}: its literals begin at {lowest}")));
            } else if let (1.., Some(last)) = (pool.refused, pool.literals.last()) {
                faults.push(Fault::error(last.place, full_page(top.page(), pool.refused)));
            }
            words.extend(pool.literals.into_iter().rev());
        }
    }
}

impl Placed {
    /// Whether `next` is loaded at the address after this word's.
    pub(super) fn precedes(&self, next: &Self) -> bool {
        self.address.index() + 1 == next.address.index()
    }
}

pub(super) fn full_page(page: Page, excess: usize) -> String {
    format!("the page at {} is too full by {excess} word{}", page.first(), if excess == 1 { "" } else { "s" })
}
