//! Binary relations that depend only on the difference of two values, and so need no table.
//! Allen relations, queens, frequency distances and job-shop precedences are all of this kind.

use super::{Interpreter, false_runs};
use crate::model::{AllenSet, Domain, Expr, Gene, Interval, Op, Value, VarId};
use std::ops::Range;

/// A relation with more stretches than this is better off as a table.
const MOST_STRETCHES: usize = 12;
const FAR: Value = 1 << 60;

/// The forbidden values of own − other: stretches with both ends included, ascending, none touching the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Differences(Vec<(Value, Value)>);

impl Differences {
    pub fn zero() -> Self {
        Self(vec![(0, 0)])
    }

    /// The differences of start times at which none of the relations holds.
    pub fn temporal(own_duration: Value, relations: AllenSet, other_duration: Value) -> Self {
        let end_points_meet = [-own_duration, 0, other_duration - own_duration, other_duration];
        let mut cuts: Vec<_> = end_points_meet.into_iter().flat_map(|at| [at, at + 1]).chain([-FAR, FAR]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut differences = Self::default();
        for stretch in cuts.windows(2) {
            if !relations.holds((stretch[0], stretch[0] + own_duration), (0, other_duration)) {
                differences.push(stretch[0], stretch[1] - 1);
            }
        }
        differences
    }

    /// The differences at which an expression over two variables fails, if nothing else about them matters.
    pub fn of_expression(
        expr: &Expr,
        own: VarId,
        domains: [&Domain; 2],
        interpreter: &mut Interpreter,
    ) -> Option<Self> {
        // Small values and slopes keep the shift of `other` to 0, below, far from overflow.
        let is_small = |domain: &&Domain| domain.first().abs().max(domain.last().abs()) < 1 << 31;
        if !domains.iter().all(is_small) || !expr.is_total() || slope(expr)? != 0 {
            return None;
        }
        let (mut differences, mut verdicts) = (Self::default(), 0);
        let too_many = 128 * MOST_STRETCHES;
        let mut verdict = |low, high| {
            verdicts += 1;
            let bounds_of = |variable| if variable == own { Interval::new(low, high) } else { Interval::point(0) };
            if verdicts > too_many {
                Some(true)
            } else if low == high {
                Some(interpreter.holds(expr, &|variable| bounds_of(variable).low))
            } else {
                interpreter.verdict(expr, true, &bounds_of)
            }
        };
        let (least, most) = (domains[0].first() - domains[1].last(), domains[0].last() - domains[1].first());
        false_runs(least, most, &mut verdict, &mut |low, high| differences.push(low, high));
        (verdicts <= too_many && differences.0.len() <= MOST_STRETCHES).then_some(differences)
    }

    pub fn stretches(&self) -> &[(Value, Value)] {
        &self.0
    }

    fn push(&mut self, low: Value, high: Value) {
        match self.0.last_mut() {
            Some(last) if last.1 + 1 == low => last.1 = high,
            _ => self.0.push((low, high)),
        }
    }

    /// The same relation, seen from the other variable.
    pub fn reversed(&self) -> Self {
        Self(self.0.iter().rev().map(|&(low, high)| (-high, -low)).collect())
    }
}

/// How much the expression grows when both variables grow by 1; `None` if that depends on their values.
fn slope(expr: &Expr) -> Option<Value> {
    let (op, operands) = match expr {
        Expr::Const(_) => return Some(0),
        Expr::Var(_) => return Some(1),
        Expr::Lookup(position, _) => return slope(position).filter(|&slope| slope == 0),
        Expr::Apply(op, operands) => (op, operands),
    };
    let slopes: Vec<_> = operands.iter().map(slope).collect::<Option<_>>()?;
    let common = slopes.first().copied().filter(|first| slopes.iter().all(|slope| slope == first));
    let slope = match (op, operands.as_slice()) {
        (Op::Add, _) => slopes.iter().sum(),
        (Op::Sub, _) => slopes[0] - slopes[1],
        (Op::Neg, _) => -slopes[0],
        (Op::Mul, [Expr::Const(factor), _] | [_, Expr::Const(factor)]) => factor.checked_mul(slopes[0] + slopes[1])?,
        (Op::Min | Op::Max, _) => common?,
        (Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne | Op::In | Op::Dist, _) => common.map(|_| 0)?,
        _ => common.filter(|&slope| slope == 0)?,
    };
    (slope.unsigned_abs() < 1 << 20).then_some(slope)
}

/// Forbidden differences, laid over two domains.
#[derive(Clone, Debug)]
pub struct Gaps {
    stretches: Box<[(Value, Value)]>,
    own_size: usize,
    /// Own and other. Absent where both have one step, since the stretches are then differences of genes.
    domains: Option<Box<[Domain; 2]>>,
}

impl Gaps {
    pub fn new(differences: &Differences, own: &Domain, other: &Domain) -> Self {
        let own_size = own.size();
        let Some(step) = own.step().filter(|&step| other.step() == Some(step)) else {
            let domains = Some(Box::new([own.clone(), other.clone()]));
            return Self { stretches: differences.0.as_slice().into(), own_size, domains };
        };
        let offset = own.first() - other.first();
        let in_genes =
            |&(low, high): &(Value, Value)| (-(offset - low).div_euclid(step), (high - offset).div_euclid(step));
        let stretches = differences.0.iter().map(in_genes).filter(|(low, high)| low <= high).collect();
        Self { stretches, own_size, domains: None }
    }

    #[inline]
    pub fn forbids(&self, own: Gene, other: Gene) -> bool {
        let difference = match &self.domains {
            None => Value::from(own) - Value::from(other),
            Some(domains) => domains[0].value(own) - domains[1].value(other),
        };
        self.stretches.iter().fold(false, |found, &(low, high)| found | ((low <= difference) & (difference <= high)))
    }

    /// The forbidden differences of genes, unless the domains have different steps.
    pub fn of_genes(&self) -> Option<&[(Value, Value)]> {
        self.domains.is_none().then_some(&self.stretches)
    }

    /// The own genes that `other` forbids, as ascending ranges, some of which may be empty.
    #[inline]
    pub fn runs(&self, other: Gene) -> impl Iterator<Item = Range<usize>> + '_ {
        let below = move |difference: Value| match &self.domains {
            None => (Value::from(other) + difference).clamp(0, self.own_size as Value) as usize,
            Some(domains) => domains[0].count_below(domains[1].value(other) + difference),
        };
        self.stretches.iter().map(move |&(low, high)| below(low)..below(high + 1))
    }

    /// No gene of the other variable forbids more own genes than this.
    pub fn most_forbidden(&self) -> usize {
        let width = self.stretches.iter().fold(0, |sum: Value, (low, high)| sum.saturating_add(high - low + 1));
        width.min(self.own_size as Value) as usize
    }
}
