//! Functions, and the global constraints that are written like them.

use super::Expander;
use super::indices::common_sort;
use super::operators::numeric_sort;
use super::sets::common_set;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::model::{Expr, Op, Value};

const FUNCTIONS: [&str; 24] = [
    "abs",
    "min",
    "max",
    "sum",
    "count",
    "all",
    "any",
    "if",
    "len",
    "sqrt",
    "round",
    "floor",
    "ceil",
    "position",
    "read",
    "start",
    "end",
    "duration",
    "alldifferent",
    "circuit",
    "nooverlap",
    "cumulative",
    "allowed",
    "forbidden",
];

/// What other languages call them.
const OTHER_NAMES: [(&str, &str); 8] = [
    ("alldiff", "alldifferent"),
    ("distinct", "alldifferent"),
    ("disjunctive", "nooverlap"),
    ("forall", "all"),
    ("exists", "any"),
    ("length", "len"),
    ("size", "len"),
    ("range", "0..n-1"),
];

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn call(&mut self, name: &'a str, arguments: &[Node<'a>], text: &'a str) -> Result<Item> {
        let function = FUNCTIONS.into_iter().find(|known| name.eq_ignore_ascii_case(known));
        match (function.ok_or_else(|| self.not_a_function(name))?, arguments) {
            ("abs", _) => self.combine(Op::Abs, arguments, text),
            ("min", _) => self.combine(Op::Min, arguments, text),
            ("max", _) => self.combine(Op::Max, arguments, text),
            ("sum", _) => self.combine(Op::Add, arguments, text),
            ("count", [_, Node { form: Form::Number(value), .. }]) => {
                fail!(text, "count takes tests, as in count(it = {value} for it in {})", excerpt(arguments[0].text))
            }
            ("count", _) => self.combine_truths(Op::Add, arguments, Sort::Number, text),
            ("all", _) => self.combine_truths(Op::And, arguments, Sort::Truth, text),
            ("any", _) => self.combine_truths(Op::Or, arguments, Sort::Truth, text),
            ("if", [condition, then, otherwise]) => self.choice(condition, [then, otherwise], text),
            ("if", _) => fail!(text, "if takes a test and two values, as in if(x > 0, x, 0)"),
            ("len", [list]) => match self.item(list)? {
                Item::List(list) => Ok(Term::number(list.items.len() as Value).into()),
                _ => fail!(list.text, "{} is not an array", excerpt(list.text)),
            },
            ("sqrt", [square]) => self.square_root(square),
            (function @ ("round" | "floor" | "ceil"), [number]) => self.rounded(function, number, text),
            ("position", [member]) => {
                let term = self.term(member)?;
                self.position_in_own_set(term, member.text).map(Item::Term)
            }
            ("read", [path]) => self.read_table(path),
            (time @ ("start" | "end" | "duration"), [events]) => {
                let item = self.events_item(events)?;
                self.time_of(time, item, events.text)
            }
            ("alldifferent", _) => self.all_different(arguments),
            ("circuit", _) => self.circuit(arguments, text),
            ("nooverlap", _) => self.no_overlap(arguments),
            ("cumulative", [events, demands, capacity]) => self.cumulative_events(events, demands, capacity),
            ("cumulative", [starts, durations, demands, capacity]) => {
                self.cumulative_starts([starts, durations], demands, capacity)
            }
            ("cumulative", _) => {
                fail!(
                    text,
                    "cumulative takes events, their demands and a capacity, as in cumulative([A, B], [2, 1], 2)"
                )
            }
            _ => fail!(text, "{name} takes one argument, not {}", arguments.len()),
        }
    }

    fn not_a_function(&self, name: &str) -> Fault {
        let (shown, is) = (excerpt(name), |other: &str| name.eq_ignore_ascii_case(other));
        let message = match OTHER_NAMES.into_iter().find(|(other, _)| is(other)) {
            _ if matches!(self.look_up(name), Some(Item::List(_))) => {
                format!("{shown} is an array; its index stands in square brackets, as in {shown}[0]")
            }
            _ if self.look_up(name).is_some() => format!("{shown} is not a function; a product needs `*`"),
            Some((_, ours)) => format!("unknown function {shown}; did you mean {ours}?"),
            None => return Fault::unknown("function", name, &mut FUNCTIONS.into_iter()),
        };
        Fault::syntax(message).at(name)
    }

    fn combine(&mut self, op: Op, arguments: &[Node<'a>], text: &str) -> Result<Item> {
        let operands = self.spread(arguments)?;
        match operands.len() {
            count if op.arity().contains(&count) => {}
            0 => fail!(text, "`{}` has no value, since its list is empty", excerpt(text)),
            count => fail!(text, "{} takes one argument, not {count}", op.name()),
        }
        if operands.iter().any(|(term, _)| term.sort == Sort::Decimal)
            && let Some(result) = self.decimal_operation(op, &Vec::from_iter(operands.iter().map(|it| &it.0)), text)?
        {
            return Ok(result.into());
        }
        // A word in a column of decimals is the cause, and not those.
        if let Some((name, text)) = operands.iter().find(|(term, _)| term.sort == Sort::Symbol) {
            name.clone().into_number(text)?;
        }
        let operands = operands.into_iter().map(|(term, text)| term.into_number(text)).collect::<Result<Vec<_>>>()?;
        let sort = numeric_sort(&operands);
        self.apply(op, operands, sort, text).map(Item::Term)
    }

    fn combine_truths(&mut self, op: Op, arguments: &[Node<'a>], sort: Sort, text: &str) -> Result<Item> {
        let truth = |(term, text): (Term, &str)| match term.constant() {
            Some(0 | 1) if term.sort == Sort::Number => Ok(term),
            _ => term.into_truth(text),
        };
        let truths = self.spread(arguments)?.into_iter().map(truth).collect::<Result<_>>()?;
        self.folded(|this| this.apply(op, truths, sort, text)).map(Item::Term)
    }

    /// A test that is known leaves the other branch unread, so `if(i > 0, x[i - 1], 0)` is safe.
    fn choice(&mut self, condition: &Node<'a>, branches: [&Node<'a>; 2], text: &str) -> Result<Item> {
        let condition = self.folded(|this| this.term(condition))?.into_truth(condition.text)?;
        if let Some(value) = condition.constant() {
            return self.item(branches[usize::from(value == 0)]);
        }
        let [then, otherwise] = branches.map(|node| self.term(node)?.into_whole(node.text));
        let branches = [then?, otherwise?];
        let (sort, set) = (common_sort(&branches, text)?, common_set(&branches));
        Ok(Term { set, ..Term::apply(Op::If, [condition].into_iter().chain(branches), sort) }.into())
    }
}

/// The terms' expressions, and their size together.
pub(super) fn exprs(terms: Vec<Term>) -> (Vec<Expr>, u32) {
    let size = terms.iter().fold(0, |size: u32, term| size.saturating_add(term.extent.size));
    (terms.into_iter().map(|term| term.expr).collect(), size)
}
