//! Compiles rules over two variables into relations. Equal relations are stored once.

use super::Memory;
use super::tables::Listing;
use crate::kernel::gaps::{Differences, Gaps};
use crate::kernel::{Interpreter, Pairs, Relation, Work, bits, false_runs};
use crate::model::{ANY, BitMatrix, Cost, Domain, Expr, Gene, Interval, ModelError, Rule, VarId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Up to here a row is one word, and a table beats computing with differences.
const SMALL_DOMAIN: usize = 64;
/// The most pairs of values for a table of bits, for a table of costs, and for trying an expression on each.
const MOST_BITS: u64 = 1 << 24;
const MOST_COSTS: u64 = 1 << 20;
const MOST_TRIALS: u64 = 1 << 19;
/// The most pairs on which all expressions together are tried; the rest are evaluated during search.
const ALL_TRIALS: u64 = 1 << 28;

/// The most work for trying expressions on values. What comes after that is evaluated during search.
const TABULATION_WORK: Work = 600_000_000;
/// The work of interpreting one operator or operand.
const NODE_WORK: Work = 6;

/// The work that has gone into tabulating.
#[derive(Default)]
pub struct Budget(Work);

impl Budget {
    /// False if there is not enough left, and then nothing is left.
    pub fn spend(&mut self, work: Work) -> bool {
        self.0 = self.0.saturating_add(work);
        self.0 <= TABULATION_WORK
    }
}

/// What has become of a rule over two variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compiled {
    /// As the rule's first variable sees it.
    Relation(u32),
    /// It would suit a table, but the budget is spent.
    TooDear,
    Unsuited,
}

#[derive(Default)]
pub struct RelationStore {
    pub budget: Budget,
    relations: Vec<Relation>,
    /// By a spelling of the rule and its domains that leaves out the variables.
    by_spelling: FxHashMap<Box<[i64]>, Compiled>,
    by_content: FxHashMap<Arc<BitMatrix>, u32>,
    domain_numbers: FxHashMap<Domain, i64>,
    /// The number of each variable's domain.
    numbered: Vec<i64>,
    spelling: Vec<i64>,
    trials: u64,
    interpreter: Interpreter,
}

impl RelationStore {
    pub fn into_relations(self) -> Vec<Relation> {
        self.relations
    }

    /// `own` is the rule's first variable.
    pub fn compile(
        &mut self,
        rule: &Rule,
        own: VarId,
        other: VarId,
        domains: &[Domain],
        memory: &mut Memory,
    ) -> Result<Compiled, ModelError> {
        for domain in &domains[self.numbered.len()..] {
            let next = self.domain_numbers.len() as i64;
            self.numbered.push(*self.domain_numbers.entry(domain.clone()).or_insert(next));
        }
        self.spelling.clear();
        self.spelling.extend([self.numbered[own], self.numbered[other]]);
        match (rule, Listing::of(rule)) {
            (Rule::NotEqual(..), _) => self.spelling.push(-1),
            (Rule::Temporal(_, set, _), _) => self.spelling.extend(set.iter().map(|relation| -10 - relation as i64)),
            (Rule::ForbiddenPairs(_, _, pairs), _) => self.spelling.extend([-2, Arc::as_ptr(pairs).addr() as i64]),
            (Rule::Expression(expr), _) => spell(expr, own, &mut self.spelling),
            (_, Some(listing)) if listing.list.len() == 2 => {
                self.spelling.extend([-3, listing.identity().0 as i64, listing.identity().1.cast_signed()])
            }
            _ => return Ok(Compiled::Unsuited),
        }
        if let Some(&known) = self.by_spelling.get(self.spelling.as_slice()) {
            return Ok(known);
        }
        let relation = self.build(rule, own, [&domains[own], &domains[other]], memory)?;
        self.by_spelling.insert(self.spelling.as_slice().into(), relation);
        Ok(relation)
    }

