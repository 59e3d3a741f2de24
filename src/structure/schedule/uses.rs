//! Each mention of a task in a `noOverlap` or a `cumulative`.

use crate::model::{Comparison, Condition, Expr, Op, Problem, Rule, Value, VarId};
use crate::structure::{add_terms, rules};

const ONE: &Expr = &Expr::Const(1);

pub struct Use<'a> {
    /// It starts at this variable's value plus the offset.
    pub variable: Option<VarId>,
    pub offset: Value,
    pub length: &'a Expr,
    pub height: &'a Expr,
    /// The number of its rule, and the machine if the rule has several.
    pub rule: usize,
    pub machine: Option<&'a Expr>,
    /// By machine, from the first one's number. With none, the capacity is 1.
    pub conditions: &'a [Condition],
    pub first_machine: Value,
}

impl Use<'_> {
    /// The term that the load must not pass, and 1 if it must not reach it either.
    pub fn capacity(&self, machine: Value) -> Option<(&Expr, Value)> {
        if self.conditions.is_empty() {
            return Some((ONE, 0));
        }
        match self.conditions.get(usize::try_from(machine - self.first_machine).ok()?)? {
            Condition::Compare(Comparison::Le, limit) => Some((limit, 0)),
            Condition::Compare(Comparison::Lt, limit) => Some((limit, 1)),
            _ => None,
        }
    }
}

/// `None` if the problem is plainly no schedule: it packs boxes, or nothing in it keeps two things apart in time.
pub fn all(problem: &Problem) -> Option<Vec<Use<'_>>> {
    let (mut uses, mut has_disjunctions) = (Vec::new(), false);
    for (rule, stated) in rules(problem).enumerate() {
        let mut add = |start: &Expr, length, height, machine, conditions, first_machine| {
            let (mut terms, mut offset) = (Vec::new(), 0);
            add_terms(start, 1, &mut terms, &mut offset)?;
            let variable = match terms[..] {
                [] => None,
                [(1, Expr::Var(id))] => Some(*id),
                _ => return None,
            };
            uses.push(Use { variable, offset, length, height, rule, machine, conditions, first_machine });
            Some(())
        };
        match stated {
            Rule::NoOverlap(it) => {
                let is_unit = |axis: usize| it.lengths.iter().all(|sides| sides[axis] == *ONE);
                let (along, across) = match it.origins.first().map_or(1, Vec::len) {
                    1 => (0, None),
                    2 if is_unit(1) => (0, Some(1)),
                    2 if is_unit(0) => (1, Some(0)),
                    _ => return None,
                };
                for (origin, lengths) in it.origins.iter().zip(&it.lengths) {
                    add(&origin[along], &lengths[along], ONE, across.map(|axis| &origin[axis]), &[][..], 0)?;
                }
            }
            Rule::Cumulative(it) => (0..it.starts.len()).try_for_each(|task| {
                add(
                    &it.starts[task],
                    &it.lengths[task],
                    &it.heights[task],
                    None,
                    std::slice::from_ref(&it.condition),
                    0,
                )
            })?,
            Rule::CumulativeMachines(it) => (0..it.starts.len()).try_for_each(|task| {
                let machine = Some(&it.machines[task]);
                add(&it.starts[task], &it.lengths[task], &it.heights[task], machine, &it.conditions, it.first_machine)
            })?,
            Rule::Temporal(..) | Rule::Logic(_) => has_disjunctions = true,
            Rule::Expression(test) => has_disjunctions |= inequalities_in_choice(test) > 1,
            _ => {}
        }
    }
    (has_disjunctions || !uses.is_empty()).then_some(uses)
}

fn inequalities_in_choice(test: &Expr) -> usize {
    match test {
        Expr::Apply(Op::Or | Op::Imp, operands) => operands.iter().map(inequalities_in_choice).sum(),
        Expr::Apply(Op::Lt | Op::Le | Op::Gt | Op::Ge, _) => 1,
        _ => 0,
    }
}
