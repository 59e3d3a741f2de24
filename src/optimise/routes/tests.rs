//! Insertions that are scored in constant time, against making them and against the plain evaluator.

use super::route::Route;
use super::*;
use crate::kernel::random::{Random, Stream};
use crate::structure::Structure;
use crate::testing::classics::{Classics, read};
use crate::testing::models::seeds;

#[test]
fn an_insertion_adds_the_excess_that_was_foreseen_and_none_means_a_solution() {
    let mut verdicts = [0; 2];
    for seed in seeds(8) {
        let (problem, mut random) =
            (read(&Classics::new(seed).routes(9, true)[seed as usize % 2]), Stream::new(seed, 0, 1));
        let fleet = Fleet::new(Structure::of(&problem).tour.unwrap()).unwrap();
        for _ in 0..100 {
            let mut routes = [0, 1, 2].map(|depot| Route::between(depot, (depot + 1) % 3));
            (0..3).for_each(|vehicle| routes[vehicle].refresh(&fleet, vehicle));
            for &customer in &fleet.customers {
                let vehicle = random.below(3);
                let (leg, route) = (random.below(routes[vehicle].legs.len()), &mut routes[vehicle]);
                let foreseen = [
                    route.excess[0] + route.overload(&fleet, customer),
                    route.excess[1] + route.delay(&fleet, customer, leg),
                ];
                route.stops.insert(leg + 1, customer);
                route.refresh(&fleet, vehicle);
                assert_eq!(route.excess, foreseen, "seed {seed}");
            }
            let order: Vec<u32> = routes.iter().flat_map(|route| &route.stops[..route.legs.len()]).copied().collect();
            let rank =
                fleet.rank(routes.iter().map(|it| it.length).sum(), routes.iter().flat_map(|it| it.excess).sum());
            assert_eq!(
                problem.score(&fleet.tour.genes(&order, &mut 0)).objective,
                (rank.cost == 0).then_some(rank.loss),
                "seed {seed}"
            );
            verdicts[usize::from(rank.cost == 0)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}
