//! A problem on variables of two values, as clauses for the walk.

use crate::kernel::general::Scratch;
use crate::kernel::{Interpreter, Jagged, Kernel, Part, Shape, Work};
use crate::model::{Expr, Gene, Op, Rule, VarId};

/// A part with up to this many variables gives a clause for each assignment that violates it.
const LARGEST_LISTED_SCOPE: usize = 4;
/// Building the clauses takes about as long as scoring this many individuals.
const EVALUATIONS: Work = 2;

/// A variable with one of its genes, as `2 × variable + gene`.
pub type Literal = u32;

pub fn literal(variable: VarId, gene: Gene) -> Literal {
    2 * variable as u32 + gene
}

pub struct Clauses {
    /// By clause. It has each of its variables once.
    pub literals: Jagged<Literal>,
    /// By literal, the clauses that have it.
    pub occurrences: Jagged<u32>,
}

impl Clauses {
    /// The work of building them; `None` if the problem is not one of clauses.
    pub fn work(kernel: &Kernel) -> Option<Work> {
        let is_clausal = |(index, part): (usize, &Part)| {
            kernel.scopes[index].len() <= LARGEST_LISTED_SCOPE || disjuncts(kernel, part).is_some()
        };
        let suits = !kernel.is_weighted
            && kernel.domains.iter().all(|domain| domain.size() == 2)
            && kernel.parts.iter().enumerate().all(is_clausal);
        suits.then_some(EVALUATIONS * kernel.evaluation_work)
    }

    pub fn new(kernel: &Kernel) -> Self {
        let (mut literals, mut genes) = (Jagged::default(), vec![0; kernel.variables()]);
        let (mut interpreter, mut scratch) = (Interpreter::default(), Scratch::default());
        for (index, part) in kernel.parts.iter().enumerate() {
            if let Some(tests) = disjuncts(kernel, part) {
                if let Some(clause) = clause_of(kernel, tests, &mut interpreter) {
                    literals.push(clause);
                }
                continue;
            }
            let scope = || kernel.scopes[index].iter().map(|&variable| variable as VarId);
            for assignment in 0..1 << scope().len() {
                scope().enumerate().for_each(|(place, variable)| genes[variable] = assignment >> place & 1);
                if kernel.part_cost(part, &genes, &mut scratch) > 0 {
                    literals.push(scope().map(|variable| literal(variable, 1 - genes[variable])));
                }
            }
        }
        let entries_of = |clause: usize| literals[clause].iter().map(move |&literal| (literal, clause as u32));
        let entries: Vec<_> = (0..literals.lists()).flat_map(entries_of).collect();
        Self { occurrences: Jagged::grouped(2 * kernel.variables(), &entries), literals }
    }
}

/// The operands of a disjunction in which each tests one variable, and always has a value.
fn disjuncts<'a>(kernel: &'a Kernel, part: &Part) -> Option<&'a [Expr]> {
    let Shape::General(index) = part.shape else { return None };
    let Rule::Expression(Expr::Apply(Op::Or, tests)) = &kernel.generals[index as usize].rule else { return None };
    tests.iter().all(|test| test.is_total() && test.scope().len() == 1).then_some(tests)
}

/// `None` if the disjunction always holds.
fn clause_of(kernel: &Kernel, tests: &[Expr], interpreter: &mut Interpreter) -> Option<Vec<Literal>> {
    let mut clause = Vec::with_capacity(tests.len());
    for test in tests {
        let variable = test.scope()[0];
        let satisfying = (0..2).filter(|&gene| interpreter.holds(test, &|_| kernel.domains[variable].value(gene)));
        clause.extend(satisfying.map(|gene| literal(variable, gene)));
    }
    clause.sort_unstable();
    clause.dedup();
    clause.windows(2).all(|two| two[0] / 2 != two[1] / 2).then_some(clause)
}
