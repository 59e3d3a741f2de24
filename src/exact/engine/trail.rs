//! The current bounds, and the trail of events that led to them, each with its reason.

use super::{Lit, Side, Var, View};
use crate::exact::{Conflict, Pruned};
use crate::kernel::Work;
use crate::model::Value;

/// The work of recording an event, passing it on and undoing it.
const EVENT_WORK: Work = 30;

/// What a propagator notes with an inference, to explain it later if it is asked.
pub type Hint = [Value; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Decision,
    Clause(u32),
    /// A difference constraint moved a bound.
    Difference(u32),
    /// A difference constraint cannot hold, so its guard is false.
    BrokenDifference(u32),
    Linear(u32),
    BrokenLinear(u32),
    /// A stretch of the trail's listed literals.
    Listed {
        start: u32,
        end: u32,
    },
    Lazy {
        propagator: u32,
        hint: u32,
    },
}

/// A lower bound went up.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub lit: Lit,
    pub previous_bound: Value,
    /// The event before it on the same side, or 0.
    pub previous: u32,
    pub level: u32,
    pub reason: Reason,
}

/// A place in the trail to go back to.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub events: usize,
    listed: usize,
    hints: usize,
    saved: usize,
}

#[derive(Clone)]
pub struct Trail {
    /// Everything that uses the trail adds its effort here.
    pub work: Work,
    /// By side.
    lows: Vec<Value>,
    latest: Vec<u32>,
    /// Event 0 stands for the first bounds.
    pub(super) events: Vec<Event>,
    /// Where each decision level starts. What comes before the first is the base, which needs no explaining.
    pub(super) levels: Vec<Mark>,
    pub(super) listed: Vec<Lit>,
    pub(super) hints: Vec<Hint>,
    /// Propagators' own state, which backtracking restores.
    cells: Vec<u64>,
    saved: Vec<(u32, u64)>,
    /// The propagator at work, and its guard.
    pub(super) running: (u32, Lit),
    /// The inference that failed.
    pub(super) conflict: (Lit, Reason),
}

impl Default for Trail {
    fn default() -> Self {
        let first =
            Event { lit: Lit::TRUE, previous_bound: Value::MIN, previous: 0, level: 0, reason: Reason::Decision };
        Self {
            work: 0,
            lows: vec![0; 2],
            latest: vec![0; 2],
            events: vec![first],
            levels: Vec::new(),
            listed: Vec::new(),
            hints: Vec::new(),
            cells: Vec::new(),
            saved: Vec::new(),
            running: (0, Lit::TRUE),
            conflict: (Lit::FALSE, Reason::Decision),
        }
    }
}

/// Reading bounds, either now or as they were.
pub trait Bounds {
    fn side_low(&self, side: Side) -> Value;

    #[inline(always)]
    fn side_high(&self, side: Side) -> Value {
        -self.side_low(-side)
    }

    #[inline(always)]
    fn low(&self, view: View) -> Value {
        view.scale * self.side_low(view.side) + view.offset
    }

    #[inline(always)]
    fn high(&self, view: View) -> Value {
        -self.low(-view)
    }

    #[inline(always)]
    fn is_true(&self, lit: Lit) -> bool {
        self.side_low(lit.side) >= lit.bound
    }

    #[inline(always)]
    fn is_false(&self, lit: Lit) -> bool {
        self.side_high(lit.side) < lit.bound
    }

    #[inline(always)]
    fn is_fixed(&self, variable: Var) -> bool {
        self.side_low(Side::of(variable)) == self.side_high(Side::of(variable))
    }

    /// The value of a view that has only one left.
    #[inline(always)]
    fn fixed(&self, view: View) -> Option<Value> {
        self.is_fixed(view.variable()).then(|| self.low(view))
    }

    /// The literal that states a view's lower bound.
    #[inline(always)]
    fn low_lit(&self, view: View) -> Lit {
        view.side.at_least(self.side_low(view.side))
    }

    #[inline(always)]
    fn high_lit(&self, view: View) -> Lit {
        self.low_lit(-view)
    }
}

impl Bounds for Trail {
    #[inline(always)]
    fn side_low(&self, side: Side) -> Value {
        self.lows[side.index()]
    }
}

/// The bounds just before an event.
#[derive(Clone, Copy)]
pub struct Past<'a> {
    pub(super) trail: &'a Trail,
    pub(super) event: usize,
}

impl Past<'_> {
    /// The last event on a side, or 0.
    #[inline]
    pub(super) fn latest(&self, side: Side) -> usize {
        let mut event = self.trail.latest[side.index()] as usize;
        while event >= self.event {
            event = self.trail.events[event].previous as usize;
        }
        event
    }

    /// The bounds before the first decision. An explanation gets those for nothing.
    pub fn base(&self) -> Self {
        Self { trail: self.trail, event: self.trail.base().min(self.event) }
    }
}

impl Bounds for Past<'_> {
    #[inline]
    fn side_low(&self, side: Side) -> Value {
        let (mut low, mut event) = (self.trail.lows[side.index()], self.trail.latest[side.index()] as usize);
        while event >= self.event {
            (low, event) = (self.trail.events[event].previous_bound, self.trail.events[event].previous as usize);
        }
        low
    }
}

