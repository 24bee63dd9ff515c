mod archive;
mod fuzz;

use super::*;
use crate::arch::charset::{CR, LF, RUBOUT};

fn block(origin: u16, words: &[u16]) -> Block {
    Block { origin: Address::new(origin), words: words.iter().copied().map(Word::new).collect() }
}

fn six_words() -> Program {
    let one = Word::new(1);
    let blocks = vec![block(0o200, &[0o7200, 0o1205, 0o6046, 0o7402, 0o5200, 0o0301])];
    Program { group: one, number: one, name: "A".into(), version: one, ..Program::fixed(blocks) }
}

fn words_of(program: &Program) -> Vec<(Address, Word)> {
    program.words().collect()
}

/// The frames of a program without leader and trailer.
fn body(program: &Program, format: Format) -> Vec<u8> {
    let tape = punch(program, format).unwrap();
    tape[LEADER_FRAMES..tape.len() - LEADER_FRAMES].to_vec()
}

#[test]
fn a_shrimp_tape_has_the_frames_that_the_papers_loader_takes() {
    #[rustfmt::skip]
    let frames = [
        0o100, 1, 0o100, 1, 0o301, 0o100, 1, 0o102, 0,
        0o72, 0, 0o12, 5, 0o60, 0o46, 0o74, 2, 0o52, 0, 3, 1,
        0o177, 0o77, 0o100, 0, 0o140, 0o11, 0o177, 0o77, 0o74, 2,
    ];
    assert_eq!(body(&six_words(), Format::Shrimp), frames);
    assert_eq!(inspect(&frames).segments()[0].program, six_words());
}

#[test]
fn every_segment_loads_whatever_its_format() {
    let patch = Program::fixed(vec![block(0o205, &[0o302]), block(0o400, &[1, 2])]);
    for (first, second) in Format::ALL.into_iter().flat_map(|a| Format::ALL.map(|b| (a, b))) {
        let tape = [punch(&six_words(), first).unwrap(), punch(&patch, second).unwrap()].concat();
        let formats: Vec<_> = inspect(&tape).segments().iter().map(|segment| segment.format).collect();
        assert_eq!(formats, [first, second]);
        assert_eq!(load(&tape).unwrap().words, [words_of(&six_words()), words_of(&patch)].concat());
    }
}

#[test]
fn a_remark_between_rubouts_is_skipped_and_outside_the_checksum() {
    for at in [0, 2, 6] {
        let mut tape = punch(&six_words(), Format::Bin).unwrap();
        tape.splice(LEADER_FRAMES + at..LEADER_FRAMES + at, [RUBOUT, 0o311, 0o103, 0o200, 0o310, 5, RUBOUT]);
        assert_eq!(load(&tape).unwrap().words, words_of(&six_words()));
    }
}

#[test]
fn untidy_ends_are_ignored_and_the_tape_is_set_on_its_leader() {
    let lettering = [0, 0, 0o176, 0o122, 0o122, 0o54, 0, 0o176, 2, 2, 2, 0, 0o370, 0o200, 0o200, 0, 0];
    let junk = [&[0; 20][..], &[RUBOUT, 0, 0, 0o201, 0o102, 0o44, 0o30, 0o232, 0]].concat();
    let heads: [&[u8]; 6] = [&[], &[0; 99], &lettering, b"FOCAL, 1969\r\n", &[0o32], &[0o232, RUBOUT]];
    let trailer = [LEADER; 9];
    let tails: [&[u8]; 7] = [
        &[],
        &[0o32],
        &[0; 41],
        &junk,
        &[&trailer[..], &junk].concat(),
        &[LEADER, 0o232],
        &[&trailer[..], b"THE END\n"].concat(),
    ];
    for format in Format::ALL {
        for (head, tail) in heads.iter().flat_map(|head| tails.map(|tail| (head, tail))) {
            let tape = [head, &[LEADER; 10][..], &body(&six_words(), format), tail].concat();
            assert_eq!(load(&tape).map(|image| image.words), Ok(words_of(&six_words())), "{format} {head:?} {tail:?}");
            assert_eq!(for_reader(&tape, 0), (tape.clone(), head.len()));
        }
        assert_eq!(load(&body(&six_words(), format)).unwrap().words, words_of(&six_words()), "{format} with no leader");
    }
}

#[test]
fn a_wrong_checksum_names_its_segment() {
    for format in [Format::Shrimp, Format::Bin] {
        let good = punch(&six_words(), format).unwrap();
        let mut bad = good.clone();
        bad[LEADER_FRAMES + 12] ^= 1;
        let error = load(&[good, bad].concat()).unwrap_err();
        assert!(matches!(error, TapeError::Checksum { segment: 2, .. }), "{error}");
    }
}

