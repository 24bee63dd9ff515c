//! Sessions that earlier releases saved. These files and results never change: every later bol8 must open them.

use bol8::Workstation;

/// What a saved session prints when a script goes on with it.
fn going_on(saved: &[u8], script: &str) -> String {
    let mut workstation = Workstation::restore(saved).unwrap();
    workstation.script(script).unwrap();
    workstation.take_output().replace("\r\n", "\n")
}

#[test]
fn format_1_keeps_a_run_of_the_experiment() {
    let script = "expect \" EVENTS\"\nwait 2s\nbooks\nbooks assert balanced\nx8 assert tape\nexamine time\nspectrum";
    let output = going_on(include_bytes!("saved/1-experiment.bol8"), script);
    let expected = "STOP\nX-8: 21042 EVENTS\n\
                    RUN 1: produced 37065, lost 16023, accepted 21042, skipped 0, on tape 21042, counted 21042\n\
                    TIME: 78348819000 ns\n";
    assert!(output.starts_with(expected), "{output}");
    assert!(output.contains("ring 0 at 20°, gated") && output.contains("519, at most 15 in channel 831"), "{output}");
}

#[test]
fn format_1_keeps_a_tape_under_way_a_spectrum_a_source_and_breakpoints() {
    let script = "run\nwait 1s\nexamine time\ninspect punch\nregions assert 1323.314 2346.629 2664.984 within 0.001\n\
                  display assert marks 33\ndisplay assert 100 5230 1000\nbreakpoints\nwhere mine\n\
                  source-line \"X, 1\"\nassemble\nassert 1000-1002 1200 7402 1";
    let expected = "HELLO FROM BOL, AMSTERDAM\nTIME: 18204580000 ns\nPaper tape: text with bit 200 set, 27 frames, 1 line\n\
                    1: break 1001 if AC != 0000\n2: break write 2000-2177\n1000: MINE at untitled.pal:2: MINE, TAD MINE\n";
    assert_eq!(going_on(include_bytes!("saved/1-desk.bol8"), script), expected);
}
