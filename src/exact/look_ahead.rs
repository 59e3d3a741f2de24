//! Orderings that try values out: the least constraining value, and Refalo's impacts. Both complete searches use them.

use super::ordering::greatest;
use crate::kernel::Work;
use crate::model::Value;
use rustc_hash::FxHashMap;

/// Of a larger domain, so many values are looked at, evenly spread.
const MOST_VALUES: usize = 64;
/// The work after which no more values are tried for their first impacts, since a run cannot be stopped meanwhile.
const FIRST_IMPACTS_WORK: Work = 50_000_000;
/// The same for one choice of the least constraining value.
const VALUE_CHOICE_WORK: Work = 10_000_000;
/// The work of looking up one impact.
const LOOK_UP_WORK: Work = 15;

/// The domains of a search, between two decisions.
pub trait Space {
    /// The variables that the search decides, fixed ones too.
    fn variables(&self) -> &[u32];

    fn size(&self, variable: usize) -> u64;

    /// The values that the variable can be decided to have, in ascending order.
    fn values(&self, variable: usize) -> Vec<Value>;

    /// Gives the variable this value, propagates, and undoes it all after a look. `None` if propagation fails.
    fn suppose<T>(&mut self, variable: usize, value: Value, look: impl FnOnce(&Self) -> T) -> Option<T>;

    fn work(&mut self) -> &mut Work;
}

fn candidates(space: &impl Space, variable: usize) -> Vec<Value> {
    let values = space.values(variable);
    values.iter().copied().step_by(values.len().div_ceil(MOST_VALUES).max(1)).collect()
}

fn sizes(space: &impl Space) -> impl Iterator<Item = u64> {
    space.variables().iter().map(|&variable| space.size(variable as usize))
}

/// The value that leaves the most values to all variables together; of equals the least.
pub fn least_constraining<S: Space>(space: &mut S, variable: usize) -> Value {
    let values = candidates(space, variable);
    best_by(space, variable, values, |space| sizes(space).fold(0, u64::saturating_add))
}

/// The first of the values after whose propagation the merit is greatest, as far as the work allows trying them.
pub fn best_by<S: Space, T: Ord>(space: &mut S, variable: usize, values: Vec<Value>, merit: impl Fn(&S) -> T) -> Value {
    let (mut best, limit) = ((None, values[0]), *space.work() + VALUE_CHOICE_WORK);
    for value in values {
        let seen = space.suppose(variable, value, &merit);
        best = if seen > best.0 { (seen, value) } else { best };
        *space.work() += 2 * space.variables().len() as Work;
        if *space.work() >= limit {
            break;
        }
    }
    best.1
}

/// The *impact* of a value is the share of the search space, the product of the domains' sizes, that trying it removes.
#[derive(Clone, Default)]
pub struct Impacts {
    /// By variable and value: the mean impact, and of how many trials.
    means: FxHashMap<(usize, Value), (f32, f32)>,
    is_initialised: bool,
    last: Option<Trial>,
}

/// A decision whose impact is not known yet.
#[derive(Clone)]
struct Trial {
    variable: usize,
    value: Value,
    sizes: Vec<u64>,
    failures: u64,
}

impl Impacts {
    /// Before each decision: learns from the last one, or before the first from trying every value.
    /// `failures` counts those of the search so far.
    pub fn update<S: Space>(&mut self, space: &mut S, failures: u64) {
        if let Some(trial) = self.last.take() {
            let impact = if failures > trial.failures { 1.0 } else { impact_since(&trial.sizes, space) };
            self.observe(trial.variable, trial.value, impact);
        }
        if !std::mem::replace(&mut self.is_initialised, true) {
            self.try_every_value(space);
        }
    }

    fn try_every_value<S: Space>(&mut self, space: &mut S) {
        let (before, limit) = (Vec::from_iter(sizes(space)), *space.work() + FIRST_IMPACTS_WORK);
        for variable in open_variables(space).into_iter().map(|variable| variable as usize) {
            for value in candidates(space, variable) {
                let impact = space.suppose(variable, value, |space| impact_since(&before, space));
                self.observe(variable, value, impact.unwrap_or(1.0));
                *space.work() += 4 * before.len() as Work;
                if *space.work() >= limit {
                    return;
                }
            }
        }
    }

    fn observe(&mut self, variable: usize, value: Value, impact: f32) {
        let (mean, trials) = self.means.entry((variable, value)).or_default();
        *trials += 1.0;
        *mean += (impact - *mean) / *trials;
    }

    fn of(&self, variable: usize, value: Value) -> f32 {
        self.means.get(&(variable, value)).map_or(0.0, |&(mean, _)| mean)
    }

    /// The open variable whose values together are expected to leave the least to search.
    pub fn variable(&self, space: &mut impl Space) -> Option<usize> {
        let open = open_variables(space);
        let looked_up = open.iter().map(|&variable| space.size(variable as usize).min(MOST_VALUES as u64));
        *space.work() += LOOK_UP_WORK * looked_up.sum::<Work>() + 4 * space.variables().len() as Work;
        greatest(&open, |variable| {
            let values = candidates(space, variable);
            let left = values.iter().map(|&value| 1.0 - self.of(variable, value)).sum::<f32>();
            -left * space.size(variable) as f32 / values.len() as f32
        })
    }

    /// The value with the least impact, which leaves the most room for a solution.
    pub fn value(&self, space: &impl Space, variable: usize) -> Value {
        let by_impact = |&a: &Value, &b: &Value| self.of(variable, a).total_cmp(&self.of(variable, b));
        candidates(space, variable).into_iter().min_by(by_impact).expect("a domain is not empty")
    }

    /// Notes the decision that the search is about to make.
    pub fn note(&mut self, space: &impl Space, variable: usize, value: Value, failures: u64) {
        self.last = Some(Trial { variable, value, sizes: sizes(space).collect(), failures });
    }
}

fn open_variables(space: &impl Space) -> Vec<u32> {
    space.variables().iter().copied().filter(|&variable| space.size(variable as usize) > 1).collect()
}

/// While solutions are counted, the search may have gone back without a failure, and the space has grown.
fn impact_since(before: &[u64], space: &impl Space) -> f32 {
    let left: f64 = sizes(space).zip(before).map(|(size, &before)| size.min(before) as f64 / before as f64).product();
    (1.0 - left) as f32
}
