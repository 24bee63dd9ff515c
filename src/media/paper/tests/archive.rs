//! David Gesswein's readings of DEC's tapes, in the folder that `BOL8_TAPES` names.

use std::path::PathBuf;

use super::*;

fn folder() -> PathBuf {
    std::env::var_os("BOL8_TAPES").expect("BOL8_TAPES should name the folder with DEC's tapes").into()
}

fn tape(name: &str) -> Vec<u8> {
    std::fs::read(folder().join(name)).unwrap()
}

#[test]
#[ignore = "needs DEC's tapes"]
fn every_tape_is_recognised_for_what_it_is() {
    let mut count = 0;
    for entry in std::fs::read_dir(folder()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let contents = inspect(&tape(&name));
        let all = |format| {
            let segments = contents.segments();
            !segments.is_empty() && segments.iter().all(|segment| segment.format == format && segment.is_sound())
        };
        let right = match name.rsplit('.').next().unwrap() {
            "bin" => all(Format::Bin),
            _ if name.contains("-pm.") => all(Format::Rim),
            "lib" | "td" => contents == Contents::Unknown,
            "raw" => matches!(&contents, Contents::Text(text) if text.coding != Coding::Host),
            _ => matches!(&contents, Contents::Text(text) if text.coding == Coding::Host),
        };
        assert!(right, "{name}: {:.300}", format!("{contents:?}"));
        count += 1;
    }
    assert!(count >= 90);
}

#[test]
#[ignore = "needs DEC's tapes"]
fn untidy_tapes_load() {
    let loader = load(&tape("dec-08-lbaa-pm.rim")).unwrap();
    assert_eq!(loader.start, Some(Address::new(0o7777)));
    assert_eq!(load(&tape("dec-08-lbaa-pm.raw")).unwrap(), loader);

    let addresses: Vec<_> =
        load(&tape("maindec-08-d1l1-pm.rim")).unwrap().words.iter().map(|(at, _)| at.bits()).collect();
    assert_eq!((addresses.first(), addresses.last()), (Some(&1), Some(&0o150)));

    assert_eq!(inspect(&tape("maindec-08-didfc-a-pb-mod.bin")).sound_segments().unwrap().len(), 7);
    assert_eq!(inspect(&tape("maindec-08-d1b2-pm.rim")).sound_segments().unwrap().len(), 2);
    assert_eq!(load(&tape("dec-08-aj1e-pb.bin")), Err(TapeError::Field { segment: 2, field: 1 }));
    assert_eq!(load(&tape("dec-08-ajae-pb.bin")).unwrap().start, Some(Address::new(0o200)));
}

#[test]
#[ignore = "needs DEC's tapes"]
fn text_tapes_read_as_the_archives_own_transcripts() {
    let lines = |name| match inspect(&tape(name)) {
        Contents::Text(Text { text, .. }) => text.split_whitespace().map(str::to_owned).collect::<Vec<_>>(),
        other => panic!("{name}: {other:?}"),
    };
    assert_eq!(lines("dec-08-asb2-pa-ascii.raw"), lines("dec-08-asb2-pa-ascii.pal"));
    assert_eq!(lines("dec-08-ehhd1-a-pa.raw"), lines("dec-08-ehhd1-a-pa.basic"));
    assert_eq!(lines("desk.raw"), lines("desk.ft"));
}
