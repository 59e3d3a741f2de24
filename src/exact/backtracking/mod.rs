//! Backtracking on bit sets, without clause learning. On dense binary tables its arc consistency is faster than the
//! engine, and it runs the textbook's weaker propagations on any problem.

mod check;
mod chooser;
mod domains;
mod network;
mod nogoods;
mod record;
mod revise;
mod search;
mod space;
mod values;

pub use search::Search;

use super::{Conflict, Pruned};
