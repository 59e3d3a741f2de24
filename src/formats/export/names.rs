//! Names that XCSP3 accepts, and the declarations of the variables.

use crate::model::{Domain, Expr, Goal, Op, Problem, Rule, Value, ValueKind, VarId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::fmt::Write;

/// Words that XCSP3 keeps for itself.
const KEYWORDS: &str = "neg abs add sub mul div mod sqr pow min max dist lt le ge gt ne eq set in notin not and or xor \
    iff imp if card union inter diff sdiff hull djoint subset subseq supseq supset convex PI E fdiv fmod sqrt nroot \
    exp ln log sin cos tan asin acos atan sinh cosh tanh others";

pub(super) struct Names<'a> {
    problem: &'a Problem,
    pub variables: Vec<String>,
    pub symbols: FxHashMap<Value, String>,
    /// Otherwise symbols are written as their numbers.
    keeps_symbols: bool,
    /// The inside of `<variables>`.
    pub declarations: String,
    taken: FxHashSet<String>,
}

/// The variables `x[0][1]`, `x[0][2]`, … with their indices.
type Cells = Vec<(VarId, Vec<u32>)>;

impl<'a> Names<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let taken = KEYWORDS.split_ascii_whitespace().map(String::from).collect();
        let variables = vec![String::new(); problem.variables().len()];
        let (symbols, declarations, keeps_symbols) = (FxHashMap::default(), String::new(), can_keep_symbols(problem));
        let mut names = Self { problem, variables, symbols, keeps_symbols, declarations, taken };
        let mut arrays: FxHashMap<&str, Cells> = FxHashMap::default();
        for (id, variable) in problem.variables().iter().enumerate() {
            if let Some((base, indices)) = split_cell(&variable.name) {
                arrays.entry(base).or_default().push((id, indices));
            }
        }
        for (id, variable) in problem.variables().iter().enumerate() {
            if let Some((base, cells)) = split_cell(&variable.name).and_then(|(base, _)| arrays.remove_entry(base)) {
                names.declare_array(base, &cells);
            }
            if names.variables[id].is_empty() {
                names.variables[id] =
                    names.declare(&variable.name, &variable.domain, !problem.annotations.durations.contains_key(&id));
            }
        }
        names
    }

    /// Declares a variable under a name close to `wanted`, and gives that name.
    fn declare(&mut self, wanted: &str, domain: &Domain, has_fixed_duration: bool) -> String {
        let name = self.claim(wanted);
        let note = match domain.duration() {
            Some(_) if !has_fixed_duration => note_attribute(&format!("start of {wanted}")),
            Some(duration) => note_attribute(&format!("start of {wanted}, which lasts {duration}")),
            None if name != wanted => note_attribute(wanted),
            None => String::new(),
        };
        let (values, kind) = (self.values(domain), self.type_of(domain));
        let _ = writeln!(self.declarations, "    <var id=\"{name}\"{kind}{note}> {values} </var>");
        name
    }

    /// Declares a variable that the problem does not have. Its number follows those of the others.
    pub fn declare_integer(&mut self, wanted: &str, values: impl Iterator<Item = Value>) -> VarId {
        let name = self.claim(wanted);
        let values: Vec<_> = BTreeSet::from_iter(values).iter().map(Value::to_string).collect();
        let _ = writeln!(self.declarations, "    <var id=\"{name}\"> {} </var>", values.join(" "));
        self.variables.push(name);
        self.variables.len() - 1
    }

    /// The same, with a whole domain.
    pub fn declare_other(&mut self, wanted: &str, domain: &Domain) -> VarId {
        let name = self.declare(wanted, domain, true);
        self.variables.push(name);
        self.variables.len() - 1
    }

    /// Does nothing unless the cells are alike and fill a fair part of an array.
    fn declare_array(&mut self, base: &str, cells: &Cells) {
        let problem = self.problem;
        let domain_of = |id: VarId| &problem.variables()[id].domain;
        let (first, dimensions) = (domain_of(cells[0].0), cells[0].1.len());
        if cells.iter().any(|(id, indices)| indices.len() != dimensions || domain_of(*id).kind() != first.kind()) {
            return;
        }
        let size_of = |dimension: usize| cells.iter().map(|(_, indices)| u64::from(indices[dimension]) + 1).max();
        let sizes: Vec<u64> = (0..dimensions).filter_map(size_of).collect();
        let count = sizes.iter().copied().fold(1, u64::saturating_mul);
        if count > 100 * cells.len() as u64 + 1000 {
            return;
        }
        let name = self.claim(base);
        for (id, _) in cells {
            self.variables[*id] = format!("{name}{}", &problem.variables()[*id].name[base.len()..]);
        }
        let size: String = sizes.iter().map(|size| format!("[{size}]")).collect();
        let note = if name == base { String::new() } else { note_attribute(base) };
        let _ = write!(self.declarations, "    <array id=\"{name}\" size=\"{size}\"{}{note}>", self.type_of(first));
        if count == cells.len() as u64 && cells.iter().all(|(id, _)| domain_of(*id) == first) {
            let values = self.values(first);
            let _ = writeln!(self.declarations, " {values} </array>");
            return;
        }
        for run in cells.chunk_by(|one, other| domain_of(one.0) == domain_of(other.0)) {
            let values = self.values(domain_of(run[0].0));
            let members: Vec<_> = run.iter().map(|(id, _)| self.variables[*id].as_str()).collect();
            let _ = write!(self.declarations, "\n      <domain for=\"{}\"> {values} </domain>", members.join(" "));
        }
        self.declarations.push_str("\n    </array>\n");
    }

    /// Whether the domain is written as symbols.
    pub fn is_symbolic(&self, domain: &Domain) -> bool {
        self.keeps_symbols && domain.kind() == ValueKind::Symbol
    }

    fn type_of(&self, domain: &Domain) -> &'static str {
        if self.is_symbolic(domain) { " type=\"symbolic\"" } else { "" }
    }

    /// The attribute that gives each symbol that is written as a number, or under another name.
    pub fn legend(&self) -> String {
        let symbols = (0..).map_while(|number| Some((number, self.problem.symbol(number)?)));
        let changed = symbols.filter_map(|(number, symbol)| match self.symbols.get(&number) {
            _ if !self.keeps_symbols => Some(format!("{number} = {symbol}")),
            written => written.filter(|name| *name != symbol).map(|name| format!("{name} = {symbol}")),
        });
        match Vec::from_iter(changed).join(", ") {
            legend if legend.is_empty() => legend,
            legend => note_attribute(&legend),
        }
    }

    fn values(&mut self, domain: &Domain) -> String {
        let words: Vec<String> = match () {
            _ if self.is_symbolic(domain) => domain.iter().map(|number| self.symbol(number)).collect(),
            _ if domain.step() == Some(1) && domain.size() > 1 => {
                vec![format!("{}..{}", domain.first(), domain.last())]
            }
            _ => domain.iter().map(|value| value.to_string()).collect(),
        };
        words.join(" ")
    }

    fn symbol(&mut self, number: Value) -> String {
        if !self.symbols.contains_key(&number) {
            let name = self.claim(self.problem.symbol(number).unwrap_or("symbol"));
            self.symbols.insert(number, name);
        }
        self.symbols[&number].clone()
    }

    /// An identifier starts with an ASCII letter, and goes on with letters, digits and underscores.
    fn claim(&mut self, wanted: &str) -> String {
        let mut name: String =
            wanted.chars().map(|each| if each.is_ascii_alphanumeric() { each } else { '_' }).collect();
        if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            name.insert(0, 'v');
        }
        while !self.taken.insert(name.clone()) {
            name = format!("{name}_{}", self.taken.len());
        }
        name
    }
}

