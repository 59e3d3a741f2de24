//! Linear forms, and the cheapest way to state an inequality: a bound, a clause, an at-most-one, a difference or a sum.

use super::builder::{ENTRY_BYTES, narrow};
use super::difference::Difference;
use super::linear::{Linear, Term};
use super::{Bounds, Builder, Built, Lit, Side, TooLarge, Var, View};
use crate::kernel::bits;
use crate::model::Value;
use rustc_hash::FxHashSet;
use std::ops::{Neg, Sub};

/// A sum of multiples of variables, and a constant. It is held in 128 bits until it is known to fit the engine.
#[derive(Clone, Debug, Default)]
pub struct Form {
    pub terms: Vec<(Side, i128)>,
    pub constant: i128,
}

impl Form {
    pub fn add(&mut self, view: View, coefficient: i128) {
        self.terms.push((view.side, coefficient.saturating_mul(view.scale.into())));
        self.constant = self.constant.saturating_add(coefficient.saturating_mul(view.offset.into()));
    }

    pub fn plus(mut self, constant: Value) -> Self {
        self.constant = self.constant.saturating_add(constant.into());
        self
    }

    pub fn sum(views: impl IntoIterator<Item = View>) -> Self {
        let mut form = Self::default();
        views.into_iter().for_each(|view| form.add(view, 1));
        form
    }
}

impl From<View> for Form {
    fn from(view: View) -> Self {
        Self::sum([view])
    }
}

impl Neg for Form {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.0 = -term.0);
        Self { constant: self.constant.saturating_neg(), ..self }
    }
}

impl<T: Into<Form>> Sub<T> for Form {
    type Output = Self;

    fn sub(mut self, other: T) -> Self {
        let other = other.into().neg();
        self.terms.extend(other.terms);
        Self { constant: self.constant.saturating_add(other.constant), ..self }
    }
}

/// A form with one positive term for each open variable, and its range.
struct Reduced {
    terms: Vec<Term>,
    constant: Value,
    low: Value,
    high: Value,
}

impl Reduced {
    fn divisor(&self) -> Value {
        self.terms.iter().fold(0, |divisor, term| greatest_common_divisor(divisor, term.coefficient)).max(1)
    }
}

