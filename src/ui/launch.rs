//! Opening the window on the host's desktop.

use std::path::PathBuf;

use egui::{Color32, IconData, ViewportBuilder, pos2};

use super::app::{App, Starter};
use super::autosave::Autosaves;
use super::keeper::Keeper;
use super::shell::Action;
use super::{open, theme};
use crate::runner::Emulator;

const WITHOUT_WINDOW: &str = "`bol8 run SCRIPT` and the other tools of `bol8 --help` need no window";

/// Opens the window on `file`, or else on the live experiment, and returns when it is closed.
pub(crate) fn run(file: Option<PathBuf>) -> Result<(), String> {
    let first = match &file {
        Some(path) => open::examine(path)?.unasked(),
        None => Action::BootLive,
    };
    check_desktop().map_err(|cause| format!("cannot open the window: {cause}.\n{WITHOUT_WINDOW}."))?;
    let keeper = Keeper::new(Autosaves::usual_folder(), file.as_deref());
    let viewport = ViewportBuilder::default()
        .with_title("bol8: the PDP-8 of the BOL experiment")
        .with_app_id("bol8")
        .with_icon(icon())
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([800.0, 500.0])
        .with_maximized(true);
    let create = |creation: &eframe::CreationContext<'_>| {
        let context = creation.egui_ctx.clone();
        theme::install(&context);
        let starter: Starter = Box::new(move |autosave| {
            let context = context.clone();
            Ok(Box::new(Emulator::spawn(autosave, move || context.request_repaint())?))
        });
        let mut app = App::new(starter, keeper, true)?;
        app.begin_with(&creation.egui_ctx, first);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    eframe::run_native("bol8", options, Box::new(create)).map_err(|cause| explain(&cause))
}

fn explain(cause: &eframe::Error) -> String {
    let advice = match cause {
        eframe::Error::Winit(_) | eframe::Error::WinitEventLoop(_) => {
            "the display does not answer, or its libraries are missing"
        }
        eframe::Error::AppCreation(_) => "the machine could not be started",
        _ => "it needs OpenGL 2, which Mesa gives even with no graphics card",
    };
    format!("cannot open the window: {advice} ({cause}).\n{WITHOUT_WINDOW}.")
}

/// Names what is missing where the windowing library would panic or be obscure.
#[cfg(all(unix, not(target_os = "macos")))]
fn check_desktop() -> Result<(), &'static str> {
    let is_set = |variable| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
    let wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    if !wayland && !is_set("DISPLAY") {
        Err("there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set)")
    } else if xkbcommon_dl::xkbcommon_option().is_none() {
        Err("the library libxkbcommon is missing (on Debian and Ubuntu: apt install libxkbcommon-x11-0)")
    } else if !wayland && xkbcommon_dl::x11::xkbcommon_x11_option().is_none() {
        Err("the library libxkbcommon-x11 is missing (on Debian and Ubuntu: apt install libxkbcommon-x11-0)")
    } else {
        Ok(())
    }
}

#[cfg(not(all(unix, not(target_os = "macos"))))]
fn check_desktop() -> Result<(), &'static str> {
    Ok(())
}

/// Three lamps over three paddles.
fn icon() -> IconData {
    const SIDE: u32 = 64;
    let pixel = |index: u32| {
        let point = pos2((index % SIDE) as f32 + 0.5, (index / SIDE) as f32 + 0.5);
        let column = (point.x / 21.4).floor();
        let from_lamp = point - pos2(12.0 + 20.0 * column, 20.0);
        if from_lamp.x.abs() < 7.0 && (38.0..58.0).contains(&point.y) {
            return if column == 1.0 { theme::PADDLE_WHITE } else { theme::PADDLE_BROWN };
        }
        let lamp = if column == 1.0 { Color32::from_gray(52) } else { theme::LAMP };
        theme::GLASS.lerp_to_gamma(lamp, (8.0 - from_lamp.length()).clamp(0.0, 1.0))
    };
    IconData { rgba: (0..SIDE * SIDE).flat_map(|index| pixel(index).to_array()).collect(), width: SIDE, height: SIDE }
}
