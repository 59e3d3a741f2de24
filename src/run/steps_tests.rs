//! The steps of backtracking and of min-conflicts, replayed beside a textbook's algorithms on the plain evaluator.

use super::{
    Method, Options, Ordering, Outcome, Propagation, SearchStep, SearchStepKind as Kind, Status, ValueOrdering,
};
use crate::model::{Gene, Problem, VarId};
use crate::testing::models::{KINDS, Models, seeds, solutions};
use crate::testing::{for_all, problems};
use crate::{Generator, solve};
use std::collections::VecDeque;

type Domains = Vec<Vec<Gene>>;

const PROPAGATIONS: [Propagation; 3] = [Propagation::None, Propagation::Fc, Propagation::Mac];
const AUSTRALIA: &str = include_str!("../../www/src/examples/australia.atoll");

fn read(text: &str) -> Problem {
    crate::read(text.as_bytes(), &Default::default()).unwrap()
}

fn queens(size: u32) -> Problem {
    Generator::Queens { size }.generate().unwrap()
}

fn method(method: Method, seed: u64) -> Options {
    Options { method: Some(method), seed: Some(seed), generations: Some(5000), ..Options::default() }
}

fn textbook(propagation: Propagation, ordering: Ordering) -> Options {
    let (propagation, ordering) = (Some(propagation), Some(ordering));
    Options { propagation, ordering, restarts: Some(false), ..method(Method::Backtrack, 1) }
}

fn counts(outcome: &Outcome) -> [u64; 3] {
    [outcome.decisions, outcome.backtracks, outcome.checks].map(Option::unwrap)
}

/// Each step, with all domains after it.
fn replay(problem: &Problem, options: &Options) -> Vec<(SearchStep, Domains)> {
    let mut domains = vec![Vec::new(); problem.variables().len()];
    let steps = crate::steps(problem, options).unwrap().map(Result::unwrap).map(|step| {
        for (variable, runs) in &step.domains {
            domains[*variable] = runs.iter().flat_map(|&(first, last)| first..=last).collect();
        }
        (step, domains.clone())
    });
    steps.collect()
}

/// The steps must end where the run does: with its counts, its generation and its solution.
fn assert_steps_are_the_run(problem: &Problem, options: &Options) -> Vec<(SearchStep, Domains)> {
    let (outcome, steps) = (solve(problem, options).unwrap(), replay(problem, options));
    let (last, domains) = steps.last().unwrap();
    assert_eq!([last.decisions, last.backtracks, last.checks], counts(&outcome), "{problem:?} {options:?}");
    assert_eq!(last.generation, outcome.generations);
    if last.kind == Kind::Solution && problem.objective().is_none() {
        assert_eq!(domains.concat(), outcome.genes);
    }
    steps
}

/// A problem's binary constraints as arcs, by the plain evaluator.
struct Textbook<'a> {
    problem: &'a Problem,
    /// A variable, the one that it is revised against, and the constraint.
    arcs: Vec<(VarId, VarId, usize)>,
}

impl<'a> Textbook<'a> {
    fn new(problem: &'a Problem) -> Self {
        let arcs = problem.constraints().iter().enumerate().flat_map(|(index, constraint)| {
            let [x, y] = constraint.rule.scope()[..] else { panic!("the constraint is not binary") };
            [(x, y, index), (y, x, index)]
        });
        Self { problem, arcs: arcs.collect() }
    }

    fn allows(&self, (x, _, index): (VarId, VarId, usize), own: Gene, other: Gene) -> bool {
        self.problem.penalty(&self.problem.constraints()[index].rule, |id| if id == x { own } else { other }) == 0
    }

    /// Whether it has removed a value.
    fn revise(&self, domains: &mut Domains, arc: (VarId, VarId, usize)) -> bool {
        let (size, others) = (domains[arc.0].len(), domains[arc.1].clone());
        domains[arc.0].retain(|&own| others.iter().any(|&other| self.allows(arc, own, other)));
        domains[arc.0].len() < size
    }

    /// The domains after a decision; `None` at a dead end.
    fn infer(&self, propagation: Propagation, mut domains: Domains, assigned: &[VarId]) -> Option<Domains> {
        let mut queue: VecDeque<_> = (self.arcs.iter().copied())
            .filter(|(x, y, _)| match propagation {
                Propagation::None => assigned.last() == Some(y) && assigned.contains(x),
                Propagation::Fc => assigned.last() == Some(y) && !assigned.contains(x),
                _ => true,
            })
            .collect();
        while let Some(arc) = queue.pop_front() {
            if self.revise(&mut domains, arc) && propagation == Propagation::Mac {
                queue.extend(self.arcs.iter().filter(|other| other.1 == arc.0));
            }
        }
        domains.iter().all(|domain| !domain.is_empty()).then_some(domains)
    }

