//! Saving, the debugger, pacing and the emulation thread.

mod continuity;
mod debugger;
mod pacing;
mod saving;
mod thread;
