//! The files that courses hand out: tours, routes, shops, projects, assignments, knapsacks and Sudokus.

use crate::support::{assert_means, assert_same, read, refusal, sample, solve, try_read_as};
use atoll::Format::{self, *};
use atoll::model::Value;
use atoll::{FileOptions, ReadErrorKind, Status};

#[track_caller]
fn optimum(text: &str, format: Option<Format>) -> Value {
    let outcome = solve(&try_read_as(text, format).unwrap_or_else(|error| panic!("{error}\n{text}")).0);
    assert_eq!(outcome.status, Status::Optimal, "{text}");
    outcome.objective.unwrap()
}

fn text_of(path: &str) -> String {
    String::from_utf8(sample(&format!("classics/{path}"))).unwrap()
}

/// Each sample with its optimum, which is small enough to find by hand.
pub const SAMPLES: [(&str, Format, Value); 10] = [
    ("square.tsp", Tsplib, 140),
    ("depot.vrp", Tsplib, 100),
    ("places.csv", Places, 140),
    ("distances.txt", Distances, 140),
    ("shop.txt", Jobshop, 8),
    ("shop.fjs", FlexibleJobshop, 6),
    ("project.sm", Psplib, 7),
    ("project.rcp", Patterson, 7),
    ("assignment.dat", Qaplib, 220),
    ("knapsack.txt", Knapsack, 28),
];

#[test]
fn each_sample_has_its_optimum_and_so_has_its_model() {
    for (path, format, best) in SAMPLES {
        let text = text_of(path);
        assert_eq!(optimum(&text, Some(format)), best, "{path}");
        let mut options = FileOptions::default();
        // Two columns of numbers could be many things.
        options.format = (format == Knapsack).then_some(format);
        let opened = atoll::open(text.as_bytes(), &options, &mut |_| {}).unwrap();
        let typed = read(opened.model.unwrap());
        assert_eq!((opened.format, typed.objective()), (format, opened.problem.objective()), "{path}");
        assert_same(&typed, &opened.problem, path);
    }
}

#[test]
fn each_weight_type_follows_the_specification() {
    for (kind, second, distance) in [
        ("EUC_2D", "2 3", 4),
        ("EUC_2D", "1.5 2", 3),
        ("EUC_3D", "1 2 2", 3),
        ("CEIL_2D", "1 1", 2),
        ("MAN_2D", "1.3 -2.3", 4),
        ("MAN_3D", "1 2 3", 6),
        ("MAX_2D", "1.2 -2.6", 3),
        ("MAX_3D", "1 2 7", 7),
        ("ATT", "10 0", 4),
        ("ATT", "30 10", 10),
        // One and a half degrees of the equator.
        ("GEO", "0 1.30", 167),
        ("GEO", "0 -1.30", 167),
    ] {
        let origin = if kind.ends_with("3D") { "0 0 0" } else { "0 0" };
        let text = format!("DIMENSION: 2\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 {origin}\n2 {second}\nEOF\n");
        assert_eq!(optimum(&text, None), 2 * distance, "{kind} {second}");
    }
}

