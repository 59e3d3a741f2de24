//! From a user's options to a run's settings: what holds between several of them, and what the solver reads from them.

pub mod describe;
#[macro_use]
mod expand;
mod representation;
mod table;

pub use table::{Options, Settings};

use super::{Method, SolveError};
use crate::dynamic::{Fewest, Start};
use crate::exact::{Propagation, Strategy};
use crate::genetic::rule::CrossoverRule;
use crate::genetic::{Crossover, Reproduction, Selection, Variation, crossovers, find_crossover};
use crate::model::{Goal, Problem};
use crate::optimise::{Kind, find_kind, values};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;

impl Settings {
    /// The settings for solving `problem` on a machine with so many cores.
    pub(crate) fn resolve(options: &Options, problem: &Arc<Problem>, cores: usize) -> Result<Self, SolveError> {
        if options.colors.is_some() && problem.goal() != Goal::Coloring {
            return Err(SolveError::Setting("colors applies only to a graph to colour".into()));
        }
        if options.from.as_ref().is_some_and(|from| from.shared_variables(problem) == 0) {
            return Err(SolveError::Setting(
                "the assignment to go on from has none of this problem's variables".into(),
            ));
        }
        let colors = options.colors.or(problem.colors());
        let fewest = match options.fewest_changes {
            Some(true) if options.target.is_some() => {
                return Err(SolveError::Setting(
                    "fewest_changes takes no target, since the objective comes second".into(),
                ));
            }
            Some(true) => Some(fewest(with_colors(problem.clone(), colors)?.as_ref(), options.from.as_ref())?),
            _ => None,
        };
        let problem = fewest.as_ref().map_or(problem, |fewest| &fewest.problem);
        let mut settings = Self::fill(options, problem, cores, &representation::choose(options, problem)?)?;
        settings.colors = colors;
        let method = settings.method;
        check_part("local_search", settings.local_search, method, Method::Local)?;
        check_part("complete_search", settings.complete_search, method, Method::Backtrack)?;
        if settings.complete_search && settings.propagation != Propagation::Mac && problem.objective().is_some() {
            return Err(SolveError::Setting(
                "a problem with an objective needs the propagation mac, as fewest_changes does".into(),
            ));
        }
        settings.crossover = crossover(&settings.crossover)?.name.into();
        settings.check_elites()?;
        settings.rule()?;
        settings.genetic_modification &=
            !matches!(method, Method::Local | Method::Backtrack | Method::Cellular | Method::MinConflicts);
        settings.minimize |= matches!(problem.goal(), Goal::Weighted { .. });
        Ok(settings)
    }

    /// The problem that the run is about: for a graph with a number of colours, the question whether they suffice.
    pub(crate) fn apply_colors(&self, problem: Arc<Problem>) -> Result<Arc<Problem>, SolveError> {
        with_colors(problem, self.colors)
    }

    /// The problem that the islands search. For the fewest changes, its objective is another.
    pub(crate) fn searched(&self, problem: Arc<Problem>) -> Result<(Arc<Problem>, Option<Fewest>), SolveError> {
        let problem = self.apply_colors(problem)?;
        let fewest = (self.fewest_changes == Some(true)).then(|| fewest(&problem, self.from.as_ref())).transpose()?;
        Ok((fewest.as_ref().map_or(problem, |fewest| fewest.problem.clone()), fewest))
    }

    pub(crate) fn strategy(&self, island: usize) -> Strategy {
        let &Self { propagation, ordering, value_ordering, restarts, learning, .. } = self;
        Strategy { propagation, ordering, value_ordering, restarts, learning, is_diversified: island % 2 == 1 }
    }

