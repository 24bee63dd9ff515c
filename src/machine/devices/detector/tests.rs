use super::*;
use crate::machine::Core;

const DTSF: u16 = 0o6421;
const DTCF: u16 = 0o6422;
const DTGO: u16 = 0o6424;
const DTON: u16 = 0o6431;
const DTOF: u16 = 0o6432;
const DTRS: u16 = 0o6434;
const BUFFER: u16 = 0o1000;

/// The detector with core and a clock, and the test in the place of the processor.
#[derive(Default)]
struct Rig {
    detector: Detector,
    core: Core,
    now: MachineTime,
}

impl Rig {
    fn running(inputs: &[Input]) -> Self {
        let mut rig = Self::default();
        inputs.iter().for_each(|input| rig.detector.apply(input, rig.now));
        rig.iot(DTON, 0);
        rig
    }

    fn iot(&mut self, code: u16, ac: u16) -> (bool, u16) {
        let mut ac = Word::new(ac);
        (self.detector.iot(Iot(Word::new(code)), &mut ac, self.now), ac.bits())
    }

    fn wake(&mut self) {
        self.now = self.detector.deadline();
        let (breaks, notices) = (&mut Vec::new(), &mut Vec::new());
        self.detector.wake(&mut Bus { now: self.now, core: &mut self.core, breaks, notices });
    }

    fn wait(&mut self, span: Span) {
        let end = self.now + span;
        while self.detector.deadline() <= end {
            self.wake();
        }
        self.now = end;
    }

    fn block(&mut self) -> Vec<Event> {
        self.iot(DTGO, BUFFER);
        while !self.iot(DTSF | DTCF, 0).0 {
            self.wake();
        }
        let length = usize::from(self.iot(DTRS, 0).1 & 0o177);
        self.core.words()[BUFFER.into()..][..length].as_chunks().0.iter().map(|words| Event::from(*words)).collect()
    }

    fn events(&mut self, blocks: usize) -> Vec<Event> {
        (0..blocks).flat_map(|_| self.block()).collect()
    }
}

#[test]
fn arrivals_are_poissonian() {
    let mut rig = Rig::running(&[Input::Rate(1000)]);
    let counts: Vec<f64> = (0..2000)
        .map(|_| {
            let before = rig.detector.scalers().produced;
            rig.wait(Span::from_millis(10));
            (rig.detector.scalers().produced - before) as f64
        })
        .collect();
    let mean = counts.iter().sum::<f64>() / 2000.0;
    let variance = counts.iter().map(|count| (count - mean).powi(2)).sum::<f64>() / 2000.0;
    assert!((mean - 10.0).abs() < 0.3 && (variance - 10.0).abs() < 1.0, "{mean} {variance}");
    assert_eq!(rig.detector.scalers().accepted, 0, "no block was open");
}

#[test]
fn the_dead_time_loss_is_that_of_a_converter_that_does_not_paralyse() {
    let mut rig = Rig::running(&[Input::Rate(25_000)]);
    let events = rig.events(300).len() as u64;
    let Scalers { produced, lost, accepted } = rig.detector.scalers();
    assert_eq!((accepted, produced), (events, lost + accepted));
    // 25,000 a second times 40 µs is 1, so half are lost.
    assert!((lost as f64 / produced as f64 - 0.5).abs() < 0.015, "{lost} of {produced}");
}

#[test]
fn a_block_ends_when_full_after_a_quarter_second_or_with_the_run() {
    let mut rig = Rig::running(&[]);
    assert_eq!(rig.block().len(), 42);
    assert_eq!(rig.core[Address::new(BUFFER + 126)], Word::ZERO);
    rig.detector.apply(&Input::Rate(0), rig.now);
    let start = rig.now;
    assert_eq!((rig.block().len(), rig.now - start), (0, Span::from_millis(250)));
    rig.iot(DTGO, BUFFER);
    rig.iot(DTOF, 0);
    assert!(rig.detector.interrupts());
    assert_eq!(rig.detector.deadline(), MachineTime::NEVER);
}

#[test]
fn the_seed_decides_the_events() {
    let events = |seed| Rig::running(&[Input::Seed(seed)]).events(2);
    assert_eq!(events(7), events(7));
    assert_ne!(events(7), events(8));
}

#[test]
fn three_bands_lie_apart_where_the_range_law_puts_them() {
    let mut bands = [0; 3];
    for event in Rig::running(&[]).events(200) {
        // The range law gives the mass: E^1.76 - (E - ΔE)^1.76 = 300 A^0.76 / 12.5.
        let (whole, left) = (f64::from(event.energy()) * 0.0025, f64::from(event.e.bits()) * 0.0075);
        let mass = ((whole.powf(1.76) - left.powf(1.76)) / 24.0).powf(1.0 / 0.76);
        assert!((mass - mass.round()).abs() < 0.45, "{event:?} has mass {mass}");
        bands[mass.round() as usize - 1] += 1;
    }
    assert!(bands.iter().all(|events| *events > 700), "{bands:?}");
}

#[test]
fn a_dead_unit_sees_nothing_and_a_drifting_one_sees_more() {
    let (dead, drifting) = (Unit::from(1), Unit::from(2));
    let mut rig = Rig::running(&[Input::Kill(dead), Input::Drift { unit: drifting, percent: 5.0 }]);
    rig.wait(DRIFT_TIME);
    let events = rig.events(200);
    let highest = |unit| events.iter().filter(|event| event.unit() == unit).map(|event| event.energy()).max();
    assert_eq!(highest(dead), None);
    let gain = f64::from(highest(drifting).unwrap()) / f64::from(highest(Unit::from(3)).unwrap());
    assert!((gain - 1.05).abs() < 0.005, "{gain}");
    rig.detector.apply(&Input::Mend(dead), rig.now);
    assert!(rig.events(10).iter().any(|event| event.unit() == dead));
}

#[test]
fn a_list_waits_for_the_machine_and_loses_nothing() {
    let events: Arc<[Event]> = (0..100).map(|n| Event::new(Unit::from(5), Word::new(n), Word::new(2 * n))).collect();
    let list = EventList { name: "list".into(), events: events.clone() };
    let mut rig = Rig::running(&[Input::Rate(100_000), Input::Source(Source::List(list))]);
    let mut taken = Vec::new();
    while rig.iot(DTRS, 0).1 & LIST_ENDED == 0 {
        rig.wait(Span::from_secs(1));
        taken.extend(rig.block());
    }
    assert_eq!(*taken, *events);
    assert_eq!(rig.detector.scalers(), Scalers { produced: 100, lost: 0, accepted: 100 });
}