#[test]
fn no_wrong_hole_or_torn_end_gives_wrong_words() {
    for format in [Format::Shrimp, Format::Bin] {
        let good = punch(&six_words(), format).unwrap();
        let twice = [words_of(&six_words()), words_of(&six_words())].concat();
        for at in LEADER_FRAMES..good.len() - LEADER_FRAMES {
            for channel in 0..8 {
                let mut bad = good.clone();
                bad[at] ^= 1 << channel;
                if let Ok(image) = load(&[&good[..], &bad].concat()) {
                    assert_eq!(image.words, twice, "{format}, frame {at}, channel {channel}");
                }
            }
            // An origin and one word are a whole RIM tape.
            let is_rim = format == Format::Bin && at <= LEADER_FRAMES + 5;
            assert!(is_rim || load(&good[..at]).is_err(), "{format} torn at {at}");
        }
    }
}

#[test]
fn another_field_is_refused_only_if_words_go_there() {
    let with_field = |at: usize| {
        let mut tape = punch(&six_words(), Format::Bin).unwrap();
        tape.insert(LEADER_FRAMES + at, 0o310);
        load(&tape)
    };
    assert!(with_field(2).unwrap_err().to_string().contains("8K"));
    assert!(with_field(14).is_ok());
}

#[test]
fn a_rim_tape_that_ends_in_its_own_checksum_keeps_that_word() {
    let program = Program::fixed(vec![block(0o200, &[0o102])]);
    assert_eq!(load(&punch(&program, Format::Rim).unwrap()).unwrap().words[0], words_of(&program)[0]);
}

#[test]
fn shrimp_excludes_the_loaders_two_addresses() {
    let punched = |origin, words: &[u16]| punch(&Program::fixed(vec![block(origin, words)]), Format::Shrimp);
    assert_eq!(punched(0, &[1]), Err(TapeError::Excluded(Address::new(0))));
    assert_eq!(punched(0o7776, &[1, 2]), Err(TapeError::Excluded(Address::new(0o7777))));
    assert_eq!(load(&punched(0, &[0, 5]).unwrap()).unwrap().words, [(Address::new(1), Word::new(5))]);
    let bin = punch(&Program::fixed(vec![block(0o7777, &[0o5301])]), Format::Bin).unwrap();
    assert_eq!(convert(&bin, Format::Shrimp), Err(TapeError::Excluded(Address::new(0o7777))));
}

#[test]
fn an_interlude_is_not_loaded() {
    let mut tape = punch(&six_words(), Format::Shrimp).unwrap();
    tape.splice(LEADER_FRAMES + 7..LEADER_FRAMES + 7, [0o177, 0o77, 0o50, 0o20]);
    assert_eq!(inspect(&tape).segments()[0].program.blocks[0], block(0o7777, &[0o5020]));
    assert_eq!(load(&tape).unwrap().words, words_of(&six_words()));
}

#[test]
fn the_start_is_what_the_tape_says_or_suggests() {
    let start = |blocks, terminal| {
        let program = Program { terminal: Word::new(terminal), ..Program::fixed(blocks) };
        load(&punch(&program, Format::Shrimp).unwrap()).unwrap().start.map(Address::bits)
    };
    assert_eq!(start(vec![block(0o200, &[1]), block(0o20, &[0o1234])], 0o5420), Some(0o1234));
    assert_eq!(start(vec![block(0o400, &[1]), block(0o177, &[1, 2])], 0o7402), Some(0o200));
    assert_eq!(start(vec![block(0o20, &[1]), block(0o2000, &[1])], 0o7402), Some(0o2000));
    assert_eq!(start(vec![block(0o20, &[1])], 0o7402), None);
}

#[test]
fn host_text_is_read_as_a_teletype_would_have_punched_it() {
    let files: [&[u8]; 5] = [b"a\nb", b"A\r\nB\x1a", b"\xef\xbb\xbfa\rb", b"\xff\xfea\0\n\0b\0", b"\0a\0\n\0b"];
    for file in files {
        let (frames, first) = for_reader(file, 0);
        assert_eq!(frames[first..][..5], [0o301, CR, LF, 0o302, 0], "{file:?}");
        assert_eq!(load(file), Err(TapeError::Text));
    }
    assert_eq!(load("/ a – dash…\n".as_bytes()), Err(TapeError::Text));
}

#[test]
fn punched_text_is_mounted_as_it_is() {
    let parity = |code: u8| code | (code.count_ones() as u8 & 1) << 7;
    let codings = [
        (Coding::Marked, (|code| code | 0o200) as fn(u8) -> u8),
        (Coding::EvenParity, parity),
        (Coding::SevenBit, |code| code),
    ];
    for (coding, frame) in codings {
        let tape = [&[0; 30][..], &b"TAD X\r\nHLT\r\n".map(frame), &[0; 30]].concat();
        assert_eq!(inspect(&tape), Contents::Text(Text { coding, text: "TAD X\nHLT\n".into(), frames: 30..42 }));
        assert_eq!(for_reader(&tape, 0), (tape.clone(), 30));
        assert_eq!(for_reader(&tape, 4).1, 26);
    }
}

#[test]
fn an_empty_tape_holds_no_program() {
    for tape in [&[][..], &[0; 50], &[LEADER; 50]] {
        assert_eq!(load(tape), Err(TapeError::NoProgram));
    }
}
