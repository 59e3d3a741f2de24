//! One member of a sum or of an all-different, in the form that is quickest to evaluate.

use crate::kernel::{Interpreter, Jagged, Work};
use crate::model::{Domain, Expr, Gene, Op, Value, VarId};
use rustc_hash::FxHashMap;

/// A function of one variable is tabulated up to this many values.
const LARGEST_MAP: usize = 256;

#[derive(Clone, Debug)]
pub enum Term {
    /// The scale is not 0.
    Affine {
        variable: VarId,
        scale: Value,
        offset: Value,
    },
    /// `scale` if the variable has this gene, else 0.
    Indicator {
        variable: VarId,
        gene: Gene,
        scale: Value,
    },
    /// One value for each gene.
    Mapped {
        variable: VarId,
        values: Box<[Value]>,
    },
    Compound {
        expr: Expr,
        scale: Value,
    },
}

impl Term {
    /// `scale` times `expr`. The caller has made sure that the product cannot overflow.
    pub fn new(expr: &Expr, scale: Value, domains: &[Domain], interpreter: &mut Interpreter) -> Term {
        Self::simple(expr, scale, domains)
            .or_else(|| Self::mapped(expr, scale, domains, interpreter))
            .unwrap_or_else(|| Term::Compound { expr: expr.clone(), scale })
    }

    fn simple(expr: &Expr, scale: Value, domains: &[Domain]) -> Option<Term> {
        use Expr::{Apply, Const, Var};
        let affine = |variable, offset| Some(Term::Affine { variable, scale, offset: scale.checked_mul(offset)? });
        match expr {
            Var(variable) => affine(*variable, 0),
            Apply(op, operands) => match (op, operands.as_slice()) {
                (Op::Add, [Var(variable), Const(offset)] | [Const(offset), Var(variable)]) if scale == 1 => {
                    affine(*variable, *offset)
                }
                (Op::Sub, [Var(variable), Const(offset)]) if scale == 1 => affine(*variable, -offset),
                (Op::Eq | Op::In, [Var(variable), Const(value)] | [Const(value), Var(variable)]) => {
                    Some(Term::Indicator { variable: *variable, gene: domains[*variable].gene(*value)?, scale })
                }
                _ => None,
            },
            Const(_) | Expr::Lookup(..) => None,
        }
    }

    fn mapped(expr: &Expr, scale: Value, domains: &[Domain], interpreter: &mut Interpreter) -> Option<Term> {
        let (mut only, mut several) = (None, false);
        expr.for_each_variable(&mut |variable| several |= *only.get_or_insert(variable) != variable);
        let variable = only.filter(|&variable| !several && domains[variable].size() <= LARGEST_MAP)?;
        let values = domains[variable].iter().map(|value| Some(scale * interpreter.value(expr, &|_| value)?));
        Some(Term::Mapped { variable, values: values.collect::<Option<_>>()? })
    }

    pub fn bytes(&self) -> u64 {
        match self {
            Term::Mapped { values, .. } => 64 + 8 * values.len() as u64,
            Term::Compound { expr, .. } => 64 + 40 * expr.size() as u64,
            _ => 64,
        }
    }

    /// The work of `value`.
    pub fn work(&self) -> Work {
        if let Term::Compound { expr, .. } = self { 8 * expr.size() as Work } else { 3 }
    }

    pub fn is_total(&self) -> bool {
        !matches!(self, Term::Compound { expr, .. } if !expr.is_total())
    }

    /// The value of a total term.
    #[inline]
    pub fn value(&self, domains: &[Domain], genes: &[Gene], interpreter: &mut Interpreter) -> Value {
        match self {
            Term::Affine { variable, scale, offset } => scale * domains[*variable].value(genes[*variable]) + offset,
            Term::Indicator { variable, gene, scale } => scale * Value::from(genes[*variable] == *gene),
            Term::Mapped { variable, values } => values[genes[*variable] as usize],
            Term::Compound { expr, scale } => {
                scale * interpreter.value(expr, &|variable| domains[variable].value(genes[variable])).unwrap_or(0)
            }
        }
    }

    pub fn for_each_variable(&self, mut visit: impl FnMut(VarId)) {
        match self {
            Term::Affine { variable, .. } | Term::Indicator { variable, .. } | Term::Mapped { variable, .. } => {
                visit(*variable)
            }
            Term::Compound { expr, .. } => expr.for_each_variable(&mut visit),
        }
    }
}

/// For each variable of `scope`, the terms that mention it.
pub fn terms_by_position(terms: &[Term], scope: &[VarId]) -> Jagged<u32> {
    let positions: FxHashMap<VarId, u32> = scope.iter().copied().zip(0..).collect();
    let mut entries = Vec::new();
    for (index, term) in (0..).zip(terms) {
        term.for_each_variable(|variable| entries.push((positions[&variable], index)));
    }
    entries.sort_unstable();
    entries.dedup();
    Jagged::grouped(scope.len(), &entries)
}
