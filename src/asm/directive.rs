//! The pseudo-ops of PAL. Their names give way to a source's own symbols.

use super::Place;
use super::cursor::{Cursor, is_blank};
use super::diagnostic::Fault;
use super::map::Mobility;
use super::pass::{FIRST_ORIGIN, Pass, end_of_statement};
use super::source::Wanted;
use super::symbols::{Name, Role};
use super::value::Value;
use crate::arch::{Address, Page, Word, charset};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Directive {
    Radix(u32),
    Field,
    Expunge,
    FixMri,
    Page,
    ZBlock,
    Text,
    Device,
    FileName,
    IfDefined(bool),
    IfZero(bool),
    Punch(bool),
    Reloc,
    Include,
    /// For a teletype's operator, or for a symbol table that is short of room.
    Ignored,
    /// For the pages of a printed listing, with a title after it.
    Eject,
}

const DIRECTIVES: [(Name, Directive); 22] = [
    (Name::new("OCTAL"), Directive::Radix(8)),
    (Name::new("DECIMAL"), Directive::Radix(10)),
    (Name::new("FIELD"), Directive::Field),
    (Name::new("EXPUNGE"), Directive::Expunge),
    (Name::new("FIXMRI"), Directive::FixMri),
    (Name::new("FIXTAB"), Directive::Ignored),
    (Name::new("PAUSE"), Directive::Ignored),
    (Name::new("XLIST"), Directive::Eject),
    (Name::new("EJECT"), Directive::Eject),
    (Name::new("PAGE"), Directive::Page),
    (Name::new("ZBLOCK"), Directive::ZBlock),
    (Name::new("TEXT"), Directive::Text),
    (Name::new("DEVICE"), Directive::Device),
    (Name::new("FILENAME"), Directive::FileName),
    (Name::new("IFDEF"), Directive::IfDefined(true)),
    (Name::new("IFNDEF"), Directive::IfDefined(false)),
    (Name::new("IFZERO"), Directive::IfZero(true)),
    (Name::new("IFNZRO"), Directive::IfZero(false)),
    (Name::new("ENPUNCH"), Directive::Punch(true)),
    (Name::new("NOPUNCH"), Directive::Punch(false)),
    (Name::new("RELOC"), Directive::Reloc),
    (Name::new("INCLUDE"), Directive::Include),
];

impl Directive {
    pub(super) fn named(name: Name) -> Option<Self> {
        DIRECTIVES.iter().find(|(known, _)| *known == name).map(|(_, directive)| *directive)
    }
}

