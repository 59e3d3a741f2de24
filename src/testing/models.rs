//! Random models that mix all kinds of constraint, with repeated variables, constants, holes and negative values.

use crate::kernel::random::{Random, Stream};
use crate::model::*;
use std::sync::Arc;

/// The number of kinds that `Models::rule` knows.
pub const KINDS: usize = 24;

pub struct Models {
    pub random: Stream,
    variables: usize,
    /// Values lie from about 0 to this.
    span: Value,
    /// Terms are plain variables, all different, as every solver takes them.
    is_tame: bool,
}

impl Models {
    pub fn new(seed: u64) -> Self {
        Self { random: Stream::new(seed, 0, 0), variables: 0, span: 0, is_tame: false }
    }

    /// Small enough for brute force. Now and then one domain is too wide to be encoded unasked.
    pub fn small(&mut self, kinds: &[usize], has_objective: bool) -> Problem {
        (self.variables, self.span, self.is_tame) = (3 + self.random.below(3), 4, self.random.chance(0.3));
        let mut domains: Vec<Domain> = (0..self.variables).map(|_| self.domain()).collect();
        if self.variables == 3 && self.random.chance(0.3) {
            domains[self.random.below(3)] = Domain::range(-20, 290).unwrap();
        }
        self.problem(domains, kinds, has_objective)
    }

    /// With constraints that a random assignment nearly satisfies, so that the search has work to do.
    pub fn large(&mut self, variables: usize, constraints: usize) -> Problem {
        (self.variables, self.span, self.is_tame) = (variables, [3, 6, 12, 400][self.random.below(4)], true);
        let domains: Vec<Domain> =
            (0..variables).map(|_| Domain::range(0, self.number(self.span / 2, self.span)).unwrap()).collect();
        let planted: Vec<Gene> = domains.iter().map(|domain| self.random.below(domain.size()) as Gene).collect();
        let (mut builder, empty) = (self.declare(&domains), self.declare(&domains).build());
        let mut added = 0;
        while added < constraints {
            let kind = self.random.below(KINDS);
            let rule = self.rule(kind);
            let is_wanted =
                |models: &mut Self| empty.penalty(&rule, |id| planted[id]) == 0 || models.random.chance(0.004);
            added += usize::from(is_wanted(self) && builder.add_constraint(rule).is_ok());
        }
        let terms =
            (0..variables).map(|id| Expr::apply(Op::Mul, [Expr::Const(self.number(-9, 9)), Expr::Var(id)])).collect();
        builder.set_objective(Objective { sense: Sense::Minimize, expr: Expr::Apply(Op::Add, terms) }).unwrap();
        builder.build()
    }

    fn declare(&self, domains: &[Domain]) -> ProblemBuilder {
        let mut builder = ProblemBuilder::new();
        domains
            .iter()
            .enumerate()
            .for_each(|(id, domain)| _ = builder.add_variable(format!("x{id}"), domain.clone()).unwrap());
        builder
    }

    fn problem(&mut self, domains: Vec<Domain>, kinds: &[usize], has_objective: bool) -> Problem {
        let mut builder = self.declare(&domains);
        for &kind in kinds {
            while builder.add_constraint(self.rule(kind)).is_err() {}
        }
        let sense = [Sense::Minimize, Sense::Maximize][self.random.below(2)];
        while has_objective && builder.set_objective(Objective { sense, expr: self.objective() }).is_err() {}
        builder.build()
    }

    fn objective(&mut self) -> Expr {
        let op = self.pick(&[Op::Add, Op::Add, Op::Max, Op::Min, Op::Mul, Op::NValues]);
        Expr::Apply(op, self.several(1, 3, |models| Expr::apply(Op::Mul, [models.constant(), models.expression(1)])))
    }

    fn number(&mut self, first: Value, last: Value) -> Value {
        first + self.random.below((last - first + 1) as usize) as Value
    }

    fn value(&mut self) -> Value {
        self.number(if self.is_tame { 0 } else { -1 }, self.span)
    }

