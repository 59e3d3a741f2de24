//! XCSP3's variables and arrays.

use super::Xcsp3;
use super::kinds::check_attributes;
use super::lists::split_reference;
use crate::formats::arrays::Array;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::scanner::{self, Scanner};
use crate::formats::xml::Element;
use crate::model::{Domain, ModelError, limits};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each variable, array and domain by its id, since `as` may name any of them, also a later one.
type Named<'e> = FxHashMap<&'e str, &'e Element<'e>>;

impl Xcsp3<'_, '_> {
    pub(super) fn read_variables(&mut self, variables: &Element) -> Result<()> {
        variables.forbid_text()?;
        variables.allow_children(&["var", "array"])?;
        let all = variables.children.iter().flat_map(|element| [element].into_iter().chain(&element.children));
        let shared = FxHashSet::from_iter(all.clone().filter_map(|element| element.attribute("as")));
        let named = all.filter_map(|it| Some((it.attribute("id").filter(|id| shared.contains(id))?, it))).collect();
        variables.children.iter().try_for_each(|element| self.declare(element, &named).at(element.name))
    }

    fn declare(&mut self, element: &Element, named: &Named) -> Result<()> {
        check_attributes(element)?;
        let id = element.required_attribute("id")?;
        if self.arrays.contains_key(id) || self.loader.builder.find_variable(id).is_some() {
            return Err(ModelError::DuplicateVariable(excerpt(id))).at(id);
        }
        let is_symbolic = element.attribute_is("type", "symbolic");
        if let Some(kind) =
            element.attribute("type").filter(|_| !is_symbolic && !element.attribute_is("type", "integer"))
        {
            return Err(Fault::unsupported(format_args!("a variable of type {}", excerpt(kind))).at(kind));
        }
        self.has_symbols |= is_symbolic;
        if element.is("array") {
            return self.declare_array(id, element, is_symbolic, named);
        }
        element.allow_children(&[])?;
        let domain = self.domain(element, is_symbolic, named)?;
        self.loader.add_variable(id.into(), domain).map(drop)
    }

    fn declare_array(&mut self, id: &str, element: &Element, is_symbolic: bool, named: &Named) -> Result<()> {
        element.allow_children(&["domain"])?;
        if super::number_attribute(element, "startIndex", 0)? != 0 {
            return Err(Fault::unsupported("an array with a startIndex other than 0"));
        }
        let (mut scanner, mut sizes) = (Scanner::new(element.required_attribute("size")?), Vec::new());
        while !scanner.is_done() {
            scanner.expect(b'[')?;
            sizes.push(scanner.integer()?);
            scanner.expect(b']')?;
        }
        let mut array = Array::new(id, &sizes, self.loader)?;
        let domains = match element.attribute("as").and_then(|other| self.arrays.get(other)) {
            Some(other) if other.sizes == array.sizes => {
                element.forbid_text().and(element.allow_children(&[]))?;
                other.cells.iter().map(|cell| cell.map(|variable| self.loader.domain(variable).clone())).collect()
            }
            _ if element.children.is_empty() => {
                vec![Some(self.domain(element, is_symbolic, named)?); array.cells.len()]
            }
            _ => self.cell_domains(&array, element, is_symbolic, named)?,
        };
        for (cell, domain) in domains.into_iter().enumerate() {
            if let Some(domain) = domain {
                array.cells[cell] = Some(self.loader.add_variable(array.cell_name(cell), domain)?);
            }
        }
        self.arrays.insert(id.into(), array);
        Ok(())
    }

    /// A cell that no `<domain>` is for holds no variable.
    fn cell_domains(
        &mut self,
        array: &Array,
        element: &Element,
        is_symbolic: bool,
        named: &Named,
    ) -> Result<Vec<Option<Domain>>> {
        element.forbid_text()?;
        let (mut domains, mut others) = (vec![None; array.cells.len()], None);
        for part in &element.children {
            part.allow_children(&[]).and(check_attributes(part))?;
            let domain = self.domain(part, is_symbolic, named).at(part.name)?;
            for word in part.required_attribute("for")?.split_ascii_whitespace() {
                if word.eq_ignore_ascii_case("others") {
                    others = Some(domain.clone());
                    continue;
                }
                let (name, spans) = split_reference(word)?;
                if name != array.name {
                    fail!(word, "{} is not part of the array {}", excerpt(word), excerpt(&array.name));
                }
                for cell in array.select(&spans).at(word)? {
                    if domains[cell].replace(domain.clone()).is_some() {
                        fail!(word, "{} is given two domains", array.cell_name(cell));
                    }
                }
            }
        }
        Ok(domains.into_iter().map(|domain| domain.or_else(|| others.clone())).collect())
    }

    fn domain<'e>(&mut self, mut element: &'e Element<'e>, mut is_symbolic: bool, named: &Named<'e>) -> Result<Domain> {
        let mut steps = 0;
        while let Some(other) = element.attribute("as") {
            element.forbid_text()?;
            let is_declared = self.arrays.contains_key(other) || self.loader.builder.find_variable(other).is_some();
            if let Some(&source) = named.get(other).filter(|_| !is_declared) {
                steps += 1;
                if steps > limits::NESTING || !source.children.is_empty() {
                    fail!(other, "{} has no single domain to share", excerpt(other));
                }
                (element, is_symbolic) = (source, is_symbolic || source.attribute_is("type", "symbolic"));
                continue;
            }
            let mut variables = match self.arrays.get(other) {
                Some(array) => array.cells.iter().flatten().copied().collect(),
                None => vec![self.loader.builder.find_variable(other).ok_or_else(|| self.unknown(other))?],
            };
            variables.dedup_by_key(|variable| self.loader.domain(*variable));
            let [variable] = variables[..] else { fail!(other, "{} has no single domain to share", excerpt(other)) };
            return Ok(self.loader.domain(variable).clone());
        }
        if is_symbolic {
            let names = element
                .text()
                .split(|each: char| each.is_ascii_whitespace() || each == ',')
                .filter(|name| !name.is_empty());
            // Links that were made before 0.2.0 may hold any word, and are opened as they are.
            if let Some(name) = names.clone().find(|name| !is_identifier(name) && !self.loader.is_as_is) {
                fail!(
                    name,
                    "`{}` is no symbol; list names of letters, digits and `_`, without braces or quotes",
                    excerpt(name)
                );
            }
            self.loader.take_room(names.clone().count() as u64, 120)?;
            return Ok(Domain::symbols(names.map(|name| self.loader.builder.symbol(name)))?);
        }
        self.loader.check_room(element.text().len() as u64, 8)?;
        self.loader.domain_of_ranges(scanner::ranges(element.text())?)
    }
}

/// Published instances have hyphens in their symbols too.
fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && name.chars().all(|each| each.is_alphanumeric() || "_-".contains(each))
}
