//! Collects the linear inequalities that the engine's constraints imply.

use super::rows::{LARGEST, Rows, Terms};
use crate::exact::engine::{Bounds, Engine, Form, Lit, Side, Trail, View};
use crate::model::Value;

/// A limit that says nothing.
const UNLIMITED: i128 = i128::MAX / 4;

pub struct Linearisation<'a> {
    engine: &'a Engine,
    pub trail: &'a Trail,
    pub(super) rows: Rows,
}

impl<'a> Linearisation<'a> {
    pub(super) fn new(engine: &'a Engine) -> Self {
        let (trail, width) =
            (engine.trail(), |side: Side| engine.trail().side_high(side) - engine.trail().side_low(side));
        Self { engine, trail, rows: Rows::new((0..trail.variables()).map(|it| width(Side::of(it))).collect()) }
    }

    pub fn is_full(&self) -> bool {
        self.rows.is_full()
    }

    pub fn is_wide(&self, side: Side) -> bool {
        self.rows.widths[side.variable()] > 1
    }

    /// The form's open terms and its constant, with each variable counted from its lower bound.
    pub(super) fn shifted(&self, form: &Form) -> Option<(Terms, i128)> {
        let (mut terms, mut constant) = (Vec::new(), form.constant);
        for &(side, coefficient) in &form.terms {
            let (variable, coefficient) = (side.variable(), coefficient.checked_mul(side.sign().into())?);
            let at_low = coefficient.checked_mul(self.trail.side_low(Side::of(variable)).into())?;
            constant = constant.checked_add(at_low).filter(|sum| sum.abs() < UNLIMITED)?;
            if self.rows.widths[variable] > 0 {
                terms.push((variable as Value, (coefficient.abs() <= LARGEST).then_some(coefficient as Value)?));
            }
        }
        Some((terms, constant))
    }

    pub fn at_most_zero(&mut self, form: &Form) -> Option<()> {
        let (terms, constant) = self.shifted(form)?;
        self.rows.add(terms, -UNLIMITED, -constant)
    }

    pub fn equal_zero(&mut self, form: &Form) -> Option<()> {
        let (terms, constant) = self.shifted(form)?;
        self.rows.add(terms, -constant, -constant)
    }

    /// Adds so much where the literal is true. `None` for a bound within a variable that has no literals for its values.
    pub fn add_where(&self, form: &mut Form, lit: Lit, amount: i128) -> Option<()> {
        let (side, low) = (lit.side, self.trail.side_low(lit.side));
        if self.trail.is_true(lit) {
            form.add(View::constant(1), amount);
        } else if self.trail.is_false(lit) {
        } else if !self.is_wide(side) {
            form.add(View { side, scale: 1, offset: -low }, amount);
        } else {
            let values = self.engine.value_literals(side.variable())?;
            let mut implying = values.filter(|&(value, _)| side.sign() * value >= lit.bound);
            implying.try_for_each(|(_, lit)| self.add_where(form, lit, amount))?;
        }
        Some(())
    }

    /// The form is at most 0 unless one of the literals is true, each of which makes room for its greatest value.
    pub fn at_most_zero_unless(&mut self, mut form: Form, exemptions: &[Lit]) -> Option<()> {
        let (terms, constant) = self.shifted(&form)?;
        let most = constant + i128::from(self.rows.range(&terms)?.1);
        (most > 0).then_some(())?;
        exemptions.iter().try_for_each(|&lit| self.add_where(&mut form, lit, -most))?;
        self.at_most_zero(&form)
    }

    /// One of its literals may be a bound on any variable.
    pub fn clause(&mut self, lits: &[Lit]) -> Option<()> {
        let mut open: Vec<Lit> = lits.iter().copied().filter(|&lit| !self.trail.is_false(lit)).collect();
        let is_bound = |lit: &Lit| self.is_wide(lit.side) && self.engine.value_literals(lit.side.variable()).is_none();
        let Some(place) = open.iter().position(is_bound) else {
            return self.at_most_zero_unless(Form::default().plus(1), &open);
        };
        let Lit { side, bound } = open.swap_remove(place);
        self.at_most_zero_unless(View { side: -side, scale: 1, offset: bound }.into(), &open)
    }

    /// The number of true literals, less 1.
    pub fn surplus(&self, lits: impl IntoIterator<Item = Lit>) -> Option<Form> {
        let mut form = Form::default().plus(-1);
        lits.into_iter().try_for_each(|lit| self.add_where(&mut form, lit, 1)).map(|()| form)
    }

    /// Exactly one of the literals is true, and the result is at least the value beside it.
    pub fn at_least_chosen(&mut self, result: View, items: &mut dyn Iterator<Item = (Value, Lit)>) -> Option<()> {
        // Counting from the result's own bound keeps the coefficients small, and the two directions alike.
        let origin =
            result.scale * result.side.sign() * self.trail.side_low(Side::of(result.variable())) + result.offset;
        let mut form = Form::default().plus(origin) - result;
        for (value, lit) in items {
            self.add_where(&mut form, lit, i128::from(value) - i128::from(origin))?;
        }
        self.at_most_zero(&form)
    }

    /// Exactly one of the literals is true, and the result is the value beside it.
    pub fn chosen(&mut self, result: View, items: &[(Value, Lit)]) -> Option<()> {
        self.at_least_chosen(result, &mut items.iter().copied());
        self.at_least_chosen(-result, &mut items.iter().map(|&(value, lit)| (-value, lit)));
        self.equal_zero(&self.surplus(items.iter().map(|item| item.1))?)
    }
}
