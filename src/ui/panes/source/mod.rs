//! PAL source: to edit, to assemble, and to follow while it runs.

mod controls;
mod editor;
mod highlight;
mod sheet;
#[cfg(test)]
mod tests;

use egui::Ui;

use self::sheet::Sheet;
use super::{Pane, PaneId, debugger};
use crate::arch::{Address, MachineTime};
use crate::runner::source::{Command, Template};
use crate::session::atlas::Atlas;
use crate::session::settings::FOLLOW_PC;
use crate::ui::shell::{Action, Errand, Shell};
use crate::ui::widgets::{self, Tip};

#[derive(Default)]
pub(super) struct SourcePane {
    /// The front document, or the source of a program in core that is not open.
    sheet: Option<Sheet>,
    /// How often a document had been brought to the front, when the pane last looked.
    raised: (u64, u64),
    /// Where the machine stood when the pane last followed it.
    followed: Option<(MachineTime, Address)>,
    /// A word whose source another pane has asked for.
    asked: Option<Address>,
}

impl SourcePane {
    /// Takes over what has happened to the documents elsewhere: in a script, or by a restore.
    fn keep_up(&mut self, shell: &Shell<'_>) {
        let (documents, latest) =
            (&shell.view.desk.documents, (shell.view.generation, shell.view.desk.documents.raised()));
        let is_raised = std::mem::replace(&mut self.raised, latest) != latest;
        let own =
            self.sheet.as_ref().filter(|_| !is_raised).map(|sheet| (documents.get(&sheet.name), sheet.is_document));
        match own {
            Some((None, false)) => {}
            Some((Some(document), _)) => Sheet::show_document(&mut self.sheet, document),
            _ => match documents.front() {
                Some(front) => Sheet::show_document(&mut self.sheet, front),
                None => self.sheet = None,
            },
        }
    }

    /// Turns to the source of a word, and says whether it has one.
    fn turn_to(&mut self, shell: &mut Shell<'_>, atlas: &Atlas, address: Address) -> bool {
        let Some((resident, word)) = atlas.owner(address) else { return false };
        let Some(file) = resident.profile().map().files.get(word.file) else { return false };
        if self.sheet.as_ref().is_none_or(|sheet| sheet.label != file.label()) {
            match shell.view.desk.documents.all().iter().find(|document| document.label() == file.label()) {
                Some(document) => {
                    Sheet::show_document(&mut self.sheet, document);
                    shell.send(Command::Raise(document.name.clone()));
                }
                None => self.sheet = Some(Sheet::of_source(file)),
            }
        }
        self.sheet.iter_mut().for_each(|sheet| sheet.wanted = Some(editor::Wanted::Word(address)));
        true
    }
}

impl Pane for SourcePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let (view, atlas) = (shell.view, debugger::atlas(ui, shell.view));
        let (pc, is_slow) = (view.machine().processor.pc, view.desk.speed.ratio().is_some_and(|ratio| ratio < 1e-4));
        if shell.is_current() {
            let is_raised = self.raised.1 != view.desk.documents.raised();
            self.keep_up(shell);
            let moment = Some((view.machine().now(), pc));
            let has_moved = (!view.moving || is_slow) && std::mem::replace(&mut self.followed, moment) != moment;
            // A document that has just been opened stays in front.
            if has_moved && (!is_raised || view.held.is_some()) && shell.setting(FOLLOW_PC).unwrap_or(true) {
                self.turn_to(shell, &atlas, pc);
            }
        }
        if let Some(address) = self.asked.take().filter(|address| !self.turn_to(shell, &atlas, *address)) {
            shell.complain(format!("{address} lies in no program whose source is known"));
        }
        let Some(sheet) = &mut self.sheet else { return invitation(ui, shell) };
        controls::show(ui, shell, sheet);
        editor::show(ui, shell, sheet, &atlas);
    }

    fn receive(&mut self, errand: Errand, shell: &mut Shell<'_>) {
        match errand {
            Errand::Open(source) => shell.send(Command::Edit(source)),
            Errand::Address(address) => self.asked = Some(address),
            Errand::Focus => {}
        }
    }
}

fn invitation(ui: &mut Ui, shell: &mut Shell<'_>) {
    let advice = "Write PAL here, and run it with F5. When the machine stops in a known program, its source shows too.";
    widgets::empty(ui, "No source is open", advice, |ui| {
        if ui.add(widgets::primary_button("Write a program")).tip("Begins with a short example").clicked() {
            shell.send(Command::New(Template::Program));
        }
        if ui.button("Write a job for MONIKOR").tip("Begins with a short example").clicked() {
            shell.send(Command::New(Template::Job));
        }
        if ui.button("Open a source…").tip("A PAL file of yours").clicked() {
            shell.act(controls::open());
        }
        if ui.button("Read a bundled one").tip("Goes to the shelf of programs").clicked() {
            shell.act(Action::Show(PaneId::Shelf));
        }
    });
}
