//! Seeded random contents for core.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

use crate::arch::{Address, Word};
use crate::machine::devices::paper_tape::Reel;
use crate::machine::{Input, Machine, Reader};

/// Every device code that answers, the interrupt's among them.
const DEVICES: [u16; 19] =
    [0, 1, 2, 3, 4, 0o30, 0o31, 0o32, 0o35, 0o36, 0o37, 0o40, 0o41, 0o42, 0o43, 0o44, 0o45, 0o46, 0o47];

/// A core in which any word may stand, with many IOTs to real devices and few jumps and halts.
pub(crate) fn wild_core(rng: &mut Pcg64) -> Input {
    let mut word = || match rng.random_range(0..20) {
        0..=3 => 0o6000 | DEVICES.choose(rng).unwrap() << 3 | rng.random_range(0..8),
        4 => rng.random(),
        5 => 0o6001,
        6..=9 => 0o7000 | rng.random::<u16>() & 0o775,
        _ => rng.random_range(0..0o4200),
    };
    Input::Deposit(Address::all().map(|address| (address, Word::new(word()))).collect())
}

/// A running machine with a wild core, keys to read and tape in both readers.
pub(crate) fn wild_machine(rng: &mut Pcg64) -> Machine {
    let mut machine = Machine::default();
    machine.apply(&wild_core(rng));
    for reader in [Reader::Teletype, Reader::Fast] {
        let frames = (0..rng.random_range(0..40)).map(|_| rng.random()).collect();
        machine.apply(&Input::Mount(reader, Some(Reel::new("random", frames, 0))));
    }
    machine.apply(&Input::Keys((0..10).map(|_| rng.random()).collect()));
    machine.apply(&Input::Switches(Word::new(rng.random())));
    machine.apply(&Input::Go(Address::new(rng.random())));
    machine
}
