//! What the moves know of a problem: which genes belong together, and which values the objective favours.

use super::graph::{Function, Graph, NodeId, Test};
use super::movable::Movable;
use crate::kernel::Jagged;
use crate::model::{Comparison, Expr, Rule, Value};
use crate::structure::Array;
use rustc_hash::{FxHashMap, FxHashSet};

/// Values are ranked for a gene that has up to so many, and so many of the best are remembered.
const MOST_RANKED: usize = 4096;
const FAVOURITES: usize = 24;

#[derive(Default)]
pub struct Structure {
    /// The genes that have more than one value, and that something depends on.
    pub movable: Movable,
    /// For each shape of array and each of its axes: the lines across it, each through all arrays of that shape.
    pub lines: Vec<Jagged<NodeId>>,
    /// Lists that must rise, and by gene the one that it is in.
    pub chains: Jagged<NodeId>,
    pub chain_of: FxHashMap<NodeId, usize>,
    /// Lists of successors, each with the number of its first node.
    pub circuits: Vec<(Box<[NodeId]>, Value)>,
    /// By gene, from the best.
    pub favourites: Jagged<Value>,
    /// By node: about how much one move changes it.
    pub steps: Vec<f64>,
}

impl Structure {
    pub fn of(graph: &Graph) -> Self {
        let is_gene = |node: NodeId| (node as usize) < graph.genes.len();
        let mut structure = Self::default();
        // An alias is computed, though it has a gene's node.
        let mut is_seen = FxHashSet::default();
        let is_read = |gene: usize| {
            gene == graph.loss as usize
                || graph.nodes[gene].is_required
                || !graph.readers[gene].is_empty()
                || !graph.counted_in[gene].is_empty()
        };
        let is_movable: Vec<bool> =
            (0..graph.genes.len()).map(|gene| graph.genes[gene].size() > 1 && is_read(gene)).collect();
        let is_own = |&node: &NodeId| is_gene(node) && is_read(node as usize) && is_seen.insert(node);
        let is_own: Vec<bool> = graph.variables.iter().map(is_own).collect();
        let arrays = Array::all(&graph.problem, |variable| is_own[variable]);
        let mut groups: Vec<Vec<NodeId>> =
            graph.tallies.iter().map(|it| it.counted.iter().map(|term| term.0).collect()).collect();
        for node in &graph.nodes {
            match &node.function {
                Function::Sum(terms, _) if node.is_required && terms.len() > 2 => {
                    groups.push(terms.iter().map(|it| it.0).collect())
                }
                Function::Test(Test::Circuit(first), successors)
                    if successors.len() > 2 && successors.iter().all(|&it| is_gene(it)) =>
                {
                    structure.circuits.push((successors.clone(), *first))
                }
                _ => {}
            }
        }
        for array in &arrays {
            groups.push(array.members.iter().map(|member| graph.variables[member.0]).collect());
            for axis in (0..array.dimensions).filter(|_| array.dimensions > 1) {
                let mut members = array.members.clone();
                members.iter_mut().for_each(|member| member.1[axis] = 0);
                members.sort_by_key(|member| member.1);
                groups.extend(
                    members
                        .chunk_by(|a, b| a.1 == b.1)
                        .map(|line| line.iter().map(|it| graph.variables[it.0]).collect()),
                );
            }
        }
        let mut is_known = FxHashSet::default();
        let groups = groups.iter().map(Vec::as_slice).filter(|&group| is_known.insert(group));
        structure.movable = Movable::new(is_movable, groups);
        structure.find_lines(graph, &arrays);
        structure.find_chains(graph);
        structure.rank_values(graph);
        structure.estimate_steps(graph);
        structure
    }

    fn find_lines(&mut self, graph: &Graph, arrays: &[Array]) {
        let mut shapes = FxHashSet::default();
        for array in arrays.iter().filter(|array| array.dimensions > 1 && shapes.insert(array.shape)) {
            let members = || arrays.iter().filter(|other| other.shape == array.shape).flat_map(|other| &other.members);
            for axis in
                (0..array.dimensions).filter(|&axis| (2..=array.members.len()).contains(&(array.shape[axis] as usize)))
            {
                let entries: Vec<_> =
                    members().map(|&(variable, index)| (index[axis], graph.variables[variable])).collect();
                self.lines.push(Jagged::grouped(array.shape[axis] as usize, &entries));
            }
        }
    }

    fn find_chains(&mut self, graph: &Graph) {
        for constraint in graph.problem.constraints() {
            let Rule::Ordered(ordered) = &constraint.rule else { continue };
            let gene = |term: &Expr| match term {
                Expr::Var(variable) => {
                    Some(graph.variables[*variable]).filter(|&node| (node as usize) < graph.genes.len())
                }
                _ => None,
            };
            let Some(mut chain) = ordered.terms.iter().map(gene).collect::<Option<Vec<_>>>() else { continue };
            if matches!(ordered.comparison, Comparison::Ge | Comparison::Gt) {
                chain.reverse();
            }
            self.chain_of.extend(chain.iter().map(|&gene| (gene, self.chains.len())));
            self.chains.push(chain);
        }
    }

    fn rank_values(&mut self, graph: &Graph) {
        let mut slopes = vec![0.0; graph.nodes.len()];
        slopes[graph.loss as usize] = 1.0;
        for (id, node) in graph.nodes.iter().enumerate().rev() {
            if let Function::Sum(terms, _) = &node.function {
                terms.iter().for_each(|&(term, factor)| slopes[term as usize] += slopes[id] * factor as f64);
            }
        }
        for (gene, domain) in graph.genes.iter().enumerate() {
            let tables =
                graph.readers[gene].iter().map(|reader| reader.0 as usize).filter(|&reader| slopes[reader] != 0.0);
            let tables: Vec<_> = tables
                .filter_map(|reader| match &graph.nodes[reader].function {
                    Function::Lookup(axis, cells) if domain.size() <= MOST_RANKED => {
                        Some((slopes[reader], axis, cells))
                    }
                    _ => None,
                })
                .collect();
            let loss = |value: Value| {
                tables.iter().map(|(slope, axis, cells)| slope * cells[axis.position(value)] as f64).sum::<f64>()
            };
            let mut ranked: Vec<(f64, Value)> =
                domain.iter().take_while(|_| !tables.is_empty()).map(|it| (loss(it), it)).collect();
            ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
            self.favourites.push(ranked.into_iter().take(FAVOURITES).map(|it| it.1));
        }
    }

    fn estimate_steps(&mut self, graph: &Graph) {
        for node in &graph.nodes {
            let mean = |terms: &[(NodeId, Value)], step: &dyn Fn(NodeId) -> f64| {
                terms.iter().map(|&(term, factor)| factor.abs() as f64 * step(term)).sum::<f64>()
                    / terms.len().max(1) as f64
            };
            let step = match &node.function {
                Function::Sum(terms, _) => mean(terms, &|term| self.steps[term as usize]),
                Function::Bin(tally, _) => {
                    let counted = &graph.tallies[*tally as usize].counted;
                    mean(&counted[..counted.len().min(32)], &|_| 1.0)
                }
                Function::Test(..) => 1.0,
                _ => (node.bounds.high as f64 - node.bounds.low as f64) / 3.0,
            };
            self.steps.push(step.max(1.0));
        }
    }
}
