//! Rosin's unweighted search (2014). Of a random violated constraint, change the variable that changed longer ago,
//! even for the worse. The other variable gets a turn only if that move is for the worse and it did not just move.

use super::masks::{Masks, PLACES};
use super::{LocalSearch, growing};
use crate::kernel::lanes::{Quad, crowding, holders};
use crate::kernel::random::Stream;
use crate::kernel::{Kernel, Scorer, SparseSet, Work, bits};
use crate::model::{Gene, VarId};
use std::hint::select_unpredictable;
use std::sync::Arc;

type Blocked = [u32; PLACES];

pub struct Unweighted {
    masks: Arc<Masks>,
    genes: Vec<Gene>,
    /// By variable, block and slot: its genes that the neighbour in that slot forbids now.
    blocked: Box<Blocked>,
    /// By variable: the slots with which it conflicts now.
    clashes: Vec<u64>,
    violated: SparseSet,
    changed_at: Vec<u64>,
    step: u64,
    best: Vec<Gene>,
    fewest: usize,
}

/// A variable's best other genes.
#[derive(Clone, Copy)]
struct Offer {
    variable: VarId,
    genes: u64,
    /// What taking one of them adds to the conflicts.
    change: i32,
}

impl Unweighted {
    pub fn new(masks: Arc<Masks>) -> Self {
        let variables = masks.valid.len() / masks.blocks;
        Self {
            genes: vec![0; variables],
            blocked: vec![0; PLACES].try_into().expect("the length is right"),
            clashes: vec![0; variables],
            violated: SparseSet::new(masks.ends.len()),
            changed_at: vec![0; variables],
            step: 1,
            best: vec![0; variables],
            fewest: 0,
            masks,
        }
    }

    fn step_work(&self) -> Work {
        25 + (self.masks.blocks * self.masks.slots) as Work
    }

    /// Returns the steps made, and whether the best has changed.
    fn search<const BLOCKS: usize>(&mut self, steps: u64, random: &mut Stream) -> (u64, bool) {
        let Self { masks, genes, blocked, clashes, violated, changed_at, best, fewest, .. } = self;
        let (masks, genes, blocked, clashes): (&Masks, &mut [Gene], &mut Blocked, &mut [u64]) =
            (masks, genes, blocked, clashes);
        let (first, mut step, mut improved, mut stream) = (self.step, self.step, false, random.clone());
        while step < first + steps && !violated.is_empty() {
            let draw = stream.bits();
            let edge = violated.members()[(((draw >> 32) * violated.len() as u64) >> 32) as usize];
            let [x, y] = masks.ends[edge as usize].map(|(end, _)| end as usize);
            let (older, newer) = select_unpredictable(changed_at[x] <= changed_at[y], (x, y), (y, x));
            let mut chosen = offer::<BLOCKS>(masks, blocked, older, genes[older], clashes[older]);
            if chosen.change > 0 && changed_at[newer] != step {
                let other = offer::<BLOCKS>(masks, blocked, newer, genes[newer], clashes[newer]);
                let (ours, theirs) = (chosen.genes.count_ones(), other.genes.count_ones());
                let wins_tie = (u32::from(draw as u16) * (ours + theirs)) >> 16 < theirs;
                chosen = select_unpredictable(other.change - i32::from(wins_tie) < chosen.change, other, chosen);
            }
            step += 1;
            let variable = chosen.variable;
            changed_at[variable] = step;
            if chosen.genes == 0 {
                continue;
            }
            let gene = nth_bit(chosen.genes, ((draw as u32 >> 16) * chosen.genes.count_ones()) >> 16);
            genes[variable] = gene;
            let edges = &masks.edges[variable * masks.slots..][..masks.slots];
            let now = clashes_of::<BLOCKS>(masks, blocked, variable, gene);
            let before = clashes[variable];
            let mut flip = |slot: usize| {
                let edge = edges[slot] as usize;
                masks.ends[edge].into_iter().for_each(|(end, slot)| clashes[end as usize] ^= 1 << slot);
                edge
            };
            for slot in bits::ones(before & !now) {
                violated.remove(flip(slot));
            }
            for slot in bits::ones(now & !before) {
                violated.insert(flip(slot));
            }
            announce(masks, BLOCKS, blocked, variable, gene);
            if violated.len() < *fewest {
                (*fewest, improved) = (violated.len(), true);
                best.copy_from_slice(genes);
            }
        }
        (self.step, *random) = (step, stream);
        (step - first, improved)
    }
}

#[inline(always)]
fn quads<'a, const BLOCKS: usize>(masks: &Masks, blocked: &'a [u32], variable: VarId, block: usize) -> &'a [Quad] {
    blocked[(variable * BLOCKS + block) * masks.slots..][..masks.slots].as_chunks().0
}

