//! What the operators write down for an observer. Writing it draws no random number, so it never changes a run.

use super::{FoundBy, Mutation, Selection};
use crate::model::{ExactCost, Gene, Value, VarId};
use serde::{Deserialize, Serialize};

/// Long lists of details are cut to this many entries.
pub(crate) const DETAILS: usize = 256;

/// The slave to observe, with its island's master.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Watch {
    pub island: usize,
    pub slave: usize,
}

/// One generation, operator by operator.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Observation {
    pub generation: u32,
    pub island: usize,
    pub slave: usize,
    pub steps: Vec<Step>,
}

/// In the order in which they can occur. A generation has only those that its method ran.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Step {
    /// Generation 0 made this many random individuals in the island.
    Initial { individuals: usize },
    /// A migrant joined the first slave.
    Arrival { cost: ExactCost },
    /// The master climbed from its best, raised the constraints still violated, and ordered the variables anew.
    Weights { cost_before: ExactCost, cost_after: ExactCost, raised: Vec<usize>, ordering: Vec<VarId> },
    /// The master handed out what genetic modification built in the generation before.
    Handout { individuals: usize, best: ExactCost },
    /// The slave chose parents, and made children to replace the least fit.
    Selection(SelectionTrace),
    /// One of those children.
    Crossover(CrossoverTrace),
    /// The same child's mutation, if it had one.
    Mutation(MutationTrace),
    /// A crossover of tours, routes, schedules or permutations.
    Inheritance(InheritanceTrace),
    /// On values with an objective, `auto` has these two in place of those: a search among what two parents differ in,
    Recombination(RecombinationTrace),
    /// and a search for better values of some related genes.
    Rebuild(RebuildTrace),
    /// One stretch of local search on a child.
    Improvement {
        by: FoundBy,
        cost_before: ExactCost,
        cost_after: ExactCost,
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(test, ts(optional))]
        objective_before: Option<Value>,
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(test, ts(optional))]
        objective_after: Option<Value>,
    },
    /// The first individual that genetic modification built beside the slaves.
    Modification(ModificationTrace),
    /// The complete search's totals so far.
    CompleteSearch { decisions: u64, failures: u64 },
    /// The island after the generation.
    Evaluation { best: ExactCost, mean: f64 },
}

impl Step {
    pub fn as_selection(&mut self) -> Option<&mut SelectionTrace> {
        if let Step::Selection(trace) = self { Some(trace) } else { None }
    }

    /// Its place among the steps of the memetic loop, of which a generation shows one each.
    pub fn place(&self) -> usize {
        match self {
            Step::Inheritance(_) | Step::Recombination(_) => 0,
            Step::Rebuild(_) => 1,
            _ => 2,
        }
    }
}

/// An individual as the inspectors show it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Portrait"))]
pub(crate) struct Snapshot {
    pub genes: Vec<Gene>,
    /// For each gene, the cost of the violated constraints that it is in.
    pub conflicts: Vec<u32>,
    pub cost: ExactCost,
    /// The objective's value, if the problem has one and the cost is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective: Option<Value>,
    pub crossovers: u32,
    pub successes: u32,
    pub found_by: FoundBy,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct SelectionTrace {
    pub selection: Selection,
    /// Those that it chose among. In the cellular GA, one cell's neighbours, from which that cell gets its mate.
    pub population: usize,
    /// How many of the fittest may be parents.
    pub candidates: usize,
    pub children: usize,
    /// The chance of being drawn, from the fittest to the least fit; of a large population, at evenly spread ranks.
    pub chances: Vec<f64>,
    /// Those of the child that the next steps follow.
    pub parents: Vec<Drawn>,
    /// The ranks that entered their tournaments, one tournament after another.
    pub entrants: Vec<usize>,
}

/// An individual that selection has made a parent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Drawn {
    /// 0 is the fittest.
    pub rank: usize,
    pub cost: ExactCost,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective: Option<Value>,
    pub chance: f64,
}

/// A crossover of orders. An order lists items by their numbers.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct OrderCrossing {
    /// By item: its name.
    pub labels: Vec<String>,
    pub parents: Vec<Vec<u32>>,
    pub child: Vec<u32>,
    /// One for each position.
    pub choices: Vec<Choice>,
}

