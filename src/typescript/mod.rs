//! Generates the package's types from the Rust ones. The test fails where a file is stale; `npm run types` writes them.

mod layout;

use crate::compare::{
    Contender, Gain, ObjectiveSummary, Plan, Preset, Published, Record, Report, RunObjective, Spread, Summary, Sweep,
};
use crate::describe::{Group, Kind, Setting};
use crate::dynamic::Start;
use crate::genetic::rule;
use crate::genetic::trace::*;
use crate::model::{Changes, ExactCost, NamedValue, Sense, Violation};
use crate::run::*;
use crate::search::inspection::{PopulationView, PopulationWindow, Row};
use crate::{Format, Generator, crossovers};
use serde_json::json;
use std::path::Path;
use ts_rs::{Config, TS};

/// A TypeScript name, and the text that exports it.
type Declaration = (String, String);

macro_rules! declare {
    ($($type:ty),* $(,)?) => {
        vec![$(declaration::<$type>()),*]
    };
}

/// Each file's name, what it holds, and its declarations. A file may use those before it.
fn files() -> Vec<(&'static str, &'static str, Vec<Declaration>)> {
    let mut options = declare![
        Method,
        Selection,
        Mutation,
        Propagation,
        Ordering,
        ValueOrdering,
        Start,
        Settings,
        Setting,
        Group,
        Kind
    ];
    options.push(by_hand("Options", "What is left out gets a default that suits the method.", "Partial<Settings>"));
    let crossover = "{ name: string; description: string; on_values: boolean; on_orders: boolean }";
    options.push(by_hand("Crossover", "One of `crossovers()`, and what it can cross.", crossover));
    let place = "{ message: string; line: number; column: number; length: number }";
    options.push(by_hand("RuleError", "Why a crossover rule was refused, and where.", place));
    let mut plan = declare![
        Published,
        Contender,
        Sweep,
        Plan,
        Preset,
        Spread,
        Gain,
        Record,
        RunObjective,
        Summary,
        ObjectiveSummary,
        Report
    ];
    plan.push(by_hand("FinishedRun", "One finished run.", "RunCost & Partial<RunObjective>"));
    plan.push(by_hand(
        "Summary",
        "One contender at one point of the sweep.",
        "CostSummary & Partial<ObjectiveSummary>",
    ));
    let mut outcome = declare![
        ExactCost,
        NamedValue,
        Sense,
        Status,
        FoundBy,
        Violation,
        Improvement,
        Changes,
        Outcome,
        Best,
        OperatorWork,
        Census,
        Sample,
        HistoryRow,
        Migration,
        Progress,
        Extension,
        Explanation,
    ];
    let about = "The values of an array: a list where its indices count from 0, and else an object.";
    outcome.push(by_hand("Nested", about, "Value | Nested[] | { [index: string]: Nested }"));
    vec![
        ("options", "Choices for a run", options),
        ("outcome", "The result of a run, and the news of one that is under way", outcome),
        (
            "trace",
            "What an inspector sees of the solver at work",
            declare![
                Watch,
                PopulationWindow,
                Row,
                PopulationView,
                Snapshot,
                Reason,
                Choice,
                RuleTrace,
                Drawn,
                SelectionTrace,
                OrderCrossing,
                Rearranging,
                CrossoverTrace,
                Keeps,
                Relation,
                InheritanceTrace,
                RecombinationTrace,
                RebuildTrace,
                Change,
                MutationTrace,
                Pruning,
                Placement,
                ModificationTrace,
                Step,
                Observation,
                SearchStepKind,
                SearchStep,
            ],
        ),
        ("format", "The formats of files", declare![Format]),
        ("generator", "The built-in families of problems", declare![Generator]),
        ("plan", "Comparisons of settings over many seeds", plan),
        ("figure", "The parts of a problem that have a picture of their own", figures()),
        ("views", "What the solver tells of a problem", views()),
        ("packed", "How a problem leaves its worker", declare![crate::views::problem::PackedProblem]),
    ]
}

