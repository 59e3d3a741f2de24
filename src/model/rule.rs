//! What a constraint demands: one variant for each kind.

use super::constraints::*;
use super::{AllenSet, BitMatrix, Expr, Value, VarId};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A demand on some variables. A variable may be named more than once.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The expression has a value other than 0.
    Expression(Expr),
    /// Two variables differ: an edge of a graph to colour.
    NotEqual(VarId, VarId),
    /// The variables' values match one of the tuples.
    Allowed(Vec<VarId>, Arc<Tuples>),
    /// The variables' values match none of the tuples.
    Forbidden(Vec<VarId>, Arc<Tuples>),
    /// The bit at (first variable's gene, second variable's gene) is clear: a large table in little memory.
    ForbiddenPairs(VarId, VarId, Arc<BitMatrix>),
    /// Each combination of values has a cost of its own, which the constraint's cost multiplies.
    Costs(Vec<VarId>, Arc<CostTable>),
    /// The first event stands in one of the relations to the second.
    Temporal(VarId, AllenSet, VarId),
    /// No two terms have the same value.
    AllDifferent {
        /// Variables, or expressions over them.
        terms: Vec<Expr>,
        /// Values that may repeat.
        except: Vec<Value>,
    },
    /// One list comes before another of the same length in dictionary order.
    Lex {
        /// The list that comes first.
        smaller: Vec<Expr>,
        /// The list that comes second.
        larger: Vec<Expr>,
        /// The lists may not be equal.
        strict: bool,
    },
    /// The variables' values spell a word that the automaton accepts.
    Regular(Vec<VarId>, Arc<Automaton>),
    /// Every part holds. However many fail, the constraint is violated once. No part is a `Costs`.
    All(Vec<Rule>),
    /// No two lists are equal.
    AllDifferentLists(Box<AllDifferentLists>),
    /// No value repeats in a row or a column.
    AllDifferentMatrix(Box<AllDifferentMatrix>),
    /// Terms or lists are all equal.
    AllEqual(Box<AllEqual>),
    /// A list rises or falls.
    Ordered(Box<Ordered>),
    /// Lists, or the rows and columns of a matrix, are in dictionary order.
    LexChain(Box<LexChain>),
    /// Values first occur in a given order.
    Precedence(Box<Precedence>),
    /// The values label a path of a decision diagram.
    Mdd(Box<Mdd>),
    /// A table whose cells are conditions.
    HybridTable(Box<HybridTable>),
    /// A weighted total.
    Sum(Box<Sum>),
    /// How many terms take certain values.
    Count(Box<Count>),
    /// How many different values there are.
    NValues(Box<NValues>),
    /// How often each value occurs.
    Cardinality(Box<Cardinality>),
    /// The least or greatest term.
    Extremum(Box<Extremum>),
    /// The position of the least or greatest term.
    ExtremumPosition(Box<ExtremumPosition>),
    /// The item at a position.
    Element(Box<Element>),
    /// The cell at a row and a column.
    ElementMatrix(Box<ElementMatrix>),
    /// Some item of a list.
    Member(Box<Member>),
    /// Two lists point at each other.
    Channel(Box<Channel>),
    /// Flags mark a position.
    ChannelValue(Box<ChannelValue>),
    /// Tasks share a resource.
    Cumulative(Box<Cumulative>),
    /// Tasks share several machines.
    CumulativeMachines(Box<CumulativeMachines>),
    /// Tasks or boxes keep apart.
    NoOverlap(Box<NoOverlap>),
    /// Successors form one tour.
    Circuit(Box<Circuit>),
    /// Items share bins.
    BinPacking(Box<BinPacking>),
    /// A total weight and a total profit.
    Knapsack(Box<Knapsack>),
    /// Terms have given values.
    Instantiation(Box<Instantiation>),
    /// Some literal is true.
    Clause(Box<Clause>),
    /// Constraints joined by not, or, if-then and the like.
    Logic(Box<Logic>),
    /// A flag tells whether a constraint holds.
    Reified(Box<Reified>),
}

/// Makes each struct a rule, and gives the way back.
macro_rules! globals {
    ($($kind:ident)*) => {
        $(impl From<$kind> for Rule {
            fn from(global: $kind) -> Rule {
                Rule::$kind(Box::new(global))
            }
        })*

        impl Rule {
            /// The rule's struct, if it has one.
            pub(crate) fn global(&self) -> Option<&dyn Global> {
                match self {
                    $(Rule::$kind(global) => Some(&**global),)*
                    _ => None,
                }
            }
        }
    };
}

globals! {
    AllDifferentLists AllDifferentMatrix AllEqual Ordered LexChain Precedence Mdd HybridTable Sum Count NValues
    Cardinality Extremum ExtremumPosition Element ElementMatrix Member Channel ChannelValue Cumulative
    CumulativeMachines NoOverlap Circuit BinPacking Knapsack Instantiation Clause Logic Reified
}

impl Rule {
    /// The variables that the rule names, each once, in the order of first mention.
    pub fn scope(&self) -> Vec<VarId> {
        let mut mentions = Vec::new();
        self.for_each_variable(&mut |variable| mentions.push(variable));
        without_repeats(mentions)
    }

    /// Visits the rule's own terms, not those of its parts. Tables and the like name variables, and have none.
    pub(crate) fn for_each_term<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        match self {
            Rule::Expression(expr) => visit(expr),
            Rule::AllDifferent { terms, .. } => terms.iter().for_each(visit),
            Rule::Lex { smaller, larger, .. } => smaller.iter().chain(larger).for_each(visit),
            _ => self.global().into_iter().for_each(|global| global.for_each_term(visit)),
        }
    }

    /// The parts of a conjunction, and else the rule itself.
    pub(crate) fn conjuncts(&self) -> &[Rule] {
        if let Rule::All(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// The rules that this one is made of.
    pub(crate) fn parts(&self) -> &[Rule] {
        match self {
            Rule::All(parts) => parts,
            _ => self.global().map_or(&[], Global::parts),
        }
    }

    pub(super) fn for_each_variable(&self, visit: &mut impl FnMut(VarId)) {
        match self {
            Rule::NotEqual(x, y) | Rule::ForbiddenPairs(x, y, _) | Rule::Temporal(x, _, y) => {
                visit(*x);
                visit(*y);
            }
            Rule::Allowed(list, _) | Rule::Forbidden(list, _) | Rule::Costs(list, _) | Rule::Regular(list, _) => {
                list.iter().copied().for_each(visit)
            }
            _ => {
                self.for_each_term(&mut |term| term.for_each_variable(visit));
                self.parts().iter().for_each(|part| part.for_each_variable(visit));
            }
        }
    }
}

impl Expr {
    /// The variables that the expression names, each once, in the order of first mention.
    pub(crate) fn scope(&self) -> Vec<VarId> {
        let mut mentions = Vec::new();
        self.for_each_variable(&mut |variable| mentions.push(variable));
        without_repeats(mentions)
    }
}

fn without_repeats(mut scope: Vec<VarId>) -> Vec<VarId> {
    if scope.len() <= 16 {
        let mut kept = 0;
        for position in 0..scope.len() {
            if !scope[..kept].contains(&scope[position]) {
                scope[kept] = scope[position];
                kept += 1;
            }
        }
        scope.truncate(kept);
    } else {
        let mut seen = FxHashSet::default();
        scope.retain(|&variable| seen.insert(variable));
    }
    scope
}
