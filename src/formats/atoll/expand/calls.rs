//! Functions, and the global constraints that are written like them.

use super::Expander;
use super::indices::common_sort;
use super::operators::numeric_sort;
use crate::formats::atoll::items::{Item, List, Sort, Term};
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::suggest;
use crate::model::{Circuit, Comparison, Condition, Cumulative, Expr, NoOverlap, Op, Rule, Value, ValueKind, VarId};

const FUNCTIONS: [&str; 19] = [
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
            ("sqrt", [square]) => match self.constant(square)? {
                square @ 0.. => Ok(Term::number(((4 * square).isqrt() + 1) / 2).into()),
                negative => fail!(square.text, "{negative} has no square root"),
            },
            (time @ ("start" | "end" | "duration"), [events]) => {
                let item = self.events_item(events)?;
                self.time_of(time, item, events.text)
            }
            ("alldifferent", _) => self.all_different(arguments),
            ("circuit", _) => self.circuit(arguments, text),
            ("nooverlap", _) => self.no_overlap(arguments),
            ("cumulative", [events, demands, capacity]) => {
                let events = self.events(std::slice::from_ref(events))?;
                let (starts, lengths) = events.iter().map(|&event| (Expr::Var(event), self.duration(event))).unzip();
                self.cumulative([starts, lengths], 2 * events.len() as u32, demands, capacity)
            }
            ("cumulative", [starts, durations, demands, capacity]) => {
                let (starts, size) = exprs(self.folded(|this| this.numbers(std::slice::from_ref(starts)))?);
                let (lengths, more) = exprs(self.folded(|this| this.numbers(std::slice::from_ref(durations)))?);
                if lengths.len() != starts.len() || lengths.iter().any(|length| matches!(length, Expr::Const(..0))) {
                    fail!(durations.text, "expected a duration from 0 for each of the {} starts", starts.len());
                }
                self.cumulative([starts, lengths], size.saturating_add(more), demands, capacity)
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
            None => return suggest::unknown("function", name, &mut FUNCTIONS.into_iter()),
        };
        Fault::syntax(message).at(name)
    }

    fn numbers(&mut self, arguments: &[Node<'a>]) -> Result<Vec<Term>> {
        self.spread(arguments)?.into_iter().map(|(term, text)| term.into_number(text)).collect()
    }

    fn combine(&mut self, op: Op, arguments: &[Node<'a>], text: &str) -> Result<Item> {
        let operands = self.numbers(arguments)?;
        match operands.len() {
            count if op.arity().contains(&count) => {}
            0 => fail!(text, "`{}` has no value, since its list is empty", excerpt(text)),
            count => fail!(text, "{} takes one argument, not {count}", op.name()),
        }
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
        let branches = [self.term(branches[0])?, self.term(branches[1])?];
        let sort = common_sort(&branches, text)?;
        Ok(Term::apply(Op::If, [condition].into_iter().chain(branches), sort).into())
    }

    /// The start, end or duration of an event, or of each in a list.
    fn time_of(&mut self, time: &str, item: Item, text: &str) -> Result<Item> {
        self.spend(1, text)?;
        if let Item::List(events) = &item {
            let mut times = List::new();
            for event in &events.items {
                times.push(self.time_of(time, event.clone(), text)?);
            }
            return Ok(times.into());
        }
        let event = self.event(item, text)?;
        let is_clock = matches!(self.loader.domain(event).kind(), ValueKind::Event { clock: true, .. });
        let sort = if is_clock { Sort::Clock } else { Sort::Number };
        Ok(match time {
            "start" => Term::new(Expr::Var(event), sort),
            "end" => Term::new(Expr::apply(Op::Add, [Expr::Var(event), self.duration(event)]), sort),
            _ => Term::new(self.duration(event), Sort::Number),
        }
        .into())
    }

    fn duration(&self, event: VarId) -> Expr {
        Expr::Const(self.loader.domain(event).duration().unwrap_or(0))
    }

    fn all_different(&mut self, arguments: &[Node<'a>]) -> Result<Item> {
        let terms = self.spread(arguments)?;
        let is_symbolic = terms.first().is_some_and(|(term, _)| term.sort == Sort::Symbol);
        if let Some((_, odd)) = terms.iter().find(|(term, _)| (term.sort == Sort::Symbol) != is_symbolic) {
            let (shown, first) = (excerpt(odd), excerpt(terms[0].1));
            fail!(odd, "`{shown}` cannot be compared with `{first}`: one is a symbol, the other a number");
        }
        let (terms, size) = exprs(terms.into_iter().map(|(term, text)| term.into_value(text)).collect::<Result<_>>()?);
        Ok(Item::rule(Rule::AllDifferent { terms, except: Vec::new() }, size))
    }

    fn circuit(&mut self, arguments: &[Node<'a>], text: &str) -> Result<Item> {
        let (successors, size) = exprs(self.numbers(arguments)?);
        let count = successors.len() as Value;
        if count < 2 {
            fail!(text, "a circuit needs at least two places, as in circuit(next) with `var next[5] in 0..4`");
        }
        if successors.iter().all(|next| matches!(next, Expr::Var(id) if self.loader.domain(*id).first() > 0)) {
            fail!(text, "no tour can come to place 0; the places of this circuit are 0..{}", count - 1);
        }
        Ok(Item::rule(Rule::Circuit(Box::new(Circuit { successors, start: 0, size: Some(Expr::Const(count)) })), size))
    }

    fn events(&mut self, arguments: &[Node<'a>]) -> Result<Vec<VarId>> {
        let mut terms = Vec::new();
        for node in arguments {
            let item = self.events_item(node)?;
            self.spend(item.extent().size.into(), node.text)?;
            self.spread_item(item, node.text, &mut terms)?;
        }
        let event = |(term, text): (Term, &str)| match Item::Term(term).as_event() {
            Some(event) => Ok(event),
            None => {
                fail!(text, "`{}` is not an event; declare one as in `event A from 0 to 9 duration 2`", excerpt(text))
            }
        };
        terms.into_iter().map(event).collect()
    }

    fn no_overlap(&mut self, arguments: &[Node<'a>]) -> Result<Item> {
        let events = self.events(arguments)?;
        let origins = events.iter().map(|&event| vec![Expr::Var(event)]).collect();
        let lengths = events.iter().map(|&event| vec![self.duration(event)]).collect();
        let rule = Rule::NoOverlap(Box::new(NoOverlap { origins, lengths, zero_ignored: true }));
        Ok(Item::rule(rule, 4 * events.len() as u32))
    }

    /// `held` is the size of the starts and lengths.
    fn cumulative(
        &mut self,
        [starts, lengths]: [Vec<Expr>; 2],
        held: u32,
        demands: &Node<'a>,
        capacity: &Node<'a>,
    ) -> Result<Item> {
        let (heights, size) = exprs(self.folded(|this| this.numbers(std::slice::from_ref(demands)))?);
        if heights.len() != starts.len() {
            fail!(
                demands.text,
                "expected a demand for each of the {} events, but found {}",
                starts.len(),
                heights.len()
            );
        }
        if heights.iter().any(|height| matches!(height, Expr::Const(..0))) {
            fail!(demands.text, "a demand cannot be negative");
        }
        let capacity = self.folded(|this| this.number(capacity))?;
        let cumulative = Cumulative {
            starts,
            lengths,
            heights,
            ends: None,
            condition: Condition::Compare(Comparison::Le, capacity.expr),
        };
        Ok(Item::rule(Rule::Cumulative(Box::new(cumulative)), size + capacity.extent.size + held))
    }
}

/// The terms' expressions, and their size together.
fn exprs(terms: Vec<Term>) -> (Vec<Expr>, u32) {
    let size = terms.iter().fold(0, |size: u32, term| size.saturating_add(term.extent.size));
    (terms.into_iter().map(|term| term.expr).collect(), size)
}
