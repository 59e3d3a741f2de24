//! The operators on orders: each on a textbook's example, and on random orders. Items count from 1 in the examples.

use super::*;
use crate::genetic::crossover::{OrderChild, Parent};
use crate::genetic::tests::scripted;
use crate::genetic::trace::Reason::{self, *};
use crate::genetic::{Context, FoundBy, Mutation, Shares, crossovers, find_crossover};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer};
use crate::structure::{Permutation, Structure};
use std::sync::Arc;

struct Case {
    kernel: Kernel,
    coding: Box<dyn Coding>,
    shares: Option<Shares>,
}

impl Case {
    fn of(text: &str) -> Self {
        let problem = Arc::new(crate::read(text.as_bytes(), &Default::default()).unwrap());
        let (coding, shares): (Box<dyn Coding>, _) = match Structure::of(&problem).tour {
            Some(tour) => (Box::new(TourCoding::new(tour, true)), None),
            None => {
                let permutation = Arc::new(Permutation::asked_for(&problem).unwrap());
                let shares = permutation.formulas.terms().map(Shares);
                (Box::new(PermutationCoding(permutation)), shares)
            }
        };
        Self { kernel: crate::testing::compile(&problem), coding, shares }
    }

    fn all_different(items: usize) -> Self {
        Self::of(&format!("var x[{items}] in 1..{items}\nalldifferent(x)"))
    }

    /// Its places lie on a line, 1 apart.
    fn line(places: usize) -> Self {
        let last = places - 1;
        Self::of(&format!(
            "var next[{places}] in 0..{last}\ncircuit(next)\nminimize sum(if(next[i] = i, 99, abs(next[i] - i)) for i in 0..{last})"
        ))
    }

    fn cross(&self, name: &str, orders: [&[u32]; 2], context: &mut Context) -> (Vec<u32>, Vec<Reason>) {
        let individuals = orders.map(|order| context.individual(self.coding.genes(order, &mut 0), FoundBy::Initial));
        let parents = [0, 1].map(|at| Parent { order: orders[at], individual: &individuals[at] });
        let mut child = OrderChild::new(&*self.coding, self.shares.as_ref(), true);
        find_crossover(name).unwrap().on_orders.unwrap()(parents, &mut child, context);
        (child.order, child.choices.iter().map(|choice| choice.reason).collect())
    }

    fn example<const N: usize>(&self, name: &str, orders: [[u32; N]; 2], draws: &[usize]) -> (Vec<u32>, Vec<Reason>) {
        let [first, second] = orders.map(|order| order.map(|item| item - 1));
        let (child, reasons) = scripted(&self.kernel, draws, |context| self.cross(name, [&first, &second], context));
        (child.into_iter().map(|item| item + 1).collect(), reasons)
    }
}

/// The parents of Eiben and Smith's examples.
const PARENTS: [[u32; 9]; 2] = [[1, 2, 3, 4, 5, 6, 7, 8, 9], [9, 3, 7, 8, 2, 6, 5, 1, 4]];
/// The segment from the fourth position to the seventh.
const SEGMENT: &[usize] = &[3, 5];

#[test]
fn ox_keeps_a_segment_and_the_others_order() {
    assert_eq!(Case::all_different(9).example("ox", PARENTS, SEGMENT).0, [3, 8, 2, 4, 5, 6, 7, 1, 9]);
}

#[test]
fn pmx_follows_the_mapping_out_of_the_segment() {
    let (child, reasons) = Case::all_different(9).example("pmx", PARENTS, SEGMENT);
    assert_eq!(child, [9, 3, 2, 4, 5, 6, 7, 1, 8]);
    assert_eq!(reasons[1..4], [SamePosition, Mapped, Segment]);
}

#[test]
fn cx_takes_cycles_from_the_parents_in_turn() {
    assert_eq!(Case::all_different(9).example("cx", PARENTS, &[]).0, [1, 3, 7, 4, 2, 6, 5, 8, 9]);
}

