//! Tuples, which are compared and kept apart as wholes, and `alldifferent`.

use super::Expander;
use super::calls::exprs;
use crate::decompose::terms::{shifted, times};
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::keys::Keys;
use crate::formats::atoll::syntax::{Form, Node};
use crate::formats::error::{Result, excerpt, fail};
use crate::model::{AllDifferentLists, Expr, Interval, Op, Rule, Value};
use rustc_hash::FxHashSet;

/// The numbers of tuples stay within the 32 bits of other solvers.
const MOST_TUPLES: Value = 1 << 30;
/// The range within which gaps are closed. It holds the minutes of a day.
const WIDEST_GAPS: Value = 2000;

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn compare_tuples(&mut self, op: Op, left: &[Item], right: &Node<'a>, text: &'a str) -> Result<Term> {
        let other = self.item(right)?;
        let Some(other) = other.as_tuple().filter(|other| other.len() == left.len()) else {
            fail!(right.text, "expected a tuple of {} items, as on the left", left.len())
        };
        let mut tests = Vec::new();
        for (one, other) in left.iter().zip(other) {
            let sides =
                [(self.single(one.clone(), text)?, text), (self.single(other.clone(), right.text)?, right.text)];
            tests.push(self.compare_terms(op, sides, text)?);
        }
        self.apply(if op == Op::Eq { Op::And } else { Op::Or }, tests, Sort::Truth, text)
    }

    pub(super) fn all_different(&mut self, arguments: &[Node<'a>]) -> Result<Item> {
        let (mut terms, mut width) = (Vec::new(), None);
        for node in arguments {
            let text = if let Form::Comprehension(body, _) = &node.form { body.text } else { node.text };
            let item = self.item(node)?;
            self.spend(item.extent().size.into(), text)?;
            self.spread_tuples(item, text, &mut width, &mut terms)?;
        }
        let width = width.unwrap_or(1);
        for ((term, odd), (earlier, first)) in terms.iter().skip(width).zip(terms.iter().take(width).cycle()) {
            if (term.sort == Sort::Symbol) != (earlier.sort == Sort::Symbol) {
                let (shown, first) = (excerpt(odd), excerpt(first));
                fail!(odd, "`{shown}` cannot be compared with `{first}`: one is a symbol, the other a number");
            }
        }
        let terms = terms.into_iter().map(|(term, text)| term.into_value(text)).collect::<Result<Vec<_>>>()?;
        let numbers = if width > 1 { self.number_tuples(&terms, width, arguments[0].text)? } else { None };
        let is_lists = width > 1 && numbers.is_none();
        let (terms, size) = exprs(numbers.unwrap_or(terms));
        let rule = match is_lists {
            true => {
                AllDifferentLists { lists: terms.chunks(width).map(<[_]>::to_vec).collect(), except: Vec::new() }.into()
            }
            false => Rule::AllDifferent { terms, except: Vec::new() },
        };
        Ok(Item::rule(rule, size))
    }

    /// Each tuple as one number, whose digits are its items. The search then sees one all-different, where lists
    /// would be a disjunction for each pair. `None` if the numbers would be too large.
    fn number_tuples(&mut self, terms: &[Term], width: usize, text: &str) -> Result<Option<Vec<Term>>> {
        let (mut sums, mut place_value) = (vec![Vec::new(); terms.len() / width], 1);
        for column in (0..width).rev() {
            let Some((digits, base)) = self.digits(&Vec::from_iter(terms.iter().skip(column).step_by(width)), text)?
            else {
                return Ok(None);
            };
            sums.iter_mut().zip(digits).for_each(|(sum, digit)| sum.push(times(Expr::Const(place_value), digit)));
            place_value = place_value.saturating_mul(base);
            if place_value > MOST_TUPLES {
                return Ok(None);
            }
        }
        self.needs_wording = true;
        Ok(Some(sums.into_iter().map(|sum| Term::new(Expr::Apply(Op::Add, sum), Sort::Number)).collect()))
    }

    /// The terms as numbers from 0, and how many there can be. Gaps between few values, such as hours, are closed.
    fn digits(&mut self, terms: &[&Term], text: &str) -> Result<Option<(Vec<Expr>, Value)>> {
        let variables = self.loader.builder.variables();
        let bounds = terms.iter().map(|term| term.expr.bounds(variables)).collect::<Option<Vec<_>>>();
        let Some(Interval { low, high }) = bounds.and_then(|all| all.into_iter().reduce(Interval::hull)) else {
            return Ok(None);
        };
        let domain = |term: &&Term| if let Expr::Var(id) = term.expr { Some(&variables[id].domain) } else { None };
        let domains = terms
            .iter()
            .map(domain)
            .collect::<Option<FxHashSet<_>>>()
            .filter(|_| high.saturating_sub(low) < WIDEST_GAPS);
        let Some(domains) = domains else {
            let digits = terms.iter().map(|term| shifted(term.expr.clone(), -low)).collect();
            return Ok(Some((digits, high.saturating_sub(low).saturating_add(1))));
        };
        let keys =
            Keys::of(Sort::Number, (low..=high).filter(|&value| domains.iter().any(|it| it.gene(value).is_some())));
        self.spend((high - low) as u64 * terms.len() as u64, text)?;
        let digits =
            terms.iter().map(|term| Ok(self.position_among(term, &keys, text)?.expr)).collect::<Result<_>>()?;
        Ok(Some((digits, keys.values().len() as Value)))
    }

    /// Adds the terms of each tuple. All have one `width`, and a term by itself has 1.
    fn spread_tuples(
        &mut self,
        item: Item,
        text: &'a str,
        width: &mut Option<usize>,
        terms: &mut Vec<(Term, &'a str)>,
    ) -> Result<()> {
        if let (Item::List(list), None) = (&item, item.as_tuple()) {
            return list.items.iter().try_for_each(|item| self.spread_tuples(item.clone(), text, width, terms));
        }
        let before = terms.len();
        self.spread_item(item, text, terms)?;
        if *width.get_or_insert(terms.len() - before) != terms.len() - before || terms.len() == before {
            fail!(text, "alldifferent takes single values, or tuples of one length");
        }
        Ok(())
    }
}
