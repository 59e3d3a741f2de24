//! Items of lists and matrices at variable positions.

use super::{Compiler, both_sides, falsifying};
use crate::decompose::terms::{constants, meets};
use crate::exact::engine::{Bounds, Built, Form, Lit, Priority, View};
use crate::exact::propagators::{self, Item, LargeLookup, Lookup};
use crate::model::{Element, ElementMatrix, Expr, Problem, Rule, Table, Tuples, Value};
use std::sync::Arc;

/// A result and items with up to so many values are filtered value by value, and others by their bounds.
const FILTERED_BY_VALUES: usize = 100;
/// Beyond so many arcs, or items in all lookups together, their literals would cost more than they gain.
const MOST_ITEMS: usize = 150_000;

impl Compiler {
    pub(super) fn element_rule(&mut self, rule: &Element) -> Built {
        if self.looked_up > MOST_ITEMS
            && let Some(values) = long_constants(rule)
        {
            let item = Expr::Lookup(Box::new(rule.index.clone()), Arc::new(Table::new(values)));
            return self.expression(&meets(item, &rule.condition));
        }
        let (items, index) = (self.values(&rule.list)?, self.value(&rule.index)?);
        self.demand(vec![index.at_least(0), index.at_most(items.len() as Value - 1)], self.guard);
        let items = self.reachable(index, &items)?;
        let (low, high) = self.hull(&items.iter().map(|item| item.1).collect::<Vec<_>>());
        let result = self.subject(&rule.condition, low, high)?;
        self.choose_among(&items, result, self.guard)
    }

    /// Whether so many arcs of a circuit, or items of lookups, should each have a literal.
    pub(super) fn has_room_for_items(&self, items: usize) -> bool {
        items <= MOST_ITEMS && self.builder.check_clauses(2 * items).is_ok()
    }

    pub(super) fn lookup(&mut self, position: &Expr, table: &Arc<Table>, needs: &mut Vec<Lit>) -> Built<View> {
        let (position, length) = (self.term(position, needs)?, table.values().len());
        if length <= FILTERED_BY_VALUES && self.has_room_for_items(length) || self.has_room_for_items(self.looked_up) {
            let items = self.terms(&constants(table.values()), needs)?;
            return self.element_term(position, &items, needs);
        }
        let is_inside = self.builder.all(vec![position.at_least(0), position.at_most(length as Value - 1)]);
        let result = self.builder.auxiliary(table.bounds().low.into(), table.bounds().high.into())?;
        needs.push(is_inside);
        let lookup = LargeLookup { table: table.clone(), position, result };
        self.builder.post(Box::new(lookup), Priority::Cheap, is_inside, both_sides(&[position, result]));
        Ok(result)
    }

    pub(super) fn element_term(&mut self, index: View, items: &[View], needs: &mut Vec<Lit>) -> Built<View> {
        let is_inside = self.builder.all(vec![index.at_least(0), index.at_most(items.len() as Value - 1)]);
        needs.push(is_inside);
        let items = self.reachable(index, items)?;
        match items[..] {
            [] => Ok(View::constant(0)),
            [(_, only)] => Ok(only),
            [(test, first), (_, second)] => self.select(test, [first, second]),
            _ => {
                let (low, high) = self.hull(&items.iter().map(|item| item.1).collect::<Vec<_>>());
                let result = self.builder.auxiliary(low.into(), high.into())?;
                self.choose_among(&items, result, is_inside).map(|()| result)
            }
        }
    }

    /// The items that the index can name, each with the literal that says it does.
    fn reachable(&mut self, index: View, items: &[View]) -> Built<Vec<(Lit, View)>> {
        self.builder.check_room(40 * items.len())?;
        if self.builder.size(index) <= 2 * items.len() {
            // Without room for the encoding, each value gets a literal of its own.
            self.builder.encode(index).ok();
        }
        let mut items: Vec<_> =
            (0..).zip(items).map(|(position, &item)| (self.builder.equals(index, position), item)).collect();
        items.retain(|item| !self.builder.trail.is_false(item.0));
        self.builder.take(40 * items.len());
        Ok(items)
    }

    /// If the guard is true, so is exactly one of the literals, and the result equals its item.
    pub(super) fn choose_among(&mut self, items: &[(Lit, View)], result: View, guard: Lit) -> Built {
        let trail = &self.builder.trail;
        let constants: Option<Vec<Value>> = items.iter().map(|item| trail.fixed(item.1)).collect();
        if let Some(value) = trail.fixed(result) {
            for &(chosen, item) in items {
                let matches = self.builder.equals(item, value);
                self.builder.clause([!guard, !chosen, matches]);
            }
        } else if let Some(constants) = constants {
            let mut order: Vec<(Value, Value)> = constants.into_iter().zip(0..).collect();
            order.sort_unstable();
            let items: Arc<[_]> = order.into_iter().map(|(value, place)| (value, items[place as usize].0)).collect();
            self.roles.derive(result, items.iter().map(|&(value, lit)| (lit.side, value as f32)).collect());
            let sides = [falsifying(items.iter().map(|item| item.1)), both_sides(&[result])].concat();
            let lookup = Lookup { items, result, skipped: self.builder.trail.add_cells([0, 0]) };
            self.lookups.extend((guard == Lit::TRUE).then(|| lookup.clone()));
            self.builder.post(Box::new(lookup), Priority::Cheap, guard, sides);
        } else {
            let mut views: Vec<View> = items.iter().map(|item| item.1).chain([result]).collect();
            let by_values = items.len() > 2 && views.iter().all(|&view| self.builder.size(view) <= FILTERED_BY_VALUES);
            let mut item =
                |view: View| Ok(Item { view, values: by_values.then(|| self.value_lits(view)).transpose()? });
            let items: Arc<[_]> = items.iter().map(|&(lit, view)| Ok((lit, item(view)?))).collect::<Built<_>>()?;
            let element = propagators::Element { result: item(result)?, items: items.clone() };
            let sides =
                [both_sides(&views), items.iter().flat_map(|item| [item.0.side, -item.0.side]).collect()].concat();
            self.builder.post(Box::new(element), Priority::Cheap, guard, sides);
            views.pop();
            self.roles
                .derive(result, views.iter().map(|view| (view.side, view.scale as f32 / views.len() as f32)).collect());
        }
        Ok(())
    }

