//! Colours for PAL, and tab stops.

use std::ops::Range;

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId, Stroke};

use crate::asm::{self, Token};
use crate::ui::theme;

const TAB_STOP: usize = 8;

const fn colour(token: Token) -> Color32 {
    match token {
        Token::Definition => theme::ACCENT,
        Token::Instruction => theme::INFO,
        Token::Directive => theme::SERIES[3],
        Token::Symbol => theme::TEXT_STRONG,
        Token::Number => theme::SERIES[4],
        Token::Text => theme::SERIES[6],
        Token::Comment => theme::TEXT_WEAK,
        Token::Other => theme::TEXT,
    }
}

/// The text in colours, with the bytes of each fault underlined. `pitch` is the width of a character.
pub(super) fn coloured(text: &str, font: &FontId, pitch: f32, faults: &[(Range<usize>, Color32)]) -> LayoutJob {
    let (mut job, mut start) = (LayoutJob::default(), 0);
    let plain = |colour| TextFormat::simple(font.clone(), colour);
    for line in text.split_inclusive('\n') {
        let (body, mut column) = (line.trim_end_matches('\n'), 0);
        let here: Vec<_> =
            faults.iter().filter(|(bytes, _)| (start..start + line.len()).contains(&bytes.start)).collect();
        for (range, token) in asm::tokens(body) {
            let mut format = plain(colour(token));
            if let Some((_, colour)) =
                here.iter().find(|(bytes, _)| bytes.start < start + range.end && start + range.start < bytes.end)
            {
                (format.underline, format.background) = (Stroke::new(1.5, *colour), colour.gamma_multiply(0.2));
            }
            // egui has no tab stops, so a tab is set as one blank with room before it.
            for (index, piece) in body[range].split('\t').enumerate() {
                if index > 0 {
                    let width = TAB_STOP - column % TAB_STOP;
                    job.append(" ", (width - 1) as f32 * pitch, plain(theme::TEXT));
                    column += width;
                }
                if !piece.is_empty() {
                    job.append(piece, 0.0, format.clone());
                    column += piece.chars().count();
                }
            }
        }
        job.append(&line[body.len()..], 0.0, plain(theme::TEXT));
        start += line.len();
    }
    if text.is_empty() {
        job.append("", 0.0, plain(theme::TEXT));
    }
    job
}
