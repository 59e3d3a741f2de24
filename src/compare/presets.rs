//! The paper's experiments as plans, each in its full size and in one for the classroom.

use super::published::*;
use super::{Contender, Plan, Sweep};
use crate::{Generator, Method, Options, Ordering, Propagation, ValueOrdering};
use serde::Serialize;

/// A ready-made comparison.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Preset {
    /// For `atoll compare --preset`.
    pub name: &'static str,
    /// What the paper says of it, or what to look for.
    pub note: &'static str,
    /// Takes under a minute even if every run times out.
    pub classroom: Plan,
    /// The paper's points, with 20 seeds and 60 seconds a run unless it used more.
    pub full: Plan,
}

/// Every preset, in the paper's order.
pub fn presets() -> Vec<Preset> {
    vec![
        table_2(),
        table_3(),
        table_4(),
        table_5(),
        table_6_queens(),
        table_6_rb(),
        figure_6(),
        figure_7(),
        figure_8(),
        figure_9(),
        phase_transition(),
        orderings(),
        textbook(),
        parallel_kinds(),
    ]
}

fn table_2() -> Preset {
    let columns = [("asxc", TABLE_2_ASXC), ("mpc", TABLE_2_MPC), ("opc", TABLE_2_OPC), ("psc", TABLE_2_PSC)];
    let note = "In the paper, only PSC solves beyond tightness 0.2, and it leaves the fewest conflicts.";
    crossovers("Table 2: crossovers without mutation", 0.0, columns).preset(
        "table-2",
        note,
        &[0.1, 0.2, 0.35, 0.5],
        3,
        1.0,
    )
}

fn table_3() -> Preset {
    let columns = [("asxc", TABLE_3_ASXC), ("mpc", TABLE_3_MPC), ("opc", TABLE_3_OPC), ("psc", TABLE_3_PSC)];
    let note = "In the paper, mutation helps a little, and PSC still leads.";
    crossovers("Table 3: crossovers with mutation", 0.2, columns).preset(
        "table-3",
        note,
        &[0.1, 0.2, 0.35, 0.5],
        3,
        1.0,
    )
}

fn table_4() -> Preset {
    let at = |column: Column| column.at(&TABLE_4_TIGHTNESS);
    let contenders = vec![
        contender("PSC", sequential("psc", 0.2), at(TABLE_4_PSC)),
        contender("OPC", sequential("opc", 0.2), at(TABLE_4_OPC)),
        contender("Sawing GA", method(Method::Sawing), at(TABLE_4_SAWING)),
    ];
    let title = "Table 4: temporal problems";
    let note = "In the paper, PSC is about three times as fast as OPC, and far ahead of the Sawing GA.";
    let plan = sweep(title, contenders, temporal(0.24, true), "tightness", &TABLE_4_TIGHTNESS);
    plan.preset("table-4", note, &TABLE_4_TIGHTNESS, 5, 1.0)
}

fn table_5() -> Preset {
    let without = Options { genetic_modification: Some(false), ..hpga(2, 10, 200) };
    let contenders = vec![
        contender("HPGA+PSC", without, TABLE_5_WITHOUT_GM.at(&TIGHTNESS)),
        contender("HPGA+GM+PSC", hpga(2, 10, 200), TABLE_5_WITH_GM.at(&TIGHTNESS)),
    ];
    let note = "In the paper, genetic modification is faster throughout, and only with it is tightness 0.6 solved.";
    let plan = sweep("Table 5: genetic modification", contenders, rb(0.35, true), "tightness", &TIGHTNESS);
    plan.preset("table-5", note, &[0.3, 0.5, 0.55, 0.6], 3, 2.0)
}

fn table_6_queens() -> Preset {
    let contenders = vec![racer("HPGA 4×5×100", 4, &TABLE_6_QUEENS), backtracking(&TABLE_6_QUEENS)];
    let sizes = TABLE_6_QUEENS.map(|row| row[0]);
    let note = "In the paper, the HPGA beats AbsCon from 20 queens on. Here Atoll's backtracking stands in for AbsCon.";
    let plan = sweep("Table 6: queens", contenders, Generator::Queens { size: 8 }, "size", &sizes);
    plan.preset("table-6-queens", note, &[8.0, 20.0, 50.0, 80.0], 3, 2.0)
}

fn table_6_rb() -> Preset {
    let (small, large) = TABLE_6_RB.split_at(5);
    let contenders = vec![
        Contender { within: Some((0.0, 599.0)), ..racer("HPGA 4×5×100", 4, small) },
        backtracking(&TABLE_6_RB),
        Contender { within: Some((600.0, 1e6)), ..racer("HPGA 8×5×100", 8, large) },
    ];
    let note = "In the paper, the HPGA beats AbsCon at every size. Here Atoll's backtracking stands in for AbsCon.";
    let plan = sweep("Table 6: Model RB", contenders, rb(0.35, true), "size", &TABLE_6_RB.map(|row| row[0]));
    plan.preset("table-6-rb", note, &[100.0, 300.0, 600.0], 3, 2.0)
}

