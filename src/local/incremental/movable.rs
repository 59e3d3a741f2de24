//! The genes that moves may change, and the groups within which they exchange values.

use super::graph::NodeId;
use crate::kernel::Jagged;

#[derive(Default)]
pub struct Movable {
    pub genes: Vec<NodeId>,
    /// By gene.
    pub is_movable: Vec<bool>,
    /// Lists of genes among which values may well be exchanged, and by gene those that it is in, with its place.
    pub groups: Jagged<NodeId>,
    pub memberships: Jagged<(u32, u32)>,
}

impl Movable {
    pub fn new<'a>(is_movable: Vec<bool>, lists: impl Iterator<Item = &'a [NodeId]>) -> Self {
        let (mut groups, mut memberships) = (Jagged::default(), Vec::new());
        for list in lists {
            let members = || list.iter().copied().filter(|&gene| is_movable.get(gene as usize) == Some(&true));
            if members().nth(1).is_some() {
                memberships.extend((0..).zip(members()).map(|(place, gene)| (gene, (groups.len() as u32, place))));
                groups.push(members());
            }
        }
        Self {
            genes: (0..).zip(&is_movable).filter(|it| *it.1).map(|it| it.0).collect(),
            memberships: Jagged::grouped(is_movable.len(), &memberships),
            is_movable,
            groups,
        }
    }
}
