//! From the flags of `atoll compare` to a plan.

use crate::flags::{BudgetFlags, SolverFlags};
use crate::generate::Family;
use crate::input;
use anyhow::{Context, Result, anyhow, ensure};
use atoll::Options;
use atoll::compare::{Contender, Plan, Sweep, presets};
use clap::builder::PossibleValuesParser;
use clap::{Args, Parser};
use std::path::{Path, PathBuf};

/// Seconds for each run, where nothing else gives a budget.
const TIME_LIMIT: f64 = 10.0;

#[derive(Args)]
pub struct Choice {
    /// A contender: a method, then any flags of `solve` and --label NAME. Give one for each. Flags outside it apply to all
    #[arg(long, value_name = "METHOD FLAGS", allow_hyphen_values = true)]
    with: Vec<String>,
    /// One of the paper's experiments, in a size that takes under a minute. With files, its contenders run on those
    #[arg(long, value_name = "NAME", value_parser = preset_names())]
    preset: Option<String>,
    /// Run the preset in the paper's own size, which can take hours
    #[arg(long, requires = "preset")]
    full: bool,
    /// Repeat a comparison from the JSON that this command or the page saved
    #[arg(long, value_name = "FILE", conflicts_with = "preset")]
    plan: Option<PathBuf>,
    /// Generate the problem: a family, then any flags of `generate`
    #[arg(long, value_name = "FAMILY FLAGS", conflicts_with_all = ["preset", "plan"])]
    generate: Option<String>,
    /// Sweep the generator's tightness, or a graph's density
    #[arg(long, value_name = "P,P,…", value_delimiter = ',')]
    tightness: Vec<f64>,
    /// Sweep the generator's number of variables
    #[arg(long, value_name = "N,N,…", value_delimiter = ',', conflicts_with = "tightness")]
    size: Vec<f64>,
    /// Sweep any numeric setting, such as mutation_rate=0,0.1,0.2
    #[arg(long, value_name = "NAME=X,X,…", value_parser = sweep, conflicts_with_all = ["tightness", "size"])]
    sweep: Option<Sweep>,
    /// Generate a new instance for each seed
    #[arg(long)]
    fresh_instances: bool,
    /// Runs for each contender at each point [default: 10]
    #[arg(long, value_name = "N")]
    seeds: Option<u32>,
    /// Seeds count up from here [default: 1]
    #[arg(long, value_name = "N", alias = "seed")]
    first_seed: Option<u32>,
    #[command(flatten)]
    budget: BudgetFlags,
    #[command(flatten)]
    shared: SolverFlags,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct With {
    #[arg(long, num_args = 1..)]
    label: Vec<String>,
    #[command(flatten)]
    flags: SolverFlags,
}

#[derive(Parser)]
#[command(no_binary_name = true, arg_required_else_help = false)]
struct Generate {
    #[command(subcommand)]
    family: Family,
}

impl Choice {
    /// A preset or saved plan if one is named, changed by every other flag.
    pub fn plan(&self, files: usize) -> Result<Plan> {
        let preset = presets().into_iter().find(|preset| self.preset.as_deref() == Some(preset.name));
        let mut plan = match (preset, &self.plan) {
            (Some(preset), _) if self.full => preset.full,
            (Some(preset), _) => preset.classroom,
            (None, Some(path)) => saved(path)?,
            (None, None) => Plan { time_limit: Some(TIME_LIMIT), ..Plan::default() },
        };
        if self.preset.is_some() && files > 0 {
            plan = plan.without_generator();
        }
        if let Some(text) = &self.generate {
            let Generate { family } = parse("--generate", text, text.split_whitespace())?;
            (plan.title, plan.generator) = (text.clone(), Some(family.generator()));
        }
        for (over, values) in [("tightness", &self.tightness), ("size", &self.size)] {
            if !values.is_empty() {
                plan.sweep = Some(Sweep { over: over.into(), values: values.clone() });
            }
        }
        if let Some(sweep) = &self.sweep {
            if !sweep.is_of_generator() && plan.sweep.as_ref().is_some_and(Sweep::is_of_generator) {
                // The generator goes back to its own size and tightness, of which the paper's figures say nothing.
                plan = Plan {
                    generator: plan.generator,
                    fresh_instances: plan.fresh_instances,
                    ..plan.without_generator()
                };
            }
            plan.sweep = Some(sweep.clone());
        }
        for contender in &mut plan.contenders {
            self.shared.apply(&mut contender.options);
        }
        for text in &self.with {
            plan.contenders.push(self.contender(text)?);
        }
        if plan.contenders.is_empty() && (plan.sweep.is_some() || files > 1) {
            let mut options = Options::default();
            self.shared.apply(&mut options);
            let label = serde_json::to_value(options.method.unwrap_or_default())?.as_str().unwrap_or_default().into();
            plan.contenders.push(Contender { label, options, ..Contender::default() });
        }
        ensure!(
            !plan.contenders.is_empty(),
            "there is nothing to compare: give --with for each contender, --sweep or --preset"
        );

        plan.fresh_instances |= self.fresh_instances;
        plan.seeds = self.seeds.unwrap_or(plan.seeds);
        plan.first_seed = self.first_seed.unwrap_or(plan.first_seed);
        let mut budget = Options::default();
        self.budget.apply(&mut budget);
        let Options { time_limit, generations, target, .. } = budget;
        plan.target = target.or(plan.target);
        let sweeps_generations = self.sweep.as_ref().is_some_and(|sweep| sweep.over == "generations");
        if time_limit.is_some() || generations.is_some() || sweeps_generations {
            (plan.time_limit, plan.generations) = (time_limit, generations);
        }
        Ok(plan)
    }

