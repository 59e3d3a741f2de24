//! Constraints in a few words, for lists of violations and the page's details.

use super::{Comparison, Condition, Expr, Op, Problem, Rule, Sense, Value, ValueKind, VarId};

/// Longer lists end in an ellipsis.
const SHOWN_ITEMS: usize = 8;

impl Problem {
    /// One line about the constraint at `index`: its label if it has one, and what it demands.
    pub fn describe_constraint(&self, index: usize) -> String {
        let constraint = &self.constraints[index];
        let wording = self.annotations.wordings.get(&index);
        let rule = wording.map_or_else(|| self.describe_rule(&constraint.rule), |wording| (**wording).into());
        match &constraint.label {
            Some(label) => format!("{label}: {rule}"),
            None => rule,
        }
    }

    /// One line about the objective, such as `minimize x + y`.
    pub fn describe_objective(&self) -> Option<String> {
        let objective = self.objective.as_ref()?;
        let sense = if objective.sense == Sense::Minimize { "minimize" } else { "maximize" };
        let wording = self.annotations.objective.as_deref();
        Some(format!("{sense} {}", wording.map_or_else(|| self.describe_expr(&objective.expr, false), String::from)))
    }

    pub(crate) fn describe_rule(&self, rule: &Rule) -> String {
        let name = |id: &VarId| self.variables[*id].name.clone();
        let names = |ids: &[VarId]| shortened(ids, ", ", name);
        let terms = |terms: &[Expr]| shortened(terms, ", ", |term| self.describe_expr(term, false));
        match rule {
            Rule::Expression(expr) => self.describe_expr(expr, false),
            Rule::NotEqual(x, y) => format!("{} != {}", name(x), name(y)),
            Rule::Allowed(list, tuples) => format!("({}): {} allowed tuples", names(list), tuples.rows().len()),
            Rule::Forbidden(list, tuples) => format!("({}): {} forbidden tuples", names(list), tuples.rows().len()),
            Rule::ForbiddenPairs(x, y, pairs) => {
                format!("({}): {} forbidden tuples", names(&[*x, *y]), pairs.count_ones())
            }
            Rule::Costs(list, _) => format!("({}): a table of costs", names(list)),
            Rule::Temporal(x, relations, y) => {
                let relations: Vec<_> = relations.iter().map(|relation| relation.name()).collect();
                format!("{} {{{}}} {}", name(x), relations.join(", "), name(y))
            }
            Rule::AllDifferent { terms: list, except } if except.is_empty() => format!("alldifferent({})", terms(list)),
            Rule::AllDifferent { terms: list, except } => format!("alldifferent({}) except {except:?}", terms(list)),
            Rule::Lex { smaller, larger, strict } => {
                format!(
                    "({}) {} ({}) in dictionary order",
                    terms(smaller),
                    if *strict { "<" } else { "<=" },
                    terms(larger)
                )
            }
            Rule::Regular(list, automaton) => format!("({}): an automaton of {} states", names(list), automaton.states),
            Rule::All(parts) => shortened(parts, "; ", |part| self.describe_rule(part)),
            _ => rule.global().expect("every other rule has a struct").describe(&Words(self)),
        }
    }

    /// Whether its values are minutes after midnight, which the text wrote as clock times.
    pub(crate) fn is_clock(&self, id: VarId) -> bool {
        let variable = &self.variables[id];
        let array = variable.name.split('[').next().unwrap_or_default();
        matches!(variable.domain.kind(), ValueKind::Event { clock: true, .. })
            || self.annotations.headings.get(array).is_some_and(|heading| heading.is_clock)
    }

    /// As a text would write it. An event is known by its start.
    pub(crate) fn show_value(&self, id: VarId, value: Value) -> String {
        match self.symbol(value).filter(|_| self.is_symbolic(&Expr::Var(id))) {
            Some(name) => name.into(),
            None if self.is_clock(id) => super::annotations::clock_time(value),
            None => value.to_string(),
        }
    }

    fn is_symbolic(&self, term: &Expr) -> bool {
        matches!(term, Expr::Var(id) if self.variables[*id].domain.kind() == ValueKind::Symbol)
    }

