//! The colouring bound: of choices that all exclude each other only one can gain. Branching on the choices with that
//! bound is the usual search for a heaviest clique (Tomita and Seki 2003).

use super::Stepwise;
use crate::kernel::{Work, bits};
use crate::model::{Gene, Value};
use crate::structure::Exclusions;

/// It gives up when the first choices that are left would take this much work at the rate so far.
const MOST_WORK: Work = 3_000_000_000;

/// The search under some choices that gain.
struct Node {
    gain: Value,
    /// The choices that none of those excludes.
    open: Vec<u64>,
    /// Those choices again, each with the most that it and all before it can gain. The last is being tried.
    bounded: Vec<(usize, Value)>,
}

pub struct Colouring {
    exclusions: Exclusions,
    path: Vec<Node>,
    /// The greatest gain that is known here or to the caller; and its choices, if it was found here.
    greatest: Value,
    found: Option<Vec<usize>>,
    work: Work,
}

impl Colouring {
    pub fn new(exclusions: Exclusions) -> Self {
        let open = bits::full(exclusions.gains.len()).collect();
        let mut this = Self { exclusions, path: Vec::new(), greatest: 0, found: None, work: 0 };
        this.descend(0, open);
        this
    }

    /// Colours the open choices greedily. A class counts its least gain, and larger ones go on to later classes.
    fn descend(&mut self, gain: Value, open: Vec<u64>) {
        let (mut left, mut uncoloured) = (self.exclusions.gains.clone(), open.clone());
        let (mut bounded, mut total) = (Vec::new(), gain);
        let first = |set: &[u64]| bits::members(set).next();
        while first(&uncoloured).is_some() {
            let (mut class, mut fitting) = (Vec::new(), uncoloured.clone());
            while let Some(choice) = first(&fitting) {
                fitting.iter_mut().zip(self.exclusions.excluded.row(choice)).for_each(|(word, row)| *word &= row);
                class.push(choice);
            }
            let least = class.iter().map(|&choice| left[choice]).min().unwrap_or(0);
            (total, self.work) = (total + least, self.work + ((class.len() + 3) * (20 + 2 * open.len())) as Work);
            for choice in class {
                left[choice] -= least;
                if left[choice] == 0 {
                    uncoloured[choice / 64] ^= 1 << (choice % 64);
                    bounded.push((choice, total));
                }
            }
        }
        self.work += 100 + left.len() as Work / 2;
        self.path.push(Node { gain, open, bounded });
    }
}

impl Stepwise for Colouring {
    fn step(&mut self, best: Option<Value>, work: &mut Work) -> bool {
        if let Some(gain) =
            best.map(|best| self.exclusions.constant.saturating_sub(best)).filter(|&it| it >= self.greatest)
        {
            (self.greatest, self.found) = (gain, None);
        }
        let Some(root) = self.path.first() else { return false };
        let left = root.bounded.len() - root.bounded.partition_point(|it| it.1 <= self.greatest);
        let tried = self.exclusions.gains.len() - root.bounded.len() + 1;
        if self.work * left as Work > MOST_WORK * tried as Work {
            return false;
        }
        let (before, node) = (self.work, &self.path[self.path.len() - 1]);
        if let Some(&(choice, _)) = node.bounded.last().filter(|it| it.1 > self.greatest) {
            let mut open: Vec<u64> =
                node.open.iter().zip(self.exclusions.excluded.row(choice)).map(|(a, b)| a & !b).collect();
            open[choice / 64] ^= 1 << (choice % 64);
            let gain = node.gain + self.exclusions.gains[choice];
            if gain > self.greatest {
                let choices = self.path.iter().filter_map(|node| Some(node.bounded.last()?.0));
                (self.greatest, self.found) = (gain, Some(choices.collect()));
            }
            self.descend(gain, open);
        } else {
            self.path.pop();
            if let Some(node) = self.path.last_mut()
                && let Some((choice, _)) = node.bounded.pop()
            {
                node.open[choice / 64] ^= 1 << (choice % 64);
            }
        }
        *work += 20 + self.work - before;
        true
    }

    fn least_loss(&self) -> Option<Value> {
        let open = self.path.first().and_then(|root| root.bounded.last()).map_or(0, |it| it.1);
        self.exclusions.constant.checked_sub(open.max(self.greatest))
    }

    fn take_genes(&mut self, work: &mut Work) -> Option<Vec<Gene>> {
        Some(self.exclusions.genes(&self.found.take_if(|_| self.path.is_empty())?, work))
    }
}
