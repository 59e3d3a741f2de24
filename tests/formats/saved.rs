//! Files as people save them give the same problem as clean ones.

use crate::support::{assert_same, names, read, refusal, sample};
use std::io::Write;

/// Each sample in a text format, and how that format writes a comment.
const SAMPLES: [(&str, &str); 12] = [
    ("xcsp3/tables.xml", "<!-- café -->"),
    ("xcsp3/globals.xml", "<!-- café -->"),
    ("xcsp2/hard.xml", "<!-- café -->"),
    ("xcsp2/soft.xml", "<!-- café -->"),
    ("dimacs/wheel.col", "c café"),
    ("dimacs/edge-list.col", "# café"),
    ("frb/three.csp", "# café"),
    ("pairs/ordered.csp", "// café"),
    ("wcsp/tables.wcsp", "# café"),
    ("wcsp/keywords.wcsp", "# café"),
    ("atoll/day.atoll", "# café"),
    ("atoll/menu.atoll", "# café"),
];

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn variants(text: &str, comment: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let commented = format!("{comment}\n{}", text.replace('\n', &format!("\n{comment}\n")));
    let (legacy, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(&commented);
    let legacy = (!is_lossy).then(|| ("Windows-1252", legacy.into_owned()));
    let variants = [
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("big-endian UTF-16", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows line ends and Ctrl-Z", format!("{windows}\u{1a}").into()),
        ("old Mac line ends", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("blank lines and indents", format!("\n {}", text.replace('\n', " \n\n\t")).into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("comments", commented.into()),
        ("gzip twice", gzip(&gzip(text.as_bytes()))),
    ];
    variants.into_iter().chain(legacy).collect()
}

#[test]
fn encodings_line_ends_and_comments_change_nothing() {
    for (path, comment) in SAMPLES {
        let text = String::from_utf8(sample(path)).unwrap();
        for (change, bytes) in variants(&text, comment) {
            assert_same(&read(bytes), &read(&text), &format!("{path} with {change}"));
        }
    }
}

#[test]
fn keywords_may_be_in_capitals() {
    for (path, _) in SAMPLES {
        // The `c` of a column in a hybrid table is no keyword.
        let text = String::from_utf8(sample(path)).unwrap();
        let (plain, capitals) = (read(&text), read(text.to_uppercase().replace("≥C0", "≥c0")));
        assert!(
            plain.constraints().iter().map(|it| &it.rule).eq(capitals.constraints().iter().map(|it| &it.rule)),
            "{path}"
        );
    }
}

#[test]
fn every_compression_is_told_by_content() {
    for extension in ["gz", "bz2", "xz", "lzma"] {
        assert_eq!(read(sample(&format!("packed/wheel.col.{extension}"))), read(sample("dimacs/wheel.col")));
    }
}

#[test]
fn a_guessed_encoding_gets_a_notice_when_names_depend_on_it() {
    let problem = read(b"var caf\xe9, \x8aibenik in 1..2");
    assert_eq!(names(&problem), ["café", "Šibenik"]);
    assert!(problem.notices()[0].contains("windows-125"));
    assert!(read(b"var x in 1..2 # caf\xe9").notices().is_empty());
    for (encoding, words) in [
        (encoding_rs::WINDOWS_1250, ["přednáška", "cvičení"]),
        (encoding_rs::WINDOWS_1251, ["понедельник", "вторник"]),
        (encoding_rs::SHIFT_JIS, ["月曜日の授業", "火曜日の授業"]),
    ] {
        let problem = read(encoding.encode(&format!("var {} in 1..2", words.join(", "))).0);
        assert_eq!(names(&problem), words);
        assert!(problem.notices()[0].contains(encoding.name()));
    }
}

#[test]
fn an_encoding_that_cannot_be_read_is_named() {
    let (text, marked) = ("var x in 1..2", "\u{feff}var x in 1..2");
    let unread: [Vec<u8>; 4] = [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|each| u32::from(each).to_le_bytes()).collect(),
        marked.chars().flat_map(|each| u32::from(each).to_be_bytes()).collect(),
    ];
    for bytes in unread {
        let error = refusal(bytes).message;
        assert!(error.contains("UTF-32, UTF-16 without a byte-order mark"), "{error}");
    }
}

#[test]
fn progress_rises_to_one() {
    let edges: String = (1..150_000).map(|vertex| format!("e {vertex} {}\n", vertex + 1)).collect();
    for bytes in [gzip(edges.as_bytes()), edges.into()] {
        let mut shares = Vec::new();
        atoll::read_with_progress(&bytes, &Default::default(), &mut |share| shares.push(share)).unwrap();
        assert!(
            shares.len() > 3 && shares.is_sorted() && shares[0] >= 0.0 && shares.last() == Some(&1.0),
            "{shares:?}"
        );
    }
}
