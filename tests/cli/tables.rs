//! Texts that read tables, the answer as CSV, and going on with the fewest changes.

use crate::{assert_refused, atoll, attempt, json, save};
use std::path::Path;

const TIMETABLE: &str = include_str!("../formats/data/timetable.atoll");
const COURSES: &str = include_str!("../formats/data/courses.csv");

/// A folder with the sample timetable and its tables.
fn timetable_in(folder: &str) {
    std::fs::create_dir_all(Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder)).unwrap();
    save(&format!("{folder}/timetable.atoll"), TIMETABLE);
    save(&format!("{folder}/courses.csv"), COURSES);
    save(&format!("{folder}/rooms.csv"), include_str!("../formats/data/rooms.csv"));
    save(&format!("{folder}/away.csv"), include_str!("../formats/data/away.csv"));
}

#[test]
fn csv_has_only_a_solution_on_standard_output() {
    timetable_in("as-csv");
    let ended = attempt("solve as-csv/timetable.atoll --csv --seed 1", "");
    let lines = Vec::from_iter(ended.stdout.lines());
    assert_eq!((lines.len(), lines[0]), (7, "Course,day,hour,room"));
    assert!(lines[3].starts_with("\"Logic, Sets\",") && lines[3].ends_with(",Main Hall"), "{lines:?}");
    assert!(lines[6].starts_with("'=Statistics,") && ended.stderr.contains("objective: 219"), "{}", ended.stderr);
    assert!(atoll("solve as-csv/timetable.atoll", "").contains("<list> \"day[Algebra I]\" day[Géométrie] "));

    let refuted = attempt("solve - --csv", "var x in 1..2\nx > 2");
    assert!(refuted.stdout.is_empty() && refuted.stderr.contains("UNSATISFIABLE"));
}

#[test]
fn a_text_reaches_no_file_outside_its_folder() {
    timetable_in("reach/inner");
    save("reach/secret.csv", "Name,Key\na,1");
    let outside = Path::new(env!("CARGO_TARGET_TMPDIR")).join("reach");
    let mut paths =
        vec!["../secret.csv".into(), "x/../../secret.csv".into(), outside.join("secret.csv").display().to_string()];
    #[cfg(unix)]
    for (link, target, path) in [("up", "..", "up/secret.csv"), ("link.csv", "../secret.csv", "link.csv")] {
        let _ = std::os::unix::fs::symlink(target, outside.join("inner").join(link));
        paths.push(path.into());
    }
    for path in paths {
        save("reach/inner/peek.atoll", format!("var x in read(\"{path}\")"));
        assert_refused("info reach/inner/peek.atoll", "", "its own folder");
    }
    save("reach/below.atoll", "var x in read(\"inner/rooms.csv\")");
    assert_eq!(json("count reach/below.atoll", "")["solutions"], 2);
    assert_refused("info -", "var x in read(\"reach/secret.csv\")", "standard input has no folder");
    save("reach/lacking.atoll", "var x in read(\"none.csv\")");
    assert_refused("info reach/lacking.atoll", "", "has no table none.csv");
}

#[test]
fn the_fewest_changes_go_by_names_and_say_what_is_proved() {
    timetable_in("fewest");
    let earlier = json("solve fewest/timetable.atoll --seed 1", "");
    save("fewest/earlier.json", earlier.to_string());
    let go_on = "solve fewest/timetable.atoll --from fewest/earlier.json --fewest-changes --seed 1";

    save("fewest/courses.csv", COURSES.replace("Algebra I,T-1,25\n", ""));
    let shorter = json(go_on, "");
    assert_eq!((&shorter["moved"], &shorter["status"]), (&0.into(), &"solved".into()));
    assert_ne!(shorter["input_hash"], earlier["input_hash"]);

    let [day, hour] = ["day", "hour"].map(|array| &earlier["arrays"][array]["Géométrie"]);
    save("fewest/away.csv", format!("Teacher,Day,Hour\nT-1,{day},{hour}"));
    let moved = json(go_on, "");
    assert!(
        moved["moved"] == moved["moved_lower_bound"] && (1..=3).contains(&moved["moved"].as_u64().unwrap()),
        "{moved}"
    );
    assert!(atoll(go_on, "").contains("proved the fewest possible"));
    assert_refused("solve fewest/timetable.atoll --fewest-changes", "", "needs an earlier result");
}