fn figure_6() -> Preset {
    let mut plan = anytime("Figure 6: anytime curve, consistent CSP", rb(0.35, true), 60.0);
    plan.contenders[0].published = vec![Published::solved_in(1000.0, FIGURE_6_SECONDS, None)];
    plan.preset("figure-6", "In the paper, 1,000 variables at tightness 0.35 are solved after 49 s.", &[300.0], 3, 10.0)
}

fn figure_7() -> Preset {
    let note =
        "In the paper, 1,000 variables are down to 200 violations after 315 s. It gives no tightness; ours is 0.85.";
    let plan = anytime("Figure 7: anytime curve, inconsistent CSP", rb(0.85, false), 315.0);
    plan.preset("figure-7", note, &[300.0], 3, 10.0)
}

fn figure_8() -> Preset {
    let note = "In the paper, 1,000 events at tightness 0.35 are scheduled in under a minute.";
    let plan = anytime("Figure 8: anytime curve, consistent temporal problem", temporal(0.35, true), 60.0);
    plan.preset("figure-8", note, &[300.0], 3, 10.0)
}

fn figure_9() -> Preset {
    let note = "In the paper, the cost of 1,000 over-constrained events at tightness 0.65 falls with time.";
    let plan = anytime("Figure 9: anytime curve, over-constrained temporal problem", temporal(0.65, false), 60.0);
    plan.preset("figure-9", note, &[300.0], 3, 10.0)
}

fn phase_transition() -> Preset {
    let contenders = [("Auto", Method::Auto), ("Backtracking", Method::Backtrack), ("HPGA", Method::Hpga)];
    let contenders = contenders.map(|(label, chosen)| contender(label, method(chosen), Vec::new())).into();
    let values = [0.6, 0.65, 0.7, 0.72, 0.74, 0.75, 0.76, 0.77, 0.78, 0.8, 0.82, 0.85, 0.9];
    let plan = sweep("Phase transition of Model RB", contenders, Generator::rb(80, 0.8, 1), "tightness", &values);
    let note = "As problems grow, solutions vanish ever more sharply at tightness 0.80, and search is hardest there. \
        With 80 variables it happens a little earlier.";
    Plan { fresh_instances: true, ..plan }.preset(
        "phase-transition",
        note,
        &[0.6, 0.7, 0.74, 0.76, 0.78, 0.8, 0.85],
        5,
        0.4,
    )
}

/// Section 2.3's orderings, in a textbook's backtracking: with arc consistency, but no restarts and no learning.
fn orderings() -> Preset {
    let searches = [
        ("deg", Ordering::Deg, None),
        ("dom", Ordering::Dom, None),
        ("dom/wdeg", Ordering::DomWdeg, None),
        ("dom/wdeg + lcv", Ordering::DomWdeg, Some(ValueOrdering::Lcv)),
        ("impact", Ordering::Impact, None),
        ("hc", Ordering::Hc, None),
        ("aco", Ordering::Aco, None),
    ];
    let contenders = searches.map(|(label, ordering, value_ordering)| {
        let (ordering, restarts) = (Some(ordering), Some(false));
        contender(label, Options { ordering, value_ordering, restarts, ..method(Method::Backtrack) }, Vec::new())
    });
    let note = "The paper surveys these orderings without comparing them. Deg, hc and aco fix their order before the \
        search, and the others change it as they go. The problems get harder towards tightness 0.75.";
    let (generator, values) = (Generator::rb(60, 0.7, 1), [0.6, 0.65, 0.7, 0.72, 0.74, 0.76, 0.78]);
    let plan = sweep("Variable and value orderings", contenders.into(), generator, "tightness", &values);
    Plan { fresh_instances: true, ..plan }.preset("orderings", note, &[0.65, 0.7, 0.74], 4, 0.5)
}

