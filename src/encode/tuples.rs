//! The tuples that a constraint allows.

use super::{Encoder, EncodingError, MOST_PAIRS, MOST_WORK, Outcome};
use crate::decompose::as_expression;
use crate::model::*;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::ops::Range;

/// A constraint on one variable or more, as a list of tuples in dictionary order.
pub(super) struct Relation {
    pub scope: Vec<VarId>,
    genes: Vec<Gene>,
}

impl Relation {
    pub fn count(&self) -> usize {
        self.genes.len() / self.scope.len()
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, Gene> {
        self.genes.chunks_exact(self.scope.len())
    }
}

impl Encoder<'_> {
    /// The constraint at `position`, which has a variable.
    pub(super) fn relation(&mut self, position: usize) -> Outcome<Relation> {
        let (problem, rule) = (self.problem, &self.problem.constraints()[position].rule);
        let scope = rule.scope();
        let mut lister = Lister {
            domains: scope.iter().map(|&variable| &problem.variables()[variable].domain).collect(),
            columns: scope.iter().copied().zip(0..).collect(),
            work: &mut self.work,
        };
        let Some(genes) = lister.list(problem, rule) else {
            let digits: f64 = lister.domains.iter().map(|domain| libm::log10(domain.size() as f64)).sum();
            let line = problem.constraints()[position].line.map_or(String::new(), |line| format!(" (line {line})"));
            return Err(EncodingError(format!(
                "the encoding is too large: constraint {position}{line} has {} variables with about 10^{digits:.0} \
                 combinations of values, and listing the tuples up to there passes the limit of {MOST_PAIRS} values \
                 or {MOST_WORK} steps",
                scope.len(),
            )));
        };
        Ok(Relation { scope, genes })
    }
}

/// Its methods give `None` once a limit is passed.
struct Lister<'a> {
    /// By column.
    domains: Vec<&'a Domain>,
    columns: FxHashMap<VarId, usize>,
    work: &'a mut u64,
}

impl Lister<'_> {
    fn list(&mut self, problem: &Problem, rule: &Rule) -> Option<Vec<Gene>> {
        let everything: Vec<_> = self.domains.iter().map(|domain| 0..domain.size() as Gene).collect();
        let width = everything.len();
        match rule {
            Rule::Allowed(list, tuples) => {
                Some(self.matches(list, tuples, &everything)?.into_iter().flatten().collect())
            }
            Rule::Forbidden(list, tuples) => {
                let forbidden = self.matches(list, tuples, &everything)?;
                walk(&everything, 1, self.work, |start| start.len() < width || !forbidden.contains(start))
            }
            _ => {
                // Bounds cut off the starts that cannot be completed, so a long sum with few solutions is listed too.
                let test = (width > 2).then(|| as_expression(problem, rule).ok()).flatten();
                let mut step = test.as_ref().map_or(width, Expr::size);
                rule.for_each_term(&mut |term| step += term.size());
                let (domains, columns) = (&self.domains, &self.columns);
                walk(&everything, step as u64, self.work, |start| {
                    let bounds_of = |variable| {
                        let (domain, gene) = (domains[columns[&variable]], start.get(columns[&variable]));
                        gene.map_or(Interval::new(domain.first(), domain.last()), |&it| {
                            Interval::point(domain.value(it))
                        })
                    };
                    match start.len() == width {
                        true => problem.penalty(rule, |variable| start[columns[&variable]]) == 0,
                        false => test.as_ref().is_none_or(|test| bounds(test, &bounds_of).high > 0),
                    }
                })
            }
        }
    }

    /// The tuples that the rows of a table match, with its stars written out and its repeated variables merged.
    fn matches(&mut self, list: &[VarId], tuples: &Tuples, everything: &[Range<Gene>]) -> Option<BTreeSet<Vec<Gene>>> {
        let mut found = BTreeSet::new();
        for row in tuples.rows() {
            let mut ranges = everything.to_vec();
            for (variable, &value) in list.iter().zip(row).filter(|&(_, &value)| value != ANY) {
                let column = self.columns[variable];
                let gene = self.domains[column].gene(value).filter(|gene| ranges[column].contains(gene));
                ranges[column] = gene.map_or(0..0, |gene| gene..gene + 1);
            }
            found.extend(walk(&ranges, 1, self.work, |_| true)?.chunks_exact(ranges.len()).map(<[Gene]>::to_vec));
            if (found.len() * ranges.len()) as u64 > MOST_PAIRS {
                return None;
            }
        }
        Some(found)
    }
}

/// The tuples within these ranges that `admits` takes, as well as each of their starts. A question costs `step`.
fn walk(ranges: &[Range<Gene>], step: u64, work: &mut u64, admits: impl Fn(&[Gene]) -> bool) -> Option<Vec<Gene>> {
    let (mut found, mut start, mut left) = (Vec::new(), Vec::new(), vec![ranges[0].clone()]);
    while let Some(genes) = left.last_mut() {
        let Some(gene) = genes.next() else {
            left.pop();
            continue;
        };
        start.truncate(left.len() - 1);
        start.push(gene);
        *work += step;
        if *work > MOST_WORK || found.len() as u64 > MOST_PAIRS {
            return None;
        }
        match ranges.get(start.len()) {
            _ if !admits(&start) => {}
            Some(next) => left.push(next.clone()),
            None => found.extend(&start),
        }
    }
    Some(found)
}

fn bounds(expr: &Expr, bounds_of: &impl Fn(VarId) -> Interval) -> Interval {
    match expr {
        Expr::Const(value) => Interval::point(*value),
        Expr::Var(variable) => bounds_of(*variable),
        Expr::Lookup(position, table) => table.bounds_at(bounds(position, bounds_of)),
        Expr::Apply(op, operands) => {
            Interval::apply(*op, &Vec::from_iter(operands.iter().map(|it| bounds(it, bounds_of))))
        }
    }
}
