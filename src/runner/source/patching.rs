//! Changing one word of core, written as PAL with the labels of the programs that are there.

use std::collections::BTreeSet;

use crate::arch::{Address, Word};
use crate::asm::{self, Source, Token};
use crate::runner::Failure;
use crate::session::atlas::Atlas;

impl Atlas {
    /// The word that `text` makes when it stands at `at`.
    pub(crate) fn assemble_word(&self, at: Address, text: &str) -> Result<Word, Failure> {
        if let Some(number) = Some(text.trim()).filter(|text| text.bytes().all(|byte| byte.is_ascii_digit())) {
            return Ok(number.parse()?);
        }
        let symbols = asm::tokens(text).filter(|(_, token)| *token == Token::Symbol);
        let mut source = String::new();
        for name in symbols.map(|(range, _)| &text[range]).collect::<BTreeSet<_>>() {
            // The program that lies there has the first say.
            let own = self.owner(at).and_then(|(resident, _)| resident.address_of(name));
            source += &format!("{name}={}\n", own.map_or_else(|| self.address_of(name), Ok).map_err(Failure::new)?);
        }
        let assembly = asm::assemble(&[Source::new("", &format!("{source}*{at}\n{text}"))]);
        match (&assembly.map().words[..], assembly.diagnostics().first()) {
            (_, Some(fault)) if fault.is_error() => Err(Failure::new(fault.message())),
            ([one], None) if one.address == at => Ok(one.word),
            _ => {
                Err(Failure::new(format!("`{text}` must make one word, so it can have no literal or off-page address")))
            }
        }
    }
}
