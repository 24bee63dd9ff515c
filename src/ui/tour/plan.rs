//! A script, split into the steps of a tour.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use crate::machine::Input;
use crate::runner::{Command, Statement, display, paper};
use crate::script::{self, ScriptError};
use crate::ui::panes::PaneId;

/// The bundled tours that come first, in the order of the paper. Any others follow by name.
const ORDER: [&str; 11] = [
    "shrimp",
    "relocation",
    "bootstrap",
    "scatter-read",
    "monikor",
    "window",
    "chaser",
    "debugger",
    "x8",
    "display",
    "experiment",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Something that the user can do in the script's place.
    Move,
    /// Lets time pass.
    Time,
    /// Sets the scene, or reports.
    Aside,
    /// Holds only if everything was done just as the script does it.
    Check,
}

#[derive(Debug, Clone)]
pub(super) struct Line {
    pub(super) statement: Statement,
    pub(super) role: Role,
    /// As it is written in the script.
    pub(super) text: Arc<str>,
}

#[derive(Debug)]
pub(super) struct Step {
    pub(super) target: String,
    pub(super) text: String,
    pub(super) lines: Vec<Line>,
}

#[derive(Debug)]
pub(crate) struct Plan {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) summary: String,
    /// What comes before the first step.
    pub(super) opening: Vec<Line>,
    /// At least one.
    pub(super) steps: Vec<Step>,
}

impl Plan {
    /// The tour in a script, if it has a step.
    pub(crate) fn parse(name: &str, text: &str, folder: &Path) -> Result<Option<Self>, ScriptError> {
        let (name, title) = (name.to_owned(), name.to_owned());
        let mut plan = Self { name, title, summary: String::new(), opening: Vec::new(), steps: Vec::new() };
        let written: Vec<Arc<str>> = text.lines().map(|line| line.trim().into()).collect();
        for statement in script::parse(text, folder)? {
            match statement.command {
                Command::Tour { title, summary } => (plan.title, plan.summary) = (title, summary),
                Command::TourStep { target, text } => plan.steps.push(Step { target, text, lines: Vec::new() }),
                _ => {
                    let text = written[statement.line - 1].clone();
                    let line = Line { role: Role::of(&statement.command, &text), statement, text };
                    plan.steps.last_mut().map_or(&mut plan.opening, |step| &mut step.lines).push(line);
                }
            }
        }
        Ok((!plan.steps.is_empty()).then_some(plan))
    }

    pub(crate) fn bundled() -> &'static [Arc<Self>] {
        static PLANS: LazyLock<Vec<Arc<Plan>>> = LazyLock::new(|| {
            let parse = |(name, text)| Plan::parse(name, text, Path::new("")).ok()?.map(Arc::new);
            let mut plans: Vec<_> = script::bundled().filter_map(parse).collect();
            plans.sort_by_key(|plan| ORDER.iter().position(|name| *name == plan.name).unwrap_or(ORDER.len()));
            plans
        });
        &PLANS
    }

    pub(crate) fn named(name: &str) -> Option<&'static Arc<Self>> {
        Self::bundled().iter().find(|plan| plan.name == name)
    }
}

impl Step {
    /// The name of the pane that holds the target.
    pub(super) fn area(&self) -> &str {
        self.target.split('.').next().unwrap_or_default()
    }

    pub(super) fn pane(&self) -> Option<PaneId> {
        PaneId::named(self.area())
    }
}

impl Role {
    fn of(command: &Command, text: &str) -> Self {
        // Every part of the workstation has checks of its own, and all call them `assert`.
        let is_check = text.split_whitespace().take(2).any(|word| word.to_lowercase().starts_with("assert"));
        match command {
            Command::Run(_) | Command::Wait(_) | Command::Expect { .. } => Self::Time,
            Command::Examine(_) | Command::Speed(_) | Command::ShowPane(_) | Command::Setting(..) => Self::Aside,
            Command::Paper(paper::Command::Show(_)) | Command::Display(display::Command::Knob(_)) => Self::Aside,
            _ if is_check => Self::Check,
            _ => Self::Move,
        }
    }
}

impl Line {
    /// How to make this move by hand, and on which control.
    pub(super) fn instruction(&self) -> Option<(String, String)> {
        Some(match &self.statement.command {
            Command::Input(Input::Switches(word)) => (format!("set the switches to {word}"), "panel.switches".into()),
            Command::Input(Input::Press(key)) => (format!("press {}", key.legend()), format!("panel.{}", key.name())),
            Command::Input(Input::Keys(keys)) => {
                let legend = |code: &u8| match code & 0o177 {
                    b'\r' => " RETURN ".to_owned(),
                    b'\n' => " LINE FEED ".to_owned(),
                    0o175 => " ALT MODE ".to_owned(),
                    0o177 => " RUB OUT ".to_owned(),
                    code @ ..b' ' => format!(" CTRL {} ", char::from(code + b'@')),
                    code => char::from(code).to_string(),
                };
                (format!("type  {}", keys.iter().take(48).map(legend).collect::<String>().trim()), "teletype".into())
            }
            Command::Attach { source, .. } => (format!("mount {}", source.label().to_uppercase()), String::new()),
            Command::Display(display::Command::Pen { .. }) => ("use the pen on the tube".into(), "display.tube".into()),
            Command::Display(display::Command::Spectra(display::spectra::Command::AddRegion(_))) => {
                ("drag across a peak".into(), String::new())
            }
            _ => return None,
        })
    }
}
