//! Tables that an `.atoll` text reads, as people save them.

use crate::support::{assert_survives_export, in_tests, named_solutions, names, solve, try_read_in, try_read_with};
use atoll::ReadErrorKind;
use atoll::model::{Problem, limits};
use std::fs;

const PICK: &str =
    "let rooms = read(\"rooms.csv\")\nvar pick in rooms\nvar cents in 0..999999\ncents = round(100 * pick.Rent)";

fn with_rooms(text: &str, table: impl AsRef<[u8]>) -> Result<Problem, atoll::ReadError> {
    try_read_with(text, &[("rooms.csv", table.as_ref())])
}

#[test]
fn every_row_of_the_samples_holds_also_once_exported() {
    let folder = in_tests("data");
    for row in fs::read_to_string(folder.join("expected.tsv")).unwrap().lines().skip(1) {
        let [name, _, expected, _] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        match (expected.split_once('=').unwrap(), try_read_in(&fs::read_to_string(folder.join(name)).unwrap(), &folder))
        {
            (("error", words), Err(error)) => assert!(error.message.contains(words), "{error}"),
            ((kind, value), Ok(problem)) => {
                let found = match kind {
                    "solutions" => atoll::count(&problem).unwrap().to_string(),
                    _ => solve(&problem).objective_bound.unwrap().to_string(),
                };
                assert_eq!(found, value, "{name}");
                assert_survives_export(&problem);
            }
            (_, Err(error)) => panic!("{name}: {error}"),
        }
    }
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let wide = Vec::from_iter(
        "\u{feff}Room\tRent\r\nHall, big\t1200.5\r\nCafé\t3\r\n".encode_utf16().flat_map(u16::to_le_bytes),
    );
    let texts = [
        "Room,Rent\n\"Hall, big\",1200.5\nCafé,3",
        "\u{feff}Room;Rent\r\nHall, big;1200,5\r\nCafe\u{301};3\r\n",
        "Room;Rent\rHall, big;1.200,50\rCafé;3,00\r",
        "Room,Rent\n\"Hall, big\",\"1,200.50\"\nCafé,3.0\n",
        "Room,Rent\n\"Hall, big\",\"1 200,5\"\nCafé,３\n",
        "sep=;\nRooms, autumn;\n;\nROOM ; rent \n Hall,  big ;1.2005E+03\n\n;\nCafé;3\n;\n",
        "# Exported: today\nDetails,Money\nRoom,Rent\n,EUR\n\"Hall,\nbig\",1200.5\nCafé,3\nTotal,1203.5\n\nSource: the office\n",
        ",,\n,Room,Rent,\n,\"Hall, big\",1200.5,\n,Room,Rent,\n,Café,3,\n",
        "Rent,Room\n1200.5,\"Hall, big\"\n3,Café\n",
    ];
    for table in texts.map(str::as_bytes).into_iter().chain([&wide[..], b"Room;Rent\nHall, big;1200,5\nCaf\xe9;3"]) {
        let shown = String::from_utf8_lossy(table);
        let problem = with_rooms(PICK, table).unwrap_or_else(|error| panic!("{error}\n{shown}"));
        assert_eq!(named_solutions(&problem), ["Café 300", "Hall, big 120050"], "{shown}");
    }
}

#[test]
fn an_error_names_the_file_the_row_and_the_column() {
    for (table, words) in [
        ("Title\n\nRoom,Rent\nA,1\n\nB,n/a\n", "rooms.csv, row 6, column \"Rent\" has \"n/a\""),
        ("Room,Rent\nA,1.5\nB,\n", "rooms.csv, row 3, column \"Rent\" is empty"),
        ("Room,Rent\nA,€5\nB,€6\n", "rooms.csv, row 2, column \"Rent\" has \"€5\""),
        ("Room,Rent\nA,\"1,200\"\nB,3\n", "row 2, column \"Rent\" has \"1,200\", which may be a decimal"),
        ("Room;Rent\nA;3\nB;1.200\n", "row 3, column \"Rent\" has \"1.200\", which may be a decimal"),
        ("Room,Rent\nA,1\nHall, big,2\nC,3\n", "rooms.csv, row 3 has a cell in column 3"),
        ("Room,Rent\nA,1\n\"B,2\nC,3\n", "rooms.csv, row 3 has a quotation mark"),
        ("Room,Price\nA,1\n", "its columns are \"Room\", \"Price\""),
        ("Room,Rent,Rent\nA,1,2\n", "two columns named Rent"),
        ("\n,,\n", "rooms.csv is empty"),
        ("Room,Rent\n", "rooms.csv has no rows"),
        ("PK\u{3}\u{4}", "save its sheet as CSV"),
    ] {
        let error = with_rooms(PICK, table).unwrap_err();
        assert!(error.message.contains(words) && error.line.is_some(), "{table}: {error}");
    }
    let error = with_rooms("var x[read(\"rooms.csv\")] in 0..9", "Room,Rent\n").unwrap_err();
    assert_eq!(error.message, "the text declares no variables; rooms.csv has no rows");
    let error =
        with_rooms("var x in 0..9\nfor r in read(\"rooms.csv\"): x >= r.Rent", "Room,Rent\nA,1\nB,2.5").unwrap_err();
    assert!(
        error.message.contains("not a whole number") && error.message.contains("row 3, column \"Rent\""),
        "{error}"
    );
}

