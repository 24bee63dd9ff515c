//! The black glass with its lamps and legends, laid out as on the 1965 PDP-8.

use egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, StrokeKind, Vec2, pos2, vec2};

use crate::arch::Opcode;
use crate::machine::{Lamps, Machine};
use crate::ui::theme;
use crate::ui::widgets::paint;

/// The panel is drawn on a plan of this size, and scaled to fit.
pub(super) const PLAN: Vec2 = vec2(640.0, 236.0);
/// The distance between lamps, and between the switches under them.
pub(super) const PITCH: f32 = 20.0;
/// Six columns for the two fields, then the twelve bits of a word.
pub(super) const FIRST_BIT: usize = 6;
const LEFT: f32 = 16.0;
const FIRST_ROW: f32 = 46.0;
const ROW: f32 = 27.0;
/// Where the glass ends and the ledge with the switches begins.
pub(super) const LEDGE: f32 = 168.0;

const RULE: Color32 = Color32::from_gray(104);

/// The left edge of a column of lamps and switches.
pub(super) fn column(index: usize) -> f32 {
    LEFT + PITCH * index as f32
}

/// The panel's place on the screen.
pub(super) struct Face {
    pub(super) painter: Painter,
    pub(super) rect: Rect,
    pub(super) scale: f32,
}

impl Face {
    pub(super) fn new(painter: Painter, rect: Rect) -> Self {
        Self { painter, rect, scale: rect.width() / PLAN.x }
    }

    pub(super) fn at(&self, x: f32, y: f32) -> Pos2 {
        self.rect.min + self.scale * vec2(x, y)
    }

    pub(super) fn area(&self, left: f32, top: f32, width: f32, height: f32) -> Rect {
        Rect::from_min_size(self.at(left, top), self.scale * vec2(width, height))
    }

    /// White lettering, centred on a point of the plan.
    pub(super) fn legend(&self, x: f32, y: f32, text: &str) -> Rect {
        self.painter.text(self.at(x, y), Align2::CENTER_CENTER, text, theme::sans(9.0 * self.scale), theme::LEGEND)
    }

    /// A legend over a run of columns, with a rule to either side.
    pub(super) fn heading(&self, columns: std::ops::Range<usize>, y: f32, text: &str) {
        let (left, right) = (column(columns.start), column(columns.end));
        let words = self.legend((left + right) / 2.0, y, text).expand(4.0 * self.scale);
        let (from, to) = (self.at(left + 2.0, y), self.at(right - 2.0, y));
        if words.left() > from.x + 4.0 {
            self.painter.hline(from.x..=words.left(), from.y, self.rule());
            self.painter.hline(words.right()..=to.x, from.y, self.rule());
        }
    }

    /// A number in octal, such as a register's.
    pub(super) fn read_out(&self, at: Pos2, text: &str, strength: f32) {
        let colour = theme::shade(theme::LAMP, strength);
        self.painter.text(self.at(at.x, at.y), Align2::LEFT_CENTER, text, theme::mono(13.0 * self.scale), colour);
    }

    fn rule(&self) -> Stroke {
        Stroke::new((0.7 * self.scale).max(0.8), RULE)
    }

    pub(super) fn paint_cabinet(&self) {
        let radius = 5.0 * self.scale;
        let trim = Stroke::new(1.6 * self.scale, theme::shade(theme::METAL, 0.75));
        self.painter.rect(self.rect, radius, theme::GLASS, trim, StrokeKind::Inside);
        let across = |top: f32, height: f32| self.area(2.0, top, PLAN.x - 4.0, height);
        paint::gradient(&self.painter, across(22.0, 70.0), Color32::from_gray(24), theme::GLASS);
        let band = theme::shade(theme::PADDLE_BROWN, 0.8);
        paint::gradient(&self.painter, across(2.0, 20.0), band, theme::shade(band, 0.72));
        self.painter.rect_filled(across(22.0, 0.8), 0.0, theme::shade(theme::METAL, 0.7));
        let ledge = across(LEDGE, PLAN.y - LEDGE - 2.0);
        paint::gradient(&self.painter, ledge, theme::shade(theme::CABINET, 0.85), theme::shade(theme::CABINET, 0.5));
        self.painter.rect_filled(across(LEDGE, 0.8), 0.0, theme::shade(theme::METAL, 0.55));
        self.write_in_band(LEFT, "PDP-8", 15.0, theme::LEGEND);
    }

    pub(super) fn paint_subtitle(&self) {
        self.write_in_band(column(FIRST_BIT), "PROGRAMMED DATA PROCESSOR", 9.0, theme::LEGEND);
    }

    /// Takes the subtitle's place while the panel has the keyboard.
    pub(super) fn paint_prompt(&self, text: &str) {
        self.write_in_band(column(3), text, 10.5, theme::shade(theme::LAMP, 1.5));
    }

    fn write_in_band(&self, x: f32, text: &str, size: f32, colour: Color32) {
        self.painter.text(self.at(x, 12.0), Align2::LEFT_CENTER, text, theme::sans(size * self.scale), colour);
    }

