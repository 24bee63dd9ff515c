//! The pseudo-ops for the parts of a SHRIMP tape. They are our choice, and begin with a dot so that they take
//! no name away from a source.

use super::Place;
use super::cursor::Cursor;
use super::diagnostic::Fault;
use super::directive::{delimited, teletype_codes};
use super::map::Mobility;
use super::pass::Pass;
use crate::arch::{Word, charset};
use crate::media::program::Program;

pub(super) const LONGEST_NAME: usize = 64;

impl Pass<'_> {
    /// Obeys a pseudo-op that begins with a dot.
    pub(super) fn tape_directive(&mut self, spelling: &str, place: Place, cursor: &mut Cursor) -> Result<(), Fault> {
        cursor.skip_blanks();
        let start = cursor.here();
        match spelling.to_ascii_uppercase().as_str() {
            "GROUP" => self.out.segment.heading.group = self.argument(cursor, "the number of the group")?,
            "PROGRAM" => self.out.segment.heading.number = self.argument(cursor, "the number of the program")?,
            "VERSION" => {
                let version = self.argument(cursor, "the version")?;
                if version.has(Program::RELOCATABLE) {
                    return Err(Fault::error(cursor.since(start), "a version is at most 3777: 4000 means relocatable"));
                }
                self.out.segment.heading.version = version;
            }
            "NAME" => {
                let codes = teletype_codes(delimited(cursor)?, cursor.since(start))?;
                if codes.len() > LONGEST_NAME {
                    let message = format!("a name has at most {LONGEST_NAME} characters");
                    return Err(Fault::error(cursor.since(start), message));
                }
                let name = codes.into_iter().filter_map(charset::transcribed).map(char::from).collect();
                self.out.segment.heading.name = Some(name);
            }
            "RELOCATABLE" => self.mobilise(Mobility::Relocatable, place)?,
            "JOB" => self.mobilise(Mobility::Job, place)?,
            "KEY" => {
                let address = self.argument(cursor, "the address of the key")?.address();
                self.in_key = true;
                self.set_origin(address, place);
            }
            "TERMINAL" => self.out.segment.terminal = Some(self.terminal(cursor)?),
            "SEGMENT" if self.out.mobility != Mobility::Fixed => {
                return Err(Fault::error(place, "a relocatable program has only one segment"));
            }
            "SEGMENT" => {
                self.next_segment();
            }
            _ => {
                let known = ".GROUP .PROGRAM .NAME .VERSION .RELOCATABLE .JOB .KEY .TERMINAL .SEGMENT";
                return Err(Fault::error(place, format!("`.{spelling}` is not one of the pseudo-ops {known}")));
            }
        }
        Ok(())
    }

    fn mobilise(&mut self, mobility: Mobility, place: Place) -> Result<(), Fault> {
        if self.begun || self.displacement != 0 {
            return Err(Fault::error(place, "this must come before the first label or word"));
        }
        if self.out.mobility != Mobility::Job {
            self.out.mobility = mobility;
        }
        Ok(())
    }

    /// Assembles the instruction that the SHRIMP loader executes at 7777.
    fn terminal(&mut self, cursor: &mut Cursor) -> Result<Word, Fault> {
        let start = cursor.here();
        let (value, made_literal) = self.at_end_of_core(|pass| pass.expression(cursor));
        let value = value?;
        if made_literal || !value.is_fixed() {
            let message = "the terminal instruction runs at 7777, and reaches only page zero and the last page; \
                           go through a pointer on page zero, as in `JMP I 20`";
            return Err(Fault::error(cursor.since(start), message));
        }
        self.out.values.push((start, value.word));
        Ok(value.word)
    }
}
