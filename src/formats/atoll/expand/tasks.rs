//! `nooverlap` and `cumulative`, in which a `where` on variables makes a task optional.

use super::Expander;
use crate::decompose::terms::{all, times};
use crate::formats::atoll::items::{Item, List, ListKind, Sort, Term};
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::error::{Result, excerpt, fail};
use crate::model::{Comparison, Condition, Cumulative, Expr, NoOverlap, Op};

const ALWAYS: Expr = Expr::Const(1);

struct Task {
    start: Expr,
    length: Expr,
    /// The test that it takes place.
    is_present: Expr,
}

/// An item of a list, where it is written, and the test that it counts.
type Optional<'a> = (Term, &'a str, Expr);

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn no_overlap(&mut self, arguments: &[Node<'a>]) -> Result<Item> {
        let tasks = self.tasks(arguments)?;
        if tasks.iter().any(|task| task.is_present != ALWAYS) {
            return Ok(cumulative(tasks.into_iter().map(|task| (task, Expr::Const(1))), Expr::Const(1)));
        }
        let size = tasks.iter().fold(0, |size: u32, task| size.saturating_add(3 + task.length.size() as u32));
        let (origins, lengths) = tasks.into_iter().map(|task| (vec![task.start], vec![task.length])).unzip();
        Ok(Item::rule(NoOverlap { origins, lengths, zero_ignored: true }.into(), size))
    }

    pub(super) fn cumulative_events(
        &mut self,
        events: &Node<'a>,
        demands: &Node<'a>,
        capacity: &Node<'a>,
    ) -> Result<Item> {
        let tasks = self.tasks(std::slice::from_ref(events))?;
        self.with_demands(tasks, demands, capacity)
    }

    pub(super) fn cumulative_starts(
        &mut self,
        [starts, durations]: [&Node<'a>; 2],
        demands: &Node<'a>,
        capacity: &Node<'a>,
    ) -> Result<Item> {
        let (starts, lengths) = (self.optional_numbers(starts)?, self.optional_numbers(durations)?);
        if lengths.len() != starts.len() || lengths.iter().any(|(length, _)| matches!(length, Expr::Const(..0))) {
            fail!(durations.text, "expected a duration from 0 for each of the {} starts", starts.len());
        }
        let task = |((start, one), (length, other))| Task { start, length, is_present: both(one, other) };
        self.with_demands(starts.into_iter().zip(lengths).map(task).collect(), demands, capacity)
    }

    fn with_demands(&mut self, tasks: Vec<Task>, demands: &Node<'a>, capacity: &Node<'a>) -> Result<Item> {
        let heights = self.optional_numbers(demands)?;
        if heights.len() != tasks.len() {
            fail!(
                demands.text,
                "expected a demand for each of the {} events, but found {}",
                tasks.len(),
                heights.len()
            );
        }
        if heights.iter().any(|(height, _)| matches!(height, Expr::Const(..0))) {
            fail!(demands.text, "a demand cannot be negative");
        }
        let capacity = self.folded(|this| this.number(capacity))?;
        let joined =
            |(task, (height, test)): (Task, _)| (Task { is_present: both(task.is_present, test), ..task }, height);
        Ok(cumulative(tasks.into_iter().zip(heights).map(joined), capacity.expr))
    }

    fn tasks(&mut self, arguments: &[Node<'a>]) -> Result<Vec<Task>> {
        let mut tasks = Vec::new();
        for node in arguments {
            for (term, text, is_present) in self.optional_items(node, Self::events_item)? {
                let Some(event) = Item::Term(term).as_event() else {
                    fail!(
                        text,
                        "`{}` is not an event; declare one as in `event A from 0 to 9 duration 2`",
                        excerpt(text)
                    )
                };
                let length = self.duration(event);
                self.spend(length.size() as u64 - 1, text)?;
                tasks.push(Task { start: Expr::Var(event), length, is_present });
            }
        }
        Ok(tasks)
    }

    fn optional_numbers(&mut self, node: &Node<'a>) -> Result<Vec<(Expr, Expr)>> {
        let items = self.folded(|this| this.optional_items(node, Self::item))?;
        items.into_iter().map(|(term, text, test)| Ok((term.into_number(text)?.expr, test))).collect()
    }

    fn optional_items(
        &mut self,
        node: &Node<'a>,
        read: fn(&mut Self, &Node<'a>) -> Result<Item>,
    ) -> Result<Vec<Optional<'a>>> {
        let (pairs, text) = match &node.form {
            Form::Chain(inner, links) if links.is_empty() => return self.optional_items(inner, read),
            Form::Comprehension(body, binders) if binders.iter().any(|binder| binder.filter.is_some()) => {
                let (filters, outer) =
                    (binders.iter().filter_map(|binder| binder.filter.as_ref()), self.optional_filters.len());
                self.optional_filters.extend(filters.clone().map(|filter| std::ptr::from_ref(filter).addr()));
                let list = self.list_for_each(binders, node.text, &mut |this| {
                    let mut pair = List { kind: ListKind::Tuple, ..List::new() };
                    let tests =
                        filters.clone().map(|filter| Ok(this.term(filter)?.expr)).collect::<Result<Vec<_>>>()?;
                    pair.push(this.item(body)?);
                    pair.push(Term::new(all(tests), Sort::Truth).into());
                    Ok(pair.into())
                });
                self.optional_filters.truncate(outer);
                let split = |pair: &Item| match pair.as_tuple() {
                    Some([item, Item::Term(test)]) => Some((item.clone(), test.expr.clone())),
                    _ => None,
                };
                (list?.items.iter().filter_map(split).collect(), body.text)
            }
            _ => (vec![(read(self, node)?, ALWAYS)], node.text),
        };
        let mut items = Vec::new();
        for (item, test) in pairs {
            let (size, mut terms) = (u64::from(item.extent().size) * test.size() as u64, Vec::new());
            self.spend(size, text)?;
            self.loader.expect_terms(size, 1)?;
            self.spread_item(item, text, &mut terms)?;
            self.needs_wording |= test != ALWAYS;
            items.extend(terms.into_iter().map(|(term, text)| (term, text, test.clone())));
        }
        Ok(items)
    }
}

fn both(one: Expr, other: Expr) -> Expr {
    if one == other { one } else { all([one, other]) }
}

/// A task that is absent has no demand.
fn cumulative(tasks: impl Iterator<Item = (Task, Expr)>, capacity: Expr) -> Item {
    let (mut starts, mut lengths, mut heights) = (Vec::new(), Vec::new(), Vec::new());
    for (Task { start, length, is_present }, demand) in tasks {
        starts.push(start);
        lengths.push(given(length, &is_present));
        heights.push(if is_present == ALWAYS { demand } else { times(given(demand, &is_present), is_present) });
    }
    let size = [&starts, &lengths, &heights].into_iter().flatten().map(Expr::size).sum::<usize>() + capacity.size();
    let condition = Condition::Compare(Comparison::Le, capacity);
    Item::rule(Cumulative { starts, lengths, heights, ends: None, condition }.into(), size as u32)
}

/// The term's value, if the test fixes its one variable: a task has a constant duration on each machine.
fn given(term: Expr, test: &Expr) -> Expr {
    let Expr::Apply(Op::Eq, sides) = test else { return term };
    match sides[..] {
        [Expr::Var(id), Expr::Const(value)] | [Expr::Const(value), Expr::Var(id)] if term.scope() == [id] => {
            term.evaluate(&|_| value).map_or(term, |value| Expr::Const(value.max(0)))
        }
        _ => term,
    }
}
