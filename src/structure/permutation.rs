//! Variables that take different values from a common set, and what their values cost singly and in pairs.

use super::partial::Stuck;
use super::{Formulas, Partial, rules};
use crate::kernel::random::{Random, Stream};
use crate::model::{Expr, Goal, Op, Problem, Rule, Value, VarId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Fewer have too few orders to breed.
pub(super) const LEAST_ITEMS: usize = 5;
/// The values may be so many times as many as the variables. The spare ones go to items that cost nothing.
const MOST_VALUES_PER_VARIABLE: usize = 2;
/// Terms that are proportional on so many pairs of values share a table, if a sixth of those are unlike the first.
const PROBES: usize = 48;
/// A constraint on a pair is tried on so many equal values.
const PROBED_VALUES: usize = 12;
/// The most cells in all tables of pairs together.
const MOST_CELLS: usize = 1 << 22;

pub struct Permutation {
    pub formulas: Arc<Formulas>,
    /// The items, without the first whose value is fixed.
    pub variables: Vec<VarId>,
    /// The places, ascending.
    pub values: Vec<Value>,
    /// The value of that item.
    pub(super) fixed: Option<Value>,
    /// The items are most of the genes, and every term of the objective is on one or two of them.
    pub is_pairwise: bool,
}

/// Square matrices are stored row by row, with a row for each place, or each item and spare one.
pub struct PairCosts {
    /// Of an item at a place.
    pub singles: Vec<Value>,
    /// The number of constraints that an item breaks at a place.
    pub barred: Vec<Value>,
    /// By two places.
    pub tables: Vec<Vec<Value>>,
    pub pairs: Vec<Pair>,
    pub constant: Value,
}

/// A table's entry at the places of two items.
pub struct Pair {
    pub items: [usize; 2],
    pub table: usize,
    /// What the entry is multiplied by in the loss; `None` if it counts a broken constraint.
    pub factor: Option<Value>,
}

impl Permutation {
    pub(super) fn of(problem: &Arc<Problem>) -> Option<Self> {
        let listed = rules(problem).filter_map(different_variables).max_by_key(Vec::len);
        Self::on(
            problem,
            listed.or_else(|| problem.objective().and_then(|_| clique(problem, stated_pair)))?,
            LEAST_ITEMS,
        )
    }

    /// For a user who asks for a permutation: also a small one, without an objective, or in pairs of any form.
    pub fn asked_for(problem: &Arc<Problem>) -> Option<Self> {
        let listed = rules(problem).filter_map(different_variables).max_by_key(Vec::len);
        let variables = listed.or_else(|| clique(problem, |rule| probed_pair(problem, rule)))?;
        Self::on(problem, variables, 2)
            .filter(|it| problem.goal() == Goal::Satisfy && it.other_genes() < it.variables.len())
    }

    /// How many genes are neither items nor follow from them.
    pub fn other_genes(&self) -> usize {
        let has_inverse = rules(&self.formulas.problem).any(|rule| matches!(rule, Rule::Channel(_)));
        self.formulas.gene_count.saturating_sub(
            self.variables.len()
                + if has_inverse { self.values.len() + 2 * usize::from(self.fixed.is_some()) } else { 0 },
        )
    }

    fn on(problem: &Arc<Problem>, mut variables: Vec<VarId>, least_items: usize) -> Option<Self> {
        let domain = |id: VarId| &problem.variables()[id].domain;
        let most = MOST_VALUES_PER_VARIABLE * variables.len();
        if variables.len() < least_items || variables.iter().any(|&id| domain(id).size() > most) {
            return None;
        }
        let domains: FxHashSet<_> = variables.iter().map(|&id| domain(id)).collect();
        let mut values: Vec<Value> = domains.into_iter().flat_map(|domain| domain.iter()).collect();
        let fixed = Formulas::narrowed(problem).fixed;
        // Other fixed items stay, so that positions stay next to each other.
        let first_fixed = variables.iter().position(|&id| fixed[id].is_some());
        let fixed = first_fixed.and_then(|item| fixed[variables.remove(item)]);
        values.sort_unstable();
        values.dedup();
        values.retain(|&value| Some(value) != fixed);
        if variables.len() < least_items || !(variables.len()..=most).contains(&values.len()) {
            return None;
        }
        let formulas = Arc::new(Formulas::new(problem, &variables, Some(2)));
        let mut this = Self { formulas, variables, values, fixed, is_pairwise: false };
        let items = this.items();
        let is_on_items = |term: &Expr| {
            let scope = this.formulas.scope(term);
            scope.len() <= 2 && scope.iter().all(|&it| items[it].is_some())
        };
        let inverse = if rules(problem).any(|rule| matches!(rule, Rule::Channel(_))) { this.values.len() } else { 0 };
        this.is_pairwise = 2 * (this.variables.len() + inverse) > this.formulas.gene_count
            && this.values.len().pow(2) <= MOST_CELLS
            && this.formulas.loss_terms()?.0.iter().all(|term| is_on_items(term.1));
        Some(this)
    }

    /// By variable: its number as an item.
    pub(super) fn items(&self) -> Vec<Option<usize>> {
        let mut items = vec![None; self.formulas.bounds.len()];
        self.variables.iter().enumerate().for_each(|(item, &variable)| items[variable] = Some(item));
        items
    }

    /// By item and place, costs from 0 up that with a constant add up to no more than the loss. A place that an item
    /// cannot take costs more than all others together. `None` if no term is on one item alone.
    pub fn least_costs(&self) -> Option<(Vec<Vec<Value>>, Value)> {
        let (size, items, mut partial) = (self.values.len(), self.items(), Partial::new(&self.formulas));
        let ((terms, mut constant), mut has_costs) = (self.formulas.loss_terms()?, false);
        let domain = |item: VarId| &self.formulas.problem.variables()[item].domain;
        let admitted = |&item: &VarId| self.values.iter().map(|&value| domain(item).gene(value).map(|_| 0)).collect();
        let mut costs: Vec<Vec<Option<Value>>> =
            (size * size <= MOST_CELLS).then(|| self.variables.iter().map(admitted).collect())?;
        let tests = self.formulas.tests.iter().map(|test| (0, &test.expr));
        for (factor, expr) in terms.into_iter().chain(tests) {
            let only = if let [variable] = self.formulas.scope(expr)[..] { Some(variable) } else { None };
            let Some((variable, item)) = only.and_then(|variable| Some((variable, items[variable]?))) else {
                constant = constant.checked_add(self.formulas.least(factor, expr)?)?;
                continue;
            };
            has_costs |= factor != 0;
            for (cost, &value) in costs[item].iter_mut().zip(&self.values) {
                partial.values[variable] = Some(value);
                let value = partial.value(expr).ok().filter(|&value| factor != 0 || value != 0);
                *cost = cost.zip(value).map(|(cost, value)| cost.saturating_add(factor.saturating_mul(value)));
            }
        }
        let allowed = || costs.iter().flatten().flatten().copied();
        let (least, most, count) = (allowed().min()?, allowed().max()?, costs.len() as Value);
        let barred = most.checked_sub(least)?.checked_add(1)?.checked_mul(count)?;
        barred.checked_mul(4 * count).filter(|_| has_costs && most < Value::MAX && least > Value::MIN)?;
        let shifted =
            |row: &Vec<Option<Value>>| row.iter().map(|cost| cost.map_or(barred, |cost| cost - least)).collect();
        Some((costs.iter().map(shifted).collect(), constant.checked_add(least.checked_mul(count)?)?))
    }

    pub fn costs(&self) -> PairCosts {
        let (size, items) = (self.values.len(), self.items());
        let (terms, constant) = self.formulas.loss_terms().unwrap_or_default();
        let (singles, barred) = (vec![0; size * size], vec![0; size * size]);
        let mut costs = PairCosts { singles, barred, tables: Vec::new(), pairs: Vec::new(), constant };
        let (mut partial, mut known) = (Partial::new(&self.formulas), FxHashMap::default());
        let mut random = Stream::new(0, 0, 0);
        let probes = [(); PROBES].map(|()| random.below(size)).map(|a| [a, (a + 1 + random.below(size - 1)) % size]);
        let tests = self.formulas.tests.iter().filter(|test| !test.is_domain).map(|test| (None, &test.expr));
        for (factor, expr) in terms.into_iter().map(|(factor, term)| (Some(factor), term)).chain(tests) {
            let scope = self.formulas.scope(expr);
            let Some(on) = scope.iter().map(|&it| items[it]).collect::<Option<Vec<_>>>() else { continue };
            let mut at = |places: &[usize]| {
                scope.iter().zip(places).for_each(|(&it, &place)| partial.values[it] = Some(self.values[place]));
                let value = partial.value(expr);
                if factor.is_some() {
                    value.unwrap_or(0)
                } else {
                    matches!(value, Ok(0) | Err(Stuck::Undefined)).into()
                }
            };
            match (&on[..], factor) {
                ([], Some(factor)) => costs.constant += factor * at(&[]),
                (&[item], _) => {
                    let row = if factor.is_some() { &mut costs.singles } else { &mut costs.barred };
                    (0..size).for_each(|place| row[item * size + place] += factor.unwrap_or(1) * at(&[place]));
                }
                (&[first, second], _) => {
                    let mut sample = probes.map(|places| at(&places));
                    let is_telling = sample.iter().filter(|&&it| it != sample[0]).count() >= PROBES / 6;
                    let divisor = sample.iter().fold(0, |divisor, &it| gcd(divisor, it.abs())).max(1);
                    sample.iter_mut().for_each(|it| *it /= divisor);
                    let shared = known.get(&sample).filter(|it: &&(usize, Value)| is_telling && divisor % it.1 == 0);
                    let (table, scale) = match shared {
                        Some(&(table, unit)) => (table, divisor / unit),
                        None if costs.tables.len() * size * size > MOST_CELLS => continue,
                        None => {
                            let cell = |cell: usize| {
                                if cell / size == cell % size { 0 } else { at(&[cell / size, cell % size]) }
                            };
                            let cells: Vec<Value> = (0..size * size).map(cell).collect();
                            let scale = cells.iter().fold(0, |divisor, &it| gcd(divisor, it.abs())).max(1);
                            let table = costs.add_table(cells.into_iter().map(|it| it / scale).collect());
                            known.insert(sample, (table, divisor / scale));
                            (table, scale)
                        }
                    };
                    costs.pairs.push(Pair { items: [first, second], table, factor: factor.map(|it| it * scale) });
                }
                _ => {}
            }
        }
        for (item, &variable) in self.variables.iter().enumerate() {
            let domain = &self.formulas.problem.variables()[variable].domain;
            (0..size)
                .for_each(|it| costs.barred[item * size + it] += Value::from(domain.gene(self.values[it]).is_none()));
        }
        costs
    }
}

impl PairCosts {
    pub fn add_table(&mut self, cells: Vec<Value>) -> usize {
        self.tables.iter().position(|table| *table == cells).unwrap_or_else(|| {
            self.tables.push(cells);
            self.tables.len() - 1
        })
    }
}

fn gcd(a: Value, b: Value) -> Value {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn different_variables(rule: &Rule) -> Option<Vec<VarId>> {
    let terms = match rule {
        Rule::AllDifferent { terms, except } if except.is_empty() => terms,
        Rule::Channel(channel) if channel.first != channel.second => &channel.first,
        _ => return None,
    };
    let variables = terms.iter().map(|term| if let Expr::Var(id) = term { Some(*id) } else { None });
    variables.collect::<Option<Vec<_>>>().filter(|list| list.iter().collect::<FxHashSet<_>>().len() == list.len())
}

/// The variables of a constraint `x != y`.
fn stated_pair(rule: &Rule) -> Option<[VarId; 2]> {
    match *rule {
        Rule::NotEqual(x, y) => Some([x.min(y), x.max(y)]),
        Rule::Expression(Expr::Apply(Op::Ne, ref sides)) if let [Expr::Var(x), Expr::Var(y)] = sides[..] => {
            Some([x.min(y), x.max(y)])
        }
        _ => None,
    }
}

/// The two variables of a constraint that forbids them each common value that is tried.
fn probed_pair(problem: &Problem, rule: &Rule) -> Option<[VarId; 2]> {
    let [x, y] = <[VarId; 2]>::try_from(rule.scope()).ok()?;
    let [of_x, of_y] = [x, y].map(|id| &problem.variables()[id].domain);
    let mut genes = (0..of_x.size() as u32).step_by(of_x.size().div_ceil(PROBED_VALUES));
    let forbids = |own| {
        of_y.gene(of_x.value(own)).is_none_or(|other| problem.penalty(rule, |id| if id == x { own } else { other }) > 0)
    };
    genes.all(forbids).then_some([x.min(y), x.max(y)])
}

/// The variables of the constraints that keep a pair different, if every two of them have one.
fn clique(problem: &Problem, pair: impl Fn(&Rule) -> Option<[VarId; 2]>) -> Option<Vec<VarId>> {
    let pairs: FxHashSet<[VarId; 2]> = rules(problem).filter_map(pair).collect();
    let mut variables: Vec<VarId> = pairs.iter().flatten().copied().collect();
    variables.sort_unstable();
    variables.dedup();
    (variables.len().checked_mul(variables.len().checked_sub(1)?)? == 2 * pairs.len()).then_some(variables)
}
