//! All different. The degree is the number of terms that would have to change.

use super::Scratch;
use super::term::{Term, terms_by_position};
use crate::kernel::{Candidates, Interpreter, Jagged};
use crate::model::{Domain, Expr, Gene, Interval, Value, VarId};

/// Values are counted in an array, which may be this long.
const WIDEST_SPAN: Value = 1 << 22;

pub struct Distinct {
    terms: Vec<Term>,
    except: Vec<Value>,
    by_position: Jagged<u32>,
    values: Interval,
}

impl Distinct {
    /// Bounds on the values of all terms, if they lie close enough to be counted in an array.
    pub fn span(terms: &[Expr], domains: &[Domain], interpreter: &mut Interpreter) -> Option<Interval> {
        let hull = terms.iter().map(|term| interpreter.range(term, domains)).reduce(Interval::hull)?;
        (hull.high - hull.low < WIDEST_SPAN).then_some(hull)
    }

    pub fn new(
        terms: &[Expr],
        except: &[Value],
        scope: &[VarId],
        domains: &[Domain],
        interpreter: &mut Interpreter,
    ) -> Option<Self> {
        let values = Self::span(terms, domains, interpreter)?;
        let terms: Vec<_> = terms.iter().map(|term| Term::new(term, 1, domains, interpreter)).collect();
        let by_position = terms_by_position(&terms, scope);
        terms.iter().all(Term::is_total).then(|| Self { terms, except: except.to_vec(), by_position, values })
    }

    pub fn clashes(&self, domains: &[Domain], genes: &[Gene], scratch: &mut Scratch) -> u64 {
        let clashes = self.enter(0..self.terms.len(), domains, genes, scratch);
        leave(0, scratch);
        clashes
    }

    pub fn degrees(
        &self,
        (position, variable): (usize, VarId),
        domains: &[Domain],
        genes: &mut [Gene],
        scratch: &mut Scratch,
        candidates: Candidates,
        degrees: &mut [u64],
    ) {
        let moving = &self.by_position[position];
        let staying = (0..self.terms.len()).filter(|&term| moving.binary_search(&(term as u32)).is_err());
        let fixed_clashes = self.enter(staying, domains, genes, scratch);
        let entered = scratch.slots.len();
        for (place, degree) in degrees.iter_mut().enumerate() {
            genes[variable] = candidates.gene(place);
            *degree = fixed_clashes + self.enter(moving.iter().map(|&term| term as usize), domains, genes, scratch);
            leave(entered, scratch);
        }
        leave(0, scratch);
    }

    pub fn blame(&self, domains: &[Domain], genes: &[Gene], scratch: &mut Scratch, visit: &mut dyn FnMut(VarId)) {
        self.enter(0..self.terms.len(), domains, genes, scratch);
        for term in &self.terms {
            if scratch.counts[(term.value(domains, genes, &mut scratch.interpreter) - self.values.low) as usize] > 1 {
                term.for_each_variable(&mut *visit);
            }
        }
        leave(0, scratch);
    }

    /// Visits genes of other variables that would clash with the one at `position`. Only plain terms are followed.
    pub fn for_each_clash(
        &self,
        position: usize,
        domains: &[Domain],
        genes: &[Gene],
        mut visit: impl FnMut(VarId, Gene),
    ) {
        let plain = |term: &Term| {
            if let Term::Affine { variable, offset, .. } = *term { Some((variable, offset)) } else { None }
        };
        for (variable, offset) in
            self.by_position[position].iter().filter_map(|&term| plain(&self.terms[term as usize]))
        {
            let value = domains[variable].value(genes[variable]) + offset;
            for (other, offset) in self.terms.iter().filter_map(plain).filter(|_| !self.except.contains(&value)) {
                if let Some(gene) = domains[other].gene(value - offset) {
                    visit(other, gene);
                }
            }
        }
    }

    /// Counts the terms' values in, and returns how many of them were taken already.
    #[inline]
    fn enter(
        &self,
        terms: impl Iterator<Item = usize>,
        domains: &[Domain],
        genes: &[Gene],
        scratch: &mut Scratch,
    ) -> u64 {
        let span = (self.values.high - self.values.low + 1) as usize;
        if scratch.counts.len() < span {
            scratch.counts.resize(span, 0);
        }
        let mut clashes = 0;
        for term in terms {
            let value = self.terms[term].value(domains, genes, &mut scratch.interpreter);
            if !self.except.contains(&value) {
                let slot = (value - self.values.low) as usize;
                clashes += u64::from(scratch.counts[slot] > 0);
                scratch.counts[slot] += 1;
                scratch.slots.push(slot);
            }
        }
        clashes
    }
}

/// Counts out all but the first `kept` values.
#[inline]
fn leave(kept: usize, scratch: &mut Scratch) {
    scratch.slots[kept..].iter().for_each(|&slot| scratch.counts[slot] -= 1);
    scratch.slots.truncate(kept);
}
