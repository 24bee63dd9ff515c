//! One pass over the sources: statements, labels and the location counter.

use std::collections::HashSet;

use super::cursor::Cursor;
use super::diagnostic::Fault;
use super::directive::Directive;
use super::layout::Segment;
use super::map::Mobility;
use super::source::Files;
use super::symbols::{Name, Role, Symbol, Symbols};
use super::value::Value;
use super::{Kind, Place, Placed, Relocation, permanent};
use crate::arch::{Address, Page, Word};

/// Two passes do, unless definitions look ahead to others that look ahead.
const MOST_PASSES: usize = 12;
/// Sixteen times the size of core.
const MOST_WORDS: usize = 1 << 16;
pub(super) const MOST_FAULTS: usize = 1000;
pub(super) const FIRST_ORIGIN: Address = Address::new(0o200);

/// What a pass yields.
#[derive(Default)]
pub(super) struct Output {
    pub(super) mobility: Mobility,
    /// Those before the last one.
    pub(super) finished: Vec<Segment>,
    pub(super) segment: Segment,
    pub(super) symbols: Symbols,
    pub(super) faults: Vec<Fault>,
    /// The symbols that are by themselves the address of an instruction.
    pub(super) addressed: HashSet<Name>,
    /// What the listing shows beside an origin or a definition.
    pub(super) values: Vec<(Place, Word)>,
}

/// Repeats passes until one has used only symbols that had their final values.
pub(super) fn run_until_settled(files: &mut Files) -> Output {
    let mut output = Output::default();
    for _ in 0..MOST_PASSES {
        output = Pass::new(files, output.symbols.for_next_pass()).run();
        if output.symbols.unsettled().is_none() {
            return output;
        }
    }
    let message = "the value of this symbol does not settle: it depends on itself, or on too many later definitions";
    output.faults.extend(output.symbols.unsettled().map(|place| Fault::error(place, message)));
    output
}

pub(super) struct Pass<'a> {
    pub(super) files: &'a mut Files,
    pub(super) out: Output,
    /// The address that the next word is assembled for. It is 4096 once the end of core has been filled.
    location: usize,
    /// How far from there `RELOC` has the word loaded.
    pub(super) displacement: i32,
    /// Whether a `.KEY` is in force.
    pub(super) in_key: bool,
    pub(super) radix: u32,
    pub(super) punching: bool,
    /// Whether there has been a label or a word.
    pub(super) begun: bool,
    /// The opening brackets of the conditionals that this point is in.
    pub(super) conditionals: Vec<Place>,
    /// How many literals this point is in.
    pub(super) nesting: usize,
    visited: HashSet<usize>,
    words: usize,
}

impl<'a> Pass<'a> {
    fn new(files: &'a mut Files, symbols: Symbols) -> Self {
        Self {
            files,
            out: Output { symbols, ..Output::default() },
            location: FIRST_ORIGIN.index(),
            displacement: 0,
            in_key: false,
            radix: 8,
            punching: true,
            begun: false,
            conditionals: Vec::new(),
            nesting: 0,
            visited: HashSet::new(),
            words: 0,
        }
    }

    fn run(mut self) -> Output {
        for file in self.files.given() {
            self.read(file);
        }
        self.out
    }

    /// Assembles a file up to its `$`, unless this pass has had it already.
    pub(super) fn read(&mut self, file: usize) {
        if !self.visited.insert(file) {
            return;
        }
        let text = self.files.get(file).text().clone();
        let outer = std::mem::take(&mut self.conditionals);
        let mut cursor = Cursor::new(file, &text);
        while let Some(next) = cursor.skip_blanks().filter(|_| self.words <= MOST_WORDS) {
            match next {
                '$' => {
                    self.conditionals.clear();
                    break;
                }
                '\n' | ';' => drop(cursor.advance()),
                '/' => self.comment(&mut cursor),
                '>' => self.close_conditional(&mut cursor),
                _ => {
                    if let Err(fault) = self.statement(&mut cursor) {
                        self.report(fault);
                        cursor.skip_statement();
                    }
                }
            }
        }
        for opening in std::mem::replace(&mut self.conditionals, outer) {
            self.report(Fault::error(opening, "this `<` has no `>`"));
        }
    }

