//! The page-status words, the ring and the queue. `docs/monikor.md` gives their layout.

use std::fmt;
use std::sync::LazyLock;

use super::{is_resident, program};
use crate::arch::{Address, Page, Word};
use crate::machine::Core;

/// Places in a job's header.
const SEMAPHORE: i32 = 2;
const NEXT: i32 = 3;
pub(super) const ENTRY: i32 = 4;
const CALLER: i32 = 7;
const FREE: i32 = 0o10;
const USERS: i32 = 0o11;
const KEEP: i32 = 0o12;
const NAME: i32 = 0o13;

/// To wait for a "semaphore" below this address is to wait for so many pages.
const FEWEST: u16 = 0o30;

/// MONIKOR's own addresses, from its source.
pub(super) struct Places {
    states: Address,
    ring: Address,
    queue: Address,
    /// The standard jobs, with their headers.
    pub(super) standard: [(&'static str, Address); 4],
    /// The pages that hold the code of a standard job, each with that job's header.
    pub(super) code: [(Page, Address); 6],
    semaphores: [(Address, &'static str); 7],
    /// The word of the ring at which MONIKOR looks for waits that have ended.
    pub(super) poll: Address,
}

pub(super) static PLACES: LazyLock<Places> = LazyLock::new(|| {
    let at = |symbol| program().address(symbol);
    let code = [
        ("LOADER", "LOADER"),
        ("RECORD", "LOADER"),
        ("TTY", "TTY"),
        ("PAPER", "COJOB"),
        ("COJOB", "COJOB"),
        ("OBEY", "COJOB"),
    ];
    let semaphores = [
        ("KEYS", "a key"),
        ("TTDONE", "the printer"),
        ("GIVEN", "a paper tape"),
        ("ORDER", "a name from COJOB"),
        ("ATFREE", "ATTACH"),
        ("MTFREE", "the tape control"),
        ("MTDONE", "the magnetic tape"),
    ];
    Places {
        states: at("STATES"),
        ring: at("RING"),
        queue: at("FIRST"),
        standard: ["COJOB", "ATTACH", "LOADER", "TTY"].map(|name| (name, at(name))),
        code: code.map(|(label, job)| (at(label).page(), at(job))),
        semaphores: semaphores.map(|(symbol, meaning)| (at(symbol), meaning)),
        poll: at("POLL"),
    }
});

/// What a page-status word says. A job goes by the address of its header.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Owner {
    Free,
    System,
    /// The loader is filling it.
    Loading,
    /// Taken with GETPA.
    Buffer(Address),
    /// With its place among the job's pages, from 0.
    Job(Address, u8),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum State {
    /// In the ring.
    Active,
    /// In the queue, for what the text says.
    Waiting(String),
    /// Until the job of this name has ended.
    Calling(String),
    Protected,
    /// It may be thrown out.
    Idle,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Job {
    pub(crate) name: String,
    pub(crate) header: Address,
    pub(crate) is_standard: bool,
    pub(crate) state: State,
    /// In the order of the job's source.
    pub(crate) pages: Vec<Page>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Tables {
    pub(crate) pages: [Owner; Page::COUNT],
    /// The standard jobs, and then the others by their first pages.
    pub(crate) jobs: Vec<Job>,
}

impl Owner {
    fn read(status: Word) -> Self {
        let (header, low) = (status.address().page().first(), status.bits() & 0o177);
        match (header.bits(), low) {
            (0, 0) => Self::Free,
            (0, 0o177) => Self::System,
            (0, _) => Self::Loading,
            (_, 0o100..) => Self::Buffer(header),
            (_, place) => Self::Job(header, place as u8),
        }
    }
}

impl Tables {
    /// The tables, if MONIKOR is in core.
    pub(crate) fn read(core: &Core) -> Option<Self> {
        let places = is_resident(core).then(|| &*PLACES)?;
        let pages: [_; Page::COUNT] = std::array::from_fn(|page| Owner::read(core[places.states.offset(page as i32)]));
        let loaded = Page::all().filter(|page| pages[page.index()] == Owner::Job(page.first(), 0));
        let mut names = places.standard.map(|(name, header)| (header, name.to_owned())).to_vec();
        names.extend(loaded.map(|page| (page.first(), name_at(core, page.first().offset(NAME)))));
        let named = |header| names.iter().find(|(known, _)| *known == header).map(|(_, name)| name.clone());
        let list = |head: Address| -> Vec<_> {
            let member =
                |link: Address| Some(core[link].address().offset(-ENTRY)).filter(|header| named(*header).is_some());
            std::iter::successors(member(head), |header| member(header.offset(NEXT))).take(names.len()).collect()
        };
        let (ring, queue) = (list(places.ring), list(places.queue));

        let awaited = |semaphore: Address| match places.semaphores.iter().find(|(at, _)| *at == semaphore) {
            Some((_, meaning)) => (*meaning).to_owned(),
            None if semaphore.bits() == 0 => "its turn".to_owned(),
            None if semaphore.bits() < FEWEST => crate::media::counted(semaphore.index(), "page"),
            None => named(semaphore.offset(-FREE)).unwrap_or_else(|| format!("semaphore {semaphore}")),
        };
        let job = |(index, (header, name)): (usize, &(Address, String))| {
            let is_standard = index < places.standard.len();
            let serves = |(other, _): &&(Address, String)| {
                core[other.offset(CALLER)].address() == *header && core[other.offset(FREE)] == Word::ZERO
            };
            // COJOB and ATTACH are never called, and keep other things in those words.
            let callee = names[2..].iter().find(serves);
            let state = match callee {
                _ if ring.contains(header) => State::Active,
                _ if queue.contains(header) => State::Waiting(awaited(core[header.offset(SEMAPHORE)].address())),
                Some((_, callee)) => State::Calling(callee.clone()),
                None if is_standard => State::Idle,
                // It is on its way from one list to the other.
                None if core[header.offset(USERS)] != Word::ZERO => State::Active,
                None if core[header.offset(KEEP)] != Word::ZERO => State::Protected,
                None => State::Idle,
            };
            let page_at = |place| Page::all().find(|page| pages[page.index()] == Owner::Job(*header, place));
            let pages = (0..Page::COUNT as u8).map_while(page_at).collect();
            Job { name: name.clone(), header: *header, is_standard, state, pages }
        };
        Some(Self { jobs: names.iter().enumerate().map(job).collect(), pages })
    }

    pub(crate) fn job(&self, header: Address) -> Option<&Job> {
        self.jobs.iter().find(|job| job.header == header)
    }

    pub(crate) fn named(&self, name: &str) -> Option<&Job> {
        self.jobs.iter().find(|job| job.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn count(&self, is_meant: impl Fn(&Owner) -> bool) -> usize {
        self.pages.iter().filter(|owner| is_meant(owner)).count()
    }
}

impl Job {
    /// Whether its pages do not follow one another.
    pub(crate) fn is_scattered(&self) -> bool {
        self.pages.windows(2).any(|pair| pair[0].index() + 1 != pair[1].index())
    }

    pub(crate) fn extent(&self) -> String {
        self.pages.iter().map(|page| page.first().to_string()).collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Active => f.write_str("active"),
            Self::Waiting(what) => write!(f, "waits for {what}"),
            Self::Calling(whom) => write!(f, "calls {whom}"),
            Self::Protected => f.write_str("protected"),
            Self::Idle => f.write_str("idle"),
        }
    }
}

/// Up to six characters of six bits.
pub(crate) fn name_at(core: &Core, first: Address) -> String {
    let codes = (0..3).flat_map(|place| core[first.offset(place)].halves()).take_while(|code| *code != 0);
    codes.map(|code| char::from(if code < 0o40 { code | 0o100 } else { code })).collect()
}