impl Trail {
    pub fn add_variable(&mut self, low: Value, high: Value) -> Var {
        self.lows.extend([low, -high]);
        self.latest.extend([0, 0]);
        self.variables() - 1
    }

    pub fn variables(&self) -> usize {
        self.lows.len() / 2
    }

    /// Stores words that backtracking restores, and returns the place of the first.
    pub fn add_cells(&mut self, words: impl IntoIterator<Item = u64>) -> usize {
        let start = self.cells.len();
        self.cells.extend(words);
        start
    }

    #[inline(always)]
    pub fn cell(&self, place: usize) -> u64 {
        self.cells[place]
    }

    #[inline]
    pub fn set_cell(&mut self, place: usize, word: u64) {
        let old = std::mem::replace(&mut self.cells[place], word);
        if old != word {
            self.saved.push((place as u32, old));
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, lit: Lit, reason: Reason) -> Pruned {
        if self.is_true(lit) { Ok(()) } else { self.record(lit, reason) }
    }

    #[inline]
    fn record(&mut self, lit: Lit, reason: Reason) -> Pruned {
        if self.is_false(lit) {
            self.conflict = (lit, reason);
            return Err(Conflict);
        }
        let side = lit.side.index();
        let previous_bound = std::mem::replace(&mut self.lows[side], lit.bound);
        let previous = std::mem::replace(&mut self.latest[side], self.events.len() as u32);
        self.events.push(Event { lit, previous_bound, previous, level: self.levels.len() as u32, reason });
        self.work += EVENT_WORK;
        Ok(())
    }

    /// A reason that several inferences can share.
    #[inline]
    pub fn list(&mut self, because: &[Lit]) -> Reason {
        let start = self.listed.len() as u32;
        // What follows from the base alone is never explained.
        if !self.levels.is_empty() {
            self.listed.extend_from_slice(because);
            if self.running.1 != Lit::TRUE {
                self.listed.push(self.running.1);
            }
        }
        Reason::Listed { start, end: self.listed.len() as u32 }
    }

    #[inline]
    pub fn infer_listed(&mut self, lit: Lit, reason: Reason) -> Pruned {
        self.set(lit, reason)
    }

    /// Makes `lit` true, because all of `because` are.
    #[inline(always)]
    pub fn infer(&mut self, lit: Lit, because: &[Lit]) -> Pruned {
        if self.is_true(lit) {
            return Ok(());
        }
        let reason = self.list(because);
        self.record(lit, reason)
    }

    /// Makes `lit` true. The running propagator will say why if it is asked.
    #[inline(always)]
    pub fn infer_lazily(&mut self, lit: Lit, hint: Hint) -> Pruned {
        if self.is_true(lit) {
            return Ok(());
        }
        self.hints.push(hint);
        self.record(lit, Reason::Lazy { propagator: self.running.0, hint: self.hints.len() as u32 - 1 })
    }

    /// The literals cannot all be true, but they are.
    pub fn fail(&mut self, because: &[Lit]) -> Pruned {
        self.infer(Lit::FALSE, because)
    }

    /// The number of events before the first decision.
    #[inline]
    pub(super) fn base(&self) -> usize {
        self.levels.first().map_or(self.events.len(), |mark| mark.events)
    }

    #[inline]
    pub(super) fn before(&self, event: usize) -> Past<'_> {
        Past { trail: self, event }
    }

    pub fn is_undecided(&self) -> bool {
        self.levels.is_empty()
    }

    /// The bounds before the first decision.
    pub fn undecided(&self) -> Past<'_> {
        self.before(self.base())
    }

    /// The event that made a true literal true, unless it is in the base.
    #[inline]
    pub(super) fn cause(&self, lit: Lit) -> Option<usize> {
        let (mut event, base) = (self.latest[lit.side.index()] as usize, self.base());
        while event >= base && self.events[event].previous_bound >= lit.bound {
            event = self.events[event].previous as usize;
        }
        (event >= base).then_some(event)
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { events: self.events.len(), listed: self.listed.len(), hints: self.hints.len(), saved: self.saved.len() }
    }

    pub(super) fn undo(&mut self, mark: Mark) {
        for event in self.events.drain(mark.events..).rev() {
            self.lows[event.lit.side.index()] = event.previous_bound;
            self.latest[event.lit.side.index()] = event.previous;
        }
        self.saved.drain(mark.saved..).rev().for_each(|(place, word)| self.cells[place as usize] = word);
        self.listed.truncate(mark.listed);
        self.hints.truncate(mark.hints);
    }

    /// Makes the current bounds the first ones.
    pub(super) fn forget(&mut self) {
        self.events.drain(1..).for_each(|event| self.latest[event.lit.side.index()] = 0);
        self.saved.clear();
        self.listed.clear();
        self.hints.clear();
    }

    /// The memory that grows with the search.
    pub(super) fn bytes(&self) -> usize {
        40 * self.events.len() + 12 * self.listed.len() + 24 * self.hints.len() + 16 * self.saved.len()
    }
}
