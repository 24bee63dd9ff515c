//! Where the panes are: tiles that can be moved, resized and maximised.

use egui::{Color32, Id, Rect, Response, Role, Sense, Stroke, Ui, UiBuilder, Visuals, WidgetInfo, WidgetText, vec2};
use egui_tiles::{
    Behavior, Container, Linear, LinearDir, ResizeState, SimplificationOptions, TabState, Tabs, Tile, TileId, Tiles,
    Tree, UiResponse,
};
use serde::{Deserialize, Serialize};

use super::panes::PaneId;
use super::theme;
use super::widgets::{Icon, IconButton, Tip};

const TAB_BAR: f32 = 24.0;

/// An arrangement as it is saved. Panes go by name, so that it outlives changes to the set of panes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Plan {
    Tabs { panes: Vec<String>, front: String },
    Row(Vec<(f32, Plan)>),
    Column(Vec<(f32, Plan)>),
}

impl Plan {
    fn standard() -> Self {
        use PaneId::*;
        let tabs = |panes: &[PaneId]| Self::Tabs {
            panes: panes.iter().map(|pane| pane.name().to_owned()).collect(),
            front: panes[0].name().to_owned(),
        };
        let stage = tabs(&[Display, Spectrum, Flow, Monikor, Source, Shelf, Inspector]);
        let left = vec![(0.61, stage), (0.39, tabs(&[Panel]))];
        let right =
            vec![(0.32, tabs(&[Magtape, PaperTape])), (0.29, tabs(&[Trace, Core])), (0.39, tabs(&[Teletype, Console]))];
        Self::Row(vec![(0.6, Self::Column(left)), (0.4, Self::Column(right))])
    }

    fn build(&self, tiles: &mut Tiles<PaneId>) -> TileId {
        let (direction, parts) = match self {
            Self::Row(parts) => (LinearDir::Horizontal, parts),
            Self::Column(parts) => (LinearDir::Vertical, parts),
            Self::Tabs { panes, front } => {
                let mut tabs = Tabs::default();
                for pane in panes.iter().filter_map(|name| PaneId::named(name)) {
                    if tiles.find_pane(&pane).is_none() {
                        let tile = tiles.insert_pane(pane);
                        tabs.add_child(tile);
                        if pane.name() == front {
                            tabs.set_active(tile);
                        }
                    }
                }
                return tiles.insert_container(tabs);
            }
        };
        let mut linear = Linear::new(direction, Vec::new());
        for (share, part) in parts {
            let tile = part.build(tiles);
            linear.add_child(tile);
            linear.shares.set_share(tile, share.clamp(0.001, 1000.0));
        }
        tiles.insert_container(linear)
    }

    fn of(tiles: &Tiles<PaneId>, tile: TileId) -> Self {
        if let Some(Container::Linear(linear)) = tiles.get_container(tile) {
            let parts = linear.children.iter().map(|child| (linear.shares[*child], Self::of(tiles, *child))).collect();
            return if linear.dir == LinearDir::Horizontal { Self::Row(parts) } else { Self::Column(parts) };
        }
        let front = match tiles.get_container(tile) {
            Some(Container::Tabs(tabs)) => tabs.active.and_then(|active| tiles.get_pane(&active)),
            _ => None,
        };
        let panes = panes_under(tiles, tile).iter().map(|pane| pane.name().to_owned()).collect();
        Self::Tabs { panes, front: front.map_or("", |pane| pane.name()).to_owned() }
    }
}

fn panes_under(tiles: &Tiles<PaneId>, tile: TileId) -> Vec<PaneId> {
    match tiles.get(tile) {
        Some(Tile::Pane(pane)) => vec![*pane],
        Some(Tile::Container(container)) => container.children().flat_map(|child| panes_under(tiles, *child)).collect(),
        None => Vec::new(),
    }
}

#[derive(Serialize, Deserialize)]
struct Saved {
    tiles: Plan,
    maximised: Option<String>,
}

pub(crate) struct Layout {
    tree: Tree<PaneId>,
    maximised: Option<PaneId>,
}

impl Default for Layout {
    fn default() -> Self {
        Self::from_plan(&Plan::standard())
    }
}

impl Layout {
    /// Panes that the plan does not place become tabs beside the first one that it does.
    fn from_plan(plan: &Plan) -> Self {
        let mut tiles = Tiles::default();
        let root = plan.build(&mut tiles);
        let first = panes_under(&tiles, root).first().and_then(|pane| tiles.find_pane(pane));
        let Some(home) = first.and_then(|first| tiles.parent_of(first)) else { return Self::default() };
        for pane in PaneId::ALL {
            if tiles.find_pane(&pane).is_none() {
                let tile = tiles.insert_pane(pane);
                if let Some(Tile::Container(tabs)) = tiles.get_mut(home) {
                    tabs.add_child(tile);
                }
            }
        }
        Self { tree: Tree::new(Id::unique("panes"), root, tiles), maximised: None }
    }

    /// The layout that [`Self::saved`] wrote, or `None` if `text` is not one.
    pub(crate) fn restored(text: &str) -> Option<Self> {
        let saved: Saved = serde_json::from_str(text).ok()?;
        Some(Self { maximised: saved.maximised.as_deref().and_then(PaneId::named), ..Self::from_plan(&saved.tiles) })
    }

    pub(crate) fn saved(&self) -> String {
        let tiles = self.tree.root().map_or_else(Plan::standard, |root| Plan::of(&self.tree.tiles, root));
        let maximised = self.maximised.map(|pane| pane.name().to_owned());
        serde_json::to_string(&Saved { tiles, maximised }).unwrap_or_default()
    }

    /// Brings a pane to the front.
    pub(crate) fn show(&mut self, pane: PaneId) {
        self.maximised.take_if(|maximised| *maximised != pane);
        self.tree.make_active(|_, tile| *tile == Tile::Pane(pane));
    }

    pub(crate) fn maximised(&self) -> Option<PaneId> {
        self.maximised
    }

    /// Gives one pane the whole window, or with `None` shows them all again.
    pub(crate) fn maximise(&mut self, pane: Option<PaneId>) {
        if let Some(pane) = pane {
            self.show(pane);
        }
        self.maximised = pane;
    }

    /// Lays out the tiles, and has `draw` fill each pane that shows.
    pub(crate) fn ui(&mut self, ui: &mut Ui, draw: &mut dyn FnMut(&mut Ui, PaneId)) {
        let mut tiler = Tiler { draw, maximised: self.maximised, toggled: None };
        match self.maximised {
            Some(pane) => Tree::new_tabs(Id::unique("maximised"), vec![pane]).ui(&mut tiler, ui),
            None => self.tree.ui(&mut tiler, ui),
        }
        if let Some(pane) = tiler.toggled {
            self.maximise(Some(pane).filter(|_| self.maximised.is_none()));
        }
    }
}

/// How the tiles look and behave.
struct Tiler<'a> {
    draw: &'a mut dyn FnMut(&mut Ui, PaneId),
    maximised: Option<PaneId>,
    /// The pane that was asked to be maximised, or to be so no longer.
    toggled: Option<PaneId>,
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
                super::widgets::paint::focus_ring(ui.painter(), &response);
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
