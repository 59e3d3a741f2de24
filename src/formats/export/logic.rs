//! Meta-constraints and reification, which hold other constraints.

use super::globals::tag;
use super::{Export, Outcome};
use crate::model::{Connective, Logic, Reification, Reified, Rule};
use std::io::{BufWriter, Write};

impl Export<'_> {
    pub(super) fn meta_constraint(&self, logic: &Logic) -> Outcome<String> {
        self.connected(logic.connective, logic.parts.iter())
    }

    /// Only a variable of 0 and 1 can reify. Any other flag is a constraint of its own.
    pub(super) fn reified(&self, Reified { rule, flag, direction }: &Reified) -> Outcome<String> {
        let Some(name) = self.flag(flag) else {
            let flag = &Rule::Expression(flag.clone());
            return match direction {
                Reification::Both => self.connected(Connective::Iff, [flag, rule]),
                Reification::FromFlag => self.connected(Connective::IfThen, [flag, rule]),
                Reification::ToFlag => self.connected(Connective::IfThen, [rule, flag]),
            };
        };
        let end_of_opening = |element: &str| element.find('>').expect("an element starts with a tag");
        let mut element = self.one_element(rule)?;
        if element[..end_of_opening(&element)].contains("reified") {
            element = tag("and", element);
        }
        let attribute = ["reifiedBy", "hreifiedFrom", "hreifiedTo"][*direction as usize];
        element.insert_str(end_of_opening(&element), &format!(" {attribute}=\"{name}\""));
        Ok(element)
    }

    fn connected<'r>(&self, connective: Connective, parts: impl IntoIterator<Item = &'r Rule>) -> Outcome<String> {
        let parts: Vec<_> = parts.into_iter().map(|part| self.one_element(part)).collect::<Outcome<_>>()?;
        Ok(tag(["not", "or", "xor", "iff", "ifThen", "ifThenElse"][connective as usize], parts.join(" ")))
    }

    /// A rule is written as any number of elements, one to a line.
    fn one_element(&self, rule: &Rule) -> Outcome<String> {
        let mut bytes = Vec::new();
        let mut nested = Export {
            problem: self.problem,
            names: self.names,
            lookups: self.lookups,
            aliases: self.aliases,
            out: BufWriter::new(&mut bytes),
        };
        nested.write_rule(rule)?;
        nested.out.flush()?;
        drop(nested);
        let text = String::from_utf8_lossy(&bytes);
        Ok(match Vec::from_iter(text.lines().map(str::trim))[..] {
            [] => tag("intension", format!("eq({0},{0})", self.names.variables[0])),
            [only] => only.into(),
            ref several => tag("and", several.join(" ")),
        })
    }
}