    /// Where the result of a lookup has literals for its values after all, they are tied to those of the index.
    pub(super) fn link_encoded_lookups(&mut self) {
        for Lookup { items, result, .. } in std::mem::take(&mut self.lookups) {
            if !self.builder.is_encoded(result) || self.builder.check_clauses(2 * items.len()).is_err() {
                continue;
            }
            for &(value, chosen) in items.iter() {
                let lit = self.builder.equals(result, value);
                self.builder.clause([!chosen, lit]);
            }
            for (value, lit) in self.builder.encode(result).unwrap_or_default() {
                let supports =
                    items[items.partition_point(|item| item.0 < value)..].iter().take_while(|item| item.0 == value);
                self.builder.clause(supports.map(|item| item.1).chain([!lit]));
            }
        }
    }

    pub(super) fn matrix_rule(&mut self, rule: &ElementMatrix) -> Built {
        let (row, column) = (self.value(&rule.row)?, self.value(&rule.column)?);
        let (rows, columns) = (rule.rows.len() as Value, rule.rows.first().map_or(0, Vec::len) as Value);
        self.demand(
            vec![row.at_least(0), row.at_most(rows - 1), column.at_least(0), column.at_most(columns - 1)],
            self.guard,
        );
        if let Some((tuples, low, high)) = self.tables.of_matrix(&rule.rows) {
            let result = self.subject(&rule.condition, low, high)?;
            self.tables.result =
                (self.problem.objective().is_some() || self.builder.size(result) > FILTERED_BY_VALUES).then_some(2);
            return self.allowed(&[row, column, result], &tuples);
        }
        let cells = self.values(&rule.rows.concat())?;
        let mut position = Form::from(column);
        position.add(row, columns.into());
        let position = self.total(&position)?;
        let (mut items, mut by_line) = (Vec::new(), vec![Vec::new(); (rows + columns) as usize]);
        self.demand(vec![position.at_least(0), position.at_most(rows * columns - 1)], self.guard);
        self.builder.encode(position).ok();
        for (place, &cell) in (0..).zip(&cells) {
            let chosen = self.builder.equals(position, place);
            let lines = vec![self.builder.equals(row, place / columns), self.builder.equals(column, place % columns)];
            self.builder.check_clauses(2)?;
            lines.into_iter().for_each(|line| self.builder.clause([!self.guard, !chosen, line]));
            [place / columns, rows + place % columns].into_iter().for_each(|line| by_line[line as usize].push(chosen));
            items.push((chosen, cell));
        }
        for (line, cells) in (0..).zip(by_line) {
            let lit =
                if line < rows { self.builder.equals(row, line) } else { self.builder.equals(column, line - rows) };
            self.builder.clause(cells.into_iter().chain([!lit, !self.guard]));
        }
        let (low, high) = self.hull(&cells);
        let result = self.subject(&rule.condition, low, high)?;
        self.choose_among(&items, result, self.guard)
    }
}

fn long_constants(rule: &Element) -> Option<Vec<Value>> {
    let constant = |item: &Expr| if let Expr::Const(value) = item { Some(*value) } else { None };
    (rule.list.len() > FILTERED_BY_VALUES).then(|| rule.list.iter().map(constant).collect())?
}

/// The items of all lookups in the objective, in expressions, and in long lists of constants.
pub(super) fn looked_up(problem: &Problem) -> usize {
    fn items(expr: &Expr) -> usize {
        let own = if let Expr::Lookup(_, table) = expr { table.values().len() } else { 0 };
        expr.operands().iter().map(items).fold(own, usize::saturating_add)
    }
    let terms = problem.constraints().iter().flat_map(|constraint| match &constraint.rule {
        Rule::Expression(expr) => std::slice::from_ref(expr),
        Rule::Sum(sum) => &sum.terms,
        _ => &[],
    });
    let lists = problem
        .constraints()
        .iter()
        .filter_map(|it| if let Rule::Element(it) = &it.rule { long_constants(it) } else { None });
    let terms = terms.chain(problem.objective().map(|objective| &objective.expr));
    terms.map(items).chain(lists.map(|list| list.len())).fold(0, usize::saturating_add)
}

/// A matrix of constants as rows of row, column and cell.
pub(super) fn matrix_as_table(rows: &[Vec<Expr>]) -> Option<Tuples> {
    let mut cells = Vec::new();
    for (row, line) in (0..).zip(rows) {
        for (column, cell) in (0..).zip(line) {
            let Expr::Const(value) = cell else { return None };
            cells.extend([row, column, *value]);
        }
    }
    Some(Tuples { arity: 3, cells })
}
