//! The rules of the conversation, tried on every ordering of both sides' moves.
//!
//! A conversation has few states, so the search goes on until no move leads to a new one. That covers the
//! orderings of every length.

use std::collections::BTreeSet;

use crate::arch::Word;
use crate::machine::devices::link::conversation::{Conversation, Happening, Order, Refusal, Side};

const SIDES: [Side; 2] = [Side::Pdp8, Side::X8];

fn give(talk: &mut Conversation, side: Side, order: Order) -> Vec<(Side, Happening)> {
    let mut told = Vec::new();
    talk.give(side, order, &mut |side, what| told.push((side, what)));
    told
}

fn orders() -> [Order; 7] {
    let send = |length| Order::Send(vec![Word::ZERO; length]);
    let say = Order::Say([Word::ZERO; 10]);
    [Order::Open, Order::Close, say, Order::OpenFile { longest: 2 }, send(2), send(3), Order::CloseFile]
}

fn reachable() -> BTreeSet<Conversation> {
    let mut seen = BTreeSet::new();
    let mut fresh = vec![Conversation::default()];
    while let Some(talk) = fresh.pop() {
        if !seen.insert(talk.clone()) {
            continue;
        }
        for side in SIDES {
            for order in orders() {
                let mut next = talk.clone();
                let refused = matches!(give(&mut next, side, order)[..], [(_, Happening::Refused(_))]);
                assert_eq!(refused, next == talk, "an order is refused, or it has an effect");
                fresh.push(next);
            }
            let mut next = talk.clone();
            next.take(side, &mut |_, _| {});
            fresh.push(next);
        }
    }
    seen
}

/// The moves that a side owes: to listen, to close its file, and to close its conversation.
fn duties(talk: &Conversation, listens: impl Fn(&Conversation, Side) -> bool) -> Vec<Conversation> {
    let mut moves = Vec::new();
    for side in SIDES {
        let mut next = [talk.clone(), talk.clone(), talk.clone()];
        if listens(talk, side) {
            next[0].take(side.other(), &mut |_, _| {});
        }
        give(&mut next[1], side, Order::CloseFile);
        give(&mut next[2], side, Order::Close);
        moves.extend(next.into_iter().filter(|next| next != talk));
    }
    moves
}

/// The states in which a conversation is open and no duty can be done.
fn dead_ends(listens: impl Fn(&Conversation, Side) -> bool + Copy) -> usize {
    reachable().iter().filter(|talk| **talk != Conversation::default() && duties(talk, listens).is_empty()).count()
}

#[test]
fn no_ordering_of_moves_leads_to_a_dead_end() {
    assert_eq!(dead_ends(|_, _| true), 0);
    // Nor can the duties go round in a circle: in whatever order they are done, all is closed in the end.
    let mut states = reachable();
    assert!(states.len() > 500, "{}", states.len());
    for _ in 0..20 {
        states = states.iter().flat_map(|talk| duties(talk, |_, _| true)).collect();
    }
    assert!(states.is_empty());
}

#[test]
fn sides_that_do_not_listen_while_they_speak_do_reach_a_dead_end() {
    assert_ne!(dead_ends(|talk, side| talk.waiting(side).is_none()), 0);
}

#[test]
fn nothing_is_said_and_no_file_is_open_outside_a_conversation() {
    let outside: Vec<_> = reachable().into_iter().filter(|talk| talk.opener().is_none()).collect();
    assert_eq!(outside, [Conversation::default()]);
}

#[test]
fn of_two_openings_at_once_the_second_queues_and_gets_its_turn() {
    for first in SIDES {
        for second in SIDES {
            let talk = &mut Conversation::default();
            assert_eq!(give(talk, first, Order::Open), [(first, Happening::Opened)]);
            assert_eq!(give(talk, second, Order::Open), [(second, Happening::Queued)]);
            let other = first.other();
            assert_eq!(give(talk, other, Order::Close), [(other, Happening::Refused(Refusal::NotOpener))]);
            assert_eq!(give(talk, first, Order::Close), [(first, Happening::Closed), (second, Happening::Opened)]);
        }
    }
}
