//! XCSP 2.0 and 2.1 in their usual, abridged notation, with or without costs.

mod functions;
mod globals;
mod relations;

use super::error::{At, Fault, Result, excerpt, fail};
use super::functional::{Functional, Item, same_length};
use super::loader::{Loader, term_count};
use super::scanner::{self, looks_like_integer};
use super::xml::Element;
use crate::model::{Constraint, Cost, Expr, Goal, Rule, VarId};
use relations::Relation;
use rustc_hash::FxHashMap;

/// What a constraint can refer to.
enum Reference {
    Relation(Relation),
    /// An expression whose variables are the positions of its parameters, and how many there are.
    Predicate(Expr, usize),
    /// The same, where the value is a cost.
    Function(Expr, usize),
}

type References<'a> = FxHashMap<&'a str, Reference>;

pub(super) fn recognises(root: &Element) -> bool {
    root.child("presentation").or(root.child("domains")).is_some()
}

pub(super) fn read(root: &Element, loader: &mut Loader) -> Result<()> {
    // Agents say who owns a variable in distributed solving, which changes no solution.
    root.allow_children(&[
        "presentation",
        "agents",
        "domains",
        "variables",
        "relations",
        "predicates",
        "functions",
        "constraints",
    ])?;
    let presentation = root.child("presentation");
    if let Some(name) = presentation.and_then(|it| it.attribute("name")).filter(|&name| name != "?") {
        loader.builder.set_name(name);
    }
    if presentation.map_or(Ok(false), |it| it.flag("maximize", false))? {
        return Err(Fault::unsupported("an instance that maximises").at(root.required_child("presentation")?.name));
    }
    note_unknown_attributes(root, loader);
    read_variables(root, loader)?;

    let costs = |name| root.child("constraints").and_then(|it| it.attribute(name)).map(scanner::cost).transpose();
    let (maximal_cost, initial_cost) = (costs("maximalCost")?, costs("initialCost")?.unwrap_or(0));
    let bound = maximal_cost.unwrap_or(Cost::MAX);
    let mut references = References::default();
    for (section, name) in [("relations", "relation"), ("predicates", "predicate"), ("functions", "function")] {
        for element in entries(root, section, name)? {
            loader.reach(element.name);
            let reference = match name {
                "relation" => Relation::read(element, bound, loader).map(Reference::Relation),
                "predicate" => read_expression(element, loader).map(|(expr, count)| Reference::Predicate(expr, count)),
                _ => read_expression(element, loader).map(|(expr, count)| Reference::Function(expr, count)),
            };
            define(&mut references, element, reference.at(element.name)?)?;
        }
    }

    let has_soft = references
        .values()
        .any(|each| matches!(each, Reference::Relation(Relation::Soft(_)) | Reference::Function(..)));
    let is_weighted = has_soft || initial_cost > 0 || presentation.is_some_and(|it| it.attribute_is("type", "WCSP"));
    if is_weighted {
        loader.builder.set_goal(Goal::Weighted { forbidden_cost: Some(bound) });
    }
    let constraints = entries(root, "constraints", "constraint")?;
    check_count(root, "constraints", "nbConstraints", constraints.len(), loader)?;
    for element in constraints {
        let rule = read_constraint(element, &references, bound, loader).at(element.name)?;
        let cost = if is_weighted && !matches!(rule, Rule::Costs(..)) { bound } else { 1 };
        let mut constraint = Constraint::from(rule).with_cost(cost);
        constraint.label = element.attribute("name").map(|name| excerpt(name).into());
        loader.add(constraint, element.name)?;
    }
    if initial_cost > 0 {
        let constant = Constraint::from(Rule::Expression(Expr::Const(0))).with_cost(initial_cost.min(bound));
        loader.add(constant.with_label("initial cost"), root.required_child("constraints")?.name)?;
    }
    Ok(())
}

/// Courses and tools add attributes of their own, mostly harmless, so they are named rather than refused.
fn note_unknown_attributes(root: &Element, loader: &mut Loader) {
    const KNOWN: &str =
        "name domain scope reference arity semantics defaultCost values maximalCost initialCost return agent";
    const MOST_NAMED: usize = 5;
    let mut unknown = Vec::new();
    for section in root.children.iter().filter(|section| !section.is("presentation")) {
        for (key, _) in section.children.iter().chain([section]).flat_map(|element| &element.attributes) {
            let is_count = key.get(..2).is_some_and(|start| start.eq_ignore_ascii_case("nb"));
            let is_known = is_count || KNOWN.split(' ').any(|known| key.eq_ignore_ascii_case(known));
            if !is_known && unknown.len() < MOST_NAMED && !unknown.contains(key) {
                unknown.push(*key);
            }
        }
    }
    if !unknown.is_empty() {
        let names = excerpt(&unknown.join(", "));
        loader.builder.add_notice(format!("Ignored attributes that XCSP 2 does not have: {names}."));
    }
}

/// The children of a section such as `<domains>`, which may be missing.
fn entries<'a>(root: &'a Element, section: &'static str, name: &str) -> Result<Vec<&'a Element<'a>>> {
    root.children_named(section).try_for_each(|section| section.allow_children(&[name]).and(section.forbid_text()))?;
    Ok(root.children_named(section).flat_map(|section| &section.children).collect())
}

fn define<'a, T>(known: &mut FxHashMap<&'a str, T>, element: &'a Element, value: T) -> Result<()> {
    let name = element.required_attribute("name")?;
    if known.insert(name, value).is_some() {
        fail!(element.name, "{} is defined twice", excerpt(name));
    }
    Ok(())
}

