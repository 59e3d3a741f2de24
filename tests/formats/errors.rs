//! A refusal names its cause and its place.

use crate::support::{refusal, sample, xcsp3};
use crate::xcsp2::{document, relation};
use atoll::ReadErrorKind::{self, Syntax, Unsupported};

/// The error blames exactly `blamed` and its message has `words`.
#[track_caller]
pub fn assert_refused(text: &str, kind: ReadErrorKind, blamed: &str, words: &str) {
    let error = refusal(text);
    assert!(error.kind == kind && error.message.contains(words), "{:?}: {error}\n{text}", error.kind);
    let [line, column, length] = [error.line, error.column, error.length].map(|it| it.expect(text) as usize);
    let found: String = text.lines().nth(line - 1).unwrap().chars().skip(column - 1).take(length).collect();
    assert_eq!(found, blamed, "{error}");
}

#[test]
fn a_typo_gets_line_column_and_suggestion() {
    let events = "event Zoë from 0 to 9 duration 2\nevent John from 0 to 9 duration 2\n";
    let error = refusal(format!("{events}Zoë meets Jhon"));
    assert_eq!(error.to_string(), "line 3, column 11: unknown event Jhon; did you mean John?");
}

#[test]
fn typed_problems() {
    let start = "var x, total in 1..3\nvar row[2] in {red, green}\nevent A from 0 to 9 duration 2\n";
    let cases = [
        ("event B from 0 to 9 duration 10", "duration 10", "the duration 10 does not fit the window, which is 9 long"),
        ("event B from 0 to 9 duration 2 step 0", "step 0", "the step is 0, but must be at least 1"),
        ("event B from 0 to 9", "B", "needs `duration`"),
        ("event B from 7:00 to 9 duration 2", "to 9", "as clock times"),
        ("event B from 7:60 to 9:00 duration 2", "7:60", "is not a time"),
        ("A {before, meats} A", "meats", "unknown relation meats; did you mean meets?"),
        ("A alongside A", "alongside", "the relations are before, meets"),
        ("A before x", "x", "x is not an event"),
        ("x < A", "A", "write start(A) or end(A)"),
        ("x < totl", "totl", "unknown variable totl; did you mean total?"),
        ("row[0] = gren", "gren", "unknown symbol gren; did you mean green?"),
        ("row[2] = red", "row[2]", "row has no index 2"),
        ("row[0] + 1 < 2", "row[0]", "is symbolic"),
        ("row[0] = 1", "row[0] = 1", "a symbol cannot be compared with a number"),
        ("vra y in 1..2", "vra", "did you mean var?"),
        ("var x in 1..2", "x", "already declared"),
        ("var y in 5..1", "5..1", "did you mean 1..5?"),
        ("x + 1", "x + 1", "is not true or false"),
        ("x != total != 2", "!=", "write alldifferent"),
        ("x = 2total", "2total", "a product needs `*`"),
        ("x = 1.5", "1.5", "not a whole number"),
        ("x = (1 + total\nx > 1", "(", "is not closed"),
        ("x = \u{1b}", "\u{1b}", "unexpected character `\\u{1b}`"),
        ("alldiff(x, total)", "alldiff", "did you mean alldifferent?"),
        ("allowed(x, total) {(1, 4)}", "4", "not one of the values of total"),
        ("allowed(x, total) {(1)}", "(1)", "one value for each variable"),
        ("x = 1 weight 0", "0", "at least 1"),
    ];
    for (line, blamed, words) in cases {
        assert_refused(&format!("{start}{line}"), Syntax, blamed, words);
    }
    assert_refused("atoll 2\nvar x in 1..2", Unsupported, "atoll 2", "version 2");
}

