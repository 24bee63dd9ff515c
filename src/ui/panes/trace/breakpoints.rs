//! The list of breakpoints, and a line for a new one in the words of a script.

use std::path::Path;

use egui::{Key, Popup, PopupCloseBehavior, RichText, ScrollArea, TextEdit, Ui};

use crate::runner::Command;
use crate::runner::debug::Command as Debug;
use crate::script;
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{Icon, IconButton, Tip};

const EXAMPLES: &str = "200            before this address, or a label\n\
                        write 300-377  after a write; or read\n\
                        instruction 6000 mask 7000\n\
                        LOOP if ac >= 100 and 20 != 0";

#[derive(Default)]
pub(super) struct Editor {
    text: String,
    complaint: Option<String>,
}

impl Editor {
    pub(super) fn button(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let all = shell.view.desk.breakpoints.all();
        let text = if all.is_empty() {
            "Breakpoints".into()
        } else {
            RichText::new(format!("Breakpoints {}", all.len())).color(theme::ERROR)
        };
        let button = ui.button(text).tip("On an address, a read, a write or an instruction, with conditions");
        shell.target("trace.breakpoints", button.rect);
        Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
            ui.set_width(340.0);
            ScrollArea::vertical().max_height(220.0).show(ui, |ui| list(ui, shell));
            self.entry(ui, shell);
        });
    }

    fn entry(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        ui.horizontal(|ui| {
            ui.monospace("break");
            let field = ui.add(TextEdit::singleline(&mut self.text).font(theme::mono(12.0)).desired_width(240.0));
            let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            field.accessible_name("New breakpoint");
            if ui.add(IconButton::new(Icon::Plus, "Add the breakpoint", "Or press Enter")).clicked() || entered {
                match script::parse_line(&format!("break {}", self.text), Path::new("")) {
                    Ok(commands) => {
                        commands.into_iter().for_each(|command| shell.send(command));
                        *self = Self::default();
                    }
                    Err(cause) => self.complaint = Some(cause.to_string()),
                }
            }
        });
        self.complaint.iter().for_each(|complaint| _ = ui.colored_label(theme::ERROR, complaint));
        ui.label(RichText::new(EXAMPLES).font(theme::mono(11.0)).weak());
    }
}

fn list(ui: &mut Ui, shell: &mut Shell<'_>) {
    for breakpoint in shell.view.desk.breakpoints.all() {
        ui.horizontal(|ui| {
            let (number, mut on) = (breakpoint.number, breakpoint.enabled);
            if ui.add(IconButton::new(Icon::Close, &format!("Remove breakpoint {number}"), "For good").flat()).clicked()
            {
                shell.send(Command::Debug(Debug::Unbreak(Some(number))));
            }
            let text = RichText::new(format!("{number}: {breakpoint}")).monospace();
            if ui.checkbox(&mut on, text).tip("Whether it stops the machine").changed() {
                shell.send(Command::Debug(Debug::Enable(number, on)));
            }
        });
    }
}
