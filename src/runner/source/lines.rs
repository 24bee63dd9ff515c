//! Breakpoints on the lines of a source.

use std::sync::Arc;

use crate::asm::{Kind, LineMatch, MappedWord, Mobility, Source, SourceMap};
use crate::runner::{Failure, Workstation};
use crate::session::atlas::Landmark;
use crate::session::breakpoints::Trigger;

impl Trigger {
    /// What stops the machine at a word of a program, wherever that is loaded.
    pub(crate) fn at_word(map: &SourceMap, word: &MappedWord) -> Self {
        let landmark = (word.moves && map.mobility != Mobility::Fixed).then(|| Landmark::new(map, word)).flatten();
        landmark.map_or(Self::Address(word.address), Self::Moving)
    }
}

impl Workstation {
    /// The trigger for a line of the source called `name`; with no name, of the one that was assembled last.
    /// Of several versions, the one in core counts.
    pub(in crate::runner) fn trigger_at_line(&self, name: &str, line: usize) -> Result<Trigger, Failure> {
        let atlas = self.atlas();
        let latest = self.desk.sources.all().first().map(|profile| profile.title());
        let name = Some(name).filter(|name| !name.is_empty()).or(latest);
        let name = name.ok_or_else(|| Failure::new("nothing has been assembled: write `of` and a source's name"))?;
        let is_meant = |file: &Source| {
            [file.name(), &file.label(), &file.stem()]
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name.trim_start_matches('@')))
        };
        let mut profiles = atlas.residents().iter().map(|resident| resident.profile()).chain(atlas.profiles());
        let found = profiles.find_map(|profile| Some((profile.map(), profile.map().files.iter().position(is_meant)?)));
        let (map, file) = found.ok_or_else(|| Failure::new(format!("no source called `{name}` has been assembled")))?;
        let word =
            first_word(map, file, line).ok_or_else(|| Failure::new(format!("line {line} of {name} makes no word")))?;
        Ok(Trigger::at_word(map, word))
    }

    /// Moves the breakpoints in the last version of a program to the same lines of the new one.
    pub(super) fn carry_breakpoints_over(&mut self, new: &Arc<SourceMap>) {
        let earlier = self.desk.sources.all().iter().find(|known| known.title() == new.title());
        let Some(old) = earlier.map(|earlier| earlier.map().clone()).filter(|old| old != new) else { return };
        for breakpoint in self.desk.breakpoints.all().to_vec() {
            let is_there = |word: &&MappedWord| {
                breakpoint.trigger.is_nominally_at(word) && breakpoint.trigger == Trigger::at_word(&old, word)
            };
            let moved = old.words.iter().find(is_there).and_then(|word| counterpart(&old, word, new));
            if let Some((word, breakpoint)) = moved.zip(self.desk.breakpoints.get_mut(breakpoint.number)) {
                breakpoint.trigger = Trigger::at_word(new, word);
            }
        }
    }
}

impl Trigger {
    /// A quick test that must hold if this is the trigger for `word`.
    pub(crate) fn is_nominally_at(&self, word: &MappedWord) -> bool {
        match self {
            Self::Address(address) => *address == word.address,
            Self::Moving(landmark) => landmark.nominal() == word.address,
            _ => false,
        }
    }
}

fn first_word(map: &SourceMap, file: usize, line: usize) -> Option<&MappedWord> {
    map.words.iter().find(|word| (word.file, word.line) == (file, line) && word.kind != Kind::Literal)
}

/// The word that the same line makes in another version of the program.
fn counterpart<'a>(old: &SourceMap, word: &MappedWord, new: &'a SourceMap) -> Option<&'a MappedWord> {
    let before = old.files.get(word.file)?;
    let file = new.files.iter().position(|file| file.label() == before.label())?;
    first_word(new, file, LineMatch::between(before.text(), new.files[file].text()).forward(word.line)?)
}