    fn statement(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        let start = cursor.here();
        let mut ahead = *cursor;
        let dotted = ahead.eat('.');
        if let Some(spelling) = ahead.symbol() {
            let (name, place) = (Name::new(spelling), ahead.since(start));
            if dotted {
                *cursor = ahead;
                return self.tape_directive(spelling, place, cursor).and_then(|()| end_of_statement(cursor));
            }
            if let Some(sign @ (',' | '=')) = ahead.skip_blanks() {
                ahead.advance();
                *cursor = ahead;
                return match sign {
                    ',' => self.label(name, place).or_else(|fault| self.recover(fault)),
                    _ => self.assign(name, place, Role::Parameter, cursor).and_then(|()| end_of_statement(cursor)),
                };
            }
            if let Some(directive) = Directive::named(name) {
                if self.out.symbols.in_source(name).is_none() {
                    *cursor = ahead;
                    return self.directive(directive, place, cursor);
                }
                let message = format!("`{spelling}` is this source's own symbol here, not the pseudo-op");
                self.report(Fault::warning(place, message));
            }
        } else if cursor.eat('*') {
            let origin = self.argument(cursor, "an origin")?;
            self.in_key = false;
            self.set_origin(origin.address(), start);
            return end_of_statement(cursor);
        }
        // A faulty word keeps its place, so that the labels after it are right.
        let value = self.expression(cursor).and_then(|value| end_of_statement(cursor).map(|()| value));
        self.emit(*value.as_ref().unwrap_or(&Value::FAULTY), cursor.since(start));
        value.map(drop)
    }

    /// Reports a fault that leaves the rest of the statement readable.
    fn recover(&mut self, fault: Fault) -> Result<(), Fault> {
        self.report(fault);
        Ok(())
    }

    fn label(&mut self, name: Name, place: Place) -> Result<(), Fault> {
        self.begun = true;
        let value = self.address_value(self.location());
        if name == Name::INDIRECT || permanent::is_basic(name) && !self.out.symbols.expunged {
            let message = format!("`{}` is part of the instruction set, and cannot be a label", self.text(place));
            return Err(Fault::error(place, message));
        }
        match self.out.symbols.above(name) {
            Some(known) if known.value.word != value.word => Err(self.defined_twice(place, known)),
            _ => {
                self.out.symbols.define(name, Symbol { value, role: Role::Label, place: Some(place) });
                Ok(())
            }
        }
    }

    /// Defines `name` as the expression after its `=`.
    pub(super) fn assign(&mut self, name: Name, place: Place, role: Role, cursor: &mut Cursor) -> Result<(), Fault> {
        let result = self.expression(cursor);
        let mut value = *result.as_ref().unwrap_or(&Value::FAULTY);
        value.is_instruction |= value.is_fixed() && (0o6000..0o7000).contains(&value.word.bits());
        let known = self.out.symbols.above(name).or_else(|| self.out.symbols.permanent(name));
        if let Some(known) = known.filter(|known| known.value.word != value.word && !value.faulty) {
            let respelt = known.place.is_some_and(|known| !self.text(known).eq_ignore_ascii_case(self.text(place)));
            if respelt || known.role == Role::Label {
                self.report(Fault { is_error: false, ..self.defined_twice(place, known) });
            }
        }
        let role = known.map(|known| known.role).filter(|role| *role == Role::MemoryReference).unwrap_or(role);
        self.out.symbols.define(name, Symbol { value, role, place: Some(place) });
        self.out.values.push((place, value.word));
        result.map(drop)
    }

    fn defined_twice(&self, place: Place, known: Symbol) -> Fault {
        let first = known.place.unwrap_or(place);
        let (spelling, first_spelling) = (self.text(place), self.text(first));
        let mut message = format!("`{spelling}` is already defined, as {}, in line {}", known.value.word, first.line);
        if first.file != place.file {
            message += &format!(" of {}", self.files.get(first.file).name());
        }
        if !spelling.eq_ignore_ascii_case(first_spelling) {
            message += &format!(": only six characters count, so it is the same as `{first_spelling}`");
        }
        Fault::error(place, message)
    }

    pub(super) fn text(&self, place: Place) -> &str {
        &self.files.get(place.file).text()[place.bytes()]
    }

