//! XCSP3's meta-constraints, such as `<or>` and `<ifThen>`, and reification.

use super::Xcsp3;
use super::kinds::{CONNECTIVES, REIFICATIONS, check_attributes};
use crate::formats::error::{At, Result, fail};
use crate::formats::xml::Element;
use crate::model::{Logic, Reified, Rule};

impl Xcsp3<'_, '_> {
    pub(super) fn meta_constraint(&mut self, element: &Element) -> Result<Rule> {
        element.forbid_text().and(check_attributes(element))?;
        let parts = element.children.iter().map(|part| self.rule(part).at(part.name)).collect::<Result<_>>()?;
        Ok(match CONNECTIVES.into_iter().find(|(name, _)| element.is(name)).and_then(|(_, connective)| connective) {
            Some(connective) => Logic { connective, parts }.into(),
            None => Rule::All(parts),
        })
    }

    /// The rule, tied to the variable that an attribute of its element names, if one does.
    pub(super) fn reified(&self, rule: Rule, element: &Element) -> Result<Rule> {
        let mut stated = REIFICATIONS.into_iter().filter_map(|(name, how)| Some((element.attribute(name)?, how)));
        let Some((name, direction)) = stated.next() else { return Ok(rule) };
        if let Some((second, _)) = stated.next() {
            fail!(second, "a constraint is reified in only one way");
        }
        let flag = self.expression_in(name).at(element.name)?;
        if flag.scope().into_iter().map(|id| self.loader.domain(id)).any(|it| it.first() < 0 || it.last() > 1) {
            fail!(name, "a variable that reifies a constraint takes only 0 and 1");
        }
        Ok(Reified { rule, flag, direction }.into())
    }
}
