//! Any constraint as one expression.

use super::partial::{guarded_size, has_value, is};
use super::simplify::common_parts;
use super::size::{MOST_STEPS, MOST_TERMS, check_size, weight};
use super::terms::*;
use crate::model::*;

/// An expression that always has a value: 1 where the rule holds, and 0 elsewhere. A table of costs holds where it
/// costs nothing. One that would be too large is refused before it is made.
pub fn as_expression(problem: &Problem, rule: &Rule) -> Result<Expr, ModelError> {
    as_expression_within(problem, rule, MOST_TERMS)
}

/// Like [`as_expression`], with room for about so many operators and operands.
pub fn as_expression_within(problem: &Problem, rule: &Rule, room: u64) -> Result<Expr, ModelError> {
    Writer { problem, terms: 0, room }.write(rule)
}

struct Writer<'a> {
    problem: &'a Problem,
    /// An estimate of what has been written.
    terms: u64,
    room: u64,
}

impl Writer<'_> {
    fn spend(&mut self, terms: u64, copies: usize) -> Result<(), ModelError> {
        self.terms = self.terms.saturating_add(terms.saturating_mul(copies as u64));
        check_size(self.terms, self.room)
    }

    fn write_each(&mut self, rules: &[Rule]) -> Result<Vec<Expr>, ModelError> {
        rules.iter().map(|rule| self.write(rule)).collect()
    }

    fn write(&mut self, rule: &Rule) -> Result<Expr, ModelError> {
        let weight = weight(rule);
        self.spend(weight, 1)?;
        if let Rule::Expression(expr) = rule {
            return Ok(is(true, expr));
        }
        let mut tests = Vec::new();
        rule.for_each_term(&mut |term| tests.extend(has_value(term)));
        tests.push(self.core(rule, weight)?);
        Ok(all(tests))
    }

    /// The test that the rule holds, which needs a value only where the rule's terms have theirs.
    fn core(&mut self, rule: &Rule, weight: u64) -> Result<Expr, ModelError> {
        Ok(match rule {
            Rule::All(parts) => all(self.write_each(parts)?),
            Rule::Logic(logic) => connect(logic.connective, self.write_each(&logic.parts)?),
            Rule::Reified(reified) => {
                let (flag, holds) = (truth(reified.flag.clone()), self.write(&reified.rule)?);
                match reified.direction {
                    Reification::Both => binary(Op::Iff, flag, holds),
                    Reification::FromFlag => binary(Op::Imp, flag, holds),
                    Reification::ToFlag => binary(Op::Imp, holds, flag),
                }
            }
            Rule::NotEqual(x, y) => binary(Op::Ne, Expr::Var(*x), Expr::Var(*y)),
            Rule::Temporal(x, relations, y) => {
                let interval =
                    |id: VarId| [Expr::Var(id), shifted(Expr::Var(id), self.domain(id).duration().unwrap_or(0))];
                any(relations.iter().map(|relation| allen(relation, &interval(*x), &interval(*y))))
            }
            Rule::Allowed(list, tuples) => self.is_listed(list, tuples.rows().collect())?,
            Rule::Forbidden(list, tuples) => unary(Op::Not, self.is_listed(list, tuples.rows().collect())?),
            Rule::ForbiddenPairs(x, y, pairs) => {
                self.spend(pairs.count_ones() + 4 * pairs.rows() as u64, 1)?;
                let forbids = |(row, first)| {
                    let seconds = self.domain(*y).iter().enumerate().filter(|&(column, _)| pairs.get(row, column));
                    let seconds: Vec<_> = seconds.map(|(_, second)| Expr::Const(second)).collect();
                    all([equals(&Expr::Var(*x), first), one_of(&Expr::Var(*y), &seconds)])
                };
                unary(Op::Not, any(self.domain(*x).iter().enumerate().map(forbids)))
            }
            Rule::Costs(list, table) => {
                let is_free = table.default == 0;
                let mut costs = std::collections::BTreeMap::new();
                // Of two equal rows the later counts.
                costs.extend(table.tuples.rows().zip(&table.costs));
                let others = costs.into_iter().filter(|&(_, &cost)| (cost == 0) != is_free).map(|(row, _)| row);
                let is_other = self.is_listed(list, others.collect())?;
                if is_free { unary(Op::Not, is_other) } else { is_other }
            }
            Rule::Regular(list, automaton) => {
                let test = super::automata::accepts(list, automaton, self.room)?;
                self.spend(test.size() as u64, 1).map(|()| test)?
            }
            Rule::AllDifferent { terms, except } => {
                self.spend(weight + terms.len() as u64 * except.len() as u64, 2 * terms.len())?;
                let is_excepted = |term| (!except.is_empty()).then(|| one_of(term, &constants(except)));
                all(pairs(terms)
                    .map(|(one, other)| any([relate(Op::Ne, one, other)].into_iter().chain(is_excepted(one)))))
            }
            Rule::Lex { smaller, larger, strict } => {
                self.spend(3 * weight, 1 + smaller.len().max(1).ilog2() as usize)?;
                lex(smaller, larger, *strict)
            }
            Rule::Sum(sum) => {
                self.spend(weight, copies(&sum.condition))?;
                meets(total(sum.coefficients.iter().cloned(), sum.terms.iter().cloned()), &sum.condition)
            }
            Rule::Knapsack(knapsack) => {
                self.spend(3 * weight, copies(&knapsack.weight_condition) + copies(&knapsack.profit_condition))?;
                let test =
                    |(factors, condition)| meets(total(constants(factors), knapsack.terms.iter().cloned()), condition);
                all(knapsack.totals().map(test))
            }
            Rule::Count(it) => {
                let Count { terms, values, condition } = &**it;
                self.spend(weight, copies(condition))?;
                self.spend(values.iter().map(guarded_size).sum(), terms.len().saturating_mul(copies(condition)))?;
                meets(count(terms, values), condition)
            }
            Rule::NValues(it) => {
                self.spend(weight + it.except.len() as u64, copies(&it.condition))?;
                // Each exception is counted always, and then taken off.
                let mut except = it.except.clone();
                except.sort_unstable();
                except.dedup();
                let values = Expr::apply(Op::NValues, it.terms.iter().cloned().chain(constants(&except)));
                meets(shifted(values, -(except.len() as Value)), &it.condition)
            }
            Rule::Cardinality(it) => {
                self.spend(3 * weight, it.occurrences.iter().map(copies).sum())?;
                let counts = it
                    .values
                    .chunks(1)
                    .zip(&it.occurrences)
                    .map(|(value, occurs)| meets(count(&it.terms, value), occurs));
                all(counts.chain(it.terms.iter().filter(|_| it.closed).map(|term| one_of(term, &it.values))))
            }
            Rule::Extremum(it) => {
                self.spend(weight, copies(&it.condition))?;
                meets(Expr::Apply(if it.is_maximum { Op::Max } else { Op::Min }, it.terms.clone()), &it.condition)
            }
            Rule::Element(it) => {
                self.spend(weight, copies(&it.condition))?;
                item_meets(it.index.clone(), &it.list, &it.condition)
            }
            Rule::ElementMatrix(it) => {
                self.spend(weight, copies(&it.condition))?;
                let width = it.rows.first().map_or(0, Vec::len);
                let index = binary(Op::Add, times(Expr::Const(width as Value), it.row.clone()), it.column.clone());
                all([is_position(&it.column, 0, width), item_meets(index, &it.rows.concat(), &it.condition)])
            }
            Rule::Channel(it) => {
                self.spend(weight, it.first.len())?;
                let points_back = |(number, item): (_, &Expr)| {
                    let is_number = Condition::Compare(Comparison::Eq, Expr::Const(number));
                    item_meets(shifted(item.clone(), -it.second_start), &it.second, &is_number)
                };
                all((it.first_start..).zip(&it.first).map(points_back))
            }
            Rule::Cumulative(it) => self
                .spend(8 * weight, it.starts.len().saturating_mul(copies(&it.condition)))
                .map(|()| cumulative(it))?,
            Rule::NoOverlap(it) => self.spend(2 * weight, it.origins.len()).map(|()| no_overlap(it))?,
            Rule::Circuit(it) => {
                let nodes = it.successors.len();
                ModelError::check_limit("nodes of a circuit inside another constraint", nodes as u64, MOST_STEPS)?;
                self.spend(weight, nodes * (nodes / 2 + 8)).map(|()| circuit(it))?
            }
            Rule::BinPacking(it) => {
                let loads = it.loads.conditions().iter().map(copies).sum::<usize>();
                self.spend(
                    5 * weight,
                    if let Loads::Each(_) = it.loads { loads.saturating_mul(it.bins.len()) } else { loads },
                )?;
                bin_packing(it)
            }
            _ => match common_parts(self.problem, rule, self.room) {
                Some(parts) => all(self.write_each(&parts)?),
                None => return Err(ModelError::Malformed("the constraint is too large to be written out")),
            },
        })
    }

    fn domain(&self, variable: VarId) -> &Domain {
        &self.problem.variables()[variable].domain
    }

    fn is_listed(&mut self, list: &[VarId], rows: Vec<&[Value]>) -> Result<Expr, ModelError> {
        self.spend(1 + 3 * list.len() as u64, rows.len())?;
        let matches = |row: &[Value]| {
            let fixed = list.iter().zip(row).filter(|(_, cell)| **cell != ANY);
            all(fixed.map(|(&variable, &cell)| equals(&Expr::Var(variable), cell)))
        };
        Ok(any(rows.into_iter().map(matches)))
    }
}