#[test]
fn tables_refer_to_each_other_by_names_and_by_numbers() {
    let tables: [(&str, &[u8]); 5] = [
        ("Rooms.CSV", b"Room,Seats,Wing\n101,30,East\nLab,20,West\n102,60,East"),
        ("ids.csv", b"No,Room,Starts\n7,101,9:30\n3,102,1:15 PM"),
        ("km.csv", b",101,Lab,102\n101,,4,2\nLab,5,-,9\n102,2,8,"),
        ("pairs.csv", b"Room,Size\n101,1\nLab,2\nLab,3"),
        ("wings.csv", b"Wing,Floors\nWest,1\nEast,3"),
    ];
    let start = "let rooms = read(\"data/rooms.csv\")\nlet ids = read(\"ids.csv\")\nlet km = read(\"km.csv\")\nvar r in rooms\n";
    for (lines, expected) in [
        ("for i in ids: r != i.Room", &["Lab"][..]),
        ("r.Seats = ids[3].Room.Seats", &["102"]),
        ("r.Wing = West or r = 102", &["102", "Lab"]),
        ("r.Seats > sum(rooms.Seats) / 2", &["102"]),
        ("r.Seats < rooms[\"101\"].Seats", &["Lab"]),
        ("km[Lab][r] < 6", &["101", "Lab"]),
        ("let wings = read(\"wings.csv\"); r.Wing.Floors = 1", &["Lab"]),
        ("for w in {rooms.Wing} where w != West: r.Wing != w", &["Lab"]),
        ("var i in ids; i.Starts > 13:00; r = Lab", &["Lab 3"]),
        ("var n in 1..3; allowed(r, n) read(\"pairs.csv\")", &["101 1", "Lab 2", "Lab 3"]),
    ] {
        let problem =
            try_read_with(&format!("{start}{lines}"), &tables).unwrap_or_else(|error| panic!("{lines}: {error}"));
        assert_eq!(named_solutions(&problem), expected, "{lines}");
        assert_survives_export(&problem);
    }
}

#[test]
fn rows_that_share_their_first_cell_are_named_by_the_next() {
    let table = "Subject,Class\nArt,7a\nMaths,7a\nMaths,7b\nMaths,7b";
    let problem = with_rooms("var x[read(\"rooms.csv\")] in 0..1", table).unwrap();
    assert_eq!(names(&problem), ["x[Art]", "x[Maths, 7a]", "x[Maths, 7b]", "x[Maths, 7b (2)]"]);
    let error =
        with_rooms("var x in read(\"rooms.csv\")\nfor r in read(\"rooms.csv\") where r = \"Maths\": x != r", table)
            .unwrap_err();
    assert!(error.message.contains("row 4, column \"Subject\" has \"Maths\", so that column does not tell"), "{error}");
}

#[test]
fn a_doubtful_table_gets_a_notice() {
    let text = "var day in {Mon, Tue}\nfor r in read(\"rooms.csv\"): day != r.Day";
    let notices = with_rooms(text, "Room,Day\nA,mon\nTotal,1").unwrap().notices().join(" ");
    assert!(notices.contains("left out row 3") && notices.contains("compares with \"mon\""), "{notices}");
}

#[test]
fn missing_tables_are_all_asked_for_at_once() {
    let text = "let a = read(\"rooms.csv\") # read(\"no.csv\")\nlet b = read(\"b.csv\")\nfor r in read('sub\\c.csv'), s in read(\"b.csv\"): 1 = 1";
    let error = with_rooms(text, "A,B\n1,2").unwrap_err();
    assert_eq!((error.line, error.missing_tables), (Some(2), vec!["b.csv".into(), "sub/c.csv".into()]));
}

#[test]
fn a_table_past_the_limits_is_refused() {
    let tall = "Room,Rent\n".to_owned() + &"a,1\n".repeat(limits::TABLE_ROWS + 1);
    let sparse = ",x".repeat(3000) + "\n" + &"a,1\n".repeat(3000);
    for table in
        [tall, sparse, "a,".repeat(limits::TABLE_CELLS as usize + 1), " ".repeat(limits::TABLE_BYTES as usize + 1)]
    {
        let error = with_rooms(PICK, table).unwrap_err();
        assert!(error.kind == ReadErrorKind::Limit && error.message.contains("rooms.csv"), "{error}");
    }
}
