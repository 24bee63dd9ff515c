//! Opening the window on the host's desktop.

use std::path::PathBuf;

use super::app::App;
use super::shell::Action;
use super::theme;
use crate::runner::{Emulator, Pace, Request};

/// Opens the window on `file`, or else on the live experiment, and returns when it is closed.
pub(crate) fn run(file: Option<PathBuf>) -> Result<(), String> {
    let first = match file {
        Some(path) => {
            let text = std::fs::read_to_string(&path).map_err(|cause| cause.to_string())?;
            let statements = crate::script::parse(&text, path.parent().unwrap_or(&path)).map_err(|e| e.to_string())?;
            Some(Action::from(Request::Play { name: "script".into(), statements, pace: Pace::FullSpeed }))
        }
        None => None,
    };
    let viewport = egui::ViewportBuilder::default().with_inner_size([1280.0, 720.0]);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext<'_>| {
        let context = creation.egui_ctx.clone();
        theme::install(&context);
        let mut app = App::new(Box::new(Emulator::spawn(None, move || context.request_repaint())?), true);
        app.agenda.extend(first);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("bol8", options, Box::new(create)).map_err(|cause| format!("cannot open the window: {cause}"))
}
