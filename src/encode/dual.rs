//! The dual encoding. An original variable stays only if the objective names it, or no constraint does.

use super::tuples::Relation;
use super::{Encoder, EncodingError, MOST_PAIRS, MOST_WORK, Outcome};
use crate::model::{Expr, Gene, Objective, Value, VarId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub(super) fn encode(encoder: &mut Encoder, objective: Option<Objective>) -> Outcome {
    let problem = encoder.problem;
    let mut stays = vec![true; problem.variables().len()];
    problem.constraints().iter().flat_map(|it| it.rule.scope()).for_each(|variable| stays[variable] = false);
    objective.iter().flat_map(|it| it.expr.scope()).for_each(|variable| stays[variable] = true);
    let keep = |(variable, &stays): (VarId, &bool)| stays.then(|| encoder.keep_variable(variable)).transpose();
    let kept: Vec<Option<VarId>> = stays.iter().enumerate().map(keep).collect::<Outcome<_>>()?;

    let mut duals: Vec<(VarId, Relation)> = Vec::new();
    // For each original variable, the dual variables so far that have it, and in which column.
    let mut columns = vec![Vec::<(usize, usize)>::new(); stays.len()];
    let mut cells = 0;
    for (position, constraint) in problem.constraints().iter().enumerate() {
        if constraint.rule.scope().is_empty() {
            encoder.builder.add_constraint(constraint.clone())?;
            continue;
        }
        let relation = encoder.relation(position)?;
        cells += (relation.count() * relation.scope.len()) as u64;
        let dual = encoder.add_variable_for(position, &relation)?;
        let mut shared = BTreeMap::<usize, Vec<[usize; 2]>>::new();
        for (own, &variable) in relation.scope.iter().enumerate() {
            columns[variable]
                .iter()
                .for_each(|&(earlier, other)| shared.entry(earlier).or_default().push([other, own]));
            columns[variable].push((duals.len(), own));
            if let Some(variable) = kept[variable] {
                encoder.tie(dual, &relation, own, variable)?;
            }
        }
        for (earlier, shared) in shared {
            let (other, other_relation) = &duals[earlier];
            agree(encoder, [*other, dual], [other_relation, &relation], &shared)?;
        }
        duals.push((dual, relation));
        if cells > MOST_PAIRS || encoder.work > MOST_WORK {
            return Err(EncodingError(format!(
                "the encoding is too large: the tuples of the first {} constraints alone have {cells} values to match",
                position + 1
            )));
        }
    }
    let Some(Objective { sense, expr }) = objective else { return Ok(()) };
    Ok(encoder.builder.set_objective(Objective { sense, expr: renumbered(&expr, &kept) })?)
}

/// Allows the pairs of tuples that are equal in each of these pairs of columns.
fn agree(encoder: &mut Encoder, scope: [VarId; 2], relations: [&Relation; 2], shared: &[[usize; 2]]) -> Outcome {
    let key = |side: usize, row: &[Gene]| Vec::from_iter(shared.iter().map(|columns| row[columns[side]]));
    let mut seconds = FxHashMap::<_, Vec<Value>>::default();
    (0..).zip(relations[1].rows()).for_each(|(number, row)| seconds.entry(key(1, row)).or_default().push(number));
    let partners =
        Vec::from_iter(relations[0].rows().map(|row| seconds.get(&key(0, row)).map_or(&[][..], Vec::as_slice)));
    encoder.work += ((relations[0].count() + relations[1].count()) * shared.len()) as u64;
    let count = partners.iter().map(|partners| partners.len() as u64).sum();
    let pairs =
        (0..).zip(partners).flat_map(|(first, seconds)| seconds.iter().flat_map(move |&second| [first, second]));
    encoder.add_table(scope, count, pairs)
}

fn renumbered(expr: &Expr, kept: &[Option<VarId>]) -> Expr {
    expr.substituted(&|variable| Expr::Var(kept[variable].expect("the objective's variables stay")))
}