    pub(super) fn report(&mut self, fault: Fault) {
        // Warnings leave room for the errors that may follow them.
        if self.out.faults.len() < if fault.is_error { 2 * MOST_FAULTS } else { MOST_FAULTS / 2 } {
            self.out.faults.push(fault);
        }
    }

    pub(super) fn location(&self) -> Address {
        Address::new(self.location as u16)
    }

    pub(super) fn set_origin(&mut self, origin: Address, place: Place) {
        self.location = origin.index();
        self.out.values.push((place, origin.word()));
    }

    /// Goes to the start of `page`, or else of the next one. After the last page there is no room for a word.
    pub(super) fn skip_to_page(&mut self, page: Option<Page>, place: Place) {
        self.location = page.map_or(self.location.next_multiple_of(Page::WORDS), |page| page.first().index());
        self.in_key = false;
        self.out.values.push((place, self.location().word()));
    }

    /// Reads something as if it stood at 7777, and says too whether it asked for a literal or a link there.
    pub(super) fn at_end_of_core<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let (location, in_key, pools) = (self.location, self.in_key, std::mem::take(&mut self.out.segment.pools));
        (self.location, self.in_key) = (Address::COUNT - 1, true);
        let result = read(self);
        (self.location, self.in_key) = (location, in_key);
        (result, !std::mem::replace(&mut self.out.segment.pools, pools).is_empty())
    }

    /// Whether a loader would move a word that is assembled now for `address`.
    pub(super) fn moves(&self, address: Address) -> bool {
        self.out.mobility != Mobility::Fixed && !self.in_key && address.page().index() != 0
    }

    /// The value of a label at `address`.
    pub(super) fn address_value(&self, address: Address) -> Value {
        match self.out.mobility {
            _ if !self.moves(address) => Value::fixed(address.word()),
            Mobility::Job => Value::moving(address.word(), address.page()),
            _ => Value::moving(address.word(), Page::default()),
        }
    }

    /// Makes the word that holds `value` and is assembled for `address`.
    pub(super) fn placed(&mut self, value: Value, address: Address, kind: Kind, place: Place) -> Placed {
        let relocation = value.relocation().unwrap_or_else(|why| {
            self.report(Fault::error(place, format!("this word cannot be relocated: {why}")));
            Relocation::Fixed
        });
        let moves = self.moves(address);
        Placed { address: address.offset(self.displacement), word: value.word, kind, relocation, moves, place }
    }

    /// Assembles `value` at the current location.
    pub(super) fn emit(&mut self, value: Value, place: Place) {
        self.begun = true;
        self.words += 1;
        if self.words == MOST_WORDS + 1 {
            self.report(Fault::error(place, format!("the source makes more than {MOST_WORDS} words")));
        }
        if self.location == Address::COUNT {
            self.report(Fault::error(place, "the program runs past 7777, the end of core"));
            self.location = 0;
        }
        let kind = if value.is_instruction { Kind::Instruction } else { Kind::Data };
        let placed = self.placed(value, self.location(), kind, place);
        if self.punching {
            self.out.segment.words.push(placed);
        }
        self.location += 1;
    }
}

pub(super) fn end_of_statement(cursor: &mut Cursor) -> Result<(), Fault> {
    if cursor.statement_ends() { Ok(()) } else { Err(unexpected(cursor)) }
}

/// The error for a character that has no meaning where it stands.
pub(super) fn unexpected(cursor: &mut Cursor) -> Fault {
    let message = match cursor.skip_blanks() {
        Some(',') => "a comma belongs after a label, which is one name that begins with a letter".to_owned(),
        Some('=') => "`=` belongs after one name, which begins with a letter".to_owned(),
        Some('*') => "`*` sets the origin at the start of a statement; to multiply, write `^`".to_owned(),
        Some('_') => "a symbol has only letters and digits, so no `_`".to_owned(),
        Some(character) if character.is_ascii_alphanumeric() => "the statement should end before this".to_owned(),
        Some(character) if character != '\n' => format!("`{character}` has no meaning here"),
        _ => "the statement ends too soon".to_owned(),
    };
    Fault::error(cursor.here(), message)
}
