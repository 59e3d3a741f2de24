//! A graph whose vertices are still words of a table. Only all of them together show whether they are numbers or names.

use super::Graph;
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::table::FAILED_CELLS;
use crate::formats::table::{BLANK, Stated, Table, Word, WordId};
use crate::model::{ModelError, limits};

#[derive(Clone)]
pub(super) struct Draft<'t, 'a> {
    table: &'t Table<'a>,
    /// For each word, how often it stands as a vertex.
    uses: Vec<u32>,
    /// The vertices that start a row, where that makes no edge by itself.
    pub heads: Vec<WordId>,
    pub edges: Vec<(WordId, WordId, &'a str)>,
}

/// The numbers of the vertices.
#[derive(Clone, Copy)]
pub(super) struct Numbering {
    pub lowest: u64,
    pub highest: u64,
    pub used: u64,
}

impl Numbering {
    /// How many vertices there are if every number up to the highest is one.
    pub fn span(self) -> u64 {
        self.highest.saturating_add(u64::from(self.lowest == 0))
    }

    /// Whether at least half of those numbers are used.
    pub fn is_dense(self) -> bool {
        self.span() <= 2 * self.used
    }

    pub fn has_gaps(self) -> bool {
        self.span() > self.used
    }
}

impl<'t, 'a> Draft<'t, 'a> {
    pub fn new(table: &'t Table<'a>) -> Self {
        Self { table, uses: vec![0; table.words.len()], heads: Vec::new(), edges: Vec::new() }
    }

    pub fn add_vertex(&mut self, id: WordId, row: &str) -> Result<()> {
        self.heads.push(id);
        self.count_use(id, row)
    }

    fn count_use(&mut self, id: WordId, row: &str) -> Result<()> {
        match self.table.word(id) {
            _ if id == BLANK => fail!(row, "expected a vertex, but a cell is empty"),
            Word { text, .. } if FAILED_CELLS.contains(&&**text) => {
                fail!(row, "expected a vertex, but found the spreadsheet's error {text}")
            }
            Word { is_name: false, text, .. } => {
                fail!(row, "expected a vertex, but found `{}`; put such a name in quotes", excerpt(text))
            }
            _ => self.uses[id as usize] += 1,
        }
        Ok(())
    }

    pub fn add_edge(&mut self, from: WordId, to: WordId, row: &'a str) -> Result<()> {
        self.count_use(from, row)?;
        self.count_use(to, row)?;
        self.edges.push((from, to, row));
        Ok(())
    }

    pub fn word(&self, id: WordId) -> &'t Word<'a> {
        self.table.word(id)
    }

    pub fn has(&self, id: WordId) -> bool {
        self.uses[id as usize] > 0
    }

    pub fn vertices(&self) -> impl Iterator<Item = (WordId, &'t Word<'a>)> + Clone {
        (0..).zip(&self.table.words).filter(|(id, _)| self.has(*id))
    }

    /// Whether some vertex is named more than once, as in any graph that is more than separate edges.
    pub fn has_repeats(&self) -> bool {
        self.uses.iter().any(|&uses| uses > 1)
    }

    /// None unless there are vertices, and all are numbers.
    pub fn numbering(&self) -> Option<Numbering> {
        let mut numbering = Numbering { lowest: u64::MAX, highest: 0, used: 0 };
        for (_, word) in self.vertices() {
            let (number, Numbering { lowest, highest, used }) = (word.number?, numbering);
            numbering = Numbering { lowest: lowest.min(number), highest: highest.max(number), used: used + 1 };
        }
        (numbering.used > 0).then_some(numbering)
    }

    /// A vertex that looks like a slip: a fraction, a negative number, or a lone word among numbers.
    pub fn odd_vertex(&self) -> Option<Fault> {
        let names = self.vertices().filter(|(_, word)| word.number.is_none());
        let are_few = 2 * names.clone().count() < self.vertices().count();
        let are_numerals = self.vertices().all(|(_, word)| word.is_numeral);
        let (id, word) = names.clone().find(|(id, _)| are_numerals || are_few && self.uses[*id as usize] == 1)?;
        let row = self.edges.iter().find(|(from, to, _)| [*from, *to].contains(&id)).map_or(&*word.text, |edge| edge.2);
        Some(Fault::syntax(format!("`{}` is not the number of a vertex", excerpt(&word.text))).at(row))
    }

    /// The graph, with the sizes of its `header` or else those of the table's own lines.
    pub fn finish(&self, header: Stated) -> Result<Graph<'a>> {
        let stated = self.table.stated;
        let mut graph = Graph {
            stated_vertices: header.vertices.or(stated.vertices),
            stated_edges: header.edges.or(stated.edges),
            colors: stated.colors.or(header.colors),
            ..Graph::default()
        };
        if let Some(title) = self.table.title {
            graph.note(format!("Passed over the title `{}`.", excerpt(title).replace(char::is_control, " ")));
        }
        if let Some(totals) = self.table.totals {
            graph.note(format!("Passed over the last row, `{}`.", excerpt(totals).replace(char::is_control, " ")));
        }
        if self.table.layout.has_weights {
            graph.leave_out("the edges' weights");
        }
        let numbers = self.number_vertices(&mut graph)?;
        for &(from, to, row) in &self.edges {
            graph.add_edge(numbers[from as usize], numbers[to as usize], row)?;
        }
        Ok(graph)
    }

    /// Gives the number in `graph` of each word that is a vertex.
    fn number_vertices(&self, graph: &mut Graph) -> Result<Vec<u64>> {
        let mut numbers = vec![0; self.uses.len()];
        let Some(numbering) = self.numbering() else {
            for (id, word) in self.vertices() {
                graph.names.push(word.text.to_string());
                numbers[id as usize] = graph.names.len() as u64;
                graph.add_vertex(numbers[id as usize]).at(&word.text)?;
            }
            return Ok(numbers);
        };
        self.vertices().for_each(|(id, word)| numbers[id as usize] = word.number.unwrap_or(0));
        // Vertices that are counted off may skip those without edges. Codes such as room numbers stand for themselves.
        let is_counted =
            numbering.lowest <= 1 || numbering.is_dense() || graph.stated_vertices >= Some(numbering.highest);
        if is_counted && numbering.highest <= limits::VARIABLES as u64 {
            return graph.add_vertex(numbering.lowest).and(graph.add_vertex(numbering.highest)).map(|()| numbers);
        }
        ModelError::check_limit("variables", numbering.used, limits::VARIABLES as u64)?;
        let mut codes: Vec<u64> = self.vertices().map(|(id, _)| numbers[id as usize]).collect();
        codes.sort_unstable();
        codes.dedup();
        numbers.iter_mut().for_each(|number| *number = codes.partition_point(|code| code < number) as u64 + 1);
        graph.names = codes.iter().map(|code| format!("v{code}")).collect();
        graph.note("The vertices' numbers are far apart, so only those that the file lists are vertices.");
        graph.add_vertex(codes.len() as u64).map(|()| numbers)
    }
}
