//! Graphs as people have them: lists, matrices and tables, and what is asked where a text fits two.

use crate::support::{names, read, refusal, try_read_as};
use atoll::Format::{self, *};
use atoll::model::Problem;

/// The edges by their vertices' names, in alphabetical order.
fn edges(graph: &Problem) -> String {
    let edge = |scope: Vec<usize>| {
        let mut ends: Vec<_> = scope.into_iter().map(|vertex| names(graph)[vertex]).collect();
        ends.sort();
        ends.join("-")
    };
    let mut edges: Vec<_> = graph.constraints().iter().map(|it| edge(it.rule.scope())).collect();
    edges.sort();
    edges.join(" ")
}

/// Each text is read unasked in its format, with these edges and so many vertices.
#[track_caller]
fn assert_all(cases: &[(Format, &str)], vertices: usize, expected: &str) {
    let wrong = cases.iter().filter_map(|&(format, text)| {
        let found = try_read_as(text, None).map(|(graph, format)| (format, graph.variables().len(), edges(&graph)));
        (found.as_ref().ok() != Some(&(format, vertices, expected.into()))).then(|| format!("{text:?}: {found:?}"))
    });
    assert_eq!(Vec::from_iter(wrong).join("\n"), "");
    for &(format, text) in cases {
        assert_eq!(edges(&try_read_as(text, Some(format)).unwrap().0), expected, "{text} as {format}");
    }
}