    fn build(
        &mut self,
        rule: &Rule,
        own: VarId,
        domains: [&Domain; 2],
        memory: &mut Memory,
    ) -> Result<Compiled, ModelError> {
        memory.take(400)?;
        let pairs = domains[0].size() as u64 * domains[1].size() as u64;
        let matrix = match rule {
            Rule::NotEqual(..) => {
                return self.add_differences(Differences::zero(), domains, memory).map(Compiled::Relation);
            }
            Rule::Temporal(_, relations, _) => {
                let [own, other] =
                    domains.map(|domain| domain.duration().expect("the builder admits only events here"));
                return Ok(Compiled::Relation(self.add_gaps(&Differences::temporal(own, *relations, other), domains)));
            }
            Rule::ForbiddenPairs(_, _, matrix) => matrix.clone(),
            Rule::Expression(expr) => {
                if let Some(differences) = Differences::of_expression(expr, own, domains, &mut self.interpreter) {
                    return self.add_differences(differences, domains, memory).map(Compiled::Relation);
                }
                if pairs > MOST_TRIALS || self.trials > ALL_TRIALS {
                    return Ok(Compiled::Unsuited);
                }
                self.trials += pairs;
                match tabulate(expr, own, domains, &mut self.interpreter, &mut self.budget) {
                    Some(matrix) => matrix.into(),
                    None => return Ok(Compiled::TooDear),
                }
            }
            _ => match Listing::of(rule) {
                Some(listing) if matches!(rule, Rule::Costs(..)) && pairs <= MOST_COSTS => {
                    return self.add_costs(&listing, domains, memory).map(Compiled::Relation);
                }
                Some(_) if matches!(rule, Rule::Costs(..)) => return Ok(Compiled::Unsuited),
                Some(listing) if pairs <= MOST_BITS => forbidden_pairs(&listing, domains).into(),
                _ => return Ok(Compiled::Unsuited),
            },
        };
        self.add_matrix(matrix, memory).map(Compiled::Relation)
    }

    fn add(&mut self, own: Relation, other: Relation) -> u32 {
        self.relations.extend([own, other]);
        self.relations.len() as u32 - 2
    }

    fn add_differences(
        &mut self,
        differences: Differences,
        [own, other]: [&Domain; 2],
        memory: &mut Memory,
    ) -> Result<u32, ModelError> {
        if own == other && differences == Differences::zero() {
            return Ok(self.add(Relation::new(Pairs::Different), Relation::new(Pairs::Different)));
        }
        // Uneven domains make every difference a binary search, so they are worth a larger table.
        let largest = if own.step().is_some() && other.step().is_some() { SMALL_DOMAIN } else { 8 * SMALL_DOMAIN };
        if own.size().max(other.size()) > largest {
            return Ok(self.add_gaps(&differences, [own, other]));
        }
        let (gaps, mut matrix) =
            (Gaps::new(&differences.reversed(), other, own), BitMatrix::new(own.size(), other.size()));
        for gene in 0..own.size() {
            gaps.runs(gene as Gene).for_each(|run| bits::insert_range(matrix.row_mut(gene), run));
        }
        self.add_matrix(matrix.into(), memory)
    }

    fn add_gaps(&mut self, differences: &Differences, [own, other]: [&Domain; 2]) -> u32 {
        let seen_by = |differences, own, other| Relation::new(Pairs::Gaps(Gaps::new(differences, own, other)));
        self.add(seen_by(differences, own, other), seen_by(&differences.reversed(), other, own))
    }

    /// The matrix has a row for each own gene, which is how the other variable sees it.
    fn add_matrix(&mut self, matrix: Arc<BitMatrix>, memory: &mut Memory) -> Result<u32, ModelError> {
        if let Some(&known) = self.by_content.get(&matrix) {
            return Ok(known);
        }
        let bytes = |rows: usize, columns| 8 * rows as u64 * bits::words_for(columns) as u64;
        memory.take(bytes(matrix.rows(), matrix.columns()) + bytes(matrix.columns(), matrix.rows()))?;
        let relation = self
            .add(Relation::new(Pairs::Table(matrix.transposed().into())), Relation::new(Pairs::Table(matrix.clone())));
        self.by_content.insert(matrix, relation);
        Ok(relation)
    }

