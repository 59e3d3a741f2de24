//! Constraints that add up or count. Each becomes linear inequalities over the literals of values.

use super::auxiliaries::MOST_KEPT;
use super::{Compiler, both_sides, falsifying};
use crate::decompose::are_few;
use crate::exact::engine::{Bounds, Built, Form, Lit, Priority, TooLarge, View};
use crate::exact::propagators::{DistinctValues, Matching};
use crate::model::{
    BinPacking, Cardinality, Comparison, Condition, Count, Expr, Knapsack, Loads, NValues, Op, Sum, Value,
};

/// Terms are grouped by value while they have at most so many values in all.
const MOST_VALUES: usize = 300_000;

/// A value, with the terms that may take it: each one's position, and its literal for the value.
type Takers = (Value, Vec<(usize, Lit)>);

impl Compiler {
    /// Ascending.
    fn by_value(&mut self, terms: &[View]) -> Built<Vec<Takers>> {
        if terms.iter().fold(0, |sum: usize, &term| sum.saturating_add(self.builder.size(term))) > MOST_VALUES {
            return Err(TooLarge);
        }
        let (mut keys, mut entries) = (Vec::new(), Vec::new());
        for (position, &term) in terms.iter().enumerate() {
            for (value, lit) in self.builder.encode(term)? {
                keys.push((value, entries.len() as Value));
                entries.push((position, lit));
            }
        }
        keys.sort_unstable();
        let takers = |run: &[(Value, Value)]| (run[0].0, run.iter().map(|key| entries[key.1 as usize]).collect());
        Ok(keys.chunk_by(|a, b| a.0 == b.0).map(takers).collect())
    }

    pub(super) fn count_of(&mut self, lits: impl IntoIterator<Item = Lit>) -> Form {
        Form::sum(lits.into_iter().map(|lit| self.builder.indicator(lit)))
    }

    pub(super) fn all_different(&mut self, terms: &[View], except: &[Value], is_stated: bool) -> Built {
        let Ok(mut values) = self.by_value(terms) else {
            let (low, high) = self.hull(terms);
            if except.is_empty() && high - low + 1 < terms.len() as Value {
                self.builder.clause([!self.guard]);
            }
            self.builder.post(
                Box::new(DistinctValues::new(terms, except)),
                Priority::Costly,
                self.guard,
                both_sides(terms),
            );
            return if is_stated { Ok(()) } else { Err(TooLarge) };
        };
        let count = values.len();
        values.retain(|(value, _)| !except.contains(value));
        let is_plain = values.len() == count;
        let mut edges = vec![Vec::new(); terms.len()];
        for (number, (_, takers)) in (0..).zip(&values) {
            let lits = || takers.iter().map(|taker| taker.1);
            self.builder.at_most_one(lits().collect(), self.guard)?;
            if is_plain && count == terms.len() {
                self.builder.clause(lits().chain([!self.guard]));
            }
            takers.iter().for_each(|&(term, lit)| edges[term].push((number, lit)));
        }
        if is_plain && count < terms.len() {
            self.builder.clause([!self.guard]);
        }
        if is_plain && (3..=Matching::MOST_TERMS).contains(&terms.len()) && (is_stated || count <= 2 * terms.len()) {
            let sides = falsifying(edges.iter().flatten().map(|edge| edge.1));
            self.builder.post(Box::new(Matching::new(edges, count)), Priority::Redundant, self.guard, sides);
        }
        Ok(())
    }

    pub(super) fn sum(&mut self, sum: &Sum) -> Built {
        let (mut form, mut needs) = (Form::default(), Vec::new());
        for (term, coefficient) in sum.terms.iter().zip(&sum.coefficients) {
            if let Expr::Const(coefficient) = coefficient {
                self.add(term, (*coefficient).into(), &mut form, &mut needs)?;
            } else {
                let factors = (self.term(term, &mut needs)?, self.term(coefficient, &mut needs)?);
                let product = self.product(factors.0, factors.1)?;
                if self.auxiliaries.terms.len() < MOST_KEPT {
                    self.auxiliaries.terms.push((product, Expr::apply(Op::Mul, [coefficient.clone(), term.clone()])));
                }
                form.add(product, 1);
            }
        }
        self.demand(needs, self.guard);
        self.meet(form, &sum.condition, self.guard)
    }

    pub(super) fn knapsack(&mut self, rule: &Knapsack) -> Built {
        let terms = self.values(&rule.terms)?;
        for (factors, condition) in [(&rule.weights, &rule.weight_condition), (&rule.profits, &rule.profit_condition)] {
            let mut form = Form::default();
            terms.iter().zip(factors).for_each(|(&term, &factor)| form.add(term, factor.into()));
            self.meet(form, condition, self.guard)?;
        }
        Ok(())
    }

    fn is_among(&mut self, term: View, values: &[View]) -> Built<Lit> {
        let equalities = values.iter().map(|&value| self.is_equal(term, value)).collect::<Built<_>>()?;
        Ok(self.builder.any(equalities))
    }

    pub(super) fn count(&mut self, rule: &Count) -> Built {
        let (terms, values) = (self.values(&rule.terms)?, self.values(&rule.values)?);
        let lits: Vec<Lit> = terms.into_iter().map(|term| self.is_among(term, &values)).collect::<Built<_>>()?;
        let form = self.count_of(lits);
        self.meet(form, &rule.condition, self.guard)
    }

