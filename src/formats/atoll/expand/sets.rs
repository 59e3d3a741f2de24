//! Sets and ranges, and tests of membership in them.

use super::Expander;
use crate::formats::atoll::items::{Item, List, ListKind, Sort, Term};
use crate::formats::atoll::keys::{Keys, SetId};
use crate::formats::atoll::names::Role;
use crate::formats::atoll::syntax::{Form, Node, Set, Span};
use crate::formats::error::{At, Result, fail};
use crate::formats::spreadsheet::tidy_name;
use crate::model::{Op, Value};
use std::rc::Rc;

/// What a set takes for each member, with its position.
const MEMBER_BYTES: u64 = 32;

/// A set that has been written out.
pub(super) struct Members {
    pub keys: Rc<Keys>,
    /// The heading of its members in the answer.
    pub title: String,
    /// The table whose rows they are.
    pub table: Option<usize>,
}

/// A member of a set.
pub(super) enum Member {
    /// Both ends are included. Only ends that are computed can leave it empty.
    Range(Value, Value),
    Item(Item),
}

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn members(&self, set: SetId) -> &Members {
        &self.sets[set.get() as usize - 1]
    }

    pub(super) fn add_set(&mut self, members: Members, place: &str) -> Result<SetId> {
        self.loader.take_room(members.keys.values().len() as u64 + 4, MEMBER_BYTES).at(place)?;
        self.sets.push(members);
        Ok(SetId::MIN.saturating_add(self.sets.len() as u32 - 1))
    }

    /// The set as a list of its members.
    pub(super) fn set_item(&self, set: SetId) -> Item {
        let (keys, mut list) = (&self.members(set).keys, List { kind: ListKind::Set(set), ..List::new() });
        keys.values()
            .iter()
            .for_each(|&value| list.push(Term { set: Some(set), ..Term::constant_of(value, keys.sort) }.into()));
        list.into()
    }

    pub(super) fn name_set(&mut self, item: &Item, name: &str) {
        if let Some(members) = item.as_set().map(|set| &mut self.sets[set.get() as usize - 1])
            && members.title.is_empty()
        {
            members.title = name.into();
        }
    }

    /// A new word in braces is a symbol.
    pub(super) fn declare_symbol(&mut self, set: &Set<'a>, span: &Span<'a>) -> Result<()> {
        let is_bare_name = set.has_braces && matches!(span.first.form, Form::Name) && span.last.is_none();
        if is_bare_name && self.look_up(span.text).is_none_or(|_| self.names.is_unknown_value(span.text)) {
            let symbol = self.symbol(&tidy_name(span.text), span.text)?;
            self.names.declare(span.text, symbol.into(), Role::Symbol)?;
        }
        Ok(())
    }

    pub(super) fn set(&mut self, set: &Set<'a>) -> Result<Item> {
        let mut terms = Vec::new();
        for span in &set.members {
            self.declare_symbol(set, span)?;
            match self.member(span)? {
                Member::Range(first, last) => {
                    let count = (last - first + 1).max(0) as u64;
                    self.loader.expect_terms(terms.len() as u64 + count, 4).at(span.text)?;
                    terms.extend((first..=last).map(|value| (Term::number(value), span.text)))
                }
                Member::Item(item) => self.spread_item(item, span.text, &mut terms)?,
            }
        }
        let set = self.set_of(terms, set.text)?;
        Ok(self.set_item(set))
    }

    /// The set of these constants. Rows of one table keep its columns and its heading.
    pub(super) fn set_of(&mut self, terms: Vec<(Term, &str)>, place: &str) -> Result<SetId> {
        self.spend(terms.len() as u64, place)?;
        let sort = terms.first().map(|(term, _)| term.sort).filter(|&sort| sort != Sort::Decimal);
        let mut keys = Keys::of(sort.unwrap_or(Sort::Number), []);
        for (term, text) in &terms {
            if !keys.takes(term.sort) {
                let odd = if term.sort == Sort::Symbol { term } else { &terms[0].0 };
                return Err(odd.fault("a set holds numbers or symbols, but not both".into(), text));
            }
            keys.push(self.known(term, text)?);
        }
        let whole = common_set(terms.iter().map(|(term, _)| term)).map(|set| self.members(set));
        let (title, table) =
            whole.filter(|it| it.table.is_some()).map(|it| (it.title.clone(), it.table)).unwrap_or_default();
        // A loop that declares variables often gives each the same values.
        if self.sets.last().is_some_and(|last| *last.keys == keys && last.table == table && last.title == title) {
            return Ok(SetId::MIN.saturating_add(self.sets.len() as u32 - 1));
        }
        self.add_set(Members { keys: Rc::new(keys), title, table }, place)
    }

    /// Indices and the ends of ranges are whole, also within `round`.
    pub(super) fn member(&mut self, span: &Span<'a>) -> Result<Member> {
        let was_exact = std::mem::take(&mut self.is_exact);
        let member = self.whole_member(span);
        self.is_exact = was_exact;
        member
    }

    fn whole_member(&mut self, span: &Span<'a>) -> Result<Member> {
        let Some(end) = &span.last else { return self.folded(|this| this.item(&span.first)).map(Member::Item) };
        let (first, last) = (self.constant(&span.first)?, self.constant(end)?);
        if last < first && is_written_out(&span.first) && is_written_out(end) {
            fail!(span.text, "the range {first}..{last} is empty; did you mean {last}..{first}?");
        }
        Ok(Member::Range(first, last))
    }

    pub(super) fn membership(
        &mut self,
        subject: (Item, &str),
        set: &Set<'a>,
        is_negated: bool,
        text: &str,
    ) -> Result<Term> {
        let subject = self.single(subject.0, subject.1)?.into_value(subject.1)?;
        let (mut ways, mut listed) = (Vec::new(), vec![(subject.clone(), "")]);
        for span in &set.members {
            let is_unknown = matches!(span.first.form, Form::Name) && self.look_up(span.text).is_none();
            if is_unknown && subject.sort == Sort::Symbol && self.listed_name(span.text)?.is_none() {
                return Err(self.unknown_symbol(span.text));
            }
            match self.member(span)? {
                Member::Item(item) => {
                    if let Item::Term(term) = &item {
                        self.check_name(&subject, term, &span.first)?;
                    }
                    self.spend(item.extent().size.into(), span.text)?;
                    self.spread_item(item, span.text, &mut listed)?
                }
                Member::Range(..) if subject.sort == Sort::Symbol => {
                    fail!(text, "a symbol cannot be compared with a number")
                }
                Member::Range(first, last) if first == last => listed.push((Term::number(first), span.text)),
                Member::Range(first, last) => {
                    self.loader.expect_terms(ways.len() as u64 + 1, 2 * u64::from(subject.extent.size) + 5).at(text)?;
                    let bound = |op, end| self.apply(op, vec![subject.clone(), Term::number(end)], Sort::Truth, text);
                    ways.push(self.apply(
                        Op::And,
                        vec![bound(Op::Ge, first)?, bound(Op::Le, last)?],
                        Sort::Truth,
                        text,
                    )?);
                }
            }
        }
        let mut alike = Vec::with_capacity(listed.len());
        for (term, place) in listed {
            alike.extend(self.comparable(term, &subject, text)?.map(|term| (term, place)));
        }
        let listed = alike;
        if listed.len() > 1 || ways.is_empty() {
            let operands = listed.into_iter().map(|(term, text)| term.into_value(text)).collect::<Result<_>>()?;
            ways.push(self.apply(Op::In, operands, Sort::Truth, text)?);
        }
        let test = if ways.len() == 1 { ways.remove(0) } else { self.apply(Op::Or, ways, Sort::Truth, text)? };
        if is_negated { self.apply(Op::Not, vec![test], Sort::Truth, text) } else { Ok(test) }
    }
}

/// The set that all the terms are from.
pub(super) fn common_set<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Option<SetId> {
    terms.into_iter().map(|term| term.set).reduce(|one, other| one.filter(|_| one == other))?
}

fn is_written_out(node: &Node) -> bool {
    match &node.form {
        Form::Prefix(_, operand) => is_written_out(operand),
        form => matches!(form, Form::Number(_) | Form::Clock(_)),
    }
}
