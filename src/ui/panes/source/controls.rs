//! Above the text: files, assembling and stepping. Below it: the open documents, and the assembler's verdict.

use egui::{Align, Button, Frame, Key, Label, Layout, Modifiers, Panel, Popup, RichText, ScrollArea, Sense, Ui};

use super::editor::{Wanted, tone};
use super::sheet::Sheet;
use crate::asm::Format;
use crate::machine::Reader;
use crate::media::counted;
use crate::runner::source::{Command, Destination, Launch, Template};
use crate::runner::{self, TapeSource};
use crate::session::settings::FOLLOW_PC;
use crate::ui::panes::debugger;
use crate::ui::shell::{Action, Answer, Question, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Icon, IconButton, Tip};

fn action(command: Command) -> Action {
    runner::Command::from(command).into()
}

pub(super) fn open() -> Action {
    Action::open_file("Open a PAL source", |path| action(Command::Edit(TapeSource::File(path))))
}

/// A command for the front document, after one that makes the sheet that.
fn on_sheet(sheet: &Sheet) -> impl Fn(Command) -> Action + use<> {
    let front =
        Command::Change { name: sheet.name.clone(), text: sheet.text.as_str().into(), opened: sheet.opened.clone() };
    move |command| Action::All(vec![action(front.clone()), action(command)])
}

fn assemble(to: Destination) -> Command {
    Command::Assemble { sources: Vec::new(), to, listing: None }
}

fn save_as(sheet: &Sheet) -> Action {
    let on_sheet = on_sheet(sheet);
    Action::save_file("Save the source", &sheet.label, move |path| on_sheet(Command::Save(Some(path))))
}

fn save(sheet: &Sheet) -> Action {
    if sheet.has_file() { on_sheet(sheet)(Command::Save(None)) } else { save_as(sheet) }
}

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, sheet: &mut Sheet) {
    widgets::toolbar(ui, |ui| {
        files(ui, shell, sheet);
        ui.separator();
        let buttons = ui.scope(|ui| assembling(ui, shell, sheet));
        shell.target("source.assemble", buttons.response.rect);
        ui.separator();
        debugger::buttons(ui, shell);
        let mut follows = shell.setting(FOLLOW_PC).unwrap_or(true);
        if ui
            .toggle_value(&mut follows, "Follow")
            .tip("Turns to the line at the PC whenever the machine stops")
            .changed()
        {
            shell.set_setting(FOLLOW_PC, &follows);
        }
    });
    let foot = Panel::bottom("foot").exact_size(theme::CONTROL + 3.0).resizable(false).show_separator_line(false);
    foot.frame(Frame::NONE).show(ui, |ui| {
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let tabs = ScrollArea::horizontal().max_width(ui.available_width() / 2.0);
            tabs.show(ui, |ui| documents(ui, shell, sheet));
            verdict(ui, sheet);
        });
    });
}

fn files(ui: &mut Ui, shell: &mut Shell<'_>, sheet: &Sheet) {
    Popup::menu(&ui.add(IconButton::new(Icon::Plus, "New source", "Empty, or with a short example"))).show(|ui| {
        for (template, label) in
            [(Template::Program, "A program"), (Template::Job, "A job for MONIKOR"), (Template::Empty, "Empty")]
        {
            if ui.button(label).clicked() {
                shell.send(Command::New(template));
            }
        }
    });
    if ui.add(IconButton::new(Icon::Open, "Open a source", "A PAL file of yours")).clicked() {
        shell.act(open());
    }
    let by_key = ui.text_edit_focused() && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::S));
    if ui.add(IconButton::new(Icon::Save, "Save the source", "Writes it to its file (Ctrl+S, in the text)")).clicked()
        || by_key
    {
        shell.act(save(sheet));
    }
}

