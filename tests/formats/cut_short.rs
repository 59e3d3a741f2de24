//! A file that was cut short is refused, unless the user takes it as it is.

use crate::support::{assert_same, refusal, sample, try_read_as};
use atoll::{FileOptions, Format, ReadErrorKind};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

/// A random file in each format that states its size.
fn files(random: &mut Random) -> Vec<(Format, String)> {
    let size = random.random_range(6..14);
    let mut edges = Vec::from_iter((1..=size).flat_map(|to| (1..to).map(move |from| (from, to))));
    edges.shuffle(random);
    // Half of an even number of edges passes for a graph that counts each edge twice.
    let count = size | 1;
    edges.truncate(count);
    let each = |line: &dyn Fn(usize, usize) -> String| String::from_iter(edges.iter().map(|&(x, y)| line(x, y) + "\n"));
    let has_edge = |x: usize, y: usize| edges.contains(&(x.min(y), x.max(y)));
    let rows = |cell: &dyn Fn(usize, usize) -> String| {
        String::from_iter((1..=size).map(|x| String::from_iter((1..=size).map(|y| cell(x, y))) + "\n"))
    };
    let pairs = each(&|x, y| format!("{x} {y}"));
    let functions = each(&|x, y| format!("2 {} {} 0 1\n1 0 {y}", x - 1, y - 1));
    let stated = crate::classics::SAMPLES.into_iter().filter(|&(_, format, _)| format != Format::Places);
    let classics =
        stated.map(|(path, format, _)| (format, String::from_utf8(sample(&format!("classics/{path}"))).unwrap()));
    let others = [
        (Format::Places, format!("{count}\n{pairs}")),
        (Format::Cnf, format!("p cnf {size} {count}\n{}", each(&|x, y| format!("{x} -{y} 0")))),
        (Format::Wcnf, format!("p wcnf {size} {count} 99\n{}", each(&|x, y| format!("{} {x} -{y} 0", x * y)))),
        (Format::Dimacs, format!("p edge {size} {count}\n{}", each(&|x, y| format!("e {x} {y}")))),
        (Format::Pace, format!("p tw {size} {count}\n{pairs}")),
        (Format::EdgeListHeader, format!("{size} {count}\n{pairs}")),
        (
            Format::MatrixMarket,
            format!("%%MatrixMarket matrix coordinate pattern general\n{size} {size} {count}\n{pairs}"),
        ),
        (
            Format::Metis,
            format!("{size} {count}\n{}", rows(&|x, y| if has_edge(x, y) { format!("{y} ") } else { "".into() })),
        ),
        (Format::AdjacencyMatrix, format!("{size}\n{}", rows(&|x, y| format!("{} ", u8::from(has_edge(x, y)))))),
        (Format::Wcsp, format!("cut {size} 2 {count} 99\n{}\n{functions}", "2 ".repeat(size))),
        (Format::Pairs, format!("{size}\n{}", "0, 12\n".repeat(size))),
    ];
    classics.chain(others).collect()
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused_or_the_same() {
    let mut random = Random::seed_from_u64(1);
    for (format, text) in Vec::from_iter((0..20).flat_map(|_| files(&mut random))) {
        let whole = try_read_as(&text, Some(format)).unwrap().0;
        for _ in 0..30 {
            let (cut, rest) = text.split_at(random.random_range(0..text.len()));
            // No format can tell that its last number has lost a digit.
            let is_in_last_number =
                rest.trim_end().trim_end_matches("EOF").trim_end().bytes().all(|byte| byte.is_ascii_digit())
                    && cut.ends_with(|last: char| last.is_ascii_digit());
            // Nor that a first line of bare numbers was a header, once it does not fit what follows.
            let is_declared = !text.starts_with(|first: char| first.is_ascii_digit());
            for asked in [Some(format)].into_iter().chain((is_declared && cut.contains('\n')).then_some(None)) {
                if let (Ok((part, _)), false) = (try_read_as(cut, asked), is_in_last_number) {
                    assert_same(&part, &whole, &format!("{format}, cut to\n{cut}"));
                    assert_eq!(part.objective(), whole.objective(), "{format}, cut to\n{cut}");
                }
            }
        }
    }
}

#[test]
fn a_cut_file_is_taken_as_it_is_on_request() {
    let mut options = FileOptions::default();
    options.as_is = true;
    for (text, constraints) in [
        ("p cnf 3 3\n1 0\n2 0\n", 2),
        ("p cnf 3 2\n1 0\n-1 -2", 2),
        ("p wcnf 2 3 9\n9 1 2 0\n", 1),
        ("p edge 3 7\ne 1 2\ne 2 3", 2),
        ("w 2 2 2 9\n2 2\n2 0 1 0 1\n0 0 3\n", 1),
    ] {
        assert_eq!(refusal(text).kind, ReadErrorKind::CutShort, "{text}");
        let problem = atoll::open(text.as_bytes(), &options, &mut |_| {}).unwrap().problem;
        assert_eq!((problem.constraints().len(), problem.notices().len()), (constraints, 1), "{text}");
    }
}
