//! Gives a text to the reader of its format.

use super::ambiguity::choose;
use super::error::{self, Fault, Result};
use super::graph::{dimacs, matrix_market, readings};
use super::loader::Loader;
use super::{FileOptions, Format, ReadOptions, atoll, classics, cnf, foreign, frb, pairs, wcsp, xcsp2, xcsp3, xml};
use std::num::NonZeroUsize;

/// What reading a text gave, besides what is in the loader.
pub(super) struct Found {
    pub format: Format,
    pub instances: usize,
    pub model: Option<String>,
}

pub(super) fn attempt(format: Format, outcome: Result<()>) -> Result<Found> {
    outcome.map(|()| Found { format, instances: 1, model: None }).map_err(|fault| fault.reading(format))
}

pub(super) fn read(text: &str, format: Format, choices: &FileOptions, loader: &mut Loader) -> Result<Found> {
    use Format::*;
    let options = &ReadOptions { ignore_objective: choices.ignore_objective };
    let outcome = match format {
        Xcsp3 | Xcsp2 => read_xml(text, &FileOptions { format: Some(format), ..*choices }, loader).map(drop),
        Atoll => atoll::read(text, options, loader),
        Wcsp => wcsp::read(text, loader),
        Cnf | Wcnf => cnf::read(text, format == Wcnf, loader),
        Frb => frb::read(text, loader),
        Pairs => pairs::read(text, loader),
        Dimacs | Pace => dimacs::read(text, loader),
        MatrixMarket => matrix_market::read(text, loader),
        Tsplib | Places | Distances | Jobshop | FlexibleJobshop | Psplib | Patterson | Qaplib | Knapsack | Sudoku => {
            let instance = choices.instance.map_or(1, NonZeroUsize::get);
            return read_classic(text, format, instance, options, loader).map_err(|fault| fault.reading(format));
        }
        Metis | EdgeList | EdgeListHeader | EdgeListNoHeader | AdjacencyList | AdjacencyMatrix => {
            let graphs = readings::read_as(text, format, loader).map_err(|fault| fault.reading(format))?;
            let found = choose(graphs, Vec::new())?;
            return attempt(found.format, found.graph.load(loader));
        }
    };
    attempt(format, outcome)
}

fn read_classic(
    text: &str,
    format: Format,
    instance: usize,
    options: &ReadOptions,
    loader: &mut Loader,
) -> Result<Found> {
    let model = classics::read(text, format, instance - 1, loader)?;
    atoll::read(&model.text, options, loader)?;
    let (builder, instances) = (&mut loader.builder, model.others + 1);
    builder.set_name(model.name);
    builder.set_itinerary(model.itinerary);
    model.notices.into_iter().for_each(|notice| builder.add_notice(notice));
    if instances > 1 {
        builder.add_notice(format!("The file has {instances} problems, and this is number {instance}."));
    }
    Ok(Found { format, instances, model: Some(model.text) })
}

pub(super) fn read_xml(text: &str, choices: &FileOptions, loader: &mut Loader) -> Result<Found> {
    let options = &ReadOptions { ignore_objective: choices.ignore_objective };
    let root = xml::parse(text, loader)?;
    if !root.is("instance") {
        let what = format!("XML that starts with <{}> instead of XCSP's <instance>", error::excerpt(root.name));
        return Err(foreign::recognise_xml(root.name).unwrap_or_else(|| Fault::unsupported(what).at(root.name)));
    }
    match choices.format.unwrap_or(if xcsp2::recognises(&root) { Format::Xcsp2 } else { Format::Xcsp3 }) {
        Format::Xcsp2 => attempt(Format::Xcsp2, xcsp2::read(&root, loader)),
        _ => attempt(Format::Xcsp3, xcsp3::read(&root, options, loader)),
    }
}
