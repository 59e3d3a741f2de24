//! A slave's local improvement. A child is improved over a session, which may span generations,
//! and its best form so far has a place in the population.

use super::effort::Shares;
use super::parent_pair::ParentPair;
use crate::genetic::trace::Step;
use crate::genetic::{Context, FoundBy, Individual, Population, Reproduction};
use crate::kernel::random::{Random, Stream};
use crate::kernel::{Kernel, Scorer, Work};
use crate::local::{LocalSearch, LocalSearchFactory, Technique};
use crate::model::{Cost, ExactCost};
use crate::search::OperatorWork;

/// Weighting's first credit steps through the range from −0.3 to 0.7, so that it goes first in some slaves only.
const FIRST_CREDIT_STEP: f64 = 0.4;
const FIRST_CREDIT_SHIFT: f64 = 0.3;
/// A colouring that the population has not found in so many sessions is left to a pair, which converges more slowly.
const SESSIONS_BEFORE_PAIR: u32 = 24;

#[derive(Default)]
pub struct Improver {
    sessions: [Option<Session>; Technique::COUNT],
    /// How much of a generation each technique is owed.
    credits: [f64; Technique::COUNT],
    /// The work granted so far. What a long step overspends is made up for later.
    granted: Work,
    /// The technique of the last generation, and the least cost that its sessions had reached.
    pub last: Option<(Technique, Cost)>,
    pub work: OperatorWork,
}

struct Session {
    search: Box<dyn LocalSearch>,
    started: u32,
    work_left: Work,
    /// The cost of its best so far, and that individual's number in the population.
    cost: Cost,
    birth: Option<u64>,
    buffer: Individual,
    /// Where its parents come from, if not from the population.
    pair: Option<ParentPair>,
}

/// What an improver works with in one generation.
pub struct Resources<'a> {
    pub kernel: &'a Kernel,
    pub factory: &'a LocalSearchFactory,
    pub reproduction: &'a Reproduction,
    pub population: &'a mut Population,
    pub scorer: &'a mut Scorer,
    pub random: &'a mut Stream,
    pub steps: Option<&'a mut Vec<Step>>,
}

impl Improver {
    /// Neighbouring islands and slaves begin with different techniques.
    pub fn new(island: usize, slave: usize) -> Self {
        let first_credit = (island + 2 * slave) as f64 * FIRST_CREDIT_STEP % 1.0 - FIRST_CREDIT_SHIFT;
        Self { credits: [first_credit, 0.0, 0.0, 0.0, 0.0], ..Self::default() }
    }

    pub fn generation(&mut self, shares: &Shares, mut slave: Resources) {
        self.credits.iter_mut().zip(shares.techniques).for_each(|(credit, share)| *credit += share);
        let usable = Technique::ALL.into_iter().filter(|&technique| shares.techniques[technique as usize] > 0.0);
        let technique = usable.max_by(|&a, &b| self.credits[a as usize].total_cmp(&self.credits[b as usize]));
        let technique = technique.unwrap_or(Technique::Weighting);
        self.credits[technique as usize] -= 1.0;
        self.granted += shares.slave;
        self.last = None;
        while slave.scorer.work < self.granted && slave.population.ranked()[0].cost > 0 && slave.kernel.variables() > 0
        {
            let session = self.sessions[technique as usize].get_or_insert_with(|| Session::new(technique, &slave));
            // On a large problem, genetic modification can overtake a session that has only begun.
            let is_overtaken = fittest_raw(slave.population).is_some_and(|raw| raw.cost < session.cost);
            if session.work_left == 0 || is_overtaken {
                session.begin(technique, &mut slave, &mut self.work);
            }
            let before = slave.scorer.work;
            session.go_on(technique, self.granted, &mut slave);
            self.work.add(found_by(technique), slave.scorer.work - before);
            self.last = Some((technique, self.last.map_or(session.cost, |last| last.1.min(session.cost))));
            // The observer sees one child in a generation.
            slave.steps = None;
        }
    }
}

impl Session {
    fn new(technique: Technique, slave: &Resources) -> Self {
        let search = slave.factory.make(technique, slave.kernel);
        let buffer = slave.population.ranked()[0].clone();
        Self { search, started: 0, work_left: 0, cost: 0, birth: None, buffer, pair: None }
    }

