//! XCSP3: the document, and the blocks that list its constraints.

mod conditions;
mod globals;
mod hybrid;
mod kinds;
mod lists;
mod logic;
mod objective;
mod shared;
mod tables;
mod templates;
mod variables;

use super::ReadOptions;
use super::arrays::Array;
use super::error::{At, Fault, Result, excerpt, fail};
use super::loader::Loader;
use super::scanner;
use super::xml::Element;
use crate::model::{Constraint, Rule, Value};
use kinds::Kind;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use templates::Template;

struct Xcsp3<'a, 'b> {
    loader: &'a mut Loader<'b>,
    arrays: FxHashMap<String, Array>,
    has_symbols: bool,
    template: Template,
    /// The first cell without a variable that a slice has passed over, and how many items came before it.
    hole: Cell<Option<(String, usize)>>,
}

pub(super) fn read(root: &Element, options: &ReadOptions, loader: &mut Loader) -> Result<()> {
    if let Some(kind) =
        root.attribute("type").filter(|_| !root.attribute_is("type", "CSP") && !root.attribute_is("type", "COP"))
    {
        return Err(Fault::unsupported(format_args!("an XCSP3 instance of type {}", excerpt(kind))).at(kind));
    }
    root.allow_children(&["variables", "constraints", "objectives", "annotations"])?;
    root.forbid_text()?;
    let (arrays, template, hole) = Default::default();
    let mut reader = Xcsp3 { loader, arrays, has_symbols: false, template, hole };
    root.required_child("variables")?;
    root.children_named("variables").try_for_each(|variables| reader.read_variables(variables))?;
    root.children_named("constraints").try_for_each(|constraints| reader.read_block(constraints))?;
    reader.template = Template::default();
    if !options.ignore_objective {
        return reader.read_objectives(root);
    }
    if root.children_named("objectives").any(|objectives| !objectives.children.is_empty()) {
        reader.loader.builder.add_notice(
            "The file's objective is ignored: a solution satisfies the constraints, but may be far from the best.",
        );
    }
    Ok(())
}

impl Xcsp3<'_, '_> {
    fn read_block(&mut self, block: &Element) -> Result<()> {
        block.forbid_text()?;
        kinds::check_attributes(block)?;
        for element in &block.children {
            self.template = Template::default();
            let id = element.attribute("id").map(excerpt);
            let mut add_member = |reader: &mut Xcsp3, rule, index, place: &str| {
                reader.add(rule, id.as_ref().map(|id| format!("{id}[{index}]")), place)
            };
            let is_reified = kinds::REIFICATIONS.iter().any(|(name, _)| element.attribute(name).is_some());
            match element {
                _ if element.is("block") => self.read_block(element),
                _ if element.is("group") => self.read_group(element, &mut add_member),
                _ if element.is("slide") && !is_reified => self.read_slide(element, &mut add_member),
                _ => self.rule(element).and_then(|rule| self.add(rule, id.clone(), element.name)),
            }
            .at(element.name)?;
        }
        Ok(())
    }

    fn add(&mut self, rule: Rule, id: Option<String>, place: &str) -> Result<()> {
        let mut constraint = Constraint::from(rule);
        constraint.label = id.map(String::into_boxed_str);
        self.loader.add(constraint, place)
    }

    /// What one element demands, as one rule.
    fn rule(&mut self, element: &Element) -> Result<Rule> {
        let rule = if kinds::is_meta_constraint(element) {
            self.meta_constraint(element)?
        } else if element.is("slide") {
            let (outer, mut members) = (std::mem::take(&mut self.template), Vec::new());
            self.read_slide(element, &mut |_, rule, _, _| {
                members.push(rule);
                Ok(())
            })?;
            self.template = outer;
            Rule::All(members)
        } else {
            let kind = Kind::of(element)?;
            let rule = (kind.read)(self, element)?;
            if self.has_symbols && !kind.takes_symbols() && rule.scope().into_iter().any(|id| self.is_symbolic(id)) {
                fail!(element.name, "<{}> needs integer variables, not symbolic ones", element.name);
            }
            rule
        };
        self.reified(rule, element)
    }
}

fn number_attribute(element: &Element, name: &str, default: Value) -> Result<Value> {
    element.attribute(name).map_or(Ok(default), scanner::integer).at(element.name)
}
