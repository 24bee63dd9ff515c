use rand::RngExt;

use super::image::{self, Damage, ImageError};
use super::library::{self, RecordError};
use super::*;
use crate::arch::{Address, Word};
use crate::media::program::{Block, Program};
use crate::testing::{fuzz_seeds, seeded};

fn record(characters: &[u8]) -> Item {
    Item::Record(Record::new(characters.to_vec()))
}

fn block(origin: u16, words: &[u16]) -> Block {
    Block { origin: Address::new(origin), words: words.iter().copied().map(Word::new).collect() }
}

fn program() -> Program {
    Program {
        group: Word::new(3),
        number: Word::new(0o12),
        name: "A-1".to_owned(),
        version: Word::new(0o4001),
        blocks: vec![block(0o200, &[0o7402, 0o200]), block(0o20, &[0o200])],
        relocators: vec![Address::new(0o201)],
        terminal: Word::new(0o5420),
    }
}

fn mixed_tape() -> Tape {
    let mut bad = Record::new(vec![1, 2]);
    bad.bad = true;
    let library = Item::Record(library::encode(&program()).unwrap());
    let erased = Item::Erased(Length::from_inches(7));
    [library, record(&[1, 2]), record(&[3, 4]), Item::Record(bad), erased, Item::Mark, record(&[5, 6, 7])]
        .into_iter()
        .collect()
}

#[test]
fn an_image_has_the_bytes_that_simh_defines() {
    let tape: Tape =
        [Item::Record(Record::from_words([Word::new(0o1234)])), Item::Mark, record(&[7])].into_iter().collect();
    assert_eq!(image::write(&tape), b"\x02\0\0\0\x0a\x1c\x02\0\0\0\0\0\0\0\x01\0\0\0\x07\0\x01\0\0\0");
    assert_eq!(image::read(&image::write(&mixed_tape())), Ok(mixed_tape()));
}

#[test]
fn an_odd_record_reads_with_and_without_its_pad_byte() {
    let expected: Tape = [record(&[1, 2, 3]), Item::Mark].into_iter().collect();
    assert_eq!(image::read(b"\x03\0\0\0\x01\x02\x03\0\x03\0\0\0\0\0\0\0").as_ref(), Ok(&expected));
    assert_eq!(image::read(b"\x03\0\0\0\x01\x02\x03\x03\0\0\0\0\0\0\0").as_ref(), Ok(&expected));
    assert_eq!(expected.records().next().unwrap().words().collect::<Vec<_>>(), [0o102, 0o300].map(Word::new));
}

#[test]
fn the_end_of_medium_marker_and_half_gaps_are_understood() {
    let tape = image::read(b"\xff\xff\xfe\xff\xff\xff\0\0\0\0\xff\xff\xff\xffjunk").unwrap();
    assert_eq!(tape, [Item::Erased(Length::from_characters(6)), Item::Mark].into_iter().collect());
}

#[test]
fn damage_is_reported_with_its_record_and_offset() {
    let after_one_record = |rest: &[u8]| image::read(&[b"\x02\0\0\0ab\x02\0\0\0", rest].concat());
    for (rest, damage) in [
        (&b"\x02\0"[..], Damage::CutLength),
        (b"text", Damage::NoLength(0x7478_6574)),
        (b"\x10\0\0\0abc", Damage::CutRecord { length: 16, left: 3 }),
        (b"\x02\0\0\0ab\x03\0\0\0", Damage::LengthsDiffer(2)),
    ] {
        assert_eq!(after_one_record(rest), Err(ImageError { record: 2, offset: 10, damage }));
    }
}

#[test]
fn paper_tape_is_not_taken_for_an_image() {
    assert!(image::is_image(b"\0\0\0\0\x02\0\0\0ab\x02\0\0\0damaged"));
    for paper in [&[][..], &[0; 64], &[0o200; 64], &[0o377; 64], b"\0\0\0\0\0\0\0\0\x80\x80\x80\x80\x42\0"] {
        assert!(!image::is_image(paper), "{paper:?}");
    }
}

