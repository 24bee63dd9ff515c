//! The jobs of the experiment.
