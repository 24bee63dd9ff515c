//! The command line, as outside scripts rely on it.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// The exit code, standard output and standard error of `bol8` in `folder`.
fn bol8(folder: &Path, arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bol8"));
    command.args(arguments.split(' ')).current_dir(folder);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_source_is_assembled_punched_loaded_and_run_with_paths_from_the_script() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    fs::create_dir(here.join("my work")).unwrap();
    fs::write(here.join("a.pal"), "*200\nTAD (\"A\nTLS\nHLT\n").unwrap();
    assert_eq!(bol8(here, "asm a.pal -o a.tape", "").0, 0);
    fs::rename(here.join("a.tape"), here.join("my work/a tape")).unwrap();
    fs::create_dir(here.join("scripts")).unwrap();
    let script = "toggle loader\r\nattach reader \"../my work/a tape\"\r\ngo 7753\r\nrun\r\ngo 200\r\nexpect \"A\"\r\n";
    fs::write(here.join("scripts/a.do"), format!("\u{feff}{script}")).unwrap();
    assert_eq!(bol8(here, "run scripts/a.do", ""), (0, "A".into(), String::new()));
}

#[test]
fn a_failure_exits_with_1_and_names_script_line_and_cause() {
    let outcome = bol8(Path::new("."), "run -", "examine ac\nassert ac 1\nexamine pc\n");
    assert_eq!(outcome, (1, "AC: 0000\n".into(), "-:2: AC is 0000, not 0001\n".into()));
    let (code, _, cause) = bol8(Path::new("."), "run absent.do", "");
    assert!(code == 1 && cause.contains("cannot read absent.do"), "{cause}");
}

#[test]
fn wrong_usage_exits_with_2() {
    for arguments in ["run", "asm a.pal", "tape", "spectrum x --peak", "--no-such-flag", "asm a.pal -o a --format x"] {
        assert_eq!(bol8(Path::new("."), arguments, "").0, 2, "{arguments}");
    }
}

#[test]
fn the_promised_programs_are_bundled_and_punch_sound_tapes() {
    let folder = tempfile::tempdir().unwrap();
    let (_, list, _) = bol8(folder.path(), "software", "");
    for name in ["sharky", "shark", "punch", "tape-loader", "library", "tracer", "chaser", "monikor"] {
        assert!(list.lines().any(|line| line.split_whitespace().next() == Some(name)), "{name} is not in\n{list}");
        assert_eq!(bol8(folder.path(), &format!("software {name} -o tape"), "").0, 0);
        assert_eq!(bol8(folder.path(), "tape tape --json", "").0, 0);
    }
}

#[test]
#[cfg(unix)]
fn a_save_that_is_cut_short_leaves_the_earlier_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(bol8(folder.path(), "run -", "save work.bol8").0, 0);
    let earlier = fs::read(folder.path().join("work.bol8")).unwrap();
    // Past the limit on a file's size, a write fails if the signal is ignored, and the process is killed if it is not.
    for setting in ["trap '' XFSZ", "ulimit -c 0"] {
        fs::write(folder.path().join("more.do"), "spectrum @gamma\nsave work.bol8").unwrap();
        let line = format!("{setting}; ulimit -f 8; exec \"$0\" run more.do");
        let output =
            Command::new("sh").args(["-c", &line, env!("CARGO_BIN_EXE_bol8")]).current_dir(&folder).output().unwrap();
        assert!(matches!(output.status.code(), None | Some(1)), "{output:?}");
        assert_eq!(fs::read(folder.path().join("work.bol8")).unwrap(), earlier);
    }
}