fn check_count(root: &Element, section: &str, attribute: &str, found: usize, loader: &mut Loader) -> Result<()> {
    if let Some(stated) = root.child(section).and_then(|it| it.attribute(attribute)?.parse().ok()) {
        loader.check_count(section, stated, found as u64)?;
    }
    Ok(())
}

fn read_variables(root: &Element, loader: &mut Loader) -> Result<()> {
    let mut domains = FxHashMap::default();
    for element in entries(root, "domains", "domain")? {
        element.allow_children(&[])?;
        let values = element.attribute("values").filter(|_| element.text().is_empty()).unwrap_or(element.text());
        loader.check_room(values.len() as u64, 8)?;
        let domain = scanner::ranges(values).and_then(|ranges| loader.domain_of_ranges(ranges));
        define(&mut domains, element, domain.at(element.name)?)?;
    }
    let variables = entries(root, "variables", "variable")?;
    check_count(root, "variables", "nbVariables", variables.len(), loader)?;
    for element in variables {
        element.allow_children(&[])?;
        let (name, domain) = (element.required_attribute("name")?, element.required_attribute("domain")?);
        let unknown = || Fault::unknown("domain", domain, &mut domains.keys().copied()).at(element.name);
        loader.add_variable(name.into(), domains.get(domain).ok_or_else(unknown)?.clone()).at(element.name)?;
    }
    Ok(())
}

/// The body of a predicate or a function, and its number of parameters.
fn read_expression(element: &Element, loader: &mut Loader) -> Result<(Expr, usize)> {
    element.allow_children(&["parameters", "expression"])?;
    let words: Vec<_> = element.required_child("parameters")?.text().split_ascii_whitespace().collect();
    let mut positions = FxHashMap::default();
    for (position, declaration) in words.chunks(2).enumerate() {
        match declaration {
            [kind, name] if kind.eq_ignore_ascii_case("int") && positions.insert(*name, position).is_none() => {}
            _ => fail!(declaration[0], "expected `int` and the name of a new parameter"),
        }
    }
    let resolve = |word: &str, items: &mut Vec<Item>| {
        items.push(Item::Number(match positions.get(word) {
            Some(&position) => Expr::Var(position),
            None if word.eq_ignore_ascii_case("true") => Expr::Const(1),
            None if word.eq_ignore_ascii_case("false") => Expr::Const(0),
            None => return Err(Fault::unknown("parameter", word, &mut positions.keys().copied())),
        }));
        Ok(())
    };
    let expression = element.required_child("expression")?;
    // The other notations repeat the functional one where it is there.
    let Some(functional) = expression.child("functional") else {
        return Err(Fault::unsupported(format_args!("a {} without a <functional> expression", element.name))
            .at(expression.name));
    };
    let expr = Functional { loader, resolve: &resolve }.expression(functional.text())?;
    Ok((expr, positions.len()))
}

fn read_constraint(element: &Element, references: &References, bound: Cost, loader: &mut Loader) -> Result<Rule> {
    element.allow_children(&["parameters"]).and(element.forbid_text())?;
    let names = element.attribute("scope").unwrap_or("").split_ascii_whitespace();
    loader.draft(names.clone().count(), 1)?;
    let scope: Vec<_> = names.map(|name| variable(name, loader)).collect::<Result<_>>()?;
    let name = element.required_attribute("reference")?;
    let parameters = element.child("parameters");
    match references.get(name) {
        Some(Reference::Relation(relation)) => relation.rule(scope, loader),
        Some(reference @ (Reference::Predicate(expr, count) | Reference::Function(expr, count))) => {
            let arguments = match parameters {
                Some(parameters) => parameters.allow_children(&[]).and(terms(parameters.text(), loader))?,
                None => scope.into_iter().map(Expr::Var).collect(),
            };
            same_length("parameters", arguments.len(), *count)?;
            loader.draft(1, term_count(expr))?;
            match reference {
                Reference::Function(..) => functions::cost_table(&substitute(expr, &arguments), bound, loader),
                _ => Ok(Rule::Expression(substitute(expr, &arguments))),
            }
        }
        None => match name.split_once(':') {
            Some((prefix, global)) if prefix.eq_ignore_ascii_case("global") => {
                globals::read(global, scope, parameters, loader)
            }
            _ => Err(Fault::unknown("relation or predicate", name, &mut references.keys().copied())),
        },
    }
}

fn variable(name: &str, loader: &Loader) -> Result<VarId> {
    let known = || loader.builder.variables().iter().map(|variable| variable.name.as_str());
    loader.builder.find_variable(name).ok_or_else(|| Fault::unknown("variable", name, &mut known()))
}

/// The variables and numbers in `text`, without the brackets and braces that group them.
fn terms(text: &str, loader: &Loader) -> Result<Vec<Expr>> {
    let mut terms = Vec::new();
    for chunk in text.split_ascii_whitespace() {
        loader.draft(1, 1 + chunk.len() as u64 / 2)?;
        // A variable's own name may have brackets.
        if let Some(id) = loader.builder.find_variable(chunk).filter(|_| !looks_like_integer(chunk)) {
            terms.push(Expr::Var(id));
            continue;
        }
        for word in chunk.split(['[', ']', '{', '}']).filter(|word| !word.is_empty()) {
            terms.push(match looks_like_integer(word) {
                true => Expr::Const(scanner::integer(word)?),
                false => Expr::Var(variable(word, loader)?),
            });
        }
    }
    Ok(terms)
}

fn substitute(expr: &Expr, arguments: &[Expr]) -> Expr {
    expr.substituted(&|position| arguments[position].clone())
}
