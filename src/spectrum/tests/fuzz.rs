//! Damaged files are read or refused, and what is read can be shown, fitted and written.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::testing::{fuzz_seeds, seeded};

const SPLINTERS: [&str; 16] = [
    "\n",
    ",",
    ";",
    "\t",
    "-",
    "\"",
    "0",
    "1e308",
    "nan",
    "99999999999999999999",
    "<",
    "</Spectrum>",
    "$DATA:\n",
    "é",
    "\0",
    "-inf",
];

#[test]
fn no_damage_makes_a_reader_panic() {
    let mut samples = super::formats::samples();
    let rows = |row: fn(usize) -> String| ("a", (0..80).map(row).collect::<String>().into_bytes());
    samples.push(rows(|n| format!("{n};{},5;{:.0}\n", 2 * n, peak(n + 60))));
    samples.push(rows(|n| format!("{} {}\n", n * 2311 % 4096, n * 977 % 4096)));
    samples.push(rows(|n| format!("{} ", n % 7).repeat(17) + "\n"));
    samples.push(rows(|n| format!("{},{},{n}\n", n % 8, n / 8)));
    let mut outcomes = [0; 2];
    for seed in fuzz_seeds(1500) {
        let random = &mut seeded(seed);
        let (name, mut bytes) = samples.choose(random).unwrap().clone();
        for _ in 0..random.random_range(1..4) {
            let at = random.random_range(0..=bytes.len());
            let end = bytes.len().min(at + [0, 1, 1, 4, 1000].choose(random).unwrap());
            let patch = if random.random() {
                SPLINTERS.choose(random).unwrap().bytes().collect()
            } else {
                vec![random.random()]
            };
            bytes.splice(at..end, patch);
        }
        let kind = random.random_bool(0.2).then(|| TableKind::NAMED.choose(random).unwrap().1);
        let reading = Reading { pick: random.random_bool(0.1).then(|| random.random_range(1..4)), pick_y: None, kind };
        let result = Spectrum::read(name, &bytes, reading);
        outcomes[usize::from(result.is_ok())] += 1;
        _ = EventList::read(name, &bytes, reading);
        if let Some(spectrum) = result.ok().filter(|spectrum| spectrum.counts.values().len() < 10_000) {
            let counts = &spectrum.counts;
            assert_eq!(Binning::new(counts, 64).heights(counts, Scale::NAMED.choose(random).unwrap().1).len(), 4096);
            _ = Peak::fit(counts.values(), Channels::between(0, counts.columns() - 1));
            assert!(!export::table(&spectrum).is_empty(), "seed {seed}");
        }
    }
    assert!(outcomes.iter().all(|count| *count > 300), "{outcomes:?}");
}
