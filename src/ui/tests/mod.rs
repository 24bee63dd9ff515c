//! Tests of the window as a whole.

mod files;
mod keeping;
mod look;
mod random;
mod uses;

use egui::accesskit::Action;
use egui::{Rect, Role};
use egui_kittest::kittest::NodeT;

use super::harness::Window;

/// A program that prints for ever, with a tape beside it, so that something is under way in several devices.
const BUSY: &str = "attach fast-reader @hello\ndeposit 200 6014 7001 6046 6041 5203 5200\nset ac 300\nset pc 200\n\
                    press cont\nwait 1234ms";

/// A control, as assistive technology sees it.
#[derive(Debug, Clone)]
struct Control {
    label: String,
    role: Role,
    rect: Rect,
}

/// All that is enabled and can be clicked.
fn controls(window: &Window) -> Vec<Control> {
    let control = |node: egui_kittest::Node<'_>| {
        let seen = node.accesskit_node();
        let usable = seen.data().supports_action(Action::Click) && !seen.is_disabled() && seen.bounding_box().is_some();
        usable.then(|| Control { label: seen.label().unwrap_or_default(), role: seen.role(), rect: node.rect() })
    };
    window.harness.root().children_recursive().filter_map(control).collect()
}
