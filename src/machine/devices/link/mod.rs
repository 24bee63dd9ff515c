//! The link to the EL-X8, and the X-8 behind it.
//!
//! From the paper: conversations, the queue of openings, introductory sentences of 120 bits, and one data file
//! in each direction. The registers and the timing are our choice.
//!
//! The interface has four parts, each with a flag that interrupts. Pulse 1 skips on the flag, pulse 2 clears it.
//!
//! | Code | The flag means | Pulse 4 |
//! |---|---|---|
//! | 44 | The order is finished | `XORD`: gives the order at the address in AC |
//! | 45 | An introductory sentence has come | `XHEAR`: takes the next one into ten words at the address in AC |
//! | 46 | A data sentence or the file's end has come | `XREAD`: takes the next one to the address in AC |
//! | 47 | The PDP-8's opening has its turn | `XSTAT`: ORs the status into AC |
//!
//! An order is three words: its code, an address and a length. The codes are 1 open, 2 close, 3 say, 4 open file
//! (the length is its maximum), 5 send and 6 close file. The status is 4000 if the last order was refused, 2000 at
//! the end of the X-8's file, and the length of the last data sentence. Words move by data break, one in 20 µs
//! in each direction.

mod conversation;
mod drum;
mod log;
mod sentence;
#[cfg(test)]
mod tests;
mod watch;
mod x8;

use serde::{Deserialize, Serialize};

pub(crate) use self::conversation::{Conversation, Happening, Side};
use self::conversation::{Introduction, LONGEST_SENTENCE, Order, Refusal};
pub(crate) use self::drum::{Drum, Shown};
pub(crate) use self::log::{Log, Turn};
pub(crate) use self::sentence::{Record, Subject};
use self::x8::X8;
use super::{Bus, Device};
use crate::arch::{Address, Iot, MachineTime, Span, Word};

const WORD_TIME: Span = Span::from_micros(20);
const REFUSED: u16 = 0o4000;
const END_OF_FILE: u16 = 0o2000;

/// How far the PDP-8's order has come.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
enum Speaking {
    #[default]
    Idle,
    /// Its three words are to be fetched.
    Ordered(Address),
    /// Its sentence is being fetched.
    Fetching { code: Word, first: Address, length: u16, words: Vec<Word> },
    /// It waits for the X-8.
    Given,
}

/// Where a sentence of the X-8 goes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Room {
    first: Address,
    stored: u16,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
struct Flags {
    finished: bool,
    heard: bool,
    read: bool,
    opened: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Link {
    conversation: Conversation,
    x8: X8,
    log: Log,
    speaking: Speaking,
    hearing: Option<Room>,
    reading: Option<Room>,
    flags: Flags,
    refused: bool,
    /// The status of the last read.
    last_read: Word,
    next_step: Option<MachineTime>,
}

impl Link {
    #[cfg(test)]
    pub(crate) fn conversation(&self) -> &Conversation {
        &self.conversation
    }

    pub(crate) fn log(&self) -> &Log {
        &self.log
    }

    pub(crate) fn drum(&self) -> &Drum {
        &self.x8.drum
    }

    /// The histogram that the X-8 last sent to the display.
    pub(crate) fn shown(&self) -> Option<&Shown> {
        self.x8.shown.as_deref()
    }

    /// Makes a move in the conversation, with the log and the flags following it.
    fn converse<T>(
        &mut self,
        at: MachineTime,
        play: impl FnOnce(&mut Conversation, &mut dyn FnMut(Side, Happening)) -> T,
    ) -> T {
        play(&mut self.conversation, &mut |side, what| {
            self.flags.opened |= side == Side::Pdp8 && what == Happening::Opened;
            self.refused |= side == Side::Pdp8 && matches!(what, Happening::Refused(_));
            self.log.note(Turn { at, side, what });
        })
    }

    fn refuse(&mut self, refusal: Refusal, now: MachineTime) {
        self.converse(now, |_, tell| tell(Side::Pdp8, Happening::Refused(refusal)));
    }