#[test]
fn each_layout_gives_the_same_matrix() {
    let file = |layout, entries| {
        read(format!(
            "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{entries}"
        ))
    };
    let full = file("FULL_MATRIX", "99 1 2 3 1 99 4 5 2 4 99 6 3 5 6 99");
    for (layouts, entries) in [
        (["UPPER_ROW", "LOWER_COL"], "1 2 3 4 5 6"),
        (["LOWER_ROW", "UPPER_COL"], "1 2 4 3 5 6"),
        (["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 1 2 3 0 4 5 0 6 0"),
        (["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], "0 1 0 2 4 0 3 5 6 0"),
    ] {
        assert!(layouts.iter().all(|layout| file(layout, entries).objective() == full.objective()), "{layouts:?}");
    }
    for text in [
        "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n",
        "4\n0\n1 0\n2 4 0\n3 5 6 0\n",
        ",a,b,c,d\na,-,1,2,3\nb,,-,4,5\nc,,,-,6\nd,,,,-\n",
        "km;a;b;c;d\nb;1;;4;5\na;;1;2;3\nc;2;4;;6\nd;3;5;6;\n",
        ",1,2,3,4\n1,0,1,2,3\n2,1,0,4,5\n3,2,4,0,6\n4,3,5,6,0\n",
        "a 0 1 2 3\nb 1 0 4 5\nc 2 4 0 6\nd 3 5 6 0\n",
        "[[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]",
    ] {
        assert_eq!(try_read_as(text, Some(Distances)).unwrap().0.objective(), full.objective(), "{text}");
    }
}

#[test]
fn a_result_has_the_files_names_and_directions() {
    let one_way = try_read_as(",a,b,c\na,0,9,1\nb,1,0,9\nc,9,1,0\n", Some(Distances)).unwrap().0;
    assert_eq!(solve(&one_way).tour.unwrap(), ["a", "c", "b"]);
    let routes = "TYPE: CVRP\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n\
        0 9 1\n1 0 9\n9 1 0\nDEMAND_SECTION\n1 2\n2 0\n3 2\nDEPOT_SECTION\n2\n-1\n";
    let outcome = solve(&read(routes));
    assert_eq!((outcome.objective, outcome.routes.unwrap()), (Some(3), vec![vec!["1".to_string(), "3".into()]]));
}

#[test]
fn decimals_are_scaled_and_a_notice_says_how() {
    for (text, format, best, unit) in [
        ("x;y\n0;0\n0,3;0,4\n", Places, 10, "0.1"),
        ("name,lat,lon\nEquator,0,10\nPole,90,10\n", Places, 20_015_086, "metres"),
        ("1 0 0\n2 0.3 0.4\nEOF\n", Places, 10, "0.1"),
        ("0 1.25\n2 0\n", Distances, 325, "0.01"),
        ("2 1\n0.5 0.6\n0.75 0.5\n", Knapsack, 75, "0.01"),
    ] {
        assert_eq!(optimum(text, Some(format)), best, "{text}");
        assert!(try_read_as(text, Some(format)).unwrap().0.notices()[0].contains(unit), "{text}");
    }
    assert!(refusal("x,y\n\"1,200\",5\n900,7\n").message.contains("thousands"));
}

#[test]
fn a_job_shop_is_read_as_or_library_and_taillard_write_it() {
    for text in [
        "3 2\n1 3 2 2\n2 2 1 4\n1 1 2 3\n",
        " instance own\n ++++++\n 3x2 by hand\n 3 2\n 0 3 1 2\n 1 2 0 4\n 0 1 1 3\n ++++++\n",
        "Nb of jobs, Nb of Machines, Time seed\n3 2 840612802\nTimes\n3 2\n2 4\n1 3\nMachines\n1 2\n2 1\n1 2\n",
    ] {
        assert_eq!(optimum(text, None), 8, "{text}");
    }
    let longer = text_of("shop.txt") + "1 1 0 1\n";
    assert!(try_read_as(&longer, Some(Jobshop)).unwrap_err().message.contains("one more"));
}

#[test]
fn a_sudoku_is_read_in_any_usual_layout_and_another_can_be_chosen() {
    let line = "2...6.1..37.....2..895..6.3.9.7....1.17.9.34.5....4.6.7.3..185..4.....37..5.7...6";
    let grid = |row: &dyn Fn(&str) -> String| String::from_iter((0..9).map(|at| row(&line[9 * at..][..9]) + "\n"));
    let spaced = |row: &str, sign: &str| Vec::from_iter(row.chars().map(String::from)).join(sign);
    let whole = read(line);
    for text in [
        format!("id,puzzle,rating\n7,{line},2.5\n"),
        grid(&|row| row.replace('.', "0")),
        "9\n".to_owned() + &grid(&|row| spaced(row, " ").replace('.', "0")),
        grid(&|row| spaced(row, ",").replace('.', "")),
        grid(&|row| format!("[{}],", spaced(row, ", ").replace('.', "0"))),
        grid(&|row| format!("| {} |\n+-------+", spaced(row, " "))),
    ] {
        assert_same(&read(&text), &whole, &text);
    }
    let two = format!("{}\n{line}\n", line.replacen('2', ".", 1));
    let mut options = FileOptions::default();
    options.instance = 2.try_into().ok();
    let second = atoll::open(two.as_bytes(), &options, &mut |_| {}).unwrap();
    assert_same(&second.problem, &whole, "the second");
    assert!(second.instances == 2 && read(&two).notices()[0].contains("number 1"));
    assert!(atoll::open(line.as_bytes(), &options, &mut |_| {}).unwrap_err().message.contains("no problem 2"));
}

#[test]
fn bare_numbers_that_fit_several_readings_are_asked_about() {
    let offered = |text| Vec::from_iter(refusal(text).readings.iter().map(|it| it.format));
    assert_eq!(offered("3 50\n60 10\n100 20\n120 30\n"), [Knapsack, Places]);
    assert_eq!(offered("58 72\n60 58\n66 76\n"), [Places, EdgeListNoHeader]);
    assert_eq!(offered("3\n0 1 2\n1 0 3\n2 3 0\n0 4 2\n4 0 1\n2 1 0\n"), [EdgeListHeader, Qaplib]);
    assert_eq!(offered("0 5 3 4\n5 0 4 3\n3 4 0 5\n4 3 5 0\n"), [AdjacencyList, Distances]);
    assert_eq!(offered("2 3\n0 5 1 6 2 7\n0 8 1 9 2 4\n"), [Jobshop]);
}

#[test]
fn what_atoll_lacks_is_refused_by_name() {
    let (tour, routes, project) = (text_of("square.tsp"), text_of("depot.vrp"), text_of("project.sm"));
    for (text, name) in [
        (tour.replace("TYPE : TSP", "TYPE : SOP"), "SOP"),
        (tour.replace("EUC_2D", "XRAY1"), "XRAY1"),
        (tour.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES_SECTION"),
        (routes.replace("CAPACITY", "DISTANCE : 50\nCAPACITY"), "DISTANCE"),
        (routes.replace("-1", "2\n-1"), "more than one depot"),
        (project.replace("2 1 1 4", "2 3 1 4"), "several modes"),
        (project.replace("0 N", "1 N"), "nonrenewable"),
        ("x,y,z\n1,2,3\n4,5,6\n7,8,1\n".into(), "`z`"),
        ("CUST NO.,XCOORD.,YCOORD.,DEMAND\n1,5,5,0\n2,9,1,4\n".into(), "DEMAND"),
    ] {
        let error = refusal(text);
        assert!(error.kind == ReadErrorKind::Unsupported && error.message.contains(name), "{error}");
    }
    assert_eq!(refusal(tour.replace("DIMENSION : 4", "DIMENSION : 90000")).kind, ReadErrorKind::Limit);
}

#[test]
fn cumulative_also_takes_starts_and_durations() {
    assert_means("var a, b in 0..3\nvar d in 1..2\ncumulative([a, b], [d, 2], [1, 1], 1)", |v| {
        v[0] + v[2] <= v[1] || v[1] + 2 <= v[0]
    });
}
