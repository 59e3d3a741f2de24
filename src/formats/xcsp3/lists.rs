//! What stands inside XCSP3's elements: lists with their compact forms, and matrices.

use super::Xcsp3;
use super::shared::Shared;
use crate::formats::arrays::Span;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::functional::{Functional, Item, Resolve};
use crate::formats::scanner::{self, Scanner};
use crate::formats::xml::Element;
use crate::model::limits::MAGNITUDE;
use crate::model::{Expr, Table, Value, ValueKind, VarId};
use std::sync::Arc;

/// `x[1][2..4][]` as its name and its spans.
pub(super) fn split_reference(word: &str) -> Result<(&str, Vec<Span>)> {
    let (name, mut rest) = word.split_at(word.find('[').unwrap_or(word.len()));
    let mut spans = Vec::new();
    while !rest.is_empty() {
        let Some((inside, after)) = rest.strip_prefix('[').and_then(|rest| rest.split_once(']')) else {
            fail!(word, "the brackets in `{}` do not match", excerpt(word))
        };
        spans.push(if inside.is_empty() { None } else { Some(scanner::range(inside)?) });
        rest = after;
    }
    Ok((name, spans))
}

impl Xcsp3<'_, '_> {
    pub(super) fn expression(&self, element: &Element) -> Result<Expr> {
        self.expression_in(element.text())
    }

    pub(super) fn expression_in(&self, text: &str) -> Result<Expr> {
        Functional { loader: self.loader, resolve: &|word, items| self.resolve(word, items) }.expression(text)
    }

    pub(super) fn items(&self, element: &Element) -> Result<Vec<Item>> {
        self.items_by(element, &|word, items| self.resolve(word, items))
    }

    /// The items of an `<args>`.
    pub(super) fn arguments_in(&mut self, args: &Element) -> Result<Vec<Item>> {
        self.hole.set(None);
        let arguments = self.items_by(args, &|word, items| {
            let builder = &self.loader.builder;
            let is_name = || {
                word.contains(['[', '%'])
                    || builder.find_variable(word).is_some()
                    || builder.find_symbol(word).is_some()
            };
            if !self.template.takes_words || is_name() {
                return self.resolve(word, items);
            }
            items.push(Item::Word(word.into()));
            Ok(())
        });
        self.template.hole = self.hole.take().map(|(name, _)| name);
        arguments
    }

    fn items_by(&self, element: &Element, resolve: &Resolve) -> Result<Vec<Item>> {
        let notation = Functional { loader: self.loader, resolve };
        let (mut scanner, mut items) = (Scanner::new(element.text()), Vec::new());
        while !scanner.is_done() {
            if self.template.takes_transitions && element.is("args") {
                // Read as a whole, `x (a,0,b)` would be a call.
                match scanner.word() {
                    transitions if transitions.starts_with('(') => items.push(Item::Word(transitions.into())),
                    word => notation.read(&mut Scanner::new(word), 0, &mut items).at(element.name)?,
                }
                continue;
            }
            notation.read(&mut scanner, 0, &mut items).at(element.name)?;
        }
        Ok(items)
    }

    /// The items as expressions, with each range written out.
    pub(super) fn terms(&self, element: &Element) -> Result<Vec<Expr>> {
        self.write_out(self.items(element)?).at(element.name)
    }

    fn write_out(&self, items: Vec<Item>) -> Result<Vec<Expr>> {
        let mut terms = Vec::with_capacity(items.len());
        for item in items {
            if let Item::Range(first, last) = item {
                self.loader.draft(1, first.abs_diff(last) + 1)?;
                terms.extend((first..=last).map(Expr::Const));
            } else {
                terms.push(item.into_term()?);
            }
        }
        Ok(terms)
    }

    /// The terms of the part with this name, which the constraint must have.
    pub(super) fn part(&self, constraint: &Element, name: &str) -> Result<Vec<Expr>> {
        self.terms(constraint.required_child(name)?)
    }

    pub(super) fn optional_part(&self, constraint: &Element, name: &str) -> Result<Option<Vec<Expr>>> {
        constraint.child(name).map(|part| self.terms(part)).transpose()
    }

    /// The terms of `<list>`, whose tags a constraint may leave out.
    pub(super) fn list(&self, constraint: &Element) -> Result<Vec<Expr>> {
        self.terms(list_of(constraint)?)
    }