    /// Brings the PDP-8's order one step on, and says whether there was one to take.
    fn speak(&mut self, bus: &mut Bus<'_>) -> bool {
        match &mut self.speaking {
            Speaking::Ordered(at) => {
                let [code, first, length] = [0, 1, 2].map(|place| bus.read(at.offset(place)));
                self.speaking =
                    Speaking::Fetching { code, first: first.address(), length: length.bits(), words: Vec::new() };
            }
            Speaking::Fetching { code, first, length, words } => {
                let order = match (code.bits(), Introduction::try_from(words.as_slice())) {
                    (1, _) => Ok(Order::Open),
                    (2, _) => Ok(Order::Close),
                    (3, Ok(sentence)) => Ok(Order::Say(sentence)),
                    (4, _) => Ok(Order::OpenFile { longest: *length }),
                    (5, _) if words.len() >= usize::from(*length) => Ok(Order::Send(std::mem::take(words))),
                    (6, _) => Ok(Order::CloseFile),
                    (3 | 5, _) if words.len() >= LONGEST_SENTENCE.into() => Err(Refusal::TooLong),
                    (3 | 5, _) => {
                        words.push(bus.read(first.offset(words.len() as i32)));
                        return true;
                    }
                    _ => Err(Refusal::Unknown),
                };
                self.speaking = Speaking::Given;
                match order {
                    Ok(order) => self.converse(bus.now(), |talk, tell| talk.give(Side::Pdp8, order, tell)),
                    Err(refusal) => self.refuse(refusal, bus.now()),
                }
            }
            Speaking::Given if self.conversation.waiting(Side::Pdp8).is_none() => {
                (self.speaking, self.flags.finished) = (Speaking::Idle, true);
            }
            Speaking::Idle | Speaking::Given => return false,
        }
        true
    }

    /// Stores one word of what the X-8 has waiting, or ends that sentence. Says whether it could.
    fn listen(&mut self, bus: &mut Bus<'_>) -> bool {
        let (room, flag, words, status) = match self.conversation.waiting(Side::X8) {
            Some(Order::Say(words)) => (&mut self.hearing, &mut self.flags.heard, &words[..], self.last_read.bits()),
            Some(Order::Send(words)) => (&mut self.reading, &mut self.flags.read, &words[..], words.len() as u16),
            Some(Order::CloseFile) => (&mut self.reading, &mut self.flags.read, &[][..], END_OF_FILE),
            _ => return false,
        };
        let Some(Room { first, stored }) = room else { return false };
        if let Some(word) = words.get(usize::from(*stored)).filter(|_| *stored < LONGEST_SENTENCE) {
            bus.write(first.offset((*stored).into()), *word);
            *stored += 1;
        } else {
            (*room, *flag, self.last_read) = (None, true, Word::new(status));
            self.converse(bus.now(), |talk, tell| talk.take(Side::X8, tell));
        }
        true
    }

    /// Lets the X-8 listen and speak, and says whether it did either.
    fn run_x8(&mut self, now: MachineTime) -> bool {
        let listens = self.x8.is_listening(now);
        let taken = listens.then(|| self.converse(now, |talk, tell| talk.take(Side::Pdp8, tell))).flatten();
        if let Some(order) = &taken {
            self.x8.hear(order, now);
        }
        let Some(order) = self.x8.speak(&self.conversation, now) else { return taken.is_some() };
        self.converse(now, |talk, tell| talk.give(Side::X8, order, tell));
        true
    }

    /// Pulse 4 of the three parts that take an address.
    fn load(&mut self, device: u8, first: Address, now: MachineTime) {
        match device {
            0o44 if self.speaking != Speaking::Idle => self.refuse(Refusal::Busy, now),
            0o44 => (self.speaking, self.refused) = (Speaking::Ordered(first), false),
            0o45 => self.hearing = Some(Room { first, stored: 0 }),
            _ => self.reading = Some(Room { first, stored: 0 }),
        }
        self.next_step = Some(self.deadline().min(now + WORD_TIME));
    }
}

impl Device for Link {
    fn iot(&mut self, iot: Iot, ac: &mut Word, now: MachineTime) -> bool {
        let flag = match iot.device() {
            0o44 => &mut self.flags.finished,
            0o45 => &mut self.flags.heard,
            0o46 => &mut self.flags.read,
            _ => &mut self.flags.opened,
        };
        let skip = iot.pulse(1) && *flag;
        *flag &= !iot.pulse(2);
        if iot.pulse(4) && iot.device() == 0o47 {
            *ac = *ac | self.last_read | Word::new(if self.refused { REFUSED } else { 0 });
        } else if iot.pulse(4) {
            self.load(iot.device(), std::mem::take(ac).address(), now);
        }
        skip
    }

    fn only_asks(&self, iot: Iot) -> bool {
        !iot.pulse(2) && (!iot.pulse(4) || iot.device() == 0o47)
    }

    fn deadline(&self) -> MachineTime {
        self.next_step.unwrap_or(MachineTime::NEVER)
    }

    fn wake(&mut self, bus: &mut Bus<'_>) {
        let now = bus.now();
        let moved = self.speak(bus) | self.run_x8(now) | self.listen(bus);
        self.next_step = Some(if moved { now + WORD_TIME } else { self.x8.deadline(now) });
    }

    fn interrupts(&self) -> bool {
        self.flags != Flags::default()
    }

    fn start_key(&mut self, _: MachineTime) {
        self.x8.hang_up();
        *self = Self { x8: std::mem::take(&mut self.x8), log: std::mem::take(&mut self.log), ..Self::default() };
    }
}
