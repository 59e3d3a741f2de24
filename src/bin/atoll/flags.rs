//! One flag for each of the solver's options, made from the table of settings.

use crate::input;
use anyhow::ensure;
use atoll::Options;
use atoll::describe::{Group, Kind, Setting};
use atoll::model::{Goal, Problem};
use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use std::marker::PhantomData;

/// The flags of `solve`.
pub type RunFlags = Flags<Run>;
/// When a run ends.
pub type BudgetFlags = Flags<Budget>;
/// How a run searches: all but the seed and the budget, which a comparison sets for all its contenders.
pub type SolverFlags = Flags<Solver>;
/// What the commands that search the whole tree share with `solve`.
pub type SearchFlags = Flags<Search>;
/// What decides the steps of backtracking and of min-conflicts.
pub type StepFlags = Flags<Stepping>;

pub struct Run;
pub struct Budget;
pub struct Solver;
pub struct Search;
pub struct Stepping;

/// Which settings a command has flags for.
pub trait Selection {
    fn has(name: &str) -> bool;
}

impl Selection for Run {
    fn has(_: &str) -> bool {
        true
    }
}

impl Selection for Budget {
    fn has(name: &str) -> bool {
        matches!(name, "time_limit" | "generations" | "target")
    }
}

impl Selection for Solver {
    fn has(name: &str) -> bool {
        name != "seed" && !Budget::has(name)
    }
}

impl Selection for Search {
    fn has(name: &str) -> bool {
        matches!(name, "colors" | "propagation" | "ordering" | "value_ordering" | "learning")
    }
}

impl Selection for Stepping {
    fn has(name: &str) -> bool {
        Search::has(name) || matches!(name, "method" | "restarts" | "seed")
    }
}

/// The flags that were given, each with its text.
pub struct Flags<S>(Vec<(Setting, String)>, PhantomData<S>);

impl<S: Selection> Flags<S> {
    /// Sets the options whose flags were given, and leaves the rest.
    pub fn apply(&self, options: &mut Options) {
        for (setting, text) in &self.0 {
            (setting.set)(options, text).expect("the flag's parser has read this text before");
        }
    }

    fn settings() -> impl Iterator<Item = Setting> {
        Options::describe().into_iter().filter(|setting| S::has(setting.name))
    }
}

impl SearchFlags {
    pub fn options_for(&self, problem: &Problem) -> anyhow::Result<Options> {
        let mut options = Options::default();
        self.apply(&mut options);
        require_colors(problem, &options)?;
        Ok(options)
    }
}

/// A graph has no solutions to count, list or rule out until it has a number of colours.
pub fn require_colors(problem: &Problem, options: &Options) -> anyhow::Result<()> {
    ensure!(
        problem.goal() != Goal::Coloring || options.colors.or(problem.colors()).is_some(),
        "a graph to colour needs --colors here"
    );
    Ok(())
}

impl<S: Selection> Args for Flags<S> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::settings().flat_map(arguments))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<S: Selection> FromArgMatches for Flags<S> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = Self::settings().filter_map(|setting| {
            let text = match setting.kind {
                Kind::Switch if matches.get_flag(setting.name) => "true",
                Kind::Switch => matches.get_flag(&negation(&setting)).then_some("false")?,
                _ => matches.get_one::<String>(setting.name)?,
            };
            Some((setting, text.into()))
        });
        Ok(Self(given.collect(), PhantomData))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// A flag with a value; or for a switch, `--name` and `--no-name`.
fn arguments(setting: Setting) -> Vec<Arg> {
    let Setting { name, help, default, set, .. } = setting;
    let (long, heading) = (name.replace('_', "-"), heading(&setting));
    let help = format!("{} [default: {default}]", help.trim_end_matches('.'));
    let flag = Arg::new(name).long(&long).aliases(setting.alias).help(help).help_heading(heading);
    let checked = move |text: &str| set(&mut Options::default(), text).map(|()| text.to_owned());
    let (flag, value) = match setting.kind {
        Kind::Switch => {
            let off = Arg::new(negation(&setting)).long(negation(&setting)).overrides_with(name);
            let off = off.help(format!("The opposite of --{long}")).help_heading(heading);
            return vec![flag.action(ArgAction::SetTrue), off.action(ArgAction::SetTrue)];
        }
        Kind::Choice(names) => (flag.value_parser(PossibleValuesParser::new(names)), "NAME"),
        Kind::Text if name == "crossover" => (flag.value_parser(crossovers()), "NAME"),
        Kind::Text => (flag.allow_hyphen_values(true), "TEXT"),
        Kind::Result => (flag.value_parser(move |path: &str| checked(&input::start(path.as_ref())?)), "FILE"),
        Kind::Whole => (flag.value_parser(checked).allow_negative_numbers(true), "N"),
        Kind::Real => (flag.value_parser(checked), "SHARE"),
    };
    vec![flag.value_name(setting.value.unwrap_or(value))]
}

fn negation(setting: &Setting) -> String {
    format!("no-{}", setting.name.replace('_', "-"))
}

fn heading(setting: &Setting) -> &'static str {
    match setting.group {
        _ if Budget::has(setting.name) => "Budget",
        Group::Basic => "Method",
        Group::Breeding => "Breeding",
        Group::Learning => "Modification and learning",
        Group::CompleteSearch => "Complete search",
        Group::Budget => "Budget",
    }
}

fn crossovers() -> PossibleValuesParser {
    PossibleValuesParser::new(atoll::crossovers().map(|(name, summary)| PossibleValue::new(name).help(summary)))
}
