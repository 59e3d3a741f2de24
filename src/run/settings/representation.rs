//! Which representation a run breeds, and the defaults that follow from it.

use super::table::{BREEDING, PLAIN};
use super::{Options, Settings, crossover};
use crate::genetic::orders::Coding;
use crate::genetic::{Crossover, Mutation, Shares};
use crate::model::Problem;
use crate::optimise::schedule::ActivityList;
use crate::optimise::{AsOrder, Defaults, Kind, find_kind, kinds, permutation, schedule, values};
use crate::run::{Method, SolveError};
use crate::structure::{Structure, Term};
use std::sync::Arc;

pub struct Chosen {
    pub kind: &'static Kind,
    /// For `auto` on a problem with an objective.
    pub defaults: Option<Defaults>,
    /// If the textbook's operators breed it as an order.
    pub on_orders: Option<AsOrder>,
}

/// In words, a chosen operator that works only on values, and one that works only on orders.
struct Demands {
    values: Option<String>,
    orders: Option<String>,
}

pub fn choose(options: &Options, problem: &Arc<Problem>) -> Result<Chosen, SolveError> {
    let (method, named) =
        (options.method.unwrap_or_default(), options.representation.as_deref().map(find).transpose()?);
    let Demands { values: of_values, orders: of_orders } = Demands::of(options)?;
    let is_values = named.is_some_and(|kind| kind.start.is_none());
    if let Some(operator) = &of_orders {
        if !BREEDING.contains(&method) {
            return refuse(format!("{operator} needs a method that breeds"));
        } else if is_values {
            return refuse(format!("{operator} works on orders, so it cannot breed the representation values"));
        } else if let Some(other) = of_values {
            return refuse(format!("{operator} works on orders and {other} on values, so they do not go together"));
        }
    }
    // Without an objective, auto has no permutations of its own.
    let borrows = named.is_some_and(is_permutation) && problem.objective().is_none() && method == Method::Auto;
    if !(PLAIN.contains(&method) || of_orders.is_some() || borrows) {
        return choose_own(options, problem, named);
    }
    let kind = match (named, of_values) {
        (Some(kind), Some(operator)) if !is_values => {
            return refuse(format!("{operator} works on values, and would break the representation {}", kind.name));
        }
        (_, of_values) if is_values || of_values.is_some() => &values::KIND,
        _ => choose_order(options, problem, named, of_orders)?,
    };
    let is_memetic = method == Method::Auto && problem.objective().is_some();
    Ok(Chosen {
        kind,
        defaults: is_memetic.then(|| (kind.defaults)(&Structure::of(problem), true)),
        on_orders: kind.as_order,
    })
}

/// For the textbook's operators. Where nothing asks for an order and none suits, they breed values.
fn choose_order(
    options: &Options,
    problem: &Arc<Problem>,
    named: Option<&'static Kind>,
    operator: Option<String>,
) -> Result<&'static Kind, SolveError> {
    let (method, is_asked) = (options.method.unwrap_or_default(), named.is_some() || operator.is_some());
    let is_binary =
        || problem.objective().is_none() && problem.constraints().iter().all(|it| it.rule.scope().len() <= 2);
    // These are the paper's ground, and stay as it has them.
    if !is_asked && (method == Method::Sawing || is_binary()) {
        return Ok(&values::KIND);
    }
    let structure = if is_asked { Structure::on_request(problem) } else { Structure::of(problem) };
    let is_memetic = method == Method::Auto && problem.objective().is_some();
    // Unasked, an order must decide all that counts, since no operator changes anything else.
    let fits = |kind: &Kind| match (&structure.permutation, &structure.schedule) {
        (Some(it), _) if is_permutation(kind) && !is_memetic => is_asked || it.other_genes() == 0,
        (_, Some(it)) if kind.name == schedule::KIND.name => {
            ActivityList::has_orders(it) && (is_asked || ActivityList::decides_objective(it))
        }
        _ => kind.as_order.is_some() && (kind.fits)(&structure),
    };
    let is_parental = options.crossover.as_deref().is_some_and(|name| name.eq_ignore_ascii_case("psc"));
    match (named.or_else(|| kinds().find(|kind| fits(kind))), operator) {
        (Some(kind), _) if !fits(kind) && is_permutation(kind) && !is_memetic => {
            refuse("the representation permutation needs most of the variables to be all different".into())
        }
        (Some(kind), _) if !fits(kind) => refuse(format!("the representation {} needs {}", kind.name, kind.needs)),
        (Some(kind), _) if is_parental && kind.name == schedule::KIND.name => match is_asked {
            true => {
                refuse("the crossover psc has no conflicts or shares to go by in an order of tasks; try pmx".into())
            }
            false => Ok(&values::KIND),
        },
        (Some(kind), _) => Ok(kind),
        (None, Some(operator)) => {
            refuse(format!("{operator} works on orders, and this problem is no tour, schedule or permutation"))
        }
        (None, None) => Ok(&values::KIND),
    }
}