/// XCSP3's own parser takes no constraint on both symbolic and integer variables, and a cost is an integer variable.
/// Nor does it order symbols, look anything up by them, or know one that is in no domain. ACE fails on comparisons of
/// symbols within a larger formula.
fn can_keep_symbols(problem: &Problem) -> bool {
    let is_symbolic = |&id: &VarId| problem.variables()[id].domain.kind() == ValueKind::Symbol;
    let domains = FxHashSet::from_iter(
        (0..problem.variables().len()).filter(is_symbolic).map(|id| &problem.variables()[id].domain),
    );
    let symbols = Symbols { problem, declared: domains.into_iter().flat_map(Domain::iter).collect() };
    let is_plain = |rule: &Rule| {
        let scope = rule.scope();
        !scope.iter().any(is_symbolic) || scope.iter().all(is_symbolic) && symbols.are_only_compared_in(rule)
    };
    problem.symbol(0).is_none()
        || problem.goal() == Goal::Satisfy
            && problem.constraints().iter().all(|each| is_plain(&each.rule))
            && problem.objective().is_none_or(|objective| !objective.expr.scope().iter().any(is_symbolic))
}

struct Symbols<'a> {
    problem: &'a Problem,
    declared: FxHashSet<Value>,
}

impl Symbols<'_> {
    fn is_variable(&self, term: &Expr) -> bool {
        matches!(term, Expr::Var(id) if self.problem.variables()[*id].domain.kind() == ValueKind::Symbol)
    }

    fn is_symbol(&self, term: &Expr) -> bool {
        self.is_variable(term) || matches!(term, Expr::Const(value) if self.declared.contains(value))
    }

    fn are_only_compared_in(&self, rule: &Rule) -> bool {
        match rule {
            Rule::AllDifferent { terms, .. } => terms.iter().all(|term| self.is_symbol(term)),
            Rule::All(parts) => parts.iter().all(|part| self.are_only_compared_in(part)),
            Rule::Expression(Expr::Apply(Op::Eq | Op::Ne | Op::In, sides)) => sides.iter().all(|it| self.is_symbol(it)),
            _ => {
                matches!(rule, Rule::NotEqual(..) | Rule::Allowed(..) | Rule::Forbidden(..) | Rule::ForbiddenPairs(..))
            }
        }
    }
}

fn split_cell(name: &str) -> Option<(&str, Vec<u32>)> {
    let (base, indices) = name.strip_suffix(']')?.split_once('[')?;
    let index = |digits: &str| digits.parse().ok().filter(|index: &u32| index.to_string() == digits);
    Some((base, indices.split("][").map(index).collect::<Option<_>>()?))
}

fn note_attribute(text: &str) -> String {
    let text = text.replace(|each: char| each.is_control() || matches!(each, '\u{fffe}' | '\u{ffff}'), " ");
    format!(" note=\"{}\"", quick_xml::escape::escape(text))
}
