//! A sweep: one setting, or one parameter of the generator, takes several values.

use super::plan::{PlanError, require};
use crate::{Generator, Options};
use serde::{Deserialize, Serialize};

/// The values that a setting or a generator's parameter takes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(deny_unknown_fields)]
pub struct Sweep {
    /// The name of a numeric setting; or the generator's `size`, or its `tightness`, which in a graph is the density.
    #[cfg_attr(test, ts(type = "'tightness' | 'size' | keyof Settings"))]
    pub over: String,
    /// Its values, in any order.
    pub values: Vec<f64>,
}

impl Sweep {
    /// Whether it changes the problem, and not the way to solve it.
    pub fn is_of_generator(&self) -> bool {
        matches!(&*self.over, "tightness" | "size")
    }

    /// Gives a run this value. Says whether that has a say in it.
    pub(super) fn set(
        &self,
        value: f64,
        generator: &mut Option<Generator>,
        options: &mut Options,
    ) -> Result<bool, PlanError> {
        if !self.is_of_generator() {
            require(self.over != "seed", "the seed cannot be swept: give the number of seeds, and the first")?;
            return options.set_number(&self.over, &value.to_string()).map_err(|error| PlanError(error.to_string()));
        }
        let (size, share) = match generator {
            None => return Err(PlanError(format!("a sweep of the {} needs a generator", self.over))),
            Some(
                Generator::Rb { variables: size, tightness: share, .. }
                | Generator::Temporal { events: size, tightness: share, .. }
                | Generator::Coloring { vertices: size, density: share, .. },
            ) => (size, Some(share)),
            Some(Generator::Queens { size }) => (size, None),
        };
        if self.over == "size" {
            require(value >= 1.0 && value.fract() == 0.0, "a size must be a whole number, at least 1")?;
            *size = value as u32;
        } else {
            require((0.0..=1.0).contains(&value), "a tightness must be from 0 to 1")?;
            *share.ok_or_else(|| PlanError("queens have no tightness".into()))? = value;
        }
        Ok(true)
    }
}