    /// A list in which positions matter, and the number of its first.
    pub(super) fn indexed(&self, list: &Element) -> Result<(Vec<Expr>, Value)> {
        self.hole.set(None);
        let terms = self.terms(list)?;
        let own_hole = self.hole.take().filter(|&(_, before)| before < terms.len()).map(|(name, _)| name);
        if let Some(name) = own_hole.or_else(|| self.template.hole.clone().filter(|_| list.text().contains("%..."))) {
            fail!(
                list.name,
                "{name} has no domain, so the positions after it are unclear; list the variables one by one"
            );
        }
        Ok((terms, super::number_attribute(list, "startIndex", 0)?))
    }

    /// Like `indexed`, but read once for all members of a group.
    pub(super) fn shared_list(&mut self, list: &Element) -> Result<Arc<[Expr]>> {
        if let Some(Shared::List(terms)) = self.template.shared(list) {
            return Ok(terms);
        }
        let terms: Arc<[Expr]> = self.indexed(list)?.0.into();
        self.loader.keep_terms(&terms)?;
        if !list.text().contains('%') {
            self.template.share(list, Shared::List(terms.clone()));
        }
        Ok(terms)
    }

    /// A large matrix of plain numbers as one table, with its width. As terms it would take five times the room.
    pub(super) fn constant_matrix(&mut self, matrix: &Element) -> Result<Option<(Arc<Table>, usize)>> {
        /// About 100 rows of 100.
        const LEAST_BYTES: usize = 40_000;
        if let Some(Shared::Constants(table, width)) = self.template.shared(matrix) {
            return Ok(Some((table, width)));
        }
        let rows = matrix.text().trim().strip_suffix(')').filter(|text| text.len() >= LEAST_BYTES);
        let (mut cells, mut width) = (Vec::new(), 0);
        for row in rows.into_iter().flat_map(|rows| rows.split(')')) {
            let number = |cell: &str| cell.trim().parse().ok().filter(|it| (-MAGNITUDE..=MAGNITUDE).contains(it));
            let row: Option<Vec<Value>> =
                row.trim().strip_prefix('(').and_then(|row| row.split(',').map(number).collect());
            let Some(row) = row.filter(|row| cells.is_empty() || row.len() == width) else { return Ok(None) };
            self.loader.check_room((cells.len() + row.len()) as u64, 8)?;
            width = row.len();
            cells.extend(row);
        }
        let table = (width > 0).then(|| self.loader.constants(cells)).transpose()?;
        Ok(table
            .inspect(|table| self.template.share(matrix, Shared::Constants(table.clone(), width)))
            .map(|it| (it, width)))
    }

    /// Like `rows`, but read once for all members of a group.
    pub(super) fn shared_matrix(&mut self, matrix: &Element) -> Result<Arc<[Vec<Expr>]>> {
        if let Some(Shared::Matrix(rows)) = self.template.shared(matrix) {
            return Ok(rows);
        }
        let rows: Arc<[Vec<Expr>]> = self.rows(matrix)?.into();
        rows.iter().try_for_each(|row| self.loader.keep_terms(row))?;
        if !matrix.text().contains('%') {
            self.template.share(matrix, Shared::Matrix(rows.clone()));
        }
        Ok(rows)
    }

    pub(super) fn single(&self, element: &Element) -> Result<Expr> {
        let Ok([term]) = <[Expr; 1]>::try_from(self.terms(element)?) else {
            fail!(element.name, "<{}> needs exactly one variable or value", element.name)
        };
        Ok(term)
    }

    /// The `<list>` of a constraint that takes only variables.
    pub(super) fn variables(&self, constraint: &Element) -> Result<Vec<VarId>> {
        let refusal = || Fault::unsupported(format_args!("<{}> over anything but variables", constraint.name));
        let variable = |term| if let Expr::Var(id) = term { Ok(id) } else { Err(refusal()) };
        self.list(constraint)?.into_iter().map(variable).collect()
    }

    pub(super) fn constants(&self, part: &Element) -> Result<Vec<Value>> {
        only_values(self.terms(part)?, part)
    }

    /// Rows written as `(a,b)(c,d)`, or as a slice of an array in two dimensions.
    pub(super) fn rows(&self, element: &Element) -> Result<Vec<Vec<Expr>>> {
        let mut scanner = Scanner::new(element.text());
        if scanner.peek() != Some(b'(') {
            return self.rows_of_slice(element);
        }
        let notation = Functional { loader: self.loader, resolve: &|word, items| self.resolve(word, items) };
        let mut rows = Vec::new();
        while !scanner.is_done() {
            let mut items = Vec::new();
            scanner.expect(b'(')?;
            self.loader.draft(1, 1)?;
            notation.read_operands(&mut scanner, b')', 0, &mut items)?;
            rows.push(self.write_out(items).at(element.name)?);
        }
        Ok(rows)
    }

