//! A population with its slaves: it hands out their work, inserts their children, and checks each record.

use super::context::{Context, Stage};
use super::epoch::Epoch;
use super::memetic::{Rates, Slave};
use super::population::{Birth, Offer, Population};
use super::representation::{Member, Representation};
use crate::genetic::trace::Step;
use crate::genetic::{Individual, Rank};
use crate::hpga;
use crate::kernel::{Kernel, Work};
use crate::search::{Census, Task};
use std::sync::Arc;

/// Founding ends after so many tries for each member, since a small problem has few local optima.
const FOUNDING_TRIES: u64 = 2;
/// On a large problem it ends after this share of the epoch.
const FOUNDING_SHARE: f64 = 0.25;
/// The births of each slave are numbered from a multiple of this.
const BIRTHS_PER_SLAVE: u64 = 1 << 48;

pub struct Setup {
    pub kernel: Arc<Kernel>,
    pub genetic: hpga::Parameters,
    /// The share of children that are constructed anew.
    pub construction: f64,
}

/// A generation's work for the elite, and for all other slaves together.
#[derive(Clone, Copy, Default)]
pub struct Budgets {
    pub elite: Work,
    pub breeders: Work,
    /// The island's work so far.
    pub spent: Work,
}

/// A population's new fittest member, as the plain score sees it.
pub struct Find {
    pub individual: Individual,
    pub by_elite: bool,
}

/// A master, whatever its representation.
pub trait Breeding: Send {
    /// One task for each slave that has work. `watched` is the slave that is observed, if any is.
    fn tasks(&mut self, generation: u32, budgets: Budgets, watched: Option<usize>) -> Vec<Task<'_>>;

    /// Takes in what the tasks have made. `best` is the island's, which joins a new population in time.
    fn collect(&mut self, best: &Individual) -> Option<Find>;

    fn admit(&mut self, individual: &Individual);

    /// False once the plain score has disagreed with the representation's.
    fn is_exact(&self) -> bool;

    /// Of the members, the fittest first.
    fn ranks(&self) -> Vec<Rank>;

    fn individual(&self, place: usize) -> Individual;

    fn distance(&self, one: usize, other: usize) -> f64;

    /// Adds the children that have been bred, and the work that each operator has had.
    fn add_totals(&self, census: &mut Census);

    /// What was observed in the last generation, from the watched slave first.
    fn steps(&mut self, watched: usize) -> Vec<Step>;
}

pub struct Master<R: Representation> {
    /// The first is the elite.
    slaves: Vec<Slave<R>>,
    /// The master's own, which has no child in hand.
    representation: R,
    context: Context,
    genetic: hpga::Parameters,
    construction: f64,
    population: Population<R::Genotype>,
    epoch: Epoch,
    /// The slaves' work and children at the last generation, and their births when the epoch began.
    counted: (Work, u64),
    founded: u64,
    /// The rank of the last member that the plain score has seen.
    checked: Option<Rank>,
    arrivals: u64,
}

impl<R: Representation> Master<R> {
    /// `first_stream` keeps the randomness of two masters in one island apart.
    pub fn new(setup: &Setup, size: usize, slaves: usize, first_stream: usize, make: impl Fn() -> R) -> Self {
        let context =
            |task: usize| Context::new(setup.kernel.clone(), setup.genetic.streams.breeder(first_stream + task));
        let slave = |number: usize| Slave {
            representation: make(),
            context: context(1 + number),
            is_elite: number == 0,
            birth: None,
            births: (1 + number as u64) * BIRTHS_PER_SLAVE,
            children: 0,
            offers: Vec::new(),
            observer: Default::default(),
        };
        let representation = make();
        Self {
            slaves: (0..slaves).map(slave).collect(),
            context: context(0),
            genetic: setup.genetic.clone(),
            construction: setup.construction,
            population: Population::new(size, representation.tuning()),
            epoch: Epoch::first(size, representation.tuning()),
            representation,
            counted: (0, 0),
            founded: 0,
            checked: None,
            arrivals: 0,
        }
    }

    /// For a representation that gives its genes a meaning: an elite, beside as many breeders as the island has slaves.
    pub fn start(setup: &Setup, make: impl Fn() -> R) -> Option<Box<dyn Breeding>> {
        let hpga::Parameters { slaves, population, .. } = setup.genetic;
        Some(Box::new(Self::new(setup, slaves * population, 1 + slaves, 2 + slaves, make)))
    }

    /// The master's, the elite's, and then the breeders'.
    pub fn representations(&mut self) -> impl Iterator<Item = &mut R> {
        [&mut self.representation].into_iter().chain(self.slaves.iter_mut().map(|slave| &mut slave.representation))
    }

    pub fn fittest(&self) -> Option<&Member<R::Genotype>> {
        self.population.fittest().map(|(_, fittest)| fittest)
    }

    fn insert(&mut self, offer: Offer<R::Genotype>) -> bool {
        self.population.insert(offer, self.epoch.progress(), |a, b| self.representation.distance(a, b))
    }

    fn insert_stranger(&mut self, member: Member<R::Genotype>) {
        self.arrivals += 1;
        self.insert(Offer { member, birth: Birth { number: self.arrivals, parents: Vec::new(), is_elite: false } });
    }

    fn births(&self) -> u64 {
        self.slaves.iter().skip(1).map(|slave| slave.births % BIRTHS_PER_SLAVE).sum()
    }

    fn clear(&mut self) -> Population<R::Genotype> {
        let empty = Population::new(self.population.size(), self.representation.tuning());
        self.slaves.iter_mut().for_each(|slave| slave.birth = None);
        (self.founded, self.checked) = (self.births(), None);
        std::mem::replace(&mut self.population, empty)
    }

