//! WINDOW's file processes, read from the table in each protocol's first page.
//!
//! The places are those of `assets/pal/include/window.pal`. Core may hold anything, so nothing in it is trusted.

use std::fmt;

use crate::arch::{Address, Page, Word};
use crate::machine::Core;
use crate::software::monikor::name_at;

/// The common words.
pub(super) const WNOW: Address = Address::new(0o164);
pub(super) const WGATE: Address = Address::new(0o165);
pub(super) const WRUN: Address = Address::new(0o166);
pub(super) const WSKIP: Address = Address::new(0o167);

/// Places in a protocol's first page.
const NAME: i32 = 0o13;
const WSIGN: i32 = 0o17;
const WRING: i32 = 0o20;
const WLIST: i32 = 0o30;
const WFAULT: i32 = 0o32;
const WVIEW: i32 = 0o33;
const WLAST: i32 = 0o34;
const WROWS: i32 = 0o35;

const SIGN: Word = Word::new(0o2711);
const SLOTS: u16 = 8;
const ROW_WORDS: i32 = 3;
const MOST_ROWS: i32 = 5;

/// One file on its way from an input, past a window routine, to each output in turn.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Process {
    /// The protocol's name.
    pub(crate) name: String,
    /// The protocol's first page, which tells the process from the others.
    pub(crate) page: Page,
    pub(crate) input: Channel,
    /// The name of the job whose window routine sees the records.
    pub(crate) window: Option<String>,
    pub(crate) outputs: Vec<Channel>,
    /// How many buffers it may have.
    pub(crate) buffers: usize,
    /// How many of those it has not taken. Of the rest, what no output holds is being filled by the input.
    pub(crate) free: usize,
    pub(crate) ending: Option<Ending>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Channel {
    /// Its job's name: DETECT, TAPE0, TAPE1, FROMX8, TOX8, PLOT, SCREEN or one of the user's.
    pub(crate) name: String,
    /// How many records it has passed on, modulo 4096.
    pub(crate) records: Word,
    /// The records that an output has not done with, the oldest first. It works on that one.
    pub(crate) queue: Vec<Buffer>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Buffer {
    pub(crate) page: Page,
    pub(crate) content: Content,
    /// The length of its record, 1 to 128.
    pub(crate) words: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Events,
    /// Heights for the display.
    Values,
    Header,
}

/// Why the input has been asked to end its file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// By STOP, or by the next run.
    Stopped,
    /// A channel has failed, or its tape is full.
    Failed,
}

/// The processes that are under way: the run first, and the others by name.
pub(crate) fn processes(core: &Core) -> Vec<Process> {
    let mut found: Vec<_> = Page::all().filter_map(|page| Process::read(core, page)).collect();
    found.sort_by_cached_key(|process| (!process.is_the_run(core), process.name.clone()));
    found
}

impl Process {
    fn read(core: &Core, page: Page) -> Option<Self> {
        let at = |place| page.first().offset(place);
        let rows = |count| (0..count).map(move |row| at(WROWS + row * ROW_WORDS));
        let last = rows(MOST_ROWS).position(|row| row == core[at(WLAST)].address())?;
        let list = core[at(WLIST)].address();
        if core[at(WSIGN)] != SIGN || list.page() != page {
            return None;
        }
        let mut channels: Vec<Channel> = Vec::new();
        for row in rows(last as i32 + 1) {
            let records = core[row.offset(2)];
            let behind =
                channels.last().map_or(0, |before| before.records.bits().wrapping_sub(records.bits()) & 0o7777);
            let slots = (0..behind.min(SLOTS)).map(|n| at(WRING + i32::from((records.bits() + n) % SLOTS)));
            let queue = slots.filter_map(|slot| Buffer::read(core, core[slot])).collect();
            channels.push(Channel { name: name_at(core, core[row.offset(1)].address()), records, queue });
        }
        let name = name_at(core, at(NAME));
        let view = core[at(WVIEW)].address();
        let has_window = view.bits() != 0 && core[view] != Word::ZERO;
        let buffers = Some(core[list.offset(1)].bits() & 0o3777).filter(|count| (1..SLOTS).contains(count));
        let buffers = buffers.unwrap_or(SLOTS);
        Some(Self {
            window: has_window.then(|| if view == WGATE { "GATE".to_owned() } else { name.clone() }),
            name,
            page,
            input: channels.remove(0),
            outputs: channels,
            buffers: buffers.into(),
            free: core[at(WROWS)].bits().min(buffers).into(),
            ending: match core[at(WFAULT)] {
                Word::ZERO => None,
                fault if fault.has(1) => Some(Ending::Failed),
                _ => Some(Ending::Stopped),
            },
        })
    }

    /// Whether this is the process that STOP would end.
    pub(crate) fn is_the_run(&self, core: &Core) -> bool {
        core[WNOW].address() == self.page.first().offset(WFAULT)
    }
}

/// As in `LIVE: DETECT > (GATE) > TAPE1 [2] > TOX8; 3 of 3 buffers taken`.
impl fmt::Display for Process {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.input.name)?;
        self.window.iter().try_for_each(|window| write!(f, " > ({window})"))?;
        for Channel { name, queue, .. } in &self.outputs {
            write!(f, " > {name}")?;
            if !queue.is_empty() {
                write!(f, " [{}]", queue.len())?;
            }
        }
        write!(f, "; {} of {} buffers taken", self.buffers - self.free, self.buffers)
    }
}

impl Buffer {
    /// The record that a slot points to. The end of the file has none.
    fn read(core: &Core, slot: Word) -> Option<Self> {
        let first = core[slot.address()];
        let content = match first.bits() & 0o7600 {
            0 => Content::Events,
            0o1000 => Content::Values,
            _ => Content::Header,
        };
        let words = usize::from(first.bits() & 0o177) + 1;
        (slot != Word::ZERO).then_some(Self { page: slot.address().page(), content, words })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_places_are_those_of_the_pal_source() {
        let live = crate::software::find("live").unwrap();
        let common = [("WNOW", WNOW), ("WGATE", WGATE), ("WRUN", WRUN), ("WSKIP", WSKIP)];
        let places = [("WSIGN", WSIGN), ("WRING", WRING), ("WLIST", WLIST), ("WFAULT", WFAULT), ("WVIEW", WVIEW)];
        let rows = [("WLAST", WLAST), ("WROWS", WROWS), ("WROW", ROW_WORDS), ("WMOST", MOST_ROWS)];
        let places = places.into_iter().chain(rows).map(|(symbol, place)| (symbol, Address::new(place as u16)));
        for (symbol, value) in places.chain(common) {
            assert_eq!(live.address(symbol), value, "{symbol}");
        }
    }
}