    fn constant(&mut self) -> Expr {
        Expr::Const(self.value())
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.below(items.len())].clone()
    }

    fn several<T>(&mut self, least: usize, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..least + self.random.below(most - least + 1)).map(|_| make(self)).collect()
    }

    fn domain(&mut self) -> Domain {
        match self.random.below(6) {
            0 => Domain::range(0, 1),
            1 => Domain::integers(self.several(1, 5, |models| models.number(-3, 6))),
            2 => Domain::range(-2, 2),
            _ => Domain::range(0, self.number(2, 4)),
        }
        .unwrap()
    }

    fn list(&mut self, length: usize) -> Vec<VarId> {
        let mut all: Vec<VarId> = (0..self.variables).collect();
        self.random.shuffle(&mut all);
        (0..length)
            .map(|place| if self.is_tame || self.random.chance(0.85) { all[place % all.len()] } else { all[0] })
            .collect()
    }

    fn variable(&mut self) -> Expr {
        Expr::Var(self.random.below(self.variables))
    }

    fn terms(&mut self, length: usize) -> Vec<Expr> {
        let list = self.list(length).into_iter();
        list.map(|id| if self.is_tame || self.random.chance(0.75) { Expr::Var(id) } else { self.expression(1) })
            .collect()
    }

    fn length(&mut self) -> usize {
        if self.is_tame { 2 + self.random.below(self.variables.min(6) - 1) } else { self.random.below(5) }
    }

    fn amount(&mut self) -> Expr {
        let most = (self.span / 2).max(2);
        if self.random.chance(0.7) {
            Expr::Const(self.number(self.is_tame.into(), most))
        } else {
            self.terms(1).remove(0)
        }
    }

    fn expression(&mut self, depth: usize) -> Expr {
        use Op::*;
        if depth == 0 || self.random.chance(0.2) {
            return if self.random.chance(0.7) { self.variable() } else { self.constant() };
        }
        if !self.is_tame && self.random.chance(0.1) {
            return self.lookup(depth - 1);
        }
        let wild = [
            Neg, Abs, Add, Add, Sub, Mul, Div, Mod, Pow, Min, Max, Dist, If, Element, NValues, Eq, Le, In, Not, And,
            Or, Xor, Iff, Imp,
        ];
        let op = self.pick(if self.is_tame { &[Add, Add, Sub, Mul, Min, Max, Dist] } else { &wild });
        let arity = op.arity();
        let least = if self.is_tame { 2 } else { *arity.start() };
        Expr::Apply(
            op,
            self.several(least, (*arity.end()).min(if self.is_tame { 2 } else { 4 }), |models| {
                models.expression(depth - 1)
            }),
        )
    }

    /// In a list, or in a matrix of three columns.
    fn lookup(&mut self, depth: usize) -> Expr {
        let mut position = self.expression(depth);
        let mut length = 1 + self.random.below(5);
        if self.random.chance(0.5) {
            position = Expr::apply(Op::Add, [Expr::apply(Op::Mul, [Expr::Const(3), position]), self.variable()]);
            length *= 3;
        }
        let values: Vec<_> = (0..length).map(|_| self.value()).collect();
        Expr::Lookup(Box::new(position), Table::new(values).into())
    }

    fn comparison(&mut self) -> Comparison {
        use Comparison::*;
        self.pick(&[Lt, Le, Le, Ge, Gt, Eq, Eq, Ne])
    }

    fn test(&mut self, depth: usize) -> Expr {
        if depth == 0 {
            return Expr::apply(self.comparison().op(), [self.terms(1).remove(0), self.expression(1)]);
        }
        let op = self.pick(&[Op::Or, Op::Or, Op::And, Op::Imp, Op::Iff, Op::Xor, Op::Not]);
        let most = if self.is_tame { 2 } else { 3 };
        Expr::Apply(
            op,
            self.several((*op.arity().end()).min(2), (*op.arity().end()).min(most), |it| {
                let depth = it.random.below(depth);
                it.test(depth)
            }),
        )
    }

    fn condition(&mut self) -> Condition {
        let range = |models: &mut Self| {
            let first = models.value();
            (first, first + models.number(0, 2))
        };
        match self.random.below(if self.is_tame { 6 } else { 8 }) {
            0..3 => Condition::Compare(self.comparison(), self.constant()),
            3..6 => Condition::Compare(self.comparison(), self.terms(1).remove(0)),
            6 => Condition::In(self.several(1, 2, range)),
            _ => Condition::NotIn(self.several(1, 2, range)),
        }
    }

    fn tuples(&mut self, arity: usize) -> Arc<Tuples> {
        let stars = if !self.is_tame && self.random.chance(0.4) { 0.25 } else { 0.0 };
        let rows = self.several(self.is_tame.into(), 10 * arity, |it| {
            it.several(arity, arity, |it| if it.random.chance(stars) { ANY } else { it.value() })
        });
        Arc::new(Tuples { arity, cells: rows.concat() })
    }

    /// A table whose last column is a function of the others.
    fn function(&mut self, inputs: u32) -> Arc<Tuples> {
        let (base, mut cells) = (self.span.min(5) + 1, Vec::new());
        for row in 0..base.pow(inputs) {
            if self.random.chance(0.9) {
                cells.extend((0..inputs).map(|column| row / base.pow(column) % base).chain([self.value()]));
            }
        }
        Arc::new(Tuples { arity: inputs as usize + 1, cells })
    }

    fn automaton(&mut self) -> Arc<Automaton> {
        let states = 1 + self.random.below(4);
        let mut transitions = self.several(4, 16, |it| Transition {
            from: it.random.below(states),
            value: it.number(0, 3),
            to: it.random.below(states),
        });
        if self.is_tame || self.random.chance(0.5) {
            transitions.sort_by_key(|step| (step.from, step.value));
            transitions.dedup_by_key(|step| (step.from, step.value));
        }
        Arc::new(Automaton {
            states,
            start: 0,
            accepting: self.several(1, 2, |it| it.random.below(states)),
            transitions,
        })
    }

    pub fn rule(&mut self, kind: usize) -> Rule {
        let length = self.length();
        let (terms, condition, arity) = (self.terms(length), self.condition(), length.clamp(1, 3));
        let amounts = |models: &mut Self| models.several(length, length, Self::amount);
        let numbers = |models: &mut Self| models.several(length, length, Self::value);
        let except = if self.is_tame { Vec::new() } else { self.several(0, 1, Self::value) };
        let start = if self.is_tame { 0 } else { self.number(0, 1) };
        match kind {
            0 => Rule::Expression(if self.is_tame { self.test(0) } else { self.expression(3) }),
            1 => Rule::Expression(self.test(2)),
            2 => Rule::Expression(Expr::apply(Op::Eq, [self.variable(), self.expression(2)])),
            3 => Rule::Allowed(self.list(arity), self.tuples(arity)),
            4 => Rule::Forbidden(self.list(arity), self.tuples(arity)),
            5 => Rule::Allowed(self.list(2 + length % 2), self.function(1 + length as u32 % 2)),
            6 => Rule::AllDifferent { terms, except },
            7 => Rule::Lex { smaller: terms, larger: self.terms(length), strict: self.random.chance(0.5) },
            8 => Rule::Regular(self.list(length), self.automaton()),
            9 => Sum { terms, coefficients: amounts(self), condition }.into(),
            10 => Count { terms, values: self.several(1, if self.is_tame { 1 } else { 2 }, Self::amount), condition }
                .into(),
            11 => NValues { terms, except, condition }.into(),
            12 => {
                let values =
                    if self.is_tame { vec![Expr::Const(0), Expr::Const(2)] } else { self.several(2, 2, Self::amount) };
                let occurs = |it: &mut Self| Condition::Compare(Comparison::Eq, it.amount());
                let occurrences = self
                    .several(2, 2, |it| if it.is_tame || it.random.chance(0.6) { occurs(it) } else { it.condition() });
                Cardinality { terms, values, occurrences, closed: !self.is_tame && self.random.chance(0.3) }.into()
            }
            13 => Extremum { terms, is_maximum: self.random.chance(0.5), condition }.into(),
            14 => {
                let list = if self.random.chance(0.5) { terms } else { self.several(2, 6, Self::constant) };
                Element { list: list.into(), index: self.terms(1).remove(0), condition }.into()
            }
            15 => {
                let is_constant = self.random.chance(0.6);
                let rows =
                    self.several(2, 3, |it| if is_constant { it.several(3, 3, Self::constant) } else { it.terms(3) });
                ElementMatrix { rows: rows.into(), row: self.variable(), column: self.terms(1).remove(0), condition }
                    .into()
            }
            16 => {
                let second = if self.random.chance(0.4) { terms.clone() } else { self.terms(length + start as usize) };
                Channel { first: terms, first_start: start, second, second_start: 0 }.into()
            }
            17 => {
                let comparison =
                    if self.is_tame || self.random.chance(0.8) { Comparison::Le } else { self.comparison() };
                let ends = (!self.is_tame && self.random.chance(0.1)).then(|| self.terms(length));
                let condition = Condition::Compare(
                    comparison,
                    if self.random.chance(0.6) { self.constant() } else { self.variable() },
                );
                Cumulative { starts: terms, lengths: amounts(self), heights: amounts(self), ends, condition }.into()
            }
            18 => {
                let dimensions = 1 + usize::from(self.random.chance(0.3));
                let origins =
                    terms.into_iter().map(|first| [vec![first], self.terms(dimensions - 1)].concat()).collect();
                let lengths = self.several(length, length, |it| it.several(dimensions, dimensions, Self::amount));
                NoOverlap { origins, lengths, zero_ignored: self.is_tame || self.random.chance(0.5) }.into()
            }
            19 => Circuit {
                successors: terms,
                start,
                size: (!self.is_tame && self.random.chance(0.3)).then(|| self.amount()),
            }
            .into(),
            20 => {
                let loads = match self.random.chance(0.5) {
                    _ if self.is_tame => Loads::Each(Condition::Compare(Comparison::Le, Expr::Const(2 * self.span))),
                    true => Loads::Each(condition),
                    false => Loads::ByBin {
                        start: -start,
                        conditions: self.several(1, 6, |it| Condition::Compare(Comparison::Eq, it.amount())),
                    },
                };
                BinPacking { bins: terms, sizes: numbers(self), loads }.into()
            }
            21 if !self.is_tame => {
                let (weights, profits) = (numbers(self), numbers(self));
                Knapsack { terms, weights, weight_condition: condition, profits, profit_condition: self.condition() }
                    .into()
            }
            22 if !self.is_tame => {
                let kind = self.random.below(22);
                Logic { connective: Connective::Not, parts: vec![self.rule(kind)] }.into()
            }
            _ => {
                let list = self.list(arity.max(2) + 1);
                let pairs = (0..list.len()).flat_map(|first| (0..first).map(move |second| (first, second)));
                Rule::All(pairs.map(|(first, second)| Rule::NotEqual(list[first], list[second])).collect())
            }
        }
    }
}

/// Every solution, with its objective, by the plain evaluator.
pub fn solutions(problem: &Problem) -> Vec<(Vec<Gene>, Option<Value>)> {
    let scored = super::assignments(problem).map(|genes| (problem.score(&genes), genes));
    scored.filter(|(score, _)| score.cost.0 == 0).map(|(score, genes)| (genes, score.objective)).collect()
}

/// The seeds of a test: so many, or as many as `ATOLL_TEST_CASES` says, from the one that `ATOLL_TEST_SEED` names.
pub fn seeds(cases: u64) -> std::ops::Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|number| number.parse::<u64>().expect("the setting is a number"));
    let first = setting("ATOLL_TEST_SEED").unwrap_or(0);
    first..first + setting("ATOLL_TEST_CASES").unwrap_or(cases)
}
