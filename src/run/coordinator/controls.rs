//! The controls of an interactive run: pausing it, watching it, and giving it more budget.

use super::{Coordinator, Hold};
use crate::run::Watch;
use serde::Deserialize;

/// More budget, counted from now.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Extension {
    /// So much more time.
    pub seconds: Option<f64>,
    /// So many more generations.
    pub generations: Option<u32>,
    /// True goes on lowering the cost of a problem that has no solution.
    pub minimize: Option<bool>,
}

#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page steers a run"))]
impl Coordinator {
    /// Runs up to a generation and holds there, or with `None` runs on.
    pub fn hold_at(&mut self, generation: Option<u32>) {
        self.hold = generation.map(Hold::At);
    }

    /// Holds as soon as all islands are level.
    pub fn pause(&mut self) {
        self.hold = Some(Hold::Level);
    }

    pub fn extend(&mut self, extension: Extension, now: f64) {
        let generation = self.last_counted;
        self.settings.target = self.settings.target.filter(|&target| !self.incumbent.meets(target));
        let (settings, is_spent) = (&mut self.settings, |limit: f64| limit <= now);
        // A budget that is spent and not renewed would end the run again at once.
        settings.time_limit = extension
            .seconds
            .map(|more| now + more)
            .or(settings.time_limit.filter(|&limit| !is_spent(limit) || extension.generations.is_none()));
        settings.generations = (extension.generations.map(|more| generation.saturating_add(more)))
            .or(settings.generations.filter(|&last| last > generation || extension.seconds.is_none()));
        settings.minimize |= extension.minimize == Some(true);
        self.is_out_of_time = settings.time_limit.is_some_and(is_spent);
        // Records came in unchecked while the run was over; a faulty one is caught again when the run next ends.
        self.count_records().ok();
    }

    pub fn watch(&mut self, watch: Option<Watch>) {
        self.watch = watch;
    }
}
