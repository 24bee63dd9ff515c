//! The experiment, from the front panel to the drum.
