//! From addresses to labels and source lines, and back.

use std::sync::Arc;

use super::{Atlas, Profile, Resident};
use crate::arch::{Address, Instruction, Word};
use crate::asm::{Kind, MappedSymbol, Mobility};

/// How far from a label, or from the instruction itself, an address is still named after it.
const NEAR_LABEL: i32 = 0o37;
const NEAR_DOT: i32 = 4;

impl Atlas {
    /// The label that stands at an address.
    pub(crate) fn label(&self, address: Address) -> Option<&str> {
        let symbol = match self.owner(address) {
            Some((resident, word)) => resident.profile.label_of(word),
            None => self.residents.iter().find_map(|resident| unloaded_label(resident, address)),
        };
        symbol.map(|symbol| symbol.name.as_str())
    }

    /// An address as a label, or as the nearest one above it on its page, such as `LOOP+3`.
    pub(crate) fn position(&self, address: Address) -> Option<String> {
        let program = |address| self.owner(address).map(|(resident, _)| std::ptr::from_ref(resident));
        let same_program = |at: &Address| at.page() == address.page() && program(*at) == program(address);
        let reach = if program(address).is_some() { NEAR_LABEL } else { 0 };
        let above = (0..=reach).map(|distance| address.offset(-distance)).take_while(same_program);
        match above.zip(0..).find_map(|(at, distance)| Some((self.label(at)?, distance)))? {
            (label, 0) => Some(label.to_owned()),
            (label, distance) => Some(format!("{label}+{distance:o}")),
        }
    }

    /// The source of a word, as `square.pal:17` and the text of that line.
    pub(crate) fn source_line(&self, address: Address) -> Option<(String, &str)> {
        let (resident, word) = self.owner(address)?;
        let map = resident.profile.map();
        let name = map.files.get(word.file)?.label();
        Some((format!("{name}:{}", word.line), map.line(word.file, word.line)?.trim()))
    }

    /// A word as an instruction that stands at `at`, in the terms of the program that lies there.
    pub(crate) fn disassemble(&self, at: Address, word: Word) -> String {
        let instruction = Instruction(word);
        let Some((resident, _)) = self.owner(at) else {
            return instruction.disassemble_with(at, |target| self.label(target).map(str::to_owned));
        };
        let target = instruction.direct_address(at);
        let is_call = instruction.is_indirect() && target.page().index() == 0;
        let is_iot = (0o6000..0o7000).contains(&word.bits());
        let mut names = resident.profile.symbols_for(word).filter(|symbol| symbol.instruction && !symbol.label);
        match names.next().filter(|_| is_call || is_iot) {
            Some(symbol) => symbol.name.clone(),
            None => instruction.disassemble_with(at, |target| self.operand(resident, at, instruction, target)),
        }
    }

    fn operand(&self, program: &Resident, at: Address, instruction: Instruction, target: Address) -> Option<String> {
        if let Some((_, literal)) = self.owner(target).filter(|(_, word)| word.kind == Kind::Literal) {
            let value = self.core[target];
            let name = self.position(value.address()).filter(|_| literal.pointer || instruction.is_indirect());
            let value = name.unwrap_or_else(|| format!("{:o}", value.bits()));
            return Some(if target.page() == at.page() { format!("({value})") } else { format!("[{value}]") });
        }
        // Programs share page zero, and each has its own names for it.
        let own = unloaded_label(program, target).filter(|_| target.page() != at.page());
        if let Some(label) = own.map(|symbol| symbol.name.as_str()).or_else(|| self.label(target)) {
            return Some(label.to_owned());
        }
        match i32::from(target.bits()) - i32::from(at.bits()) {
            0 => Some(".".to_owned()),
            distance if distance.abs() <= NEAR_DOT => Some(format!(".{distance:+}")),
            _ => None,
        }
    }

    /// The address that `LABEL`, `LABEL+3` or `program.LABEL` stands for now. Letter case does not count.
    pub(crate) fn address_of(&self, text: &str) -> Result<Address, String> {
        let (name, offset) = match text.split_once('+') {
            Some((name, offset)) => (name, offset.parse::<Word>().map_err(|error| error.to_string())?),
            None => (text, Word::ZERO),
        };
        let (program, label) = name.rsplit_once('.').map_or((None, name), |(program, label)| (Some(program), label));
        let symbol = |profile: &Profile| {
            let is_meant = program.is_none_or(|program| letters(program) == letters(profile.title()));
            profile.map().symbol(label).filter(|_| is_meant).cloned()
        };
        let meaning = |resident: &'_ Resident| {
            let symbol = symbol(&resident.profile)?;
            // A place in core outranks a number, and the user's latest source outranks the others.
            let age = self.sources.all().iter().position(|known| Arc::ptr_eq(known, &resident.profile));
            let rank = (!symbol.is_place(), age.unwrap_or(usize::MAX));
            Some((
                rank,
                resident.profile.clone(),
                resident.place(symbol.value.address(), symbol.moves)?,
                resident.lost_keys,
            ))
        };
        let meanings: Vec<_> = self.residents.iter().filter_map(meaning).collect();
        let Some((rank, profile, address, _)) = meanings.iter().min_by_key(|(rank, .., lost_keys)| (*rank, *lost_keys))
        else {
            let mut fixed = self.sources.all().iter().filter(|profile| profile.map().mobility == Mobility::Fixed);
            let unknown = || format!("`{text}` is neither an octal address nor a label of a program in core");
            return fixed.find_map(|profile| symbol(profile)).map(|s| (s.value + offset).address()).ok_or_else(unknown);
        };
        match meanings.iter().find(|other| other.0 == *rank && !Arc::ptr_eq(&other.1, profile) && other.2 != *address) {
            None => Ok((address.word() + offset).address()),
            Some((_, rival, ..)) => Err(format!(
                "`{label}` is a label of both {} and {}: write `{}.{label}` or `{}.{label}`",
                profile.title(),
                rival.title(),
                letters(profile.title()),
                letters(rival.title())
            )),
        }
    }
}

/// A program's name for a fixed address, whether or not it loads a word there.
fn unloaded_label(resident: &Resident, address: Address) -> Option<&MappedSymbol> {
    resident.profile.symbols_for(address.word()).find(|symbol| symbol.is_place() && !symbol.moves)
}

/// A program's name as it is written before a label. A hyphen there would be taken for a range.
fn letters(title: &str) -> String {
    title.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
