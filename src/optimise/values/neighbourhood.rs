//! Sets of related genes, to be freed together.

use super::genome::{Genome, Kind, Locus};
use super::{Inheritance, Solution, Solver};
use crate::exact::engine::Engine;
use crate::genetic::trace::Relation;
use crate::kernel::Work;
use crate::kernel::random::{Random, Stream};
use crate::model::{Value, VarId};

/// The chance that genes with the same index in other arrays are freed along.
const SAME_INDEX_CHANCE: f64 = 0.8;

/// What to free, and what to keep of the rest.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub inheritance: Inheritance,
    pub relation: Relation,
    /// The share of the candidate genes to free, 0 to 1.
    pub share: f64,
}

pub struct Neighbourhood {
    pub is_freed: Vec<bool>,
    pub freed: Vec<u32>,
}

impl Neighbourhood {
    pub fn variables(&self, genome: &Genome) -> Vec<VarId> {
        self.freed.iter().map(|&locus| genome.loci[locus as usize].variable).collect()
    }
}

impl Relation {
    /// Those that mean something on this problem.
    pub(crate) fn all(genome: &Genome) -> Vec<Self> {
        let has_values = |locus: &Locus| genome.mapping.problem.variables()[locus.variable].domain.size() > 2;
        let all = [
            (Self::Window, genome.loci.iter().any(has_values)),
            (Self::Random, true),
            (Self::Constraints, genome.scopes.len() > 1),
            (Self::Segment, true),
            (Self::Lines, genome.arrays.iter().any(|array| array.dimensions > 1)),
            (Self::SameValue, genome.loci.iter().any(|locus| locus.kind == Kind::Choice && has_values(locus))),
            (Self::Relaxation, genome.has(Kind::Choice)),
        ];
        all.into_iter().filter_map(|(relation, applies)| applies.then_some(relation)).collect()
    }
}

impl Solver {
    /// Frees a share of the loci that pass the test, and any others that it meets on its way.
    pub(super) fn neighbourhood(
        &mut self,
        plan: Plan,
        parent: &Solution,
        counts: impl Fn(&Locus) -> bool,
    ) -> Neighbourhood {
        let (genome, random) = (&*self.genome, &mut self.random);
        let counts: Vec<bool> = genome.loci.iter().map(counts).collect();
        let mut candidates: Vec<u32> = (0..).zip(&counts).filter(|it| *it.1).map(|it| it.0).collect();
        random.shuffle(&mut candidates);
        let missing =
            ((plan.share * candidates.len() as f64 + random.fraction()) as usize).max(1).min(candidates.len());
        let drawn = Neighbourhood { is_freed: vec![false; counts.len()], freed: Vec::new() };
        let follows_index = random.chance(SAME_INDEX_CHANCE);
        let mut drawing =
            Drawing { genome, parent, random, counts, candidates, missing, follows_index, drawn, work: 0 };
        let relation = if missing == drawing.candidates.len() { Relation::Random } else { plan.relation };
        drawing.draw(relation, &self.engine);
        self.other_work += drawing.work + 20 * genome.loci.len() as Work;
        drawing.drawn
    }
}

struct Drawing<'a> {
    genome: &'a Genome,
    parent: &'a Solution,
    random: &'a mut Stream,
    counts: Vec<bool>,
    /// The loci that count, shuffled, and how many more of them are wanted.
    candidates: Vec<u32>,
    missing: usize,
    follows_index: bool,
    drawn: Neighbourhood,
    work: Work,
}

