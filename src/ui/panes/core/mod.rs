//! The 4096 words of core: a map lit by their use, and a list in which they can be changed.

mod list;
mod map;
#[cfg(test)]
mod tests;

use egui::{Key, TextEdit, Ui, UiBuilder, vec2};

use self::list::List;
use self::map::Map;
use super::{Pane, debugger};
use crate::arch::Address;
use crate::machine::Input;
use crate::ui::shell::{Errand, Shell};
use crate::ui::theme;
use crate::ui::widgets::{self, Tip};

#[derive(Default)]
pub(super) struct CorePane {
    map: Map,
    list: List,
    sought: String,
    /// Where the PC stood when the list last went to it.
    followed: Option<Address>,
}

impl Pane for CorePane {
    fn ui(&mut self, ui: &mut Ui, shell: &mut Shell<'_>) {
        let (atlas, pc) = (debugger::atlas(ui, shell.view), shell.view.machine().processor.pc);
        let is_slow = shell.view.desk.speed.ratio().is_some_and(|ratio| ratio < 1e-4);
        if (!shell.view.moving || is_slow) && self.followed.replace(pc) != Some(pc) {
            self.list.bring_into_sight(pc);
        }
        widgets::toolbar(ui, |ui| {
            let field = ui.add(
                TextEdit::singleline(&mut self.sought).hint_text("Go to").font(theme::mono(12.0)).desired_width(70.0),
            );
            if field.accessible_name("Go to").tip("An octal address or a label, and Enter").lost_focus()
                && ui.input(|input| input.key_pressed(Key::Enter))
            {
                match self.sought.trim().parse().or_else(|_| atlas.address_of(self.sought.trim())) {
                    Ok(address) => self.list.choose(address),
                    Err(cause) => shell.complain(cause),
                }
            }
            registers(ui, shell);
            for (name, colour) in map::KEY {
                ui.label(egui::RichText::new(name).small().color(colour)).tip("The colour of this use on the map");
            }
        });
        let room = ui.available_rect_before_wrap();
        if room.size().min_elem() < 30.0 {
            return;
        }
        let side = room.height().min(room.width() * 0.42);
        let square = egui::Rect::from_min_size(room.min, vec2(side, side));
        shell.target("core.map", square);
        self.map.show(ui, shell.view, &atlas, square).into_iter().for_each(|address| self.list.choose(address));
        let beside = room.with_min_x(square.right() + theme::GAP);
        shell.target("core.list", beside);
        ui.scope_builder(UiBuilder::new().max_rect(beside), |ui| self.list.show(ui, shell, &atlas));
    }

    fn needs_detail(&self) -> bool {
        true
    }

    fn receive(&mut self, errand: Errand, shell: &mut Shell<'_>) {
        if let Errand::Address(address) = errand {
            self.followed = Some(shell.view.machine().processor.pc);
            self.list.choose(address);
        }
    }
}

fn registers(ui: &mut Ui, shell: &mut Shell<'_>) {
    let processor = &shell.view.machine().processor;
    ui.weak("PC");
    if let Some(word) = widgets::octal_field(ui, "pc", "Program counter", "Type a new value", processor.pc.word()) {
        shell.send(Input::SetPc(word.address()));
    }
    ui.weak("AC");
    if let Some(word) = widgets::octal_field(ui, "ac", "Accumulator", "Type a new value", processor.ac) {
        shell.send(Input::SetAc(word));
    }
    let mut link = processor.link;
    if ui.checkbox(&mut link, "Link").tip("The link bit").changed() {
        shell.send(Input::SetLink(link));
    }
}