    fn contender(&self, text: &str) -> Result<Contender> {
        let method = (!text.trim_start().starts_with('-')).then_some("--method");
        // A rule has spaces, so it needs quotes. Elsewhere, as in a label, a quote is just a character.
        let words = match text.contains("--crossover-rule") {
            true => shlex::split(text).with_context(|| format!("--with '{text}': a quote is not closed"))?,
            false => text.split_whitespace().map(String::from).collect(),
        };
        let With { label, flags } = parse("--with", text, method.into_iter().chain(words.iter().map(String::as_str)))?;
        let label = if label.is_empty() { text.trim().into() } else { label.join(" ") };
        let mut contender = Contender { label, ..Contender::default() };
        self.shared.apply(&mut contender.options);
        flags.apply(&mut contender.options);
        Ok(contender)
    }
}

fn sweep(text: &str) -> Result<Sweep, String> {
    let (name, values) = text.split_once('=').ok_or("write a name and its values, such as mutation_rate=0,0.1,0.2")?;
    let number = |value: &str| value.trim().parse().map_err(|_| format!("{value:?} is not a number"));
    let values = values.split(',').map(number).collect::<Result<_, _>>()?;
    Ok(Sweep { over: name.trim().replace('-', "_"), values })
}

fn parse<'a, T: Parser>(flag: &str, text: &str, words: impl Iterator<Item = &'a str>) -> Result<T> {
    T::try_parse_from(words).map_err(|error| {
        let message = error.to_string();
        let cause: Vec<_> = message.lines().take_while(|line| !line.is_empty()).map(str::trim).collect();
        anyhow!("{flag} '{text}': {}", cause.join(" ").trim_start_matches("error: "))
    })
}

/// A plan, alone or within the report that it led to.
fn saved(path: &Path) -> Result<Plan> {
    let (json, name) = (input::json(path)?, input::name(path));
    ensure!(json["version"].as_u64().unwrap_or(1) <= 1, "{name} was saved by a newer Atoll");
    serde_json::from_value(json.get("plan").unwrap_or(&json).clone()).context(name)
}

fn preset_names() -> PossibleValuesParser {
    PossibleValuesParser::new(presets().iter().map(|preset| preset.name))
}
