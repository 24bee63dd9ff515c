//! Expressions, literals and the address part of an instruction.

use super::cursor::Cursor;
use super::diagnostic::Fault;
use super::directive::Directive;
use super::pass::{Pass, unexpected};
use super::symbols::{Name, Role};
use super::value::{Operator, Value};
use super::{Kind, Place, Relocation};
use crate::arch::{Address, Word, charset};

const INDIRECT: u16 = 0o400;
const CURRENT_PAGE: u16 = 0o200;
const WITHIN_PAGE: u16 = 0o177;
const DEEPEST_LITERAL: usize = 16;

fn starts_term(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '.' | '"' | '(' | '[')
}

/// The instruction so far, while its address is being read.
struct Reference {
    instruction: Value,
    /// Where the address begins.
    operand: Option<Place>,
}

impl Pass<'_> {
    /// An expression of which only the nominal value counts, called `what` if it is missing.
    pub(super) fn argument(&mut self, cursor: &mut Cursor, what: &str) -> Result<Word, Fault> {
        if cursor.statement_ends() {
            return Err(Fault::error(cursor.here(), format!("{what} is missing here")));
        }
        self.expression(cursor).map(|value| value.word)
    }

    /// Terms are combined from left to right, and a blank between two is an inclusive or. After a memory
    /// reference instruction, all the rest is its address.
    pub(super) fn expression(&mut self, cursor: &mut Cursor) -> Result<Value, Fault> {
        let mut reference: Option<Reference> = None;
        let mut sum: Option<Value> = None;
        while let Some(next) = cursor.skip_blanks() {
            let (start, operator) = (cursor.here(), Operator::written(next));
            if operator.is_none() && !starts_term(next) {
                break;
            }
            if let Some(part) = self.instruction_part(cursor, reference.is_some()) {
                let earlier = reference.as_ref().map_or_else(|| sum.take(), |reference| Some(reference.instruction));
                let mut instruction = earlier.unwrap_or(part).apply(Operator::Or, part);
                instruction.is_instruction = true;
                reference = Some(Reference { instruction, operand: reference.and_then(|reference| reference.operand) });
                continue;
            }
            if let Some(reference) = &mut reference {
                reference.operand.get_or_insert(start);
            }
            sum = Some(self.combine(sum, operator, cursor)?);
        }
        match (reference, sum) {
            (Some(Reference { instruction, operand: Some(start) }), Some(target)) => {
                Ok(self.refer(instruction, target, cursor.since(start)))
            }
            (Some(reference), _) => Ok(reference.instruction),
            (None, sum) => sum.ok_or_else(|| unexpected(cursor)),
        }
    }

    /// Takes the name of a memory reference instruction or, after one, `I` or `Z`. In `JMP+5` it is a number.
    fn instruction_part(&self, cursor: &mut Cursor, after_instruction: bool) -> Option<Value> {
        let mut ahead = *cursor;
        let name = Name::new(ahead.symbol()?);
        let part = match self.out.symbols.find(name) {
            _ if name == Name::INDIRECT && after_instruction => Value::fixed(Word::new(INDIRECT)),
            None if name == Name::PAGE_ZERO && after_instruction => Value::ZERO,
            Some(symbol) if symbol.role == Role::MemoryReference => {
                ahead.peek().and_then(Operator::written).is_none().then_some(symbol.value)?
            }
            _ => return None,
        };
        *cursor = ahead;
        Some(part)
    }

    /// Takes the next operator, if there is one, and the term after it.
    fn combine(&mut self, sum: Option<Value>, operator: Option<Operator>, cursor: &mut Cursor) -> Result<Value, Fault> {
        let start = cursor.here();
        let Some(operator) = operator else {
            let term = self.term(cursor)?;
            return Ok(sum.map_or(term, |sum| sum.apply(Operator::Or, term)));
        };
        if sum.is_none() && !matches!(operator, Operator::Add | Operator::Subtract) {
            return Err(Fault::error(start, "this operator has no value before it"));
        }
        cursor.advance();
        let negated = cursor.skip_blanks().and_then(Operator::written) == Some(Operator::Subtract);
        if negated {
            cursor.advance();
        }
        if !cursor.skip_blanks().is_some_and(starts_term) {
            return Err(Fault::error(start, "this operator has no value after it"));
        }
        let term = self.term(cursor)?;
        let term = if negated { Value::ZERO.apply(Operator::Subtract, term) } else { term };
        if operator == Operator::Divide && term.word == Word::ZERO && !term.faulty {
            return Err(Fault::error(cursor.since(start), "this divides by zero"));
        }
        Ok(sum.unwrap_or(Value::ZERO).apply(operator, term))
    }

    fn term(&mut self, cursor: &mut Cursor) -> Result<Value, Fault> {
        let start = cursor.here();
        if let Some(spelling) = cursor.symbol() {
            return Ok(self.symbol(spelling, cursor.since(start)));
        }
        if cursor.peek().is_some_and(|next| next.is_ascii_digit()) {
            let digits = cursor.word();
            return Ok(self.number(digits, cursor.since(start)));
        }
        match cursor.advance() {
            Some('.') => Ok(self.address_value(self.location())),
            Some('"') => match cursor.advance_in_line().and_then(character_code) {
                Some(code) => Ok(Value::fixed(Word::new(code.into()))),
                None => Err(Fault::error(cursor.since(start), "`\"` needs a character of the teletype after it")),
            },
            Some('[') => self.literal(cursor, start, Address::default(), ']'),
            _ => self.literal(cursor, start, self.location(), ')'),
        }
    }

    fn symbol(&mut self, spelling: &str, place: Place) -> Value {
        let name = Name::new(spelling);
        let message = match self.out.symbols.find(name) {
            Some(symbol) if symbol.value.faulty && self.out.symbols.above(name).is_none() => {
                format!("`{spelling}` has no value: its definition is faulty, or depends on itself")
            }
            Some(symbol) => return symbol.value,
            None if name == Name::INDIRECT => return Value::fixed(Word::new(INDIRECT)),
            None if name == Name::PAGE_ZERO => return Value::ZERO,
            None if Directive::named(name).is_some() => format!("the pseudo-op `{spelling}` must begin a statement"),
            None => format!("`{spelling}` is not defined"),
        };
        self.report(Fault::error(place, message));
        Value::FAULTY
    }

    fn number(&mut self, digits: &str, place: Place) -> Value {
        let (mut low_bits, mut too_large) = (0, false);
        for digit in digits.chars() {
            let Some(digit) = digit.to_digit(self.radix) else {
                let cause = if digits.bytes().all(|digit| digit.is_ascii_digit()) {
                    "is not octal; write DECIMAL before it if it is decimal"
                } else {
                    "is not a number, and a symbol begins with a letter"
                };
                self.report(Fault::error(place, format!("`{digits}` {cause}")));
                return Value::FAULTY;
            };
            let number = low_bits * self.radix + digit;
            (low_bits, too_large) = (number & 0o7777, too_large || number > 0o7777);
        }
        let word = Word::new(low_bits as u16);
        if too_large {
            self.report(Fault::warning(
                place,
                format!("this number needs more than twelve bits, and is cut to {word}"),
            ));
        }
        Value::fixed(word)
    }

    /// Takes a literal for the page of `near`, whose closing bracket may be left out, and gives its address.
    fn literal(&mut self, cursor: &mut Cursor, start: Place, near: Address, closing: char) -> Result<Value, Fault> {
        if self.nesting == DEEPEST_LITERAL {
            return Err(Fault::error(start, format!("literals are nested more than {DEEPEST_LITERAL} deep")));
        }
        self.nesting += 1;
        let value = self.expression(cursor);
        self.nesting -= 1;
        let value = value?;
        cursor.eat(closing);
        Ok(self.pooled(value, near, cursor.since(start)))
    }

    /// The address of a word that holds `value`, in the pool of the page of `near`.
    fn pooled(&mut self, value: Value, near: Address, place: Place) -> Value {
        let top = Address::new(near.bits() | WITHIN_PAGE);
        let mut literal = self.placed(value, top, Kind::Literal, place);
        if top.page() != self.location().page() {
            literal.address = top;
        }
        let depth = self.out.segment.pools.add(literal);
        self.address_value(top.offset(-(depth as i32)))
    }

    /// Completes a memory reference instruction with the address `target`, which is written at `place`.
    fn refer(&mut self, instruction: Value, target: Value, place: Place) -> Value {
        if self.text(place).bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            self.out.addressed.insert(Name::new(self.text(place)));
        }
        let bits = self.address_bits(instruction.word, target, place).unwrap_or_else(|message| {
            self.report(Fault::error(place, message));
            0
        });
        instruction.apply(Operator::Or, if target.faulty { Value::FAULTY } else { Value::fixed(Word::new(bits)) })
    }

    fn address_bits(&mut self, instruction: Word, target: Value, place: Place) -> Result<u16, String> {
        let (address, here) = (target.word.address(), self.location());
        let relocation = target.relocation().map_err(|why| format!("this address cannot be relocated: {why}"))?;
        if target.faulty || address.page().index() == 0 && relocation == Relocation::Fixed {
            return Ok(address.bits() & WITHIN_PAGE);
        }
        if address.page() == here.page() {
            return match relocation {
                _ if Ok(relocation) == self.address_value(here).relocation() => {
                    Ok(CURRENT_PAGE | address.bits() & WITHIN_PAGE)
                }
                Relocation::Fixed => Err(format!(
                    "{address} is a fixed address, and this instruction moves away from its page when it is \
                     relocated; use a label, or go through a pointer"
                )),
                Relocation::Pointer(_) => Err("this address and the instruction move apart when relocated".to_owned()),
            };
        }
        let off_page = format!("{address} is neither on this page ({}) nor on page zero", here.page().first());
        if instruction.has(INDIRECT) {
            return Err(format!("{off_page}, and an instruction that is already indirect cannot go through a link"));
        }
        let link = self.pooled(target, here, place).word;
        self.report(Fault::warning(place, format!("{off_page}, so the instruction goes through a link at {link}")));
        Ok(INDIRECT | link.bits() & WITHIN_PAGE | if here.page().index() == 0 { 0 } else { CURRENT_PAGE })
    }
}

/// The code of a character constant: ASCII with bit 200 set.
pub(super) fn character_code(character: char) -> Option<u8> {
    if character.is_ascii() { Some(character as u8 | charset::MARK) } else { charset::key_code(character) }
}
