//! The lamps' filaments, which take a moment to heat and to cool.

use egui::Ui;

use crate::machine::Lamps;

/// The time constant, in seconds. It also smooths the samples that are taken above real speed.
const LAG: f32 = 0.035;
/// A difference in duty that nobody sees.
const UNSEEN: f32 = 0.002;

#[derive(Default)]
pub(super) struct Filaments(Lamps);

impl Filaments {
    /// Moves one frame's worth towards `driven`, and asks for frames until it is there.
    pub(super) fn follow(&mut self, ui: &Ui, driven: &Lamps) -> &Lamps {
        let kept = (-ui.input(|input| input.stable_dt) / LAG).exp();
        let mut settled = true;
        for (heat, goal) in duties(&mut self.0).zip(duties(&mut driven.clone())) {
            let left = (*heat - *goal) * kept;
            *heat = if left.abs() > UNSEEN { *goal + left } else { *goal };
            settled &= *heat == *goal;
        }
        if !settled {
            ui.request_repaint_after_secs(LAG / 2.0);
        }
        &self.0
    }
}

fn duties(lamps: &mut Lamps) -> impl Iterator<Item = &mut f32> {
    let Lamps { pc, ma, mb, ac, link, opcodes, states, ion, pause, run } = lamps;
    [pc, ma, mb, ac].into_iter().flatten().chain(opcodes).chain(states).chain([link, ion, pause, run])
}
