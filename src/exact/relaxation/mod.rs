//! The linear relaxation of an engine's problem. It bounds the objective, removes values by their reduced costs, and
//! suggests values. The simplex only proposes multipliers; what is inferred follows from a `Certificate`.

mod basis;
mod certificate;
mod linearisation;
mod matrix;
mod presolve;
mod rows;
mod simplex;
#[cfg(test)]
mod tests;

pub use linearisation::Linearisation;

use super::Pruned;
use super::engine::{Bounds, Engine, Lit, Side, Trail, Var, View};
use crate::kernel::Work;
use crate::model::Value;
use certificate::Certificate;
use matrix::Matrix;
use presolve::Program;
use simplex::{Ending, Simplex};
use std::sync::Arc;

/// Collecting, hashing and substituting a term takes about this much work.
const WORK_PER_TERM: Work = 60;
/// A value this near a whole number counts as whole.
const WHOLE: f64 = 1e-4;
/// The simplex stops this far above the objective's limit, which is more than its perturbation can account for.
const CUTOFF_MARGIN: f64 = 0.25;

#[derive(Clone)]
pub struct Relaxation {
    program: Arc<Program>,
    /// By column: the first lower bound, from which it counts.
    origins: Arc<[Value]>,
    objective: View,
    simplex: Simplex,
    /// By column: its value and its reduced cost before any decision.
    root: Arc<[(f64, f64)]>,
}

impl Relaxation {
    /// For a settled engine with nothing assumed. `None` if the objective is constant or too large.
    pub fn new(engine: &Engine, objective: View, work: &mut Work) -> Option<Self> {
        let mut linearisation = Linearisation::new(engine);
        engine.linearise(&mut linearisation);
        let objective_side = View { scale: 1, offset: 0, ..objective };
        let (terms, constant) = linearisation.shifted(&objective_side.into())?;
        let program = presolve::presolve(&linearisation.rows, terms, constant);
        *work += WORK_PER_TERM * program.as_ref().map_or(linearisation.rows.offered, |it| it.effort) as Work;
        let (program, trail) = (Arc::new(program?), engine.trail());
        let matrix = Arc::new(Matrix::new(&program));
        let limits = program.limits.iter().zip(&matrix.row_scales).map(|(limits, by)| limits.map(|it| it as f64 / by));
        let bounds = program.widths.iter().map(|_| [0.0, 1.0]).chain(limits).collect();
        let origins = program.variables.iter().map(|&it| trail.side_low(Side::of(it as Var))).collect();
        Some(Self { simplex: Simplex::new(matrix, bounds, work), program, origins, objective, root: Arc::new([]) })
    }

    /// Works on the problem as a whole until `limit`. Returns a bound on the objective, and whether it is the last.
    /// The bound is the greatest number if there is no solution.
    pub fn solve_root(&mut self, limit: Work, work: &mut Work) -> (Option<Value>, bool) {
        let ending = self.simplex.solve(f64::INFINITY, limit, work);
        let (is_over, widest) = (ending.is_some(), |column: usize| [0, self.program.widths[column]]);
        if let Some(Ending::Infeasible(ray)) = ending
            && Certificate::new(&self.program, &self.simplex.matrix, &ray, false, work)
                .is_some_and(|it| it.least(widest) > 0)
        {
            return (Some(Value::MAX), true);
        }
        if is_over {
            let pairs = self.simplex.values.iter().copied().zip(self.simplex.reduced_costs.iter().copied());
            self.root = pairs.take(self.origins.len()).collect();
        }
        let certificate = Certificate::new(&self.program, &self.simplex.matrix, &self.simplex.duals(), true, work);
        let least = certificate.map(|it| self.bound(&it, it.least(widest)));
        (least.map(|lit| self.objective.scale * lit.bound + self.objective.offset), is_over)
    }

    /// What a certificate whose right side is at least `least` says of the objective.
    fn bound(&self, certificate: &Certificate, least: Value) -> Lit {
        let most =
            self.program.costs.iter().zip(&self.program.widths).map(|(cost, width)| cost.abs() * width).sum::<Value>();
        let costs = (-(-least).div_euclid(certificate.scale)).clamp(-most, most);
        self.objective.side.at_least((self.program.constant + i128::from(costs)) as Value)
    }

    fn bounds(&self, column: usize, bounds: &impl Bounds) -> [Value; 2] {
        let side = Side::of(self.program.variables[column] as Var);
        [bounds.side_low(side) - self.origins[column], bounds.side_high(side) - self.origins[column]]
    }

    /// Gives the simplex the trail's bounds.
    pub fn load(&mut self, trail: &mut Trail) {
        for (column, &width) in self.program.widths.iter().enumerate() {
            // The objective's own bounds would only hide the bound that is sought.
            if self.program.variables[column] as Var != self.objective.variable() {
                let bounds = self.bounds(column, trail).map(|bound| bound as f64 / width as f64);
                self.simplex.set_bounds(column, bounds, &mut trail.work);
            }
        }
        trail.work += 8 * self.origins.len() as Work;
    }