#[test]
fn xcsp3_constraints() {
    let variables = r#"<array id="row" size="[3]"> 0..2 </array> <var id="s" type="symbolic"> a b </var>"#;
    let table = |tuples| format!("<extension> <list> row[0..1] </list> <supports> {tuples} </supports> </extension>");
    let cases = [
        ("<stretch> row[] </stretch>", Unsupported, "stretch", "the constraint <stretch>"),
        (r#"<allDifferent reifiedBy="row[0]"> row[] </allDifferent>"#, Syntax, "row[0]", "takes only 0 and 1"),
        (r#"<block reifiedBy="row[0]"/>"#, Unsupported, "reifiedBy", "attribute `reifiedBy`"),
        ("<not> <clause> row[0] </clause> <clause> row[1] </clause> </not>", Syntax, "not", "takes one constraint"),
        (
            "<mdd> <list> row[] </list> <transitions> (a,0,b) </transitions> </mdd>",
            Syntax,
            "mdd",
            "needs 3 transitions",
        ),
        (r#"<block violationCost="2"/>"#, Unsupported, "violationCost", "attribute `violationCost`"),
        ("<allEqual> <set> row[] </set> </allEqual>", Unsupported, "set", "<set> inside <allEqual>"),
        ("<clause> <list> row[] </list> <list> s </list> </clause>", Unsupported, "list", "a second <list>"),
        ("<intension> sqrt(row[0]) </intension>", Unsupported, "sqrt", "the operator `sqrt`"),
        ("<intension> eq(rwo[0],1) </intension>", Syntax, "rwo", "did you mean row?"),
        ("<intension> eq(row[3],1) </intension>", Syntax, "row[3]", "row has no index 3"),
        ("<intension> sub(row[0]) </intension>", Syntax, "sub", "does not take 1 operands"),
        ("<intension> eq(row[0],set(1,2)) </intension>", Syntax, "eq", "a set cannot stand here"),
        ("<intension> lt(s,a) </intension>", Syntax, "lt", "symbols can only be compared"),
        ("<clause> s </clause>", Syntax, "clause", "needs integer variables"),
        ("<ordered> <list> row[] </list> <operator> le ge </operator> </ordered>", Syntax, "ge", "nothing more"),
        ("<sum> <list> row[] </list> </sum>", Syntax, "sum", "needs a <condition>"),
        (
            r#"<slide circular="yes"> <list> s </list> <allEqual> %0 </allEqual> </slide>"#,
            Syntax,
            "yes",
            "true or false",
        ),
        ("<group> <intension> ne(%0,%1) </intension> <args> row[] </args> </group>", Syntax, "args", "3 arguments"),
        (&table("(0,1)(0,1,2)"), Syntax, "(0,1,2)", "each tuple needs 2 values"),
        (&table("(0,1..2)"), Syntax, "..2", "hybrid"),
        (&table("(0,one)"), Syntax, "one)", "expected a whole number"),
        ("<allEqual> row[] </allDifferent>", Syntax, "</allDifferent>", "expected </allEqual>"),
        ("row[]", Syntax, "row[]", "stray text"),
    ];
    for (constraint, kind, blamed, words) in cases {
        assert_refused(&xcsp3(variables, constraint), kind, blamed, words);
    }
}

#[test]
fn xcsp3_variables() {
    let cases = [
        (r#"<var id="x" type="real"> [0,1] </var>"#, Unsupported, "real", "a variable of type real"),
        (r#"<var id="x" for="y"> 0 </var>"#, Unsupported, "for", "attribute `for`"),
        (r#"<var id="x"> 0..+infinity </var>"#, Unsupported, "0..+infinity", "an infinite range"),
        (r#"<var id="x"/>"#, Syntax, "var", "no values"),
        (r#"<var id="x"> 0 </var> <var id="x"> 1 </var>"#, Syntax, "x", "declared twice"),
    ];
    for (variables, kind, blamed, words) in cases {
        assert_refused(&xcsp3(variables, ""), kind, blamed, words);
    }
}

#[test]
fn other_formats() {
    let cases = [
        (&*document("", "X Y", "global:diffn", ""), Unsupported, "diffn", "global constraint diffn"),
        (&document("", "X W", "global:allDifferent", ""), Syntax, "W", "unknown variable W"),
        (&document("<quantification/>", "X", "F", ""), Unsupported, "quantification", "inside <instance>"),
        (&document(&relation("supports", "0 1|2"), "X Y", "R", ""), Syntax, "2", "has 1 values, but the first has 2"),
        (&document(&relation("supports", "0 1"), "X", "R", ""), Syntax, "constraint", "the relation is for 2"),
        ("<html></html>", Unsupported, "html", "instead of XCSP's <instance>"),
        ("<instance>\n<variables>", Syntax, "variables", "is the file cut short?"),
        ("p cnf 3 2\n1 -2 y", Syntax, "y", "`y`"),
        ("p edge 3 2\ne 1 x", Syntax, "x", "the number of a second vertex"),
        ("p edge 3 2\nq 1 2", Syntax, "q", "starts with `c`, `p` or `e`"),
        ("p edge 3 2\ne 1\0 2", Syntax, "\0", "not a text file"),
        ("0 1: (0 1) (2)", Syntax, ")", "a second value"),
        ("2\n0, 1\n0, 1\nc(0, 2)", Syntax, "c(0, 2)", "there is no variable 2"),
        ("w 2 2 1 9\n2 2\n2 0 1 0 1\n0 7 1", Syntax, "7", "a value from 0 to 1"),
        ("w 2 2 1 9\n2 2\n1 0 1.5 0", Unsupported, "1.5", "fractional cost"),
        ("w 2 2 1 9\n2 2\n2 0 1 -1 sgrammar var 1 0", Unsupported, "sgrammar", "the cost function `sgrammar`"),
        ("w 2 2 1 9\n2 2\n2 0 1 -1 salldiff odd 1", Syntax, "odd", "a measure of violation"),
        ("Dear reader,\nhello.", Syntax, "Dear reader,", "the format is not recognised"),
    ];
    for (text, kind, blamed, words) in cases {
        assert_refused(text, kind, blamed, words);
    }
}

#[test]
fn a_message_quotes_only_the_start_of_a_long_word() {
    let word = "w".repeat(5000);
    for text in
        [format!("<a/></{word}>"), format!("<{word}>"), format!("var x in 1..2\n{word} = 1"), format!("e 1 2\n{word}")]
    {
        assert!(refusal(text).message.len() < 300);
    }
}

#[test]
fn files_without_a_place_to_blame() {
    let cut = |path| {
        let bytes = sample(path);
        bytes[..bytes.len() - 2].to_vec()
    };
    let cases = [
        (b" \n".to_vec(), "the file is empty"),
        (b"PK\x03\x04".to_vec(), "a zip archive is not supported; unpack it first"),
        (b"PK\x03\x04\0xl/workbook.xml".to_vec(), "save its sheet as CSV"),
        (b"PK\x03\x04\0mimetypeapplication/vnd.oasis.opendocument.spreadsheet".to_vec(), "save its sheet as CSV"),
        (b"PK\x03\x04\0word/document.xml".to_vec(), "save it as plain text"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".to_vec(), "an Office file"),
        (cut("dimacs_binary/paw.col.b"), "cut short at vertex 3 of 4"),
        (cut("packed/wheel.col.gz"), "the gzip data is damaged or cut short"),
        (cut("packed/wheel.col.bz2"), "the bzip2 data is damaged or cut short"),
        (cut("packed/wheel.col.xz"), "the xz data is damaged or cut short"),
        (sample("packed/wheel.col.lzma")[..60].to_vec(), "the lzma data is damaged or cut short"),
    ];
    for (bytes, words) in cases {
        assert!(refusal(&bytes).message.contains(words), "{}", refusal(&bytes));
    }
}
