//! The look of the tiles and their tabs.

use egui::{Color32, Id, Rect, Response, Role, Sense, Stroke, Ui, UiBuilder, Visuals, WidgetInfo, WidgetText, vec2};
use egui_tiles::{Behavior, ResizeState, SimplificationOptions, TabState, Tabs, TileId, Tiles, UiResponse};

use super::plan::panes_under;
use crate::ui::panes::PaneId;
use crate::ui::theme;
use crate::ui::widgets::{Icon, IconButton, Tip, paint};

const TAB_BAR: f32 = 24.0;

/// How the tiles look and behave.
pub(super) struct Tiler<'a> {
    pub(super) draw: &'a mut dyn FnMut(&mut Ui, PaneId),
    pub(super) maximised: Option<PaneId>,
    /// The pane that was asked to be maximised, or to be so no longer.
    pub(super) toggled: Option<PaneId>,
}

impl Behavior<PaneId> for Tiler<'_> {
    fn pane_ui(&mut self, ui: &mut Ui, _: TileId, pane: &mut PaneId) -> UiResponse {
        let rect = ui.max_rect();
        ui.painter().rect_filled(rect, theme::RADIUS, theme::SURFACE);
        let inner = rect.shrink(theme::GAP);
        if inner.width() > 40.0 && inner.height() > 20.0 {
            // A pane keeps its identity, and so its scroll positions, wherever it is moved.
            let mut ui = ui.new_child(UiBuilder::new().scope_id(Id::unique(*pane)).max_rect(inner));
            ui.shrink_clip_rect(rect);
            (self.draw)(&mut ui, *pane);
        }
        UiResponse::None
    }

    fn tab_title_for_pane(&mut self, pane: &PaneId) -> WidgetText {
        pane.title().into()
    }

    fn tab_ui(&mut self, tiles: &mut Tiles<PaneId>, ui: &mut Ui, id: Id, tile: TileId, state: &TabState) -> Response {
        let panes = panes_under(tiles, tile);
        let title = panes.iter().map(|pane| pane.title()).collect::<Vec<_>>().join(" + ");
        let text = ui.painter().layout_no_wrap(title.clone(), theme::sans(12.5), Color32::PLACEHOLDER);
        let (_, rect) = ui.allocate_space(vec2(text.size().x + 22.0, ui.available_height()));
        let sense = if self.maximised.is_some() { Sense::click() } else { Sense::click_and_drag() };
        let response = ui.interact(rect, id, sense);
        response.widget_info(|| WidgetInfo::selected(Role::Tab, true, state.active, format!("{title} pane")));
        if !state.is_being_dragged {
            if state.active {
                let tab = Rect::from_min_max(rect.min, rect.max + vec2(0.0, 2.0 * theme::RADIUS));
                ui.painter().rect_filled(tab, theme::RADIUS, theme::SURFACE);
                ui.painter().hline(rect.x_range().shrink(11.0), rect.bottom() - 2.0, Stroke::new(1.5, theme::ACCENT));
            }
            if response.has_focus() {
                paint::focus_ring(ui.painter(), &response);
            }
            let colour = if state.active || response.hovered() { theme::TEXT_STRONG } else { theme::TEXT_WEAK };
            ui.painter().galley(rect.center() - text.size() / 2.0, text, colour);
        }
        if response.double_clicked() {
            self.toggled = panes.first().copied();
        }
        let purpose = panes.first().map_or("", |pane| pane.purpose());
        response.tip(&format!("{purpose}\nDrag the tab to move the pane; double-click to maximise it."))
    }

    fn top_bar_right_ui(&mut self, tiles: &Tiles<PaneId>, ui: &mut Ui, _: TileId, tabs: &Tabs, _: &mut f32) {
        let Some(pane) = tabs.active.and_then(|active| tiles.get_pane(&active)) else { return };
        let name = format!("Maximise {}", pane.title());
        let button = match self.maximised {
            Some(_) => IconButton::new(Icon::Restore, "Show all panes", "Go back to the tiles (F12)").named(),
            None => IconButton::new(Icon::Maximise, &name, "Give this pane the whole window (F12)"),
        };
        if ui.add(button.flat()).clicked() {
            self.toggled = Some(*pane);
        }
    }

    fn tab_bar_height(&self, _: &egui::Style) -> f32 {
        TAB_BAR
    }

    fn tab_bar_color(&self, _: &Visuals) -> Color32 {
        theme::DESK
    }

    fn gap_width(&self, _: &egui::Style) -> f32 {
        4.0
    }

    fn min_size(&self) -> f32 {
        110.0
    }

    fn resize_stroke(&self, _: &egui::Style, state: ResizeState) -> Stroke {
        if state == ResizeState::Idle { Stroke::NONE } else { Stroke::new(2.0, theme::ACCENT) }
    }

    fn simplification_options(&self) -> SimplificationOptions {
        SimplificationOptions { all_panes_must_have_tabs: true, flatten_tabs_in_tabs: true, ..Default::default() }
    }
}
