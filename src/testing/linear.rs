//! Random models of sums, clauses, counts and lookups, small enough for brute force. One in three has huge coefficients.

use crate::kernel::random::{Random, Stream};

pub fn linear_model(seed: u64) -> String {
    let mut random = Stream::new(seed, 0, 0);
    let unit: i64 = [1, 1, 1, 1, 1 << 30, 1 << 42][random.below(6)];
    let (count, greatest) = [(10, 1), (7, 1), (6, 2), (4, 5)][random.below(4)];
    let mut numbers = |low: i64, high: usize| -> Vec<i64> {
        (0..count).map(|_| (low + random.below(high) as i64) * unit + random.below(3) as i64).collect()
    };
    let (costs, weights, mixed, table) = (numbers(-2, 12), numbers(1, 9), numbers(-4, 9), numbers(0, 20));
    let room = weights.iter().sum::<i64>() * greatest / 2;
    let mut text = format!(
        "let c = {costs:?}\nlet w = {weights:?}\nlet m = {mixed:?}\nlet t = {:?}\nlet n = {count}\nvar x[n] in 0..{greatest}\n",
        table.repeat(2)
    );
    for _ in 0..1 + random.below(5) {
        let [a, b, c] = [(); 3].map(|()| random.below(count));
        text += &match random.below(9) {
            0 | 1 => format!("sum(w[(i + {a}) % n] * x[i] for i in 0..n-1) <= {room}\n"),
            2 => format!("sum(w[(i + {a}) % n] * x[i] for i in 0..n-1) >= {}\n", room / 2),
            3 => format!("sum(m[i] * x[i] for i in 0..n-1) <= {}\n", unit * a as i64),
            4 => format!("x[{a}] = 0 or x[{b}] >= 1 or x[{c}] != 1\n"),
            5 => format!("sum(x[i] = 1 for i in 0..n-1) = {}\n", 1 + a % 3),
            6 => format!("for i in 0..n-2: x[i] + x[i + 1] >= 1 or x[{a}] > x[{b}]\n"),
            7 => format!("t[x[{a}] + 1] + t[x[{b}]] >= t[x[{c}] + 2]\n"),
            _ => format!("x[{a}] + x[{b}] + x[{c}] = {greatest}\n"),
        };
    }
    let more =
        ["0", "t[x[0]] + t[x[1] + 1]", "c[0] * x[1] * x[2]", "w[0] * max(x[0], x[3])", "w[1] * abs(x[1] - x[2])"];
    let sense = ["minimize", "maximize"][random.below(2)];
    format!("{text}{sense} sum(c[i] * x[i] for i in 0..n-1) + {}", more[random.below(more.len())])
}
