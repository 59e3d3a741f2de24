//! Equal statements give the same structure.

use super::*;
use crate::testing::classics::{Classics, read};

#[test]
fn a_tour_has_the_same_length_in_every_statement() {
    let lengths = Classics::new(1).tours(7, true).into_iter().map(|text| {
        let problem = read(&text);
        let (tour, order) = (Structure::of(&problem).tour.expect(&text), [3, 1, 0, 6, 4, 2, 5]);
        let (arcs, genes) = (tour.arcs().unwrap(), tour.genes(&order, &mut 0));
        let (order, score) = (tour.order(&genes).unwrap(), problem.score(&genes));
        let length = (0..7).map(|at| arcs.costs[order[at] as usize][order[(at + 1) % 7] as usize]).sum::<Value>()
            + arcs.constant;
        assert_eq!(score.objective, Some(length), "{text}");
        length
    });
    assert!(lengths.collect::<Vec<_>>()[..3].windows(2).all(|two| two[0] == two[1]));
}

#[test]
fn loads_and_clocks_are_found_by_predecessors_and_by_successors() {
    for text in Classics::new(2).routes(9, true) {
        let tour = Structure::of(&read(&text)).tour.expect(&text);
        let resources = tour.resources.as_ref().expect(&text);
        assert_eq!(
            (&resources.depots[..], resources.loads.len(), resources.clocks.len()),
            (&[0, 1, 2][..], 1, 1),
            "{text}"
        );
    }
}

#[test]
fn before_or_meets_is_a_precedence_and_implied_ones_are_left_out() {
    let precedences = |text: &String| {
        let schedule = Structure::of(&read(text)).schedule.expect(text);
        let variable = |task: usize| schedule.tasks[task].variable;
        let mut all: Vec<_> =
            schedule.precedences.iter().map(|it| (variable(it.from), variable(it.to), it.least_lag())).collect();
        all.sort_unstable();
        all
    };
    let shops = Classics::new(3).job_shops(4, "minimize max(end(e))");
    assert_eq!(precedences(&shops[0]), precedences(&shops[1]));
    assert_eq!(precedences(&shops[0]).len(), 4 * 3);
}

#[test]
fn a_choice_of_machine_gives_the_same_modes_by_heights_and_by_boxes() {
    let modes = Classics::new(4).flexible_shops(3).into_iter().map(|text| {
        let schedule = Structure::of(&read(&text)).schedule.expect(&text);
        let lengths =
            |task: &schedule::Task| task.modes.iter().map(|mode| (mode.length, mode.demands.len())).collect::<Vec<_>>();
        schedule.tasks.iter().take(6).map(lengths).collect::<Vec<_>>()
    });
    let modes: Vec<_> = modes.collect();
    assert!(modes[0] == modes[1] && modes[0].iter().all(|task| task.len() == 2), "{modes:?}");
}

#[test]
fn an_objective_that_a_later_end_improves_makes_no_schedule() {
    for goal in [
        "maximize sum(finish)",
        "minimize sum(abs(finish[j] - 40) for j in 0..n-1)",
        "minimize max(finish) - min(finish)",
    ] {
        assert!(Structure::of(&read(&Classics::new(5).job_shops(4, goal)[0])).schedule.is_none(), "{goal}");
    }
}