    pub(crate) fn describe_expr(&self, expr: &Expr, is_operand: bool) -> String {
        let (op, operands) = match expr {
            Expr::Const(value) => return value.to_string(),
            Expr::Var(id) => return self.variables[*id].name.clone(),
            Expr::Lookup(position, table) => {
                let values = shortened(table.values(), ", ", Value::to_string);
                return format!("element({}, {values})", self.describe_expr(position, false));
            }
            Expr::Apply(op, operands) => (*op, operands),
        };
        let compares_symbols = operands.iter().any(|operand| self.is_symbolic(operand));
        let operand = |operand: &Expr, is_operand| match operand {
            Expr::Const(value) if compares_symbols && let Some(name) = self.symbol(*value) => name.to_owned(),
            _ => self.describe_expr(operand, is_operand),
        };
        match infix(op).filter(|_| operands.len() == 2 || operands.len() > 2 && op != Op::Ne) {
            Some(sign) => {
                let text = shortened(operands, sign, |each| operand(each, true));
                if is_operand { format!("({text})") } else { text }
            }
            None => format!("{}({})", op.name(), shortened(operands, ", ", |each| operand(each, false))),
        }
    }
}

/// The pieces from which each kind of constraint makes its description.
pub(crate) struct Words<'a>(&'a Problem);

impl Words<'_> {
    pub(super) fn list<T>(&self, items: &[T], describe: impl Fn(&T) -> String) -> String {
        shortened(items, ", ", describe)
    }

    pub(super) fn term(&self, term: &Expr) -> String {
        self.0.describe_expr(term, false)
    }

    /// A term, in brackets if it needs them beside an operator.
    pub(super) fn operand(&self, term: &Expr) -> String {
        self.0.describe_expr(term, true)
    }

    pub(super) fn terms(&self, terms: &[Expr]) -> String {
        self.list(terms, |term| self.term(term))
    }

    /// Values for `terms` to take: by name, if those are symbolic.
    pub(super) fn values_of(&self, terms: &[Expr], values: &[Expr]) -> String {
        let are_symbols = terms.iter().all(|term| self.0.is_symbolic(term));
        self.list(values, |value| match value {
            Expr::Const(number) if are_symbols && let Some(name) = self.0.symbol(*number) => name.to_owned(),
            _ => self.term(value),
        })
    }

    pub(super) fn rows(&self, rows: &[Vec<Expr>]) -> String {
        self.list(rows, |row| if row.len() == 1 { self.terms(row) } else { format!("({})", self.terms(row)) })
    }

    pub(super) fn numbers(&self, numbers: &[Value]) -> String {
        self.list(numbers, Value::to_string)
    }

    pub(super) fn except<T: std::fmt::Debug>(&self, except: &[T]) -> String {
        if except.is_empty() { String::new() } else { format!(" except {}", self.list(except, |it| format!("{it:?}"))) }
    }

    pub(super) fn rules(&self, rules: &[Rule]) -> String {
        shortened(rules, "; ", |rule| self.0.describe_rule(rule))
    }

    pub(super) fn sign(&self, comparison: Comparison) -> &'static str {
        infix(comparison.op()).unwrap_or_default().trim()
    }

    pub(super) fn condition(&self, condition: &Condition) -> String {
        let range =
            |(first, last): &(Value, Value)| if first == last { first.to_string() } else { format!("{first}..{last}") };
        match condition {
            Condition::Compare(comparison, operand) => format!("{} {}", self.sign(*comparison), self.operand(operand)),
            Condition::In(ranges) => format!("in {{{}}}", self.list(ranges, range)),
            Condition::NotIn(ranges) => format!("not in {{{}}}", self.list(ranges, range)),
        }
    }
}

fn infix(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::Add => " + ",
        Op::Sub => " - ",
        Op::Mul => " * ",
        Op::Div => " / ",
        Op::Lt => " < ",
        Op::Le => " <= ",
        Op::Gt => " > ",
        Op::Ge => " >= ",
        Op::Eq => " = ",
        Op::Ne => " != ",
        Op::And => " and ",
        Op::Or => " or ",
        _ => return None,
    })
}

fn shortened<T>(items: &[T], separator: &str, describe: impl Fn(&T) -> String) -> String {
    let ellipsis = (items.len() > SHOWN_ITEMS).then(|| "…".to_owned());
    items.iter().take(SHOWN_ITEMS).map(describe).chain(ellipsis).collect::<Vec<_>>().join(separator)
}
