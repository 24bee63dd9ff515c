//! What a frame costs, without the graphics card's share.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::time::{Duration, Instant};

use egui::{Context, Pos2, RawInput, Rect, vec2};
use serde_json::json;

use super::app::App;
use super::keeper::Keeper;
use super::panes::PaneId;
use super::theme;
use crate::runner::display::Knob;
use crate::runner::{Command, Engine, Pace, Request};
use crate::script;
use crate::session::settings::LAYOUT;

const FRAMES: u32 = 600;
const FRAME: Duration = Duration::from_micros(16_667);

/// Every pane at once, in three rows.
fn all_panes() -> String {
    let pane = |pane: &PaneId| json!([1, { "tabs": { "panes": [pane.name()], "front": pane.name() } }]);
    let row = |panes: &[PaneId]| json!([1, { "row": panes.iter().map(pane).collect::<Vec<_>>() }]);
    json!({ "column": PaneId::ALL.chunks(5).map(row).collect::<Vec<_>>() }).to_string()
}

pub(crate) fn frame() {
    println!("the live experiment at 1920 by 1080, with 4096 points in a view that turns; {FRAMES} frames");
    for (name, layout) in [("the usual layout", None), ("all 14 panes at once", Some(all_panes().into()))] {
        let engine = Rc::new(RefCell::new(Engine::default()));
        let backend = engine.clone();
        let mut app = App::new(Box::new(move |_| Ok(Box::new(backend.clone()))), Keeper::default(), false)
            .expect("no thread is needed");
        let statements = script::parse("boot experiment\nedit @hello\nshow-tape @package\npane display", Path::new(""))
            .expect("the script is sound");
        app.connection.send(Request::Play { name: name.into(), statements, pace: Pace::FullSpeed });
        engine.borrow_mut().tick(FRAME, {
            let mut slices = 0..1000;
            move || slices.next().is_some()
        });
        app.connection.send(Request::Command(Command::Setting(LAYOUT.into(), layout)));

        let context = Context::default();
        theme::install(&context);
        let frame = |number: u32| {
            app.connection.send(Request::Command(Knob::Angles([number as f32 / 10.0, 35.0]).into()));
            engine.borrow_mut().tick(FRAME, || true);
            let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1920.0, 1080.0)));
            let input = RawInput { screen_rect, time: Some((FRAME * number).as_secs_f64()), ..RawInput::default() };
            let began = Instant::now();
            let mut output = context.run_ui(input, |ui| app.frame(ui));
            output.textures_delta.clear();
            std::hint::black_box(context.tessellate(output.shapes, output.pixels_per_point));
            began.elapsed()
        };
        let mut times: Vec<_> = (0..FRAMES + 30).map(frame).skip(30).collect();
        times.sort();
        assert!(app.connection.view().playing.is_none() && app.connection.view().moving);
        let (mean, [median, high]) =
            (times.iter().sum::<Duration>() / FRAMES, [50, 99].map(|rank| times[times.len() * rank / 100]));
        println!("{name}: mean {mean:.2?}, median {median:.2?}, 99th percentile {high:.2?}");
    }
}
