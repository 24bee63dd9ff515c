//! An arrangement of panes, and its form in a saved session.

use egui_tiles::{Container, Linear, LinearDir, Tabs, Tile, TileId, Tiles};
use serde::{Deserialize, Serialize};

use crate::ui::panes::PaneId;

/// An arrangement as it is saved. Panes go by name, so that it outlives changes to the set of panes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Plan {
    Tabs { panes: Vec<String>, front: String },
    Row(Vec<(f32, Plan)>),
    Column(Vec<(f32, Plan)>),
}

impl Plan {
    pub(super) fn standard() -> Self {
        use PaneId::*;
        let tabs = |panes: &[PaneId]| Self::Tabs {
            panes: panes.iter().map(|pane| pane.name().to_owned()).collect(),
            front: panes[0].name().to_owned(),
        };
        let stage = tabs(&[Display, Spectrum, Flow, Monikor, Source, Shelf, Inspector]);
        let left = vec![(0.62, stage), (0.38, tabs(&[Panel]))];
        let right =
            vec![(0.32, tabs(&[Magtape, PaperTape])), (0.3, tabs(&[Trace, Core])), (0.38, tabs(&[Teletype, Console]))];
        Self::Row(vec![(0.6, Self::Column(left)), (0.4, Self::Column(right))])
    }

    pub(super) fn build(&self, tiles: &mut Tiles<PaneId>) -> TileId {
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

    pub(super) fn of(tiles: &Tiles<PaneId>, tile: TileId) -> Self {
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

pub(super) fn panes_under(tiles: &Tiles<PaneId>, tile: TileId) -> Vec<PaneId> {
    match tiles.get(tile) {
        Some(Tile::Pane(pane)) => vec![*pane],
        Some(Tile::Container(container)) => container.children().flat_map(|child| panes_under(tiles, *child)).collect(),
        None => Vec::new(),
    }
}
