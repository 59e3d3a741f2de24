//! A statement in its author's words, with the values that its loops have put in.

use super::Expander;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::syntax::{Form, Node, Operation, Set, Span};
use crate::formats::error::{At, Result};
use crate::model::Expr;

/// A longer wording ends in an ellipsis.
const MOST_LETTERS: usize = 200;

/// A part of the text, and what to show in its place.
type Substitution<'a> = (&'a str, String);

impl<'a> Expander<'a, '_, '_> {
    /// For the constraint that is added next, if its terms would tell a reader little.
    pub(super) fn keep_wording(&mut self, test: &Node<'a>) -> Result<()> {
        if self.needs_wording {
            let (wording, position) = (self.wording(test), self.loader.builder.problem().constraints().len());
            self.loader.take_room(1, 48 + wording.len() as u64).at(test.text)?;
            self.loader.builder.annotations().wordings.insert(position, wording.into());
        }
        Ok(())
    }

    /// The wording, after those names of its loops that it does not show.
    pub(super) fn describe_wish(&mut self, test: &Node<'a>) -> String {
        let wording = self.wording(test);
        let unseen = self.bindings.iter().filter_map(|(name, item)| match item {
            Item::Term(term @ Term { sort: Sort::Symbol, .. }) => Some((name, self.show_term(term))),
            _ => None,
        });
        let unseen =
            unseen.filter(|(_, value)| !wording.contains(value)).map(|(name, value)| format!("{name} = {value}"));
        match Vec::from_iter(unseen).join(", ") {
            binding if binding.is_empty() => wording,
            binding => format!("{binding}: {wording}"),
        }
    }

    pub(super) fn wording(&mut self, node: &Node<'a>) -> String {
        let (steps, held, mut found) = (self.steps, self.held, Vec::new());
        if !self.bindings.is_empty() {
            self.substitute(node, true, &mut found);
        }
        (self.steps, self.held) = (steps, held);
        let (mut text, mut done) = (String::new(), 0);
        for (part, shown) in found {
            let start = part.as_ptr().addr() - node.text.as_ptr().addr();
            if let Some(between) = node.text.get(done..start) {
                text.extend([between, &shown]);
                done = start + part.len();
            }
        }
        text.push_str(&node.text[done..]);
        let text = crate::formats::spreadsheet::tidy_name(&text);
        match text.char_indices().nth(MOST_LETTERS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text,
        }
    }

    /// Finds the loops' names, and the cells that they select. Within a comprehension, nothing can be computed.
    fn substitute(&mut self, node: &Node<'a>, computes: bool, found: &mut Vec<Substitution<'a>>) {
        let outer = self.bindings.len();
        let item = match node.form {
            Form::Name => self.bindings.iter().rfind(|(name, _)| *name == node.text).map(|(_, item)| item.clone()),
            Form::Index(..) | Form::Field(..) if computes && found.len() < MOST_LETTERS => self.item(node).ok(),
            _ => None,
        };
        self.bindings.truncate(outer);
        if let Some(Item::Term(term @ Term { expr: Expr::Const(_) | Expr::Var(_), .. })) = item {
            return found.push((node.text, self.show_term(&term)));
        }
        let computes = computes && !matches!(node.form, Form::Comprehension(..));
        parts(node).into_iter().for_each(|part| self.substitute(part, computes, found));
    }
}

/// The expressions directly within this one, from left to right.
fn parts<'n, 'a>(node: &'n Node<'a>) -> Vec<&'n Node<'a>> {
    let ends = |span: &'n Span<'a>| [&span.first].into_iter().chain(&span.last);
    let members = |set: &'n Set<'a>| set.members.iter().flat_map(ends);
    let mut parts = Vec::new();
    match &node.form {
        Form::Prefix(_, inner) | Form::Field(inner, _) => parts.push(&**inner),
        Form::Call(_, items) | Form::List(items) | Form::Tuple(items) => parts.extend(items),
        Form::Table(table) => parts.extend(&table.scope),
        Form::Set(set) => parts.extend(members(set)),
        Form::Index(base, spans) => parts.extend([&**base].into_iter().chain(spans.iter().flatten().flat_map(ends))),
        Form::Comprehension(body, binders) => {
            parts.push(body);
            binders.iter().for_each(|binder| parts.extend(members(&binder.set).chain(&binder.filter)));
        }
        Form::Chain(first, links) => {
            parts.push(first);
            for link in links {
                match &link.operation {
                    Operation::Binary(_, right) | Operation::Temporal(_, right) => parts.push(right),
                    Operation::Comparisons(comparisons) => parts.extend(comparisons.iter().map(|(_, right)| right)),
                    Operation::Membership { set, .. } => parts.extend(members(set)),
                }
            }
        }
        _ => {}
    }
    parts
}
