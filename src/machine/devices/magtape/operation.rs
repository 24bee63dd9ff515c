//! The course of one command, from `MTLC` to the done flag.

use serde::{Deserialize, Serialize};

use super::transport::CHARACTER_TIME;
use super::{Fault, Function, Landing, Mode, Status, TapeControl, Transport};
use crate::arch::{Address, MachineTime, Span, Word};
use crate::machine::devices::Bus;
use crate::media::magtape::{Item, Length, Parity, Record};

/// The time from one word to the next, in which a program must answer the word flag.
pub(crate) const WORD_TIME: Span = Span::from_nanos(2 * CHARACTER_TIME.nanos());
/// How long the control listens to blank tape before it gives up (our choice).
const BLANK_TIME: Span = Span::from_millis(100);
/// A write whose count is reloaded again and again ends at this many words.
const LONGEST_WRITE: usize = 8 * Address::COUNT;
/// How many regions of one record are remembered for the operator.
const MOST_LANDINGS: usize = 64;
/// What stands for 00 in even parity, where it would leave no trace on the tape.
const BCD_ZERO: u8 = 0o12;

/// The command under way.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Operation {
    pub(super) due: MachineTime,
    step: Step,
}

/// What happens when an operation is due.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
enum Step {
    /// The unit has finished a rewind, and the command can begin.
    Begin,
    /// The word with index `word` is assembled. The head is past the record at `end`.
    Read { record: Record, word: usize, end: MachineTime },
    /// The next word is wanted.
    Write { words: Vec<Word> },
    /// The tape stops, with `written` on it.
    Finish { outcome: Status, written: Option<Item> },
}

impl Operation {
    fn finishing(due: MachineTime, outcome: Status) -> Self {
        Self { due, step: Step::Finish { outcome, written: None } }
    }

    fn leaving(due: MachineTime, item: Item) -> Self {
        Self { due, step: Step::Finish { outcome: Status::CLEAR, written: Some(item) } }
    }
}

impl TapeControl {
    /// Sets the selected unit going on the command in the register.
    pub(super) fn begin(&mut self, now: MachineTime) -> Operation {
        let function = self.command.function();
        let words = self.count.negated().offset(-1).bits() + 1;
        let unit = self.selected_mut();
        let at_once = |outcome| Operation::finishing(now + Span::CYCLE, outcome);
        if !unit.is_on_line() || function.writes() && !unit.can_write() {
            return at_once(Status::REFUSED);
        }
        if let Some(due) = unit.rewind_end().filter(|_| !matches!(function, Function::Rewind | Function::Unload)) {
            return Operation { due, step: Step::Begin };
        }
        match function {
            Function::Select | Function::Unknown => at_once(Status::REFUSED),
            Function::Rewind | Function::Unload => {
                unit.rewind(function == Function::Unload, now);
                at_once(Status::CLEAR)
            }
            Function::Read | Function::SpaceForward => match unit.space_forward(now) {
                None => Operation::finishing(now + BLANK_TIME, Status::MARK | Status::BLANK),
                Some((Item::Record(record), end)) if function == Function::Read => {
                    unit.tally.reads = unit.tally.reads.saturating_add(1);
                    self.landings.clear();
                    let after_first_word = (record.characters().len() as u64 + Length::CHECK.characters()) - 2;
                    Operation {
                        due: end - CHARACTER_TIME * after_first_word,
                        step: Step::Read { record, word: 0, end },
                    }
                }
                Some((item, end)) => Operation::finishing(end, Status::MARK.when(item == Item::Mark)),
            },
            Function::SpaceBackward => {
                unit.tally.backspaces = unit.tally.backspaces.saturating_add(1);
                let (is_mark, end) = unit.space_backward(now);
                Operation::finishing(end, Status::MARK.when(is_mark))
            }
            Function::Write => {
                unit.tally.writes = unit.tally.writes.saturating_add(1);
                unit.run_over(Length::GAP + Length::from_characters(2 * u64::from(words)) + Length::CHECK, now);
                Operation { due: Transport::time_after(Length::GAP, now), step: Step::Write { words: Vec::new() } }
            }
            Function::WriteMark | Function::WriteBlank => {
                let item =
                    if function == Function::WriteMark { Item::Mark } else { Item::Erased(Length::from_inches(7)) };
                Operation::leaving(unit.run_over(item.length(), now), item)
            }
        }
    }

