//! Variables that stand for the terms of tasks, circuits and indices, where solvers take only variables or only constants.

use super::names::Names;
use super::{Export, Outcome};
use crate::decompose::terms::binary;
use crate::model::{Domain, Expr, Goal, Op, Problem, Rule, VarId};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Aliases {
    ordered: Vec<(Expr, VarId)>,
    variables: FxHashMap<Expr, VarId>,
}

impl Aliases {
    /// Declares the new variables. The others decide each, so the number of solutions stays.
    pub fn declare(problem: &Problem, names: &mut Names) -> Self {
        let mut aliases = Self::default();
        let hard = problem.constraints().iter().filter(|it| it.cost > 0 && problem.goal() == Goal::Satisfy);
        for rule in hard.flat_map(|it| it.rule.conjuncts()) {
            with_terms(rule, &mut |term| {
                let domain = term.bounds(problem.variables()).and_then(|it| Domain::range(it.low, it.high).ok());
                if let Some(domain) = domain.filter(|_| !aliases.variables.contains_key(term)) {
                    let variable = names.declare_other(&format!("term{}", aliases.ordered.len()), &domain);
                    aliases.variables.insert(term.clone(), variable);
                    aliases.ordered.push((term.clone(), variable));
                }
            });
        }
        aliases
    }

    /// The rule with its terms' variables, if it is of a kind that needs them.
    pub fn replaced(&self, rule: &Rule) -> Option<Rule> {
        with_terms(rule, &mut |term| {
            if let Some(&variable) = self.variables.get(term) {
                *term = Expr::Var(variable);
            }
        })
    }
}

/// A copy in which `change` has seen each term but a variable, in every list that is not all constants.
fn with_terms(rule: &Rule, change: &mut dyn FnMut(&mut Expr)) -> Option<Rule> {
    use Rule::{AllDifferentLists, Circuit, Cumulative, Element, ElementMatrix, NoOverlap};
    let has_lists = matches!(
        rule,
        Cumulative(_) | NoOverlap(_) | Circuit(_) | AllDifferentLists(_) | Element(_) | ElementMatrix(_)
    );
    let mut rule = has_lists.then(|| rule.clone())?;
    let lists: Vec<Vec<&mut Expr>> = match &mut rule {
        Cumulative(it) => [&mut it.starts, &mut it.lengths, &mut it.heights].map(Vec::from_iter).into(),
        NoOverlap(it) => [&mut it.origins, &mut it.lengths].map(|rows| rows.iter_mut().flatten().collect()).into(),
        Circuit(it) => vec![it.successors.iter_mut().collect()],
        AllDifferentLists(it) => vec![it.lists.iter_mut().flatten().collect()],
        Element(it) => vec![vec![&mut it.index]],
        ElementMatrix(it) => vec![vec![&mut it.row], vec![&mut it.column]],
        _ => Vec::new(),
    };
    let mixed = lists.into_iter().filter(|list| list.iter().any(|term| !matches!(term, Expr::Const(_))));
    mixed.flatten().filter(|term| !matches!(term, Expr::Var(_))).for_each(change);
    Some(rule)
}

impl Export<'_> {
    /// The rule that has a term also demands that it has a value.
    pub(super) fn write_aliases(&mut self) -> Outcome {
        for (term, variable) in &self.aliases.ordered {
            self.write_intension(&binary(Op::Eq, Expr::Var(*variable), self.lower(term)))?;
        }
        Ok(())
    }
}