    /// Recursive backtracking, in order or by MRV. It counts the values that it tries.
    fn backtrack(&self, options: &Options, domains: &Domains, assigned: &mut Vec<VarId>, tried: &mut u64) -> bool {
        let by_mrv = options.ordering == Some(Ordering::Dom);
        let is_free = |id| self.arcs.iter().all(|arc| arc.0 != id);
        let open = (0..domains.len()).filter(|id| !assigned.contains(id));
        let Some(variable) = open.min_by_key(|&id| (is_free(id), if by_mrv { domains[id].len() } else { 0 })) else {
            return true;
        };
        assigned.push(variable);
        let is_solved = domains[variable].iter().any(|&gene| {
            *tried += 1;
            let mut narrowed = domains.clone();
            narrowed[variable] = vec![gene];
            let inferred = self.infer(options.propagation.unwrap(), narrowed, assigned);
            inferred.is_some_and(|inferred| self.backtrack(options, &inferred, assigned, tried))
        });
        assigned.pop();
        is_solved
    }
}

fn small_binary_problems() -> Vec<Problem> {
    let network = |seed| Generator::Rb { variables: 8, tightness: 0.3, seed, planted: false, alpha: 0.7, r: 1.6 };
    let events = |seed| Generator::Temporal { events: 4, tightness: 0.5, seed, consistent: false };
    let generated = seeds(12).map(network).chain(seeds(2).map(events)).map(|family| family.generate().unwrap());
    let wheel = "var x[6] in 1..3\nfor i in 0..4: x[i] != x[(i + 1) % 5]\nfor i in 0..4: x[i] != x[5]";
    let chain = "var x[4] in 1..5\nfor i in 0..2: x[i] < x[i + 1]\nx[0] + x[3] = 7";
    generated.chain([3, 4, 6].map(queens)).chain([AUSTRALIA, wheel, chain].map(read)).collect()
}

#[test]
fn eight_queens_take_the_textbooks_decisions() {
    let [none, fc, mac] = PROPAGATIONS.map(|it| counts(&solve(&queens(8), &textbook(it, Ordering::Lex)).unwrap()));
    assert_eq!((none[0], none[1], fc[0], fc[1]), (876, 868, 88, 80));
    assert!(mac[0] < fc[0] && mac[0] > 0 && fc[2] < none[2], "{mac:?} {fc:?} {none:?}");
}

#[test]
fn an_all_different_counts_as_its_pairs() {
    let lists = "alldifferent(q)\nalldifferent(q[i] + i for i in 0..7)\nalldifferent(q[i] - i for i in 0..7)";
    let stated = read(&format!("var q[8] in 1..8\n{lists}"));
    let decisions = |it| solve(&stated, &textbook(it, Ordering::Lex)).unwrap().decisions;
    assert_eq!([Propagation::None, Propagation::Fc].map(decisions), [Some(876), Some(88)]);
    let sudoku = read(include_str!("../../www/src/examples/sudoku.atoll"));
    for propagation in [Propagation::Fc, Propagation::Mac] {
        let steps = assert_steps_are_the_run(&sudoku, &textbook(propagation, Ordering::Dom));
        assert_eq!((steps[0].0.kind, steps[steps.len() - 1].0.kind), (Kind::Start, Kind::Solution));
    }
}

#[test]
fn plain_backtracking_and_forward_checking_try_as_many_values_as_a_textbooks() {
    for problem in small_binary_problems() {
        for (propagation, ordering) in
            [(Propagation::None, Ordering::Lex), (Propagation::Fc, Ordering::Lex), (Propagation::Fc, Ordering::Dom)]
        {
            let (options, mut tried) = (textbook(propagation, ordering), 0);
            let domains = problem.variables().iter().map(|it| (0..it.domain.size() as Gene).collect()).collect();
            let is_solved = Textbook::new(&problem).backtrack(&options, &domains, &mut Vec::new(), &mut tried);
            let outcome = solve(&problem, &options).unwrap();
            assert_eq!((outcome.status == Status::Solved, outcome.decisions), (is_solved, Some(tried)), "{options:?}");
        }
    }
}