#[test]
fn numbered_vertices_in_every_layout() {
    let cases = [
        (EdgeListNoHeader, "1 2\n1 3\n2 3\n3 4\n4 5\n"),
        (EdgeListNoHeader, "1;2\r\n1;3\r\n2;3\r\n3;4\r\n4;5\r\n;\r\n"),
        (EdgeListNoHeader, "\"1\",\"2\"\n\"1\",\"3\"\n\"2\",\"3\"\n\"3\",\"4\"\n\"4\",\"5\"\n"),
        (EdgeListNoHeader, "# Nodes: 5 Edges: 5\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t4\n4\t5\n"),
        (EdgeListNoHeader, "% sym unweighted\n1 2\n2 1\n1 3\n2 3\n3 4\n4 5\n"),
        (EdgeListNoHeader, "1-2\n1-3\n2-3\n3-4\n4-5\n"),
        (EdgeListNoHeader, "1 -- 2;\n1 -- 3;\n2 -- 3;\n3 -- 4;\n4 -- 5;\n"),
        (EdgeListNoHeader, "edges = [(1, 2), (1, 3), (2, 3),\n  (3, 4), (4, 5)]\n"),
        (EdgeListNoHeader, "[[1,2],[1,3],[2,3],[3,4],[4,5]]"),
        (EdgeListNoHeader, "1 2 {'weight': 4}\n1 3 {'weight': 1}\n2 3 {}\n3 4 {}\n4 5 {}\n"),
        (EdgeListNoHeader, "1 2 7\n1 3 9\n2 3 1\n3 4 2\n4 5 3\n"),
        (EdgeListNoHeader, "1;2;0,5\n1;3;1,5\n2;3;1\n3;4;2\n4;5;0,25\n"),
        (EdgeListNoHeader, "1.0e+00 2.0e+00\n1.0e+00 3.0e+00\n2.0e+00 3.0e+00\n3.0e+00 4.0e+00\n4.0e+00 5.0e+00\n"),
        (EdgeListNoHeader, "1E+00,2E+00\n1E+00,3E+00\n2,3\n3,4\n4,5\n"),
        (EdgeListNoHeader, "1-2, 1-3, 2-3, 3-4, 4-5\n"),
        (EdgeListNoHeader, "1 -> 2; 1 -> 3\n2 -> 3; 3 -> 4; 4 -> 5\n"),
        (EdgeListNoHeader, "E = [1 2; 1 3; 2 3\n 3 4; 4 5];\n"),
        (EdgeListNoHeader, "EdgeView([(1, 2), (1, 3), (2, 3), (3, 4), (4, 5)])"),
        (EdgeListHeader, ",0,1\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n4,4,5\n"),
        (EdgeListHeader, "weight,u,v\n9,1,2\n8,1,3\n7,2,3\n9,3,4\n6,4,5\n"),
        (AdjacencyList, "Vertex 1: 2 3\nVertex 2: 3\nVertex 3: 4\nVertex 4: 5\nVertex 5:\n"),
        (AdjacencyList, "[[2, 3], [1, 3], [1, 2, 4], [3, 5], [4]]"),
        (AdjacencyList, "{1: [(2, 9), (3, 8)], 2: [(3, 7)], 3: [(4, 1)], 4: [(5, 2)], 5: []}"),
        (AdjacencyList, "{1: {2: {}, 3: {'weight': 2}}, 2: {3: {}}, 3: {4: {}}, 4: {5: {}}, 5: {}}"),
        (AdjacencyMatrix, "A = [0 1 1 0 0; 1 0 1 0 0; 1 1 0 1 0; 0 0 1 0 1; 0 0 0 1 0];"),
        (EdgeListHeader, "5 5\n1 2\n1 3\n2 3\n3 4\n4 5\n"),
        (EdgeListHeader, "5\n1 2\n1 3\n2 3\n3 4\n4 5\n"),
        (EdgeListHeader, "u v\n1 2\n1 3\n2 3\n3 4\n4 5\n"),
        (EdgeListHeader, ",source,target\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n4,4,5\n"),
        (EdgeListHeader, "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 1 3\n\"3\" 2 3\n\"4\" 3 4\n\"5\" 4 5\n"),
        (EdgeListHeader, "weight,from,to\n9,1,2\n9,1,3\n9,2,3\n9,3,4\n9,4,5\n"),
        (AdjacencyList, "1: 2, 3\n2: 3\n3: 4\n4: 5\n5:\n"),
        (AdjacencyList, "1 -> 2 3\n2 -> 1 3\n3 -> 1 2 4\n4 -> 3 5\n5 -> 4\n"),
        (AdjacencyList, "# networkx\n1 2 3\n2 3\n3 4\n4 5\n5\n"),
        (AdjacencyList, "5\n1 2 3\n2 1 3\n3 1 2 4\n4 3 5\n5 4\n"),
        (AdjacencyList, "{1: [2, 3], 2: [1, 3], 3: [1, 2, 4], 4: [3, 5], 5: [4]}"),
        (AdjacencyMatrix, "0,1,1,0,0\n1,0,1,0,0\n1,1,0,1,0\n0,0,1,0,1\n0,0,0,1,0\n"),
        (AdjacencyMatrix, "01100\n10100\n11010\n00101\n00010\n"),
        (AdjacencyMatrix, "0 1 1 0 0\n0 0 1 0 0\n0 0 0 1 0\n0 0 0 0 1\n0 0 0 0 0\n"),
        (AdjacencyMatrix, "0 7 2.5 0 0\n7 0 1 0 0\n2.5 1 0 3 0\n0 0 3 0 4\n0 0 0 4 0\n"),
        (
            AdjacencyMatrix,
            "[[0. 1. 1. 0. 0.]\n [1. 0. 1. 0. 0.]\n [1. 1. 0. 1. 0.]\n [0. 0. 1. 0. 1.]\n [0. 0. 0. 1. 0.]]",
        ),
        (AdjacencyMatrix, ",1,2,3,4,5\n1,0,1,1,0,0\n2,1,0,1,0,0\n3,1,1,0,1,0\n4,0,0,1,0,1\n5,0,0,0,1,0\n"),
        (Metis, "% a comment\n5 5\n2 3\n1 3\n1 2 4\n3 5\n4\n"),
        (Metis, "5 5 011\n9 2 1 3 1\n9 1 1 3 1\n9 1 1 2 1 4 1\n9 3 1 5 1\n9 4 1\n"),
        (Pace, "c PACE 2020\np tdp 5 5\n1 2\n1 3\n2 3\n3 4\n4 5\n"),
        (
            MatrixMarket,
            "%%MatrixMarket matrix coordinate real general\n%\n5 5 5\n2 1 .5\n3 1 -1\n3 2 2\n4 3 1e3\n5 4 1\n",
        ),
    ];
    assert_all(&cases, 5, "v1-v2 v1-v3 v2-v3 v3-v4 v4-v5");
}