    pub(super) fn cardinality(&mut self, rule: &Cardinality) -> Built {
        let (terms, values) = (self.values(&rule.terms)?, self.values(&rule.values)?);
        for (&value, condition) in values.iter().zip(&rule.occurrences) {
            let lits: Vec<Lit> = terms.iter().map(|&term| self.is_equal(term, value)).collect::<Built<_>>()?;
            let form = self.count_of(lits);
            self.meet(form, condition, self.guard)?;
        }
        for &term in terms.iter().filter(|_| rule.closed) {
            let is_listed = self.is_among(term, &values)?;
            self.demand(vec![is_listed], self.guard);
        }
        // The sums do not see that they share their terms.
        let mut constants: Vec<Value> = values.iter().filter_map(|&value| self.builder.trail.fixed(value)).collect();
        constants.sort_unstable();
        constants.dedup();
        if let Some(total) = self.sum_of_operands(&rule.occurrences)?.filter(|_| constants.len() == values.len()) {
            let comparison = if rule.closed { Comparison::Eq } else { Comparison::Le };
            self.compare(total.plus(-(terms.len() as Value)), comparison, self.guard)?;
        }
        Ok(())
    }

    /// If all conditions are equations, the sum of what they ask for.
    fn sum_of_operands(&mut self, conditions: &[Condition]) -> Built<Option<Form>> {
        let mut total = Form::default();
        for condition in conditions {
            let Condition::Compare(Comparison::Eq, operand) = condition else { return Ok(None) };
            total.add(self.value(operand)?, 1);
        }
        Ok(Some(total))
    }

    pub(super) fn bin_packing(&mut self, rule: &BinPacking) -> Built {
        let bins = self.values(&rule.bins)?;
        let numbered: Vec<(Value, &Condition)> = match &rule.loads {
            Loads::Each(condition) => self.by_value(&bins)?.into_iter().map(|(bin, _)| (bin, condition)).collect(),
            Loads::ByBin { start, conditions } => (*start..).zip(conditions).collect(),
        };
        if let Loads::Each(Condition::Compare(_, operand)) = &rule.loads {
            self.value(operand)?;
        }
        for &(number, condition) in &numbered {
            self.builder.check_room(0)?;
            let lits: Vec<Lit> = bins.iter().map(|&bin| self.builder.equals(bin, number)).collect();
            let mut load = Form::default();
            lits.iter().zip(&rule.sizes).for_each(|(&lit, &size)| load.add(self.builder.indicator(lit), size.into()));
            let suits_empty_bin = matches!(condition, Condition::Compare(Comparison::Le, Expr::Const(0..)));
            let mut guard = self.guard;
            if matches!(rule.loads, Loads::Each(_)) && !suits_empty_bin {
                let is_used = self.builder.any(lits);
                guard = self.builder.all(vec![guard, is_used]);
            }
            self.meet(load, condition, guard)?;
        }
        let (low, high) = self.hull(&bins);
        let are_all_named =
            numbered.first().zip(numbered.last()).is_some_and(|(first, last)| first.0 <= low && high <= last.0);
        if let Loads::ByBin { conditions, .. } = &rule.loads
            && let Some(total) = self.sum_of_operands(conditions)?.filter(|_| are_all_named)
        {
            self.compare(total.plus(-rule.sizes.iter().sum::<Value>()), Comparison::Eq, self.guard)?;
        }
        Ok(())
    }

    pub(super) fn n_values(&mut self, rule: &NValues) -> Built {
        let terms = self.values(&rule.terms)?;
        let count = self.distinct_values(&terms, &rule.except)?;
        self.meet(count.into(), &rule.condition, self.guard)
    }

    /// Counts the terms that equal no earlier one.
    fn distinct_by_pairs(&mut self, terms: &[View]) -> Built<View> {
        let is_new = |place: usize| self.is_among(terms[place], &terms[..place]).map(|lit| !lit);
        let lits: Vec<Lit> = (0..terms.len()).map(is_new).collect::<Built<_>>()?;
        let form = self.count_of(lits);
        self.total(&form)
    }

    /// The number of different values among the terms.
    pub(super) fn distinct_values(&mut self, terms: &[View], except: &[Value]) -> Built<View> {
        let values = terms.iter().fold(0, |sum: usize, &term| sum.saturating_add(self.builder.size(term)));
        if except.is_empty() && are_few(terms.len(), values) {
            return self.distinct_by_pairs(terms);
        }
        let count = match self.by_value(terms) {
            Ok(values) => {
                let counted = values.into_iter().filter(|(value, _)| !except.contains(value));
                let used: Vec<Lit> =
                    counted.map(|(_, takers)| self.builder.any(takers.iter().map(|it| it.1).collect())).collect();
                let form = self.count_of(used);
                self.total(&form)?
            }
            Err(TooLarge) => {
                let count = self.builder.auxiliary(0, terms.len() as i128)?;
                let sides = both_sides(&[terms, &[count]].concat());
                let distinct = DistinctValues::counting(terms, except, count, &mut self.builder.trail);
                self.builder.post(Box::new(distinct), Priority::Costly, Lit::TRUE, sides);
                count
            }
        };
        let least = Value::from(except.is_empty() && !terms.is_empty());
        self.demand(vec![count.at_least(least), count.at_most(terms.len() as Value)], Lit::TRUE);
        Ok(count)
    }
}
