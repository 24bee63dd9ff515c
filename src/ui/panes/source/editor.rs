//! The text, its margin of addresses and breakpoints, and the assembler's messages beside their lines.

use egui::text::{CCursor, CCursorRange};
use egui::{
    Align, Align2, Color32, Frame, Key, Modifiers, Rect, Role, ScrollArea, Sense, Shape, TextBuffer, TextEdit, Ui,
    WidgetInfo, pos2, vec2,
};

use super::highlight;
use super::sheet::Sheet;
use crate::arch::Address;
use crate::asm::Diagnostic;
use crate::runner::source::{Command, LARGEST_DOCUMENT};
use crate::session::atlas::{Atlas, Resident};
use crate::session::breakpoints::Trigger;
use crate::ui::panes::debugger;
use crate::ui::shell::Shell;
use crate::ui::{theme, widgets};

const TYPE: f32 = 12.0;
/// In characters: a breakpoint, the line's number, its address and its word.
const MARGIN: f32 = 18.5;

/// Where the editor is to go.
#[derive(Debug, Clone, Copy)]
pub(super) enum Wanted {
    Word(Address),
    /// Puts the cursor at this byte.
    Byte(usize),
}

pub(super) fn tone(diagnostic: &Diagnostic) -> Color32 {
    if diagnostic.is_error() { theme::ERROR } else { theme::WARNING }
}

pub(super) fn show(ui: &mut Ui, shell: &mut Shell<'_>, sheet: &mut Sheet, atlas: &Atlas) {
    if ui.available_size().min_elem() < 30.0 {
        return;
    }
    shell.target("source.text", ui.available_rect_before_wrap());
    widgets::well().show(ui, |ui| {
        let area = ScrollArea::both().id_salt(&sheet.name).auto_shrink(false).min_scrolled_height(0.0).animated(false);
        area.show(ui, |ui| page(ui, shell, sheet, atlas));
    });
}

fn page(ui: &mut Ui, shell: &mut Shell<'_>, sheet: &mut Sheet, atlas: &Atlas) {
    let (font, id) = (theme::mono(TYPE), ui.make_persistent_id(("text", &sheet.name)));
    let pitch = ui.fonts_mut(|fonts| fonts.glyph_width(&font, ' '));
    if sheet.coloured.is_none() {
        let faults: Vec<_> = sheet.own_diagnostics().map(|it| (it.place().bytes(), tone(it))).collect();
        sheet.coloured = Some(highlight::coloured(&sheet.text, &font, pitch, &faults));
    }
    let sought = if let Some(Wanted::Byte(byte)) = sheet.wanted { sheet.text.get(..byte) } else { None };
    if let Some(before) = sought {
        let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(before.chars().count()))));
        state.store(ui, id);
        ui.memory_mut(|memory| memory.request_focus(id));
    }
    let sought_line = sought.map(|before| before.matches('\n').count() + 1);

    let (ground, left, before) = (ui.painter().add(Shape::Noop), ui.cursor().left(), sheet.text.clone());
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _: f32| {
        let known = sheet.coloured.clone().filter(|_| text.as_str() == before);
        let job = known.unwrap_or_else(|| highlight::coloured(text.as_str(), &font, pitch, &[]));
        ui.fonts_mut(|fonts| fonts.layout_job(job))
    };
    let size = ui.available_size() - vec2(MARGIN * pitch, 0.0);
    let field = TextEdit::multiline(&mut sheet.text).id(id).code_editor().font(font.clone()).frame(Frame::NONE);
    let field = field
        .char_limit(LARGEST_DOCUMENT)
        .desired_width(size.x.max(0.0))
        .min_size(size.max(vec2(0.0, 0.0)))
        .layouter(&mut layouter);
    let output = ui
        .horizontal_top(|ui| {
            ui.add_space(MARGIN * pitch);
            field.show(ui)
        })
        .inner;
    output.response.response.clone().accessible_name("Source text");
    if sheet.text != before {
        sheet.text = sheet.text.replace("\r\n", "\n");
        sheet.check();
        shell.send(Command::Change {
            name: sheet.name.clone(),
            text: sheet.text.as_str().into(),
            opened: sheet.opened.clone(),
        });
    }

    let (rows, pc) = (&output.galley.rows, shell.view.machine().processor.pc);
    let row_of = |line: usize| {
        let text = rows.get(line.checked_sub(1)?)?.rect().translate(output.galley_pos.to_vec2());
        Some(text.with_min_x(left))
    };
    let resident = sheet.locate(atlas, pc);
    let line_of = |address| sheet.lines()?.line_of(atlas, address);
    let wanted = if let Some(Wanted::Word(address)) = sheet.wanted { line_of(address) } else { sought_line };
    if let Some(row) =
        wanted.and_then(row_of).filter(|row| !ui.clip_rect().y_range().shrink(30.0).contains(row.center().y))
    {
        ui.scroll_to_rect(row.with_max_x(left + 1.0), Some(Align::Center));
    }
    if let Some(row) = line_of(pc).filter(|_| !shell.view.moving).and_then(row_of) {
        let band = row.with_max_x(ui.clip_rect().right());
        ui.painter().set(ground, Shape::rect_filled(band, 2.0, theme::ACCENT.gamma_multiply(0.22)));
        let response = ui.interact(band.with_max_x(left + 1.0), id.with("pc"), Sense::empty());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Label, true, format!("The PC is at line {}", line_of(pc).unwrap_or_default()))
        });
    }
    sheet.wanted = None;

    let cursor = output.cursor_range.filter(|_| ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::F9)));
    let toggled = cursor.map(|cursor| output.galley.layout_from_cursor(cursor.primary).row + 1);
    let seen = ui.clip_rect().y_range();
    let first = rows.partition_point(|row| row.rect().bottom() + output.galley_pos.y < seen.min) + 1;
    for (line, row) in (first..).map_while(|line| Some((line, row_of(line).filter(|row| row.top() < seen.max)?))) {
        margin(ui, shell, sheet, resident, (line, toggled == Some(line)), row.with_max_x(left + MARGIN * pitch));
        if let Some(diagnostic) = sheet.own_diagnostics().find(|diagnostic| diagnostic.line() == line) {
            let at = row.right_center() + vec2(2.0 * pitch, 0.0);
            ui.painter().text(at, Align2::LEFT_CENTER, diagnostic.message(), theme::sans(TYPE), tone(diagnostic));
        }
    }
}

