//! A course format for binary problems: a count, a range for each variable, then `c(i, j)` with its allowed pairs.

use super::error::{At, Result, fail};
use super::loader::Loader;
use super::scanner::{Scanner, content_lines};
use crate::model::{Domain, Rule, Value, VarId};

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<()> {
    let mut lines = content_lines(text).peekable();
    let mut header = Scanner::new(lines.next().unwrap_or(text));
    let stated = header.natural("the number of variables")?;
    header.expect_end()?;

    let is_data = |line: &&str| !line.starts_with(['c', 'C']);
    let mut variables = 0;
    while let Some(line) = lines.next_if(is_data) {
        let [least, greatest] = whole_line_pair(line)?;
        loader.add_variable(format!("x{variables}"), Domain::range(least, greatest).at(line)?).at(line)?;
        variables += 1;
    }
    loader.check_count("variables", stated, variables as u64)?;

    while let Some(heading) = lines.next() {
        let scope = read_scope(heading, variables)?;
        let mut cells = Vec::new();
        while let Some(line) = lines.next_if(is_data) {
            loader.check_room(cells.len() as u64, 16).at(line)?;
            cells.extend(whole_line_pair(line)?);
        }
        let allowed = loader.table(2, cells).at(heading)?;
        loader.add(Rule::Allowed(scope, allowed).into(), heading)?;
    }
    Ok(())
}

fn read_scope(heading: &str, variables: Value) -> Result<Vec<VarId>> {
    let mut scanner = Scanner::new(&heading[1..]);
    scanner.expect(b'(')?;
    let scope = pair(&mut scanner)?;
    scanner.expect(b')')?;
    scanner.expect_end()?;
    if let Some(unknown) = scope.iter().find(|variable| !(0..variables).contains(variable)) {
        fail!(heading, "there is no variable {unknown}: the file has {variables}, numbered from 0");
    }
    Ok(scope.iter().map(|&variable| variable as VarId).collect())
}

fn whole_line_pair(line: &str) -> Result<[Value; 2]> {
    let mut scanner = Scanner::new(line);
    let values = pair(&mut scanner)?;
    scanner.expect_end()?;
    Ok(values)
}

fn pair(scanner: &mut Scanner) -> Result<[Value; 2]> {
    let first = scanner.integer()?;
    let _ = scanner.eat(b',') || scanner.eat(b';');
    Ok([first, scanner.integer()?])
}