/// How often a test of the condition repeats its subject.
fn copies(condition: &Condition) -> usize {
    match condition {
        Condition::Compare(..) => 1,
        Condition::In(ranges) | Condition::NotIn(ranges) => {
            1 + 2 * ranges.iter().filter(|(low, high)| low != high).count()
        }
    }
}

fn connect(connective: Connective, tests: Vec<Expr>) -> Expr {
    match connective {
        Connective::Not => Expr::Apply(Op::Not, tests),
        Connective::Or => any(tests),
        Connective::Xor => Expr::Apply(Op::Xor, tests),
        Connective::Iff if tests.len() < 2 => Expr::Const(1),
        Connective::Iff => Expr::Apply(Op::Iff, tests),
        Connective::IfThen => Expr::Apply(Op::Imp, tests),
        Connective::IfThenElse => Expr::Apply(Op::If, tests),
    }
}

/// A relation by the end points of two intervals, each given as start and end.
pub fn allen(relation: Allen, first: &[Expr; 2], second: &[Expr; 2]) -> Expr {
    let ([a, b], [c, d]) = (first, second);
    let tests: &[_] = match relation {
        Allen::Before => &[(b, Op::Lt, c)],
        Allen::Meets => &[(b, Op::Eq, c)],
        Allen::Overlaps => &[(a, Op::Lt, c), (c, Op::Lt, b), (b, Op::Lt, d)],
        Allen::FinishedBy => &[(a, Op::Lt, c), (b, Op::Eq, d)],
        Allen::Contains => &[(a, Op::Lt, c), (d, Op::Lt, b)],
        Allen::Starts => &[(a, Op::Eq, c), (b, Op::Lt, d)],
        Allen::Equals => &[(a, Op::Eq, c), (b, Op::Eq, d)],
        _ => return allen(relation.inverse(), second, first),
    };
    all(tests.iter().map(|&(left, op, right)| relate(op, left, right)))
}

