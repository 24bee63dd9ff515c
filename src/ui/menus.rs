//! The menu bar, and the window's own keys.

use egui::{Button, Key, KeyboardShortcut, MenuBar, Modifiers, Ui, ViewportCommand};

use super::keeper::Keeper;
use super::panes::PaneId;
use super::shell::{Action, Errand, Shell};
use super::tour::Plan;
use super::widgets::Tip;
use super::{help, status, theme};
use crate::runner::{Command, Request};
use crate::session::settings::{LAYOUT, LOADER_CARD, MAXIMISED, READ_OUTS, WELCOME};

/// `rest` fills what the menus leave of their row.
pub(super) fn bar(ui: &mut Ui, shell: &mut Shell<'_>, keeper: &Keeper, rest: impl FnOnce(&mut Ui, &mut Shell<'_>)) {
    let usual = ui.style().clone();
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.menu_button("File", |ui| file(ui, shell, keeper)).response.tip("Open, save and resume");
        ui.menu_button("Machine", |ui| machine(ui, shell)).response.tip("Time, speed, and starting afresh");
        ui.menu_button("View", |ui| view(ui, shell)).response.tip("The panes and their layout");
        ui.menu_button("Tours", |ui| tours(ui, shell)).response.tip("Guided tours through the installation");
        ui.menu_button("Help", |ui| {
            item(ui, shell, ("Keyboard", "F1", "Lists the window's keys"), help::keys);
            item(ui, shell, ("About bol8", "", "What this is"), help::about);
        })
        .response
        .tip("The keys, and what this is");
        ui.set_style(usual);
        ui.add_space(2.0 * theme::GAP);
        rest(ui, shell);
    });
}

/// An entry with its label, key and tooltip.
fn item<A: Into<Action>>(
    ui: &mut Ui,
    shell: &mut Shell<'_>,
    (label, key, tip): (&str, &str, &str),
    action: impl FnOnce() -> A,
) {
    let button = if key.is_empty() { Button::new(label) } else { Button::new(label).shortcut_text(key) };
    if ui.add(button).tip(tip).clicked() {
        shell.act(action());
    }
}

pub(super) fn open_any() -> Action {
    Action::open_file("Open a file", Action::Open)
}

fn file(ui: &mut Ui, shell: &mut Shell<'_>, keeper: &Keeper) {
    let kinds = "A saved session, script, paper or magnetic tape, spectrum or PAL source";
    item(ui, shell, ("Open…", "Ctrl+O", kinds), open_any);
    let whole = "Writes the whole workstation, with its tapes and paper, to one file";
    item(ui, shell, ("Save the session…", "Ctrl+S", whole), || keeper.save_as());
    ui.add_enabled_ui(!keeper.earlier.is_empty(), |ui| {
        let menu = ui.menu_button("Resume a session", |ui| {
            for (number, save) in (1..=25).zip(&keeper.earlier) {
                let label = format!("{number}.  {}{}", save.age(), if save.worked { "" } else { ", untouched" });
                item(ui, shell, (&label, "", &save.path.to_string_lossy()), || Command::Restore(save.path.clone()));
            }
        });
        menu.response.tip("The workstation saves itself every minute, on exit, and before your work is replaced");
    });
    ui.separator();
    if ui.button("Quit").tip("Closes the window; the session can be resumed").clicked() {
        ui.send_viewport_cmd(ViewportCommand::Close);
    }
}

fn machine(ui: &mut Ui, shell: &mut Shell<'_>) {
    let (view, paused) = (shell.view, shell.view.is_paused());
    let label = if paused { "Resume" } else { "Pause" };
    item(ui, shell, (label, "F4", "Stops machine time, or lets it pass again"), || Command::Pause(!paused));
    ui.menu_button("Set the speed", |ui| status::speed_menu(ui, shell)).response.tip("How fast machine time passes");
    ui.add_enabled_ui(status::slow_work(view).is_some(), |ui| {
        item(ui, shell, ("Hurry up", "F6", "Finishes a load, a paste or a script at full speed"), || Request::Hurry);
    });
    ui.separator();
    let live = "Starts afresh, and boots MONIKOR and the experiment from tape";
    item(ui, shell, ("Boot the live experiment", "", live), || Action::BootLive);
    item(ui, shell, ("Cold start", "", "Starts afresh: core zero, no tapes, halted"), || Command::ColdStart);
    ui.add_enabled_ui(view.can_undo, |ui| {
        let tip = "Brings back the session that a cold start, a tour, an opened session or a new future replaced";
        item(ui, shell, ("Bring back the last session", "", tip), || Command::Undo);
    });
}

