//! The values still open to each variable, as bit sets that go back to an earlier state on backtracking.

use super::{Conflict, Pruned};
use crate::kernel::{Work, bits};
use crate::model::{Domain, VarId};
use std::ops::Range;

/// Of the changed variables, so many are searched for the smallest domain, which is the likeliest to prune.
const QUEUE_WINDOW: usize = 48;

#[derive(Clone, Copy)]
struct Summary {
    start: u32,
    size: u32,
    first: u32,
    last: u32,
}

#[derive(Default)]
pub struct Domains {
    /// Everything that uses the domains adds its effort here.
    pub work: Work,
    initial: Vec<Domain>,
    summaries: Vec<Summary>,
    /// The bit sets, and the words that propagators have reserved.
    words: Vec<u64>,
    word_trail: Vec<(u32, u64)>,
    summary_trail: Vec<(u32, Summary)>,
    levels: Vec<(usize, usize)>,
    changed: Vec<u32>,
    is_changed: Vec<bool>,
}

impl Domains {
    /// Adds a variable, which counts as changed.
    pub fn add(&mut self, domain: Domain) -> VarId {
        let (variable, size) = (self.initial.len(), domain.size() as u32);
        let start = self.reserve(bits::full(domain.size())) as u32;
        self.summaries.push(Summary { start, size, first: 0, last: size - 1 });
        self.initial.push(domain);
        self.changed.push(variable as u32);
        self.is_changed.push(true);
        variable
    }

    /// Stores words that backtracking restores, and returns the place of the first.
    pub fn reserve(&mut self, words: impl IntoIterator<Item = u64>) -> usize {
        let start = self.words.len();
        self.words.extend(words);
        start
    }

    #[inline]
    pub fn word(&self, place: usize) -> u64 {
        self.words[place]
    }

    #[inline]
    pub fn set_word(&mut self, place: usize, word: u64) {
        let old = std::mem::replace(&mut self.words[place], word);
        if old != word && !self.levels.is_empty() {
            self.word_trail.push((place as u32, old));
        }
    }

    /// The domains before any pruning.
    #[inline]
    pub fn initial(&self) -> &[Domain] {
        &self.initial
    }

    #[inline]
    pub fn size(&self, variable: VarId) -> usize {
        self.summaries[variable].size as usize
    }

    #[inline]
    pub fn is_fixed(&self, variable: VarId) -> bool {
        self.size(variable) == 1
    }

    /// The least gene left.
    #[inline]
    pub fn first(&self, variable: VarId) -> usize {
        self.summaries[variable].first as usize
    }

    #[inline]
    pub fn last(&self, variable: VarId) -> usize {
        self.summaries[variable].last as usize
    }

    /// The bit set, up to the word of its last member.
    #[inline]
    pub fn set(&self, variable: VarId) -> &[u64] {
        let summary = self.summaries[variable];
        &self.words[summary.start as usize..][..summary.last as usize / 64 + 1]
    }

    /// One word of the bit set.
    #[inline]
    pub fn bits_at(&self, variable: VarId, word: usize) -> u64 {
        self.words[self.summaries[variable].start as usize + word]
    }

    /// The words that may have members.
    #[inline]
    pub fn live_words(&self, variable: VarId) -> Range<usize> {
        self.first(variable) / 64..self.last(variable) / 64 + 1
    }

