//! Each selection on scripted draws, and its frequencies against its definition.

use super::*;
use crate::kernel::random::{Script, Stream};

fn costs(costs: [u64; 4]) -> [Rank; 4] {
    costs.map(|cost| Rank { cost, loss: 0 })
}

fn solutions(losses: [i64; 4]) -> [Rank; 4] {
    losses.map(|loss| Rank { cost: 0, loss })
}

fn pair(selector: Selector, draws: &[usize]) -> [usize; 2] {
    let (mut parents, mut script) = ([0; 2], Script(draws.into()));
    selector.draw(&mut parents, &mut script, &mut |_| {});
    assert!(script.0.is_empty(), "draws were left over");
    parents
}

#[test]
fn each_selection_follows_its_draws() {
    assert_eq!(pair(Selector::Truncation { candidates: 2 }, &[1, 1, 0]), [1, 0]);
    assert_eq!(pair(Selector::Tournament { individuals: 9, size: 3 }, &[7, 2, 5, 8, 8, 4]), [2, 4]);
    // The slices end at 0.4, 0.7, 0.9 and 1.
    assert_eq!(pair(Selector::rank(4), &[39, 75]), [0, 2]);
    // Weights 1, 1/2, 1/4 and 1/4: the slices end at 0.5, 0.75, 0.875 and 1.
    assert_eq!(pair(Selector::roulette(&costs([0, 1, 3, 3]), false), &[50, 88]), [1, 3]);
}

#[test]
fn frequencies_match_the_definitions() {
    const DRAWS: usize = 40_000;
    let mixed =
        [Rank { cost: 0, loss: -6 }, Rank { cost: 0, loss: -4 }, Rank { cost: 1, loss: 0 }, Rank { cost: 3, loss: 0 }];
    for (name, selector, weights) in [
        ("truncation", Selector::Truncation { candidates: 2 }, [1, 1, 0, 0]),
        ("a tournament of 1", Selector::Tournament { individuals: 4, size: 1 }, [1, 1, 1, 1]),
        ("a tournament of 2", Selector::Tournament { individuals: 4, size: 2 }, [7, 5, 3, 1]),
        ("a tournament of 3", Selector::Tournament { individuals: 4, size: 3 }, [37, 19, 7, 1]),
        ("rank", Selector::rank(4), [4, 3, 2, 1]),
        ("roulette on costs", Selector::roulette(&costs([1, 2, 3, 5]), false), [6, 4, 3, 2]),
        ("roulette, maximising", Selector::roulette(&solutions([-576, -361, -169, -64]), true), [576, 361, 169, 64]),
        ("roulette, minimising", Selector::roulette(&solutions([10, 20, 40, 40]), false), [4, 2, 1, 1]),
        ("roulette below zero", Selector::roulette(&solutions([-2, 0, 1, 3]), true), [6, 4, 3, 1]),
        ("roulette with violations", Selector::roulette(&mixed, true), [6, 4, 2, 1]),
    ] {
        let (mut random, mut counts, mut parent) = (Stream::new(1, 0, 0), [0; 4], [0]);
        for _ in 0..DRAWS {
            selector.draw(&mut parent, &mut random, &mut |_| {});
            counts[parent[0]] += 1;
        }
        for place in 0..4 {
            let chance = f64::from(weights[place]) / f64::from(weights.iter().sum::<u32>());
            let deviation = (DRAWS as f64 * chance * (1.0 - chance)).sqrt();
            assert!((f64::from(counts[place]) - DRAWS as f64 * chance).abs() <= 4.0 * deviation, "{name}: {counts:?}");
            assert!((selector.chance(place) - chance).abs() < 1e-12, "{name}");
        }
    }
}
