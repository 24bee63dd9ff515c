//! The display from a program's side, and spectra from a script's.

use std::path::Path;

use super::picture::Picture;
use super::study::Study;
use crate::arch::Address;
use crate::machine::devices::display::Intensity;
use crate::runner::Workstation;

/// Runs PAL at 0200 to its halt.
fn running(station: &mut Workstation, body: &str) {
    station.load_pal(&format!("INCLUDE display\n*200\n{body}\nHLT"));
    station.script("go 200\nrun 1s");
}

fn picture(station: &Workstation) -> Picture {
    Picture::new(station.display(), station.desk.tube.view(station.display().control().layout), [800.0, 400.0])
}

fn regions(station: &Workstation) -> Vec<String> {
    Study::of(station.state()).unwrap().regions.iter().map(|region| region.channels.to_string()).collect()
}

#[test]
fn a_program_writes_and_reads_both_parts_of_a_word() {
    let mut station = Workstation::default();
    running(
        &mut station,
        "STA; NLA; TAD (1234); NWY; TAD (5377); NWFA; TAD (77); NWYA; STA; NLA; NRY; DCA 20; NRFA; DCA 21; NRYA",
    );
    station.script("assert 20-21 1234 5300\nassert ac 77\ndisplay assert 7777 1234 5300\ndisplay assert 0 77");
}

#[test]
fn a_program_starts_and_stops_a_run_that_costs_it_nothing_and_outlasts_its_halt() {
    let [on, off] = ["NCRUN", "0"].map(|control| {
        let mut station = Workstation::default();
        running(&mut station, &format!("TAD ({control}); NLC; ISZ 20; JMP .-1"));
        station
    });
    assert_eq!(on.machine().now(), off.machine().now());
    assert_eq!((picture(&on).dots.len(), picture(&off).dots.len()), (4096, 0));
}

#[test]
fn a_program_chooses_each_layout_and_brightens_a_point_and_a_line() {
    for (layout, columns) in [("NC1", 4096), ("NC16", 256), ("NC32", 128), ("NC64", 64)] {
        let mut station = Workstation::default();
        running(&mut station, &format!("TAD (NCRUN+{layout}); NLC; TAD (NFBRIT); NWF"));
        let bright =
            |station: &Workstation| station.display().sweep().points.iter().filter(|point| point.bright).count();
        let dots = picture(&station).dots;
        assert!(bright(&station) == 1 && dots[0].light > 1.9 * dots[1].light);
        running(&mut station, "NLA; TAD (NFLINE); NWF");
        assert_eq!(bright(&station), columns);
    }
}

#[test]
fn each_of_the_eight_grades_is_a_third_brighter_than_the_last() {
    let lights: Vec<_> = (0..=Intensity::BRIGHTEST)
        .map(|grade| {
            let mut station = Workstation::default();
            running(&mut station, &format!("TAD (NCRUN+{grade}); NLC"));
            picture(&station).dots[0].light
        })
        .collect();
    assert!(lights.windows(2).all(|pair| pair[1] > 1.3 * pair[0]) && lights[7] <= 1.0, "{lights:?}");
}

#[test]
fn a_program_raises_the_refresh_rate_by_interline_and_by_a_chain() {
    let mut station = Workstation::default();
    running(&mut station, "TAD (NCRUN+NCINTL); NLC; TAD (143); NLA; TAD (NFJUMP); NWF");
    station.script("display assert refresh 32.55 to 32.56");
    running(&mut station, "TAD (NCRUN+NCCHN); NLC");
    station.script("display assert refresh 666.6 to 666.7\npen 100-200\ndisplay assert marks 35");
}

#[test]
fn a_program_finds_a_mark_and_is_interrupted_by_a_signal() {
    let mut station = Workstation::after("display run on\npen 1357");
    running(&mut station, "NLA\nL, NSM; SKP; HLT; NAA; IAC; JMP L");
    station.script("assert ac 1357\ndeposit 1 6411 7402 6412 7402");
    running(&mut station, "TAD (NCRUN+NCSIG); NLC; ION; JMP .");
    station.script("pen 2460\nrun 1ms\nassert pc 5\nassert ac 2460\ndisplay assert marks 1");
}

#[test]
fn viewer_sets_the_register_sums_between_marks_and_builds_a_chain() {
    let mut station = Workstation::after("load @viewer start\nexpect \"HELP\"");
    for word in 0o1000..0o1400 {
        station.script(&format!("display deposit {word:o} 7777"));
    }
    let answer = |station: &mut Workstation, keys: &str| {
        station.script(&format!("type \"{keys}\"\nwait 12s")).replace("\r\n", "|")
    };
    assert_eq!(answer(&mut station, "L2I7NL4SX"), "|L2|I7|N ON|L4? H FOR HELP|S NO MARKS|X? H FOR HELP|");
    assert_eq!(station.display().control().word().bits(), 0o6027);
    station.script("pen 776-1001\npen 1100\npen 1500\npen 7776-7777");
    assert_eq!(answer(&mut station, "S"), "S|510-513 SUM 8190|576-832 SUM 786240|4094-4095 SUM 0|");
    station.script("pen clear\npen 7000");
    assert_eq!(answer(&mut station, "SNC"), "S|3584 IS A LONE MARK|N OFF|C SKIPS 3836|");
    assert_eq!(picture(&station).dots.len(), 257);
    assert_eq!(answer(&mut station, "U"), "U OFF|");
    station.script("display assert 0 0\ndisplay assert 1400 0\ndisplay assert refresh 16.2 to 16.3");
}

