//! Finds the programs under `assets/pal`, and assembles each when it is first asked for.

use std::sync::{Arc, LazyLock, OnceLock};

use crate::arch::Address;
use crate::asm::{self, Assembly, Format, Source, SourceMap};
use crate::media::program::Program;

/// A folder of `assets/pal` that holds programs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Section {
    Demos,
    Loaders,
    Tracers,
    Monikor,
    Jobs,
}

impl Section {
    pub(crate) const ALL: [Self; 5] = [Self::Demos, Self::Loaders, Self::Tracers, Self::Monikor, Self::Jobs];

    const fn folder(self) -> &'static str {
        ["demos", "loaders", "tracers", "monikor", "jobs"][self as usize]
    }

    pub(crate) const fn title(self) -> &'static str {
        ["Demonstrations", "Loaders", "Tracers", "The supervisor", "MONIKOR jobs"][self as usize]
    }
}

/// A bundled program. A test holds that each one assembles and punches.
#[derive(Debug)]
pub(crate) struct Bundled {
    /// The name of its file without `.pal`, by which scripts and the command line know it.
    pub(crate) name: &'static str,
    pub(crate) section: Section,
    /// The two halves of its first line, `/ TITLE: summary`.
    pub(crate) title: &'static str,
    pub(crate) summary: &'static str,
    /// The rest of the line `/ Start: ...`.
    pub(crate) start: &'static str,
    pub(crate) text: &'static str,
    assembly: OnceLock<Assembly>,
}

static CATALOGUE: LazyLock<Vec<Bundled>> = LazyLock::new(|| {
    let mut programs = Vec::new();
    for section in Section::ALL {
        let files = asm::BUNDLED.get_dir(section.folder()).into_iter().flat_map(include_dir::Dir::files);
        programs.extend(files.filter_map(|file| {
            let name = file.path().file_name()?.to_str()?.strip_suffix(".pal")?;
            Some(Bundled::new(name, section, file.contents_utf8()?))
        }));
    }
    programs.sort_by_key(|program| (program.section, program.name));
    programs
});

/// Every bundled program, by section and name.
pub(crate) fn all() -> &'static [Bundled] {
    &CATALOGUE
}

/// The bundled program of this name, in either case.
pub(crate) fn find(name: &str) -> Option<&'static Bundled> {
    all().iter().find(|program| program.name.eq_ignore_ascii_case(name))
}

/// The bundled program of this name, or a message that says how to find the right one.
pub(crate) fn named(name: &str) -> Result<&'static Bundled, String> {
    find(name).ok_or_else(|| format!("no bundled program is called `{name}`; `bol8 software` lists them"))
}

impl Bundled {
    fn new(name: &'static str, section: Section, text: &'static str) -> Self {
        let mut comments = text.lines().filter_map(|line| line.strip_prefix('/')).map(str::trim);
        let (title, summary) = comments.next().and_then(|line| line.split_once(": ")).unwrap_or_default();
        let start = comments.find_map(|line| line.strip_prefix("Start: ")).unwrap_or_default();
        Self { name, section, title, summary, start, text, assembly: OnceLock::new() }
    }

    pub(crate) fn source(&self) -> Source {
        Source::new(&format!("{}.pal", self.name), self.text)
    }

    pub(crate) fn assembly(&self) -> &Assembly {
        let assembly = self.assembled();
        debug_assert!(!assembly.has_errors(), "{}", assembly.report());
        assembly
    }

    fn assembled(&self) -> &Assembly {
        self.assembly.get_or_init(|| asm::assemble(&[self.source()]))
    }

    pub(crate) fn map(&self) -> &Arc<SourceMap> {
        self.assembled().map()
    }

    /// The program, or its first segment.
    pub(crate) fn program(&self) -> &Program {
        self.assembly().program()
    }

    /// Its SHRIMP tape.
    pub(crate) fn tape(&self) -> Vec<u8> {
        self.assembly().tape(Format::Shrimp).unwrap_or_else(|error| panic!("{} has no tape: {error}", self.name))
    }

    /// Where it can be started once it is in core: the address with which its `Start:` line opens, or after `at`.
    pub(crate) fn entry(&self) -> Option<Address> {
        let after_at = self.start.match_indices("at ").map(|(index, _)| &self.start[index + 3..]);
        std::iter::once(self.start).chain(after_at).find_map(|rest| rest.get(..4)?.parse().ok())
    }

    /// How many words its tape loads.
    pub(crate) fn size(&self) -> usize {
        self.assembly().size()
    }

    /// The nominal address that one of its symbols stands for. The symbol must exist.
    #[track_caller]
    pub(crate) fn address(&self, symbol: &str) -> Address {
        self.assembly().symbol(symbol).unwrap_or_else(|| panic!("{} has no symbol {symbol}", self.name)).address()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_program_assembles_without_a_warning_and_punches() {
        for program in all() {
            assert_eq!(program.assembly().report(), "", "{}", program.name);
            assert!(program.tape().len() > 2 * program.size(), "{}", program.name);
        }
    }

    #[test]
    fn every_program_says_what_it_does_and_how_it_starts() {
        for program in all() {
            assert!(![program.title, program.summary, program.start].contains(&""), "{}", program.name);
        }
    }

    #[test]
    fn a_size_in_words_that_a_source_states_is_true() {
        let stated = |text: &str| text.split_once("Size: ")?.1.split_once(" words")?.0.parse::<usize>().ok();
        let sizes: Vec<_> = all().iter().filter_map(|program| Some((program, stated(program.text)?))).collect();
        assert!(sizes.len() >= 8);
        sizes.into_iter().for_each(|(program, size)| assert_eq!(program.size(), size, "{}", program.name));
    }

    #[test]
    fn no_two_programs_share_a_name_or_their_identifiers() {
        let (mut names, mut identifiers) = (HashSet::new(), HashSet::new());
        for bundled in all() {
            assert!(names.insert(bundled.name), "{}", bundled.name);
            assert!(identifiers.insert((bundled.program().group, bundled.program().number)), "{}", bundled.name);
        }
    }
}