impl Pass<'_> {
    /// Obeys one of PAL's pseudo-ops, whose name stands at `place`.
    pub(super) fn directive(&mut self, directive: Directive, place: Place, cursor: &mut Cursor) -> Result<(), Fault> {
        match directive {
            Directive::Radix(radix) => self.radix = radix,
            Directive::Expunge => self.out.symbols.expunged = true,
            Directive::Punch(punching) => self.punching = punching,
            Directive::Ignored => {}
            Directive::Eject => drop(cursor.take_while(|character| !matches!(character, ';' | '>'))),
            Directive::IfDefined(wanted) => {
                let defined = self.is_defined(cursor)?;
                self.open_conditional(defined == wanted, cursor)?;
            }
            Directive::IfZero(wanted) => {
                let zero = self.argument(cursor, "the value to test")? == Word::ZERO;
                self.open_conditional(zero == wanted, cursor)?;
            }
            with_argument => {
                self.take_argument(with_argument, place, cursor)?;
                end_of_statement(cursor)?;
            }
        }
        Ok(())
    }

    fn take_argument(&mut self, directive: Directive, place: Place, cursor: &mut Cursor) -> Result<(), Fault> {
        let start = cursor.here();
        match directive {
            Directive::Field => self.field(place, cursor)?,
            Directive::FixMri => {
                let name = cursor.symbol().map(Name::new);
                let name_place = cursor.since(start);
                let Some(name) = name.filter(|_| cursor.skip_blanks().is_some() && cursor.eat('=')) else {
                    return Err(Fault::error(cursor.here(), "FIXMRI needs a definition, such as `FADD=1000`"));
                };
                self.assign(name, name_place, Role::MemoryReference, cursor)?;
            }
            Directive::Page if cursor.statement_ends() => self.skip_to_page(None, place),
            Directive::Page => {
                let number = self.argument(cursor, "a page")?.bits();
                if usize::from(number) >= Page::COUNT {
                    return Err(Fault::error(cursor.since(start), "the pages have the numbers 0 to 37 (octal)"));
                }
                self.skip_to_page(Some(Page::new(number as u8)), place);
            }
            Directive::ZBlock => {
                let count = self.argument(cursor, "the number of words")?.address().index();
                if self.location().index() + count > Address::COUNT {
                    let message = format!("{count} words from {} run past 7777, the end of core", self.location());
                    return Err(Fault::error(cursor.since(start), message));
                }
                (0..count).for_each(|_| self.emit(Value::ZERO, place));
            }
            Directive::Text => {
                let text = delimited(cursor)?;
                self.emit_sixbit(text, text.chars().count() / 2 + 1, cursor.since(start))?;
            }
            Directive::Device => self.emit_sixbit(cursor.word(), 2, cursor.since(start))?,
            Directive::FileName => {
                self.emit_sixbit(cursor.word(), 3, cursor.since(start))?;
                cursor.eat('.');
                self.emit_sixbit(cursor.word(), 1, cursor.since(start))?;
            }
            Directive::Reloc => self.reloc(place, cursor)?,
            _ => self.include(cursor)?,
        }
        Ok(())
    }

    /// Packs `text` into `words` words, two characters in each, and fills them up with zeros.
    fn emit_sixbit(&mut self, text: &str, words: usize, place: Place) -> Result<(), Fault> {
        let mut codes = teletype_codes(text, place)?.into_iter();
        for _ in 0..words {
            let (high, low) = (codes.next().unwrap_or(0), codes.next().unwrap_or(0));
            self.emit(Value::fixed(Word::from_halves(high, low)), place);
        }
        Ok(())
    }

    fn field(&mut self, place: Place, cursor: &mut Cursor) -> Result<(), Fault> {
        let field = self.argument(cursor, "the number of a field")?.bits();
        let Some(field) = u8::try_from(field).ok().filter(|field| *field < 8) else {
            return Err(Fault::error(cursor.since(place), "the fields have the numbers 0 to 7"));
        };
        if field != self.out.segment.field {
            if self.out.mobility != Mobility::Fixed {
                return Err(Fault::error(cursor.since(place), "a relocatable program stays in field 0"));
            }
            self.next_segment();
            self.out.segment.field = field;
        }
        if field != 0 {
            self.report(Fault::warning(cursor.since(place), "this machine has only field 0, so it cannot load this"));
        }
        self.set_origin(FIRST_ORIGIN, place);
        Ok(())
    }

    pub(super) fn next_segment(&mut self) {
        let next = self.out.segment.successor();
        self.out.finished.push(std::mem::replace(&mut self.out.segment, next));
        self.begun = true;
    }

    fn reloc(&mut self, place: Place, cursor: &mut Cursor) -> Result<(), Fault> {
        if self.out.mobility != Mobility::Fixed {
            return Err(Fault::error(place, "RELOC cannot be used in a relocatable program"));
        }
        let loaded = self.location().offset(self.displacement);
        let runs = if cursor.statement_ends() { loaded } else { self.argument(cursor, "an address")?.address() };
        self.displacement = i32::from(loaded.bits()) - i32::from(runs.bits());
        self.set_origin(runs, place);
        Ok(())
    }

    fn include(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        let start = cursor.here();
        let wanted = if cursor.peek() == Some('"') {
            Wanted::Path(delimited(cursor)?.to_owned())
        } else {
            let name = cursor.take_while(|character| character.is_alphanumeric() || matches!(character, '-' | '_'));
            if name.is_empty() || cursor.peek().is_some_and(|next| !is_blank(next)) && !cursor.statement_ends() {
                return Err(Fault::error(start, "INCLUDE needs a name, or the path of a file between double quotes"));
            }
            Wanted::Library(name.to_lowercase())
        };
        let file = self.files.include(start.file, wanted).map_err(|why| Fault::error(cursor.since(start), why))?;
        self.read(file);
        Ok(())
    }
}

pub(super) fn delimited<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Fault> {
    let start = cursor.here();
    let message = "a text must begin and end with the same character, in one line";
    cursor.delimited().ok_or_else(|| Fault::error(cursor.since(start), message))
}

pub(super) fn teletype_codes(text: &str, place: Place) -> Result<Vec<u8>, Fault> {
    charset::pasted_keys(text).map_err(|character| Fault::error(place, format!("the teletype has no `{character}`")))
}