    /// Does what is due, and gives what remains of the operation.
    pub(super) fn advance(&mut self, Operation { due, step }: Operation, bus: &mut Bus<'_>) -> Option<Operation> {
        match step {
            Step::Begin => Some(self.begin(due)),
            Step::Read { record, word, end } => Some(match self.read_word(&record, word, bus) {
                Ok(()) if word.saturating_add(1) < record.word_count() => {
                    Operation { due: due + WORD_TIME, step: Step::Read { record, word: word + 1, end } }
                }
                last => Operation::finishing(end, last.err().unwrap_or_default() | Status::PARITY.when(record.bad)),
            }),
            Step::Write { mut words } => {
                words.push(bus.read(self.address));
                self.count_word();
                Some(if self.exhausted || words.len() >= LONGEST_WRITE {
                    let end = due + WORD_TIME + CHARACTER_TIME * Length::CHECK.characters();
                    Operation::leaving(end, Item::Record(recorded(&words, self.command.parity())))
                } else {
                    Operation { due: due + WORD_TIME, step: Step::Write { words } }
                })
            }
            Step::Finish { outcome, written } => {
                if let Some(item) = written {
                    self.selected_mut().write(item);
                }
                self.finish(outcome);
                None
            }
        }
    }

    /// Stops the tape and raises the done flag.
    pub(super) fn finish(&mut self, outcome: Status) {
        let unit = self.selected_mut();
        if !unit.is_rewinding() {
            unit.stop();
        }
        let tally = &mut unit.tally;
        tally.parity_errors = tally.parity_errors.saturating_add(outcome.has(Status::PARITY).into());
        tally.timing_errors = tally.timing_errors.saturating_add(outcome.has(Status::TIMING).into());
        self.outcome |= outcome;
        self.done = true;
    }

    /// Stores one word of a record, or says why the transfer stops here.
    fn read_word(&mut self, record: &Record, index: usize, bus: &mut Bus<'_>) -> Result<(), Status> {
        let Some(word) = record.word(index) else { return Ok(()) };
        let mode = self.command.mode();
        if self.word_flag || self.exhausted && mode == Mode::Scatter {
            self.word_flag = false;
            return Err(Status::TIMING);
        }
        if record.parity.is_some_and(|parity| parity != self.command.parity()) || self.strikes(Fault::Parity) {
            return Err(Status::PARITY);
        }
        if self.exhausted {
            return Err(Status::LONG);
        }
        bus.write(self.address, word);
        self.note_landing(self.address);
        self.count_word();
        if let Some(injection) = &mut self.injection {
            injection.after = injection.after.saturating_sub(1);
        }
        if mode == Mode::Word || mode == Mode::Scatter && self.exhausted {
            // A flag that the program sees only after the next word is, to the program, no flag at all.
            if index + 1 < record.word_count() && self.strikes(Fault::Late) {
                return Err(Status::TIMING);
            }
            self.word_flag = true;
        }
        Ok(())
    }

    fn count_word(&mut self) {
        if !self.command.holds_address() {
            self.address = self.address.offset(1);
        }
        self.count = self.count.offset(1);
        self.exhausted = self.count == Word::ZERO;
    }

    /// Whether `fault` is injected and due. It strikes once.
    fn strikes(&mut self, fault: Fault) -> bool {
        self.injection.take_if(|injection| injection.fault == fault && injection.after == 0).is_some()
    }

    fn note_landing(&mut self, address: Address) {
        let room = self.landings.len() < MOST_LANDINGS;
        match self.landings.last_mut() {
            Some(landing) if address.index().wrapping_sub(landing.last.index()) <= 1 => landing.last = address,
            _ if room => self.landings.push(Landing { first: address, last: address }),
            _ => {}
        }
    }
}

fn recorded(words: &[Word], parity: Parity) -> Record {
    let on_tape = |character| if parity == Parity::Bcd && character == 0 { BCD_ZERO } else { character };
    let mut record = Record::new(words.iter().flat_map(|word| word.halves()).map(on_tape).collect());
    record.parity = Some(parity);
    record
}
