//! What a crossover of orders reads and writes. An order has each of the items 0 to n − 1 once.

use crate::genetic::Individual;
use crate::genetic::orders::{Coding, two_positions};
use crate::genetic::shares::Shares;
use crate::genetic::trace::{Choice, Reason};
use crate::kernel::random::Random;
use std::ops::Range;

const OPEN: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Parent<'a> {
    pub order: &'a [u32],
    pub individual: &'a Individual,
}

impl Parent<'_> {
    /// For each item, where it stands.
    pub fn positions(self) -> Vec<usize> {
        let mut positions = vec![0; self.order.len()];
        self.order.iter().enumerate().for_each(|(position, &item)| positions[item as usize] = position);
        positions
    }
}

/// An order in the making. While it is observed, it remembers why each position got its item.
pub struct OrderChild<'a> {
    pub order: Vec<u32>,
    pub coding: &'a dyn Coding,
    /// If the problem has an objective.
    pub shares: Option<&'a Shares>,
    pub choices: Vec<Choice>,
    is_placed: Vec<bool>,
}

impl<'a> OrderChild<'a> {
    pub fn new(coding: &'a dyn Coding, shares: Option<&'a Shares>, is_observed: bool) -> Self {
        let items = coding.items();
        let choices = vec![Choice { parent: None, reason: Reason::Random }; if is_observed { items } else { 0 }];
        Self { order: vec![OPEN; items], coding, shares, choices, is_placed: vec![false; items] }
    }

    pub fn is_open(&self, position: usize) -> bool {
        self.order[position] == OPEN
    }

    pub fn has(&self, item: u32) -> bool {
        self.is_placed[item as usize]
    }

    pub fn place(&mut self, position: usize, item: u32, parent: Option<usize>, reason: Reason) {
        (self.order[position], self.is_placed[item as usize]) = (item, true);
        if let Some(choice) = self.choices.get_mut(position) {
            *choice = Choice { parent, reason };
        }
    }

    /// Takes a random segment of the first parent as it stands, and returns its positions.
    pub fn copy_segment(&mut self, first: Parent, random: &mut dyn Random) -> Range<usize> {
        let [one, other] = two_positions(self.order.len(), random);
        let segment = one.min(other)..one.max(other) + 1;
        segment.clone().for_each(|position| self.place(position, first.order[position], Some(0), Reason::Segment));
        segment
    }

    /// Gives those of the items that it lacks to the open positions, from `position` on and around the end.
    pub fn fill(
        &mut self,
        mut position: usize,
        items: impl Iterator<Item = u32>,
        parent: Option<usize>,
        reason: Reason,
    ) {
        for item in items {
            if !self.has(item) {
                while !self.is_open(position % self.order.len()) {
                    position += 1;
                }
                self.place(position % self.order.len(), item, parent, reason);
            }
        }
    }
}
