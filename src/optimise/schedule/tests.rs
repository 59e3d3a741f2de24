//! What a shop keeps up to date, against computing it afresh.

use super::shop::graph::{Graph, Move};
use super::*;
use crate::kernel::random::{Random, Stream};
use crate::structure::Structure;
use crate::testing::classics::{Classics, read};
use crate::testing::models::seeds;

#[test]
fn heads_and_tails_stay_right_through_any_moves_and_a_cycle_is_refused() {
    let (mut made, mut refused) = (0, 0);
    for seed in seeds(12) {
        let (mut classics, mut random) = (Classics::new(seed), Stream::new(seed, 0, 1));
        let texts = [classics.job_shops(6, "minimize max(finish)"), classics.flexible_shops(6)].concat();
        let problem = read(&texts[seed as usize % texts.len()]);
        let network = Arc::new(Network::new(Structure::of(&problem).schedule.unwrap()));
        let machines = Arc::new(Machines::of(&network.schedule).unwrap());
        let [mut graph, mut fresh] = [(); 2].map(|()| Graph::new(network.clone(), machines.clone()));
        graph.load(&network.random_order(5.0, 0.0, &mut random), &vec![0; network.tasks()], &[]);
        for _ in 0..300 {
            let [task, other] = [(); 2].map(|()| random.below(network.tasks()) as u32);
            let machine = graph.operations[other as usize]
                .machine
                .filter(|_| other != task && graph.neighbour(BACKWARD, other) != task);
            let mode =
                machines.operations[task as usize].iter().position(|it| machine.is_some() && it.machine == machine);
            let Some(mode) = mode else { continue };
            let is_made =
                graph.make(Move { task, mode: mode as u16, between: [other, graph.neighbour(BACKWARD, other)] });
            (made, refused) = (made + u32::from(is_made), refused + u32::from(!is_made));
            fresh.load(&graph.order, &graph.modes, &[]);
            [&mut graph, &mut fresh]
                .into_iter()
                .for_each(|it| [FORWARD, BACKWARD].into_iter().for_each(|side| it.update(side)));
            assert_eq!(graph.times, fresh.times, "seed {seed}");
            let starts: Vec<Value> = graph.times[FORWARD][..network.tasks()].iter().map(|&it| it.into()).collect();
            let score = problem.score(&network.schedule.genes(&graph.modes, &starts, &mut 0));
            assert_eq!(
                (score.cost.0, score.objective),
                (0, Some(network.rank(&graph.modes, &starts).loss)),
                "seed {seed}"
            );
        }
    }
    assert!(made > 300 && refused > 30, "{made}, {refused}");
}