/// The table in which textbooks compare searches by their counts.
fn textbook() -> Preset {
    let searches = [
        ("Backtracking", Propagation::None, Ordering::Lex),
        ("Forward checking", Propagation::Fc, Ordering::Lex),
        ("Forward checking + MRV", Propagation::Fc, Ordering::Dom),
        ("AC-3", Propagation::Mac, Ordering::Lex),
        ("AC-3 + MRV", Propagation::Mac, Ordering::Dom),
    ];
    let backtracking = searches.map(|(label, propagation, ordering)| {
        let (propagation, ordering, restarts) = (Some(propagation), Some(ordering), Some(false));
        contender(label, Options { propagation, ordering, restarts, ..method(Method::Backtrack) }, Vec::new())
    });
    let contenders =
        backtracking.into_iter().chain([contender("Min-conflicts", method(Method::MinConflicts), Vec::new())]);
    let note = "Looking ahead saves decisions, and a good order saves far more. The moves of min-conflicts grow only \
        slowly with the size. The counts are the same on every machine.";
    let sizes = [8.0, 12.0, 16.0, 20.0, 24.0, 28.0, 50.0];
    let plan = sweep(
        "The textbook's searches on N queens",
        contenders.collect(),
        Generator::Queens { size: 8 },
        "size",
        &sizes,
    );
    plan.preset("textbook", note, &[8.0, 12.0, 16.0], 3, 0.8)
}

/// Section 3.1's three kinds, with 400 individuals each and the same operators.
fn parallel_kinds() -> Preset {
    let plain = |options| Options { genetic_modification: Some(false), ..options };
    let grid = Options { slaves: Some(20), population: Some(20), ..method(Method::Cellular) };
    let contenders = vec![
        contender("Master-slave 1×4×100", plain(hpga(1, 4, 100)), Vec::new()),
        contender("Islands 4×1×100", plain(hpga(4, 1, 100)), Vec::new()),
        contender("Cellular 20×20", grid, Vec::new()),
    ];
    let note = "The paper describes these kinds without comparing them. Each has 400 individuals and the same operators, \
        so they differ only in who may mate with whom.";
    let plan = sweep("Three kinds of parallel GA", contenders, rb(0.35, true), "tightness", &TIGHTNESS);
    plan.preset("parallel-kinds", note, &[0.4, 0.5, 0.55, 0.6], 4, 1.0)
}

impl Plan {
    fn preset(self, name: &'static str, note: &'static str, values: &[f64], seeds: u32, time_limit: f64) -> Preset {
        let sweep = self.sweep.as_ref().map(|sweep| Sweep { over: sweep.over.clone(), values: values.into() });
        let classroom = Plan { sweep, seeds, time_limit: Some(time_limit), ..self.clone() };
        Preset { name, note, classroom, full: self }
    }
}

fn sweep(title: &str, contenders: Vec<Contender>, generator: Generator, over: &str, values: &[f64]) -> Plan {
    let (generator, sweep) = (Some(generator), Some(Sweep { over: over.into(), values: values.into() }));
    Plan { title: title.into(), contenders, generator, sweep, seeds: 20, time_limit: Some(60.0), ..Plan::default() }
}

fn crossovers(title: &str, mutation_rate: f64, columns: [(&str, Column); 4]) -> Plan {
    let contenders = columns.map(|(name, column)| {
        contender(&name.to_ascii_uppercase(), sequential(name, mutation_rate), column.at(&TIGHTNESS))
    });
    sweep(title, contenders.into(), rb(0.35, true), "tightness", &TIGHTNESS)
}

fn anytime(title: &str, generator: Generator, time_limit: f64) -> Plan {
    let contenders = vec![contender("HPGA 8×5×100", hpga(8, 5, 100), Vec::new())];
    Plan { time_limit: Some(time_limit), ..sweep(title, contenders, generator, "size", &[1000.0]) }
}

fn rb(tightness: f64, with_solution: bool) -> Generator {
    let mut generator = Generator::rb(100, tightness, 1);
    if let Generator::Rb { planted, .. } = &mut generator {
        *planted = with_solution;
    }
    generator
}

fn temporal(tightness: f64, consistent: bool) -> Generator {
    Generator::Temporal { events: 80, tightness, seed: 1, consistent }
}

fn contender(label: &str, options: Options, published: Vec<Published>) -> Contender {
    Contender { label: label.into(), options, within: None, published }
}

fn racer(label: &str, islands: usize, rows: &[Race]) -> Contender {
    let published = rows.iter().map(|&[size, _, mean, deviation]| Published::solved_in(size, mean, Some(deviation)));
    contender(label, hpga(islands, 5, 100), published.collect())
}

fn backtracking(rows: &[Race]) -> Contender {
    let published = rows.iter().map(|&[size, abscon, ..]| Published::solved_in(size, abscon, None));
    contender("Backtracking", method(Method::Backtrack), published.collect())
}

fn method(method: Method) -> Options {
    Options { method: Some(method), ..Options::default() }
}

fn sequential(crossover: &str, mutation_rate: f64) -> Options {
    let crossover = Some(crossover.into());
    Options { crossover, mutation_rate: Some(mutation_rate), population: Some(2000), ..method(Method::Ga) }
}

fn hpga(islands: usize, slaves: usize, population: usize) -> Options {
    Options { islands: Some(islands), slaves: Some(slaves), population: Some(population), ..method(Method::Hpga) }
}
