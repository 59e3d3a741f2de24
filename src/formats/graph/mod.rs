//! A graph as a colouring problem. Each reader in this folder makes a [`Graph`].

mod adjacency_list;
mod adjacency_matrix;
pub(super) mod candidate;
pub(super) mod dimacs;
mod draft;
mod edge_list;
mod evidence;
mod header;
pub(super) mod matrix_market;
mod metis;
pub(super) mod readings;

use super::error::{At, Result, excerpt};
use super::loader::Loader;
use crate::model::{Constraint, Domain, Goal, ModelError, Rule, limits};
use rustc_hash::{FxHashMap, FxHashSet};

/// Edges as a file lists them, each kept once.
#[derive(Default)]
pub(crate) struct Graph<'a> {
    /// The number of vertices that the file states.
    pub stated_vertices: Option<u64>,
    stated_edges: Option<u64>,
    /// The number of colours that the file allows.
    colors: Option<u64>,
    /// The names of the vertices from 1 on. Without them, a vertex is `v` and its number.
    names: Vec<String>,
    edges: Vec<(u32, u32, &'a str)>,
    known: FxHashSet<(u32, u32)>,
    listed: u64,
    self_loops: u64,
    highest: u64,
    has_vertex_zero: bool,
    notices: Vec<String>,
}

impl<'a> Graph<'a> {
    fn add_vertex(&mut self, vertex: u64) -> Result<()> {
        self.highest = self.highest.max(vertex);
        self.has_vertex_zero |= vertex == 0;
        Ok(ModelError::check_limit("variables", self.highest, limits::VARIABLES as u64)?)
    }

    /// Adds the edge stated at `place`. Vertices have the file's own numbers.
    pub fn add_edge(&mut self, from: u64, to: u64, place: &'a str) -> Result<()> {
        self.add_vertex(from).and_then(|()| self.add_vertex(to)).at(place)?;
        self.listed += 1;
        let (from, to) = (from as u32, to as u32);
        if from == to {
            self.self_loops += 1;
        } else if self.known.insert((from.min(to), from.max(to))) {
            ModelError::check_limit("constraints", self.known.len() as u64, limits::CONSTRAINTS as u64).at(place)?;
            self.edges.push((from, to, place));
        }
        Ok(())
    }

    fn note(&mut self, notice: impl Into<String>) {
        let notice = notice.into();
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    /// Tells the user of something that the file says beyond the graph itself.
    fn leave_out(&mut self, what: &str) {
        self.note(format!("Read as a plain graph to colour, without {what}."));
    }

    fn first_vertex(&self) -> u64 {
        u64::from(!self.has_vertex_zero)
    }

    /// Numbered vertices may be stated and never listed.
    fn vertex_count(&self) -> u64 {
        let unlisted = self.stated_vertices.filter(|_| self.names.is_empty());
        unlisted.unwrap_or(0).max(self.highest + 1 - self.first_vertex())
    }

    /// Headers count an edge that is listed in both directions once or twice; neither is a mistake.
    fn has_edge_count(&self, stated: u64) -> bool {
        let kept = self.edges.len() as u64;
        [self.listed, kept, 2 * kept].contains(&stated)
    }

    fn is_same_problem(&self, other: &Self) -> bool {
        (self.first_vertex(), self.vertex_count(), &self.names, &self.known, self.colors)
            == (other.first_vertex(), other.vertex_count(), &other.names, &other.known, other.colors)
    }

    /// Its size in words.
    fn summary(&self) -> String {
        let (vertices, edges) = (self.vertex_count(), self.edges.len());
        let (vertex, edge) =
            (if vertices == 1 { "vertex" } else { "vertices" }, if edges == 1 { "edge" } else { "edges" });
        format!("{vertices} {vertex}, {edges} {edge}")
    }

    /// Makes the problem.
    pub fn load(mut self, loader: &mut Loader) -> Result<()> {
        let (first, count) = (self.first_vertex(), self.vertex_count());
        loader.check_variables(count)?;
        self.check_counts(loader)?;
        self.add_notices(loader);

        let id = |vertex: u32| vertex as usize - first as usize;
        let mut degrees = vec![0; count as usize];
        for &(from, to, _) in &self.edges {
            degrees[id(from)] += 1;
            degrees[id(to)] += 1;
        }
        let colors = Domain::range(1, degrees.into_iter().max().unwrap_or(0) + 1)?;
        loader.builder.set_goal(Goal::Coloring);
        if let Some(colors) = self.colors {
            ModelError::check_limit("colours", colors, limits::VARIABLES as u64)?;
            loader.builder.set_colors(colors as u32);
        }
        let mut names = self.names.drain(..);
        for vertex in first..first + count {
            loader.add_variable(names.next().unwrap_or_else(|| format!("v{vertex}")), colors.clone())?;
        }
        (self.edges.into_iter())
            .try_for_each(|(from, to, place)| loader.add(Constraint::from(Rule::NotEqual(id(from), id(to))), place))
    }

    /// Two names that differ only in letter case, letter width, spaces or full stops, as a slip would make them.
    fn similar_names(&self) -> Option<[&str; 2]> {
        let narrow = |letter: char| match letter {
            '！'..='～' => char::from((letter as u32 - '！' as u32) as u8 + b'!'),
            _ => letter,
        };
        let mut seen = FxHashMap::default();
        self.names.iter().find_map(|name| {
            let letters = name.trim_end_matches('.').chars().filter(|letter| !letter.is_whitespace());
            let plain: String = letters.map(narrow).flat_map(char::to_lowercase).collect();
            seen.insert(plain, &**name).map(|earlier| [earlier, name])
        })
    }

    fn check_counts(&self, loader: &mut Loader) -> Result<()> {
        // DIMACS files also count self loops and repeats among their doubled edges.
        let is_right =
            |stated: u64| self.has_edge_count(stated) || [self.listed / 2, 2 * self.listed].contains(&stated);
        match self.stated_edges {
            Some(stated) if !is_right(stated) => loader.check_count("edges", stated, self.edges.len() as u64)?,
            // With every edge there, the vertices that no row names have none.
            Some(_) if self.stated_vertices > Some(self.vertex_count()) => {
                let unnamed = self.stated_vertices.unwrap_or(0) - self.vertex_count();
                loader.builder.add_notice(format!("Vertices that the header counts and no edge names: {unnamed}."));
                return Ok(());
            }
            _ => {}
        }
        self.stated_vertices.map_or(Ok(()), |stated| loader.check_count("vertices", stated, self.vertex_count()))
    }

    fn add_notices(&self, loader: &mut Loader) {
        self.notices.iter().for_each(|notice| loader.builder.add_notice(notice));
        match self.self_loops {
            0 => {}
            1 => loader.builder.add_notice("Dropped 1 self loop, since no colouring could satisfy it."),
            loops => {
                loader.builder.add_notice(format!("Dropped {loops} self loops, since no colouring could satisfy them."))
            }
        }
        if let Some([one, other]) = self.similar_names().map(|names| names.map(excerpt)) {
            loader.builder.add_notice(format!("`{one}` and `{other}` look alike, but were read as two vertices."));
        }
        if self.has_vertex_zero {
            loader.builder.add_notice("The vertices are numbered from 0, so the first is v0.");
        }
        if let Some(colors) = self.colors {
            loader
                .builder
                .add_notice(format!("The file sets the number of colours to {colors}, unless a run sets another."));
        }
    }
}