fn greatest_common_divisor(a: Value, b: Value) -> Value {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Builder {
    /// Fails unless every partial sum stays within the engine's numbers.
    fn reduce(&mut self, form: &Form) -> Built<Reduced> {
        self.trail.work += 60 + 30 * form.terms.len() as u64;
        let mut order: Vec<u64> =
            (0..).zip(&form.terms).map(|(place, term)| u64::from(term.0.0) << 32 | place).collect();
        order.sort_unstable();
        let (mut terms, mut constant, mut size) = (Vec::new(), i128::from(narrow(form.constant)?), 0);
        let (mut least, mut spans) = (0, 0);
        for run in order.chunk_by(|a, b| a >> 33 == b >> 33) {
            let mut total = 0;
            for (side, coefficient) in run.iter().map(|&key| form.terms[key as u32 as usize]) {
                total += i128::from(narrow(coefficient)? * side.sign());
            }
            let side = Side::of((run[0] >> 33) as usize);
            let (side, coefficient) = if total < 0 { (-side, narrow(-total)?) } else { (side, narrow(total)?) };
            let times = |value: Value| i128::from(coefficient) * i128::from(value);
            let (low, high) = (times(self.trail.side_low(side)), times(self.trail.side_high(side)));
            size = i128::from(narrow(size + low.abs().max(high.abs()))?);
            if low == high {
                constant += low;
            } else {
                terms.push(Term { side, coefficient, span: (high - low) as Value });
                (least, spans) = (least + low, spans + high - low);
            }
        }
        let (low, high) = (narrow(constant + least)?, narrow(constant + least + spans)?);
        Ok(Reduced { terms, constant: narrow(constant)?, low, high })
    }

    /// The least and the greatest value of a form.
    pub fn range(&mut self, form: &Form) -> Built<(Value, Value)> {
        self.reduce(form).map(|reduced| (reduced.low, reduced.high))
    }

    /// The form as views that add up to it, with the constant in the last.
    pub fn views(&mut self, form: &Form) -> Built<Vec<View>> {
        let Reduced { terms, constant, .. } = self.reduce(form)?;
        let mut views: Vec<_> =
            terms.iter().map(|term| View { side: term.side, scale: term.coefficient, offset: 0 }).collect();
        let last = views.pop().unwrap_or(View::constant(0));
        views.push(last.plus(constant));
        Ok(views)
    }

    /// If the guard is true, the form is at most 0.
    pub fn at_most_zero(&mut self, form: &Form, guard: Lit) -> Built {
        let reduced = self.reduce(form)?;
        if reduced.high <= 0 || self.trail.is_false(guard) {
            return Ok(());
        }
        if reduced.low > 0 {
            self.clause([!guard]);
            return Ok(());
        }
        let (divisor, Reduced { mut terms, constant, low, high }) = (reduced.divisor(), reduced);
        let is_boolean = |term: &Term| term.span == term.coefficient;
        let is_unguarded = self.trail.is_true(guard);
        let at_high = |term: &Term| term.side.at_least(self.trail.side_high(term.side));
        // A term one step below its highest value then satisfies the inequality alone.
        if terms.iter().all(|term| term.coefficient >= high) {
            let lits: Vec<Lit> = terms.iter().map(|term| !at_high(term)).chain([!guard]).collect();
            self.clause(lits);
        } else if is_unguarded && terms.iter().all(|term| is_boolean(term) && term.span <= -low && 2 * term.span > -low)
        {
            self.at_most_one(terms.iter().map(at_high).collect(), guard)?;
        } else if let Some(switch) = terms.iter().position(|term| is_boolean(term) && term.span >= high)
            && is_unguarded
            && terms.len() <= 3
        {
            // A "big M": the Boolean switches the rest on.
            let switch = terms.swap_remove(switch);
            let (guard, value) = (at_high(&switch), switch.coefficient * self.trail.side_high(switch.side));
            let terms = terms.iter().map(|term| (term.side, term.coefficient.into())).collect();
            self.at_most_zero(&Form { terms, constant: i128::from(constant) + i128::from(value) }, guard)?;
        } else {
            terms
                .iter_mut()
                .for_each(|term| (term.coefficient, term.span) = (term.coefficient / divisor, term.span / divisor));
            self.add_inequality(terms, (-constant).div_euclid(divisor), guard)?;
        }
        Ok(())
    }

    fn add_inequality(&mut self, mut terms: Vec<Term>, limit: Value, guard: Lit) -> Built {
        let (guard, bytes) =
            (if self.trail.is_true(guard) { Lit::TRUE } else { guard }, 64 + 3 * ENTRY_BYTES * terms.len());
        self.check_room(bytes)?;
        self.take(bytes);
        match terms[..] {
            [term] => self.clause([!guard, term.side.at_most(limit)]),
            [first, second] if first.coefficient == second.coefficient => {
                self.differences.push(Difference { from: first.side, to: -second.side, distance: -limit, guard })
            }
            _ => {
                terms.sort_unstable_by_key(|term| (-term.span, term.side));
                let open = self.trail.add_cells(bits::full(terms.len()));
                self.linears.push(Linear { terms, limit, guard, open });
            }
        }
        Ok(())
    }

    /// The sums that keep one of these sides from falling, each with its place and as a form that is at most 0.
    pub fn sums_under(&self, sides: &[Side]) -> Vec<(usize, Form)> {
        let sides: FxHashSet<Side> = sides.iter().map(|&side| -side).collect();
        let is_under = |it: &Linear| it.guard == Lit::TRUE && it.terms.iter().any(|term| sides.contains(&term.side));
        let form = |linear: &Linear| Form {
            terms: linear.terms.iter().map(|term| (term.side, term.coefficient.into())).collect(),
            constant: (-linear.limit).into(),
        };
        self.linears.iter().enumerate().filter(|it| is_under(it.1)).map(|(place, it)| (place, form(it))).collect()
    }

    /// By variable: the sum of its spans in the sums without `except`, each as a multiple of the median span there;
    /// and the number of those sums.
    pub fn weights_in_sums(&self, except: Var) -> Vec<(f32, f32)> {
        let mut weights = vec![(0.0, 0.0); self.trail.variables()];
        let sums = self.linears.iter().map(|linear| &linear.terms);
        for terms in sums.filter(|terms| terms.iter().all(|term| term.side.variable() != except)) {
            for term in terms {
                let (weight, count) = &mut weights[term.side.variable()];
                (*weight, *count) = (*weight + term.span as f32 / terms[terms.len() / 2].span as f32, *count + 1.0);
            }
        }
        weights
    }

    /// For a sum that other constraints imply. The last sum takes its place.
    pub fn drop_sum(&mut self, place: usize) {
        self.replaced.push(self.linears.swap_remove(place));
    }

    /// Literals of which at most one is true, each list with whether one must be.
    pub fn exclusive_groups(&self) -> impl Iterator<Item = (&[Lit], bool)> {
        (0..self.at_most_one.len()).map(|it| (&self.at_most_one[it], self.exactly_one.binary_search(&it).is_ok()))
    }

    pub fn equal_zero(&mut self, form: &Form, guard: Lit) -> Built {
        let (group, clause) = (self.at_most_one.len(), self.clauses.len());
        self.at_most_zero(form, guard)?;
        self.at_most_zero(&-form.clone(), guard)?;
        if group < self.at_most_one.len() && clause < self.clauses.len() {
            let members: FxHashSet<&Lit> = self.at_most_one[group].iter().collect();
            self.exactly_one.extend(self.clauses[clause].iter().all(|lit| members.contains(lit)).then_some(group));
        }
        Ok(())
    }

    /// If the guard is true, `first ≤ second`.
    pub fn order(&mut self, first: View, second: View, guard: Lit) -> Built {
        self.at_most_zero(&(Form::from(first) - second), guard)
    }

    /// A literal that is true exactly where the form is at most 0.
    pub fn is_at_most_zero(&mut self, form: &Form) -> Built<Lit> {
        let reduced = self.reduce(form)?;
        if reduced.high <= 0 || reduced.low > 0 {
            return Ok(if reduced.high <= 0 { Lit::TRUE } else { Lit::FALSE });
        }
        let (divisor, sign) = (reduced.divisor(), reduced.terms[0].side.sign());
        let limit = (-reduced.constant).div_euclid(divisor);
        if let [term] = reduced.terms[..] {
            return Ok(term.side.at_most(limit));
        }
        // An inequality and its negation share one literal.
        let terms = reduced.terms.iter();
        let key = terms
            .flat_map(|term| [term.side.variable() as Value, sign * term.side.sign() * term.coefficient / divisor]);
        let key: Vec<Value> = key.chain([if sign == 1 { limit } else { -limit - 1 }]).collect();
        let signed = |lit: Lit| if sign == 1 { lit } else { !lit };
        if let Some(&lit) = self.inequality_lits.get(&key) {
            return Ok(signed(lit));
        }
        let lit = self.boolean();
        self.at_most_zero(form, lit)?;
        self.at_most_zero(&(-form.clone()).plus(1), !lit)?;
        self.inequality_lits.insert(key, signed(lit));
        Ok(lit)
    }

    /// A literal that implies that the form is at most 0 (half reification).
    pub fn implies_at_most_zero(&mut self, form: &Form) -> Built<Lit> {
        let reduced = self.reduce(form)?;
        if reduced.terms.len() < 2 || reduced.high <= 0 || reduced.low > 0 {
            return self.is_at_most_zero(form);
        }
        let lit = self.boolean();
        self.at_most_zero(form, lit).map(|()| lit)
    }

    pub fn at_most_one(&mut self, mut lits: Vec<Lit>, guard: Lit) -> Built {
        lits.retain(|&lit| !self.trail.is_false(lit));
        if lits.len() < 2 {
            return Ok(());
        }
        if !self.trail.is_true(guard) {
            let indicators: Vec<View> = lits.into_iter().map(|lit| self.indicator(lit)).collect();
            return self.at_most_zero(&Form::sum(indicators).plus(-1), guard);
        }
        if let Some(place) = lits.iter().position(|&lit| self.trail.is_true(lit)) {
            lits.swap_remove(place);
            lits.into_iter().for_each(|lit| self.clause([!lit]));
            return Ok(());
        }
        self.check_room(2 * ENTRY_BYTES * lits.len()).map_err(|_| TooLarge)?;
        self.take(2 * ENTRY_BYTES * lits.len());
        self.at_most_one.push(lits);
        Ok(())
    }
}
