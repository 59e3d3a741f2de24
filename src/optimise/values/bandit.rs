//! Shares work among alternatives by what each has lately gained for its work.

use crate::kernel::Work;

/// When the gains have faded to this, half of the work is shared out whatever they were.
const FADED_GAIN: f64 = 0.1;

pub struct Bandit<T> {
    arms: Vec<Arm<T>>,
    /// The part of the work that is shared out whatever the gains, so that an arm that lags can catch up.
    exploration: f64,
    total: f64,
}

struct Arm<T> {
    choice: T,
    /// Its weight in the work for exploration.
    prior: f64,
    /// Sums in which the past fades.
    gain: f64,
    work: f64,
    /// The work that it is owed.
    credit: f64,
}

impl<T: Copy> Bandit<T> {
    pub fn new(choices: impl IntoIterator<Item = (T, f64)>, exploration: f64) -> Self {
        let arms = choices.into_iter().map(|(choice, prior)| Arm { choice, prior, gain: 0.0, work: 0.0, credit: 0.0 });
        Self { arms: arms.collect(), exploration, total: 0.0 }
    }

    /// The arm that is owed most, of those that can be used now.
    pub fn choose(&mut self, is_usable: impl Fn(T) -> bool) -> Option<(usize, T)> {
        // An arm saves up nothing while it cannot be used.
        self.arms.iter_mut().filter(|arm| !is_usable(arm.choice)).for_each(|arm| arm.credit = arm.credit.min(0.0));
        let usable = self.arms.iter().enumerate().filter(|(_, arm)| is_usable(arm.choice));
        let (number, arm) = usable.reduce(|best, next| if next.1.credit > best.1.credit { next } else { best })?;
        Some((number, arm.choice))
    }

    pub fn record(&mut self, number: usize, work: Work, gain: f64) {
        let work = work.max(1) as f64;
        // What happened when the run was half as old counts a sixteenth.
        let age = self.total / (self.total + work);
        let fading = age * age * age * age;
        self.total += work;
        self.arms.iter_mut().for_each(|arm| (arm.gain, arm.work) = (fading * arm.gain, fading * arm.work));
        let arm = &mut self.arms[number];
        (arm.gain, arm.work, arm.credit) = (arm.gain + gain, arm.work + work, arm.credit - work);
        // Without this, one lucky step of an arm that is seldom used would give it everything.
        let caution = self.total / (50 * self.arms.len()) as f64;
        let rate = |arm: &Arm<T>| arm.gain / (arm.work + caution);
        let sum = |of: &dyn Fn(&Arm<T>) -> f64| self.arms.iter().map(of).sum::<f64>();
        let (rates, priors, gains) = (sum(&rate), sum(&|arm| arm.prior), sum(&|arm| arm.gain));
        let exploration = self.exploration.max(FADED_GAIN / (FADED_GAIN + gains));
        for arm in &mut self.arms {
            let earned = if rates > 0.0 { (1.0 - exploration) * rate(arm) / rates } else { 0.0 };
            arm.credit += work * (earned + exploration * arm.prior / priors);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_follows_gain_per_work_and_moves_when_that_does() {
        let mut bandit = Bandit::new([(10, 1.0), (1000, 1.0)], 0.2);
        let mut share_of_slow = |gainer: Work, steps: usize| {
            let mut spent = [0.0; 2];
            for _ in 0..steps {
                let (arm, work) = bandit.choose(|_| true).unwrap();
                bandit.record(arm, work, if work == gainer { 1.0 } else { 0.0 });
                spent[arm] += work as f64;
            }
            spent[1] / (spent[0] + spent[1])
        };
        assert!((0.85..0.92).contains(&share_of_slow(1000, 2000)));
        share_of_slow(10, 50_000);
        assert!((0.08..0.15).contains(&share_of_slow(10, 50_000)));
    }
}