fn figures() -> Vec<Declaration> {
    use crate::views::figure::*;
    let mut types = declare![Quantity, Tabulated, Task, TaskMode, KnapsackItem, Positions, TourShape, Figure];
    types.extend(["Tour", "Resource", "Boxes", "Knapsack"].map(|name| {
        by_hand(name, "One kind of figure.", &format!("Extract<Figure, {{ kind: '{}' }}>", name.to_lowercase()))
    }));
    types
}

fn views() -> Vec<Declaration> {
    use crate::model::{Allen, Sheet, SheetColumn, SheetRow};
    use crate::views::problem::*;
    let mut types = declare![ProblemFacts, Reading, ProblemObjective, Wish, Uncertainty, Domain, Constraint, Score];
    types.extend(declare![Sheet, SheetColumn, SheetRow, Printout]);
    let relations = Allen::ALL.map(|relation| format!("'{}'", relation.name())).join(" | ");
    types.push(by_hand("Allen", "How a first interval lies against a second.", &relations));
    types
}

fn declaration<T: TS>() -> Declaration {
    // Whatever may pass 2^53 is an `ExactCost`.
    let config = Config::new().with_large_int("number");
    (T::ident(&config), layout::tidy(&format!("{}export {}", T::docs().unwrap_or_default(), T::decl(&config))))
}

fn by_hand(name: &str, comment: &str, definition: &str) -> Declaration {
    (name.into(), format!("/** {comment} */\nexport type {name} = {definition};\n"))
}

fn header(purpose: &str) -> String {
    format!("// {purpose}. Generated from the Rust source by `npm run types`: do not edit.\n")
}

/// Each generated file's path under pkg/src, with its text.
fn generated() -> Vec<(String, String)> {
    let files = files();
    let types = files.iter().enumerate().map(|(position, (name, purpose, declarations))| {
        let body: String = declarations.iter().map(|(_, text)| format!("\n{text}")).collect();
        let imports = files[..position].iter().filter_map(|(other, _, offered)| {
            let used: Vec<_> =
                offered.iter().map(|(name, _)| &**name).filter(|name| layout::uses(&body, name)).collect();
            (!used.is_empty()).then(|| format!("import type {{ {} }} from './{other}.ts';\n", used.join(", ")))
        });
        (format!("types/{name}.ts"), header(purpose) + &imports.collect::<String>() + &body)
    });
    types.chain([("settings.ts".into(), settings())]).collect()
}

fn settings() -> String {
    let names: Vec<_> = crossovers().map(|(name, _)| name).collect();
    let entries = Options::describe().into_iter().map(|mut setting| {
        if setting.name == "crossover" {
            setting.kind = Kind::Choice(names.clone().leak());
        }
        format!("  {},\n", serde_json::to_string(&setting).unwrap())
    });
    format!(
        "{}import type {{ Setting }} from './types/options.ts';\n\n\
        /** Every option with its label, help, default and range, for a form that offers them. */\n\
        export const SETTINGS: readonly Setting[] = [\n{}];\n\n\
        /** Crossover rules to start from. */\n\
        export const CROSSOVER_RULES: readonly {{ name: string; rule: string }}[] = [\n{}];\n\n\
        /** The names that a crossover rule may use. */\n\
        export const CROSSOVER_RULE_NAMES: readonly {{ name: string; meaning: string }}[] = [\n{}];\n",
        header("The table of settings"),
        entries.collect::<String>(),
        rule::EXAMPLES.map(|(name, rule)| format!("  {},\n", json!({ "name": name, "rule": rule }))).concat(),
        rule::NAMES.map(|(name, meaning)| format!("  {},\n", json!({ "name": name, "meaning": meaning }))).concat(),
    )
}

#[test]
fn the_generated_typescript_is_up_to_date() {
    for (name, text) in generated() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("pkg/src").join(&name);
        if std::env::var_os("ATOLL_WRITE_TYPES").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        let stored = std::fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        assert!(stored == text, "pkg/src/{name} is stale: run `npm run types`");
    }
}