    fn add_costs(&mut self, listing: &Listing, domains: [&Domain; 2], memory: &mut Memory) -> Result<u32, ModelError> {
        let [own, other] = domains.map(Domain::size);
        memory.take(17 * own as u64 * other as u64)?;
        let mut costs = vec![listing.default; own * other];
        for (index, row) in listing.tuples.rows().enumerate() {
            if let (Some(first), Some(second)) = (domains[0].gene(row[0]), domains[1].gene(row[1])) {
                costs[first as usize * other + second as usize] = listing.penalty(index);
            }
        }
        let relation = |rows: usize, columns: usize, cost_at: &dyn Fn(usize, usize) -> Cost| {
            let costs: Box<[Cost]> = (0..rows * columns).map(|cell| cost_at(cell / columns, cell % columns)).collect();
            let mut matrix = BitMatrix::new(rows, columns);
            (0..rows * columns).for_each(|cell| matrix.set(cell / columns, cell % columns, costs[cell] > 0));
            Relation { costs: Some(costs), ..Relation::new(Pairs::Table(matrix.into())) }
        };
        let seen_by_own = relation(other, own, &|row, column| costs[column * other + row]);
        Ok(self.add(seen_by_own, relation(own, other, &|row, column| costs[row * other + column])))
    }
}

/// Prefix notation with lengths, so that different expressions never read alike. It starts with a number above −1.
fn spell(expr: &Expr, own: VarId, spelling: &mut Vec<i64>) {
    match expr {
        Expr::Var(variable) => spelling.push((*variable == own).into()),
        Expr::Const(value) => spelling.extend([2, *value]),
        Expr::Lookup(position, table) => {
            // The problem holds the table for as long as it is compiled, so the address stays its own.
            spelling.extend([3, Arc::as_ptr(table).addr() as i64]);
            spell(position, own, spelling);
        }
        Expr::Apply(op, operands) => {
            spelling.push((operands.len() as i64) << 8 | (4 + *op as i64));
            operands.iter().for_each(|operand| spell(operand, own, spelling));
        }
    }
}

/// The pairs on which an expression fails. Bounds decide long stretches of a row at once.
fn tabulate(
    expr: &Expr,
    own: VarId,
    domains: [&Domain; 2],
    interpreter: &mut Interpreter,
    budget: &mut Budget,
) -> Option<BitMatrix> {
    let (trial_work, mut is_affordable) = (NODE_WORK * expr.size() as Work, budget.spend(0));
    if !is_affordable {
        return None;
    }
    let (mut matrix, is_total) = (BitMatrix::new(domains[0].size(), domains[1].size()), expr.is_total());
    for (gene, value) in domains[0].iter().enumerate() {
        let mut verdict = |first: i64, last: i64| {
            let stretch = Interval::new(domains[1].value(first as Gene), domains[1].value(last as Gene));
            let bounds_of = |variable| if variable == own { Interval::point(value) } else { stretch };
            is_affordable = matches!(last - first, 1..4) || budget.spend(trial_work);
            match last - first {
                _ if !is_affordable => Some(true),
                0 => Some(interpreter.holds(expr, &|variable| bounds_of(variable).low)),
                1..4 => None,
                _ => interpreter.verdict(expr, is_total, &bounds_of),
            }
        };
        let mut forbid = |first, last| bits::insert_range(matrix.row_mut(gene), first as usize..last as usize + 1);
        false_runs(0, domains[1].size() as i64 - 1, &mut verdict, &mut forbid);
        if !is_affordable {
            return None;
        }
    }
    Some(matrix)
}

fn forbidden_pairs(listing: &Listing, [own, other]: [&Domain; 2]) -> BitMatrix {
    let mut matrix = BitMatrix::new(own.size(), other.size());
    let matched = |domain: &Domain, value| match domain.gene(value) {
        Some(gene) => gene as usize..gene as usize + 1,
        None => 0..if value == ANY { domain.size() } else { 0 },
    };
    for row in listing.tuples.rows() {
        if let (Some(first), Some(second)) = (own.gene(row[0]), other.gene(row[1])) {
            bits::insert(matrix.row_mut(first as usize), second as usize);
        } else {
            matched(own, row[0]).for_each(|gene| bits::insert_range(matrix.row_mut(gene), matched(other, row[1])));
        }
    }
    if listing.default > 0 {
        for gene in 0..own.size() {
            matrix.row_mut(gene).iter_mut().zip(bits::full(other.size())).for_each(|(word, all)| *word ^= all);
        }
    }
    matrix
}