fn margin(
    ui: &Ui,
    shell: &mut Shell<'_>,
    sheet: &Sheet,
    resident: Option<&Resident>,
    (line, by_key): (usize, bool),
    rect: Rect,
) {
    let write = |column: f32, text: String, colour| {
        let at = pos2(rect.left() + rect.width() * column / MARGIN, rect.center().y);
        ui.painter().text(at, Align2::RIGHT_CENTER, text, theme::mono(TYPE - 1.0), colour);
    };
    let dim = theme::shade(theme::TEXT_WEAK, 0.65);
    write(6.5, line.to_string(), dim);
    let Some((map, word)) = sheet.lines().and_then(|lines| Some((&lines.map, lines.words.get(&line)?))) else { return };
    let real = resident.and_then(|resident| resident.place(word.address, word.moves));
    write(12.0, real.unwrap_or(word.address).to_string(), if real.is_some() { theme::GOOD } else { dim });
    write(
        17.0,
        real.map_or(word.word, |at| shell.view.machine().core[at]).to_string(),
        if real.is_some() { theme::TEXT_WEAK } else { dim },
    );

    let nominally = || {
        let is_here = |trigger: &Trigger| trigger.is_nominally_at(word) && *trigger == Trigger::at_word(map, word);
        shell.view.desk.breakpoints.all().iter().find(|breakpoint| is_here(&breakpoint.trigger))
    };
    let breakpoint = real.and_then(|at| debugger::breakpoint_at(shell.view, at)).or_else(nominally);
    let response = ui.interact(rect, ui.make_persistent_id(("margin", line)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("Breakpoint on line {line}")));
    debugger::paint_breakpoint(ui.painter(), rect.left_center() + vec2(6.0, 0.0), breakpoint, response.hovered());
    if response.on_hover_text("Sets or removes a breakpoint (F9). A green address is where the word lies now").clicked()
        || by_key
    {
        shell.send(debugger::toggle(breakpoint, Trigger::at_word(map, word)));
    }
}
