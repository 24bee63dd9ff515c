//! One column of a table, and what its title and its numbers say about it.

use crate::spectrum::number;

#[derive(Debug, Clone)]
pub(in crate::spectrum) struct Column {
    /// Counted from 1, the empty columns included.
    pub(super) number: usize,
    pub(super) title: String,
    /// NaN stands for an empty cell.
    pub(super) values: Vec<f64>,
}

/// What a title says that a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Counts,
    /// Counts, but not the first choice: a rate, a background, a bare `data`.
    Intensity,
    Channel,
    Energy,
    /// An uncertainty, a fitted curve or a time.
    Other,
    Unknown,
}

impl Column {
    /// As in `column 3 (Counts)`.
    pub(super) fn label(&self) -> String {
        match self.title.as_str() {
            "" => format!("column {}", self.number),
            title => format!("column {} ({title})", self.number),
        }
    }

    pub(super) fn role(&self) -> Role {
        let title = self.title.to_lowercase();
        let words = || title.split(|c: char| !c.is_alphabetic());
        let begins = |stems: &[&str]| words().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
        let is = |names: &[&str]| words().any(|word| names.contains(&word));
        let counts = title.contains("count") && !title.contains("counter")
            || begins(&["cnt", "cts", "impuls", "ereignis", "anzahl", "coups", "cuentas", "conteggi", "entries"]);
        let secondary =
            begins(&["rate", "cps", "background", "bkg", "bg", "net", "norm", "smooth"]) || title.contains("rate");
        if begins(&["err", "unc", "sigma", "std", "fit", "resid", "fehler"]) {
            Role::Other
        } else if counts {
            if secondary { Role::Intensity } else { Role::Counts }
        } else if begins(&["energ", "énerg"]) || is(&["kev", "mev", "ev"]) {
            Role::Energy
        } else if begins(&["chan", "kanal", "kanaal", "canal"]) || is(&["ch", "chn", "bin", "index"]) {
            Role::Channel
        } else if secondary || begins(&["intens", "data", "yield", "freq", "spectrum"]) {
            Role::Intensity
        } else if begins(&["time", "zeit", "wavel", "angle"]) {
            Role::Other
        } else {
            Role::Unknown
        }
    }

    /// The cells down to the last that is not empty.
    pub(super) fn filled(&self) -> &[f64] {
        &self.values[..self.values.iter().rposition(|value| !value.is_nan()).map_or(0, |last| last + 1)]
    }

    fn numbers(&self) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().copied().filter(|value| !value.is_nan())
    }

    fn steps(&self) -> impl Iterator<Item = f64> + Clone {
        self.numbers().zip(self.numbers().skip(1)).map(|(before, after)| after - before)
    }

    /// Whether it rises steadily. Rounded energies may stand still for a row.
    pub(super) fn rises(&self) -> bool {
        self.steps().all(|step| step >= 0.0)
            && 2 * self.steps().filter(|step| *step > 0.0).count() > self.steps().count()
    }

    pub(super) fn falls_by_one(&self) -> bool {
        self.values.len() > 3 && self.steps().all(|step| step == -1.0)
    }

    pub(super) fn is_constant(&self) -> bool {
        self.steps().all(|step| step == 0.0)
    }

    pub(super) fn is_indices(&self) -> bool {
        self.numbers().all(|value| number::as_index(value).is_some())
    }

    /// Whether it counts in whole numbers, `step` at a time but for a few gaps.
    pub(super) fn counts_by(&self, step: usize) -> bool {
        let regular = self.steps().filter(|found| *found == step as f64).count();
        self.is_indices() && self.steps().all(|found| found > 0.0) && 2 * regular > self.steps().count()
    }

    /// Whether neighbouring rows are alike, as a spectrum's channels are and a list's events are not.
    pub(super) fn is_smooth(&self) -> bool {
        // Roots keep one tall channel from deciding.
        let roots = self.numbers().map(|value| value.abs().sqrt());
        let mean = roots.clone().sum::<f64>() / roots.clone().count().max(1) as f64;
        let spread: f64 = roots.clone().map(|root| (root - mean).powi(2)).sum();
        let jumps: f64 = roots.clone().zip(roots.skip(1)).map(|(a, b)| (a - b).powi(2)).sum();
        // For rows in random order the jumps are twice the spread.
        jumps < 1.2 * spread
    }
}
