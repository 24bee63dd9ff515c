//! Measured spectra: reading, scaling and fitting.
