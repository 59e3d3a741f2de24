//! A file is a graph only on evidence.

use crate::support::{in_tests, read, try_read};
use atoll::model::Goal;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn is_graph(text: impl AsRef<[u8]>) -> bool {
    try_read(text).is_ok_and(|problem| problem.goal() == Goal::Coloring)
}

fn offers_graph(text: impl AsRef<[u8]>) -> bool {
    let readings = try_read(text).err().map_or(Vec::new(), |error| error.readings);
    readings.iter().any(|it| ["edge", "adjacency", "metis"].iter().any(|word| it.format.name().starts_with(word)))
}

#[test]
fn ordinary_tables_are_not_coloured() {
    let coloured = [
        "name,age\nAnn,34\nBob,27\nCy,34\n",
        "Ann 34\nBob 27\nCy 34\n",
        "source,weight\na,1\nb,2\n",
        "red,green,blue\n1.5,2.5,3\n2.5,3,7\n3,1.5,2.5\n7,3,1.5\n",
        "1,Ann\n2,Bob\n3,Cy\n",
        "Ann: 12\nBob: 12\nCy: 9\n",
        "1: 10\n2: 20\n3: 30\n",
        "name,city,age\nAnn,Paris,34\nBob,Rome,27\nCy,Paris,41\n",
        "Ann,Paris,34\nBob,Rome,27\nCy,Paris,41\n",
        "student,course\nAnn,Art\nBob,Art\nAnn,Law\n",
        "task,start,end\nA,0,3\nB,3,5\nC,0,5\n",
        "start,end\n1,2\n2,3\n1,3\n",
        "shift,opens,closes\nearly,6:00,14:00\nlate,14:00,22:00\n",
        "2024-01-01,10\n2024-01-02,10\n2024-01-03,12\n",
        "month,units\n1,3\n2,1\n3,2\n",
        "test1,test2\n55,61\n70,55\n82,90\n",
        "job,machine,time\n1,1,3\n1,2,2\n2,1,4\n2,2,1\n",
        "1 50\n2 50\n3 60\n4 60\n",
        "0.5 1.5\n1.5 2.5\n2.5 0.5\n",
        "0 0\n0 1\n1 0\n1 1\n2 0\n2 1\n",
        "4 10\n3 2\n4 3\n2 1\n1 4\n",
        "0 3 4\n3 0 5\n4 5 0\n",
        ",a,b,c\na,0,3,4\nb,3,0,5\nc,4,5,0\n",
        ",a,b,c\na,1,0.3,0.4\nb,0.3,1,0.5\nc,0.4,0.5,1\n",
        "0 3 4 9\n2 0 5 1\n4 6 0 2\n7 7 1 0\n",
        "3 1 2\n1 4\n2 3 4\n",
    ];
    assert_eq!(Vec::from_iter(coloured.into_iter().filter(|text| is_graph(text))), [""; 0]);
}

#[test]
fn what_is_plainly_no_graph_is_not_offered_as_one() {
    let files = "jobshop.txt flowshop.txt qap.dat knapsack.txt knapsack-named.csv knapsack-two-columns.csv rooms.csv \
        sales.csv distances.txt distances-named.csv coordinates-xy.csv coordinates-count.txt setcover.txt exams.stu";
    let offered = files.split(' ').filter(|name| offers_graph(std::fs::read(in_tests("courses").join(name)).unwrap()));
    assert_eq!(Vec::from_iter(offered), [""; 0]);
    for shop in ["2 2\n0 3 1 2\n1 4 0 1\n", "3 3\n0 1 1 2 2 1\n1 2 2 1 0 2\n2 1 0 2 1 1\n"] {
        assert!(!is_graph(shop) && !offers_graph(shop), "{shop}");
    }
}

#[test]
fn random_coordinates_are_not_coloured_and_random_graphs_are() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (count, range) in [(10, 30), (20, 100), (50, 70), (50, 100), (100, 100), (200, 1000)] {
        for _ in 0..10 {
            let points = Vec::from_iter((0..count).map(|_| [0; 2].map(|_| random.random_range(0..range))));
            let bare = String::from_iter(points.iter().map(|[x, y]| format!("{x} {y}\n")));
            let numbered = String::from_iter(points.iter().zip(1..).map(|([x, y], id)| format!("{id} {x} {y}\n")));
            for text in [format!("{count}\n{bare}"), bare, numbered] {
                assert!(!is_graph(&text), "{text}");
            }
            let ends = (0..4 * count).map(|_| [0; 2].map(|_| random.random_range(1..=count)));
            let edges = String::from_iter(ends.filter(|[x, y]| x != y).map(|[x, y]| format!("{x},{y},1.5\n")));
            assert!(is_graph(&edges), "{edges}");
        }
    }
}

#[test]
fn each_kind_of_evidence_is_enough() {
    for text in [
        "source,target\nAnn,1\nBob,2\n",
        "node1,node2\n10,70\n30,90\n",
        "9 2\n1 7\n3 8\n",
        "7 -> 12\n30 -> 4\n",
        "Colors = 2\n7,12\n30,4\n",
        "101 205\n205 310\n310 101\n",
        "1 2\n1 3\n1 4\n",
        "0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0\n",
        "home,away,goals\nAnn,Bob,2\nBob,Cy,1\n",
        "Ann,Bob\nAnn,Di\n",
    ] {
        assert_eq!(read(text).goal(), Goal::Coloring, "{text}");
    }
}
