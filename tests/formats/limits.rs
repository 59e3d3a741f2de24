//! Each limit is refused by name.

use crate::saved::gzip;
use crate::support::{read, try_read, xcsp3};
use atoll::ReadErrorKind;
use atoll::model::limits;

#[track_caller]
fn assert_past_limit(bytes: impl AsRef<[u8]>, words: &str) {
    let error = try_read(bytes).map(drop).expect_err(words);
    assert!(error.kind == ReadErrorKind::Limit && error.message.contains(words), "{error}");
}

#[test]
fn variables() {
    let count = limits::VARIABLES + 1;
    for text in [
        xcsp3(r#"<array id="x" size="[4294967296][4294967296]"> 0 1 </array>"#, ""),
        format!("var x[{count}] in 0..1"),
        format!("p edge {count} 0"),
        format!("e 1 {count}"),
        format!("0 {count}: (0 0)"),
    ] {
        assert_past_limit(text, "too many variables");
    }
}

#[test]
fn values_in_a_domain() {
    let size = limits::DOMAIN_SIZE;
    assert_eq!(read(format!("var x in 1..{size}")).variables()[0].domain.size(), size);
    for text in [
        xcsp3(&format!(r#"<var id="x"> -5 1..{size} </var>"#), ""),
        format!("var x in 0..{size}"),
        format!("event A from 0 to {} duration 1", size + 1),
        format!("0 1: (0 {})", limits::LISTED_VALUES),
        format!("2\n0, {size}\n0, 1\nc(0, 1)"),
        format!("large 1 2 0 9\n{}", size + 1),
    ] {
        assert_past_limit(text, "too many values in a domain");
    }
}

#[test]
fn constraints() {
    assert_past_limit("0 1:\n".repeat(limits::CONSTRAINTS + 1), "too many constraints");
}

#[test]
fn nesting() {
    let nested =
        |open: &str, inside, close: &str, depth| format!("{}{inside}{}", open.repeat(depth), close.repeat(depth));
    let texts = |depth| {
        let variable = r#"<var id="x"> 0 1 </var>"#;
        [
            xcsp3(variable, &nested("<block>", "", "</block>", depth)),
            xcsp3(variable, &format!("<intension> {} </intension>", nested("not(", "x", ")", depth))),
            format!("var x in 0..1\n{} = 1", nested("(", "x", ")", depth)),
            format!("var x in 0..1\n{} = 1", nested("", "x", " / 2", depth)),
        ]
    };
    for text in texts(limits::NESTING - 10) {
        read(text);
    }
    for text in texts(100_000) {
        assert_past_limit(text, "too many levels of nesting");
    }
}

#[test]
fn large_numbers() {
    assert_past_limit(format!("var x in {}", limits::MAGNITUDE + 1), "is past the limit of ±9007199254740991");
    assert_past_limit("var x in 1..1000000\nx * x * x * x > 1", "can grow past the limit of 2^62");
}

#[test]
fn compact_forms_that_would_fill_the_memory() {
    let variables = r#"<array id="x" size="[20000]"> 0..9 </array>"#;
    for constraint in [
        "<instantiation> <list> x[] </list> <values> 0x9000000000 </values> </instantiation>",
        "<count> <list> x[] </list> <values> 0..9000000000 </values> <condition> (eq,1) </condition> </count>",
    ] {
        assert_past_limit(xcsp3(variables, constraint), "the memory that this problem takes when loaded");
    }
}

#[test]
fn unpacked_size() {
    let mebibyte = gzip(&[b' '; 1 << 20]);
    assert_past_limit(mebibyte.repeat((limits::UNPACKED_BYTES >> 20) as usize + 1), "the unpacked size of the file");
}

#[test]
fn file_size() {
    // Zeroed memory is not taken until it is touched.
    assert_past_limit(vec![0; limits::FILE_BYTES as usize + 1], "the size of the file");
}

#[test]
fn entities_are_never_expanded() {
    let document = xcsp3(r#"<var id="x"> &values; </var>"#, "");
    for text in [format!("<!DOCTYPE instance [<!ENTITY values \"0 1\">]>{document}"), document] {
        let error = try_read(text).unwrap_err();
        assert!(error.kind == ReadErrorKind::Unsupported && error.message.contains("XML entity"), "{error}");
    }
}