/// A mutation of an order.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Rearranging {
    /// By item: its name.
    pub labels: Vec<String>,
    pub before: Vec<u32>,
    pub after: Vec<u32>,
    /// The two that were drawn. An item that is inserted moves from the first to the second.
    pub positions: [usize; 2],
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct CrossoverTrace {
    pub crossover: String,
    /// As they were before this crossover.
    pub parents: Vec<Snapshot>,
    pub child: Snapshot,
    /// One for each gene.
    pub choices: Vec<Choice>,
    /// The first and last parent under one-point crossover, for comparison. It never joins the population.
    pub one_point_child: Snapshot,
    /// That child has the first parent's genes before this position.
    pub one_point_cut: usize,
    /// If the crossover was a user's rule; its name is then `rule`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub rule: Option<RuleTrace>,
    /// If it crossed orders, from which the genes follow.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub orders: Option<OrderCrossing>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct InheritanceTrace {
    pub parents: [Snapshot; 2],
    /// Before it was mutated or improved.
    pub child: Snapshot,
    /// For the parents and the child of a schedule: the starts on a critical path.
    pub critical: [Vec<VarId>; 3],
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RecombinationTrace {
    pub parents: [Snapshot; 2],
    pub keeps: Keeps,
    /// The genes that the search chose. The others are shared, or else the first parent's.
    pub open: Vec<VarId>,
    /// `None` if the search found nothing that it could accept.
    pub child: Option<Snapshot>,
    /// The search showed that there is no better child.
    pub exhausted: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RebuildTrace {
    pub relation: Relation,
    pub keeps: Keeps,
    pub freed: Vec<VarId>,
    pub parent: Snapshot,
    /// `None` if the search found nothing that it could accept.
    pub child: Option<Snapshot>,
    /// The search showed that there is no better child.
    pub exhausted: bool,
}

/// What a child inherits outside the genes that are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Keeps {
    /// Every gene's value.
    Everything,
    /// The values of the decisions, or of one array of them. Times and amounts follow.
    Values,
    /// The decisions, and the order of tasks but not their times.
    Orders,
    /// Of genes with two values, only those that are set.
    Nonzero,
}

/// What the genes that are freed together have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Relation {
    Random,
    /// They are connected in the constraint graph.
    Constraints,
    /// They stand close together in an array.
    Segment,
    /// They make up rows or columns.
    Lines,
    /// Their values, such as times, are close.
    Window,
    SameValue,
    /// The linear relaxation doubts their values.
    Relaxation,
}

/// Why a typed rule chose as it did.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RuleTrace {
    pub text: String,
    /// The names that it uses.
    pub names: Vec<&'static str>,
    /// For each gene, what those names stood for.
    pub values: Vec<Vec<Value>>,
}

/// Where a child's gene came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Choice {
    /// `None` for a value that was not copied from a parent.
    pub parent: Option<usize>,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Reason {
    FewerConflicts,
    BetterRatio,
    /// Conflicts and ratios were equal, so the first parent gave it.
    Tie,
    /// Its side of the cut.
    Position,
    Commonest,
    /// Given the value with the least conflicts.
    Repaired,
    Copied,
    ColorClass,
    Random,
    /// A search found the child cheapest with it.
    Searched,
    /// The user's rule held, so the first parent gave it.
    RuleTrue,
    /// The rule did not hold, or had no value.
    RuleFalse,
    /// Conflicts were equal, and it does more for the objective in this parent.
    BetterShare,
    /// It lies in the segment that was copied.
    Segment,
    /// It is the next in the parent's order that the child lacked.
    InOrder,
    /// The parent has it at this position.
    SamePosition,
    /// The parent's item at this position is in the segment, where it displaced this one.
    Mapped,
    /// Its cycle of positions comes from this parent.
    Cycle,
    /// Both parents have this edge.
    SharedEdge,
    /// Of the neighbours that were left, it had the fewest left itself.
    FewestEdges,
    /// Of the parents' edges to a new place, it is the shortest.
    ShorterEdge,
    /// No other edge of the parents led to a new place.
    OnlyEdge,
    /// No edge of the parents did.
    NewEdge,
    /// The preferred parent's item stands elsewhere in the child.
    OtherUsed,
    /// Both parents' items do.
    LeftOver,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct MutationTrace {
    pub mutation: Mutation,
    /// Random values were taken, in place of the least conflicting.
    pub random: bool,
    pub changes: Vec<Change>,
    /// If it rearranged an order; there are then no `changes`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub orders: Option<Rearranging>,
    pub cost_before: ExactCost,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub objective_before: Option<Value>,
    pub child: Snapshot,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Change {
    pub variable: VarId,
    pub from: Gene,
    pub to: Gene,
    /// The conflicts of the genes from `first_candidate` on; of a large domain, those around `to`.
    pub candidates: Vec<f64>,
    pub first_candidate: Gene,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ModificationTrace {
    /// Every variable, in the order of assignment.
    pub placements: Vec<Placement>,
    pub individual: Snapshot,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Placement {
    pub variable: VarId,
    pub gene: Gene,
    /// The values it had left. With 0 its domain was wiped out, and the gene is random.
    pub remaining: usize,
    /// What forward checking then took from its neighbours. After the first placements, only wipe-outs are listed.
    pub prunings: Vec<Pruning>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Pruning {
    pub variable: VarId,
    /// Those among the first `DETAILS` genes.
    pub removed: Vec<Gene>,
    pub remaining: usize,
}
