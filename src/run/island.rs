//! An island as the coordinator sees it: an order goes in, generations are run, a report comes out.

use super::bounding::Bounding;
use super::descent::Descent;
use super::messages::{Order, Record, Report};
use super::{FoundBy, Method, Settings, SolveError, method};
use crate::dynamic::{Continued, earlier_genes};
use crate::exact::steps::{Counts, Recorder};
use crate::genetic::Rank;
use crate::genetic::trace::{Observation, Step};
use crate::hpga::Streams;
use crate::kernel::Kernel;
use crate::model::{ExactCost, Goal, Problem};
use crate::search::{Answer, Bounds, Candidate, Census, Observer, Question, Search, TaskPool};
use std::collections::VecDeque;
use std::sync::Arc;

pub(crate) struct Island {
    index: usize,
    settings: Settings,
    kernel: Arc<Kernel>,
    pool: TaskPool,
    /// Absent before generation 0, and for a graph whose greedy colouring is already the best.
    search: Option<Box<dyn Search>>,
    descent: Option<Descent>,
    next_generation: u32,
    arrivals: VecDeque<(u32, Candidate)>,
    /// The rank of the last find that it reported.
    reported: Option<Rank>,
    bounds: Bounds,
    census: Census,
    /// What the searches with more colours have counted.
    earlier_counts: Counts,
    earlier_census: Census,
    /// It records only while the island is watched.
    pub recorder: Option<Recorder>,
    /// Only on the first island, since the others would compute the same.
    bounding: Option<Bounding>,
}

impl Island {
    /// Compiles the problem for an island that has no kernel to share. `parallel` uses rayon's current pool.
    pub fn compile(
        problem: Arc<Problem>,
        settings: &Settings,
        index: usize,
        parallel: bool,
    ) -> Result<Self, SolveError> {
        Ok(Self::new(Self::kernel(problem, settings)?, settings, index, parallel))
    }

    /// Compiles the problem, and makes sure that the populations will fit beside it.
    pub fn kernel(problem: Arc<Problem>, settings: &Settings) -> Result<Arc<Kernel>, SolveError> {
        let (problem, _) = settings.searched(problem)?;
        let is_pairwise = match settings.method {
            Method::Backtrack => problem.objective().is_none() && settings.strategy(0).is_pairwise(),
            method => method == Method::MinConflicts,
        };
        let mut kernel = Kernel::compile_as(problem, is_pairwise)?;
        if matches!(settings.method, Method::Hpga | Method::Ga | Method::Sawing) {
            kernel.avoid_sampling();
        }
        let (variables, parts) = (kernel.variables() as u64, kernel.parts.len() as u64);
        // A generation that is cellular or has elites has a child for about every individual, and the others for half.
        let halves = if settings.method == Method::Cellular || settings.elites.is_some() { 4 } else { 3 };
        let individuals = settings.population as u64 * halves / 2 + 4;
        let slave = individuals * (100 + 8 * variables) + 16 * parts + 16 * kernel.most_scores() as u64;
        let mut memory = kernel.memory;
        memory.take(slave.saturating_mul(settings.slaves as u64)).map_err(|error| {
            SolveError::Limit(format!("{error}; fewer slaves or a smaller population would take less"))
        })?;
        Ok(Arc::new(kernel))
    }

    pub fn new(kernel: Arc<Kernel>, settings: &Settings, index: usize, parallel: bool) -> Self {
        let (settings, pool, arrivals) = (settings.clone(), TaskPool::new(parallel), VecDeque::new());
        Self {
            index,
            settings,
            bounds: Bounds::initial(&kernel.problem),
            kernel,
            pool,
            search: None,
            descent: None,
            next_generation: 0,
            arrivals,
            reported: None,
            census: Census::default(),
            earlier_counts: Counts::default(),
            earlier_census: Census::default(),
            recorder: None,
            bounding: (index == 0).then(Bounding::default),
        }
    }

