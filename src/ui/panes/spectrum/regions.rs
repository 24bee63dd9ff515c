//! The table of regions and their fits.

use egui::{Grid, RichText, ScrollArea, TextEdit, Ui};

use super::plot::Window;
use crate::runner::display::spectra::Command;
use crate::runner::display::study::{Region, Study};
use crate::spectrum::{Channels, export};
use crate::ui::shell::Shell;
use crate::ui::theme;
use crate::ui::widgets::{Icon, IconButton, Tip};

pub(super) fn height(study: &Study) -> f32 {
    (study.regions.len() + 1) as f32 * (theme::CONTROL + 2.0) + 8.0
}

pub(super) fn table(ui: &mut Ui, shell: &mut Shell<'_>, study: &Study, window: &mut Window) {
    if study.regions.is_empty() {
        let advice = "Drag across a peak to fit it, or stroke it with the pen on the display. The wheel zooms.";
        ui.add(egui::Label::new(RichText::new(advice).weak()).truncate());
        return;
    }
    let unit = if study.line.calibration.is_some() { "keV" } else { "channels" };
    ScrollArea::both().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        Grid::new("fits").striped(true).min_col_width(0.0).spacing([14.0, 2.0]).show(ui, |ui| {
            let titles =
                ["Channels", &format!("Centroid, {unit}"), &format!("FWHM, {unit}"), "Net area", "χ²/n", "True keV"];
            titles.into_iter().for_each(|title| _ = ui.label(RichText::new(title).small().weak()));
            ui.end_row();
            for region in &study.regions {
                let channels = region.channels;
                if ui.link(channels.to_string()).tip("Zooms in on this region").clicked() {
                    window.zoom_to(Some(channels));
                }
                figures(ui, study, region);
                true_energy(ui, shell, study, channels);
                let name = format!("Remove region {channels}");
                if ui.add(IconButton::new(Icon::Close, &name, "Takes it away, with its marks").flat()).clicked() {
                    shell.send(Command::RemoveRegion(channels));
                }
                ui.end_row();
            }
        });
    });
}

fn figures(ui: &mut Ui, study: &Study, region: &Region) {
    let peak = match &region.fit {
        Ok(peak) => peak,
        Err(cause) => {
            ui.colored_label(theme::WARNING, "No fit").tip(&cause.to_string());
            return (0..3).for_each(|_| _ = ui.label(""));
        }
    };
    let in_channels = [peak.centroid, peak.fwhm];
    let shown = study.line.calibration.as_ref().map_or(in_channels, |calibration| export::in_kev(peak, calibration));
    for (estimate, channels) in shown.into_iter().zip(in_channels) {
        ui.monospace(estimate.to_string()).tip(&format!("{channels} in channels"));
    }
    ui.monospace(peak.area.to_string()).tip("The counts in the Gaussian, above the line");
    ui.monospace(format!("{:.2}", peak.reduced_chi_square)).tip("Near 1 if a Gaussian on a line describes the counts");
}

fn true_energy(ui: &mut Ui, shell: &mut Shell<'_>, study: &Study, channels: Channels) {
    let id = ui.make_persistent_id(("energy", channels));
    let draft: Option<String> = ui.data_mut(|data| data.remove_temp(id));
    let mut text = draft.clone().or_else(|| study.known(channels).map(|kev| kev.to_string())).unwrap_or_default();
    let field = ui.add_sized([70.0, theme::CONTROL], TextEdit::singleline(&mut text).id(id).font(theme::mono(12.0)));
    let field = field.accessible_name(format!("True energy of {channels}")).tip("Fill in two or more, then Calibrate");
    if field.has_focus() && (field.changed() || draft.is_some()) {
        ui.data_mut(|data| data.insert_temp(id, text));
    } else if draft.is_some() {
        match text.trim().replace(',', ".").parse::<f64>() {
            Ok(kev) if (0.0..=1e9).contains(&kev) => shell.send(Command::Known(channels, Some(kev))),
            _ if text.trim().is_empty() => shell.send(Command::Known(channels, None)),
            _ => shell.complain(format!("`{text}` is not an energy in keV")),
        }
    }
}
