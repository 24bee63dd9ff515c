//! All of core as a square, two rows to a page, with each word lit by its latest use.

use egui::{
    Color32, ColorImage, Rect, Role, Sense, Stroke, StrokeKind, TextureHandle, TextureOptions, Ui, Vec2, WidgetInfo,
    pos2, vec2,
};

use crate::arch::{Address, MachineTime, Page, Word};
use crate::machine::{Action, Step};
use crate::runner::View;
use crate::session::atlas::Atlas;
use crate::ui::theme;

pub(super) const KEY: [(&str, Color32); 3] = [("fetch", theme::GOOD), ("read", theme::INFO), ("write", theme::ERROR)];

const SIDE: usize = 64;
/// The seconds in which a use loses half its light while the machine runs; and the steps, while it stands.
const HALF_LIFE: (f32, f32) = (0.35, 1500.0);

#[derive(Default)]
pub(super) struct Map {
    /// By address, in the order of [`KEY`].
    light: Vec<[f32; 3]>,
    /// The moment that is shown, and whether from the history.
    shown: Option<(MachineTime, bool)>,
    texture: Option<(TextureHandle, Vec<Color32>)>,
}

impl Map {
    fn follow(&mut self, view: &View, seconds: f32) {
        let moment = Some((view.machine().now(), view.detail.history.is_some()));
        if std::mem::replace(&mut self.shown, moment) == moment {
            return;
        }
        self.light.resize(Address::COUNT, [0.0; 3]);
        if let Some(history) = &view.detail.history {
            return self.recall(history);
        }
        let left = 0.5_f32.powf(seconds / HALF_LIFE.0);
        for (light, used) in self.light.iter_mut().zip(&view.detail.activity) {
            let fresh = |count: u16| if count == 0 { 0.0 } else { (0.55 + 0.09 * f32::from(count).ln()).min(1.0) };
            let counts = [used.fetches, used.reads, used.writes];
            *light = std::array::from_fn(|kind| (light[kind] * left).max(fresh(counts[kind])));
        }
    }

    fn recall(&mut self, history: &[Step]) {
        self.light.fill([0.0; 3]);
        for (age, step) in history.iter().rev().enumerate().rev() {
            let light = 0.25 + 0.75 * 0.5_f32.powf(age as f32 / HALF_LIFE.1);
            if let Action::Instruction { at, .. } = step.action {
                self.light[at.index()][0] = light;
            }
            step.accesses()
                .for_each(|access| self.light[access.address.index()][1 + usize::from(access.writes)] = light);
        }
    }

    /// Returns the word that was clicked.
    pub(super) fn show(&mut self, ui: &mut Ui, view: &View, atlas: &Atlas, square: Rect) -> Option<Address> {
        self.follow(view, ui.input(|input| input.stable_dt));
        let pixel = |(word, light): (&Word, &[f32; 3])| {
            let ground = if *word == Word::ZERO {
                theme::SUNKEN
            } else {
                Color32::from_gray(36 + 2 * word.bits().count_ones() as u8)
            };
            KEY.iter()
                .zip(light)
                .filter(|(_, light)| **light > 0.02)
                .fold(ground, |below, ((_, colour), light)| below.lerp_to_gamma(*colour, *light))
        };
        let pixels: Vec<_> = view.machine().core.words().iter().zip(&self.light).map(pixel).collect();
        let image = || ColorImage::new([SIDE; 2], pixels.clone());
        let (texture, painted) = self
            .texture
            .get_or_insert_with(|| (ui.load_texture("core", image(), TextureOptions::NEAREST), pixels.clone()));
        if *painted != pixels {
            texture.set(image(), TextureOptions::NEAREST);
            *painted = pixels;
        }

        let (painter, pitch) = (ui.painter(), square.width() / SIDE as f32);
        painter.image(texture.id(), square, Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)), Color32::WHITE);
        for page in (0..Page::COUNT).step_by(if pitch > 4.0 { 1 } else { 4 }) {
            painter.hline(
                square.x_range(),
                square.top() + 2.0 * pitch * page as f32,
                (1.0, Color32::from_black_alpha(150)),
            );
        }
        let cell = |at: Address| {
            Rect::from_min_size(
                square.min + pitch * vec2((at.index() % SIDE) as f32, (at.index() / SIDE) as f32),
                Vec2::splat(pitch),
            )
        };
        if !view.moving {
            painter.rect_stroke(
                cell(view.machine().processor.pc),
                0.0,
                Stroke::new(1.5, theme::ACCENT),
                StrokeKind::Outside,
            );
        }
        let response = ui.interact(square, ui.make_persistent_id("map"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Map of core"));
        let word_at = |point: egui::Pos2| {
            let [x, y] = <[f32; 2]>::from((point - square.min) / pitch).map(|place| (place as usize).min(SIDE - 1));
            Address::new((y * SIDE + x) as u16)
        };
        let clicked = response.interact_pointer_pos().map(word_at);
        if let Some(at) = response.hover_pos().map(word_at) {
            let program = atlas.owner(at).map(|(resident, _)| format!("  {}", resident.profile().title()));
            let label = atlas.position(at).unwrap_or_default();
            response.on_hover_text_at_pointer(format!(
                "{at}: {}  {label}{}",
                view.machine().core[at],
                program.unwrap_or_default()
            ));
        }
        clicked
    }
}