#[test]
fn erx_takes_shared_edges_and_then_the_neighbour_with_the_fewest_left() {
    // It starts at 1. Of 2 and 8 after 6, and of 4 and 9 after 3, the draws decide.
    let (child, reasons) = Case::all_different(9).example("erx", PARENTS, &[0, 1, 1]);
    assert_eq!(child, [1, 5, 6, 2, 8, 7, 3, 9, 4]);
    assert_eq!(reasons[..3], [Random, FewestEdges, SharedEdge]);
}

#[test]
fn psc_on_a_tour_takes_the_shortest_of_the_parents_edges() {
    // From 1, its neighbours are 2, 6, 4 and 5. From 2: 4, 6 and 3. From 3: 5 and 4. From 4 all have been visited.
    let (child, reasons) = Case::line(6).example("psc", [[1, 2, 4, 3, 5, 6], [1, 4, 3, 2, 6, 5]], &[0]);
    assert_eq!(child, [1, 2, 3, 4, 5, 6]);
    assert_eq!(reasons, [Random, ShorterEdge, ShorterEdge, ShorterEdge, NewEdge, OnlyEdge]);
}

#[test]
fn psc_on_a_permutation_takes_the_better_item_while_it_is_free() {
    let case = Case::of("var x[4] in 1..4\nalldifferent(x)\nmaximize x[0] + x[1] + x[2] - x[3]");
    let (child, reasons) = case.example("psc", [[4, 1, 2, 3], [2, 4, 3, 1]], &[]);
    assert_eq!((child, reasons), (vec![4, 2, 3, 1], vec![BetterShare, LeftOver, BetterShare, BetterShare]));
}

#[test]
fn each_mutation_rearranges_between_its_two_positions() {
    for (mutation, draws, expected) in [
        (Mutation::Swap, [1, 3], [1, 5, 3, 4, 2, 6]),
        (Mutation::Insert, [4, 1], [1, 5, 2, 3, 4, 6]),
        (Mutation::Insert, [1, 3], [1, 3, 4, 5, 2, 6]),
        (Mutation::Inversion, [4, 1], [1, 5, 4, 3, 2, 6]),
    ] {
        let mut order = [1, 2, 3, 4, 5, 6];
        mutation.on_orders().unwrap()(&mut order, two_positions(6, &mut crate::kernel::random::Script(draws.into())));
        assert_eq!(order, expected, "{mutation:?}");
    }
}

#[test]
fn every_operator_always_gives_a_permutation() {
    let (mut scorer, mut random) = (Scorer::default(), Stream::new(1, 0, 0));
    let spare = Case::of("var x[4] in 1..7\nalldifferent(x)\nx[0] < x[1]\nminimize sum(x)");
    for case in [2, 3, 4, 11].map(Case::all_different).into_iter().chain([Case::line(5), Case::line(12), spare]) {
        let (items, context) = (case.coding.items(), &mut Context::new(&case.kernel, &mut scorer, &mut random));
        let is_permutation =
            |order: &[u32]| order.len() == items && (0..items as u32).all(|item| order.contains(&item));
        for round in 0..100 {
            // The second parent is read from random values, or is the first again.
            let first = shuffled(items, context.random);
            let second =
                if round % 10 == 0 { first.clone() } else { case.coding.order(&context.random_individual().genes) };
            assert!(is_permutation(&first) && is_permutation(&second));
            for (name, _) in crossovers().filter(|it| find_crossover(it.0).unwrap().on_orders.is_some()) {
                let (mut child, _) = case.cross(name, [&first, &second], context);
                assert!(is_permutation(&child), "{name}: {first:?} and {second:?} gave {child:?}");
                for mutation in [Mutation::Swap, Mutation::Insert, Mutation::Inversion] {
                    let before = child.clone();
                    mutation.on_orders().unwrap()(&mut child, two_positions(items, context.random));
                    assert!(is_permutation(&child) && child != before, "{mutation:?}");
                }
            }
        }
    }
}