fn assembling(ui: &mut Ui, shell: &mut Shell<'_>, sheet: &mut Sheet) {
    let pressed = |ui: &Ui, modifiers| ui.input_mut(|input| input.consume_key(modifiers, Key::F5));
    let to_reader = Destination::Reader(Reader::Teletype, Format::Shrimp);
    let is_job = sheet.is_job();
    let tip = match is_job {
        true => "Puts the job's tape in the reader, where MONIKOR takes it (F5)",
        false => "Assembles it into core, and starts it (F5)",
    };
    let (shifted, plain) = (pressed(ui, Modifiers::SHIFT), pressed(ui, Modifiers::NONE));
    let run = Destination::Core(None, Launch::Start);
    let mut chosen = (ui.add(widgets::primary_button("Run")).tip(tip).clicked() || plain).then_some(run.clone());
    let in_core = ui.add_enabled(!is_job, Button::new("To core")).tip("Assembles it into core, and halts at its start");
    chosen = chosen.or(in_core.clicked().then_some(Destination::Core(None, Launch::Ready)));
    let in_reader =
        ui.button("To the reader").tip("Punches it as a SHRIMP tape, and mounts that in the teletype (Shift+F5)");
    chosen = chosen.or((in_reader.clicked() || shifted).then_some(to_reader.clone()));
    // A file that it includes may have changed since the last key was typed here.
    if chosen.is_some() && sheet.is_document {
        sheet.check();
    }
    let chosen = chosen.map(|to| if to == run && sheet.is_job() { to_reader } else { to });
    // The first error is shown in place, which says more than the report that a failed command would give.
    match (chosen, sheet.diagnostics().iter().find(|diagnostic| diagnostic.is_error())) {
        (Some(_), Some(error)) => shell.complain(format!("{}:{}: {}", error.file(), error.line(), error.message())),
        (Some(to), None) => shell.act(on_sheet(sheet)(assemble(to))),
        (None, _) => {}
    }
    Popup::menu(&ui.button("More…").tip("Saves it under another name, or writes a tape or a listing")).show(|ui| {
        if ui.button("Save as…").clicked() {
            shell.act(save_as(sheet));
        }
        let stem = sheet.label.rsplit_once('.').map_or(&*sheet.label, |(stem, _)| stem);
        for format in Format::ALL {
            if ui.button(format!("Punch a {format} tape…")).clicked() {
                let (on_sheet, name) = (on_sheet(sheet), format!("{stem}.{}", format.keyword()));
                shell.act(Action::save_file("Punch a tape", &name, move |path| {
                    on_sheet(assemble(Destination::File(path, format)))
                }));
            }
        }
        if ui.button("Write the listing…").clicked() {
            let on_sheet = on_sheet(sheet);
            let listing = move |path| {
                on_sheet(Command::Assemble { sources: Vec::new(), to: Destination::Nowhere, listing: Some(path) })
            };
            shell.act(Action::save_file("Write the listing", &format!("{stem}.lst"), listing));
        }
    });
}

fn documents(ui: &mut Ui, shell: &mut Shell<'_>, sheet: &Sheet) {
    for document in shell.view.desk.documents.all() {
        let text = format!("{}{}", document.label(), if document.is_unsaved() { " •" } else { "" });
        if ui.selectable_label(document.name == sheet.name, text).tip(&document.name).clicked() {
            shell.send(Command::Raise(document.name.clone()));
        }
    }
    if !sheet.is_document {
        ui.selectable_label(true, RichText::new(&sheet.label).italics())
            .tip("The source of a program in core. Typing in it opens a copy");
    } else if ui
        .add(IconButton::new(Icon::Close, "Close the source", "Asks first if it has unsaved edits").flat())
        .clicked()
    {
        let close = on_sheet(sheet)(Command::Close { discard: true });
        shell.act(if *sheet.text == *sheet.opened {
            close
        } else {
            let answers = vec![
                Answer::new("Save", "Writes it, and leaves it open", save(sheet)),
                Answer::new("Discard the edits", "Closes it", close),
            ];
            Action::Ask(Question {
                title: sheet.label.clone(),
                text: "This source has unsaved edits.".to_owned(),
                answers,
            })
        });
    }
}

/// The size of the program, or else its first fault, on which a click puts the cursor.
fn verdict(ui: &mut Ui, sheet: &mut Sheet) {
    let Some(assembly) = &sheet.assembly else {
        if sheet.is_document && ui.button("Check it").tip("Reads the files that it includes").clicked() {
            sheet.check();
        }
        return;
    };
    let (all, errors) = (assembly.diagnostics(), assembly.diagnostics().iter().filter(|it| it.is_error()).count());
    let Some(first) = all.iter().find(|it| it.is_error()).or(all.first()) else {
        let text = format!("{}, {}", counted(assembly.size(), "word"), assembly.map().mobility);
        return drop(ui.add(Label::new(RichText::new(text).color(theme::GOOD)).truncate()));
    };
    let count = if errors > 0 { counted(errors, "error") } else { counted(all.len(), "warning") };
    let file = if first.place().file == 0 { "line ".to_owned() } else { format!("{}:", first.file()) };
    let text = RichText::new(format!("{count}; {file}{}: {}", first.line(), first.message())).color(tone(first));
    if ui.add(Label::new(text).truncate().sense(Sense::click())).tip("Goes to the place").clicked()
        && first.place().file == 0
    {
        sheet.wanted = Some(Wanted::Byte(first.place().start));
    }
}