impl<'a> Drawing<'a> {
    fn draw(&mut self, relation: Relation, engine: &Engine) {
        /// Past so many starts, the rest is random, so that drawing takes no more than linear time.
        const MOST_ROUNDS: usize = 30;
        // One stretch, or two between which things can be exchanged.
        let stretch = self.missing.div_ceil(1 + self.random.below(2));
        let axis = self.random.below(6);
        for (round, seed) in self.candidates.clone().into_iter().enumerate() {
            if self.missing == 0 {
                break;
            }
            let own = self.locus(seed);
            let distance = move |other: &Locus, axis: usize| Value::from(own.index[axis].abs_diff(other.index[axis]));
            let (value, axis) = (self.value(own), axis % self.genome.arrays[own.array].dimensions);
            match relation {
                _ if self.drawn.is_freed[seed as usize] => continue,
                _ if round > MOST_ROUNDS + self.drawn.freed.len() / 8 => {}
                Relation::Random => {}
                Relation::Segment => self.nearest(stretch, |_, other| {
                    (other.array == own.array).then(|| distance(other, 0).max(distance(other, 1)))
                }),
                Relation::Lines => {
                    let is_alike = |this: &Self, other: &Locus| {
                        this.genome.arrays[other.array].shape[axis] == this.genome.arrays[own.array].shape[axis]
                    };
                    // Either one line, or as many neighbouring ones as it takes.
                    let reach = if stretch < self.missing || round > 0 { 0 } else { Value::MAX };
                    self.nearest(self.missing, |this, other| {
                        Some(distance(other, axis)).filter(|&apart| apart <= reach && is_alike(this, other))
                    })
                }
                Relation::Window => self.nearest(stretch, |this, other| {
                    let is_alike = other.array == own.array || (own.kind, other.kind) == (Kind::Start, Kind::Start);
                    is_alike.then(|| (this.value(other) - value).abs())
                }),
                Relation::SameValue => self.nearest(self.missing.min(stretch), |this, other| {
                    (other.array == own.array && this.value(other) == value).then_some(0)
                }),
                Relation::Constraints => self.along_constraints(seed, stretch),
                Relation::Relaxation => self.doubted(engine),
            }
            self.take(seed);
        }
    }

    fn locus(&self, number: u32) -> &'a Locus {
        &self.genome.loci[number as usize]
    }

    fn value(&self, locus: &Locus) -> Value {
        self.genome.mapping.views[locus.variable].value(&self.parent.values)
    }

    fn any(&mut self, items: &[u32]) -> Option<u32> {
        (!items.is_empty()).then(|| items[self.random.below(items.len())])
    }

    fn take(&mut self, locus: u32) {
        let (genome, number) = (self.genome, locus as usize);
        self.work += 20;
        if self.missing == 0 || self.drawn.is_freed[number] {
            return;
        }
        let same_index = if self.follows_index { &genome.same_index[number] } else { &[] };
        for &locus in [locus].iter().chain(&genome.same_task[number]).chain(same_index) {
            if !std::mem::replace(&mut self.drawn.is_freed[locus as usize], true) {
                self.drawn.freed.push(locus);
                self.missing -= usize::from(self.counts[locus as usize] && self.missing > 0);
            }
        }
    }

    /// Takes up to so many candidates, from the least distance up.
    fn nearest(&mut self, most: usize, distance: impl Fn(&Self, &Locus) -> Option<Value>) {
        let open = self.candidates.iter().filter(|&&locus| !self.drawn.is_freed[locus as usize]);
        let mut near: Vec<(Value, u32)> = open.filter_map(|&it| Some((distance(self, self.locus(it))?, it))).collect();
        self.work += (6 * self.candidates.len() + 30 * near.len()) as Work;
        near.sort_by_key(|it| it.0);
        near.into_iter().take(most).for_each(|(_, locus)| self.take(locus));
    }

    /// Takes the genes whose values the linear relaxation would give up most cheaply, blurred by chance.
    fn doubted(&mut self, engine: &Engine) {
        let blurs: Vec<f64> = self.parent.genes.iter().map(|_| self.random.fraction()).collect();
        let values = &self.parent.values;
        self.work += 4 * values.len() as Work;
        self.nearest(self.missing, |_, locus| {
            // The bits of positive floats rise with them.
            Some((engine.regret(locus.var, values[locus.var])? * blurs[locus.variable]).to_bits() as Value)
        });
    }

    /// Grows a connected set in the constraint graph, preferring constraints on few genes.
    fn along_constraints(&mut self, seed: u32, wanted: usize) {
        /// Steps for each gene that is wanted, since many lead to a gene that is taken or does not count.
        const STEPS: usize = 12;
        let (genome, first, goal) = (self.genome, self.drawn.freed.len(), self.missing.saturating_sub(wanted));
        self.take(seed);
        for _ in 0..STEPS * wanted {
            let reached = self.drawn.freed.len() - first;
            if self.missing <= goal || reached == 0 {
                break;
            }
            let from = self.drawn.freed[first + self.random.below(reached).min(self.random.below(reached))];
            let two = [(); 2].map(|()| self.any(&genome.constraints[from as usize]));
            let scope = two.into_iter().flatten().map(|it| &genome.scopes[it as usize]).min_by_key(|scope| scope.len());
            let next = (0..STEPS).filter_map(|_| self.any(scope?).filter(|&it| self.counts[it as usize])).next();
            self.work += 60;
            next.into_iter().for_each(|locus| self.take(locus));
        }
    }
}