/// The slots whose neighbours forbid `gene`.
#[inline(always)]
fn clashes_of<const BLOCKS: usize>(masks: &Masks, blocked: &[u32], variable: VarId, gene: Gene) -> u64 {
    holders(quads::<BLOCKS>(masks, blocked, variable, gene as usize / 32 % BLOCKS), gene % 32)
}

#[inline(always)]
fn offer<const BLOCKS: usize>(masks: &Masks, blocked: &[u32], variable: VarId, current: Gene, clashes: u64) -> Offer {
    let (mut digits, mut others) = ([0; 4], 0);
    for block in 0..BLOCKS {
        let counts = crowding(quads::<BLOCKS>(masks, blocked, variable, block));
        for digit in 0..4 {
            digits[digit] |= u64::from(counts[digit]) << (32 * block);
        }
        others |= (u64::from(masks.valid[variable * BLOCKS + block]) << (32 * block)) & !(1 << current);
    }
    // From the highest digit down, genes with a 1 drop out unless all have it.
    let (mut conflicts, mut genes) = (0, others & !digits[3]);
    for digit in [digits[2], digits[1], digits[0]] {
        let lower = genes & !digit;
        (conflicts, genes) = (2 * conflicts + u32::from(lower == 0), select_unpredictable(lower == 0, genes, lower));
    }
    if genes == 0 {
        (conflicts, genes) = least_crowded::<BLOCKS>(masks, blocked, variable, others);
    }
    Offer { variable, genes, change: conflicts as i32 - clashes.count_ones() as i32 }
}

/// The fewest conflicts among `genes`, and those that have so few.
#[cold]
fn least_crowded<const BLOCKS: usize>(masks: &Masks, blocked: &[u32], variable: VarId, genes: u64) -> (u32, u64) {
    bits::ones(genes).fold((u16::MAX.into(), 0), |(fewest, found), gene| {
        let conflicts = clashes_of::<BLOCKS>(masks, blocked, variable, gene as Gene).count_ones();
        if conflicts < fewest {
            (conflicts, 1 << gene)
        } else {
            (fewest, found | u64::from(conflicts == fewest) << gene)
        }
    })
}

/// Tells the neighbours what the variable's new gene forbids.
#[inline(always)]
fn announce(masks: &Masks, blocks: usize, blocked: &mut Blocked, variable: VarId, gene: Gene) {
    let (targets, _) = masks.targets[variable * masks.slots..][..masks.slots].as_chunks::<4>();
    for block in 0..blocks {
        let row = &masks.forbidden[((variable * masks.genes + gene as usize) * blocks + block) * masks.slots..]
            [..masks.slots];
        let shift = (block * masks.slots) as u16;
        for (targets, row) in targets.iter().zip(row.as_chunks::<4>().0) {
            for lane in 0..4 {
                blocked[targets[lane].wrapping_add(shift) as usize] = row[lane];
            }
        }
    }
}

/// The position of the bit with `rank` lower ones. Small ranks, the usual ones, take no branch.
#[inline(always)]
fn nth_bit(mut word: u64, rank: u32) -> u32 {
    (0..3).for_each(|skipped| word &= word.wrapping_sub(u64::from(skipped < rank)));
    (3..rank).for_each(|_| word &= word - 1);
    word.trailing_zeros()
}

impl LocalSearch for Unweighted {
    fn start(&mut self, kernel: &Kernel, genes: &[Gene], earlier: u32, scorer: &mut Scorer, _: &mut Stream) -> Work {
        let masks = &*self.masks;
        self.genes.copy_from_slice(genes);
        self.best.copy_from_slice(genes);
        self.violated.clear();
        (0..genes.len())
            .for_each(|variable| announce(masks, masks.blocks, &mut self.blocked, variable, genes[variable]));
        for (variable, &gene) in genes.iter().enumerate() {
            let blocked = &self.blocked[(variable * masks.blocks + gene as usize / 32) * masks.slots..][..masks.slots];
            self.clashes[variable] = holders(blocked.as_chunks().0, gene % 32);
            for slot in bits::ones(self.clashes[variable]) {
                self.violated.set(masks.edges[variable * masks.slots + slot] as usize, true);
            }
        }
        self.fewest = self.violated.len();
        scorer.work += kernel.evaluation_work;
        growing(10_000 * kernel.evaluation_work, earlier)
    }

    fn run(&mut self, _: &Kernel, limit: Work, scorer: &mut Scorer, random: &mut Stream) -> bool {
        let steps = limit.saturating_sub(scorer.work).div_ceil(self.step_work());
        let (made, improved) =
            if self.masks.blocks == 1 { self.search::<1>(steps, random) } else { self.search::<2>(steps, random) };
        scorer.work += made * self.step_work();
        improved
    }

    fn best(&self) -> &[Gene] {
        &self.best
    }
}
