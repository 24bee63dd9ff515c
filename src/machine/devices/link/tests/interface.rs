//! The interface and the X-8, with the test in the place of the PDP-8.

use std::sync::Arc;

use crate::arch::{Address, Iot, MachineTime, Span, Word};
use crate::machine::Core;
use crate::machine::devices::detector::{self, Detector, Event, Unit};
use crate::machine::devices::link::sentence::Answer;
use crate::machine::devices::link::{Happening, Link, Record, Side, Subject};
use crate::machine::devices::{Bus, Device};

const OPEN: u16 = 1;
const CLOSE: u16 = 2;
const SAY: u16 = 3;
const OPEN_FILE: u16 = 4;
const SEND: u16 = 5;
const CLOSE_FILE: u16 = 6;
const ORDER: u16 = 0o100;
const OUT: u16 = 0o1000;
const IN: u16 = 0o4000;

#[derive(Default)]
struct Rig {
    link: Link,
    core: Core,
    now: MachineTime,
}

fn iot(device: &mut impl Device, code: u16, ac: u16, now: MachineTime) -> (bool, u16) {
    let mut ac = Word::new(ac);
    (device.iot(Iot(Word::new(code)), &mut ac, now), ac.bits())
}

fn wake(device: &mut impl Device, core: &mut Core) -> MachineTime {
    let now = device.deadline();
    device.wake(&mut Bus { now, core, breaks: &mut Vec::new(), notices: &mut Vec::new() });
    now
}

impl Rig {
    fn iot(&mut self, code: u16, ac: u16) -> (bool, u16) {
        iot(&mut self.link, code, ac, self.now)
    }

    /// Runs until the flag that `skip` tests is up, or the link has nothing more to do.
    fn await_flag(&mut self, skip: u16) -> bool {
        while !self.iot(skip | 2, 0).0 {
            if self.link.deadline() == MachineTime::NEVER {
                return false;
            }
            self.now = wake(&mut self.link, &mut self.core);
        }
        true
    }

    fn begin(&mut self, code: u16, words: &[Word], length: usize) {
        let order = [code, OUT, length as u16].map(Word::new);
        for (first, words) in [(ORDER, &order[..]), (OUT, words)] {
            (first..).zip(words).for_each(|(address, word)| self.core[Address::new(address)] = *word);
        }
        self.iot(0o6444, ORDER);
    }

    /// Gives an order, waits for it, and says whether it was accepted.
    fn order(&mut self, code: u16, words: &[Word], length: usize) -> bool {
        self.begin(code, words, length);
        assert!(self.await_flag(0o6441), "order {code} never finished");
        self.iot(0o6474, 0).1 & 0o4000 == 0
    }

    fn say(&mut self, task: u16, particular: u16) {
        assert!(self.order(SAY, &[task, particular].map(Word::new), 0));
    }

    fn send(&mut self, record: Record<'_>) {
        let words = record.words();
        assert!(self.order(SEND, &words, words.len()));
    }

    fn hear(&mut self) -> Option<Answer> {
        self.iot(0o6454, IN);
        self.await_flag(0o6451).then(|| Answer::read(self.core.words()[IN.into()..].first_chunk().unwrap()))
    }

    fn read(&mut self) -> Option<Vec<Word>> {
        self.iot(0o6464, IN);
        assert!(self.await_flag(0o6461));
        let status = self.iot(0o6474, 0).1;
        (status & 0o2000 == 0).then(|| self.core.words()[IN.into()..][..usize::from(status & 0o1777)].to_vec())
    }

    fn sorting() -> Self {
        let mut rig = Self::default();
        assert!(rig.order(OPEN, &[], 0) && rig.await_flag(0o6471));
        rig.say(1, 0);
        assert!(rig.order(OPEN_FILE, &[], 128));
        rig
    }

    /// Sends so many blocks of the detector's events, and returns what the X-8 has to say of them.
    fn sort(&mut self, detector: &mut Detector, blocks: usize) -> Vec<String> {
        let (mut core, mut now) = (Core::default(), detector.deadline());
        for _ in 0..blocks {
            iot(detector, 0o6426, 0, now);
            while !detector.interrupts() {
                now = wake(detector, &mut core);
            }
            self.send(Record::Events(&core.words()[..126]));
        }
        std::iter::from_fn(|| self.hear()).map(|answer| answer.to_string()).collect()
    }

    fn story(&self) -> Vec<String> {
        self.link.log().turns().iter().map(|turn| format!("{} {turn}", turn.side)).collect()
    }
}

