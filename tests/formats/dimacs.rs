//! Graphs, and the two `.csp` formats.

use crate::support::{assert_means, names, read, sample};
use atoll::model::{Goal, Problem};

fn edges(graph: &Problem) -> Vec<String> {
    let mut edges: Vec<_> = (0..graph.constraints().len()).map(|index| graph.describe_constraint(index)).collect();
    edges.sort();
    edges
}

#[test]
fn untidy_graphs_have_the_same_edges() {
    let cases = [
        ("p edge 3 2\ne 1 2\ne 2 3", ""),
        ("c\nP COL 3 2\nE 1 2\nc between\nE 2 3 c after", ""),
        ("p edges 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", ""),
        ("e 1 2\ne 2 3", ""),
        ("p edge 3 0\ne 1 2\ne 2 3", "the number of edges as 0, but the file has 2"),
        ("p edge 2 2\ne 1 2\ne 2 3", "the number of vertices as 2, but the file has 3"),
        ("p edge 3 3\ne 1 2\ne 2 2\ne 2 3", "Dropped 1 self loop"),
        ("p edge 3 2\nn 1 5\ne 1 2\ne 2 3", "without the vertices' weights"),
        ("p band 3 2\ne 1 2 4\ne 2 3 1", "without the edges' weights"),
        ("p edge 3 2\nf 1 2\ne 1 2\ne 2 3", "without the vertices' lists of allowed colours"),
        ("3 2\n1 2\n2 3", "its first line was read as the size"),
        ("1 2\n2 3", "every line was read as an edge"),
    ];
    for (text, notice) in cases {
        let graph = read(text);
        assert_eq!((graph.goal(), names(&graph)), (Goal::Coloring, vec!["v1", "v2", "v3"]), "{text}");
        assert_eq!(edges(&graph), ["v1 != v2", "v2 != v3"], "{text}");
        assert_eq!(graph.notices().len(), usize::from(!notice.is_empty()), "{text}");
        assert!(graph.notices().concat().contains(notice), "{text}");
    }
}

#[test]
fn vertices_may_be_numbered_from_zero() {
    let graph = read("p edge 3 1\ne 0 2");
    assert_eq!((names(&graph), edges(&graph)), (vec!["v0", "v1", "v2"], vec!["v0 != v2".into()]));
}

#[test]
fn a_binary_graph_is_a_lower_triangle_of_bits() {
    assert_eq!(edges(&read(sample("dimacs_binary/paw.col.b"))), ["v2 != v1", "v3 != v1", "v3 != v2", "v4 != v3"]);
}

#[test]
fn frb_files_list_forbidden_pairs() {
    assert_means("c three variables\n0 1: (0 0) (1 2)\n(2 2)\n2 0: (0 1)", |v| {
        ![[0, 0], [1, 2], [2, 2]].contains(&[v[0], v[1]]) && [v[2], v[0]] != [0, 1]
    });
    assert_means("0 1: (0 99) (3 3)", |v| v != [0, 99] && v != [3, 3]);
}

#[test]
fn course_files_list_allowed_pairs() {
    assert_means(str::from_utf8(&sample("pairs/ordered.csp")).unwrap(), |v| v[0] < v[1] && v[1] < v[2]);
}