    pub(crate) fn representation(&self) -> &'static Kind {
        self.representation.as_deref().and_then(find_kind).unwrap_or(&values::KIND)
    }

    fn rule(&self) -> Result<Option<CrossoverRule>, SolveError> {
        let rule = self.crossover_rule.as_deref().map(CrossoverRule::read).transpose();
        rule.map_err(|error| SolveError::Setting(format!("crossover_rule, {error}")))
    }

    pub(crate) fn reproduction(&self, problem: &Arc<Problem>) -> Reproduction {
        let &Self {
            parents, mutation, mutation_rate, random_mutation_share, survivor_share, random_parents_every, ..
        } = self;
        let (coding, shares) = representation::coding_and_shares(self, problem);
        let variation = Variation {
            crossover: find_crossover(&self.crossover).expect("resolved settings name a crossover"),
            rule: self.rule().expect("resolved settings have a valid rule").map(Arc::new),
            parents,
            crossover_rate: self.crossover_rate.unwrap_or(1.0),
            mutation,
            mutation_rate,
            random_mutation_share,
            coding,
            shares,
        };
        Reproduction {
            selection: self.selection.unwrap_or(Selection::Truncation),
            tournament_size: self.tournament_size.unwrap_or(1),
            survivor_share,
            random_parents_every,
            elites: self.elites.filter(|_| table::PLAIN.contains(&self.method)),
            variation,
        }
    }

    /// The elites must leave room for a child. A grid is one population.
    fn check_elites(&self) -> Result<(), SolveError> {
        let size = self.population * if self.method == Method::Cellular { self.slaves } else { 1 };
        match self.elites.filter(|&elites| elites >= size && table::PLAIN.contains(&self.method)) {
            Some(elites) => {
                Err(SolveError::Setting(format!("{elites} elites leave no room for a child in a population of {size}")))
            }
            None => Ok(()),
        }
    }

    pub(crate) fn migrates_after(&self, generation: u32) -> bool {
        self.islands > 1 && generation > 0 && generation.is_multiple_of(self.migrate_every)
    }

    /// The threads of one island's pool. With 1 there is no pool.
    pub(crate) fn pool_size(&self) -> usize {
        (self.threads / self.islands).max(1)
    }
}

fn with_colors(problem: Arc<Problem>, colors: Option<u32>) -> Result<Arc<Problem>, SolveError> {
    Ok(match colors {
        Some(colors) => Arc::new(problem.with_colors(colors)?),
        None => problem,
    })
}

fn fewest(problem: &Problem, from: Option<&Start>) -> Result<Fewest, SolveError> {
    let from = from.ok_or("fewest_changes needs an earlier result to go on from");
    from.and_then(|from| Fewest::new(problem, from)).map_err(|reason| SolveError::Setting(reason.into()))
}

fn within<T: PartialOrd + Display>(name: &str, value: T, range: RangeInclusive<T>) -> Result<(), SolveError> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(SolveError::Setting(format!("{name} is {value}, but must be from {} to {}", range.start(), range.end())))
}

fn number<T: PartialOrd + Display + FromStr + Copy>(
    name: &str,
    digits: &str,
    range: RangeInclusive<T>,
) -> Result<T, SolveError> {
    let value = digits.parse().map_err(|_| SolveError::Setting(format!("{name} cannot be {digits}")))?;
    within(name, value, range).map(|()| value)
}

/// A part that `auto` may go without, that the method `alone` consists of, and that no other method has.
fn check_part(name: &str, is_present: bool, method: Method, alone: Method) -> Result<(), SolveError> {
    if method == Method::Auto || is_present == (method == alone) {
        return Ok(());
    }
    Err(SolveError::Setting(format!("only auto lets you choose {name}")))
}

fn crossover(name: &str) -> Result<&'static Crossover, SolveError> {
    find_crossover(name).ok_or_else(|| {
        let known: Vec<_> = crossovers().map(|(name, _)| name).collect();
        SolveError::Setting(format!("there is no crossover {name:?}; choose from {}", known.join(", ")))
    })
}

/// Short enough to read out to a class. Any seed will do, so a system without randomness gets 1.
fn random_seed() -> u64 {
    getrandom::u32().map_or(1, |bits| u64::from(bits % 1_000_000))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn under_a_budget_of_generations_only_the_threads_follow_the_cores() {
        let problem = Arc::new(crate::read(b"var x in 1..2", &Default::default()).unwrap());
        for method in [Method::Auto, Method::Local, Method::Hpga, Method::Cellular] {
            let options = Options { method: Some(method), seed: Some(1), generations: Some(5), ..Options::default() };
            let on = |cores| Settings { threads: 1, ..Settings::resolve(&options, &problem, cores).unwrap() };
            assert_eq!(on(2), on(16));
        }
        assert_eq!(Settings::resolve(&Options::default(), &problem, 16).unwrap().slaves, 8);
    }
}
