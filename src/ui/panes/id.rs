//! The names of the panes.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum PaneId {
    Display,
    Panel,
    Teletype,
    PaperTape,
    Magtape,
    Trace,
    Core,
    Spectrum,
    Flow,
    Monikor,
    Source,
    Shelf,
    Inspector,
    Console,
}

impl PaneId {
    pub(crate) const ALL: [Self; 14] = [
        Self::Display,
        Self::Panel,
        Self::Teletype,
        Self::PaperTape,
        Self::Magtape,
        Self::Trace,
        Self::Core,
        Self::Spectrum,
        Self::Flow,
        Self::Monikor,
        Self::Source,
        Self::Shelf,
        Self::Inspector,
        Self::Console,
    ];

    const fn texts(self) -> [&'static str; 3] {
        match self {
            Self::Display => ["display", "Display", "The ND-160 display and its lightpen."],
            Self::Panel => ["panel", "Front panel", "The PDP-8's lamps, switches and keys."],
            Self::Teletype => ["teletype", "Teletype", "The ASR-33's keyboard and paper."],
            Self::PaperTape => ["paper-tape", "Paper tape", "The paper tape readers and punches."],
            Self::Magtape => ["magtape", "Magnetic tape", "The two magnetic tape units."],
            Self::Trace => ["trace", "Trace", "The instructions just done, with stepping and breakpoints."],
            Self::Core => ["core", "Core", "The 4096 words of core memory."],
            Self::Spectrum => ["spectrum", "Spectrum", "A plot of the spectrum, with peak fitting."],
            Self::Flow => ["flow", "Experiment", "The detector, the flow of its data, and the link to the X-8."],
            Self::Monikor => ["monikor", "MONIKOR", "The jobs and pages of the MONIKOR supervisor."],
            Self::Source => ["source", "Source", "PAL source, to edit, assemble and follow."],
            Self::Shelf => ["shelf", "Programs", "The shelf of bundled programs."],
            Self::Inspector => ["inspector", "Tape inspector", "What is on a paper tape, frame by frame."],
            Self::Console => ["console", "Console", "Script commands typed one at a time, and all notices."],
        }
    }

    /// The pane's name in scripts and saved sessions.
    pub(crate) const fn name(self) -> &'static str {
        self.texts()[0]
    }

    pub(crate) const fn title(self) -> &'static str {
        self.texts()[1]
    }

    pub(crate) const fn purpose(self) -> &'static str {
        self.texts()[2]
    }

    /// What to say of a name that is none of these.
    pub(crate) fn unknown(name: &str) -> String {
        format!("there is no pane called `{name}`; the panes are {}", Self::ALL.map(Self::name).join(", "))
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|pane| pane.name() == name)
    }
}
