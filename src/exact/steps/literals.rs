//! The engine's literals in the problem's names.

use super::Recorder;
use crate::exact::compile::Mapping;
use crate::exact::compile::auxiliaries::Auxiliaries;
use crate::exact::engine::{Engine, Lit, Var, View};
use crate::model::{Domain, Expr, Gene, Op, Value, VarId};
use std::ops::Range;

/// The genes whose values are from `low` to `high`.
pub fn genes_between(domain: &Domain, low: Value, high: Value) -> Range<Gene> {
    let count_below = |bound: Value| {
        let (mut start, mut end) = (0, domain.size() as Gene);
        while start < end {
            let middle = start + (end - start) / 2;
            if domain.value(middle) < bound { start = middle + 1 } else { end = middle }
        }
        start
    };
    count_below(low)..count_below(high.saturating_add(1))
}

/// The least and the greatest value that a literal on its variable allows a view.
fn bounds(view: View, lit: Lit) -> (Value, Value) {
    match lit.side == view.side {
        true => (view.scale * lit.bound + view.offset, Value::MAX),
        false => (Value::MIN, view.offset - view.scale * lit.bound),
    }
}

/// With the problem's variable that it is about, if there is one.
pub fn describe(recorder: &mut Recorder, engine: &Engine, mapping: &Mapping, lit: Lit) -> (String, Option<VarId>) {
    recorder.spend(mapping.views.len());
    let stated = |own: Var| mapping.views.iter().position(|view| view.variable() == own);
    let (own, is_positive) = (lit.side.variable(), lit.side.sign() == 1);
    let about = |variable: VarId, sign: &str, gene: Gene| {
        (format!("{} {sign} {}", recorder.name(variable), recorder.value(variable, gene)), Some(variable))
    };
    if let Some(variable) = stated(own) {
        let (domain, (low, high)) =
            (&mapping.problem.variables()[variable].domain, bounds(mapping.views[variable], lit));
        match genes_between(domain, low, high) {
            genes if genes.len() == 1 => return about(variable, "=", genes.start),
            genes if genes.is_empty() => {}
            genes if high == Value::MAX => return about(variable, "≥", genes.start),
            genes => return about(variable, "≤", genes.end - 1),
        }
    }
    let owner = engine.role(own).owner as Var;
    if let Some(variable) = stated(owner).filter(|_| owner != own) {
        let equals = |gene| engine.equals(owner, mapping.engine_value(variable, gene));
        let mut genes = 0..mapping.problem.variables()[variable].domain.size() as Gene;
        if let Some(gene) = genes.find(|&gene| equals(gene).is_some_and(|it| it.side.variable() == own)) {
            return about(variable, if is_positive { "=" } else { "≠" }, gene);
        }
    }
    let name = |start: View| stated(start.variable()).map(|variable| recorder.name(variable));
    if let Some([Some(first), Some(second)]) = mapping.schedule.tasks_ordered_by(lit).map(|starts| starts.map(name)) {
        return (format!("{first} before {second}"), None);
    }
    if let Some(view) = mapping.objective.filter(|view| view.variable() == own) {
        let maximizes = mapping.problem.objective().is_some_and(|it| it.sense == crate::model::Sense::Maximize);
        return match bounds(if maximizes { -view } else { view }, lit) {
            (low, Value::MAX) => (format!("objective ≥ {low}"), None),
            (_, high) => (format!("objective ≤ {high}"), None),
        };
    }
    recorder.spend(mapping.auxiliaries.terms.len() + mapping.auxiliaries.tests.len());
    let (sign, bound) = if is_positive { ("≥", lit.bound) } else { ("≤", -lit.bound) };
    (describe_auxiliary(engine, mapping, lit).unwrap_or(format!("auxiliary #{own} {sign} {bound}")), None)
}

/// By the formula that its variable stands for. Of several, the one that is quickest to read.
fn describe_auxiliary(engine: &Engine, mapping: &Mapping, lit: Lit) -> Option<String> {
    let (Auxiliaries { terms, tests }, problem) = (&mapping.auxiliaries, &mapping.problem);
    let (own, words) = (lit.side.variable(), |expr: &Expr| problem.describe_expr(expr, true));
    let claim = |view: View| match bounds(view, lit) {
        (low, Value::MAX) if view.variable() == own => Some(("≥", low)),
        (_, high) if view.variable() == own => Some(("≤", high)),
        _ => {
            let value = view.scale * view.side.sign() * engine.value_of_boolean(view.variable(), own)? + view.offset;
            Some((if lit.side.sign() == 1 { "=" } else { "≠" }, value))
        }
    };
    let tests = tests.iter().filter(|(it, _)| [lit, !lit].contains(it));
    let tests = tests.map(|(it, expr)| match expr {
        _ if *it == lit => words(expr),
        Expr::Apply(Op::Ne, sides) if sides.len() == 2 => words(&Expr::Apply(Op::Eq, sides.clone())),
        _ => format!("not {}", words(expr)),
    });
    let terms =
        terms.iter().filter_map(|(view, expr)| claim(*view).map(|(sign, it)| format!("{} {sign} {it}", words(expr))));
    tests.chain(terms).map(|text| (text.len(), text)).min().map(|(_, text)| text)
}