    /// Solves it under the bounds that were loaded, and infers what follows. `None` if the work reaches `limit` first.
    pub fn propagate(&mut self, trail: &mut Trail, limit: Work) -> Option<Pruned> {
        let allowed = i128::from(trail.side_high(self.objective.side)) - self.program.constant;
        let cutoff = (allowed as f64 + CUTOFF_MARGIN) / self.simplex.matrix.cost_scale;
        let (multipliers, has_costs) = match self.simplex.solve(cutoff, limit, &mut trail.work)? {
            Ending::Infeasible(ray) => (ray, false),
            Ending::Solved | Ending::Stalled => (self.simplex.duals(), true),
        };
        let certificate =
            Certificate::new(&self.program, &self.simplex.matrix, &multipliers, has_costs, &mut trail.work);
        Some(certificate.map_or(Ok(()), |it| self.infer(&it, allowed, trail)))
    }

    /// The costs may come to `allowed` at most.
    fn infer(&self, certificate: &Certificate, allowed: i128, trail: &mut Trail) -> Pruned {
        let least = certificate.least(|column| self.bounds(column, trail));
        let slack = (i128::from(certificate.scale) * allowed - i128::from(least))
            .clamp(Value::MIN.into(), Value::MAX.into()) as Value;
        trail.work += 10 * self.origins.len() as Work;
        if slack < 0 {
            let reason = self.reason(certificate, -(slack + 1), trail);
            return trail.fail(&reason);
        }
        let (mut inferred, mut spare) = (Vec::new(), Value::MAX);
        for (column, &coefficient) in certificate.coefficients.iter().enumerate() {
            let side = self.rising_side(column, coefficient);
            let (low, rate) = (trail.side_low(side), coefficient.abs());
            if rate * (trail.side_high(side) - low) > slack {
                inferred.push(side.at_most(low + slack / rate));
                spare = spare.min(rate - 1 - slack % rate);
            }
        }
        if trail.is_undecided() && certificate.scale > 0 {
            inferred.push(self.bound(certificate, least));
        }
        let reason = if inferred.is_empty() { Vec::new() } else { self.reason(certificate, spare, trail) };
        let reason = trail.list(&reason);
        inferred.into_iter().try_for_each(|lit| trail.infer_listed(lit, reason))
    }

    fn rising_side(&self, column: usize, coefficient: Value) -> Side {
        let side = Side::of(self.program.variables[column] as Var);
        if coefficient < 0 { -side } else { side }
    }

    /// The bounds that the certificate's least value rests on, without those that together add no more than `spare`.
    fn reason(&self, certificate: &Certificate, mut spare: Value, trail: &mut Trail) -> Vec<Lit> {
        let (mut gains, base) = (Vec::new(), trail.undecided());
        for (column, &coefficient) in certificate.coefficients.iter().enumerate().filter(|it| *it.1 != 0) {
            let side = self.rising_side(column, coefficient);
            let gain = coefficient.abs() * (trail.side_low(side) - base.side_low(side));
            gains.extend((gain > 0).then_some((gain, Value::from(side.0))));
        }
        gains.sort_unstable();
        trail.work += (5 * self.origins.len() + 40 * gains.len()) as Work;
        let is_spared = |gain: &&(Value, Value)| {
            spare -= gain.0;
            spare >= 0
        };
        let sides = gains.iter().skip_while(is_spared).map(|gain| Side(gain.1 as u32)).chain([-self.objective.side]);
        sides.map(|side| side.at_least(trail.side_low(side))).collect()
    }

    /// A variable's value in the last solution, unless it was substituted.
    pub fn value(&self, variable: Var) -> Option<f64> {
        let column = self.program.columns[variable]? as usize;
        Some(self.origins[column] as f64 + self.simplex.values[column] * self.program.widths[column] as f64)
    }

    /// Whether the last solution still stands under a new bound.
    pub fn survives(&self, lit: Lit) -> bool {
        let is_within = |value: f64| lit.side.sign() as f64 * value + WHOLE >= lit.bound as f64;
        lit.side != -self.objective.side && self.value(lit.side.variable()).is_none_or(is_within)
    }

    /// The variables whose values in the last solution are not whole, with those values.
    pub fn fractions(&self) -> impl Iterator<Item = (Var, f64)> {
        let valued = self.simplex.basic_columns().iter().map(|&column| self.program.variables[column as usize] as Var);
        valued.filter_map(|it| Some((it, self.value(it)?))).filter(|it| (it.1 - it.1.round()).abs() > WHOLE)
    }

    /// What leaving this value adds to the bound at the root: 0 if the root's solution has another.
    pub fn regret(&self, variable: Var, value: Value) -> Option<f64> {
        let column = self.program.columns[variable]? as usize;
        let (&(share, reduced_cost), width) = (self.root.get(column)?, self.program.widths[column] as f64);
        let agrees = ((value - self.origins[column]) as f64 - share * width).abs() < WHOLE;
        Some(if agrees { reduced_cost.abs() / width } else { 0.0 })
    }
}