#[test]
fn named_vertices_in_every_layout() {
    let cases = [
        (EdgeListNoHeader, "Ann Bob\nAnn Cy\nBob Cy\nCy Zoë\n"),
        (EdgeListNoHeader, "Ann - Bob\nAnn - Cy\nBob - Cy\nCy - Zoë\n"),
        (EdgeListNoHeader, "Ann|Bob|2\nAnn|Cy|1\nBob|Cy|1\nCy|Zoë|5\n"),
        (EdgeListNoHeader, "[('Ann', 'Bob'), ('Ann', 'Cy'), ('Bob', 'Cy'), ('Cy', 'Zoë')]"),
        (EdgeListHeader, "4 4\nAnn Bob\nAnn Cy\nBob Cy\nCy Zoë\n"),
        (
            EdgeListHeader,
            "\u{feff}Source,Target,Type\nAnn,Bob,Undirected\nAnn,Cy,Undirected\nBob,Cy,Undirected\nCy,Zoë,Undirected\n",
        ),
        (EdgeListHeader, "sep=;\nPerson 1;Person 2\nAnn;Bob\nAnn;Cy\nBob;Cy\nCy;Zoë\n"),
        (EdgeListHeader, "Who clashes with whom,\n,\nfrom,to\nAnn, Bob\nAnn, Cy\nBob, Cy\nCy, Zoë\n"),
        (EdgeListNoHeader, "Ann,,Bob\nAnn,,Cy\nBob,,Cy\nCy,,Zoë\nZoe\u{308},,Cy\n"),
        (EdgeListHeader, "year,player1,player2\n1990,Ann,Bob\n1991,Ann,Cy\n1990,Bob,Cy\n1992,Cy,Zoë\n"),
        (EdgeListHeader, "year,home,away\n1990,Ann,Bob\n1991,Ann,Cy\n1990,Bob,Cy\n1992,Cy,Zoë\n"),
        (EdgeListHeader, "from,to,km\nAnn,Bob,1\nAnn,Cy,2\nBob,Cy,3\nCy,Zoë,4\nTotal,,10\n"),
        (
            EdgeListHeader,
            "```\n| from | to |\n|---|---|\n| Ann | Bob |\n| Ann | Cy |\n| Bob | Cy |\n| Cy | Zoë |\n```\n",
        ),
        (AdjacencyList, "Ann: Bob Cy; Bob: Cy; Cy: Zoë"),
        (AdjacencyList, "Ann: Bob(3), Cy(4)\nBob: Cy(1.5)\nCy: Zoë(2)\nZoë:\n"),
        (AdjacencyList, "Ann: Bob:3, Cy:4\nBob: Cy:1\nCy: Zoë:2\n"),
        (AdjacencyList, "{'Ann': {'Bob': 1, 'Cy': 2}, 'Bob': {'Cy': 3}, 'Cy': {'Zoë': 2}, 'Zoë': {}}"),
        (AdjacencyList, "Ann: Bob, Cy\nBob: Cy\nCy: Zoë\n"),
        (AdjacencyList, "Ann,Bob,Cy,\nBob,Ann,Cy,\nCy,Ann,Bob,Zoë\nZoë,Cy,,\n"),
        (AdjacencyList, "person,neighbours\nAnn,\"Bob, Cy\"\nBob,\"Ann, Cy\"\nCy,\"Ann, Bob, Zoë\"\nZoë,Cy\n"),
        (
            AdjacencyList,
            "{\n \"Ann\": [\n  \"Bob\",\n  \"Cy\"\n ],\n \"Bob\": [\"Cy\"],\n \"Cy\": [\"Zoë\"],\n \"Zoë\": []\n}\n",
        ),
        (AdjacencyMatrix, ",Ann,Bob,Cy,Zoë\nAnn,0,1,1,0\nBob,1,0,1,0\nCy,1,1,0,1\nZoë,0,0,1,0\n"),
        (AdjacencyMatrix, "Ann Bob Cy Zoë\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"),
        (AdjacencyMatrix, "name;Ann;Bob;Cy;Zoë\nAnn;;x;x;\nBob;x;;x;\nCy;x;x;;x\nZoë;;;x;\n"),
    ];
    assert_all(&cases, 4, "Ann-Bob Ann-Cy Bob-Cy Cy-Zoë");
}

#[test]
fn names_may_hold_spaces_and_separators() {
    let text = "from,to\n\"Paris, TX\",New York\nNew York,\"say \"\"hi\"\"\"\n";
    assert_eq!(names(&read(text)), ["Paris, TX", "New York", "say \"hi\""]);
    assert_eq!(edges(&read("from,to\n#a,b\nb,#a\n#b,c\nRoom #C,b\nd,Room #C # why\n")), "#a-b Room #C-b Room #C-d");
    assert_eq!(edges(&read("art,law,maths\nlaw\nmaths\n")), "art-law art-maths");
    assert_eq!(edges(&read("c d\nd e\ne p\np c\n")), "c-d c-p d-e e-p");
}

#[test]
fn vertices_without_edges_are_kept() {
    let cases =
        [(Metis, "4 2\n2\n1 4\n\n2\n"), (EdgeListHeader, "4\n1 2\n2 4\n"), (AdjacencyList, "1: 2\n2: 1 4\n3:\n4: 2\n")];
    assert_all(&cases, 4, "v1-v2 v2-v4");
}

