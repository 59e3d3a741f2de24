//! Tables and automata, in the forms that every solver takes.

use super::{Export, Outcome};
use crate::model::{ANY, Automaton, BitMatrix, Expr, Tuples, Value, VarId};
use std::collections::BTreeMap;
use std::io::Write;

impl Export<'_> {
    pub(super) fn listed(&self, x: VarId, y: VarId, pairs: &BitMatrix) -> Tuples {
        let (variables, mut cells) = (self.problem.variables(), Vec::new());
        for (row, first) in variables[x].domain.iter().enumerate() {
            for (_, second) in variables[y].domain.iter().enumerate().filter(|&(column, _)| pairs.get(row, column)) {
                cells.extend([first, second]);
            }
        }
        Tuples { arity: 2, cells }
    }

    /// Whether a variable can take a value. One that the export adds has all those of its rows.
    fn fits(&self, variable: VarId, value: Value) -> bool {
        self.problem.variables().get(variable).is_none_or(|it| it.domain.gene(value).is_some())
    }

    fn write_value(&mut self, variable: VarId, value: Value) -> Outcome {
        match self.names.symbols.get(&value).filter(|_| self.is_symbolic(&Expr::Var(variable))) {
            _ if value == ANY => self.out.write_all(b"*")?,
            Some(name) => self.out.write_all(name.as_bytes())?,
            None => write!(self.out, "{value}")?,
        }
        Ok(())
    }

    /// `kind` is "supports" or "conflicts". Solvers take no variable twice in a list, and no star in a conflict.
    pub(super) fn write_table(
        &mut self,
        list: &[VarId],
        kind: &str,
        rows: &mut dyn Iterator<Item = &[Value]>,
    ) -> Outcome {
        let mut scope = Vec::new();
        let mut column_of = |variable: &VarId| {
            scope.iter().position(|other| other == variable).unwrap_or_else(|| {
                scope.push(*variable);
                scope.len() - 1
            })
        };
        let columns: Vec<usize> = list.iter().map(&mut column_of).collect();
        let merged = |row: &[Value]| {
            let mut cells = vec![ANY; scope.len()];
            for (&column, &value) in columns.iter().zip(row).filter(|(_, value)| **value != ANY) {
                (self.fits(scope[column], value) && [ANY, value].contains(&cells[column])).then_some(())?;
                cells[column] = value;
            }
            Some(cells)
        };
        let rows: Vec<_> = rows.filter_map(merged).collect();
        if kind == "supports" {
            return self.write_rows(&scope, kind, rows);
        }
        // A conflict with stars is one on its other variables.
        let mut tables: BTreeMap<Vec<VarId>, Vec<Vec<Value>>> = BTreeMap::new();
        for row in rows {
            let (variables, values) = scope.iter().copied().zip(row).filter(|&(_, value)| value != ANY).unzip();
            tables.entry(variables).or_default().push(values);
        }
        tables.into_iter().try_for_each(|(variables, rows)| self.write_rows(&variables, kind, rows))
    }

    /// XCSP3 wants the rows in order, each once.
    fn write_rows(&mut self, list: &[VarId], kind: &str, mut rows: Vec<Vec<Value>>) -> Outcome {
        rows.sort_unstable();
        rows.dedup();
        if rows.is_empty() || rows[0].iter().all(|&value| value == ANY) {
            return self.write_intension(&Expr::Const((rows.is_empty() != (kind == "supports")).into()));
        }
        let names = self.list(list);
        write!(self.out, "    <extension> <list> {names} </list> <{kind}> ")?;
        let (opening, closing) = if list.len() == 1 { ("", " ") } else { ("(", ")") };
        for row in rows {
            for (column, (&variable, value)) in list.iter().zip(row).enumerate() {
                self.out.write_all(if column == 0 { opening } else { "," }.as_bytes())?;
                self.write_value(variable, value)?;
            }
            self.out.write_all(closing.as_bytes())?;
        }
        Ok(writeln!(self.out, " </{kind}> </extension>")?)
    }

    pub(super) fn write_regular(&mut self, list: &[VarId], automaton: &Automaton) -> Outcome {
        let accepts_nothing = automaton.accepting.is_empty() || automaton.transitions.is_empty();
        if list.is_empty() || accepts_nothing {
            return self.write_intension(&Expr::Const(
                (list.is_empty() && automaton.accepting.contains(&automaton.start)).into(),
            ));
        }
        let names = self.list(list);
        write!(self.out, "    <regular> <list> {names} </list> <transitions> ")?;
        for transition in &automaton.transitions {
            write!(self.out, "(q{},", transition.from)?;
            self.write_value(list[0], transition.value)?;
            write!(self.out, ",q{})", transition.to)?;
        }
        let accepting: String = automaton.accepting.iter().map(|state| format!("q{state} ")).collect();
        Ok(writeln!(
            self.out,
            " </transitions> <start> q{} </start> <final> {accepting}</final> </regular>",
            automaton.start
        )?)
    }
}