#[test]
fn items_know_their_places() {
    let tape: Tape = [record(&[0; 256]), Item::Mark].into_iter().collect();
    let at = Length::from_characters;
    assert_eq!([tape.extent_of(0), tape.extent_of(1)], [at(417)..at(677), at(1094)..at(1099)]);
    assert_eq!([0, 676, 677, 1099].map(|place| tape.index_at(at(place))), [0, 0, 1, 2]);
    assert_eq!(tape.start_of(usize::MAX), tape.length());
}

#[test]
fn a_library_record_has_the_documented_layout() {
    let record = library::encode(&program()).unwrap();
    let head = [0o1402, 3, 0o12, 0o4001, 0o5420, 0o0155, 0o6100, 0, 0, 0, 0, 0, 0];
    let rest = [0o7776, 0o200, 0o7402, 0o200, 0o7777, 0o20, 0o200, 0, 0o201, 0];
    assert_eq!(record.words().map(Word::bits).collect::<Vec<_>>(), [&head[..], &rest].concat());
    assert_eq!(library::decode(&record), Some(program()));
    assert_eq!(library::decode(&Record::from_words(record.words().take(22))), None);
    assert_eq!(library::record_name(" café@home, and far away"), "CAF--HOME--AND-F");
}

#[test]
fn a_program_that_no_loader_could_load_is_refused() {
    let refusal = |program| library::encode(&program).unwrap_err();
    assert_eq!(refusal(Program { name: " ".to_owned(), ..program() }), RecordError::Nameless);
    assert_eq!(
        refusal(Program { blocks: vec![block(0o200, &[]), block(0o20, &[1])], ..program() }),
        RecordError::Empty
    );
    for origin in [0, 0o7776] {
        let blocks = vec![block(origin, &[1, 2])];
        assert_eq!(refusal(Program { blocks, ..program() }), RecordError::ExcludedAddress(Address::new(origin)));
    }
    let stray = Address::new(0o202);
    assert_eq!(refusal(Program { relocators: vec![stray], ..program() }), RecordError::StrayRelocator(stray));
}

#[test]
fn a_listing_names_programs_and_folds_like_records() {
    let listing = Listing::of(&mixed_tape());
    let lines = [
        "Magnetic tape: 5 records (1 bad), 1 tape mark, 1.0 ft",
        "    1  A-1              0003 0012 relocatable    3 words at 0200-0201 0020",
        "    2  2 data records of 1 word",
        "    4  data record of 1 word, BAD",
        "       7.0 inches erased",
        "    5  tape mark",
        "    6  data record of 3 characters",
    ];
    assert_eq!(listing.to_string().lines().collect::<Vec<_>>(), lines);
    let json = serde_json::to_value(&listing).unwrap();
    assert_eq!((&json["entries"][0]["kind"], &json["entries"][0]["name"]), (&"program".into(), &"A-1".into()));
}

#[test]
fn mangled_images_are_read_or_refused() {
    let whole = image::write(&mixed_tape().items().filter(|item| !matches!(item, Item::Erased(_))).cloned().collect());
    let mut read = 0;
    for mut random in fuzz_seeds(5000).map(seeded) {
        let mut bytes = whole.clone();
        for _ in 0..random.random_range(1..4) {
            bytes[random.random_range(0..whole.len())] = [0, 0xFE, 0xFF, random.random()][random.random_range(0..4)];
        }
        bytes.truncate(random.random_range(0..whole.len() * 3));
        match image::read(&bytes) {
            Ok(tape) => {
                assert!(Listing::of(&tape).to_string().starts_with("Magnetic tape"));
                assert!(image::read(&image::write(&tape)).unwrap().records().eq(tape.records()));
                read += 1;
            }
            Err(error) => assert!(error.offset < bytes.len()),
        }
    }
    assert!(read > 100, "only {read} images were whole");
}