#[test]
fn marks_become_regions() {
    let mut station =
        Workstation::after("spectrum @gamma\npen channels 1300-1345\npen channels 2330\npen channels 2362");
    station.script("pen channels 2635-2655\npen channels 2675-2700");
    assert_eq!(
        regions(&station),
        ["1300-1345", "2330-2362", "2635-2700"],
        "a run, two clicks, and a stroke under a peak"
    );
    station.script("regions assert 661.657 1173.228 1332.492 within 0.1\nregion remove 2330-2362\nregion 700-725");
    assert_eq!(regions(&station), ["700-725", "1300-1345", "2635-2700"]);
    station.script("scale log\ndisplay assert marks 93");
}

#[test]
fn two_known_peaks_give_a_calibration_that_is_saved_and_exported() {
    let folder = tempfile::tempdir().unwrap();
    let mut station = Workstation::after("spectrum @gamma\nenergy 1300-1345 1323.314\npen channels 2330-2362");
    assert!(station.failure_of("calibrate").contains("needs 2 peaks"));
    let script = "energy 2640-2690 2664.984\ncalibrate\nsave a.bol8\ncold-start\nrestore a.bol8\nexport spe a.Spe\nexport csv a.csv";
    station.try_script_in(folder.path(), script).unwrap();
    station.script("regions assert 1323.31 2346.46 2664.98 within 0.2");
    let counts = Study::of(station.state()).unwrap().line.counts;
    for file in ["a.Spe", "a.csv"] {
        station
            .try_script_in(
                folder.path(),
                &format!("spectrum {file}\nregion 2330-2362\nregions assert 2346.46 within 0.2"),
            )
            .unwrap();
        assert_eq!(Study::of(station.state()).unwrap().line.counts, counts);
    }
}

#[test]
fn a_matrix_is_projected_sliced_and_gated_by_the_marks() {
    let mut station = Workstation::after("spectrum @matrix");
    let line = |station: &Workstation| Study::of(station.state()).unwrap().line.counts;
    let whole = Study::of(station.state()).unwrap().origin.spectrum.counts.clone();
    assert_eq!(line(&station).total(), whole.total());
    station.script("cut x at 50");
    assert_eq!(line(&station).values(), &whole.values()[50 * 64..51 * 64]);
    station.script("cut y marked\npen stroke 22,48 22,52");
    assert_eq!(line(&station).total(), (47..=53).map(|y| whole.values()[64 * y + 22]).sum::<f64>());
    assert!(station.failure_of("cut x at 60-64").contains("whose last is 63"));
}

#[test]
fn a_bad_file_leaves_the_picture_and_a_new_one_can_be_undone() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("bad.Spe"), "$DATA:\n0 2\n1\nx\n3\n").unwrap();
    let mut station = Workstation::after("spectrum @gamma\npen channels 1300-1345");
    let before = station.state().clone();
    let failure = station.try_script_in(folder.path(), "spectrum bad.Spe").unwrap_err();
    assert!(failure.ends_with("bad.Spe: line 4: `x` is not a number"), "{failure}");
    assert!(*station.state() == before);
    station.script("spectrum @matrix\ndisplay assert marks 0\nundo");
    assert!(*station.state() == before);
}

#[test]
fn the_saved_picture_is_lit_where_a_point_is() {
    let folder = tempfile::tempdir().unwrap();
    let mut station = Workstation::after("display run on\ndisplay deposit 4000 7777\nview gain 1");
    station.try_script_in(folder.path(), "save-picture a.png").unwrap();
    let file = std::io::Cursor::new(std::fs::read(folder.path().join(Path::new("a.png"))).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let green = |x: usize, y: usize| pixels[3 * (1600 * y + x) + 1];
    assert!(green(800, 91) > 60 && green(780, 95) < 20 && green(300, 910) > 200);
    assert_eq!(picture(&station).nearest([400.0, 0.0]).unwrap().0.address, Address::new(0o4000));
}

#[test]
fn a_spectrum_and_the_experiment_take_turns_at_the_display() {
    let mut station =
        Workstation::after("boot experiment\nspectrum @gamma\nregion 1300-1345\ntype \"BANDS\\r\"\nwait 3s");
    assert!(station.script("spectrum").contains("64 by 64 channels") && regions(&station).is_empty());
    station.script("show-spectrum\nwait 3s\nregions assert 661.657 within 0.1\nflow assert LIVE");
}
