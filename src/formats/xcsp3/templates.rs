//! Groups and slides: one constraint with parameters, stated for many lists of arguments.

use super::shared::Shared;
use super::{Xcsp3, kinds, number_attribute};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::functional::Item;
use crate::formats::scanner::Scanner;
use crate::formats::xml::Element;
use crate::model::{Expr, Rule, Value};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// What the members of a group or slide have in common, and the arguments of the present one.
#[derive(Default)]
pub(super) struct Template {
    /// One more than the highest `%n`.
    numbered: usize,
    /// `%...` occurs. Each stands for all the arguments after the numbered ones.
    has_ellipsis: bool,
    /// A parameter stands for an operator or a state, so an argument may be any word.
    pub takes_words: bool,
    /// A parameter stands for the transitions of an automaton.
    pub takes_transitions: bool,
    pub arguments: Vec<Item>,
    /// A cell without a variable that a slice among the arguments passed over.
    pub hole: Option<String>,
    /// What has been read of the parts without parameters, by the part's address.
    shared: FxHashMap<usize, Shared>,
}

/// What is done with each member: its rule, its number, and its place in the text.
type Take<'t> = dyn FnMut(&mut Xcsp3, Rule, usize, &str) -> Result<()> + 't;

impl Template {
    pub fn shared(&self, part: &Element) -> Option<Shared> {
        self.shared.get(&std::ptr::from_ref(part).addr()).cloned()
    }

    pub fn share(&mut self, part: &Element, content: Shared) {
        self.shared.insert(std::ptr::from_ref(part).addr(), content);
    }

    /// In a hybrid table `%1` is a column, so tuples are passed over.
    fn count_parameters(&mut self, element: &Element) {
        let texts = element.attributes.iter().filter(|(key, _)| *key != "note").map(|(_, value)| &**value);
        for parameter in texts.chain([element.text()]).flat_map(|text| text.split('%').skip(1)) {
            match Scanner::new(parameter).try_integer() {
                Some(number @ 0..1_000_000_000) => self.numbered = self.numbered.max(number as usize + 1),
                _ => self.has_ellipsis |= parameter.starts_with("..."),
            }
        }
        self.takes_transitions |= element.is("transitions") && element.text().contains('%');
        self.takes_words |= ["operator", "transitions", "start", "final"].iter().any(|name| element.is(name))
            && element.text().contains('%')
            || element.is("condition") && element.text().starts_with("(%");
        let parts = element.children.iter().filter(|part| !part.is("supports") && !part.is("conflicts"));
        parts.for_each(|part| self.count_parameters(part));
    }
}

impl Xcsp3<'_, '_> {
    pub(super) fn read_group(&mut self, group: &Element, take: &mut Take) -> Result<()> {
        let template = self.start_template(group, "args")?;
        for (index, args) in group.children_named("args").enumerate() {
            self.template.arguments.clear();
            let arguments = self.arguments_in(args)?;
            let rule = self.member(template, arguments, args.name)?;
            take(self, rule, index, args.name)?;
        }
        Ok(())
    }

    /// Each list moves a window of `collect` items by `offset`; the first list says when to stop.
    pub(super) fn read_slide(&mut self, slide: &Element, take: &mut Take) -> Result<()> {
        let template = self.start_template(slide, "list")?;
        slide.required_child("list")?;
        let is_alone = slide.children_named("list").count() == 1;
        let mut windows = Vec::new();
        for list in slide.children_named("list") {
            let offset = number_attribute(list, "offset", 1)?;
            let collect =
                number_attribute(list, "collect", if is_alone { self.template.numbered as Value } else { 1 })?;
            let items = self.items(list)?;
            if offset < 1 || collect < 1 || items.is_empty() {
                fail!(list.name, "a list of a <slide> needs items, and an offset and a window of at least 1");
            }
            windows.push((items, offset as u64, collect as u64));
        }
        let is_circular = slide.flag("circular", false)?;
        let (length, offset, collect) = (windows[0].0.len() as u64, windows[0].1, windows[0].2);
        let starts = if is_circular { length } else { (length + 1).saturating_sub(collect) };
        for step in 0..starts.div_ceil(offset) {
            let mut arguments = Vec::new();
            for (items, offset, collect) in &windows {
                let (length, start) = (items.len() as u64, step.saturating_mul(*offset));
                if !is_circular && start.saturating_add(*collect) > length {
                    fail!(slide.name, "a list of the <slide> ends before the first does");
                }
                self.loader.expect_terms(*collect, 1)?;
                for position in 0..*collect {
                    arguments.push(self.copy_item(&items[((start % length + position) % length) as usize])?);
                }
            }
            let rule = self.member(template, arguments, slide.name)?;
            take(self, rule, step as usize, slide.name)?;
        }
        Ok(())
    }

    /// Finds the one child that is not a `data` element, and counts its parameters.
    fn start_template<'e>(&mut self, parent: &'e Element, data: &str) -> Result<&'e Element<'e>> {
        parent.forbid_text()?;
        kinds::check_attributes(parent)?;
        for each in parent.children_named(data) {
            each.allow_children(&[]).and(kinds::check_attributes(each))?;
        }
        let mut templates = parent.children.iter().filter(|child| !child.is(data));
        let (Some(template), None) = (templates.next(), templates.next()) else {
            fail!(parent.name, "<{}> needs exactly one constraint beside its <{data}>", parent.name)
        };
        self.template = Template::default();
        self.template.count_parameters(template);
        Ok(template)
    }

    fn member(&mut self, template: &Element, arguments: Vec<Item>, place: &str) -> Result<Rule> {
        let (found, numbered) = (arguments.len(), self.template.numbered);
        if found < numbered || found > numbered && !self.template.has_ellipsis {
            fail!(place, "the template has {numbered} numbered parameters, which {found} arguments do not fit");
        }
        self.template.arguments = arguments;
        self.rule(template).at(place)
    }

    /// The arguments that `%parameter` stands for.
    pub(super) fn arguments(&self, parameter: &str) -> Result<&[Item]> {
        let Template { arguments, numbered, has_ellipsis, .. } = &self.template;
        let found = match parameter {
            "..." => arguments.get(*numbered..).filter(|_| *has_ellipsis),
            _ => parameter.parse().ok().and_then(|number: usize| arguments.get(number)).map(std::slice::from_ref),
        };
        found.ok_or_else(|| Fault::syntax(format!("no argument stands for the parameter %{}", excerpt(parameter))))
    }

    /// The text, with each word that is a parameter replaced by its arguments as they were written.
    pub(super) fn words<'t>(&self, text: &'t str) -> Result<Cow<'t, str>> {
        if !text.contains('%') {
            return Ok(text.into());
        }
        let (builder, mut words) = (&self.loader.builder, Vec::new());
        for word in text.split_ascii_whitespace() {
            let Some(parameter) = word.strip_prefix('%') else {
                words.push(word.to_string());
                continue;
            };
            for argument in self.arguments(parameter)? {
                words.push(match argument {
                    Item::Word(word) => word.clone(),
                    Item::Number(Expr::Const(number)) => number.to_string(),
                    Item::Number(Expr::Var(id)) | Item::Symbol(Expr::Var(id)) => builder.variables()[*id].name.clone(),
                    Item::Symbol(Expr::Const(number)) if let Some(name) = builder.symbol_name(*number) => name.into(),
                    _ => fail!(word, "the argument for {} must be a word", excerpt(word)),
                });
                self.loader.draft(1, words.last().map_or(0, |word| word.len() as u64))?;
            }
        }
        Ok(words.join(" ").into())
    }
}