    /// Runs at least one generation. `clock` gives seconds from any origin.
    pub fn run(&mut self, order: Order, clock: &dyn Fn() -> f64) -> Result<Report, SolveError> {
        self.arrivals.extend(order.migrants);
        let watched = order
            .watch
            .filter(|watch| watch.island == self.index)
            .map(|watch| watch.slave.min(self.settings.slaves - 1));
        let (start, mut records) = (clock(), Vec::<Record>::new());
        let end = loop {
            if let Some(earlier) = records.last_mut() {
                earlier.observation = None;
            }
            let mut record = self.generation(order.minimize, watched)?;
            let now = clock();
            let is_last = record.is_final || record.generation >= order.until || now - start >= order.seconds;
            record.age = now;
            records.push(record);
            if is_last {
                break now;
            }
        };
        records.iter_mut().for_each(|record| record.age = end - record.age);
        Ok(Report { island: self.index, records, tasks: self.pool.counts() })
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
    pub fn answer(&self, question: Question) -> Answer {
        let generation = self.next_generation.saturating_sub(1);
        match &self.search {
            Some(search) => search.answer(question, generation),
            None => question.answer(generation, &[], Vec::new),
        }
    }

    pub fn generation(&mut self, minimize: bool, watched: Option<usize>) -> Result<Record, SolveError> {
        let generation = self.next_generation;
        self.next_generation += 1;
        let mut observer = watched.map(|slave| Observer { slave, steps: Vec::new(), recorder: self.recorder.take() });
        let mut record = Record { generation, ..Record::default() };
        if generation == 0 {
            self.begin(&mut record)?;
            let individuals = self.settings.slaves * self.settings.population;
            observer.iter_mut().for_each(|observer| observer.steps.push(Step::Initial { individuals }));
        } else {
            while let Some((_, migrant)) = self.arrivals.pop_front_if(|(due, _)| *due <= generation) {
                observer.iter_mut().for_each(|observer| observer.steps.push(Step::Arrival { cost: migrant.cost }));
                self.receive(migrant)?;
            }
            if let Some(search) = &mut self.search {
                // A method that has no complete search must find its solutions itself.
                let bounding = self.bounding.as_mut().filter(|_| self.settings.complete_search);
                if let Some(genes) = bounding.and_then(Bounding::take_genes) {
                    search.admit(0, genes, FoundBy::CompleteSearch);
                }
                search.generation(generation, &self.pool, observer.as_mut());
            }
        }
        record.census = self.take_census(generation);
        record.observation = observer.map(|Observer { slave, mut steps, recorder }| {
            self.recorder = recorder;
            let best = ExactCost(self.search.as_ref().map_or(0, |search| search.best_rank().cost));
            steps.push(Step::Evaluation { best, mean: record.census.mean });
            Observation { generation, island: self.index, slave, steps }
        });
        if matches!(self.settings.method, Method::Backtrack | Method::MinConflicts) {
            record.counts = Some(self.counts());
        }
        if self.descent.is_some() {
            self.conclude_descent(&mut record)?
        } else {
            self.conclude(minimize, &mut record)
        }
        if self.settings.migrates_after(generation) {
            record.emigrant = self.emigrant();
        }
        Ok(record)
    }

    /// Once a slave of `auto` or `local` has a solution that ends the search, the threads decide which others still
    /// run. So that a run repeats, that generation's counts, mean and diversity are those of the one before.
    fn take_census(&mut self, generation: u32) -> Census {
        let fresh = self.search.as_ref().map(|search| search.census()).unwrap_or_default().after(&self.earlier_census);
        let may_skip = matches!(self.settings.method, Method::Auto | Method::Local) && generation > 0;
        let is_cut_short = may_skip && fresh.best == 0.0 && self.kernel.problem.objective().is_none();
        self.census = if is_cut_short { Census { best: 0.0, work: fresh.work, ..self.census } } else { fresh };
        self.census
    }

    fn counts(&self) -> Counts {
        self.earlier_counts + self.search.as_ref().and_then(|search| search.counts()).unwrap_or_default()
    }

    fn begin(&mut self, record: &mut Record) -> Result<(), SolveError> {
        if self.kernel.problem.goal() != Goal::Coloring {
            let search = method::start(self.kernel.clone(), &self.settings, self.index, 0, &self.pool);
            let &Settings { seed, islands, slaves, .. } = &self.settings;
            let streams = Streams { seed, island: self.index, round: 0 };
            self.search = Some(match &self.settings.from {
                Some(from) => Box::new(Continued::new(self.kernel.clone(), search, from, streams, (islands, slaves))),
                None => search,
            });
            return Ok(());
        }
        let earlier = self.settings.from.as_ref().map(|from| earlier_genes(&self.kernel.problem, &from.assignment));
        let (descent, found_by) = Descent::new(&self.kernel, earlier);
        record.find = Some(Candidate {
            genes: descent.coloring(),
            cost: ExactCost(0),
            objective: None,
            found_by,
            clauses: Vec::new(),
        });
        self.descent = Some(descent);
        self.descend()
    }

    /// Starts over with one colour fewer than the best colouring has.
    fn descend(&mut self) -> Result<(), SolveError> {
        let Some(descent) = self.descent.as_ref().filter(|descent| !descent.is_over()) else { return Ok(()) };
        let kernel = Arc::new(descent.next_kernel()?);
        (self.earlier_counts, self.earlier_census) = (self.counts(), self.census);
        if let Some(recorder) = &mut self.recorder {
            recorder.earlier = self.earlier_counts;
        }
        let search =
            self.search.insert(method::start(kernel, &self.settings, self.index, descent.colors as usize, &self.pool));
        (0..self.settings.slaves).for_each(|slave| search.admit(slave, descent.dissolved(slave), FoundBy::Greedy));
        Ok(())
    }

    fn conclude(&mut self, minimize: bool, record: &mut Record) {
        let Some(search) = &self.search else { return };
        let rank = search.best_rank();
        if self.reported.is_none_or(|reported| rank < reported) {
            self.reported = Some(rank);
            record.find = Some(search.best());
        }
        self.bounds.tighten(search.bounds(), &self.kernel.problem);
        if let Some(bounding) = &mut self.bounding {
            self.bounds.tighten(bounding.run(&self.kernel, &record.census, rank), &self.kernel.problem);
        }
        record.bounds = self.bounds;
        record.is_final = self.bounds.settle(&self.kernel.problem, rank, minimize);
    }

    fn conclude_descent(&mut self, record: &mut Record) -> Result<(), SolveError> {
        if let (Some(descent), Some(search)) = (&mut self.descent, &self.search) {
            if let Some(best) = (search.best_rank().cost == 0).then(|| search.best())
                && descent.offer(&best.genes)
            {
                record.find = Some(Candidate { genes: descent.coloring(), ..best });
                self.descend()?;
            } else if search.bounds().cost.0 > 0 {
                descent.lower_bound = descent.colors;
            }
        }
        if let Some(descent) = &self.descent {
            (record.bounds.cost, record.is_final) = (ExactCost(descent.lower_bound.into()), descent.is_over());
        }
        Ok(())
    }

    /// Its best individual; or while colours are being lowered, its best proper colouring.
    fn emigrant(&mut self) -> Option<Candidate> {
        let search = self.search.as_mut()?;
        let best = search.best();
        Some(match &self.descent {
            Some(descent) => Candidate { genes: descent.genes.clone(), cost: ExactCost(0), ..best },
            None => Candidate { clauses: search.export_clauses(), ..best },
        })
    }

    fn receive(&mut self, migrant: Candidate) -> Result<(), SolveError> {
        match (&mut self.descent, &mut self.search) {
            (Some(descent), _) => return if descent.offer(&migrant.genes) { self.descend() } else { Ok(()) },
            (None, Some(search)) => {
                search.admit(0, migrant.genes, migrant.found_by);
                search.import_clauses(&migrant.clauses);
            }
            (None, None) => {}
        }
        Ok(())
    }
}
