//! The product of two terms, on bounds. Division and remainder are stated through it.

use super::*;

/// A square lies above so many of its chords between neighbouring whole numbers.
const CHORDS: Value = 16;

/// Every product of the factors' bounds fits the engine's numbers.
#[derive(Clone)]
pub struct Product {
    pub factors: [View; 2],
    pub result: View,
}

impl Propagator for Product {
    /// McCormick's envelope: the product of two distances from bounds is not negative.
    fn linearise(&self, rows: &mut Linearisation) {
        let ([x, y], trail) = (self.factors, rows.trail);
        let mut not_negative = |x: View, a: Value, y: View, b: Value, product: View| {
            let mut form = Form { constant: -i128::from(a) * i128::from(b), ..Form::default() } - product;
            form.add(x, b.into());
            form.add(y, a.into());
            rows.at_most_zero(&form);
        };
        for (x, y, product) in
            [(x, y, self.result), (-x, -y, self.result), (x, -y, -self.result), (-x, y, -self.result)]
        {
            not_negative(x, trail.low(x), y, trail.low(y), product);
        }
        if x == y {
            let step = (trail.high(x) - trail.low(x)) / CHORDS + 1;
            let points = (0..CHORDS).map(|chord| trail.low(x) + chord * step).filter(|&at| at < trail.high(x));
            points.for_each(|at| not_negative(x, at, x, at + 1, self.result));
        }
    }

    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        trail.work += 40;
        let [mut x, mut y] = self.factors;
        let mut result = self.result;
        for factor in [&mut x, &mut y] {
            if trail.low(*factor) < 0 && trail.high(*factor) <= 0 {
                (*factor, result) = (-*factor, -result);
            }
        }
        if trail.low(x) < 0 || trail.low(y) < 0 {
            let reason = [x, -x, y, -y].map(|view| trail.low_lit(view));
            let corners = [trail.low(x), trail.high(x)].map(|x| [x * trail.low(y), x * trail.high(y)]);
            let corners = corners.as_flattened().iter().copied();
            trail.infer(result.at_least(corners.clone().fold(Value::MAX, Value::min)), &reason)?;
            return trail.infer(result.at_most(corners.fold(Value::MIN, Value::max)), &reason);
        }
        let signs = [x.at_least(0), y.at_least(0)];
        trail.infer(result.at_least(trail.low(x) * trail.low(y)), &[trail.low_lit(x), trail.low_lit(y)])?;
        let reason = [trail.high_lit(x), trail.high_lit(y), signs[0], signs[1]];
        trail.infer(result.at_most(trail.high(x) * trail.high(y)), &reason)?;
        for (own, other) in [(x, y), (y, x)] {
            if trail.low(other) > 0 && trail.high(own) * trail.low(other) > trail.high(result) {
                let reason = [trail.high_lit(result), trail.low_lit(other), own.at_least(0)];
                trail.infer(own.at_most(trail.high(result).div_euclid(trail.low(other))), &reason)?;
            }
            if trail.high(other) > 0 && trail.low(own) * trail.high(other) < trail.low(result) {
                let reason = [trail.low_lit(result), trail.high_lit(other), signs[0], signs[1]];
                trail.infer(own.at_least((trail.low(result) - 1) / trail.high(other) + 1), &reason)?;
            }
        }
        Ok(())
    }
}