    /// Has the plain score look at the fittest member if that is new. If the two disagree, it ranks all from now on.
    fn check_fittest(&mut self) -> Option<Individual> {
        let (_, fittest) = self.population.fittest().filter(|it| self.checked.is_none_or(|rank| it.1.rank < rank))?;
        let (rank, found_by, genes) =
            (fittest.rank, fittest.found_by, self.representation.genes(&fittest.genotype, &mut 0));
        let individual = self.context.with_genetic(found_by, |context| context.individual(genes, found_by));
        self.checked = Some(rank);
        if rank.cost == 0 && individual.rank() != rank && std::mem::take(&mut self.context.stage.is_exact) {
            for mut member in self.clear().entries.into_iter().map(|entry| entry.member) {
                member.rank =
                    self.context.judge(member.rank, found_by, |work| self.representation.genes(&member.genotype, work));
                self.insert_stranger(member);
            }
        }
        Some(individual)
    }
}

impl<R: Representation> Breeding for Master<R> {
    fn tasks(&mut self, generation: u32, budgets: Budgets, watched: Option<usize>) -> Vec<Task<'_>> {
        let (population, reproduction) = (&self.population, &self.genetic.reproduction);
        let rates = Rates {
            parents: if reproduction.variation.crosses() { reproduction.variation.parent_count().max(2) } else { 1 },
            mutation: reproduction.variation.mutation_rate,
            construction: self.construction,
            mates: reproduction.parent_share(generation),
        };
        let loss = |place: usize| {
            population.entries.get(place).map(|it| it.member.rank).filter(|it| it.cost == 0).map(|it| it.loss)
        };
        let losses = loss(0).map(|least| [least, loss(population.entries.len() / 2).unwrap_or(least)]);
        let (progress, effort) = (self.epoch.progress(), self.epoch.effort);
        let stage = Stage { progress, effort, spent: budgets.spent, losses, ..self.context.stage };
        let breeders = self.slaves.len().saturating_sub(1) as Work;
        let mut tasks = Vec::<Task>::new();
        for slave in &mut self.slaves {
            let budget = match slave.is_elite {
                true if breeders == 0 => budgets.elite + budgets.breeders,
                true => budgets.elite,
                false => budgets.breeders / breeders,
            };
            (slave.context.stage, slave.context.is_observed) = (stage, watched.is_some());
            if budget > 0 && slave.representation.is_ready() {
                slave.context.granted += budget;
                tasks.push(Box::new(move || {
                    slave.generation(population, rates, reproduction);
                    false
                }));
            }
        }
        tasks
    }

    fn collect(&mut self, best: &Individual) -> Option<Find> {
        let (mut has_improved, mut by_elite, was_isolated) = (false, false, self.epoch.is_isolated());
        for number in 0..self.slaves.len() {
            for offer in std::mem::take(&mut self.slaves[number].offers) {
                let is_record = self.population.fittest().is_none_or(|(_, it)| offer.member.rank < it.rank);
                has_improved |= self.insert(offer);
                by_elite = if is_record { number == 0 } else { by_elite };
            }
        }
        if self.births() - self.founded >= FOUNDING_TRIES * self.population.size() as u64
            || self.epoch.progress() > FOUNDING_SHARE
        {
            self.population.end_founding(|a, b| self.representation.distance(a, b));
        }
        let find = self.check_fittest().map(|individual| Find { individual, by_elite });
        let totals = (
            self.slaves.iter().map(|slave| slave.context.granted).sum(),
            self.slaves.iter().map(|slave| slave.children).sum(),
        );
        let (work, children) = std::mem::replace(&mut self.counted, totals);
        if self.epoch.advance(totals.0 - work, totals.1 - children, has_improved) {
            self.clear();
        } else if was_isolated {
            self.admit(best);
        }
        find
    }

    fn admit(&mut self, individual: &Individual) {
        if !self.epoch.is_isolated()
            && let Some(member) = self.representation.adopt(individual, &mut self.context)
        {
            self.insert_stranger(member);
        }
    }

    fn is_exact(&self) -> bool {
        self.context.stage.is_exact
    }

    fn ranks(&self) -> Vec<Rank> {
        self.population.entries.iter().map(|entry| entry.member.rank).collect()
    }

    fn individual(&self, place: usize) -> Individual {
        let entry = &self.population.entries[place];
        let Member { genotype, found_by, crossovers, successes, .. } = &entry.member;
        let shown =
            entry.shown.get_or_init(|| self.context.show(self.representation.genes(genotype, &mut 0), *found_by));
        Individual { crossovers: *crossovers, successes: *successes, ..shown.clone() }
    }

    fn distance(&self, one: usize, other: usize) -> f64 {
        self.representation.distance(&self.population.member(one).genotype, &self.population.member(other).genotype)
    }

    fn add_totals(&self, census: &mut Census) {
        for slave in &self.slaves {
            census.count(slave.children, slave.births % BIRTHS_PER_SLAVE);
            census.work.get_or_insert_default().merge(slave.context.by_operator);
        }
    }

    fn steps(&mut self, watched: usize) -> Vec<Step> {
        let (count, mut steps) = (self.slaves.len(), Vec::new());
        for number in (0..count).map(|turn| (watched + turn) % count) {
            let Slave { representation, context, observer, .. } = &mut self.slaves[number];
            let noted = [observer.crossover.take(), observer.improvement.take()].into_iter().flatten().collect();
            steps.extend(representation.own_steps(context).unwrap_or(noted));
        }
        steps
    }
}