fn view(ui: &mut Ui, shell: &mut Shell<'_>) {
    for pane in PaneId::ALL {
        let key = FOCUS_KEYS.iter().find(|(_, own)| *own == pane).map_or("", |(key, _)| key.name());
        item(ui, shell, (pane.title(), key, pane.purpose()), || Action::Hand(pane, Errand::Focus));
    }
    ui.separator();
    let options = [
        (READ_OUTS, "Octal read-outs", "Shows the registers as numbers beside their lamps"),
        (LOADER_CARD, "Loader card", "Shows the words of the SHRIMP loader beside the panel"),
        (WELCOME, "Welcome strip", "Shows the strip of things to try"),
    ];
    for (key, label, tip) in options {
        let mut on = shell.setting(key).unwrap_or(true);
        if ui.checkbox(&mut on, label).tip(tip).changed() {
            shell.set_setting(key, &on);
        }
    }
    let reset = || Action::All([LAYOUT, MAXIMISED].map(|key| Command::Setting(key.into(), None).into()).into());
    item(ui, shell, ("Reset the layout", "", "Puts every pane back in its usual place"), reset);
    ui.separator();
    for (label, key, tip, step) in
        [("Larger", "Ctrl++", "Magnifies the window", 0.1), ("Smaller", "Ctrl+-", "Makes room for more", -0.1)]
    {
        if ui.add(Button::new(label).shortcut_text(key)).tip(tip).clicked() {
            ui.set_zoom_factor((ui.zoom_factor() + step).clamp(0.5, 4.0));
        }
    }
    if ui.add(Button::new("Full screen").shortcut_text("Shift+F12")).tip("Fills the screen, or leaves it").clicked() {
        toggle_full_screen(ui);
    }
}

fn toggle_full_screen(ui: &Ui) {
    let full = ui.input(|input| input.viewport().fullscreen.unwrap_or(false));
    ui.send_viewport_cmd(ViewportCommand::Fullscreen(!full));
}

fn tours(ui: &mut Ui, shell: &mut Shell<'_>) {
    for plan in Plan::bundled() {
        item(ui, shell, (&plan.title, "", &plan.summary), || Action::Tour(plan.name.clone()));
    }
}

const FOCUS_KEYS: [(Key, PaneId); 2] = [(Key::F2, PaneId::Teletype), (Key::F3, PaneId::Panel)];

/// Acts on the keys that no pane has taken.
pub(super) fn keys(ui: &Ui, shell: &mut Shell<'_>, keeper: &Keeper) {
    if ui.memory(|memory| memory.top_modal_layer().is_some()) {
        return;
    }
    super::panes::debugger::keys(ui, shell);
    let with = |modifiers, key| ui.input_mut(|input| input.consume_shortcut(&KeyboardShortcut::new(modifiers, key)));
    let pressed = |key| with(Modifiers::NONE, key);
    if with(Modifiers::SHIFT, Key::F12) {
        toggle_full_screen(ui);
    }
    let actions = [
        with(Modifiers::COMMAND, Key::O).then(open_any),
        with(Modifiers::COMMAND, Key::S).then(|| keeper.save_as()),
        pressed(Key::F1).then(help::keys),
        pressed(Key::F4).then(|| Command::Pause(!shell.view.is_paused()).into()),
        pressed(Key::F6).then(|| Request::Hurry.into()),
        pressed(Key::F12).then(|| toggle_maximised(ui, shell)),
    ];
    let focus = FOCUS_KEYS.map(|(key, pane)| pressed(key).then_some(Action::Hand(pane, Errand::Focus)));
    actions.into_iter().chain(focus).flatten().for_each(|action| shell.act(action));
}

/// Maximises the pane with the keyboard, or else the one under the pointer; or shows them all again.
fn toggle_maximised(ui: &Ui, shell: &Shell<'_>) -> Action {
    let focused = ui.memory(|memory| memory.focused()).and_then(|id| ui.read_response(id)).map(|it| it.rect.center());
    let under =
        |point| PaneId::ALL.into_iter().find(|pane| shell.rect_of(pane.name()).is_some_and(|it| it.contains(point)));
    let pane = [focused, ui.pointer_hover_pos()].into_iter().flatten().find_map(under).unwrap_or(PaneId::Display);
    let name = shell.setting::<String>(MAXIMISED).is_none().then(|| format!("\"{}\"", pane.name()).into());
    Command::Setting(MAXIMISED.into(), name).into()
}