    /// The part with the lamps.
    pub(super) fn glass(&self) -> Rect {
        self.area(2.0, 23.0, PLAN.x - 4.0, LEDGE - 23.0)
    }

    pub(super) fn paint_lamps(&self, lamps: &Lamps) {
        self.register(0, 0, "DATA FIELD", &[0.0; 3]);
        self.register(0, 3, "INST FIELD", &[0.0; 3]);
        self.register(0, FIRST_BIT, "PROGRAM COUNTER", &lamps.pc);
        self.register(1, FIRST_BIT, "MEMORY ADDRESS", &lamps.ma);
        self.register(2, FIRST_BIT, "MEMORY BUFFER", &lamps.mb);
        self.register(3, FIRST_BIT - 1, "LINK", &[lamps.link]);
        self.register(3, FIRST_BIT, "ACCUMULATOR", &lamps.ac);
        self.register(4, FIRST_BIT, "MULTIPLIER QUOTIENT", &[0.0; 12]);
        for (line, (opcode, duty)) in Opcode::ALL.iter().zip(lamps.opcodes).enumerate() {
            self.lit_word(478.0, line, opcode.name(), duty);
        }
        let states = ["FETCH", "EXECUTE", "DEFER", "BREAK"].into_iter().zip(lamps.states);
        let flags = [("ION", lamps.ion), ("PAUSE", lamps.pause), ("RUN", lamps.run)];
        for (line, (word, duty)) in (0..).zip(states).chain((5..).zip(flags)) {
            self.lit_word(556.0, line, word, duty);
        }
        for x in [458.0, 536.0] {
            self.painter.vline(self.at(x, 0.0).x, self.area(x, 32.0, 0.0, 128.0).y_range(), self.rule());
        }
    }

    pub(super) fn paint_read_outs(&self, machine: &Machine) {
        let processor = &machine.processor;
        // The numbers of a running machine are only a sample.
        let strength = if machine.is_running() { 0.6 } else { 0.95 };
        for (row, word) in [processor.pc.word(), processor.ma.word(), processor.mb, processor.ac].iter().enumerate() {
            self.read_out(pos2(column(FIRST_BIT + 12) + 12.0, row_y(row)), &word.to_string(), strength);
        }
    }

    /// What the lamps under a point on the screen mean.
    pub(super) fn explain(&self, point: Pos2) -> Option<&'static str> {
        let plan = (point - self.rect.min) / self.scale;
        let row = ((plan.y - FIRST_ROW + 18.0) / ROW) as usize;
        Some(match (plan.x, row) {
            _ if !(24.0..LEDGE).contains(&plan.y) => return None,
            (536.0.., _) => {
                "The kind of memory cycle: FETCH an instruction, DEFER to an indirect address, EXECUTE, or a device's \
                 data BREAK. ION: the interrupt is on. PAUSE: an IOT is under way. RUN: the processor runs."
            }
            (458.0.., _) => "The instruction being done. A word glows by the share of the time that it takes.",
            (x, 0) if x < column(FIRST_BIT) => "This machine has one field of 4K, so the field lamps stay dark.",
            (x, 3) if x < column(FIRST_BIT) => "The link: the carry out of the accumulator.",
            (x, _) if x < column(FIRST_BIT) => return None,
            (_, 0) => "The address of the next instruction. Three lamps make one octal digit.",
            (_, 1) => "The address of the word of core that was last read or written.",
            (_, 2) => "The word of core that was last read or written.",
            (_, 3) => "The register in which the machine computes.",
            _ => "This machine has no extended arithmetic element, so the quotient lamps stay dark.",
        })
    }

    fn register(&self, row: usize, first: usize, name: &str, duties: &[f32]) {
        let y = row_y(row);
        self.heading(first..first + duties.len(), y - 12.5, name);
        for (index, duty) in (first..).zip(duties) {
            let centre = self.at(column(index) + PITCH / 2.0, y);
            paint::lamp(&self.painter, centre, 5.2 * self.scale, theme::LAMP, *duty);
        }
        for edge in (first..=first + duties.len()).filter(|edge| edge % 3 == 0) {
            let rule = self.area(column(edge), y - 6.5, 0.0, 13.0);
            self.painter.vline(rule.left(), rule.y_range(), self.rule());
        }
    }

    /// A word in the glass with a lamp behind it.
    fn lit_word(&self, x: f32, line: usize, word: &str, duty: f32) {
        let heat = paint::brightness(duty);
        let colour = Color32::from_gray(78).lerp_to_gamma(theme::shade(theme::LAMP, 1.3), heat);
        let text = self.painter.layout_no_wrap(word.to_owned(), theme::sans(11.5 * self.scale), Color32::PLACEHOLDER);
        let rect = Align2::LEFT_CENTER.anchor_size(self.at(x, 40.0 + 16.0 * line as f32), text.size());
        if heat > 0.02 {
            let halo = egui::epaint::RectShape::filled(rect, rect.height(), theme::light(theme::ACCENT, heat * 0.3));
            self.painter.add(halo.with_blur_width(14.0 * self.scale));
        }
        self.painter.galley(rect.min, text, colour);
    }
}

fn row_y(row: usize) -> f32 {
    FIRST_ROW + ROW * row as f32
}