#[test]
fn the_steps_show_the_domains_of_an_independent_forward_checking_and_ac3() {
    let mut seen = [0; 2];
    for problem in small_binary_problems() {
        let book = Textbook::new(&problem);
        for (propagation, ordering) in PROPAGATIONS.map(|it| [(it, Ordering::Lex), (it, Ordering::Dom)]).concat() {
            let steps = assert_steps_are_the_run(&problem, &textbook(propagation, ordering));
            // The decided variables, each with the domains from before its decision.
            let (mut assigned, mut saved) = (Vec::new(), Vec::<Domains>::new());
            for (place, (step, domains)) in steps.iter().enumerate() {
                let mut expected = steps[place.saturating_sub(1)].1.clone();
                match step.kind {
                    Kind::Decide => {
                        assigned.push(step.variable.unwrap());
                        saved.push(expected);
                    }
                    Kind::Backtrack => {
                        let (variable, before) = (assigned.pop().unwrap(), saved.pop().unwrap());
                        let mut others = (0..domains.len()).filter(|&id| id != variable);
                        assert!(before[variable].len() == 1 || others.all(|id| domains[id] == before[id]));
                    }
                    Kind::Revise => {
                        let arc = (step.variable.unwrap(), step.against.unwrap(), step.constraint.unwrap());
                        book.revise(&mut expected, arc);
                        assert_eq!((&expected, expected[arc.0].is_empty()), (domains, step.fails), "{}", step.text);
                    }
                    _ => {}
                }
                assert_eq!(step.depth as usize, assigned.len());
                // Under arc consistency, the start and the removal of a failed value are propagated too.
                let following = || steps[place + 1..].iter().map(|(step, _)| step);
                let is_inference = |step: &&SearchStep| matches!(step.kind, Kind::Check | Kind::Revise | Kind::Skip);
                let length = following().take_while(is_inference).count();
                if step.kind == Kind::Decide || length > 0 && matches!(step.kind, Kind::Start | Kind::Backtrack) {
                    let (last, settled) = &steps[place + length];
                    let expected = book.infer(propagation, domains.clone(), &assigned);
                    assert_eq!(expected.as_ref(), (!last.fails).then_some(settled), "{propagation:?}: {}", step.text);
                    assert_eq!(last.queued, 0);
                    seen[usize::from(last.fails)] += 1;
                }
            }
        }
    }
    assert!(seen[0] > 500 && seen[1] > 500, "{seen:?}");
}

#[test]
fn an_arc_is_in_the_queue_before_it_is_revised() {
    let steps = replay(&read(AUSTRALIA), &textbook(Propagation::Mac, Ordering::Lex));
    assert_eq!((steps[0].0.queued, steps[0].0.queue.len()), (18, 18));
    let revisions: Vec<_> = steps.windows(2).filter(|two| two[1].0.kind == Kind::Revise).collect();
    assert!(revisions.len() > 10);
    for two in revisions {
        assert_eq!(two[0].0.queue[0], (two[1].0.variable.unwrap(), two[1].0.against.unwrap()));
    }
}

#[test]
fn recording_changes_no_run() {
    for_all(80, problems::of(problems::any_rules()), |problem| {
        for propagation in PROPAGATIONS {
            let options = Options { propagation: Some(propagation), ..method(Method::Backtrack, 1) };
            assert_steps_are_the_run(&problem, &options);
            let (last, _) = assert_steps_are_the_run(&problem, &textbook(propagation, Ordering::Dom)).pop().unwrap();
            assert_eq!(last.kind == Kind::Exhausted, solutions(&problem).is_empty());
            let (ordering, value_ordering) = (Some(Ordering::Impact), Some(ValueOrdering::Lcv));
            assert_steps_are_the_run(&problem, &Options { ordering, value_ordering, ..options });
        }
        assert_steps_are_the_run(&problem, &Options { generations: Some(50), ..method(Method::MinConflicts, 1) });
    });
}

