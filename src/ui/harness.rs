//! The whole window for tests: no display and no thread, and time passes only when the test says so.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Vec2, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};

use super::app::App;
use super::keeper::Keeper;
use super::log::Tone;
use super::panes::PaneId;
use super::shell::Action;
use super::theme;
use crate::runner::{Engine, Pace, Request, View};
use crate::script;

const TICK: Duration = Duration::from_millis(50);

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|cause| cause.to_string())
    }
}

pub(super) struct Window {
    /// For whatever the methods below do not cover. Call [`Self::settle`] after queuing events on it.
    pub(super) harness: Harness<'static, App>,
    engine: Rc<RefCell<Engine>>,
}

impl Window {
    /// A window of 1280 by 720 on a cold machine.
    pub(super) fn cold() -> Self {
        Self::sized(vec2(1280.0, 720.0))
    }

    pub(super) fn sized(size: Vec2) -> Self {
        let engine = Rc::new(RefCell::new(Engine::default()));
        let backend = engine.clone();
        let app = App::new(Box::new(move |_| Ok(Box::new(backend.clone()))), Keeper::default(), false).unwrap();
        Self::around(app, engine, size)
    }

    /// `engine` is the one that [`Self::pass`] and the like drive.
    pub(super) fn around(app: App, engine: Rc<RefCell<Engine>>, size: Vec2) -> Self {
        let builder =
            Harness::builder().with_size(size).with_step_dt(TICK.as_secs_f32()).with_context_setup(theme::install);
        let whole = |ui: &mut egui::Ui, app: &mut App| app.frame(ui);
        let mut window = Self { harness: builder.build_ui_state(whole, app), engine };
        window.settle();
        window
    }

    /// A window after a script, with one pane in front.
    #[track_caller]
    pub(super) fn showing(pane: PaneId, script: &str) -> Self {
        let mut window = Self::cold();
        window.script(script);
        window.act(Action::Show(pane));
        window
    }

    pub(super) fn view(&self) -> &View {
        self.harness.state().connection.view()
    }

    pub(super) fn maximise(&mut self, pane: PaneId) {
        self.harness.state_mut().layout.maximise(Some(pane));
        self.settle();
    }

    pub(super) fn act(&mut self, action: impl Into<Action>) {
        self.harness.state_mut().agenda.push_back(action.into());
        self.settle();
    }

    /// Plays a script that must succeed, at full speed.
    #[track_caller]
    pub(super) fn script(&mut self, text: &str) {
        let statements = script::parse(text, Path::new("")).unwrap();
        let before = self.failures().len();
        self.act(Request::Play { name: "test".into(), statements, pace: Pace::FullSpeed });
        self.finish_playing();
        assert_eq!(self.failures()[before..], [""; 0]);
    }

    /// Lets time pass until whatever is being played has ended, and no further.
    #[track_caller]
    pub(super) fn finish_playing(&mut self) {
        for _ in 0..100_000 {
            if !self.engine.borrow().is_playing() {
                return self.settle();
            }
            self.engine.borrow_mut().tick(TICK, || false);
        }
        panic!("the script does not end");
    }

    /// Lets wall time pass at the chosen speed. At unlimited speed a second gives about ten of machine time.
    pub(super) fn pass(&mut self, wall: Duration) {
        let limited = self.view().desk.speed.ratio().is_some() && !self.view().hurrying;
        for _ in 0..wall.div_duration_f64(TICK).ceil() as u64 {
            let mut slices = 0..if limited { 50 } else { 0 };
            self.engine.borrow_mut().tick(TICK, || slices.next().is_some());
        }
        self.settle();
    }

    /// Draws frames until queued events have had their effect. No wall time passes for the machine.
    pub(super) fn settle(&mut self) {
        for _ in 0..3 {
            self.harness.step();
            self.engine.borrow_mut().tick(Duration::ZERO, || false);
        }
        self.harness.step();
    }

    /// The one control with this accessible label, or else the one text.
    #[track_caller]
    pub(super) fn node<'a>(&'a self, label: &'a str) -> Node<'a> {
        let mut found: Vec<_> = self.harness.query_all_by_label(label).collect();
        if found.len() > 1 {
            found.retain(|node| node.accesskit_node().role() != egui::Role::Label);
        }
        assert!(found.len() == 1, "{} controls are labelled {label:?} among {:?}", found.len(), self.labels());
        found[0]
    }

    /// Where a pane, or a control that tours can point at, is on show.
    pub(super) fn target(&self, name: &str) -> Option<egui::Rect> {
        self.harness.state().targets.iter().find(|(target, _)| target == name).map(|(_, rect)| *rect)
    }

    /// All labels and texts in the window.
    pub(super) fn labels(&self) -> Vec<String> {
        let texts = |node: Node<'_>| node.accesskit_node().label().into_iter().chain(node.value());
        self.harness.root().children_recursive().flat_map(texts).collect()
    }

    /// Whether some label or text holds `part`.
    pub(super) fn shows(&self, part: &str) -> bool {
        self.labels().iter().any(|label| label.contains(part))
    }

    #[track_caller]
    pub(super) fn click(&mut self, label: &str) {
        self.node(label).click();
        self.settle();
    }

    pub(super) fn click_at(&mut self, point: Pos2) {
        self.drag(&[point]);
    }

    /// Presses at the first point, moves through the others, and lets go at the last.
    pub(super) fn drag(&mut self, path: &[Pos2]) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.harness.hover_at(path[0]);
        self.harness.event(button(path[0], true));
        path[1..].iter().for_each(|point| self.harness.hover_at(*point));
        self.harness.event(button(path[path.len() - 1], false));
        self.settle();
    }

    /// Types into whatever has the keyboard.
    pub(super) fn type_text(&mut self, text: &str) {
        self.harness.event(Event::Text(text.to_owned()));
        self.settle();
    }

    pub(super) fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Answers the open file dialog.
    #[track_caller]
    pub(super) fn choose(&mut self, path: &Path) {
        self.click("Path");
        self.press(Modifiers::COMMAND, Key::A);
        self.type_text(&path.to_string_lossy());
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub(super) fn drop_file(&mut self, path: &Path) {
        self.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path.to_owned())));
        self.settle();
    }

    /// Every failure that the window has reported.
    pub(super) fn failures(&self) -> Vec<String> {
        let entries = self.harness.state().log.entries().iter();
        entries.filter(|(tone, _)| *tone == Tone::Failure).map(|(_, text)| text.clone()).collect()
    }

    /// Whether the window stops repainting when it is left alone.
    pub(super) fn comes_to_rest(&mut self) -> bool {
        self.harness.remove_cursor();
        (0..20).any(|_| self.harness.run_ok().is_some())
    }
}
