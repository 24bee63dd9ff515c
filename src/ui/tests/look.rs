//! What must hold for every pane.

use egui::{Order, Rect, Role, pos2, vec2};

use super::{BUSY, controls};
use crate::runner::Command;
use crate::session::settings::LAYOUT;
use crate::ui::harness::Window;
use crate::ui::panes::PaneId;
use crate::ui::shell::Action;

#[test]
fn with_nothing_moving_no_pane_repaints() {
    for script in [String::new(), format!("{BUSY}\npause")] {
        let mut window = Window::showing(PaneId::Panel, &script);
        for pane in PaneId::ALL {
            window.act(Action::Show(pane));
            assert!(window.comes_to_rest(), "{pane:?} after {script:?}: {:?}", window.harness.ctx.repaint_causes());
        }
    }
}

#[test]
fn no_button_sticks_out_of_the_side_of_its_pane_at_1280_by_720() {
    let mut window = Window::showing(PaneId::Panel, &format!("{BUSY}\npause"));
    for pane in PaneId::ALL {
        window.act(Action::Show(pane));
        let room = window.target(pane.name()).unwrap().expand(crate::ui::theme::GAP);
        for control in
            controls(&window).iter().filter(|it| it.role == Role::Button && room.contains(it.rect.left_top()))
        {
            assert!(control.rect.right() <= room.right(), "{pane:?}: {control:?}");
        }
    }
}

#[test]
fn every_button_and_switch_has_a_tooltip() {
    let mut window = Window::showing(PaneId::Panel, &format!("{BUSY}\npause"));
    window.harness.ctx.all_styles_mut(|style| {
        (style.interaction.tooltip_delay, style.interaction.show_tooltips_only_when_still) = (0.0, false);
    });
    let (mut seen, mut bare) = (std::collections::HashSet::new(), Vec::new());
    for pane in PaneId::ALL {
        window.maximise(pane);
        let in_sight = Rect::from_min_max(pos2(0.0, 0.0), window.target(pane.name()).unwrap().max);
        let kinds = [Role::Button, Role::Switch, Role::CheckBox, Role::ComboBox];
        for control in controls(&window) {
            // Rows of a list differ only in their numbers.
            let kind = control.label.replace(|c: char| c.is_ascii_digit(), "");
            if kinds.contains(&control.role) && in_sight.contains_rect(control.rect) && seen.insert(kind) {
                window.harness.remove_cursor();
                window.harness.hover_at(control.rect.center());
                let has_tip = (0..4).any(|_| {
                    window.harness.step();
                    let layers = window.harness.ctx.memory(|memory| memory.areas().visible_layer_ids());
                    layers.iter().any(|layer| layer.order == Order::Tooltip)
                });
                bare.extend((!has_tip).then_some((pane, control.label)));
            }
        }
    }
    assert!(seen.len() > 30);
    assert_eq!(bare, []);
}

#[test]
fn every_pane_draws_in_any_room() {
    let mut window = Window::showing(PaneId::Panel, BUSY);
    for size in [vec2(150.0, 130.0), vec2(420.0, 260.0), vec2(200.0, 900.0), vec2(3840.0, 2160.0)] {
        window.harness.set_size(size);
        for pane in PaneId::ALL {
            window.harness.state_mut().layout.maximise(Some(pane));
            window.harness.step();
            assert!(window.target(pane.name()).is_some(), "{pane:?} at {size}");
        }
    }
}

#[test]
fn a_damaged_layout_loses_no_pane_and_the_menu_resets_it() {
    let mut window = Window::cold();
    let usual = window.target("panel");
    let layouts = [
        "nonsense",
        r#"{"row":[]}"#,
        r#"{"row":[[1e38,{"column":[]}],[-1,{"tabs":{"panes":["core","core","future"],"front":"x"}}]]}"#,
    ];
    for layout in layouts {
        window.act(Command::Setting(LAYOUT.into(), Some(layout.into())));
        assert_eq!(controls(&window).iter().filter(|it| it.label.ends_with(" pane")).count(), PaneId::ALL.len());
    }
    window.click("View");
    window.click("Reset the layout");
    assert_eq!(window.target("panel"), usual);
}