    /// The fittest individual that has not been improved yet goes first. After those, children are bred.
    fn begin(&mut self, technique: Technique, slave: &mut Resources, work: &mut OperatorWork) {
        if let Some(pair) = self.pair.as_mut() {
            let context = &mut Context::new(slave.kernel, slave.scorer, slave.random);
            pair.take_in(context.individual(self.search.best().to_vec(), FoundBy::Tabu));
        } else if technique == Technique::Tabu && self.started == SESSIONS_BEFORE_PAIR {
            self.pair = (slave.reproduction.variation.crosses() && slave.reproduction.variation.parent_count() == 2)
                .then(ParentPair::default);
        }
        let raw = fittest_raw(slave.population);
        self.birth = raw.map(|individual| individual.birth);
        if let Some(raw) = raw {
            self.buffer.genes.copy_from_slice(&raw.genes);
            self.buffer.cost = raw.cost;
        } else {
            // With so few individuals, all of them breed.
            let candidates = slave.population.ranked().len();
            let selector = slave.reproduction.selector(candidates, slave.population.fitness(), slave.kernel);
            let mutates = slave.random.chance(slave.reproduction.variation.mutation_rate);
            let (before, context) = (slave.scorer.work, &mut Context::new(slave.kernel, slave.scorer, slave.random));
            let (child, steps) = (&mut self.buffer, slave.steps.as_deref_mut());
            match self.pair.as_ref().map(ParentPair::parents) {
                None => slave.reproduction.breed(slave.population, &selector, child, mutates, context, steps),
                Some(Some(parents)) => {
                    _ = slave.reproduction.variation.make_child(&parents, child, mutates, context, steps)
                }
                Some(None) => *child = context.random_individual(),
            }
            work.add(self.buffer.found_by, slave.scorer.work - before);
        }
        self.cost = Cost::MAX;
        let earlier = if self.pair.is_some() { 0 } else { self.started };
        let length = self.search.start(slave.kernel, &self.buffer.genes, earlier, slave.scorer, slave.random);
        self.work_left = self.pair.as_ref().map_or(length, |pair| pair.session_length(length));
        self.started += 1;
    }

    fn go_on(&mut self, technique: Technique, limit: Work, slave: &mut Resources) {
        let (before, is_new) = (slave.scorer.work, self.cost == Cost::MAX);
        let cost_before = if is_new { self.buffer.cost } else { self.cost };
        let has_changed = self.search.run(slave.kernel, limit.min(before + self.work_left), slave.scorer, slave.random);
        let spent = slave.scorer.work - before;
        // A search that does nothing sees nothing to improve.
        self.work_left = if spent == 0 && before < limit { 0 } else { self.work_left.saturating_sub(spent) };
        let by = found_by(technique);
        if has_changed || is_new {
            self.buffer.genes.copy_from_slice(self.search.best());
            Context::new(slave.kernel, slave.scorer, slave.random).evaluate(&mut self.buffer);
            if self.buffer.cost <= self.cost {
                self.cost = self.buffer.cost;
                // A child that local search could not improve stays its operator's, if that beat the population.
                let is_record = is_new && self.birth.is_none() && self.cost < slave.population.ranked()[0].cost;
                if !is_record || self.cost != cost_before {
                    self.buffer.found_by = by;
                }
                self.birth = Some(slave.population.renew(self.birth, &mut self.buffer));
            }
        }
        if let Some(steps) = &mut slave.steps {
            steps.push(Step::Improvement {
                by,
                cost_before: ExactCost(cost_before),
                cost_after: ExactCost(self.cost),
                objective_before: None,
                objective_after: None,
            });
        }
    }
}

/// The fittest individual that no local search has worked on.
fn fittest_raw(population: &Population) -> Option<&Individual> {
    use FoundBy::*;
    population.ranked().iter().find(|individual| matches!(individual.found_by, Initial | GeneticModification | Greedy))
}

fn found_by(technique: Technique) -> FoundBy {
    match technique {
        Technique::Weighting => FoundBy::Weighting,
        Technique::Unweighted | Technique::Walk => FoundBy::Unweighted,
        Technique::Tabu => FoundBy::Tabu,
        Technique::Annealing => FoundBy::Annealing,
    }
}