#[test]
fn restarts_and_fewer_colours_are_steps_too() {
    let graph = Generator::Coloring { vertices: 22, density: 0.5, seed: 1 }.generate().unwrap();
    let pigeons = read("var x[6] in 1..5\nfor i in 0..5, j in i+1..5: x[i] != x[j]");
    let mut kinds = Vec::new();
    for (problem, propagation) in [graph, pigeons, queens(12)].iter().flat_map(|it| PROPAGATIONS.map(|way| (it, way))) {
        let options = Options { propagation: Some(propagation), ..method(Method::Backtrack, 1) };
        kinds.extend(assert_steps_are_the_run(problem, &options).into_iter().map(|(step, _)| step.kind));
    }
    assert!([Kind::Restart, Kind::Propagate, Kind::Exhausted].iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn backtracking_is_not_solved_by_chance() {
    for seed in 0..20 {
        let outcome = solve(&read("var x, y in 1..3\nx != y"), &method(Method::Backtrack, seed)).unwrap();
        assert_eq!(outcome.found_by, crate::FoundBy::CompleteSearch);
    }
}

#[test]
fn before_its_first_decision_the_engine_shows_every_value_of_a_solution() {
    for seed in seeds(2 * KINDS as u64) {
        let problem = Models::new(seed).small(&[seed as usize % KINDS, seed as usize * 7 / 5 % KINDS], seed % 3 == 0);
        let steps =
            assert_steps_are_the_run(&problem, &Options { learning: Some(true), ..method(Method::Backtrack, 1) });
        let (first, domains) = &steps[0];
        for (genes, _) in solutions(&problem).iter().filter(|_| first.kind == Kind::StartEngine && seed % 3 != 0) {
            assert!(genes.iter().zip(domains).all(|(gene, domain)| domain.contains(gene)), "{problem:?}");
        }
    }
}

/// Each clause is read back from its words, and tried on all solutions.
#[test]
fn a_learned_clause_is_in_the_problems_names_and_holds() {
    let (problem, mut clauses) = (queens(6), 0);
    let options = Options { learning: Some(true), ..textbook(Propagation::Mac, Ordering::Lex) };
    for (step, _) in replay(&problem, &options).iter().filter(|(step, _)| step.kind == Kind::Learn) {
        let clause = step.text.strip_prefix("Learn the clause: ").unwrap().split(". Jump").next().unwrap();
        let clause = clause.replace('≠', "!=").replace('≥', ">=").replace('≤', "<=");
        let rules = "for i in 0..5, j in i+1..5: q[i] != q[j] and abs(q[i] - q[j]) != j - i";
        assert_eq!(crate::count(&read(&format!("var q[6] in 1..6\n{rules}\n{clause}"))).unwrap(), 4, "{clause}");
        clauses += 1;
    }
    assert!(clauses > 0);
}

#[test]
fn min_conflicts_moves_a_variable_in_conflict_to_a_value_with_the_fewest() {
    let mut moves = 0;
    for problem in small_binary_problems() {
        let steps =
            assert_steps_are_the_run(&problem, &Options { generations: Some(60), ..method(Method::MinConflicts, 2) });
        for two in steps.windows(2).filter(|two| two[1].0.kind == Kind::Move) {
            let (step, variable, genes) = (&two[1].0, two[1].0.variable.unwrap(), two[0].1.concat());
            let conflicts = |gene: Gene| {
                let mut genes = genes.clone();
                genes[variable] = gene;
                let is_on = |index: usize| problem.constraints()[index].rule.scope().contains(&variable);
                problem.score(&genes).violations.iter().filter(|it| is_on(it.constraint)).count() as f64
            };
            assert!(conflicts(genes[variable]) > 0.0);
            assert!(step.conflicts.iter().all(|&(gene, count)| count == conflicts(gene)));
            assert!(step.conflicts.iter().all(|&(_, count)| count >= conflicts(two[1].1[variable][0])));
            moves += 1;
        }
    }
    assert!(moves > 300);
}

#[test]
fn min_conflicts_places_200_queens_in_a_few_moves_for_each() {
    let outcome = solve(&queens(200), &method(Method::MinConflicts, 1)).unwrap();
    assert_eq!((outcome.status, outcome.decisions), (Status::Solved, Some(outcome.generations.into())));
    assert!(outcome.generations < 1000);
}

#[test]
fn min_conflicts_restarts_only_if_it_may() {
    let restarts = |restarts| {
        let options = Options { restarts, generations: Some(200), ..method(Method::MinConflicts, 1) };
        replay(&queens(3), &options).iter().filter(|(step, _)| step.kind == Kind::Restart).count()
    };
    assert!(restarts(None) > 0 && restarts(Some(false)) == 0);
}

#[test]
fn only_two_methods_have_steps_and_counts() {
    assert!(crate::steps(&queens(4), &method(Method::Auto, 1)).is_err());
    assert_eq!(solve(&queens(4), &method(Method::Auto, 1)).unwrap().decisions, None);
}

#[test]
fn a_step_tells_a_clock_time_as_the_text_wrote_it() {
    let steps =
        replay(&read("var hour[2] in {9:00, 11:30}\nhour[0] < hour[1]"), &textbook(Propagation::None, Ordering::Lex));
    assert!(steps.iter().any(|(step, _)| step.text.contains("hour[1] = 11:30")));
}

#[test]
fn a_learned_clause_names_formulas_and_holds() {
    let text = "var x[6] in 1..9\nalldifferent(x)\nx[0] * x[1] + x[2] * x[3] = 31\nx[1] * x[2] + x[4] * x[5] = 63\n";
    let steps = replay(&read(text), &Options { learning: Some(true), ..method(Method::Backtrack, 1) });
    let learned =
        steps.iter().filter_map(|(step, _)| step.text.strip_prefix("Learn the clause: ")?.split(". Jump").next());
    let with_products = Vec::from_iter(learned.filter(|clause| clause.contains(" * ")));
    assert!(!with_products.is_empty());
    for clause in with_products {
        let clause = clause.replace('≠', "!=").replace('≥', ">=").replace('≤', "<=");
        assert_eq!(crate::count(&read(&format!("{text}{clause}"))).unwrap(), 4, "{clause}");
    }
}
