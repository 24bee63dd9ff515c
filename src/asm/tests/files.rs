//! Source files as users have them, included files, and the listing and the map.

use std::fs;

use super::*;
use crate::asm::{Format, SourceMap};
use crate::media::paper;

fn from_file(bytes: &[u8]) -> Result<Assembly, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("user.pal"), bytes).unwrap();
    Source::read(&folder.path().join("user.pal")).map(|source| assemble(&[source])).map_err(|error| error.to_string())
}

#[test]
fn untidy_sources_assemble() {
    let plain = "*200\r\nA,\tTAD B\t/ ADD\r\n\tHLT\r\nB,\t\"X\r\n$\r\n";
    let marked: Vec<u8> = plain.bytes().map(|byte| byte | 0o200).collect();
    let parity: Vec<u8> = plain.bytes().map(|byte| byte | (byte.count_ones() as u8 & 1) << 7).collect();
    let files: [(&str, Vec<u8>); 12] = [
        ("plain", plain.into()),
        ("a very long line", plain.replace("ADD", &"LONG ".repeat(50_000)).replace('\t', &" ".repeat(5000)).into()),
        ("no origin", plain.replace("*200", "").into()),
        ("blank lines", plain.replace("\r\n", "\r\n\r\n\r\n").into()),
        ("form feeds", plain.replace("\r\n", "\r\n\u{c}").into()),
        ("CR alone", plain.replace('\n', "").into()),
        ("no final $ or line end", plain.replace("\r\n$\r\n", "").into()),
        ("a byte-order mark and no-break spaces", format!("\u{feff}{}", plain.replace('\t', "\u{a0}")).into()),
        ("UTF-16", format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("bit 200 set", marked.clone()),
        (
            "leader and rubouts",
            [&[0; 20][..], &[0o200; 20], &marked[..8], &[0o377], &marked[8..], &[0o200; 9]].concat(),
        ),
        ("even parity", parity),
    ];
    for (kind, bytes) in files {
        let assembly = from_file(&bytes).unwrap();
        assert_eq!(assembly.report(), "", "{kind}");
        assert_eq!(image(&assembly), [(0o200, 0o1202), (0o201, 0o7402), (0o202, 0o330)], "{kind}");
    }
    assert_eq!(image(&from_file(&[0o261]).unwrap()), [(0o200, 1)]);
}

#[test]
fn a_binary_tape_is_not_taken_for_a_source() {
    let tape = assembled("CLA; HLT").tape(Format::Bin).unwrap();
    assert!(from_file(&tape).unwrap_err().ends_with("user.pal is a binary tape, not a PAL source"));
}

#[test]
fn every_format_loads_the_assembled_words() {
    let assembly = assembled("*20; 1; *200; TAD (5); JMP .; *7600; 7");
    for format in Format::ALL {
        let loaded = paper::load(&assembly.tape(format).unwrap()).unwrap().words;
        let mapped: Vec<_> = assembly.map().words.iter().map(|mapped| (mapped.address, mapped.word)).collect();
        assert_eq!(loaded, mapped, "{format}");
    }
}

#[test]
fn files_are_included_once_from_beside_the_source_or_from_the_bundle() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("include")).unwrap();
    for (name, text) in [
        ("main.pal", "INCLUDE Mine; INCLUDE \"part.pal\"; INCLUDE mine; INCLUDE magtape; 3"),
        ("include/mine.pal", "1"),
        ("part.pal", "2; INCLUDE \"main.pal\"; INCLUDE \"./part.pal\""),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let assembly = assemble(&[Source::read(&folder.path().join("main.pal")).unwrap()]);
    assert_eq!(assembly.report(), "");
    assert_eq!(image(&assembly), [(0o200, 1), (0o201, 2), (0o202, 3)]);
    assert_eq!(assembly.map().files[3].name(), "include/magtape.pal");
    assert_eq!(assembly.program().name, "MAIN");
}

#[test]
fn the_listing_has_words_literals_symbols_and_free_words() {
    let expected = "\
test.pal

      1                 .RELOCATABLE
      2        0020     TEMP=20
      3  0200  1377     GO, TAD (GO); DCA TEMP
         0201  3020

Literals and links, with the line of the first use

      3  0377  0200'

Symbols

  GO       0200'  TEMP     0020

Free words on each page in use (decimal)

  0200    3 used  125 free
";
    assert_eq!(assembled(".RELOCATABLE\nTEMP=20\nGO, TAD (GO); DCA TEMP\n").listing(), expected);
}

#[test]
fn the_map_gives_each_word_its_line_and_survives_saving() {
    let assembly = assembled("/ two words\nCLA\n\nA, A");
    let lines: Vec<_> = assembly.map().words.iter().map(|word| word.line).collect();
    assert_eq!(lines, [2, 4]);
    let saved = serde_json::to_string(assembly.map()).unwrap();
    assert_eq!(serde_json::from_str::<SourceMap>(&saved).unwrap(), **assembly.map());
}

#[test]
fn a_program_in_several_fields_is_punched_only_as_bin() {
    let assembly = assembled("TAD [1]; FIELD 1; TAD [2]");
    let words: Vec<_> =
        assembly.map().words.iter().map(|word| (word.field, word.address.bits(), word.word.bits())).collect();
    assert_eq!(words, [(0, 0o200, 0o1177), (0, 0o177, 1), (1, 0o200, 0o1177), (1, 0o177, 2)]);
    assert!(assembly.listing().contains("10200   1 used  127 free"), "{}", assembly.listing());
    assert!(assembly.tape(Format::Shrimp).unwrap_err().to_string().contains("only a BIN tape"));
    let refusal = paper::load(&assembly.tape(Format::Bin).unwrap()).unwrap_err();
    assert_eq!(refusal, paper::TapeError::Field { segment: 1, field: 1 });
}
