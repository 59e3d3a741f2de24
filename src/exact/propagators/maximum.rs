//! Some term reaches the result. That none exceeds it is left to difference constraints. A minimum negates them all.

use super::*;

const UPPER_BOUND: Value = -1;

#[derive(Clone)]
pub struct Maximum {
    pub terms: Arc<[View]>,
    pub result: View,
}

impl Propagator for Maximum {
    /// The result rises above the greatest lower bound by no more than all terms above their own.
    fn linearise(&self, rows: &mut Linearisation) {
        let greatest = self.terms.iter().map(|&term| rows.trail.low(term)).fold(Value::MIN, Value::max);
        let rises = Form::sum(self.terms.iter().map(|&term| term.plus(-rows.trail.low(term))));
        rows.at_most_zero(&(Form::from(self.result) - rises.plus(greatest)));
    }

    fn propagate(&mut self, trail: &mut Trail) -> Pruned {
        let (low, high) = (trail.low(self.result), trail.high(self.result));
        let (mut greatest, mut reaching, mut last) = (Value::MIN, 0, 0);
        for (place, &term) in self.terms.iter().enumerate() {
            let reach = trail.high(term);
            trail.work += 4;
            greatest = greatest.max(reach);
            if reach >= low {
                (reaching, last) = (reaching + 1, place);
            }
            if reaching > 1 && greatest >= high {
                return Ok(());
            }
        }
        trail.infer_lazily(self.result.at_most(greatest), [UPPER_BOUND, 0, 0])?;
        match reaching {
            1 => trail.infer_lazily(self.terms[last].at_least(low), [last as Value, low, 0]),
            _ => Ok(()),
        }
    }

    fn explain(&self, lit: Lit, [place, low, _]: Hint, _: Past, reason: &mut Vec<Lit>) -> Work {
        let bound = if place == UPPER_BOUND { -(-self.result).bound_for(lit) } else { low - 1 };
        let others = (0..).zip(self.terms.iter()).filter(|&(other, _)| other != place);
        reason.extend(others.map(|(_, term)| term.at_most(bound)));
        reason.extend((place != UPPER_BOUND).then(|| self.result.at_least(low)));
        5 * self.terms.len() as Work
    }
}