/// The first halves decide, unless they are equal. Halving keeps the expression shallow.
fn lex(smaller: &[Expr], larger: &[Expr], strict: bool) -> Expr {
    let half = smaller.len() / 2;
    match (smaller, larger) {
        ([], _) => Expr::Const((!strict).into()),
        ([left], [right]) => relate(if strict { Op::Lt } else { Op::Le }, left, right),
        _ => {
            let agree = smaller.iter().zip(larger).take(half).map(|(left, right)| relate(Op::Eq, left, right));
            let later = all(agree.chain([lex(&smaller[half..], &larger[half..], strict)]));
            any([lex(&smaller[..half], &larger[..half], true), later])
        }
    }
}

fn total(factors: impl IntoIterator<Item = Expr>, terms: impl Iterator<Item = Expr>) -> Expr {
    Expr::apply(Op::Add, factors.into_iter().zip(terms).map(|(factor, term)| times(factor, term)))
}

fn count(terms: &[Expr], values: &[Expr]) -> Expr {
    Expr::apply(Op::Add, terms.iter().map(|term| one_of(term, values)))
}

fn item(index: Expr, items: &[Expr]) -> Expr {
    Expr::apply(Op::Element, [index].into_iter().chain(items.iter().cloned()))
}

fn item_meets(index: Expr, items: &[Expr], condition: &Condition) -> Expr {
    if items.is_empty() {
        Expr::Const(0)
    } else {
        all([is_position(&index, 0, items.len()), meets(item(index, items), condition)])
    }
}

