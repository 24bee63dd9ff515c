//! What the process costs its host, as Linux tells it, and the emulation thread as the window drives it.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::runner::{Emulator, Event, Pace, Request, View};
use crate::script;

/// The most memory that the process has had.
pub(super) fn peak_memory() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kib =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<u64>().ok());
    kib.map_or("not known on this system".into(), |kib| format!("{} MiB", kib >> 10))
}

/// The processor time that the emulation thread has had.
pub(super) fn emulation_time() -> Option<Duration> {
    let mut threads = fs::read_dir("/proc/self/task").ok()?.flatten().map(|entry| entry.path());
    let thread =
        threads.find(|path| fs::read_to_string(path.join("comm")).is_ok_and(|name| name.trim() == "emulation"))?;
    Some(Duration::from_nanos(fs::read_to_string(thread.join("schedstat")).ok()?.split(' ').next()?.parse().ok()?))
}

/// The emulation thread, with the lamps and the detail that the first view asks of it.
pub(super) struct Watched(Emulator);

impl Watched {
    /// Starts the thread, and plays a script to its end at full speed.
    pub(super) fn after(folder: &Path, script: &str) -> Self {
        let emulator = Emulator::spawn(None, || {}).expect("a thread should start");
        let statements = script::parse(script, folder).expect("the script should be sound");
        emulator.send(Request::Detail(true));
        emulator.send(Request::Play { name: "benchmark".into(), statements, pace: Pace::FullSpeed });
        loop {
            std::thread::sleep(Duration::from_millis(1));
            for event in emulator.take_events() {
                if let Event::Played(result) = event {
                    result.expect("the script should succeed");
                    return Self(emulator);
                }
            }
        }
    }

    /// The next view that the thread makes, and when it came.
    pub(super) fn next_view(&self) -> (View, Instant) {
        self.0.take_view();
        self.0.send(Request::Detail(true));
        loop {
            match self.0.take_view() {
                Some(view) => return (view, Instant::now()),
                None => std::thread::sleep(Duration::from_micros(200)),
            }
        }
    }

    /// Takes sixty views a second for so long.
    pub(super) fn watch(&self, length: Duration) {
        let began = Instant::now();
        while began.elapsed() < length {
            std::thread::sleep(Duration::from_micros(16_667));
            self.0.take_view();
        }
    }
}