    #[inline]
    pub fn genes(&self, variable: VarId) -> impl Iterator<Item = usize> + '_ {
        let skipped = self.first(variable) / 64;
        bits::members(&self.set(variable)[skipped..]).map(move |gene| gene + skipped * 64)
    }

    #[inline]
    pub fn contains(&self, variable: VarId, gene: usize) -> bool {
        self.bits_at(variable, gene / 64) >> (gene % 64) & 1 == 1
    }

    /// Removes the genes that `mask` has within one word.
    #[inline]
    pub fn remove_bits(&mut self, variable: VarId, word: usize, mask: u64) -> Pruned {
        let removed = self.bits_at(variable, word) & mask;
        if removed == 0 { Ok(()) } else { self.shrink(variable, word, removed) }
    }

    fn shrink(&mut self, variable: VarId, word: usize, removed: u64) -> Pruned {
        let mut summary = self.summaries[variable];
        if summary.size == removed.count_ones() {
            return Err(Conflict);
        }
        self.work += 12;
        if !self.levels.is_empty() {
            self.summary_trail.push((variable as u32, summary));
        }
        let start = summary.start as usize;
        self.set_word(start + word, self.words[start + word] ^ removed);
        let set = &self.words[start..];
        let (mut low, mut high) = (summary.first as usize / 64, summary.last as usize / 64);
        while set[low] == 0 {
            low += 1;
        }
        while set[high] == 0 {
            high -= 1;
        }
        summary.size -= removed.count_ones();
        summary.first = low as u32 * 64 + set[low].trailing_zeros();
        summary.last = high as u32 * 64 + set[high].ilog2();
        self.summaries[variable] = summary;
        self.mark_changed(variable);
        Ok(())
    }

    #[inline]
    pub fn mark_changed(&mut self, variable: VarId) {
        if !std::mem::replace(&mut self.is_changed[variable], true) {
            self.changed.push(variable as u32);
        }
    }

    #[inline]
    pub fn remove(&mut self, variable: VarId, gene: usize) -> Pruned {
        self.remove_bits(variable, gene / 64, 1 << (gene % 64))
    }

    pub fn remove_range(&mut self, variable: VarId, genes: Range<usize>) -> Pruned {
        let live = genes.start.max(self.first(variable))..genes.end.min(self.last(variable) + 1);
        bits::spans(live).try_for_each(|(word, mask)| self.remove_bits(variable, word, mask))
    }

    /// Fails if the gene is not in the domain.
    pub fn assign(&mut self, variable: VarId, gene: usize) -> Pruned {
        self.remove_range(variable, 0..gene)?;
        self.remove_range(variable, gene + 1..usize::MAX)
    }

    /// Keeps the genes that `keeps` accepts.
    #[inline]
    pub fn retain(&mut self, variable: VarId, mut keeps: impl FnMut(&Self, usize) -> bool) -> Pruned {
        self.work += 3 * self.size(variable) as Work;
        for word in self.live_words(variable) {
            let rejected = bits::ones(self.bits_at(variable, word)).filter(|bit| !keeps(self, word * 64 + bit));
            self.remove_bits(variable, word, rejected.fold(0, |mask, bit| mask | 1 << bit))?;
        }
        Ok(())
    }

    /// A variable whose domain has changed since it was last taken from here.
    pub fn take_changed(&mut self) -> Option<VarId> {
        let window = self.changed.len().min(QUEUE_WINDOW);
        let smallest = (0..window).min_by_key(|&place| self.summaries[self.changed[place] as usize].size)?;
        self.work += 5 + window as Work;
        let variable = self.changed.swap_remove(smallest) as usize;
        self.is_changed[variable] = false;
        Some(variable)
    }

    /// The changed variables, the smallest domain first, which is about the order in which they will be taken.
    pub fn changed_in_turn(&self) -> Vec<VarId> {
        let key = |(place, &variable): (u64, &u32)| (self.size(variable as usize) as u64) << 32 | place;
        let mut keys: Vec<u64> = (0..).zip(&self.changed).map(key).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| self.changed[key as u32 as usize] as usize).collect()
    }

    pub fn is_at_root(&self) -> bool {
        self.levels.is_empty()
    }

    pub fn forget_changes(&mut self) {
        self.changed.drain(..).for_each(|variable| self.is_changed[variable as usize] = false);
    }

    pub fn push_level(&mut self) {
        self.levels.push((self.word_trail.len(), self.summary_trail.len()));
    }

    /// Undoes everything since the last `push_level`.
    pub fn pop_level(&mut self) {
        let (words, summaries) = self.levels.pop().expect("every level that is left was entered");
        self.word_trail.drain(words..).rev().for_each(|(place, word)| self.words[place as usize] = word);
        self.summary_trail.drain(summaries..).rev().for_each(|(variable, old)| self.summaries[variable as usize] = old);
    }
}
