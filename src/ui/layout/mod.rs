//! Where the panes are: tiles that can be moved, resized and maximised.

mod plan;
mod tiler;

use egui::{Id, Ui};
use egui_tiles::{Tile, Tiles, Tree};

use super::connection::Connection;
use super::panes::PaneId;
use crate::runner::{Command, Request};
use crate::session::settings::{LAYOUT, MAXIMISED};
use plan::{Plan, panes_under};
use tiler::Tiler;

pub(crate) struct Layout {
    tree: Tree<PaneId>,
    maximised: Option<PaneId>,
    /// The arrangement that was last stored or followed, and the text of its setting.
    agreed: (Plan, Option<String>),
    agreed_maximised: Option<PaneId>,
}

impl Default for Layout {
    fn default() -> Self {
        let tree = tree_of(&Plan::standard());
        Self { agreed: (plan_of(&tree), None), tree, maximised: None, agreed_maximised: None }
    }
}

/// Panes that the plan does not place become tabs beside the first one that it does.
fn tree_of(plan: &Plan) -> Tree<PaneId> {
    let mut tiles = Tiles::default();
    let root = plan.build(&mut tiles);
    let first = panes_under(&tiles, root).first().and_then(|pane| tiles.find_pane(pane));
    let Some(home) = first.and_then(|first| tiles.parent_of(first)) else { return tree_of(&Plan::standard()) };
    for pane in PaneId::ALL {
        if tiles.find_pane(&pane).is_none() {
            let tile = tiles.insert_pane(pane);
            if let Some(Tile::Container(tabs)) = tiles.get_mut(home) {
                tabs.add_child(tile);
            }
        }
    }
    Tree::new(Id::unique("panes"), root, tiles)
}

fn plan_of(tree: &Tree<PaneId>) -> Plan {
    tree.root().map_or_else(Plan::standard, |root| Plan::of(&tree.tiles, root))
}

impl Layout {
    /// Takes over the desk's layout, if a script or another session has changed it.
    pub(super) fn follow(&mut self, connection: &Connection) {
        let text = connection.setting(LAYOUT);
        if text != self.agreed.1.as_deref() {
            self.tree = tree_of(&text.and_then(|text| serde_json::from_str(text).ok()).unwrap_or_else(Plan::standard));
            self.agreed = (plan_of(&self.tree), text.map(str::to_owned));
        }
        let maximised = connection.setting(MAXIMISED).and_then(|text| PaneId::named(text.trim_matches('"')));
        if maximised != std::mem::replace(&mut self.agreed_maximised, maximised) {
            self.maximise(maximised);
        }
    }

    /// Puts the user's changes on the desk, which is saved with the session.
    pub(super) fn store(&mut self, connection: &mut Connection) {
        let mut set = |key: &str, text: Option<&str>| {
            connection.send(Request::Command(Command::Setting(key.to_owned(), text.map(Into::into))));
        };
        let plan = plan_of(&self.tree);
        if plan != self.agreed.0 {
            let text = serde_json::to_string(&plan).ok();
            set(LAYOUT, text.as_deref());
            self.agreed = (plan, text);
        }
        if self.maximised != std::mem::replace(&mut self.agreed_maximised, self.maximised) {
            set(MAXIMISED, self.maximised.map(|pane| format!("\"{}\"", pane.name())).as_deref());
        }
    }

    /// Brings a pane to the front.
    pub(crate) fn show(&mut self, pane: PaneId) {
        self.maximised.take_if(|maximised| *maximised != pane);
        self.tree.make_active(|_, tile| *tile == Tile::Pane(pane));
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
