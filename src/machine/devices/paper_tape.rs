//! The mechanisms that move paper tape, which the teletype and the fast units share.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::arch::{MachineTime, Span};

/// A tape as it lies in a reader.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reel {
    pub(crate) name: String,
    pub(crate) frames: Arc<serde_bytes::ByteBuf>,
    /// The frame that is read next.
    pub(crate) position: usize,
}

impl Reel {
    pub(crate) fn new(name: impl Into<String>, frames: Vec<u8>, position: usize) -> Self {
        Self { name: name.into(), frames: Arc::new(frames.into()), position }
    }

    pub(crate) fn frames_left(&self) -> usize {
        self.frames.len().saturating_sub(self.position)
    }
}

/// A reader that delivers one frame for each request.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct TapeReader {
    frame_time: Span,
    reel: Option<Reel>,
    on: bool,
    /// The program has asked for a frame. The request stands until there is tape to read.
    wanted: bool,
    arrives: Option<MachineTime>,
}

impl TapeReader {
    pub(super) fn new(frame_time: Span) -> Self {
        Self { frame_time, reel: None, on: true, wanted: false, arrives: None }
    }

    pub(crate) fn reel(&self) -> Option<&Reel> {
        self.reel.as_ref()
    }

    pub(crate) fn is_on(&self) -> bool {
        self.on
    }

    pub(crate) fn frame_time(&self) -> Span {
        self.frame_time
    }

    /// When the frame that is under way arrives.
    pub(crate) fn arrives(&self) -> Option<MachineTime> {
        self.arrives
    }

    pub(in crate::machine) fn mount(&mut self, reel: Option<Reel>, now: MachineTime) {
        (self.reel, self.on, self.arrives) = (reel, true, None);
        self.engage(now);
    }

    pub(in crate::machine) fn move_to(&mut self, frame: usize, now: MachineTime) {
        if let Some(reel) = &mut self.reel {
            reel.position = frame.min(reel.frames.len());
        }
        self.engage(now);
    }

    pub(in crate::machine) fn switch(&mut self, on: bool, now: MachineTime) {
        self.on = on;
        self.engage(now);
    }

    pub(super) fn request(&mut self, now: MachineTime) {
        self.wanted = true;
        self.engage(now);
    }

    /// Drops the request. A frame that was under way stays on the tape.
    pub(super) fn cancel(&mut self) {
        (self.wanted, self.arrives) = (false, None);
    }

    /// The frame that has arrived by `now`.
    pub(super) fn deliver(&mut self, now: MachineTime) -> Option<u8> {
        self.arrives.filter(|due| *due <= now)?;
        self.cancel();
        let reel = self.reel.as_mut()?;
        let frame = *reel.frames.get(reel.position)?;
        reel.position += 1;
        Some(frame)
    }

    fn engage(&mut self, now: MachineTime) {
        let moves = self.wanted && self.on && self.reel.as_ref().is_some_and(|reel| reel.frames_left() > 0);
        self.arrives = moves.then(|| self.arrives.unwrap_or(now + self.frame_time));
    }
}

/// A punch, and the tape that it has punched since it was last switched on.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct TapePunch {
    on: bool,
    frames: imbl::Vector<u8>,
}

impl TapePunch {
    /// The tape runs out after this many frames, which is about 35 of DEC's boxes.
    pub(crate) const SUPPLY: usize = 4 << 20;

    pub(crate) fn is_on(&self) -> bool {
        self.on
    }

    pub(crate) fn frames(&self) -> &imbl::Vector<u8> {
        &self.frames
    }

    pub(in crate::machine) fn switch(&mut self, on: bool) {
        self.on = on;
        if on {
            self.frames.clear();
        }
    }

    pub(super) fn punch(&mut self, frame: u8, bus: &mut super::Bus<'_>) {
        if self.on {
            self.frames.push_back(frame);
            if self.frames.len() >= Self::SUPPLY {
                self.on = false;
                bus.notice(format!("the punch has run out of tape after {} frames", Self::SUPPLY));
            }
        }
    }
}
