use std::fs;

use tempfile::TempDir;

use super::*;

/// Writes one record on unit 1, and halts with the status in AC.
const WRITE: &str = "deposit 200 7240 6322 1210 6324 6311 5204 6316 7402 4002\ngo 200\nrun\n";
const TWO_RECORDS: &[u8] = b"\x02\0\0\0ab\x02\0\0\0\x02\0\0\0cd\x02\0\0\0";

struct Bench {
    workstation: Workstation,
    folder: TempDir,
}

impl Bench {
    /// A machine with the file `user.tap` on unit 1.
    fn new() -> Self {
        let mut bench = Self { workstation: Workstation::default(), folder: tempfile::tempdir().unwrap() };
        fs::write(bench.path("user.tap"), TWO_RECORDS).unwrap();
        bench.run("attach tape1 user.tap").unwrap();
        bench
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn run(&mut self, script: &str) -> Result<(String, String), String> {
        self.workstation.try_script_in(self.folder.path(), script)
    }

    fn records_in(&self, name: &str) -> usize {
        image::read(&fs::read(self.path(name)).unwrap()).unwrap().records().count()
    }
}

#[test]
fn a_users_file_is_locked_until_the_ring_is_put_in() {
    let mut bench = Bench::new();
    bench.run(&format!("{WRITE}assert ac 4460")).unwrap();
    bench.run("tape1 ring on\nwait 1s").unwrap();
    assert_eq!(fs::read(bench.path("user.tap")).unwrap(), TWO_RECORDS);
    bench.run(&format!("{WRITE}assert ac 0")).unwrap();
    assert_eq!(bench.records_in("user.tap"), 1);
    bench.run(&format!("{WRITE}{WRITE}detach tape1")).unwrap();
    assert_eq!(bench.records_in("user.tap"), 3);
}

#[test]
fn a_run_that_ends_in_mid_write_leaves_the_file_whole() {
    let mut bench = Bench::new();
    bench.run(&format!("tape1 ring on\n{}", WRITE.replace("run", "run 30100us\nassert running"))).unwrap();
    assert_eq!(fs::read(bench.path("user.tap")).unwrap(), TWO_RECORDS);
    assert_eq!(fs::read_dir(bench.folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_that_another_program_changed_is_not_overwritten() {
    let mut bench = Bench::new();
    fs::write(bench.path("user.tap"), TWO_RECORDS.repeat(2)).unwrap();
    let failure = bench.run(&format!("tape1 ring on\n{WRITE}")).unwrap_err();
    assert!(failure.contains("user.tap has been changed since it was mounted"), "{failure}");
    bench.run("tape1 save other.tap").unwrap();
    assert_eq!((bench.records_in("user.tap"), bench.records_in("other.tap")), (4, 1));
}

#[test]
fn a_read_only_file_takes_no_ring() {
    let mut bench = Bench::new();
    let mut permissions = fs::metadata(bench.path("user.tap")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(bench.path("user.tap"), permissions).unwrap();
    assert!(bench.run("tape1 ring on").unwrap_err().contains("user.tap is read-only"));
}

#[test]
fn a_new_tape_never_replaces_a_file() {
    let mut bench = Bench::new();
    assert!(bench.run("tape1 new user.tap").unwrap_err().contains("user.tap exists already"));
    bench.run(&format!("tape1 new out.tap feet 10\n{WRITE}attach tape0 out.tap\ntape0 assert records 1")).unwrap();
    assert_eq!(bench.records_in("user.tap"), 2);
}

#[test]
fn taking_off_an_unsaved_tape_can_be_undone() {
    let mut bench = Bench::new();
    let (_, notices) = bench.run(&format!("tape1 new\n{WRITE}detach tape1")).unwrap();
    assert_eq!(notices, "notice: what was written on tape1 is in no file; `undo` brings the tape back\n");
    let (_, notices) = bench.run("undo\ntape1 save kept.tap\ndetach tape1").unwrap();
    assert_eq!((notices.as_str(), bench.records_in("kept.tap")), ("", 1));
}

#[test]
fn a_restored_session_needs_no_tape_file_and_writes_none() {
    let mut bench = Bench::new();
    bench.run("tape1 ring on\nsave s.bol8").unwrap();
    fs::rename(bench.path("user.tap"), bench.path("moved.tap")).unwrap();
    bench.run(&format!("restore s.bol8\ntape1 assert records 2\n{WRITE}tape1 assert records 1")).unwrap();
    assert!(!bench.path("user.tap").exists());
    assert_eq!(bench.records_in("moved.tap"), 2);
}

#[test]
fn looking_at_the_past_takes_nothing_out_of_the_file() {
    let mut bench = Bench::new();
    bench.run(&format!("tape1 ring on\n{WRITE}{WRITE}{WRITE}rewind 50ms\ntape1 assert records 1")).unwrap();
    assert_eq!(bench.records_in("user.tap"), 3);
}

#[test]
fn a_damaged_image_is_refused_with_its_record_and_offset() {
    let mut bench = Bench::new();
    fs::write(bench.path("cut.tap"), &TWO_RECORDS[..17]).unwrap();
    let message = "1: cut.tap is damaged: record 2, at byte offset 10: \
                   its length is 2 characters, but the file ends after 3 more bytes";
    assert_eq!(bench.run("attach tape1 cut.tap").unwrap_err(), message);
    assert_eq!(bench.run("tape1 assert records 3").unwrap_err(), "1: tape1 counts 2 records, not 3");
    assert_eq!(bench.run("tape0 list").unwrap_err(), "1: there is no tape on tape0");
}
