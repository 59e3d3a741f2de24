//! XCSP3's conditions, such as `(le,10)`, `(in,1..5)` and `(notin,{1,3})`.

use super::{Xcsp3, number_attribute};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::functional::{self, Functional, Item};
use crate::formats::scanner::Scanner;
use crate::formats::xml::Element;
use crate::model::{Comparison, Condition, Expr, Value};

impl Xcsp3<'_, '_> {
    pub(super) fn condition(&self, element: &Element) -> Result<Condition> {
        let mut scanner = Scanner::new(element.text());
        let condition = self.next_condition(&mut scanner).at(element.name)?;
        scanner.expect_end().map(|()| condition)
    }

    /// A row of conditions, and the number of the first.
    pub(super) fn conditions(&self, element: &Element) -> Result<(Vec<Condition>, Value)> {
        let (mut scanner, mut conditions) = (Scanner::new(element.text()), Vec::new());
        while !scanner.is_done() {
            conditions.push(self.next_condition(&mut scanner).at(element.name)?);
        }
        Ok((conditions, number_attribute(element, "startIndex", 0)?))
    }

    /// The comparison that `text` names, or the parameter there.
    pub(super) fn comparison(&self, text: &str) -> Result<Comparison> {
        functional::comparison(&self.words(text)?).at(text)
    }

    fn next_condition(&self, scanner: &mut Scanner) -> Result<Condition> {
        let notation = Functional { loader: self.loader, resolve: &|word, items| self.resolve(word, items) };
        let mut items = Vec::new();
        scanner.expect(b'(')?;
        let name = scanner.until(b",)");
        scanner.expect(b',')?;
        notation.read(scanner, 0, &mut items)?;
        scanner.expect(b')')?;
        let Ok([operand]) = <[Item; 1]>::try_from(items) else { fail!(name, "`{}` needs one operand", excerpt(name)) };
        let [inside, outside] =
            ["in", "notin"].map(|it| self.words(name).is_ok_and(|name| name.eq_ignore_ascii_case(it)));
        let members = match operand {
            _ if !inside && !outside => {
                return Ok(Condition::Compare(self.comparison(name)?, operand.into_term().at(name)?));
            }
            Item::Set(members) => members,
            Item::Range(..) => vec![operand],
            single => {
                return Ok(Condition::Compare(
                    if inside { Comparison::Eq } else { Comparison::Ne },
                    single.into_term()?,
                ));
            }
        };
        let range = |member| match member {
            Item::Range(first, last) => Ok((first, last)),
            Item::Number(Expr::Const(value)) | Item::Symbol(Expr::Const(value)) => Ok((value, value)),
            _ => Err(Fault::unsupported("a condition on a set of anything but values").at(name)),
        };
        let ranges = members.into_iter().map(range).collect::<Result<_>>()?;
        Ok(if inside { Condition::In(ranges) } else { Condition::NotIn(ranges) })
    }
}