#[test]
fn a_sentence_may_have_any_length_up_to_its_files_maximum() {
    let mut rig = Rig::default();
    assert!(!rig.order(OPEN_FILE, &[], 300), "there is no conversation");
    assert!(rig.order(OPEN, &[], 0) && rig.order(OPEN_FILE, &[], 300));
    assert_eq!([0, 1, 300, 301, 4095].map(|length| rig.order(SEND, &[], length)), [true, true, true, false, false]);
    assert_eq!(rig.link.log().words_sent(Side::Pdp8), 301);
    assert!(!rig.order(0, &[], 0) && !rig.order(CLOSE, &[], 0));
}

#[test]
fn the_x8s_opening_queues_behind_the_pdp8s() {
    let mut rig = Rig::sorting();
    rig.send(Record::Events(&[Word::ZERO; 6]));
    assert!(rig.order(CLOSE_FILE, &[], 0) && rig.order(CLOSE, &[], 0));
    assert_eq!(rig.hear(), Some(Answer::Print("2 EVENTS".into())));
    assert_eq!(rig.hear(), None);
    let story = [
        "PDP-8 closes its file",
        "X-8 queues an opening",
        "PDP-8 closes the conversation",
        "X-8 opens a conversation",
        "X-8 says: print \"2 EVENTS\"",
        "X-8 closes the conversation",
    ];
    assert_eq!(rig.story()[4..], story);
}

#[test]
fn openings_at_nearly_the_same_moment_are_both_served() {
    let mut winners = Vec::new();
    for lead in (0..100).step_by(5) {
        let mut rig = Rig::default();
        rig.order(OPEN, &[], 0);
        rig.await_flag(0o6471);
        rig.say(2, 0);
        rig.order(CLOSE, &[], 0);
        rig.now = wake(&mut rig.link, &mut rig.core);
        // The X-8 opens when it has fetched the matrix, which is the link's next deadline.
        rig.now = rig.link.deadline() - Span::from_micros(lead);
        assert!(rig.order(OPEN, &[], 0));
        winners.push(rig.link.conversation().opener());
        assert_eq!(rig.hear(), Some(Answer::Picture));
        while rig.read().is_some() {}
        assert!(rig.await_flag(0o6471) && rig.order(CLOSE, &[], 0));
        assert_eq!(rig.link.conversation().opener(), None);
    }
    assert!(winners.contains(&Some(Side::X8)) && winners.contains(&Some(Side::Pdp8)), "{winners:?}");
}

#[test]
fn a_picture_comes_interlaced_with_the_events_that_go() {
    let mut rig = Rig::sorting();
    let event = <[Word; 3]>::from(Event::new(Unit::from(0o12), Word::new(0o300), Word::new(0o500)));
    rig.send(Record::Events(&event.repeat(5)));
    rig.say(2, 0);
    assert_eq!(rig.hear(), Some(Answer::Picture));
    let mut heights = Vec::new();
    while let Some(words) = rig.read() {
        if let Some(Record::Values(values)) = Record::read(&words) {
            heights.extend_from_slice(values);
        }
        rig.send(Record::Events(&event));
    }
    assert_eq!((heights.len(), heights[0o305], rig.link.drum().events()), (4096, Word::new(5), 40));
    let sent =
        |turn: &&crate::machine::devices::link::Turn| matches!(turn.what, Happening::Sent { sentences: 20.., .. });
    assert_eq!(rig.link.log().turns().iter().filter(sent).count(), 2, "one turn for each direction");
}

#[test]
fn a_new_gate_begins_the_spectra_anew() {
    let mut rig = Rig::sorting();
    let spectrum = |rig: &Rig| rig.link.drum().histogram(Subject::Unit(Unit::from(0o12))).counts;
    for (label, count) in [(0o0012, 1), (0o0012, 2), (0o4112, 0), (0o0112, 1), (0o4112, 1), (0o0212, 1)] {
        rig.send(Record::Events(&[label, 120, 400].map(Word::new)));
        let counts: Arc<[u32]> = spectrum(&rig);
        assert_eq!((counts[110], counts.iter().sum()), (count, count), "{label:o}");
    }
}

#[test]
fn the_x8_reports_a_drift_and_a_silence_and_nothing_else() {
    let (mut rig, mut detector) = (Rig::sorting(), Detector::default());
    iot(&mut detector, 0o6431, 0, MachineTime::ZERO);
    assert_eq!(rig.sort(&mut detector, 1500), [""; 0]);
    detector.apply(&detector::Input::Kill(Unit::from(0o25)), detector.deadline());
    assert_eq!(rig.sort(&mut detector, 100), ["print \"UNIT 25 SILENT\""]);
    detector.apply(&detector::Input::Drift { unit: Unit::from(3), percent: -4.0 }, detector.deadline());
    assert_eq!(rig.sort(&mut detector, 600), ["print \"UNIT 03 DRIFT -4%\""]);
}
