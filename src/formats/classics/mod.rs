//! The classic problems, in the files that courses hand out. Each reader writes the `.atoll` text that a user would type.

mod distances;
mod flexible_shop;
mod job_shop;
mod knapsack;
mod model;
mod numbers;
mod patterson;
mod places;
mod project;
mod psplib;
mod qaplib;
mod routes;
mod sudoku;
mod tour;
mod tsplib;

pub(super) use model::Model;

use super::error::{Fault, Result};
use super::loader::Loader;
use super::{Format, Reading};

/// The formats without keywords whose counts or symmetry can be evidence. Only reading a text shows that.
const COUNTED: [Format; 5] =
    [Format::Jobshop, Format::FlexibleJobshop, Format::Patterson, Format::Qaplib, Format::Distances];
/// Those that many a table fits by chance.
const LOOSE: [Format; 3] = [Format::Knapsack, Format::Places, Format::Sudoku];

/// Reads the problem at position `instance`, from 0, of those in the file.
pub(super) fn read(text: &str, format: Format, instance: usize, loader: &mut Loader) -> Result<Model> {
    match format {
        Format::Tsplib => tsplib::read(text, loader),
        Format::Places => places::read(text, loader),
        Format::Distances => distances::read(text, loader),
        Format::Jobshop => job_shop::read(text, instance, loader),
        Format::FlexibleJobshop => flexible_shop::read(text, loader),
        Format::Psplib => psplib::read(text),
        Format::Patterson => patterson::read(text),
        Format::Qaplib => qaplib::read(text),
        Format::Knapsack => knapsack::read(text, loader),
        Format::Sudoku => sudoku::read(text, instance, loader),
        _ => Err(Fault::unsupported(format)),
    }
}

/// The format that keywords or the first lines leave in no doubt.
pub(super) fn declared_format(text: &str) -> Option<Format> {
    match () {
        () if tsplib::recognises(text) => Some(Format::Tsplib),
        () if psplib::recognises(text) => Some(Format::Psplib),
        () if places::recognises(text) => Some(Format::Places),
        () if sudoku::recognises(text) => Some(Format::Sudoku),
        () => None,
    }
}

/// Each reading that fits, and whether the text is evidence for it. With `needs_evidence`, only those that have it.
pub(super) fn readings(text: &str, needs_evidence: bool) -> Vec<(Reading, bool)> {
    let fitting = |format| {
        let mut loader = Loader::new(text, None);
        loader.is_as_is = true;
        let Model { summary, is_evident, .. } = read(text, format, 0, &mut loader).ok().filter(|it| !it.is_unlikely)?;
        // A count that is wrong speaks against a reading, unless the rest is evidence for it.
        let are_counts_right = loader.builder.problem().notices().is_empty();
        (is_evident || are_counts_right && !needs_evidence).then_some((Reading { format, summary }, is_evident))
    };
    COUNTED.into_iter().chain(LOOSE.into_iter().filter(|_| !needs_evidence)).filter_map(fitting).collect()
}