#[test]
fn an_empty_list_of_neighbours_is_a_vertex() {
    assert_all(&[(AdjacencyList, "[[1], [0, 3], [], [1], []]")], 5, "v0-v1 v1-v3");
}

#[test]
fn names_that_look_alike_get_a_notice() {
    for slip in ["CY", "Cy.", "Ｃｙ"] {
        let graph = read(format!("from,to\nAnn,Cy\nAnn,{slip}\n"));
        assert_eq!(graph.notices(), [format!("`Cy` and `{slip}` look alike, but were read as two vertices.")]);
    }
}

#[test]
fn a_text_that_fits_two_graphs_offers_both() {
    let cases = [
        ("4 3\n1 2\n2 3\n3 1\n", ["v1-v2 v1-v3 v2-v3", "v1-v2 v1-v3 v2-v3 v3-v4"]),
        ("3 4\n2 3\n1 3\n", ["v1-v3 v2-v3", "v1-v3 v2-v3 v3-v4"]),
        ("source,target\nsource,a\n", ["a-source", "a-source source-target"]),
        ("exam,clash\nart,law\nlaw,maths\n", ["art-law law-maths", "art-law clash-exam law-maths"]),
    ];
    for (text, graphs) in cases {
        let error = refusal(text);
        assert!(error.message.contains("with a header") && error.message.contains("without a header"), "{error}");
        let offered = error.readings.iter().map(|it| edges(&try_read_as(text, Some(it.format)).unwrap().0));
        assert_eq!(Vec::from_iter(offered), graphs);
    }
}

#[test]
fn pairs_that_could_be_edges_or_neighbours_are_asked_about() {
    let text = "[[1, 3], [0, 2], [1, 3], [0, 2]]";
    let offered = refusal(text).readings.into_iter().map(|it| edges(&try_read_as(text, Some(it.format)).unwrap().0));
    assert_eq!(Vec::from_iter(offered), ["v0-v2 v1-v3", "v0-v1 v0-v3 v1-v2 v2-v3"]);
}

#[test]
fn a_file_may_set_the_colours() {
    for text in ["Colors = 2\n1,2\n2,3\n3,1\n", "3 3 2\n1 2\n2 3\n3 1\n"] {
        let count = |graph| atoll::count(&graph).unwrap().to_string();
        assert_eq!([read(text), read(text).with_colors(3).unwrap()].map(count), ["0", "6"]);
    }
}

#[test]
fn a_faulty_graph_is_refused_on_its_line_and_by_its_format() {
    for (text, line, format) in [
        ("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0\n", 2, AdjacencyMatrix),
        ("1 2\n2 3\n3 4O\n3 1\n", 3, EdgeListNoHeader),
        ("from,to\na,b\n,c\n", 3, EdgeList),
        ("from,to\n1,2\n#N/A,3\n", 3, EdgeList),
        (",a,b,c\na,0,1,1\nB,1,0,1\nc,1,1,0\n", 3, AdjacencyMatrix),
        ("Ann knows Bob\nBob knows Cy\nCy knows Ann\n", 1, EdgeListNoHeader),
        ("from,to\n", 1, EdgeListNoHeader),
        ("from,to\n1,\n1,\n2,\n", 2, EdgeListHeader),
        ("from\n1\n1\n2\n3\n4\n", 4, Wcsp),
        ("p tw 3 2\n1 2\n2 x\n", 3, Pace),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", 2, MatrixMarket),
    ] {
        let error = refusal(text);
        assert_eq!((error.line, error.format), (Some(line), Some(format)), "{text}: {error}");
    }
}

#[test]
fn other_formats_of_graphs_are_refused_by_name() {
    for (text, name) in [
        ("graph [\n node [ id 1 ]\n node [ id 2 ]\n edge [ source 1 target 2 ]\n]\n", "GML"),
        ("<?xml version=\"1.0\"?>\n<graphml><graph/></graphml>", "GraphML"),
        ("*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "Pajek"),
        ("edge(1,2).\nedge(2,3).\n", "Prolog"),
        ("1 one\n2 two\n#\n1 2\n", "TGF"),
        ("{\"nodes\": [{\"id\": 1}], \"links\": []}", "JSON"),
    ] {
        assert!(refusal(text).message.contains(name), "{name}");
    }
}

#[test]
fn asking_for_metis_takes_an_edge_that_only_one_vertex_lists() {
    let text = b"4 4\n2 3 4\n1 3\n1 2\n2\n";
    let (graph, _) = atoll::read_as(text, Some(Metis), &Default::default(), &mut |_| {}).unwrap();
    assert_eq!(edges(&graph), "v1-v2 v1-v3 v1-v4 v2-v3 v2-v4");
}