    fn rows_of_slice(&self, element: &Element) -> Result<Vec<Vec<Expr>>> {
        let (word, terms) = (element.text(), self.terms(element)?);
        let (name, spans) = split_reference(word)?;
        let sizes = self.arrays.get(name).map_or(&[][..], |array| &array.sizes);
        // An index that is written as one number is no dimension of the slice.
        let written = word.split('[').skip(1).zip(spans.iter().zip(sizes));
        let mut sides: Vec<usize> = written
            .filter(|(text, (span, _))| span.is_none() || text.contains(".."))
            .map(|(_, (span, &size))| span.map_or(size, |(first, last)| (last - first) as usize + 1))
            .collect();
        // Nor is a dimension of size 1, where there are more than two.
        while let Some(flat) = sides.iter().position(|&side| side == 1).filter(|_| sides.len() > 2) {
            sides.remove(flat);
        }
        // One row or one column of a matrix is a matrix too.
        let is_last_free = word.rsplit('[').next().is_some_and(|text| text.starts_with(']') || text.contains(".."));
        let sides = match sides[..] {
            [length] if spans.len() > 1 => {
                if is_last_free {
                    vec![1, length]
                } else {
                    vec![length, 1]
                }
            }
            _ => sides,
        };
        match sides[..] {
            [height, width] if height * width == terms.len() => Ok(terms.chunks(width).map(<[_]>::to_vec).collect()),
            [_, _] => Err(Fault::unsupported("a matrix with cells that hold no variable").at(word)),
            _ => fail!(element.name, "expected rows such as (a,b)(c,d) or x[][], but found `{}`", excerpt(word)),
        }
    }

    pub(super) fn is_symbolic(&self, variable: VarId) -> bool {
        self.loader.domain(variable).kind() == ValueKind::Symbol
    }

    fn variable_item(&self, id: VarId) -> Item {
        if self.is_symbolic(id) { Item::Symbol(Expr::Var(id)) } else { Item::Number(Expr::Var(id)) }
    }

    pub(super) fn copy_item(&self, item: &Item) -> Result<Item> {
        match item {
            Item::Number(term) => self.loader.copy(term).map(Item::Number),
            Item::Set(members) => members.iter().map(|each| self.copy_item(each)).collect::<Result<_>>().map(Item::Set),
            other => self.loader.draft(1, 1).map(|()| other.clone()),
        }
    }

    pub(super) fn resolve(&self, word: &str, items: &mut Vec<Item>) -> Result<()> {
        if let Some(parameter) = word.strip_prefix('%') {
            for argument in self.arguments(parameter)? {
                items.push(self.copy_item(argument)?);
            }
        } else if let Some(id) = self.loader.builder.find_variable(word) {
            items.push(self.variable_item(id));
        } else if let Some(number) = self.loader.builder.find_symbol(word) {
            items.push(Item::Symbol(Expr::Const(number)));
        } else {
            let (name, spans) = split_reference(word)?;
            let array = self.arrays.get(name).ok_or_else(|| self.unknown(name))?;
            let cells = array.select(&spans)?;
            if let ([cell], false) = (&cells[..], word.contains("[]") || word.contains(".."))
                && array.cells[*cell].is_none()
            {
                fail!(word, "{} has no domain, so it is no variable", excerpt(word));
            }
            self.loader.draft(cells.len(), 1)?;
            if let Some(before) = cells.iter().position(|&cell| array.cells[cell].is_none()) {
                self.hole
                    .set(self.hole.take().or_else(|| Some((array.cell_name(cells[before]), items.len() + before))));
            }
            items.extend(cells.into_iter().filter_map(|cell| array.cells[cell]).map(|id| self.variable_item(id)));
        }
        Ok(())
    }

    pub(super) fn unknown(&self, name: &str) -> Fault {
        let variables = self.loader.builder.variables().iter().map(|variable| variable.name.as_str());
        Fault::unknown("variable", name, &mut variables.chain(self.arrays.keys().map(String::as_str)))
    }
}

pub(super) fn only_values(terms: Vec<Expr>, part: &Element) -> Result<Vec<Value>> {
    let refusal = || Fault::unsupported(format_args!("<{}> with anything but values", part.name)).at(part.name);
    terms.into_iter().map(|term| if let Expr::Const(value) = term { Ok(value) } else { Err(refusal()) }).collect()
}

/// The `<list>`, or the constraint itself if the list is written directly inside it.
pub(super) fn list_of<'a, 'b>(constraint: &'a Element<'b>) -> Result<&'a Element<'b>> {
    if constraint.text().is_empty() { constraint.required_child("list") } else { Ok(constraint) }
}
