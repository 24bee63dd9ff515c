//! Tables, as people and their programs write them.

use super::*;

fn count(channel: usize) -> f64 {
    peak(channel).round() + (channel * 7 % 5) as f64
}

fn table(heading: &str, row: impl Fn(usize, f64) -> String) -> String {
    (0..300).fold(heading.to_owned(), |text, channel| text + &row(channel, count(channel)) + "\n")
}

#[test]
fn the_counts_are_found_in_any_usual_table() {
    let kev = |channel: usize| format!("{:.2}", 1.5 + 0.25 * channel as f64);
    let tables = [
        (table("", |_, count| count.to_string()), false),
        (table("Run 12 of 3.4.2019, 600 s\nChannel\tCounts\n", |channel, count| format!("{channel}\t{count}")), false),
        (table("counts,energy (keV)\n", |channel, count| format!("{count},{}", kev(channel))), true),
        (
            table("Kanal;Energie;Impulse;\n", |channel, count| {
                format!("{channel};{};{count};", kev(channel).replace('.', ","))
            }),
            true,
        ),
        (table("# made by hand\n", |channel, count| format!("  {channel:5}   {count:e}")), false),
        (
            table("\"Channel\",,\"Counts\",\"Error\"\n", |channel, count| {
                format!("\"{channel}\",,\"{count}\",\"{:.1}\"", count.sqrt())
            }),
            false,
        ),
    ];
    for (text, is_calibrated) in tables {
        let (spectrum, head) = (read("a.txt", &text), &text[..40]);
        assert_eq!(spectrum.counts, Counts::from_fn(300, 1, count), "{head}");
        assert_eq!(
            spectrum.calibration.map(|it| (it.energy(100.0) * 100.0).round()),
            is_calibrated.then_some(2650.0),
            "{head}"
        );
    }
}

#[test]
fn the_column_that_was_taken_is_named_and_another_can_be_picked() {
    let text = table("channel,front,back\n", |channel, count| format!("{channel},{},{count}", count + 1.0));
    let spectrum = read("a", &text);
    assert!(spectrum.notes[0].contains("back") && spectrum.counts.values()[0] == count(0), "{:?}", spectrum.notes);
    let other = Spectrum::read("a", text.as_bytes(), Reading { pick: Some(2), ..Reading::default() }).unwrap();
    assert_eq!(other.counts.values()[0], count(0) + 1.0);
}

#[test]
fn a_grid_and_an_event_list_are_matrices() {
    let row = |y: usize| (0..20).map(|x| (x * y % 7).to_string()).collect::<Vec<_>>().join(" ") + "\n";
    assert_eq!(
        read("a", (0..30).map(row).collect::<String>()).counts,
        Counts::from_fn(20, 30, |cell| (cell % 20 * (cell / 20) % 7) as f64)
    );
    let events =
        read("a", table("", |n, _| format!("{} {}", n * 2311 % 4096, if n == 0 { 5000 } else { n * 977 % 4096 })));
    assert_eq!((events.size().as_str(), events.counts.total()), ("64 by 64 channels", 299.0));
    assert_eq!(events.counts.values()[64 * (977 / 64) + 2311 / 64], 1.0);
}

#[test]
fn an_exported_matrix_reads_back() {
    let matrix = examples::named("matrix").unwrap();
    assert_eq!(read("a.csv", export::table(&matrix)).counts, matrix.counts);
}

#[test]
fn a_faulty_first_or_last_row_does_not_shift_the_channels_in_silence() {
    for cell in ["NaN", "-inf", "n/a", "#DIV/0!"] {
        let faulty =
            |at: usize| move |channel, count: f64| if channel == at { cell.to_owned() } else { count.to_string() };
        assert_eq!(refusal("a", table("counts\n", faulty(0))), format!("a: line 2: `{cell}` is not a number"));
        let last = table("", |channel, count| format!("{},{channel}", faulty(299)(channel, count)));
        assert_eq!(refusal("a", last), format!("a: line 300: `{cell}` is not a number"));
    }
    assert!(
        read("a", table("counts\nabout 5\n", |_, count| count.to_string())).notes[0]
            .starts_with("Line 2, `about 5`, was taken")
    );
    let units = table("", |channel, count| format!("{channel}{},{count}", if channel < 50 { "x" } else { "" }));
    assert_eq!(refusal("a", units), "a: line 50: `49x` is not a number");
}

#[test]
fn numbers_and_times_are_read_as_spreadsheets_write_them() {
    assert_eq!(read("a", "(2.5)\n3-\n１２\n7\n").counts.values(), [-2.5, -3.0, 12.0, 7.0]);
    let quoted = table("\"Elapsed Live Time:\",\"850.26\"\n\"Channel\",\"Counts\"\n", |channel, count| {
        format!("\"{channel}\",\"{count}\"")
    });
    assert_eq!(read("a", quoted).live_seconds, Some(850.26));
}