/// For `auto` with its own operators, and for the methods that do not breed.
fn choose_own(options: &Options, problem: &Arc<Problem>, named: Option<&'static Kind>) -> Result<Chosen, SolveError> {
    let (obstacle, is_values) = (obstacle(options, problem), |kind: &Kind| kind.start.is_none());
    let is_open = obstacle.is_none() && !named.is_some_and(is_values);
    let structure = if is_open { Structure::of(problem) } else { Structure::default() };
    let kind = named.or_else(|| kinds().find(|kind| (kind.fits)(&structure))).unwrap_or(&values::KIND);
    if !(kind.fits)(&structure) {
        return refuse(format!("the representation {} needs {}", kind.name, obstacle.unwrap_or(kind.needs)));
    }
    let is_memetic = options.method.unwrap_or_default() == Method::Auto && problem.objective().is_some();
    let defaults = is_memetic.then(|| (kind.defaults)(&structure, options.crossover.as_deref() != Some("none")));
    Ok(Chosen { kind, defaults, on_orders: None })
}

/// What the operators of a run need to know of its problem.
pub fn coding_and_shares(
    settings: &Settings,
    problem: &Arc<Problem>,
) -> (Option<Arc<dyn Coding>>, Option<Arc<Shares>>) {
    let is_parental = settings.crossover == "psc" && settings.crossover_rule.is_none();
    let (coding, terms) = if settings.mutation.and_then(Mutation::on_orders).is_some() {
        let coded = settings.representation().as_order.and_then(|it| (it.code)(problem, is_parental));
        let (coding, terms) = coded.expect("resolved settings name a representation that fits");
        (Some(coding), terms)
    } else {
        (None, is_parental.then(|| Term::all_of(problem)).flatten())
    };
    (coding, terms.map(Shares).map(Arc::new))
}

impl Demands {
    fn of(options: &Options) -> Result<Self, SolveError> {
        let crossover = options.crossover.as_deref().map(crossover).transpose()?;
        let crossing = |lacks: fn(&Crossover) -> bool| {
            crossover.filter(|it| lacks(it)).map(|it| format!("the crossover {}", it.name))
        };
        let mutating = |on_orders: bool| {
            let mutation = options.mutation.filter(|it: &Mutation| it.on_orders().is_some() == on_orders)?;
            Some(format!("the mutation {}", serde_json::to_string(&mutation).ok()?.trim_matches('"')))
        };
        let rule = options.crossover_rule.as_ref().map(|_| "a crossover rule".into());
        Ok(Self {
            values: rule.or(crossing(|it| it.on_orders.is_none())).or(mutating(false)),
            orders: crossing(|it| it.on_values.is_none()).or(mutating(true)),
        })
    }
}

fn refuse<T>(reason: String) -> Result<T, SolveError> {
    Err(SolveError::Setting(reason))
}

fn is_permutation(kind: &Kind) -> bool {
    kind.name == permutation::KIND.name
}

fn find(name: &str) -> Result<&'static Kind, SolveError> {
    find_kind(name).ok_or_else(|| {
        let known: Vec<_> = kinds().map(|kind| kind.name).collect();
        SolveError::Setting(format!("there is no representation {name:?}; choose from {}", known.join(", ")))
    })
}

/// What the other options lack for any representation but `values`.
fn obstacle(options: &Options, problem: &Problem) -> Option<&'static str> {
    let is_own_crossover = |name: &str| problem.objective().is_none() || ["optimal", "none"].contains(&name);
    if options.method.unwrap_or_default() != Method::Auto {
        Some("a method that breeds")
    } else if options.fewest_changes == Some(true) {
        Some("a run without fewest_changes, which counts values")
    } else if options.local_search == Some(false) {
        Some("local search")
    } else if options.crossover_rule.is_some() || !options.crossover.as_deref().is_none_or(is_own_crossover) {
        Some("its own crossover, which is the default, one of orders, or none; the others cross values")
    } else if options.mutation.is_some() {
        Some("its own mutation, which is the default, or one of orders; the others change values")
    } else {
        None
    }
}
