use egui::{Key, Modifiers, vec2};

use crate::ui::harness::Window;
use crate::ui::panes::PaneId;

#[test]
fn peaks_are_dragged_over_given_their_energies_and_calibrated() {
    let mut window = Window::showing(PaneId::Spectrum, "spectrum @gamma\nregion 2640-2690");
    window.click("2640-2690");
    window.click("Remove region 2640-2690");
    let plot = window.node("Spectrum plot").rect();
    window.drag(&[0.35, 0.5, 0.65].map(|x| plot.lerp_inside(vec2(x, 0.5))));
    assert!(window.shows("1332.4") || window.shows("1332.5"), "{:?}", window.labels());

    window.script("pen channels 1300-1345");
    let fields: Vec<_> = window.labels().into_iter().filter(|label| label.starts_with("True energy of")).collect();
    for (field, kev) in fields.iter().zip(["66,1657", "133.2492"]) {
        window.click(field);
        window.type_text(kev);
        window.press(Modifiers::NONE, Key::Enter);
    }
    window.click("Calibrate…");
    window.click("A straight line");
    window.script("regions assert 66.1657 133.2492 within 0.0001");
}

#[test]
fn another_column_is_picked_and_the_counts_are_exported() {
    let folder = tempfile::tempdir().unwrap();
    let [table, exported] = ["two.csv", "out.Spe"].map(|name| folder.path().join(name));
    std::fs::write(&table, "channel,front,back\n0,5,1\n1,9,4\n2,2,3\n3,8,1\n").unwrap();
    let mut window = Window::showing(PaneId::Spectrum, "");
    window.click("Open a spectrum…");
    window.choose(&table);
    window.click("About…");
    let front = window.labels().into_iter().rfind(|label| label.contains("front")).unwrap();
    window.click(&front);
    window.click("Export…");
    window.click("The counts as ORTEC .Spe");
    window.choose(&exported);
    assert!(std::fs::read_to_string(exported).unwrap().contains("       9\r\n       2\r\n"));
}

#[test]
fn a_matrix_is_sliced() {
    let mut window = Window::showing(PaneId::Spectrum, "spectrum @matrix");
    window.click("On Y");
    window.click("Slice");
    assert_eq!(window.view().state.analysis.cut.to_string(), "slice along Y at X 31-31");
}