/// The load changes only where a task starts or ends, and an upper limit on rising loads is first passed at a start.
fn cumulative(Cumulative { starts, lengths, heights, ends: stated_ends, condition }: &Cumulative) -> Expr {
    let ends: Vec<_> = starts.iter().zip(lengths).map(|(start, length)| plus(start, length)).collect();
    let starts_suffice = matches!(condition, Condition::Compare(Comparison::Le | Comparison::Lt, _))
        && heights.iter().all(|height| matches!(height, Expr::Const(0..)));
    let load = |moment| {
        let runs = |(start, end)| all([relate(Op::Le, start, moment), relate(Op::Gt, end, moment)]);
        total(heights.iter().cloned(), starts.iter().zip(&ends).map(runs))
    };
    let loads = starts.iter().chain(ends.iter().filter(|_| !starts_suffice)).map(load).chain([Expr::Const(0)]);
    let agreements = ends.iter().zip(stated_ends.iter().flatten()).map(|(end, stated)| relate(Op::Eq, end, stated));
    all(loads.map(|load| meets(load, condition)).chain(agreements))
}

fn no_overlap(NoOverlap { origins, lengths, zero_ignored }: &NoOverlap) -> Expr {
    let boxes: Vec<_> = (0..origins.len()).collect();
    let ways_before = |one: usize, other: usize| {
        let ends = origins[one].iter().zip(&lengths[one]).map(|(origin, length)| plus(origin, length));
        let vanishing = lengths[one].iter().filter(|length| *zero_ignored && !matches!(length, Expr::Const(1..)));
        let apart = ends.zip(&origins[other]).map(|(end, origin)| binary(Op::Le, end, origin.clone()));
        apart.chain(vanishing.map(|length| equals(length, 0)))
    };
    all(pairs(&boxes).map(|(&one, &other)| any(ways_before(one, other).chain(ways_before(other, one)))))
}

/// The successors are a permutation, and the walk from the first node that moves passes every node that does.
fn circuit(Circuit { successors, start, size }: &Circuit) -> Expr {
    let nodes = successors.len();
    if nodes < 2 {
        return Expr::Const(0);
    }
    let next: Vec<_> = successors.iter().map(|successor| shifted(successor.clone(), -start)).collect();
    let moves: Vec<_> = (0..).zip(&next).map(|(node, next)| relate(Op::Ne, next, &Expr::Const(node))).collect();
    let last = Expr::Const(nodes as Value - 1);
    let if_moving = |(node, moves): (_, &Expr)| Expr::apply(Op::If, [moves.clone(), Expr::Const(node), last.clone()]);
    let first = Expr::apply(Op::Min, (0..).zip(&moves).map(if_moving));
    let walk = std::iter::successors(Some(first), |node| Some(item(node.clone(), &next))).take(nodes);
    let moving = Expr::Apply(Op::Add, moves);
    let mut tests: Vec<_> = next.iter().map(|next| is_position(next, 0, nodes)).collect();
    tests.push(relate(Op::Eq, &Expr::apply(Op::NValues, walk), &moving));
    tests.push(Expr::Apply(Op::Ne, next));
    tests.extend(size.iter().map(|size| relate(Op::Eq, &moving, size)));
    all(tests)
}

fn bin_packing(BinPacking { bins, sizes, loads }: &BinPacking) -> Expr {
    let load = |bin: &Expr| total(constants(sizes), bins.iter().map(|other| relate(Op::Eq, other, bin)));
    match loads {
        Loads::Each(condition) => all(bins.iter().map(|bin| meets(load(bin), condition))),
        Loads::ByBin { start, conditions } => {
            all((*start..).zip(conditions).map(|(bin, condition)| meets(load(&Expr::Const(bin)), condition)))
        }
    }
}
